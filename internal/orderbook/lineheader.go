package orderbook

import (
	"slices"
	"strings"

	"otif/internal/orderbook/phrase"
)

// giveToLine reads the header's unit again without the line's name, in which
// a letter is no Unit: "Line D" is not in days, nor "Line A (h)" pieces an hour.
func (c *column) giveToLine(name string) {
	c.Line = name
	all, own := phrase.Words(c.Header), phrase.Words(name)
	for i := 0; i+len(own) <= len(all); i++ {
		if slices.Equal(all[i:i+len(own)], own) {
			m := meaningOf(strings.Join(slices.Delete(all, i, i+len(own)), " "))
			c.meaning.unit, c.meaning.each, c.meaning.factor = m.unit, m.each, m.factor
			if len(own) == len(all) {
				c.meaning = m
			}
			return
		}
	}
}

// lineAmong returns the one of some lines, or else the name such as "L2" or
// "Line B", with which the column is headed.
func (c *column) lineAmong(lines []string) string {
	for _, name := range lines {
		if key := phrase.Compact(name); key == phrase.Compact(c.Header) || key == phrase.Compact(c.leaf) {
			return name
		}
	}
	if bestScore(c.meaning) >= scoreSure {
		return ""
	}
	for _, header := range []string{c.Header, c.leaf} {
		if name := lineIn(header, lines); name != "" {
			return name
		}
	}
	return ""
}

// lineIn reads "L2", "Line B (h)" or "Run time Filler".
func lineIn(header string, lines []string) string {
	if open := strings.IndexAny(header, "(["); open > 0 {
		header = strings.TrimSpace(header[:open])
	}
	all := phrase.Words(header)
	for from := 0; from < min(len(all), 4); from++ {
		for _, to := range []int{len(all), len(all) - 1} {
			if to <= from || !namesWork(all[:from]) || !namesWork(all[to:]) {
				continue
			}
			part := all[from:to]
			if i := phrase.Index(lines, strings.Join(part, " ")); i >= 0 {
				return lines[i]
			}
			if len(part) == 2 && lineWords[part[0]] && (phrase.IsDigitAt(part[1], 0) || len(part[1]) == 1 && len(part[0]) > 1 && part[1] >= "a" && part[1] < "h") {
				if i := phrase.Index(lines, part[1]); i >= 0 {
					return lines[i]
				}
				return spelledIn(header, part)
			}
		}
	}
	return ""
}

// namesWork reports whether some words say no more than "run time", "rate" or a unit.
func namesWork(words []string) bool {
	if len(words) > 0 && words[len(words)-1] == "on" {
		words = words[:len(words)-1]
	}
	if len(words) == 0 {
		return true
	}
	m := meaningOf(strings.Join(words, " "))
	return max(m.match(Duration).score, m.match(Rate).score) >= scoreWeak
}

// spelledIn returns two words as a header spells them.
func spelledIn(header string, part []string) string {
	lower := strings.ToLower(header)
	from, to := strings.LastIndex(lower, part[0]), strings.LastIndex(lower, part[1])
	if len(lower) != len(header) || from < 0 || to < from {
		return strings.Join(part, " ")
	}
	return header[from : to+len(part[1])]
}
