package orderbook

import (
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/table"
)

// A state is what a status says.
type state int

const (
	unknown state = iota
	open
	running
	closed
)

func (r *reader) statusOf(row int) state {
	c := r.role[Status]
	cell := c.cell(row)
	if isBlank(cell) {
		return open
	}
	text := cell.Shown()
	s, known := r.states[text]
	if !known {
		s = r.stateOf(text, c.meaning.match(doneFlag).score > 0)
		r.states[text] = s
	}
	return s
}

// stateOf reads a status, or the tick in a column such as "Done".
func (r *reader) stateOf(text string, isTick bool) state {
	all := words(text)
	if len(all) > 1 && isDigitAt(all[0], 0) && !isTick { // as in "90 - Closed"
		all = all[1:]
	}
	switch key := strings.Join(all, ""); {
	case closedWords[key] || slices.ContainsFunc(r.options.ClosedStatuses, func(s string) bool { return keyOfText(s) == keyOfText(text) }):
		return closed
	case runningWords[key]:
		return running
	case openWords[key] || isTick && (noWords[key] || key == "0" || text == "☐"):
		return open
	case isTick && (yesWords[key] || key == "x" || key == "1" || strings.ContainsAny(text, "✓✔☑√") || isDate(table.Cell{Kind: table.Text, Text: text})):
		return closed
	}
	return unknown
}

func (r *reader) warnOfUnknownStatuses(rows []int) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return r.statusOf(row) != unknown })
	if c := r.role[Status]; len(rows) > 0 {
		text := message.New("These values under %q are not known, and their orders count as open: %s.", c.Header, list(c.distinct(rows)))
		if c.source == remembered {
			r.note(text)
		} else {
			r.warn(text)
		}
	}
}
