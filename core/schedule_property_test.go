package core_test

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"otif/core"
	"otif/core/internal/plant"
	"otif/core/internal/plant/planttest"
)

var schedules = flag.Int("schedules", 150, "random factories for each property of schedules")

// mixedFactory returns a small factory with every kind of rule. Some have one line, and some no changeovers.
func mixedFactory(rng *rand.Rand, orders int) core.Factory {
	spec := planttest.Random(rng, orders, plant.Prizes, rng.IntN(4) > 0)
	f := core.Factory{Horizon: core.Time(spec.Horizon), Day: core.Time(spec.Day)}
	plain := rng.IntN(3) == 0
	for _, l := range spec.Lines {
		line := core.FactoryLine{StartFamily: l.StartFamily}
		for _, w := range l.Working {
			line.Working = append(line.Working, core.Window{From: core.Time(w.From), To: core.Time(w.To)})
		}
		line.WeekEnds = times(l.WeekEnds)
		if l.Changeovers != nil && !plain {
			line.Changeovers = &core.Changeovers{Families: l.Changeovers.Families}
			for _, row := range l.Changeovers.Times {
				line.Changeovers.Times = append(line.Changeovers.Times, times(row))
			}
		}
		f.Lines = append(f.Lines, line)
	}
	for _, o := range spec.Orders {
		order := core.FactoryOrder{
			Release: core.Time(o.Release), Due: core.Time(o.Due), Family: o.Family, Amount: o.Amount, FirstAmount: o.FirstAmount,
			Importance: float64(rng.IntN(3)), Uncounted: o.Uncounted, Need: core.Need(o.Need), DoneBy: core.Time(o.DoneBy),
			Grace: core.Window{To: core.Time(o.Grace.To)}, Promised: core.Time(o.Promised), LastDate: core.Time(o.LastDate), PromisedFirst: o.PromisedFirst,
		}
		for _, r := range o.Routes {
			order.Routes = append(order.Routes, core.FactoryRoute{Line: r.Line, Run: core.Time(r.Run), First: core.Time(r.First), Setup: core.Time(r.Setup), Running: r.Running})
		}
		for _, fix := range o.Fixes {
			order.Fixes = append(order.Fixes, core.Fix{Part: core.Part(fix.Part), Start: core.Time(fix.Start), Line: fix.Line})
		}
		f.Orders = append(f.Orders, order)
	}
	return f
}

func times(values []int64) (converted []core.Time) {
	for _, v := range values {
		converted = append(converted, core.Time(v))
	}
	return converted
}

// forSchedules calls test with random factories whose decisions can hold, each with its solution.
func forSchedules(t *testing.T, test func(rng *rand.Rand, f core.Factory, settings core.SolveSettings, solution core.Solution)) {
	solved := 0
	for seed := range uint64(*schedules) {
		rng := rand.New(rand.NewPCG(seed, 7))
		f, settings := mixedFactory(rng, 2+rng.IntN(9)), core.SolveSettings{Goal: core.Goal(seed % 3), Steps: 300}
		solution, err := core.Solve(t.Context(), f, settings)
		if _, conflict := errors.AsType[*core.ConflictError](err); conflict || errors.Is(err, core.ErrNoPlanYet) {
			continue
		}
		solved++
		if err != nil {
			t.Error(err)
		} else {
			test(rng, f, settings, solution)
		}
		if t.Failed() {
			t.Fatalf("seed %d: %+v", seed, f)
		}
	}
	if solved < *schedules/2 {
		t.Errorf("only %d factories had a plan", solved)
	}
}

func must[T any](t testing.TB) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Error(err)
		}
		return value
	}
}

// takenOver returns the factory with a schedule as the plan in force.
func takenOver(f core.Factory, s core.Schedule, unchanged bool) core.Factory {
	f.Lines = slices.Clone(f.Lines)
	for line, pieces := range s.Sequences() {
		f.Lines[line].Previous, f.Lines[line].Frozen, f.Lines[line].Unchanged = pieces, min(len(pieces), 1), unchanged
	}
	return f
}

func TestSchedulesKeepTheirChoicesScore(t *testing.T) {
	checked := must[core.Schedule](t)
	forSchedules(t, func(_ *rand.Rand, _ core.Factory, settings core.SolveSettings, solution core.Solution) {
		for i, c := range solution.Choices {
			if fuller := solution.Choices[max(i-1, 0)]; i > 0 && (c.FullAmount >= fuller.FullAmount || c.ServedAmount <= fuller.ServedAmount) {
				t.Errorf("%+v follows %+v", c.Score, fuller.Score)
			}
			if draft := checked(c.Draft()); draft.Full != c.Full || draft.Served != c.Served {
				t.Errorf("%+v has a draft with %+v", c.Score, draft.Score)
			}
			s := checked(c.Schedule(t.Context()))
			if s.ServedAmount < c.ServedAmount || settings.Goal != core.Prizes && s.FullAmount < c.FullAmount {
				t.Errorf("%+v became %+v", c.Score, s.Score)
			}
			if c.Proven && s.ServedAmount > c.ServedAmount {
				t.Errorf("%+v is proven, and its schedule has %+v", c.Score, s.Score)
			}
		}
	})
}

func TestStepsMakeSolveRepeatable(t *testing.T) {
	checked := must[core.Schedule](t)
	forSchedules(t, func(_ *rand.Rand, f core.Factory, settings core.SolveSettings, solution core.Solution) {
		settings.Workers = 5
		again := must[core.Solution](t)(core.Solve(t.Context(), f, settings))
		if !slices.EqualFunc(solution.Choices, again.Choices, func(a, b core.Choice) bool {
			return a.Score == b.Score && reflect.DeepEqual(checked(a.Schedule(t.Context())).Lines, checked(b.Schedule(t.Context())).Lines)
		}) {
			t.Errorf("got %+v, and with more workers %+v", solution.Choices, again.Choices)
		}
	})
}

func TestMirroredInputHasTheSameFront(t *testing.T) {
	forSchedules(t, func(_ *rand.Rand, f core.Factory, settings core.SolveSettings, solution core.Solution) {
		f.Orders = slices.Clone(f.Orders)
		slices.Reverse(f.Orders)
		mirrored, err := core.Solve(t.Context(), f, settings)
		if err == nil && solution.Complete && mirrored.Complete && settings.Goal == core.Counts &&
			!slices.EqualFunc(solution.Choices, mirrored.Choices, func(a, b core.Choice) bool { return a.Score == b.Score }) {
			t.Errorf("got %+v, and mirrored %+v", solution.Choices, mirrored.Choices)
		}
	})
}

func TestSettleIsTheIdentityWhenNothingChanged(t *testing.T) {
	checked := must[core.Schedule](t)
	forSchedules(t, func(_ *rand.Rand, f core.Factory, settings core.SolveSettings, solution core.Solution) {
		before := checked(solution.Choices[0].Draft())
		after := checked(core.Settle(t.Context(), takenOver(f, before, true), core.SettleSettings{Goal: settings.Goal}))
		if len(before.Unplaced) == 0 && (!reflect.DeepEqual(before.Lines, after.Lines) || len(after.Moved) > 0) {
			t.Errorf("%+v became %+v", before.Lines, after.Lines)
		}
	})
}

func TestReplansAreChecked(t *testing.T) {
	forSchedules(t, func(rng *rand.Rand, f core.Factory, settings core.SolveSettings, solution core.Solution) {
		f = takenOver(f, must[core.Schedule](t)(solution.Choices[0].Draft()), false)
		f.Orders = slices.Clone(f.Orders)
		for range 2 {
			f.Orders[rng.IntN(len(f.Orders))].Release += core.Time(rng.IntN(15))
		}
		again, err := core.Solve(t.Context(), f, settings)
		if err == nil {
			must[core.Schedule](t)(again.Choices[0].Schedule(t.Context()))
		}
		_, settleErr := core.Settle(t.Context(), f, core.SettleSettings{Goal: settings.Goal, Hold: rng.IntN(2) == 0})
		for _, err := range []error{err, settleErr} {
			if _, conflict := errors.AsType[*core.ConflictError](err); err != nil && !conflict && !errors.Is(err, core.ErrNoPlanYet) {
				t.Error(err)
			}
		}
		if err == nil && settleErr != nil {
			t.Errorf("Solve has a plan, and Settle says: %v", settleErr)
		}
	})
}

func TestEveryMoveIsCheckedOrRefused(t *testing.T) {
	forSchedules(t, func(rng *rand.Rand, f core.Factory, _ core.SolveSettings, solution core.Solution) {
		s := must[core.Schedule](t)(solution.Choices[0].Draft())
		for range 30 {
			from, to := core.Place{Line: rng.IntN(len(f.Lines))}, core.Place{Line: rng.IntN(len(f.Lines))}
			if len(s.Lines[from.Line]) == 0 {
				continue
			}
			from.Index, to.Index = rng.IntN(len(s.Lines[from.Line])), rng.IntN(max(len(s.Lines[to.Line]), 1))
			moved, err := s.Move(from, to)
			if _, refused := errors.AsType[*core.MoveError](err); err == nil {
				s = moved
			} else if !refused || from == to {
				t.Errorf("%v to %v: %v", from, to, err)
			}
		}
	})
}

func TestDraftKeepsTheScoreOfAChoiceThatWasCutShort(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	forSchedules(t, func(_ *rand.Rand, f core.Factory, settings core.SolveSettings, _ core.Solution) {
		solution, _ := core.Solve(ended, f, settings)
		for _, c := range solution.Choices {
			if draft := must[core.Schedule](t)(c.Draft()); draft.Full != c.Full || draft.Served != c.Served {
				t.Errorf("%+v has a draft with %+v", c.Score, draft.Score)
			}
		}
	})
}
