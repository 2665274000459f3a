package core_test

import (
	"context"
	"errors"
	"io/fs"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"otif/core"
	"otif/internal/families"
)

// unhurried keeps a slow machine from turning a test of results into a test of speed.
var unhurried = core.Settings{TimeLimit: 5 * time.Minute}

func completeFront(t *testing.T, name string, problem core.Problem, workers int) core.Result {
	t.Helper()
	settings := core.FrontSettings{Settings: unhurried}
	settings.Workers = workers
	result, err := core.Front(t.Context(), problem, settings)
	if err != nil || !result.Complete || result.Stop != core.Finished || result.Settled != 1 {
		t.Fatalf("%s: complete %t, stop %d, %v", name, result.Complete, result.Stop, err)
	}
	requireValidPlans(t, name, problem, result)
	return result
}

// The gap before the last order must be filled by the order of length 3 alone,
// which no prefix of a ranking by length, or of the file's, does.
func TestThePapersProgramMissesAPlanAndSaysSo(t *testing.T) {
	problem := core.Problem{Capacity: 10, Orders: []core.Order{
		{Due: 10, Duration: 2}, {Due: 10, Duration: 3}, {Due: 10, Duration: 4}, {Release: 3, Due: 4, Duration: 1},
	}}
	if got := countsOf(completeFront(t, "exact", problem, 0)); !slices.Equal(got, []counts{{4, 4}}) {
		t.Errorf("exact: got %v", got)
	}
	paper, err := core.Front(t.Context(), problem, core.FrontSettings{Engine: core.Paper})
	if err != nil || !slices.Equal(countsOf(paper), []counts{{3, 3}}) || paper.Points[0].Proven || paper.Complete || paper.Stop != core.Finished {
		t.Errorf("paper: got %+v, %v", paper, err)
	}
}

func TestCorpus(t *testing.T) {
	corpus, err := families.ReadCorpus("../../shared/corpus")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("../shared/corpus is absent")
	} else if err != nil {
		t.Fatal(err)
	}
	for _, c := range corpus {
		front := countsOf(completeFront(t, c.Name, c.Problem, 0))
		for _, known := range c.Achieved {
			if !slices.ContainsFunc(front, func(p counts) bool { return p.Full >= known[0] && p.Served >= known[1] }) {
				t.Errorf("%s: %v is known, but not reached", c.Name, known)
			}
		}
		for _, p := range front {
			if !slices.ContainsFunc(c.Bound, func(bound [2]int) bool { return p.Full <= bound[0] && p.Served <= bound[1] }) {
				t.Errorf("%s: %v passes the known bound", c.Name, p)
			}
		}
	}
}

func changed(problem core.Problem, change func(*core.Order)) core.Problem {
	problem.Orders = slices.Clone(problem.Orders)
	for i := range problem.Orders {
		change(&problem.Orders[i])
	}
	return problem
}

func TestChangesThatLeaveTheFrontAsItWas(t *testing.T) {
	for _, shape := range []families.Shape{
		{Family: families.Week, Orders: 1000, Inner: 20}, {Family: families.Days, Orders: 500, Inner: 15},
		{Family: families.Rush, Orders: 200, Inner: 16}, {Family: families.Tight, Orders: 100, Inner: 12}, {Family: families.Mixed, Orders: 60},
	} {
		for seed := range 2 {
			problem := shape.Make(seed)
			original := completeFront(t, shape.String(), problem, 1)

			shuffled := changed(problem, func(*core.Order) {})
			rand.New(rand.NewPCG(1, 1)).Shuffle(shape.Orders, reflect.Swapper(shuffled.Orders))
			factor := core.MaxTime / problem.Capacity
			scaled := changed(problem, func(o *core.Order) {
				o.Release, o.Due, o.Duration, o.First = o.Release*factor, o.Due*factor, o.Duration*factor, o.First*factor
			})
			scaled.Capacity *= factor
			// Runs a little short of the old unit leave no common one, and all of them together save less than it.
			uneven := changed(scaled, func(o *core.Order) { o.Duration-- })
			mirrored := changed(problem, func(o *core.Order) { o.Release, o.Due = problem.Capacity-o.Due, problem.Capacity-o.Release })
			for name, variant := range map[string]core.Problem{"shuffled": shuffled, "scaled": scaled, "uneven": uneven, "mirrored": mirrored} {
				result := completeFront(t, name, variant, 0)
				if !slices.Equal(countsOf(result), countsOf(original)) {
					t.Errorf("%v, seed %d, %s: got %v, want %v", shape, seed, name, countsOf(result), countsOf(original))
				}
				if name == "scaled" && result.Stats != original.Stats {
					t.Errorf("%v, seed %d: a change of unit changed the work from %v to %v", shape, seed, original.Stats, result.Stats)
				}
			}
			for _, workers := range []int{2, 7} {
				if !reflect.DeepEqual(plansOf(completeFront(t, "workers", problem, workers)), plansOf(original)) {
					t.Errorf("%v, seed %d: other plans on %d workers", shape, seed, workers)
				}
			}
		}
	}
}

func TestOrdersWithTheirOwnWindowsThatJustFit(t *testing.T) {
	for seed := range 20 {
		extra := seed % 2
		if got := completeFront(t, "packed", families.Packed(50, extra, seed), 0).Points[0].Full; got < 50-extra {
			t.Errorf("seed %d: %d full, though %d fit", seed, got, 50-extra)
		}
	}
}

func TestTiesGoToTheOrderDueSooner(t *testing.T) {
	for name, c := range map[string]struct {
		orders []core.Order
		want   []core.Run
	}{
		"both due after the slot": {[]core.Order{{Due: 90, Duration: 6}, {Due: 20, Duration: 6}}, []core.Run{{Order: 1, Part: core.Full, Start: 0, End: 6}}},
		"though it is longer":     {[]core.Order{{Due: 90, Duration: 6}, {Due: 9, Duration: 8}}, []core.Run{{Order: 1, Part: core.Full, Start: 0, End: 8}}},
		"full rather than split": {
			[]core.Order{{Due: 90, Duration: 6, First: 3}, {Due: 20, Duration: 7, First: 3}},
			[]core.Run{{Order: 1, Part: core.Full, Start: 0, End: 7}, {Order: 0, Part: core.First, Start: 7, End: 10}},
		},
	} {
		result := completeFront(t, name, core.Problem{Capacity: 10, Orders: c.orders}, 0)
		if got := result.Points[0].Runs(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestLimitsGiveValidPlansWithTrueBounds(t *testing.T) {
	problem := families.Shape{Family: families.Rush, Orders: 300, Inner: 20}.Make(2)
	truth := countsOf(completeFront(t, "truth", problem, 0))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, engine := range []core.Engine{core.Exact, core.Paper} {
		for want, c := range map[core.Stop]struct {
			ctx      context.Context
			settings core.Settings
		}{
			core.Cancelled:   {cancelled, unhurried},
			core.OutOfTime:   {t.Context(), core.Settings{TimeLimit: time.Nanosecond}},
			core.OutOfMemory: {t.Context(), core.Settings{TimeLimit: -1, MemoryLimit: 12_000}},
		} {
			result, err := core.Front(c.ctx, problem, core.FrontSettings{Settings: c.settings, Engine: engine})
			if err != nil || result.Complete || result.Stop != want || len(result.Points) == 0 {
				t.Fatalf("engine %d: got stop %d, complete %t, %v; want stop %d", engine, result.Stop, result.Complete, err, want)
			}
			requireValidPlans(t, "limited", problem, result)
			requireTrueClaims(t, "limited", result, truth)
		}
	}
}

func TestProgressStreamsCheckedFronts(t *testing.T) {
	problem := families.Shape{Family: families.Rush, Orders: 10_000, Inner: 40}.Make(1)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reports []core.Result
	result, err := core.Front(ctx, problem, core.FrontSettings{Settings: unhurried, Progress: func(r core.Result) {
		reports = append(reports, r)
		if len(reports) > 1 && len(r.Points) > 1 {
			cancel()
		}
	}})
	if err != nil || result.Stop != core.Cancelled {
		t.Fatalf("stop %d, %v", result.Stop, err)
	}
	best := 0
	for _, report := range append(reports, result) {
		requireValidPlans(t, "progress", problem, report)
		if report.Points[0].Full < best || report.Complete {
			t.Errorf("the most full went from %d to %d; complete %t", best, report.Points[0].Full, report.Complete)
		}
		best = report.Points[0].Full
	}
	if reports[0].Stop != core.Running {
		t.Errorf("a report has stop %d", reports[0].Stop)
	}
}

func TestFrontRefusesABadProblem(t *testing.T) {
	for _, order := range []core.Order{{Due: 5}, {Due: 5, Duration: 2, First: 2}, {Duration: core.MaxTime + 1}, {Duration: 1, Need: 9}} {
		if _, err := core.Front(t.Context(), core.Problem{Capacity: 5, Orders: []core.Order{order}}, core.FrontSettings{}); err == nil {
			t.Errorf("%+v was accepted", order)
		}
	}
}

func TestAProblemWithNothingToRunHasTheEmptyPlan(t *testing.T) {
	for _, problem := range []core.Problem{{}, {Capacity: 5, Orders: []core.Order{{Release: -1 << 63, Due: 1<<63 - 1, Duration: 6}}}} {
		if got := countsOf(completeFront(t, "empty", problem, 0)); !slices.Equal(got, []counts{{0, 0}}) {
			t.Errorf("%+v: got %v", problem, got)
		}
	}
}
