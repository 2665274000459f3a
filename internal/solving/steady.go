package solving

import (
	"context"
	"slices"

	"otif/core"
	"otif/internal/explain"
	"otif/internal/scenario"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// The effort on a replan that is not asked for at once grows with the orders, up to a couple of seconds.
const (
	stepsPerOrder = 1500
	mostSteps     = 400_000
)

// Kept carries the saved plan on with the fewest moves. Where nothing has changed,
// that is the saved plan itself. With nil limits it answers at once. There is no
// such plan if none covers the slot, or nothing is to be kept.
func Kept(ctx context.Context, c *scenario.Scenario, limits *Limits) (plan Plan, ok bool, err error) {
	f, ok := c.Steady()
	if !ok {
		return plan, false, nil
	}
	changed := linesWithNews(c)
	if slices.Contains(changed, false) {
		for line := range f.Lines {
			f.Lines[line].Unchanged = true
		}
		plan, err = settle(ctx, c, f, core.SettleSettings{Hold: true}, nil)
		if otherThanNoPlan(err) != nil || IsConflict(err) {
			return plan, true, err
		}
		for line := range changed {
			changed[line] = changed[line] || err != nil || !runsAsSaved(plan, line)
		}
		if !slices.Contains(changed, true) {
			return plan, true, nil
		}
	}
	for line := range f.Lines {
		f.Lines[line].Unchanged = !changed[line]
	}
	plan, err = settle(ctx, c, f, core.SettleSettings{}, limits)
	return plan, true, err
}

// Around settles a plan of other settings into a scenario with the fewest moves. With nil limits it answers at once.
func Around(ctx context.Context, c *scenario.Scenario, shown Plan, limits *Limits) (Plan, error) {
	return settle(ctx, c, Following(c.Factory, shown.SequencesIn(c)), core.SettleSettings{}, limits)
}

// Held is Around at once, with no run moved to gain an order.
func Held(ctx context.Context, c *scenario.Scenario, shown Plan) (Plan, error) {
	const glance = 800 // steps; Settle takes more while a decision is not met
	return settle(ctx, c, Following(c.Factory, shown.SequencesIn(c)), core.SettleSettings{Hold: true, Steps: glance}, nil)
}

// Following returns a factory that stays near some sequences. A run stays frozen only as far as they have it so.
func Following(f core.Factory, sequences [][]core.Piece) core.Factory {
	f.Lines = slices.Clone(f.Lines)
	for line, sequence := range sequences {
		l, frozen := &f.Lines[line], 0
		for frozen < min(l.Frozen, len(sequence)) && sequence[frozen].Order == l.Previous[frozen].Order {
			frozen++
		}
		l.Previous, l.Frozen = sequence, frozen
	}
	return f
}

func settle(ctx context.Context, c *scenario.Scenario, f core.Factory, s core.SettleSettings, limits *Limits) (Plan, error) {
	s.Goal = c.Goal
	if limits != nil {
		var cancel context.CancelFunc
		ctx, cancel = limits.Within(ctx)
		defer cancel()
		s.Steps = limits.Steps
		if s.Steps == 0 {
			s.Steps = min(stepsPerOrder*int64(len(c.Orders)), mostSteps)
		}
	}
	schedule, err := core.Settle(ctx, f, s)
	return Plan{c, schedule}, explain.Failure(c, err)
}

// linesWithNews says of each line whether an order that it may run is new, has
// another due date or is free of its promise. A longer slot is news to all. A slot
// that has only moved on with the calendar is not.
func linesWithNews(c *scenario.Scenario) []bool {
	saved := c.Saved.Plan.Slot
	longer := c.Slot.To-c.FirstMonday() > saved.To-saved.From.Monday()
	if !c.Clock.Dated() {
		longer = c.Slot.To > saved.To
	}
	news := slices.Repeat([]bool{longer}, len(c.Lines))
	for i, before := range c.Saved.Of {
		o := &c.Orders[i]
		if before == nil || settings.Or(before.Due, worktime.Never) != o.Deadline || c.IsLetGo(i) ||
			o.Release.Given && o.Release.At < settings.Or(before.Release, worktime.Always) && before.Release != nil && *before.Release > c.Slot.From {
			for _, route := range c.Factory.Orders[i].Routes {
				news[route.Line] = true
			}
		}
	}
	return news
}

// runsAsSaved reports whether a line makes in the saved plan's slot just what that plan has, at the same times.
func runsAsSaved(plan Plan, line int) bool {
	saved, runs, end := plan.Saved.Lines[line], plan.Schedule.Lines[line], plan.Saved.Plan.Slot.To
	for i, before := range saved {
		if i >= len(runs) || runs[i].Order != before.Order || plan.Moment(runs[i].End) != before.End {
			return false
		}
	}
	return len(runs) == len(saved) || plan.Moment(runs[len(saved)].End) > end // format 1 has no runs past its slot
}
