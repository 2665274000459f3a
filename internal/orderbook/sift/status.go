package sift

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

func (s *sifter) statusOf(row int) vocab.State {
	c := s.table.Role[vocab.Status]
	if cells.IsBlank(c.Cell(row)) {
		return vocab.Open
	}
	text := c.Cell(row).Shown()
	state, known := s.states[text]
	if !known {
		state = vocab.StateOf(text, c.Meaning.Match(vocab.DoneFlag).Score > 0, s.options.ClosedStatuses)
		s.states[text] = state
	}
	return state
}

// isHeld takes any mark under a header such as "On hold" for a yes, unless it is a no.
func (s *sifter) isHeld(row int) bool {
	if mark := s.table.Role[vocab.Hold].Cell(row); !cells.IsBlank(mark) {
		if yes, known := phrase.Flag(mark.Shown()); yes || !known {
			return true
		}
	}
	return s.statusOf(row) == vocab.Held
}

func (s *sifter) warnOfUnknownStatuses(rows []int) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return s.statusOf(row) != vocab.UnknownState })
	if c := s.table.Role[vocab.Status]; len(rows) > 0 {
		text := message.New("These values under %q are not known, and their orders count as open: %s.", c.Header, phrase.List(c.Distinct(rows)))
		if c.Source == mapping.Remembered {
			s.log.Note(text)
		} else {
			s.log.Warn(text)
		}
	}
}

// warnOfOtherMarks names the open orders that are marked as finished in some
// other way than by their status. Only the planner knows which of the two holds.
func (s *sifter) warnOfOtherMarks(rows []int) {
	if s.options.IncludeClosed {
		return
	}
	if struck := rowsWhere(rows, func(row int) bool { return s.table.Numbers().Cell(row).Struck }); len(struck) > 0 {
		s.log.Warn(message.Count(len(struck), "%d order is struck through, but is planned (row %s). Hide its row to leave it out.",
			"%d orders are struck through, but are planned (rows %s). Hide their rows to leave them out.", phrase.List(struck)))
	}
	for _, c := range s.table.Columns {
		m := c.Meaning.Match(vocab.DoneFlag)
		if s.table.Role[vocab.Status] == nil || !c.IsFree() || m.Score < vocab.ScoreLikely || !c.HoldsTicks() {
			continue
		}
		ticked := rowsWhere(rows, func(row int) bool {
			return !cells.IsBlank(c.Cell(row)) && vocab.StateOf(c.Cell(row).Shown(), true, s.options.ClosedStatuses) == vocab.Closed
		})
		if len(ticked) > 0 {
			s.log.Warn(message.New("Column %q marks as finished what %q does not (rows: %s). Those orders are planned.", c.Header, s.table.Role[vocab.Status].Header, phrase.List(ticked)))
		}
	}
}

// rowsWhere returns the rows that pass a test, numbered as Excel does.
func rowsWhere(rows []int, test func(row int) bool) (numbers []int) {
	for _, row := range rows {
		if test(row) {
			numbers = append(numbers, row+1)
		}
	}
	return numbers
}
