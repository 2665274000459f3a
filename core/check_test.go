package core_test

import (
	"strings"
	"testing"

	"otif/core"
)

func TestCheckNamesEachBrokenRule(t *testing.T) {
	problem := core.Problem{Capacity: 20, Orders: []core.Order{
		{Release: 2, Due: 12, Duration: 4, First: 2, Need: core.MustBeFull},
		{Release: -5, Due: 99, Duration: 5, First: 3},
		{Due: 99, Duration: 1, Uncounted: true},
	}}
	run := func(order int, part core.Part, start, end core.Time) core.Run {
		return core.Run{Order: order, Part: part, Start: start, End: end}
	}
	must := run(0, core.Full, 2, 6)
	if full, served, err := core.Check(problem, []core.Run{must, run(1, core.First, 6, 9), run(2, core.Full, 19, 20)}); full != 1 || served != 2 || err != nil {
		t.Errorf("a valid plan: got %d, %d, %v", full, served, err)
	}
	problem.Orders[2].Duration, problem.Orders[2].First = 2, 1
	if full, served, err := core.Check(problem, []core.Run{must, run(2, core.First, 6, 7)}); full != 1 || served != 1 || err != nil {
		t.Errorf("an uncounted order split: got %d, %d, %v", full, served, err)
	}
	problem.Orders[2].First = 0
	for _, c := range []struct {
		want string
		runs []core.Run
	}{
		{"must run", nil},
		{"no order 3", []core.Run{run(3, core.Full, 0, 1)}},
		{"twice", []core.Run{must, run(0, core.Full, 6, 10)}},
		{"that part", []core.Run{run(0, core.First, 2, 4)}},
		{"that part", []core.Run{must, run(2, core.First, 6, 6)}},
		{"that part", []core.Run{must, run(1, core.Remainder, 6, 9)}},
		{"line is free", []core.Run{must, run(1, core.First, 5, 8)}},
		{"line is free", []core.Run{run(1, core.First, -1, 2), must}},
		{"its release", []core.Run{run(0, core.Full, 1, 5)}},
		{"too late", []core.Run{run(0, core.Full, 9, 13)}},
		{"too late", []core.Run{must, run(1, core.Full, 16, 21)}},
		{"wrong length", []core.Run{must, run(1, core.Full, 6, 9)}},
	} {
		if _, _, err := core.Check(problem, c.runs); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v, want %q", c.runs, err, c.want)
		}
	}
}
