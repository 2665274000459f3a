package planner

import (
	"context"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
)

// LeastExtraTime finds the least working time, straight after the slot's last
// shift, that gets every counted order out in full. Due dates stay where they
// are, so it helps only the orders due after that shift.
func (w *Week) LeastExtraTime(ctx context.Context, search Search) (report.ExtraTime, error) {
	axis, capacity := w.extendedAxis(), w.Capacity()
	orders := w.everythingInFull(axis)
	end, err := leastThatFits(ctx, search, capacity, axis.Capacity(), func(end core.Time) core.Problem {
		clipped := slices.Clone(orders)
		for i, o := range clipped {
			clipped[i].Release, clipped[i].Due = min(o.Release, end), min(o.Due, end)
		}
		return core.Problem{Capacity: end, Orders: clipped}
	})
	extra := report.ExtraTime{Possible: end.found, Proven: end.proven}
	switch overflow := w.overflow(orders, axis); {
	case err != nil:
		return extra, err
	case end.found && end.value == capacity:
		extra.Text = message.New("No extra time is needed: every order can be in full.")
	case end.found:
		extra.Length, extra.Overtime = end.value-capacity, calendar.Span{From: axis.Start(capacity), To: axis.End(end.value)}
		extra.Text = message.New("With %s more, from %v to %v, every order is in full.", w.clock.Length(extra.Length), w.clock.When(extra.Overtime.From), w.clock.When(extra.Overtime.To))
		if !end.proven {
			extra.Text = message.New("%s A longer search may find that less will do.", extra.Text)
		}
	case overflow != nil:
		extra.Text = message.New("No extra time at the end of the slot gets every order out in full, even if the line runs on without a break. Counting that time: %s", overflow.Text)
	case end.proven:
		extra.Text = message.New("No extra time at the end of the slot gets every order out in full: their dates leave no sequence in which they all fit.")
	default:
		extra.Text = message.New("The search stopped before it found extra time that gets every order out in full.")
	}
	return extra, nil
}

// extendedAxis is the slot's axis and then all the time that is left of the
// slot. A plain slot has none left, so it goes on for as long as could be of use.
func (w *Week) extendedAxis() calendar.Axis {
	periods := w.lines[0].axis.Periods()
	rest := w.slot
	if len(periods) > 0 {
		rest.From = periods[len(periods)-1].To
	}
	if w.book.Plain {
		return unbroken(calendar.Span{To: calendar.Moment(core.MaxTime)})
	}
	overtime := calendar.Calendar{Overtime: []calendar.Span{rest}, Downtime: w.lines[0].calendar.Downtime}
	return calendar.NewAxis(append(periods, overtime.Axis(rest).Periods()...))
}
