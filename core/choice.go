package core

import (
	"context"

	"otif/core/internal/complete"
	"otif/core/internal/dates"
	"otif/core/internal/improve"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Draft returns the choice's schedule at once: the work that does not count takes
// the room that is left. Its Score is the choice's. So where the choice is not
// proven, an order that could still be on time waits until it is late.
func (c Choice) Draft() (Schedule, error) {
	table, plan, err := c.timed()
	if err != nil {
		return Schedule{}, err
	}
	draft := complete.AtItsScore(table, plan)
	jobs, _ := dates.Jobs(table.Plant, draft.Sequences())
	for line := range jobs {
		for i, run := range draft.Runs(line) {
			if run.Part == plant.Late {
				jobs[line][i] = table.KeptLate(jobs[line][i])
			}
		}
	}
	return c.in.checked(table, schedule.Load(table.Plant, jobs))
}

// Schedule returns the choice's schedule after a capped, repeatable effort on the
// preferences: the more important orders on time, then the fewest days late, then
// the least changeover time, like products together and preferred lines. Where
// there are Previous sequences, the fewest moves come before all of those. Its
// Score is never below the choice's. A cancelled context cuts the effort short.
// An unproven choice of the Paper engine keeps its own score, and gets its Draft.
func (c Choice) Schedule(ctx context.Context) (Schedule, error) {
	if c.byPaper && !c.Proven {
		return c.Draft()
	}
	table, plan, err := c.timed()
	if err != nil {
		return Schedule{}, err
	}
	return c.in.scheduleOf(table, improve.Polish(ctx, table, complete.Plan(table, plan)))
}

func (c Choice) timed() (*dates.Table, *schedule.Schedule, error) {
	if c.in == nil {
		return nil, nil, errNotSolved
	}
	table, err := c.in.table()
	if err != nil {
		return nil, nil, err
	}
	plan := dates.Load(table.Plant, c.plan())
	if plan == nil {
		return nil, nil, invalidPlan(errUnsound)
	}
	return table, plan, nil
}
