package orderbook

import (
	"regexp"
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// How well a header names a role.
const (
	scoreName    = 110
	scoreSure    = 100
	scoreLikely  = 80 // sure but for filler words
	scoreWeak    = 50
	scoreMention = 30 // a sure header among other words
)

// A match is a role that a header may name.
type match struct {
	field Field
	score int
	rank  int // in the role's list of headers
}

// matchesByKey is the vocabulary, by the spelling that keyOf gives.
var matchesByKey = indexVocabulary()

func indexVocabulary() map[string][]match {
	index := map[string][]match{}
	for _, t := range vocabulary {
		for i, phrases := range []string{t.names, t.sure, t.weak} {
			for rank, header := range strings.Split(phrases, ",") {
				if key := keyOf(phrase.Words(header)); key != "" {
					index[key] = append(index[key], match{t.field, []int{scoreName, scoreSure, scoreWeak}[i], rank})
				}
			}
		}
	}
	index[string(Ordered)] = append(index[string(Ordered)], match{Ordered, scoreWeak, 0})
	return index
}

func keyOf(words []string) string {
	if kept := phrase.Without(words, stopWords); len(kept) > 0 {
		words = kept
	}
	return strings.Join(words, "")
}

// A meaning is what a header's words say, before anyone looks at the values.
type meaning struct {
	matches []match
	words   []string // all but the unit
	unit    Unit
	each    bool // "per piece", with a unit or without
	money   bool
	factor  float64 // of the numbers, as in "Qty (000s)"; 0 counts as 1
	minSec  bool    // 1:30 is minutes and seconds
}

func (m meaning) match(field Field) match {
	var best match
	for _, candidate := range m.matches {
		if candidate.field == field && candidate.score > best.score {
			best = candidate
		}
	}
	return best
}

func meaningOf(header string) meaning {
	const longestHeader = 120
	if len(header) > longestHeader {
		return meaning{}
	}
	all := phrase.Words(header)
	m := meaning{words: all, money: strings.ContainsFunc(header, cells.IsCurrency), minSec: minutesAndSeconds.MatchString(header)}
	if slices.Equal(all, []string{"line", "a"}) { // not the Italian "linea"
		return m
	}
	if m.matches = matchesByKey[keyOf(all)]; m.matches != nil {
		return m
	}
	m.words, m.factor = cutFactor(unglue(all))
	m.words, m.unit, m.each = cells.CutUnit(m.words)
	for _, candidate := range append(matchWords(m.words), m.matchUnit(slices.Contains([]string{"h", "m", "s", "min"}, keyOf(all)))...) {
		if candidate.field = m.underUnit(candidate.field); candidate.field != "" {
			m.matches = append(m.matches, candidate)
		}
	}
	return m
}

var minutesAndSeconds = regexp.MustCompile(`(?i)(^|[^:a-z])(mm?|min):s`)

// unglue parts a known header from a unit written onto it, as in DURATIONHOURS.
func unglue(words []string) []string {
	if len(words) == 1 {
		for _, unit := range []string{"hours", "hrs", "minutes", "mins", "min", "days", "h"} {
			if stem, ok := strings.CutSuffix(words[0], unit); ok && len(stem) > 3 && matchesByKey[stem] != nil {
				return []string{stem, unit}
			}
		}
	}
	return words
}

// matchWords looks a header up whole, then without fillers, then by its parts.
func matchWords(words []string) []match {
	if found := matchesByKey[keyOf(words)]; found != nil {
		return slices.Clone(found)
	}
	words = phrase.Without(words, stopWords)
	if otherWords.HasAny(words) {
		return nil
	}
	var found []match
	for from := range words {
		for to := from + 1; to <= min(len(words), from+4); to++ {
			others := phrase.Without(slices.Concat(words[:from], words[to:]), fillerWords)
			onlyFiller := to == from+1 && fillerWords[words[from]]
			for _, m := range matchesByKey[strings.Join(words[from:to], "")] {
				switch {
				case len(others) == 0 && !onlyFiller:
					m.score = min(m.score-5, scoreLikely) + to - from
				case m.score == scoreName && from == 0 && slices.Contains(mentionable, m.field) && m.field != OrderNumber:
					m.score = scoreWeak + to // as in "Quantity bottles"
				case m.score >= scoreSure && slices.Contains(mentionable, m.field):
					m.score = scoreMention + to - from
				default:
					continue
				}
				found = append(found, m)
			}
		}
	}
	return found
}

// mentionable are the roles for which a mention is better than nothing.
var mentionable = []Field{OrderNumber, Due, Release, Duration, Quantity, remaining, FirstFragment, Setup, Rate, Status, Customer, Product}

// matchUnit finds the role of a header such as "Hours" or "Bottles/h". A short
// one, such as "H" or "Min", may as well be a height or a minimum.
func (m meaning) matchUnit(short bool) []match {
	const last = 1000 // any header that names the role comes first
	rest := phrase.Without(phrase.Without(m.words, stopWords), fillerWords)
	score := scoreSure
	if otherWords.HasAny(rest) || m.money {
		return nil
	} else if len(rest) > 0 {
		score = scoreMention
	}
	switch {
	case m.each && m.unit != "" && len(rest) == 0:
		return []match{{pieceTime, score, last}}
	case m.unit == Days && len(rest) > 0: // such as days in a queue
		return nil
	case m.unit == Days || m.unit.IsTime() && short:
		return []match{{Duration, min(score, scoreWeak), last}}
	case m.unit.IsTime():
		return []match{{Duration, score, last}}
	case m.unit == Pieces:
		return []match{{Quantity, min(score, scoreLikely), last}}
	case slices.Contains(Rate.Units(), m.unit):
		return []match{{Rate, max(score, scoreWeak), last}}
	}
	return nil
}

// underUnit returns the role that a header's words name, given its unit; none if the two clash.
func (m meaning) underUnit(field Field) Field {
	var possible []Field
	switch {
	case m.each && field == Duration:
		return pieceTime
	case m.each:
		possible = []Field{Rate, pieceTime, UnitPrice}
	case m.unit == "":
		return field
	case m.unit.IsTime() && field == remaining:
		return Duration
	case m.unit.IsTime():
		possible = []Field{Duration, FirstFragment, Setup, pieceTime, Release, Due, shifts, downtime}
	case m.unit == Pieces:
		possible = []Field{Quantity, remaining, Done, FirstFragment, Pack, MinBatch}
	case m.unit == Percent:
		possible = []Field{FirstFragment, Rate, Done, progress}
	case field == Quantity:
		return Rate
	default:
		possible = []Field{Rate}
	}
	if slices.Contains(possible, field) {
		return field
	}
	return ""
}
