package whatif

import (
	"context"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/settings"
	"otif/internal/solving"
	"otif/internal/worktime"
)

// Promise says by when a trial order can be complete with no served order getting
// less and no date given up, and what its own due date would cost if that is sooner.
func (s Subject) Promise(ctx context.Context, limits solving.Limits, trial settings.Trial) (report.Promise, error) {
	budget := limits.Budget()
	c, err := scenario.New(s.Book, s.Settings, trial)
	if err != nil {
		return report.Promise{}, err
	}
	i := len(c.Orders) - 1
	promise, schedule, err := s.earliest(ctx, budget.Share(2).Budget(), c, i)
	if err != nil {
		return promise, err
	}
	o := &c.Orders[i]
	promise.OnTime = promise.Earliest.Known && promise.Earliest.At-calendar.Moment(o.Cooling) <= o.By
	promise.Text = promiseInWords(c, promise, o.Deadline).Then(lineInWords(c, schedule, i)).Then(thawed(c, schedule))
	if promise.OnTime || o.Deadline == worktime.Never || c.Overdue(i) || o.From >= c.Slot.To {
		return promise, nil
	}
	forced, err := s.force(ctx, budget.Share(1), c.Decide(i, settings.Decision{Kind: order.MustBeFull}), c.Keys()[i], true, trial)
	promise.Forced = &forced
	if forced.Possible {
		forced.Cost.Gains = append(forced.Cost.Gains, report.Swap{Order: i, Number: c.Keys()[i], From: report.Late, To: report.Full})
	}
	return promise, err
}

// holding returns a scenario's factory in which every plan gives the subject's orders what they have.
func (s Subject) holding(c *scenario.Scenario) core.Factory {
	f := solving.Following(c.Factory, s.SequencesIn(c))
	f.Orders = slices.Clone(f.Orders)
	for i := range f.Orders {
		o := &f.Orders[i]
		dates := []core.Time{o.Promised, o.LastDate}
		o.Uncounted, o.Promised, o.LastDate, o.PromisedFirst = true, 0, 0, false
		if i >= len(s.Orders) {
			continue
		}
		planned := &s.Report.Orders[i]
		if planned.Outcome == report.Full {
			o.Need = core.MustBeFull
		} else if planned.Outcome.Served() {
			o.Need = core.MustServe
		}
		if planned.Outcome == report.TwoRuns || planned.Outcome == report.DueLater && planned.InTime() && planned.Due.Given && !planned.Done.Estimate {
			dates = append(dates, o.Due)
		}
		for _, date := range dates {
			if done := c.Time(planned.Done.At) - planned.Cooling; date > 0 && planned.Done.Known && done <= date && (o.DoneBy == 0 || date < o.DoneBy) {
				o.DoneBy = date
			}
		}
	}
	return f
}

// earliest searches inside the slot. Past it, the order takes its turn among the others.
func (s Subject) earliest(ctx context.Context, budget solving.Budget, c *scenario.Scenario, i int) (report.Promise, core.Schedule, error) {
	f, start := s.holding(c), s.SequencesIn(c)
	doneOf := func(schedule core.Schedule) (done core.Time) {
		for _, run := range slices.Concat(schedule.Lines...) {
			if run.Order == i && run.Part != core.First {
				done = run.End
			}
		}
		return done
	}
	f.Orders[i].Routes = slices.Clone(f.Orders[i].Routes)
	for r := range f.Orders[i].Routes {
		f.Orders[i].Routes[r].First = 0
	}
	best, err := core.Settle(ctx, f, core.SettleSettings{Hold: true})
	if err != nil {
		return report.Promise{}, best, explain.Failure(c, err)
	}
	done, high := doneOf(best), f.Horizon
	if done > 0 {
		high = min(high, done-1)
	}
	end, err := leastThatWorks(budget, c.Time(c.Soonest(i, f.Orders[i].Routes)), high, func(by core.Time, limits solving.Limits) (bool, core.Time, bool, error) {
		f.Orders[i].DoneBy = by
		schedule, found, proven, err := solving.Holds(ctx, f, limits, start)
		if found {
			best = schedule
		}
		return found, doneOf(schedule), proven, err
	})
	if end.found {
		done = end.value
	}
	earliest := report.Finish{At: c.Moment(done + c.Orders[i].Cooling), Known: done > 0, Estimate: done > f.Horizon}
	return report.Promise{Proven: end.proven, Earliest: earliest}, best, err
}

// lineInWords says where a schedule makes an order that has a choice of lines.
func lineInWords(c *scenario.Scenario, schedule core.Schedule, i int) message.Text {
	for line, runs := range schedule.Lines {
		if len(c.Factory.Orders[i].Routes) > 1 && slices.ContainsFunc(runs, func(run core.FactoryRun) bool { return run.Order == i }) {
			return message.New("It would run on %s.", c.Lines[line].Name)
		}
	}
	return message.Text{}
}

func promiseInWords(c *scenario.Scenario, promise report.Promise, deadline calendar.Moment) message.Text {
	at := c.Clock.When(promise.Earliest.At)
	var when message.Text
	switch {
	case !promise.Earliest.Known:
		return message.New("It cannot be promised: no line has a place for it.")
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
	case deadline == worktime.Never:
		return when
	case promise.OnTime:
		return message.New("It can be promised by %v. %s", c.Clock.Until(deadline), when)
	}
	return message.New("It cannot be promised by %v as the plan stands. %s", c.Clock.Until(deadline), when)
}
