package check

import (
	"slices"
	"strings"
	"testing"
)

// sample returns a factory and a valid schedule for it. The first line rests from
// 10 to 20, and needs 2 to change from a to b, while b to a is forbidden.
func sample() (*Factory, [][]Run) {
	times := map[string]int64{"ab": 2, "ba": -1}
	factory := &Factory{
		Horizon: 40,
		Lines: []Line{
			{Working: []Window{{0, 10}, {20, 60}}, StartFamily: "a", Changeover: func(from, to string) int64 { return times[from+to] }},
			{},
		},
		Orders: []Order{
			{Due: 10, Family: "a", Amount: 5, Routes: []Route{{Line: 0, Run: 4, Setup: 1, Running: true}, {Line: 1, Run: 4}}},
			{Due: 25, Family: "b", Amount: 8, FirstAmount: 3, Routes: []Route{{Line: 0, Run: 12, First: 6, Setup: 1}, {Line: 1, Run: 9, First: 4}}},
			{Release: 25, Due: 26, Family: "b", Amount: 1, Routes: []Route{{Line: 0, Run: 3}}},
		},
	}
	return factory, [][]Run{
		{
			{Piece: Piece{0, Full}, End: 4, Length: 4},
			{Piece: Piece{1, First}, Start: 6, End: 23, Length: 7, Changeover: 2, ChangeoverStart: 4},
			{Piece: Piece{2, Late}, Start: 25, End: 28, Length: 3},
		},
		{{Piece: Piece{1, Remainder}, Start: 23, End: 28, Length: 5}},
	}
}

func TestScoresAndMisses(t *testing.T) {
	factory, lines := sample()
	factory.Orders[0].Promised, factory.Orders[1].LastDate, factory.Orders[2].PromisedFirst = 4, 27, true
	got, err := New(factory).Schedule(lines, nil)
	if err != nil || got.Full != 1 || got.Served != 2 || got.FullAmount != 5 || got.ServedAmount != 8 || !slices.Equal(got.Missed, []int{1, 2}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRejectsEachKindOfBadPlan(t *testing.T) {
	type spoil = func(f *Factory, l [][]Run)
	for want, spoil := range map[string]spoil{
		"there is no order":            func(_ *Factory, l [][]Run) { l[0][2].Order = 3 },
		"may not run on this line":     func(f *Factory, _ [][]Run) { f.Orders[2].Routes[0].Line = 1 },
		"may not run as that part":     func(f *Factory, _ [][]Run) { f.Orders[1].Routes[1].First = 0 },
		"is said to take":              func(f *Factory, _ [][]Run) { f.Orders[1].Routes[0].Setup = 2 },
		"is said to need a changeover": func(f *Factory, _ [][]Run) { f.Orders[1].Family = "a" },
		"is said to end":               func(_ *Factory, l [][]Run) { l[0][1].End = 13 },
		"may not follow":               func(f *Factory, _ [][]Run) { f.Orders[2].Family = "a" },
		"changeover before the line":   func(_ *Factory, l [][]Run) { l[0][1].ChangeoverStart = 3 },
		"starts before the line":       func(_ *Factory, l [][]Run) { l[0][1].Start = 5 },
		"before its release":           func(f *Factory, _ [][]Run) { f.Orders[2].Release = 26 },
		"line stands still":            func(_ *Factory, l [][]Run) { l[0][1].Start = 12 },
		"outlasts":                     func(f *Factory, _ [][]Run) { f.Lines[0].Working[1].To = 27 },
		"ends too late":                func(f *Factory, _ [][]Run) { f.Horizon = 22 },
		"is on time":                   func(f *Factory, _ [][]Run) { f.Orders[2].Due = 28 },
		"crosses the end of a week":    func(f *Factory, _ [][]Run) { f.Lines[0].WeekEnds = []int64{2, 15} },
		"does not come first":          func(f *Factory, _ [][]Run) { f.Orders[2].Routes[0].Running = true },
		"running on another line":      func(f *Factory, _ [][]Run) { f.Orders[1].Routes[1].Running = true },
		"does not start at 0":          func(_ *Factory, l [][]Run) { l[0][0].Start = 1 },
		"does not start at 24":         func(f *Factory, _ [][]Run) { f.Orders[2].Fixes = []Fix{{Full, 24, -1}} },
		"fixed on another line":        func(f *Factory, _ [][]Run) { f.Orders[1].Fixes = []Fix{{First, 6, 1}} },
		"lacks its fixed piece":        func(f *Factory, _ [][]Run) { f.Orders[1].Fixes = []Fix{{Full, 6, 0}} },
		"must be full":                 func(f *Factory, _ [][]Run) { f.Orders[1].MustBeFull = true },
		"must be served":               func(f *Factory, _ [][]Run) { f.Orders[2].MustServe = true },
		"must be done by":              func(f *Factory, _ [][]Run) { f.Orders[1].DoneBy = 27 },
		"must have its remainder by":   func(f *Factory, _ [][]Run) { f.Orders[1].Grace.To = 27 },
		"it does not count":            func(f *Factory, _ [][]Run) { f.Orders[1].Uncounted = true },
		"does not follow a first":      func(_ *Factory, l [][]Run) { l[1][0].Start, l[1][0].End = 22, 27 },
		"not made exactly once":        func(_ *Factory, l [][]Run) { l[1] = nil },
		"runs twice": func(_ *Factory, l [][]Run) {
			l[0] = append(l[0], Run{Piece: Piece{2, Late}, Start: 28, End: 31, Length: 3})
		},
	} {
		factory, lines := sample()
		spoil(factory, lines)
		if _, err := New(factory).Schedule(lines, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnplacedWorkIsAccountedFor(t *testing.T) {
	factory, lines := sample()
	checker := New(factory)
	if _, err := checker.Schedule(lines, []Piece{{2, Late}}); err == nil {
		t.Error("an order is both placed and unplaced")
	}
	if _, err := checker.Schedule([][]Run{lines[0][:2], lines[1]}, []Piece{{2, Late}}); err != nil {
		t.Error(err)
	}
}

func TestOnlyARunThatFitsNoWeekCrossesOnePastTheHorizon(t *testing.T) {
	factory := &Factory{Horizon: 10, Lines: []Line{{WeekEnds: []int64{10, 20, 30}}}, Orders: []Order{{}}}
	for _, c := range []struct {
		start, length int64
		allowed       bool
	}{{12, 11, true}, {12, 10, false}, {9, 11, false}} {
		factory.Orders[0].Routes = []Route{{Run: c.length}}
		_, err := New(factory).Plan([][]Run{{{Piece: Piece{0, Late}, Start: c.start, End: c.start + c.length, Length: c.length}}})
		if (err == nil) != c.allowed {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestSequencerTimesItsPieces(t *testing.T) {
	factory, _ := sample()
	if _, err := NewSequencer(factory); err == nil {
		t.Error("it takes a factory with changeovers")
	}
	factory.Lines = []Line{{Working: factory.Lines[0].Working}}
	factory.Orders[0].Routes, factory.Orders[0].MustServe = []Route{{Run: 4}}, true
	factory.Orders[1].Routes = factory.Orders[1].Routes[:1]
	s, _ := NewSequencer(factory)
	if full, served, err := s.Check([]Piece{{0, Full}, {1, First}}); err != nil || full != 1 || served != 2 {
		t.Errorf("got %d and %d, %v", full, served, err)
	}
	// In turn: late because of the pause, a needed order missing, twice, no such part, late because of its release.
	for _, bad := range [][]Piece{{{0, Full}, {1, Full}}, {{1, First}}, {{0, Full}, {0, Full}}, {{0, First}}, {{0, Full}, {2, Full}}} {
		if _, _, err := s.Check(bad); err == nil {
			t.Errorf("%v passed", bad)
		}
	}
}
