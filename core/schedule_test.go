package core_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"otif/core"
)

// on returns an order that only the first line makes.
func on(run, due core.Time) core.FactoryOrder {
	return core.FactoryOrder{Due: due, Routes: []core.FactoryRoute{{Run: run}}}
}

func with(o core.FactoryOrder, change func(*core.FactoryOrder)) core.FactoryOrder {
	change(&o)
	return o
}

func oneLine(horizon core.Time, orders ...core.FactoryOrder) core.Factory {
	return core.Factory{Lines: make([]core.FactoryLine, 1), Orders: orders, Horizon: horizon}
}

// spell writes a schedule as "0 2< | 1! 2>": lines apart, with ! for late, < for a first fragment and > for a remainder.
func spell(s core.Schedule) string {
	var lines []string
	for _, runs := range s.Lines {
		var words []string
		for _, run := range runs {
			words = append(words, fmt.Sprint(run.Order, [...]string{"", "<", ">", "!"}[run.Part]))
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return strings.Join(lines, " | ")
}

func solved(t *testing.T, f core.Factory, goal core.Goal) core.Solution {
	t.Helper()
	solution, err := core.Solve(t.Context(), f, core.SolveSettings{Goal: goal})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

// twoFamilies returns changeovers between a and b, either way.
func twoFamilies(change core.Time) *core.Changeovers {
	return &core.Changeovers{Families: []string{"a", "b"}, Times: [][]core.Time{{0, change}, {change, 0}}}
}

func TestPreferences(t *testing.T) {
	product := func(name string) core.FactoryOrder {
		return with(on(1, 10), func(o *core.FactoryOrder) { o.Product = name })
	}
	family := func(name string, due core.Time) core.FactoryOrder {
		return with(on(2, due), func(o *core.FactoryOrder) { o.Family, o.Uncounted = name, true })
	}
	important := func(o *core.FactoryOrder) { o.Importance = 3 }
	tail := oneLine(1, family("a", 50), family("b", 51), family("a", 52), family("b", 53))
	tail.Lines[0] = core.FactoryLine{Changeovers: twoFamilies(3), StartFamily: "a"}
	preferred := oneLine(10, core.FactoryOrder{Due: 10, Routes: []core.FactoryRoute{{Line: 0, Run: 2, Alternative: true}, {Line: 1, Run: 3}}})
	preferred.Lines = make([]core.FactoryLine, 2)
	for name, c := range map[string]struct {
		factory core.Factory
		want    string
	}{
		"the important order is on time":          {oneLine(10, on(6, 6), with(on(6, 7), important)), "1 0!"},
		"a run with slack waits for overdue work": {oneLine(10, on(4, 10), on(3, -1)), "1! 0"},
		"a run without slack does not":            {oneLine(10, on(4, 6), on(3, -1)), "0 1!"},
		"late work goes by weight and length":     {oneLine(0, on(4, 0), on(2, 0), with(on(5, 0), important)), "2! 1! 0!"},
		"like products are together":              {oneLine(10, product("jam"), product("honey"), product("jam"), product("honey")), "0 2 1 3"},
		"work past the horizon is grouped":        {tail, "0! 2! 1! 3!"},
		"the preferred line is used":              {preferred, " | 0"},
	} {
		if got := spell(must[core.Schedule](t)(solved(t, c.factory, core.Counts).Choices[0].Schedule(t.Context()))); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestNoSplitWhereAllFitsInFull(t *testing.T) {
	for _, orders := range []int{3, 60} {
		f := oneLine(1000, slices.Repeat([]core.FactoryOrder{{Due: 1000, Amount: 1, FirstAmount: 1, Routes: []core.FactoryRoute{{Run: 9, First: 2}}}}, orders)...)
		f.Lines[0].WeekEnds = []core.Time{500, 1000}
		if best := solved(t, f, core.Prizes).Choices[0]; best.Full != orders || !best.Proven {
			t.Errorf("%d orders: got %+v", orders, best.Score)
		}
	}
}

func TestLongOrders(t *testing.T) {
	f := oneLine(120, with(on(60, 100), func(o *core.FactoryOrder) { o.Amount = 1 }))
	f.Day = 8
	if got := spell(must[core.Schedule](t)(solved(t, f, core.Prizes).Choices[0].Draft())); got != "0" {
		t.Errorf("where runs cross weeks: got %q", got)
	}
	f.Lines[0].WeekEnds = []core.Time{40, 80, 120, 160}
	if run := must[core.Schedule](t)(solved(t, f, core.Prizes).Choices[0].Draft()).Lines[0][0]; run.Start != 120 {
		t.Errorf("where they do not: got %+v", run)
	}
}

func TestConflictNamesOnlyItsOrders(t *testing.T) {
	needed := func(run, due core.Time, family string) core.FactoryOrder {
		return with(on(run, due), func(o *core.FactoryOrder) { o.Need, o.Family = core.MustBeFull, family })
	}
	// The second and the last fit together only without the changeover.
	f := oneLine(100, needed(5, 100, "a"), needed(4, 9, "a"), needed(5, 90, "b"), needed(4, 9, "b"))
	f.Lines[0].Changeovers = twoFamilies(2)
	_, solveErr := core.Solve(t.Context(), f, core.SolveSettings{})
	_, settleErr := core.Settle(t.Context(), f, core.SettleSettings{})
	for _, err := range []error{solveErr, settleErr} {
		if c, ok := errors.AsType[*core.ConflictError](err); !ok || !slices.Equal(c.Orders, []int{1, 3}) || !c.Smallest {
			t.Errorf("got %#v", err)
		}
	}
}

func TestLimitsAndResume(t *testing.T) {
	f, _ := plannedPlant(t, 1)
	plain := f
	plain.Lines = make([]core.FactoryLine, 1)
	for _, f := range []core.Factory{f, plain} {
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		first, err := core.Solve(ended, f, core.SolveSettings{})
		if err != nil || first.Stop != core.Cancelled || first.Complete {
			t.Fatalf("got %+v, %v", first, err)
		}
		longer := must[core.Solution](t)(first.Resume(t.Context(), core.SolveSettings{Steps: 5000}))
		if was, now := first.Choices[0], longer.Choices[0]; now.Full <= was.Full || now.FullBound > was.FullBound {
			t.Errorf("%+v became %+v", was, now)
		}
	}
}

func TestProgressStreamsCheckedChoices(t *testing.T) {
	f, _ := plannedPlant(t, 2)
	plain := f
	plain.Lines = make([]core.FactoryLine, 2)
	for _, f := range []core.Factory{f, plain} {
		ctx, cancel := context.WithCancel(t.Context())
		var first core.Solution
		last, err := core.Solve(ctx, f, core.SolveSettings{Goal: core.Prizes, Persist: true, Progress: func(s core.Solution) {
			first = s
			cancel()
		}})
		cancel()
		if err != nil || first.Stop != core.Running || last.Choices[0].ServedAmount < first.Choices[0].ServedAmount {
			t.Fatalf("streamed %+v, and ended with %+v, %v", first, last, err)
		}
		must[core.Schedule](t)(first.Choices[0].Draft())
	}
}

func TestPromisesOnOneLineGoToTheExactFront(t *testing.T) {
	f, _ := plannedPlant(t, 1)
	f.Lines[0].Changeovers = nil
	f.Orders[0].Routes[0].Running = true
	before := must[core.Schedule](t)(solved(t, f, core.Counts).Choices[0].Draft())
	for _, run := range before.Lines[0][:40] {
		if o := &f.Orders[run.Order]; run.Part == core.Full {
			o.Promised = o.Due
		}
	}
	solution := solved(t, takenOver(f, before, false), core.Counts)
	if best := solution.Choices[0]; !solution.Complete || best.Full != before.Full || best.Proof != "the exact front" {
		t.Errorf("got %+v, want %d in full", best, before.Full)
	}
}

func TestMove(t *testing.T) {
	f := core.Factory{Horizon: 20, Lines: []core.FactoryLine{{}, {Working: []core.Window{{From: 0, To: 8}}}, {StartFamily: "a"}}}
	f.Lines[2].Changeovers = twoFamilies(core.Forbidden)
	anywhere := func(run, first core.Time) []core.FactoryRoute {
		return []core.FactoryRoute{{Line: 0, Run: run, First: first}, {Line: 1, Run: run, First: first}, {Line: 2, Run: run, First: first}}
	}
	f.Orders = []core.FactoryOrder{
		{Due: 2, Routes: []core.FactoryRoute{{Run: 2, Running: true}}},
		{Due: 4, Family: "a", Routes: anywhere(6, 2)},
		{Due: 15, Routes: []core.FactoryRoute{{Run: 1}}, Need: core.MustBeFull},
		{Due: 99, Family: "b", Routes: anywhere(11, 0)},
	}
	f.Lines[0].Previous, f.Lines[0].Unchanged = []core.Piece{{Order: 0, Part: core.Full}, {Order: 1, Part: core.First}, {Order: 2, Part: core.Full}, {Order: 1, Part: core.Remainder}, {Order: 3, Part: core.Full}}, true
	f.Lines[1].Unchanged, f.Lines[2].Unchanged = true, true
	s := must[core.Schedule](t)(core.Settle(t.Context(), f, core.SettleSettings{}))
	for _, c := range []struct {
		from int
		to   core.Place
		want any
	}{
		{2, core.Place{Line: 0, Index: 1}, "0 2 1! 3 |  | "},
		{3, core.Place{Line: 1, Index: 0}, "0 1< 2 3 | 1> | "},
		{2, core.Place{Line: 1, Index: 0}, core.MoveError{Obstacle: core.NotItsLine, Order: 2}},
		{4, core.Place{Line: 2, Index: 0}, core.MoveError{Obstacle: core.ForbiddenPair, Order: -1}},
		{2, core.Place{Line: 0, Index: 0}, core.MoveError{Obstacle: core.AlreadyRunning, Order: 0}},
		{4, core.Place{Line: 0, Index: 2}, core.MoveError{Obstacle: core.BreaksDecision, Order: 2}},
		{3, core.Place{Line: 0, Index: 1}, core.MoveError{Obstacle: core.PiecesReversed, Order: 1}},
		{4, core.Place{Line: 1, Index: 0}, core.MoveError{Obstacle: core.NoWorkingTime, Order: 3}},
	} {
		moved, err := s.Move(core.Place{Index: c.from}, c.to)
		got := any(spell(moved))
		if refusal, ok := errors.AsType[*core.MoveError](err); ok {
			got = *refusal
		}
		if got != c.want {
			t.Errorf("run %d to %v: got %+v, want %+v", c.from, c.to, got, c.want)
		}
	}
}
