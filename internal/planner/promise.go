package planner

import (
	"context"
	"slices"
	"time"

	"otif/core"
	"otif/internal/message"
	ordr "otif/internal/order"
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
		forced, err := f.force(ctx, search, before, with.Decide(index, ordr.Pin{Kind: ordr.MustBeFull}), true, trial)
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
