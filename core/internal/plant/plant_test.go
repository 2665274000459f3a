package plant

import (
	"math"
	"strings"
	"testing"
)

func TestAxisMapsAroundPauses(t *testing.T) {
	a := NewAxis([]Window{{-5, 4}, {10, 10}, {10, 13}})
	for moment, want := range map[Time]Time{-9: 0, 3: 3, 4: 4, 7: 4, 11: 5, Never: 7} {
		if got := a.Work(moment); got != want {
			t.Errorf("Work(%d) = %d, want %d", moment, got, want)
		}
	}
	for work, want := range map[Time][2]Time{3: {3, 3}, 4: {10, 4}, 7: {Never, 13}, 8: {Never, Never}} {
		if got := [2]Time{a.Start(work), a.End(work)}; got != want {
			t.Errorf("at %d a run starts and ends at %v, want %v", work, got, want)
		}
	}
}

func TestWeekEnds(t *testing.T) {
	line := newLine(LineSpec{WeekEnds: []Time{4, 14, 24, 34}}, 24, newChangeovers(nil))
	for _, c := range []struct {
		job                 Job
		earliest, latestFor Time
	}{
		{Job{Length: 4}, 0, 10},
		{Job{Length: 5}, 4, 9},
		{Job{Length: 5, Running: true}, 0, 11},
		{Job{Length: 11}, 24, -7}, // no week holds it, so it waits for the horizon
	} {
		c.job.Deadline = Never
		if earliest, latest := line.Earliest(&c.job, 0), line.Latest(&c.job, 16); earliest != c.earliest || latest != c.latestFor {
			t.Errorf("%+v starts from %d to %d, want %d to %d", c.job, earliest, latest, c.earliest, c.latestFor)
		}
	}
}

func twoOrders() Spec {
	route := func() []RouteSpec { return []RouteSpec{{Run: 10, First: 4, Setup: 1}} }
	return Spec{Horizon: 50, Goal: Prizes, Lines: []LineSpec{{}}, Orders: []OrderSpec{
		{Release: 5, Due: 30, Amount: 1.5, FirstAmount: 0.5, Routes: route()},
		{Due: 30, Amount: 2.25, Routes: route()},
	}}
}

func TestGainsAreSmallestWholeNumbers(t *testing.T) {
	p, err := New(twoOrders())
	if err != nil {
		t.Fatal(err)
	}
	if got, want := p.Orders[0].Gains, [4]Score{Full: {1, 6}, First: {0, 2}}; got != want || p.Unit != 0.25 {
		t.Errorf("got %v in units of %v, want %v in quarters", got, p.Unit, want)
	}
}

func TestFixSetsAsideReleaseAndRulesOutOtherParts(t *testing.T) {
	spec := twoOrders()
	spec.Orders[0].Fixes = []Fix{{Part: First, Start: 2, Line: AnyLine}}
	p, err := New(spec)
	if err != nil {
		t.Fatal(err)
	}
	o := &p.Orders[0]
	if first := o.Job(First, 0); first.Release != 2 || first.Deadline != 7 || o.Job(Full, 0) != nil || o.Job(Late, 0) != nil || !o.Required {
		t.Errorf("got %+v", o)
	}
}

func TestErrorsNameTheRecord(t *testing.T) {
	for want, spoil := range map[string]func(*Spec){
		"order 1: there is no line 3": func(s *Spec) { s.Orders[1].Routes[0].Line = 3 },
		"order 0: first fragment 10":  func(s *Spec) { s.Orders[0].Routes[0].First = 10 },
		"order 1: amount":             func(s *Spec) { s.Orders[1].Amount = math.NaN() },
		"line 0: working stretch 1":   func(s *Spec) { s.Lines[0].Working = []Window{{0, 5}, {4, 9}} },
		"line 0: 1 runs are frozen":   func(s *Spec) { s.Lines[0].Frozen = 1 },
		"orders 0 and 1 are both":     func(s *Spec) { s.Orders[0].Routes[0].Running, s.Orders[1].Routes[0].Running = true, true },
		"order 0: the changeovers of": func(s *Spec) { s.Lines[0].Changeovers = &ChangeoverSpec{[]string{"A"}, [][]Time{{0}}} },
	} {
		spec := twoOrders()
		spoil(&spec)
		if _, err := New(spec); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
