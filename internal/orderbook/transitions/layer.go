package transitions

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
)

// A layer is the part of a table that gives one time for each pair on each line: all of
// a matrix, or one column of a list for one of its attributes.
type layer struct {
	Table
	name string
	// header is that of a list's times, and rulings are its columns that allow or forbid.
	header  string
	rulings []column
	// needs are those that say whether a change takes any time.
	needs []column
	// lines are those of all its rows that name none; empty for every line.
	lines []string
}

func (t Table) layers(knownLines []string) (layers []layer) {
	whole := layer{Table: t, name: t.sheet.Name}
	for _, text := range slices.Concat([]string{t.heading}, t.titles, []string{t.sheet.Name}) {
		whole.lines = scan.LinesIn(text, knownLines)
		if len(whole.lines) > 0 {
			break
		}
	}
	if t.matrix {
		return []layer{whole}
	}
	var attributes []string
	for _, r := range t.rows {
		if !slices.Contains(attributes, r.attribute) {
			attributes = append(attributes, r.attribute)
		}
	}
	times, rulings := t.timesAndRulings(knownLines)
	whole.rulings, whole.columns = rulings, nil
	whole.needs = slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return slices.Contains(times, c) || !scan.Mentions(c.header, neededWords) })
	for _, attribute := range attributes {
		l := whole
		if len(attributes) > 1 {
			l.rows = slices.DeleteFunc(slices.Clone(t.rows), func(r listed) bool { return r.attribute != attribute })
			l.name += ", " + attribute
		}
		l.heading += " " + attribute
		if len(times) == 0 {
			layers = append(layers, l)
		}
		for _, c := range times {
			own := l
			own.columns, own.header = []column{c}, c.header
			if lines := scan.LinesIn(c.header, knownLines); len(lines) > 0 {
				own.lines = lines
			} else if len(times) > 1 {
				own.name += ", " + c.header
			}
			layers = append(layers, own)
		}
	}
	return layers
}

// timesAndRulings sorts a list's columns. Of several with times, those for single lines
// count; or else their total; or else each that has a name of its own.
func (t Table) timesAndRulings(knownLines []string) (times, rulings []column) {
	var ofLines, totals, named, others []column
	for _, c := range t.columns {
		s := t.survey([]column{c})
		rest, _, _ := cells.CutUnit(phrase.Words(c.header))
		switch {
		case len(scan.LinesIn(c.header, knownLines)) > 0:
			ofLines = append(ofLines, c)
		case s.numbers == 0 && len(s.marks) > 0 && (rulingOf(c.header) != noMark || len(t.columns) == 1) || s.onlyBits && rulingOf(c.header) != noMark:
			rulings = append(rulings, c)
		case holdsOther(c.header) || s.numbers == 0 && len(t.columns) > 1:
		case totalWords.HasAny(rest) && (unitIn(c.header) != "" || scan.Mentions(c.header, timeWords) || len(rest) == 1):
			totals = append(totals, c)
		case unitIn(c.header) != "" || scan.Mentions(c.header, timeWords) || scan.Mentions(c.header, changeoverWords):
			// "Minutes" beside "Hours" is the same time again.
			if !slices.ContainsFunc(named, func(n column) bool {
				own, _, _ := cells.CutUnit(phrase.Words(n.header))
				return slices.Equal(own, rest) || len(own) == 0
			}) {
				named = append(named, c)
			}
		default:
			others = append(others, c)
		}
	}
	for _, choice := range [][]column{ofLines, totals[:min(1, len(totals))], named, others[:min(1, len(others))]} {
		if len(choice) > 0 {
			return choice, rulings
		}
	}
	return nil, rulings
}

// usedNames returns the names of the layer's pairs.
func (l layer) usedNames() []string {
	if l.matrix {
		return l.names
	}
	var used nameIndex
	for _, r := range l.rows {
		used.of(l.names[r.from])
		used.of(l.names[r.to])
	}
	return used.names
}

// holdsNoTimes reports whether the layer is one of costs, scrap or distances.
func (l layer) holdsNoTimes() bool {
	if !l.matrix && len(l.columns) == 0 {
		return len(l.rulings) == 0 && l.ruling() == noMark
	}
	for _, text := range slices.Concat([]string{l.header, l.heading}, l.titles, []string{l.sheet.Name}) {
		if holdsOther(text) {
			return true
		}
		if unitIn(text) != "" {
			return scan.AnyMentions(l.captions(), journeyWords)
		}
	}
	return cells.IsMoney(l.sheet.Cell(l.rows[0].row, l.columns[len(l.columns)-1].index))
}

// linesOf returns the lines of a row as known spells them, or "" for every line.
func (l layer) linesOf(text string, known []string) []string {
	if lines := scan.LinesOf(text, known); len(lines) > 0 {
		return lines
	}
	if len(l.lines) > 0 {
		return l.lines
	}
	return []string{""}
}
