package bestpath

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomSteps(rng *rand.Rand, n int, capacity, longest int64) []Step {
	steps := make([]Step, n)
	divisor := 1 + rng.Int64N(3)
	for i := range steps {
		release := rng.Int64N(capacity) * rng.Int64N(2)
		due := min(capacity, release+1+rng.Int64N(2*capacity))
		steps[i] = Step{Release: release, Due: due}
		for m := range steps[i].Modes {
			steps[i].Modes[m] = Mode{Length: 1 + rng.Int64N(min(longest, due-release)), Value: divisor * (rng.Int64N(25) - 5)}
		}
	}
	slices.SortFunc(steps, func(a, b Step) int { return cmp.Compare(a.Due, b.Due) })
	for i := range steps {
		steps[i].Modes[0].ID, steps[i].Modes[1].ID = int32(2*i), int32(2*i+1)
	}
	return steps
}

// bestByTable fills in the best value for every end time, with no pruning.
func bestByTable(steps []Step, capacity int64) int64 {
	best := make([]int64, capacity+1)
	for _, step := range steps {
		before := slices.Clone(best)
		for end := int64(1); end <= capacity; end++ {
			best[end] = max(best[end], best[end-1])
			for _, mode := range step.Modes {
				if start := end - mode.Length; start >= step.Release && end <= step.Due {
					best[end] = max(best[end], before[start]+mode.Value)
				}
			}
		}
	}
	return best[capacity]
}

func valueOf(t *testing.T, steps []Step, path []int32) (value int64) {
	t.Helper()
	var end int64
	for i, id := range path {
		step := steps[id/2]
		end = max(end, step.Release) + step.Modes[id%2].Length
		if end > step.Due || i > 0 && path[i-1]/2 >= id/2 {
			t.Fatalf("path %v does not fit %v", path, steps)
		}
		value += step.Modes[id%2].Value
	}
	return value
}

func TestAnswersBracketTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var solver Solver
	for trial := range 10_000 {
		n, capacity := rng.IntN(14), int64(40)
		if trial%200 == 0 {
			n, capacity = 2*blockSteps+rng.IntN(3)-1, 900
		}
		steps := randomSteps(rng, n, capacity, 20)
		best := bestByTable(steps, capacity)
		for _, width := range []int{1, 3, 1000} {
			known := rng.Int64N(best + 1)
			answer := solver.Solve(t.Context(), Query{Steps: steps, Known: known, Width: width, Paths: 3})
			if answer.Value > best || answer.Bound < best || width == 1000 && answer.Value != answer.Bound {
				t.Fatalf("trial %d, width %d: got %+v, the optimum is %d", trial, width, answer, best)
			}
			values := []int64{}
			for _, path := range answer.Paths {
				values = append(values, -valueOf(t, steps, path))
			}
			values = append(values, -known)
			if !slices.IsSorted(values) || -values[0] != answer.Value {
				t.Fatalf("trial %d: paths worth %v in an answer worth %d", trial, values, answer.Value)
			}
		}
	}
}

func TestLimitsLeaveAValidAnswer(t *testing.T) {
	steps := randomSteps(rand.New(rand.NewPCG(2, 2)), 200, 900, 90)
	best, query := bestByTable(steps, 900), Query{Steps: steps, Width: 1000, Paths: 1}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, answer := range map[string]Answer{
		"cancelled": new(Solver).Solve(cancelled, query),
		"memory":    (&Solver{MemoryLimit: 100}).Solve(t.Context(), query),
	} {
		if valueOf(t, steps, answer.Paths[0]) != answer.Value || answer.Bound < best || answer.Bound == answer.Value {
			t.Errorf("%s: got %d with bound %d, want a cut search around %d", name, answer.Value, answer.Bound, best)
		}
	}
}
