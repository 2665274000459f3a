package vocab

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// How well a header names a role.
const (
	ScoreName    = 110
	ScoreSure    = 100
	ScoreCued    = 81 // its words point to the role, if its values do
	ScoreLikely  = 80 // sure but for filler words
	ScoreWeak    = 50
	ScoreMention = 30 // a sure header among other words
)

// A Match is a role that a header may name.
type Match struct {
	Field Field
	Score int
	Rank  int // in the role's list of headers
	// Cued says that only some of the header's words point to the role.
	Cued bool
}

// matchesByKey is the vocabulary, by the spelling that keyOf gives.
var matchesByKey = indexVocabulary()

func indexVocabulary() map[string][]Match {
	index := map[string][]Match{}
	for _, t := range vocabulary {
		for i, phrases := range []string{t.names, t.sure, t.weak} {
			for rank, header := range strings.Split(phrases, ",") {
				if key := KeyOf(phrase.Words(header)); key != "" {
					index[key] = append(index[key], Match{t.Field, []int{ScoreName, ScoreSure, ScoreWeak}[i], rank, false})
				}
			}
		}
	}
	index[string(Ordered)] = append(index[string(Ordered)], Match{Field: Ordered, Score: ScoreWeak})
	return index
}

// KeyOf spells some words as the vocabulary is indexed.
func KeyOf(words []string) string {
	if kept := phrase.Without(words, stopWords); len(kept) > 0 {
		words = kept
	}
	return strings.ReplaceAll(strings.Join(words, ""), "/", "per")
}

// A Meaning is what a header's words say, before anyone looks at the values.
type Meaning struct {
	Matches  []Match
	Words    []string // all but the unit
	Unit     cells.Unit
	Each     bool // "per piece", with a unit or without
	Money    bool
	Factor   float64 // of the numbers, as in "Qty (000s)"; 0 counts as 1
	PerBatch bool
	PerShift bool // a rate, whose Factor makes it one for an hour
	MinSec   bool // 1:30 is minutes and seconds
}

// Best returns the highest score for any role, up to ScoreSure.
func (m Meaning) Best() int {
	best := 0
	for _, candidate := range m.Matches {
		best = max(best, min(candidate.Score, ScoreSure))
	}
	return best
}

// Match returns how well the header names a role.
func (m Meaning) Match(field Field) Match {
	var best Match
	for _, candidate := range m.Matches {
		if candidate.Field == field && candidate.Score > best.Score {
			best = candidate
		}
	}
	return best
}

// SaysRemaining knows a header such as "Remaining hours".
func (m Meaning) SaysRemaining() bool {
	return slices.ContainsFunc(matchWords(m.Words), func(match Match) bool { return match.Field == Remaining })
}

// MeaningOf reads a header.
func MeaningOf(header string) Meaning {
	m := meaningAsSpelled(header)
	if full := spelledOut(header); full != "" && m.Best() < ScoreSure {
		if other := meaningAsSpelled(full); other.Best() > m.Best() {
			other.Money, other.MinSec = m.Money, m.MinSec
			m = other
		}
	}
	if m.SaysLabour() && (m.Unit == "" || m.Unit.IsTime() || m.Each) && !m.SaysOther() && !slices.Contains(m.Words, "total") {
		m.Matches, m.Unit = []Match{{Field: PieceTime, Score: ScoreSure}}, cmp.Or(m.Unit, cells.Minutes)
	}
	return m
}

func meaningAsSpelled(header string) Meaning {
	m := lookUp(header)
	if last := len(m.Words) - 1; len(m.Matches) == 0 && last >= 0 && len(m.Words[last]) > 3 && m.Unit == "" && strings.HasSuffix(m.Words[last], "s") {
		for _, singular := range matchesByKey[strings.TrimSuffix(KeyOf(m.Words), "s")] {
			singular.Score = min(singular.Score, ScoreLikely)
			m.Matches = append(m.Matches, singular)
		}
	}
	m.Matches = append(slices.Clip(m.Matches), cuedBy(m)...)
	return m
}

func lookUp(header string) Meaning {
	const longestHeader = 120
	if len(header) > longestHeader {
		return Meaning{}
	}
	all := phrase.Words(header)
	m := Meaning{Words: all, Money: strings.ContainsFunc(header, cells.IsCurrency), MinSec: minutesAndSeconds.MatchString(header)}
	if slices.Equal(all, []string{"line", "a"}) { // not the Italian "linea"
		return m
	}
	m.Matches = matchesByKey[KeyOf(all)]
	if m.Matches != nil {
		return m
	}
	m.Words, m.Factor = cutFactor(unglue(all))
	m.Words, m.PerShift = cutPerShift(m.Words)
	if m.PerShift {
		m.Factor /= HoursInShift
	}
	m.Words, m.PerBatch = cutPerBatch(m.Words)
	m.Words, m.Unit, m.Each = cells.CutUnit(m.Words)
	for _, candidate := range append(matchWords(m.Words), m.matchUnit(slices.Contains([]string{"h", "m", "s", "min"}, KeyOf(all)))...) {
		// A unit settles what a header such as "Run" leaves open.
		if candidate.Field == Duration && candidate.Score == ScoreWeak && len(m.Words) > 0 && (m.Unit == cells.Hours || m.Unit == cells.Minutes) {
			candidate.Score = ScoreLikely
		}
		candidate.Field = m.underUnit(candidate.Field)
		if candidate.Field != "" {
			m.Matches = append(m.Matches, candidate)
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
func matchWords(words []string) []Match {
	if found := matchesByKey[KeyOf(words)]; found != nil {
		return slices.Clone(found)
	}
	words = phrase.Without(words, stopWords)
	if otherWords.HasAny(words) {
		return nil
	}
	var found []Match
	for from := range words {
		for to := from + 1; to <= min(len(words), from+4); to++ {
			others := phrase.Without(slices.Concat(words[:from], words[to:]), fillerWords)
			onlyFiller := to == from+1 && fillerWords[words[from]]
			for _, m := range matchesByKey[strings.Join(words[from:to], "")] {
				switch {
				case len(others) == 0 && !onlyFiller:
					m.Score = min(m.Score-5, ScoreLikely) + to - from
				case m.Score == ScoreName && from == 0 && slices.Contains(mentionable, m.Field) && m.Field != OrderNumber:
					m.Score = ScoreWeak + to // as in "Quantity bottles"
				case m.Score >= ScoreSure && slices.Contains(mentionable, m.Field):
					m.Score = ScoreMention + to - from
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
var mentionable = []Field{OrderNumber, Due, Release, Duration, Quantity, Remaining, FirstFragment, Setup, Rate, Status, Customer, Product}

// matchUnit finds the role of a header such as "Hours" or "Bottles/h". A short
// one, such as "H" or "Min", may as well be a height or a minimum.
func (m Meaning) matchUnit(short bool) []Match {
	const last = 1000 // any header that names the role comes first
	rest := phrase.Without(phrase.Without(m.Words, stopWords), fillerWords)
	score := ScoreSure
	if otherWords.HasAny(rest) || m.Money {
		return nil
	} else if len(rest) > 0 {
		score = ScoreMention
	}
	switch {
	case m.Each && m.Unit != "" && len(rest) == 0:
		return []Match{{Field: PieceTime, Score: score, Rank: last}}
	case m.Unit == cells.Days && len(rest) > 0: // such as days in a queue
		return nil
	case m.Unit == cells.Days || m.Unit.IsTime() && short:
		return []Match{{Field: Duration, Score: min(score, ScoreWeak), Rank: last}}
	case m.Unit.IsTime():
		return []Match{{Field: Duration, Score: score, Rank: last}}
	case m.Unit == cells.Pieces:
		return []Match{{Field: Quantity, Score: min(score, ScoreLikely), Rank: last}}
	case slices.Contains(Rate.Units(), m.Unit):
		return []Match{{Field: Rate, Score: max(score, ScoreWeak), Rank: last}}
	}
	return nil
}

// underUnit returns the role that a header's words name, given its unit; none if the two clash.
func (m Meaning) underUnit(field Field) Field {
	var possible []Field
	switch {
	case m.PerBatch && field == Duration || m.PerBatch && field == PieceTime:
		return BatchTime
	case m.PerBatch && field == Quantity:
		return BatchSize
	case m.Each && field == Duration:
		return PieceTime
	case m.Each:
		possible = []Field{Rate, PieceTime, UnitPrice}
	case m.Unit == "":
		return field
	case m.Unit == cells.Seconds && field == Cooling:
	case m.Unit.IsTime() && field == Remaining:
		return Duration
	case m.Unit.IsTime():
		possible = []Field{Duration, FirstFragment, Setup, PieceTime, Release, Due, Shifts, Downtime, Cooling, ShelfLife, BatchTime}
	case m.Unit == cells.Pieces:
		possible = []Field{Quantity, Remaining, Done, FirstFragment, Pack, MinBatch, Stock, BatchSize}
	case m.Unit == cells.Percent:
		possible = []Field{FirstFragment, Rate, Done, Progress, Efficiency}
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

// Roles returns those that a header may name, each once, in the vocabulary's order.
func (m Meaning) Roles() (fields []Field) {
	for _, t := range vocabulary {
		if m.Match(t.Field).Score > 0 {
			fields = append(fields, t.Field)
		}
	}
	return fields
}
