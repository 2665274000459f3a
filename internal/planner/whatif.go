package planner

import (
	"context"
	"errors"
	"slices"
	"sort"
	"time"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// Promise says by when a trial order can be complete with no order that a
// point serves getting less, and what its own due date would cost if that is sooner.
func (f *Front) Promise(ctx context.Context, search Search, point int, trial settings.Trial) (report.Promise, error) {
	began := time.Now()
	before, err := f.Plan(point)
	if err != nil {
		return report.Promise{}, err
	}
	with, err := newWeek(f.Week.book, f.Week.settings, trial)
	if err != nil {
		return report.Promise{}, err
	}
	index := len(with.orders) - 1
	copy(with.orders, f.Week.orders) // with the reservations that the front could keep
	with.orders[index].role, with.orders[index].need = waiting, core.Optional
	with.problem = with.frontProblem()
	promise, err := with.earliest(ctx, search, f.solved[point], index)
	if err != nil {
		return promise, err
	}
	o := &with.orders[index]
	promise.OnTime = promise.Earliest.Known && promise.Earliest.At <= o.due
	promise.Text = with.promiseInWords(promise, o)
	if !promise.OnTime && o.deadline != never && !with.isOverdue(o) && o.release < with.slot.To {
		search.Settings = search.left(began)
		forced, err := f.force(ctx, search, before, with.Decide(index, orderbook.Pin{Kind: orderbook.MustBeFull}), true, trial)
		promise.Forced = &forced
		return promise, err
	}
	return promise, nil
}

// earliest finds when an order can be complete beside all that a point makes.
func (w *Week) earliest(ctx context.Context, search Search, point core.Point, index int) (report.Promise, error) {
	var held []core.Order
	for _, run := range point.Runs() {
		o := w.problem.Orders[run.Order]
		held = append(held, core.Order{Release: o.Release, Due: o.Due, Duration: run.End - run.Start, Need: core.MustBeFull})
	}
	added := core.Order{Release: w.problem.Orders[index].Release, Duration: w.problem.Orders[index].Duration, Need: core.MustBeFull}
	end, err := leastThatFits(ctx, search, added.Release+added.Duration, w.Capacity(), func(end core.Time) core.Problem {
		added.Due = end
		return core.Problem{Capacity: w.Capacity(), Orders: append(slices.Clip(held), added)}
	})
	if err != nil {
		return report.Promise{}, err
	}
	if end.found {
		return report.Promise{Proven: end.proven, Earliest: report.Finish{At: w.lines[0].axis.End(end.value), Known: true}}, nil
	}
	plan, err := w.planOf(point)
	if err != nil {
		return report.Promise{}, err
	}
	return report.Promise{Proven: end.proven, Earliest: plan.Orders[index].Done}, nil
}

func (w *Week) promiseInWords(promise report.Promise, o *order) message.Text {
	at := w.clock.When(promise.Earliest.At)
	var when message.Text
	switch {
	case !promise.Earliest.Known:
		return message.New("It cannot be promised: the calendar has no time for it.")
	case promise.Earliest.Estimate && promise.Proven:
		when = message.New("It does not fit in this slot beside the orders served. After the slot, it is estimated to be complete at %v.", at)
	case promise.Earliest.Estimate:
		when = message.New("The search found no room in this slot before it stopped. After the slot, it is estimated to be complete at %v.", at)
	case promise.Proven:
		when = message.New("It can be complete at %v at the earliest, with no served order getting less.", at)
	default:
		when = message.New("It can be complete at %v, with no served order getting less. A longer search may find an earlier time.", at)
	}
	switch {
	case o.deadline == never:
		return when
	case promise.OnTime:
		return message.New("It can be promised by %v. %s", w.clock.Until(o.deadline), when)
	}
	return message.New("It cannot be promised by %v as the plan stands. %s", w.clock.Until(o.deadline), when)
}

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
		extra.Text = message.New("No extra time at the end of the slot gets every order out in full. %s", overflow.Text)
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

// A least is the outcome of a search for the smallest value that works.
type least struct {
	value         core.Time
	found, proven bool
}

// leastThatFits returns the least value from low to high for which all of a
// problem's orders, which are mandatory, fit. A higher value must never hurt.
func leastThatFits(ctx context.Context, search Search, low, high core.Time, problem func(core.Time) core.Problem) (least, error) {
	began := time.Now()
	// What would not fit with interruptions needs no solver, and the first value that would usually fits without.
	low += core.Time(sort.Search(int(max(high-low+1, 0)), func(i int) bool {
		stretch, demand := worstStretch(problem(low + core.Time(i)).Orders)
		return demand <= stretch.To-stretch.From
	}))
	result := least{proven: true}
	for value := low; low <= high; value = low + (high-low)/2 {
		_, err := core.Front(ctx, problem(value), core.FrontSettings{Settings: search.left(began), AnyConflict: true})
		_, refuted := errors.AsType[*core.ConflictError](err)
		switch {
		case err == nil:
			result.value, result.found, high = value, true, value-1
		case refuted:
			low = value + 1
		case errors.Is(err, core.ErrNoPlanYet):
			result.proven, low = false, value+1
		default:
			return result, err
		}
	}
	return result, nil
}
