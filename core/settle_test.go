package core_test

import (
	"reflect"
	"slices"
	"testing"

	"otif/core"
)

// inForce gives a one-line factory the plan of its first orders, in their sequence.
func inForce(f core.Factory, planned, frozen int) core.Factory {
	for order := range planned {
		f.Lines[0].Previous = append(f.Lines[0].Previous, core.Piece{Order: order})
	}
	f.Lines[0].Frozen = frozen
	return f
}

func TestSettleMovesOnlyWhatPays(t *testing.T) {
	promised := func(o *core.FactoryOrder) { o.Promised = o.Due }
	waiting := func(o *core.FactoryOrder) { o.Release = 6 }
	needed := func(o *core.FactoryOrder) { o.Need = core.MustBeFull }
	for name, c := range map[string]struct {
		factory core.Factory
		hold    bool
		want    string
		moved   int
	}{
		"a new order is no move":              {inForce(oneLine(20, on(2, 9), on(2, 9), on(2, 2)), 2, 0), false, "2 0 1", 0},
		"it stays behind the frozen runs":     {inForce(oneLine(20, on(2, 9), on(2, 9), on(2, 2)), 2, 1), false, "0 2! 1", 0},
		"unless a decision needs it":          {inForce(oneLine(20, on(2, 9), on(2, 9), with(on(2, 2), needed)), 2, 1), false, "2 0 1", 0},
		"an order on time buys a move":        {inForce(oneLine(20, on(2, 9), on(2, 2)), 2, 0), false, "1 0", 1},
		"but not on hold":                     {inForce(oneLine(20, on(2, 9), on(2, 2)), 2, 0), true, "0 1!", 0},
		"where a promise still does":          {inForce(oneLine(20, on(2, 9), with(on(2, 2), promised)), 2, 0), true, "1 0", 1},
		"fewer days late buy none":            {inForce(oneLine(20, on(9, 0), on(1, 0)), 2, 0), false, "0! 1!", 0},
		"a promise outweighs two orders":      {inForce(oneLine(20, with(on(4, 4), promised), on(2, 4), on(2, 4)), 1, 0), false, "0 1! 2!", 0},
		"late material holds up no other run": {inForce(oneLine(20, with(on(2, 9), waiting), on(2, 4), on(2, 6)), 3, 2), false, "1 2 0", 1},
	} {
		s := must[core.Schedule](t)(core.Settle(t.Context(), c.factory, core.SettleSettings{Hold: c.hold}))
		if got := spell(s); got != c.want || len(s.Moved) != c.moved {
			t.Errorf("%s: got %q with %v moved, want %q", name, got, s.Moved, c.want)
		}
	}
}

// The new order is overdue. It can follow its own family after three days, or have the idle line after a wash.
func TestSettleWeighsAWashAgainstDaysLate(t *testing.T) {
	for wash, want := range map[core.Time]string{10: "0 | 1!", 90: "0 1! | "} {
		f := inForce(oneLine(1000, on(300, 300), on(50, 0)), 1, 1)
		f.Day, f.Lines[0].Changeovers = 100, twoFamilies(wash)
		f.Lines = append(f.Lines, core.FactoryLine{Changeovers: twoFamilies(wash), StartFamily: "b"})
		f.Orders[0].Family, f.Orders[1].Family = "a", "a"
		f.Orders[1].Routes = append(f.Orders[1].Routes, core.FactoryRoute{Line: 1, Run: 50})
		if got := spell(must[core.Schedule](t)(core.Settle(t.Context(), f, core.SettleSettings{}))); got != want {
			t.Errorf("with a wash of %d: got %q, want %q", wash, got, want)
		}
	}
}

func TestBreakdownMovesLittle(t *testing.T) {
	f, choice := plannedPlant(t, 4)
	before := must[core.Schedule](t)(choice.Schedule(t.Context()))
	f.Orders = slices.Clone(f.Orders)
	for line, runs := range before.Lines {
		for _, run := range runs {
			o := &f.Orders[run.Order]
			if o.Due <= 2*week {
				o.Promised = max(o.Due, run.End)
			}
			// Only the second line shares orders with the first.
			o.Routes = slices.DeleteFunc(slices.Clone(o.Routes), func(r core.FactoryRoute) bool { return r.Line/2 != line/2 })
		}
	}
	after := must[core.Schedule](t)(core.Settle(t.Context(), brokenDown(f, before), core.SettleSettings{}))
	if !reflect.DeepEqual(before.Sequences()[2:], after.Sequences()[2:]) {
		t.Error("lines that share no order with the breakdown have changed")
	}
	if 3*len(after.Moved) >= len(before.Lines[0]) || len(after.Missed) > 3 || after.Full < before.Full-3 {
		t.Errorf("%d runs moved, %d promises broke, and %d in full became %d", len(after.Moved), len(after.Missed), before.Full, after.Full)
	}
}

func TestScheduleKeepsThePreviousSequenceWhereItsScoreAllows(t *testing.T) {
	f := inForce(oneLine(20, on(3, 20), on(2, 15), on(1, 10), on(2, 2)), 3, 0)
	s := must[core.Schedule](t)(solved(t, f, core.Counts).Choices[0].Schedule(t.Context()))
	if got := spell(s); got != "3 0 1 2" {
		t.Errorf("got %q", got)
	}
}
