// Package review tells how the saved plans went, from the exports that followed
// them. Each save keeps what its export showed of the plan before; a review adds
// that up. What a plan merely takes as made is never evidence.
package review

import (
	"slices"

	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/replan"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// An Export is the order book at one moment.
type Export struct {
	// Book is nil for an export of which only its saved plan is left.
	Book *orderbook.Book
	// At is the start of the plan that is made from it, as no file says when it was exported.
	At calendar.Moment
	// Rows are the open orders. Those that are taken as made have the outcome Finished.
	Rows     []settings.SavedOrder
	Progress settings.Progress
	Lines    worktime.Lines
}

// exportOf returns what a saved plan remembers of its export.
func exportOf(plan *settings.SavedPlan) Export {
	return Export{At: plan.Slot.From, Rows: slices.DeleteFunc(slices.Clone(plan.Orders), hasNoRow)}
}

func hasNoRow(o settings.SavedOrder) bool { return o.Listed == 0 }

// match finds each of a plan's orders among some rows, as a replan does, or gives -1.
func match(plan *settings.SavedPlan, rows []settings.SavedOrder) []int {
	orders := make([]backlog.Order, len(rows))
	for i, row := range rows {
		release := order.Date{At: settings.Or(row.Release, 0), Given: row.Release != nil}
		orders[i] = backlog.Order{Order: &order.Order{Number: row.Number, Product: row.Product, Release: release}, Deadline: settings.Or(row.Due, worktime.Never)}
	}
	return replan.MatchNumbered(plan, orders)
}

// A trace is what a row that is not among the open orders says.
type trace struct {
	sign     settings.Sign
	finished order.Date
}

// traces returns, by order number, what the rows that were left out say. Rows
// that share a number and disagree say nothing that can be relied on.
func traces(book *orderbook.Book) map[string]trace {
	found := map[string]trace{}
	if book == nil {
		return found
	}
	for _, left := range book.LeftOut {
		for i, number := range left.Numbers {
			t := trace{sign: settings.NotRead}
			switch left.Reason {
			case orderbook.NotAnOrder:
				continue
			case orderbook.Held:
				t.sign = settings.StillOpen
			case orderbook.Closed, orderbook.NothingLeft:
				var cancelled bool
				cancelled, t.finished = book.Closing(left.Rows[i])
				if cancelled {
					t.sign = settings.Cancelled
				} else {
					t.sign = settings.Closed
				}
			}
			if other, shared := found[number]; shared && other.sign != t.sign {
				t = trace{sign: settings.NotRead}
			} else if shared && other != t {
				t.finished = order.Date{}
			}
			found[number] = t
		}
	}
	return found
}

// idleSince returns the moment from which no line worked until the export, by the
// plan's working time and by today's calendars. All that the export shows as made was made by then.
func (e Export) idleSince(plan *settings.SavedPlan) calendar.Moment {
	if plan.Slot.To < e.At.Monday() || len(e.Lines) == 0 && plan.Slot.To < e.At {
		return e.At
	}
	last, past := plan.Slot.From, calendar.Span{From: plan.Slot.From, To: e.At}
	note := func(span calendar.Span) {
		span = span.Within(past)
		if !span.Empty() {
			last = max(last, span.To)
		}
	}
	for _, spans := range plan.Working {
		for _, span := range spans {
			note(span)
		}
	}
	for _, line := range e.Lines {
		for _, period := range line.Calendar.Axis(past).Periods() {
			note(period.Span)
		}
	}
	return last
}
