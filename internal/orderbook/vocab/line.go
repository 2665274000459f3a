package vocab

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"otif/internal/orderbook/phrase"
)

// LineNames are the lines known so far, as spelled first, by phrase.LineKey.
type LineNames map[string]string

// NamesOfLines indexes some names.
func NamesOfLines(lists ...[]string) LineNames {
	known := LineNames{}
	for _, name := range slices.Concat(lists...) {
		if key := phrase.LineKey(name); key != "" && known[key] == "" {
			known[key] = name
		}
	}
	return known
}

// Find returns a line's known spelling, or "".
func (known LineNames) Find(name string) string {
	if len(known) == 0 {
		return ""
	}
	return known[phrase.LineKey(name)]
}

// In returns the known line, or else the name such as "L2", in a header such as "Line B (h)" or "Setup Filler".
func (known LineNames) In(header string) string {
	if open := strings.IndexAny(header, "(["); open > 0 {
		header = strings.TrimSpace(header[:open])
	}
	all := phrase.Words(header)
	for from := 0; from < min(len(all), 4); from++ {
		for _, to := range []int{len(all), len(all) - 1} {
			if to <= from {
				continue
			}
			part := all[from:to]
			name := known.Find(strings.Join(part, " "))
			if name == "" && soundsLikeLine(part) {
				name = cmp.Or(known.Find(part[1]), spelledIn(header, part))
			}
			if name != "" && namesWork(all[:from]) && namesWork(all[to:]) {
				return name
			}
		}
	}
	return ""
}

func soundsLikeLine(part []string) bool {
	if len(part) < 2 || len(part) > 3 || !lineWords[part[0]] || len(part) == 3 && !phrase.IsDigitAt(part[2], 0) {
		return false
	}
	return phrase.IsDigitAt(part[1], 0) || len(part) == 2 && len(part[1]) == 1 && len(part[0]) > 1 && part[1] >= "a" && part[1] < "h"
}

// Without reads a header again without a line's name, in which a letter is no
// unit: "Line D" is not in days, nor "Line A (h)" pieces an hour.
func Without(header, line string) Meaning {
	all, key := phrase.Words(header), phrase.LineKey(line)
	for from := range all {
		for to := len(all); to > from; to-- {
			if phrase.LineKey(strings.Join(all[from:to], " ")) == key {
				return MeaningOf(strings.Join(slices.Delete(all, from, to), " "))
			}
		}
	}
	return MeaningOf(header)
}

// namesWork reports whether some words say no more than "run time", "rate", "setup" or a unit.
func namesWork(words []string) bool {
	if len(words) > 0 && words[len(words)-1] == "on" {
		words = words[:len(words)-1]
	}
	if len(words) == 0 {
		return true
	}
	m := MeaningOf(strings.Join(words, " "))
	return max(m.Match(Duration).Score, m.Match(Rate).Score, m.Match(Setup).Score) >= ScoreWeak
}

// spelledIn returns some words as a header spells them.
func spelledIn(header string, part []string) string {
	lower := strings.ToLower(header)
	from, to := strings.LastIndex(lower, part[0]), strings.LastIndex(lower, part[len(part)-1])
	if len(lower) != len(header) || from < 0 || to < from {
		return strings.Join(part, " ")
	}
	return header[from : to+len(part[len(part)-1])]
}

var (
	eitherOr  = regexp.MustCompile(`(?i)/|\s(?:or|o|oder|ou)\s`)
	undecided = phrase.SetOf("tbd, tba, tbc, unassigned, n/a")
)

// Listed returns the lines that a cell lists, as "A, B" or "L1/L2". It returns none for "any".
func (known LineNames) Listed(text string) (names []string) {
	text = strings.TrimSpace(text)
	if text == "" || phrase.Every[phrase.Compact(text)] || undecided[phrase.Compact(text)] {
		return nil
	}
	if strings.EqualFold(known.Find(text), text) { // a name may hold a comma
		return []string{text}
	}
	for _, item := range phrase.Split(text) {
		parts := eitherOr.Split(item, -1)
		if known.Find(item) != "" || slices.ContainsFunc(parts, func(part string) bool { return known.Find(part) == "" && !soundsLikeLine(phrase.Words(part)) }) {
			parts = []string{item}
		}
		for _, part := range parts {
			if phrase.LineKey(part) != "" {
				names = append(names, strings.TrimSpace(part))
			}
		}
	}
	return names
}
