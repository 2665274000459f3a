package planner

import (
	"context"
	"errors"
	"time"

	"otif/core"
	"otif/internal/message"
	ordr "otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// WhyNot says why one of a point's Plan.Orders is not in full and, by solving
// again, what forcing it in would cost. The time limit is for the whole answer.
func (f *Front) WhyNot(ctx context.Context, search Search, point, order int) (report.WhyNot, error) {
	began := time.Now()
	plan, err := f.Plan(point)
	if err != nil {
		return report.WhyNot{}, err
	}
	o, outcome := &f.Week.orders[order], plan.Orders[order].Outcome
	if outcome == report.Full {
		return report.WhyNot{Reason: message.New("It is in full.")}, nil
	}
	answer := report.WhyNot{Reason: plan.Orders[order].Reason}
	if o.finished || o.running || o.release >= f.Week.slot.To {
		return answer, nil
	}
	kinds := []ordr.PinKind{ordr.MustBeFull}
	if outcome != report.Split && o.First > 0 && !f.Week.isOverdue(o) {
		kinds = append(kinds, ordr.MustServe)
	}
	for i, kind := range kinds {
		limits := search
		if limits.Settings = search.left(began); limits.TimeLimit > 0 {
			limits.TimeLimit /= time.Duration(len(kinds) - i)
		}
		forced, err := f.force(ctx, limits, plan, f.Week.Decide(order, ordr.Pin{Kind: kind}), kind == ordr.MustBeFull)
		if err != nil {
			return report.WhyNot{}, err
		}
		answer.Options = append(answer.Options, forced)
	}
	return answer, nil
}

// force solves with settings that make one more order mandatory, and compares
// the nearest point with a plan of f.
func (f *Front) force(ctx context.Context, search Search, before *Plan, s settings.Settings, full bool, asked ...settings.Trial) (report.Forced, error) {
	forced, how := report.Forced{Full: full}, message.New("Forcing it to be served")
	if full {
		how = message.New("Forcing it in full")
	}
	front, err := solveAgain(ctx, search, f.Week.book, s, asked)
	if conflict, ok := errors.AsType[*Conflict](err); ok {
		forced.Proven, forced.Text = true, message.New("%s is not possible. %s", how, conflict.text)
		return forced, nil
	} else if errors.Is(err, core.ErrNoPlanYet) {
		forced.Text = message.New("%s gave no plan before the search stopped.", how)
		return forced, nil
	} else if err != nil {
		return forced, err
	}
	after, err := front.Plan(front.Nearest(before.Summary.Full, before.Summary.Served()))
	if err != nil {
		return forced, err
	}
	forced.Possible, forced.Proven, forced.Cost = true, front.Complete, difference(before, after)
	forced.Text = message.New("%s: %s %s", how, forced.Cost.Text, displaced(forced.Cost.Losses))
	if !forced.Proven {
		forced.Text = message.New("%s A longer search may find a lower cost.", forced.Text)
	}
	return forced, nil
}

func solveAgain(ctx context.Context, search Search, book *orderbook.Book, s settings.Settings, asked []settings.Trial) (*Front, error) {
	week, err := newWeek(book, s, asked...)
	if err != nil {
		return nil, err
	}
	return week.Solve(ctx, search, nil)
}

func displaced(losses []report.Swap) message.Text {
	var split, dropped []string
	for _, swap := range losses {
		if swap.To == report.Split {
			split = append(split, swap.Number)
		} else {
			dropped = append(dropped, swap.Number)
		}
	}
	switch {
	case split == nil && dropped == nil:
		return message.New("It displaces no order.")
	case split == nil:
		return message.New("It displaces %s.", shortList(dropped))
	case dropped == nil:
		return message.New("It splits %s.", shortList(split))
	}
	return message.New("It displaces %s, and splits %s.", shortList(dropped), shortList(split))
}
