package core_test

import (
	"errors"
	"flag"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"otif/core"
)

var cases = flag.Int("cases", 6000, "small random problems that each front property is tried on")

type counts struct{ Full, Served int }

func countsOf(result core.Result) (front []counts) {
	for _, p := range result.Points {
		front = append(front, counts{p.Full, p.Served})
	}
	return front
}

// smallProblem is rich in tight windows, ties and idle time. Every third has decisions.
func smallProblem(seed int) core.Problem {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	upTo := func(n core.Time) core.Time { return core.Time(random.Int64N(int64(n))) }
	// Stretched cases have no common unit, and more time than the bound has cells.
	stretch := []core.Time{1, 1, 1, 7, 100_003}[random.IntN(5)]
	problem := core.Problem{Capacity: (10 + upTo(40)) * stretch}
	longest, dated, slack := (2+upTo(9))*stretch, random.Float64(), (1+upTo(12))*stretch
	for range 1 + random.IntN(10) {
		o := core.Order{Release: -upTo(3), Due: problem.Capacity + upTo(3), Duration: 1 + upTo(longest)}
		o.First = upTo(o.Duration)
		if random.Float64() < dated {
			o.Release = upTo(problem.Capacity)
		}
		if random.Float64() < dated {
			o.Due = o.Release + o.Duration + upTo(slack+1) - 1
		}
		if seed%3 == 0 && random.IntN(4) == 0 {
			o.Need, o.Uncounted = core.Need(random.IntN(3)), random.IntN(3) == 0
			if o.Need == core.MustBeFull && random.IntN(3) == 0 {
				o.Due = o.Release + o.Duration
			}
		}
		problem.Orders = append(problem.Orders, o)
	}
	return problem
}

// bruteForce finds the earliest end of every set of orders with every number
// full. It returns the front, and the size of the smallest conflict or 0.
func bruteForce(problem core.Problem) (front []counts, conflict int) {
	const never = core.MaxTime
	n := len(problem.Orders)
	var mandatory, counted uint
	for i, o := range problem.Orders {
		if o.Need != core.Optional {
			mandatory |= 1 << i
		}
		if !o.Uncounted {
			counted |= 1 << i
		}
	}
	ends := slices.Repeat([]core.Time{never}, (n+1)<<n)
	ends[0] = 0
	mostFull := slices.Repeat([]int{-1}, n+1)
	for set := range uint(1) << n {
		fits := false
		for full, end := range ends[int(set)*(n+1):][:n+1] {
			if end == never {
				continue
			}
			fits = true
			if set&mandatory == mandatory {
				served := bits.OnesCount(set & counted)
				mostFull[served] = max(mostFull[served], full)
			}
			for i, o := range problem.Orders {
				try := func(length core.Time, full int) {
					if next := max(end, o.Release) + length; set>>i&1 == 0 && next <= min(o.Due, problem.Capacity) {
						at := int(set|1<<i)*(n+1) + full
						ends[at] = min(ends[at], next)
					}
				}
				try(o.Duration, full+int(counted>>i&1))
				if o.First > 0 && o.Need != core.MustBeFull {
					try(o.First, full)
				}
			}
		}
		if size := bits.OnesCount(set); !fits && set&^mandatory == 0 && (conflict == 0 || size < conflict) {
			conflict = size
		}
	}
	for served, full := range slices.Backward(mostFull) {
		if full >= 0 && (len(front) == 0 || full > front[0].Full) {
			front = slices.Insert(front, 0, counts{full, served})
		}
	}
	return front, conflict
}

func requireValidPlans(t *testing.T, name string, problem core.Problem, result core.Result) {
	t.Helper()
	for _, p := range result.Points {
		if full, served, err := core.Check(problem, p.Runs()); err != nil || full != p.Full || served != p.Served {
			t.Fatalf("%s: point (%d, %d) has a plan of (%d, %d), %v", name, p.Full, p.Served, full, served, err)
		}
	}
}

// requireTrueClaims holds a result's bounds and proofs against the true front.
func requireTrueClaims(t *testing.T, name string, result core.Result, truth []counts) {
	t.Helper()
	for _, p := range result.Points {
		if p.Proven && !slices.Contains(truth, counts{p.Full, p.Served}) {
			t.Fatalf("%s: (%d, %d) is called proven, but the front is %v", name, p.Full, p.Served, truth)
		}
		for _, best := range truth {
			if best.Served >= p.Served && best.Full > p.FullBound || best.Full >= p.Full && best.Served > p.ServedBound {
				t.Fatalf("%s: %v passes the bounds of %+v", name, best, p)
			}
		}
	}
	if result.Complete && !slices.Equal(countsOf(result), truth) {
		t.Fatalf("%s: %v is called complete, but the front is %v", name, countsOf(result), truth)
	}
}

func plansOf(result core.Result) (plans [][]core.Run) {
	for _, p := range result.Points {
		plans = append(plans, p.Runs())
	}
	return plans
}

func hasInnerOrder(problem core.Problem) bool {
	return slices.ContainsFunc(problem.Orders, func(o core.Order) bool { return o.Release > 0 && o.Due < problem.Capacity })
}

func TestFrontAgainstBruteForce(t *testing.T) {
	conflicts, paperMisses := 0, 0
	for seed := range *cases {
		problem := smallProblem(seed)
		truth, smallest := bruteForce(problem)
		for _, engine := range []core.Engine{core.Exact, core.Paper} {
			name := fmt.Sprintf("seed %d, engine %d", seed, engine)
			result, err := core.Front(t.Context(), problem, core.FrontSettings{Engine: engine, Settings: core.Settings{Workers: 1}})
			if smallest > 0 {
				conflicts++
				requireSmallestConflict(t, name, problem, err, smallest)
				continue
			}
			if err != nil || result.Stop != core.Finished {
				t.Fatalf("%s: stop %d, %v", name, result.Stop, err)
			}
			requireValidPlans(t, name, problem, result)
			requireTrueClaims(t, name, result, truth)
			if !result.Complete && (engine == core.Exact || !hasInnerOrder(problem)) {
				t.Fatalf("%s: not complete", name)
			}
			if !slices.Equal(countsOf(result), truth) {
				paperMisses++
			}
			if seed%8 == 0 {
				again, _ := core.Front(t.Context(), problem, core.FrontSettings{Engine: engine, Settings: core.Settings{Workers: 3}})
				if !reflect.DeepEqual(plansOf(again), plansOf(result)) {
					t.Fatalf("%s: other plans on three workers", name)
				}
			}
		}
	}
	if conflicts == 0 || paperMisses == 0 {
		t.Errorf("the cases are too easy: %d conflicts, %d fronts missed by the paper's engine", conflicts, paperMisses)
	}
}

func requireSmallestConflict(t *testing.T, name string, problem core.Problem, err error, size int) {
	t.Helper()
	conflict, ok := errors.AsType[*core.ConflictError](err)
	if !ok || !conflict.Smallest || len(conflict.Orders) != size {
		t.Fatalf("%s: got %v, want a conflict of %d orders", name, err, size)
	}
	alone := core.Problem{Capacity: problem.Capacity}
	for _, i := range conflict.Orders {
		alone.Orders = append(alone.Orders, problem.Orders[i])
	}
	if _, still := bruteForce(alone); still != size {
		t.Fatalf("%s: orders %v are no conflict", name, conflict.Orders)
	}
}
