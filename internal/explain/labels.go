package explain

import (
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/table"
)

// label gives each run in the slot its words.
func label(c *scenario.Scenario, plan *report.Plan) {
	for _, l := range plan.Lines {
		for i := range l.Runs {
			run := &l.Runs[i]
			run.Label, run.Note = runLabel(c, run), runNote(c, run)
		}
	}
}

func runLabel(c *scenario.Scenario, run *report.Run) message.Text {
	switch o := &c.Orders[run.Order]; {
	case run.Part == core.Remainder:
		return message.New("Remainder")
	case run.Part == core.First:
		return message.New("First fragment")
	case run.Counted:
		return message.New("In full")
	case c.Overdue(run.Order):
		return message.New("Overdue")
	case run.Part == core.Late:
		return message.New("Late")
	case run.End > o.By:
		return message.New("Inside the safety margin")
	}
	return message.New("Due later")
}

func runNote(c *scenario.Scenario, run *report.Run) message.Text {
	switch o := &c.Orders[run.Order]; {
	case run.Running:
		return message.New("Already running.")
	case run.Fixed:
		return message.New("Fixed start.")
	case o.Remainder:
		return message.New("Carried over.")
	case c.Overdue(run.Order) && (c.Settings.ReserveOverdue || c.Factory.Orders[run.Order].DoneBy != 0):
		return message.New("Time reserved.")
	case o.Trial:
		return message.New("Trial order.")
	case run.End > c.End:
		return message.New("It goes on after the slot.")
	}
	return message.Text{}
}

// addOwnColumns gives the orders the cells of the planner's columns that the run lists carry. It returns warnings.
func addOwnColumns(c *scenario.Scenario, plan *report.Plan) (warnings []message.Text) {
	for _, header := range c.Settings.SheetColumns {
		at := slices.IndexFunc(c.Book.Columns, func(column orderbook.Column) bool { return strings.EqualFold(column.Header, header) })
		if at < 0 {
			warnings = append(warnings, message.New("The run lists are to carry the column %q, which the orders do not have.", header))
			continue
		}
		plan.OwnColumns = append(plan.OwnColumns, c.Book.Columns[at].Header)
		for i := range plan.Orders {
			o, cell := &plan.Orders[i], table.Cell{}
			if o.Row > 0 {
				cell = c.Book.Cell(o.Row, c.Book.Columns[at].Index)
			}
			o.Own = append(o.Own, cell)
		}
	}
	return warnings
}

// addSaved sets the saved plan beside the new one: where its runs were, which are frozen, and which have moved.
func addSaved(c *scenario.Scenario, plan *report.Plan) {
	if c.Saved == nil || !c.Saved.Overlaps {
		return
	}
	for line := range plan.Lines {
		l, source := &plan.Lines[line], &c.Lines[line]
		for _, run := range c.Saved.Lines[line] {
			if run.End > c.Slot.From && run.Start < c.End {
				l.Saved = append(l.Saved, report.SavedRun{Order: run.Order, Start: max(run.Start, c.Slot.From), End: run.End})
			}
		}
		if frozen := min(c.FrozenFor(), source.Capacity); frozen > 0 && c.Saved.Begun {
			l.FrozenUntil = source.Axis.End(frozen)
		}
		held := c.Factory.Lines[line]
		for i := 0; i < min(held.Frozen, len(l.Runs)) && l.Runs[i].Order == held.Previous[i].Order; i++ {
			l.Runs[i].Frozen = true
		}
		markMoves(c, line, l)
		for _, run := range slices.Concat(l.Runs, l.Later) {
			if run.Moved && min(run.Start, c.Saved.Of[run.Order].Runs[0].Start) < c.End {
				plan.Summary.Moved++
			}
		}
	}
}

// A piece tells an order's two runs apart.
type piece struct {
	order  int
	isRest bool
}

func pieceOf(c *scenario.Scenario, run *report.Run) piece {
	return piece{run.Order, run.Part == core.Remainder && !c.Orders[run.Order].Remainder}
}

// markMoves marks the fewest runs that explain how a line's sequence differs from
// the saved one: all but a longest subsequence that is still in order.
func markMoves(c *scenario.Scenario, line int, l *report.Line) {
	place := map[piece]int{}
	for other, runs := range c.Saved.Lines {
		for i, run := range runs {
			if other != line {
				i = -1
			}
			place[piece{run.Order, run.Part == core.Remainder}] = i
		}
	}
	var runs []*report.Run
	var ends, before []int // of the best subsequence of each length; the run before each
	for _, list := range [][]report.Run{l.Runs, l.Later} {
		for i := range list {
			at, known := place[pieceOf(c, &list[i])]
			list[i].Moved = known
			if !known || at < 0 {
				continue
			}
			length, _ := slices.BinarySearchFunc(ends, at, func(end, at int) int { return place[pieceOf(c, runs[end])] - at })
			before = append(before, -1)
			if length > 0 {
				before[len(runs)] = ends[length-1]
			}
			if length == len(ends) {
				ends = append(ends, 0)
			}
			ends[length], runs = len(runs), append(runs, &list[i])
		}
	}
	if len(ends) > 0 {
		for i := ends[len(ends)-1]; i >= 0; i = before[i] {
			runs[i].Moved = false
		}
	}
}

// dayOf returns the day on which something ends, as a message's argument.
func dayOf(clock report.Clock, end calendar.Moment) any { return clock.Until(clock.DayEnd(end)) }
