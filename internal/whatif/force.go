// Package whatif answers the planner's questions about a plan: where the time is
// short, what an order would cost, when a new one can be promised, and what more time would give.
package whatif

import (
	"context"
	"errors"

	"otif/core"
	"otif/internal/backlog"
	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/settings"
	"otif/internal/solving"
)

// A Subject is the plan that a question is about.
type Subject struct {
	solving.Plan
	Report *report.Plan
	// OnFront says that it is a point of a front, and so is compared with the nearest
	// point of another. Any other plan is changed with the fewest moves.
	OnFront bool
}

// Try returns the plan that is nearest to the subject in another scenario, and whether it is proven the best there.
func (s Subject) Try(ctx context.Context, limits solving.Limits, c *scenario.Scenario) (plan solving.Plan, proven bool, err error) {
	if err := c.Contradiction(); err != nil {
		return plan, false, explain.Failure(c, err)
	}
	limits.Persist = false
	if !s.OnFront {
		plan, err = solving.Around(ctx, c, s.Plan, &limits)
		return plan, false, err
	}
	solution, err := solving.Front(ctx, c, limits, []solving.Plan{s.Plan}, nil)
	if err != nil {
		return plan, false, err
	}
	schedule, err := solution.Choices[solving.Nearest(solution.Choices, s.Schedule.FullAmount, s.Schedule.ServedAmount)].Schedule(ctx)
	return solving.Plan{Scenario: c, Schedule: schedule}, solution.Complete, err
}

// WhyNot says why one of the subject's orders is not in full and, by solving
// again, what forcing it in would cost. The limits are for the whole answer.
func (s Subject) WhyNot(ctx context.Context, limits solving.Limits, i int) (report.WhyNot, error) {
	budget, o, planned := limits.Budget(), &s.Orders[i], &s.Report.Orders[i]
	if planned.Outcome == report.Full {
		return report.WhyNot{Reason: message.New("It is in full.")}, nil
	}
	answer := report.WhyNot{Reason: planned.Reason}
	madeInTime := planned.Outcome == report.DueLater && planned.InTime() && !planned.Done.Estimate
	if o.Finished || o.UnderWay || o.From >= s.Slot.To || madeInTime {
		return answer, nil
	}
	kinds := []order.PinKind{order.MustBeFull}
	if !planned.Outcome.Served() && o.Splits() && !s.Overdue(i) {
		kinds = append(kinds, order.MustServe)
	}
	for n, kind := range kinds {
		decision := settings.Decision{Kind: kind}
		if o.Decided.Line != core.AnyLine && o.Decided.Kind != order.Fixed {
			decision.Line = s.Lines[o.Decided.Line].Name
		}
		forced, err := s.force(ctx, budget.Share(len(kinds)-n), s.Decide(i, decision), planned.Key, kind == order.MustBeFull)
		if err != nil {
			return report.WhyNot{}, err
		}
		answer.Options = append(answer.Options, forced)
		if forced.Possible && len(forced.Cost.Losses) == 0 {
			break // a part of it cannot cost less
		}
	}
	return answer, nil
}

// force tries settings that make one more order mandatory.
func (s Subject) force(ctx context.Context, limits solving.Limits, chosen settings.Settings, key string, full bool, asked ...settings.Trial) (report.Forced, error) {
	forced, how := report.Forced{Full: full}, message.New("Forcing it to be served")
	if full {
		how = message.New("Forcing it in full")
	}
	c, err := scenario.New(s.Book, chosen, asked...)
	if err != nil {
		return forced, err
	}
	plan, proven, err := s.Try(ctx, limits, c)
	if conflict, ok := errors.AsType[*explain.Conflict](err); ok {
		forced.Proven, forced.Text = true, message.New("%s is not possible. %s", how, conflict.Text)
		return forced, nil
	} else if errors.Is(err, core.ErrNoPlanYet) {
		forced.Text = message.New("%s gave no plan before the search stopped.", how)
		return forced, nil
	} else if err != nil {
		return forced, err
	}
	after, _ := explain.Plan(c, plan.Schedule)
	forced.Possible, forced.Proven, forced.Cost = true, proven, explain.Difference(s.Report, after)
	forced.Text = message.New("%s: %s %s", how, forced.Cost.Text, displaced(forced.Cost.Losses)).Then(helped(forced.Cost.Gains, key)).Then(sideEffects(s.Report, after))
	if !proven {
		forced.Text = forced.Text.Then(message.New("A longer search may find a lower cost."))
	}
	return forced, nil
}

func displaced(losses []report.Swap) message.Text {
	var split, dropped []string
	for _, swap := range losses {
		if swap.To.Served() {
			split = append(split, swap.Number)
		} else {
			dropped = append(dropped, swap.Number)
		}
	}
	switch {
	case split == nil && dropped == nil:
		return message.New("It displaces no order.")
	case split == nil:
		return message.New("It displaces %s.", backlog.ShortList(dropped))
	case dropped == nil:
		return message.New("It splits %s.", backlog.ShortList(split))
	}
	return message.New("It displaces %s, and splits %s.", backlog.ShortList(dropped), backlog.ShortList(split))
}

// helped names the other orders that gain, without which the counts would not add up.
func helped(gains []report.Swap, forced string) message.Text {
	var others []string
	for _, swap := range gains {
		if swap.Number != forced {
			others = append(others, swap.Number)
		}
	}
	if others == nil {
		return message.Text{}
	}
	return message.New("The new sequence also helps %s.", backlog.ShortList(others))
}

// thawed names the first frozen run of each line that a schedule moves, as one with a decision may.
func thawed(c *scenario.Scenario, schedule core.Schedule) message.Text {
	var orders []int
	for line, runs := range schedule.Lines {
		l := &c.Factory.Lines[line]
		for i, piece := range l.Previous[:l.Frozen] {
			if i >= len(runs) || runs[i].Order != piece.Order {
				orders = append(orders, piece.Order)
				break
			}
		}
	}
	if orders == nil {
		return message.Text{}
	}
	return message.New("The plan found for that moves frozen work (%s), which a replan does only for a decision, or with fewer hours frozen (--frozen).", c.Names(orders))
}

func sideEffects(before, after *report.Plan) (text message.Text) {
	if more := after.Summary.Changeover - before.Summary.Changeover; more > 0 {
		text = message.New("Changeovers take %s more.", after.Clock.Total(more))
	}
	if more := len(after.Broken) - len(before.Broken); more > 0 {
		text = text.Then(message.Count(more, "%d more promise is broken.", "%d more promises are broken."))
	}
	return text
}
