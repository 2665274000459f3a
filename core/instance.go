package core

import (
	"fmt"
	"slices"
	"sync"

	"otif/core/internal/check"
	"otif/core/internal/dates"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// An instance is a factory copied twice: for the engines, and for the checker.
// Choices and schedules keep it, while the caller may change the factory.
type instance struct {
	spec  plant.Spec
	facts *check.Factory
	// table builds the engines' model, which the front of a plain line never needs.
	table func() (*dates.Table, error)
}

func newInstance(factory Factory, goal Goal) *instance {
	in := &instance{spec: specOf(factory, goal), facts: factsOf(factory)}
	in.table = sync.OnceValues(func() (*dates.Table, error) {
		p, err := plant.New(in.spec)
		if err != nil {
			return nil, err
		}
		return dates.New(p), nil
	})
	return in
}

// scoreOf restates what the checker found.
func (in *instance) scoreOf(result check.Result) Score {
	if in.spec.Goal == plant.Counts {
		return Score{result.Full, result.Served, float64(result.Full), float64(result.Served)}
	}
	return Score{result.Full, result.Served, result.FullAmount, result.ServedAmount}
}

func invalidPlan(fault error) error {
	return fmt.Errorf("the solver made an invalid plan: %w", fault)
}

// runsOf puts a schedule's runs on the clock.
func runsOf(table *dates.Table, s *schedule.Schedule) [][]FactoryRun {
	lines := make([][]FactoryRun, len(table.Plant.Lines))
	for line := range lines {
		axis, free := &table.Plant.Lines[line], plant.Time(0)
		lines[line] = slices.Grow(lines[line], len(s.Runs(line)))
		for _, run := range s.Runs(line) {
			start := Time(axis.Start(run.Start()))
			timed := FactoryRun{
				Run:    Run{int(run.Order), Part(table.Outcome(&run.Job, run.End)), start, Time(axis.End(run.End))},
				Length: Time(run.Length), Changeover: Time(run.Changeover), ChangeoverStart: start,
			}
			if run.Changeover > 0 {
				timed.ChangeoverStart = Time(axis.Start(free))
			}
			lines[line], free = append(lines[line], timed), run.End
		}
	}
	return lines
}
