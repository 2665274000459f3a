package transitions

import (
	"cmp"
	"regexp"
	"slices"

	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// marked returns the columns of a layer that has marks in place of times.
func (l layer) marked() []column {
	if len(l.columns) == 0 {
		return l.rulings
	}
	return l.columns
}

// words returns all that is written about a layer of marks.
func (l layer) words() []string {
	texts := l.captions()
	for _, c := range l.marked() {
		texts = append(texts, c.header)
	}
	return texts
}

// saysWhereNeeded spots a table in which Yes means that a wash is needed: by its words, by
// the one time that it states, or by a diagonal of No.
func (l layer) saysWhereNeeded() bool {
	s, texts := l.survey(l.marked()), l.words()
	if slices.ContainsFunc(texts, func(text string) bool { return rulingOf(text) != noMark }) || l.legendRuling(crossWords) != noMark {
		return false
	}
	if s.numbers > 0 {
		return s.onlyBits && scan.AnyMentions(texts, neededWords) && (l.statedUnit(l.header) == "" || len(l.statedTimes()) > 0)
	}
	return len(s.marks) > 0 && (scan.AnyMentions(texts, neededWords) || len(l.statedTimes()) > 0 || s.diagonal[no] > 1 && s.diagonal[yes] == 0 && s.marks[yes] > 0)
}

var numberAndWord = regexp.MustCompile(`\d+(?:[.,:]\d+)? ?\pL+(?: ?\d+ ?\pL+)?`)

// statedTimes returns the lengths of time in what is written about a table, such as "A wash takes 45 min".
func (l layer) statedTimes() (times []table.Cell) {
	for _, text := range l.words() {
		for _, found := range numberAndWord.FindAllString(text, -1) {
			cell := table.Cell{Kind: table.Text, Text: found}
			if m, err := cells.MeasureOf(cell, cells.DecimalPoint); err == nil && m.Unit.IsTime() && !slices.Contains(times, cell) {
				times = append(times, cell)
			}
		}
	}
	return times
}

// readNeeds gives each marked change the time that the table states. It is false unless there is just one.
func (l layer) readNeeds(c *content, units Units) bool {
	stated := l.statedTimes()
	if len(stated) != 1 {
		return false
	}
	units.Decimal = cmp.Or(cells.DecimalShown(stated[0].Text), units.Decimal)
	time, err := timeReader{units: units}.read(stated[0], "")
	if err != nil {
		return false
	}
	for e := range l.entries(l.marked()) {
		switch needed, known := phrase.Flag(e.cell.Shown()); {
		case e.from == e.to && markOf(e.cell) == cross: // a diagonal is often crossed out
		case needed:
			c.add(e, time)
		case known || cells.IsBlank(e.cell):
			c.add(e, 0)
		default:
			c.problems = append(c.problems, problem{e, message.New("%q says neither that a changeover is needed nor that it is not. Write Yes or No.", quoted(e.cell))})
		}
	}
	if !l.matrix && l.survey(l.marked()).marks[no] == 0 {
		c.blanks = cmp.Or(c.blanks, changeover.BlanksZero)
	}
	c.note(message.New("In the changeover table %q, each change that is marked takes %s.", l.name, stated[0].Text))
	return true
}

// needsNone reports whether a list's row says, beside its time, that no changeover is needed.
func (l layer) needsNone(row int) bool {
	return slices.ContainsFunc(l.needs, func(c column) bool { return markOf(l.sheet.Cell(row, c.index)) == no })
}
