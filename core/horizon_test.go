package core

import (
	"context"
	"errors"
	"flag"
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

var plantTrials = flag.Int("plants", 3000, "how many tiny plants to compare with brute force")

var noLimit = Settings{Workers: 1, TimeLimit: -1}

func mustPlan(t *testing.T, plant Plant, settings Settings) HorizonResult {
	t.Helper()
	result, err := Horizon(t.Context(), plant, HorizonSettings{Settings: settings})
	if err != nil {
		t.Fatalf("%v\n%+v", err, plant)
	}
	return result
}

func compareWithBruteForce(t *testing.T, plant Plant) {
	t.Helper()
	best := bestPlantValue(plant)
	result, err := Horizon(t.Context(), plant, HorizonSettings{Settings: noLimit, Progress: func(r HorizonResult) {
		if err := CheckHorizon(plant, r); err != nil || r.Bound < best || r.Stop != Running {
			t.Errorf("progress %+v (%v); the optimum is %g", r, err, best)
		}
	}})
	if conflict, ok := errors.AsType[*ConflictError](err); ok && best < 0 {
		checkPlantConflict(t, plant, conflict)
		return
	}
	if err != nil || result.Value != best || !result.Proven || result.Stop != Finished {
		t.Fatalf("got %+v, %v; the optimum is %g\n%+v", result, err, best, plant)
	}
	checkNoEarlierRoom(t, plant, result)
}

func TestHorizonEqualsBruteForce(t *testing.T) {
	for trial := range *plantTrials {
		rng := rand.New(rand.NewPCG(7, uint64(trial)))
		compareWithBruteForce(t, tinyPlant(rng, 1+rng.IntN(2), 1+rng.IntN(3), rng.IntN(9)))
	}
}

func TestPrizesOfOneSlotEqualBruteForce(t *testing.T) {
	for trial := range *plantTrials {
		rng := rand.New(rand.NewPCG(8, uint64(trial)))
		plant := tinyPlant(rng, 1, 2, 4+rng.IntN(7))
		plant.Lines[0].Weeks = []Time{0, 24}
		for j := range plant.Orders {
			plant.Orders[j].Carry = true
		}
		compareWithBruteForce(t, plant)
	}
}

func checkPlantConflict(t *testing.T, plant Plant, conflict *ConflictError) {
	t.Helper()
	clash := func(set uint) bool {
		some := Plant{Lines: plant.Lines}
		for j, order := range plant.Orders {
			if set>>j&1 == 1 && order.Need != Optional {
				some.Orders = append(some.Orders, order)
			}
		}
		return bestPlantValue(some) < 0
	}
	var named uint
	for _, j := range conflict.Orders {
		named |= 1 << j
	}
	if !clash(named) || !conflict.Smallest || !slices.IsSorted(conflict.Orders) {
		t.Fatalf("%+v is no smallest conflict of %+v", conflict, plant)
	}
	for set := range uint(1) << len(plant.Orders) {
		if bits.OnesCount(set) < len(conflict.Orders) && clash(set) {
			t.Fatalf("the orders %b conflict, and are fewer than %v", set, conflict.Orders)
		}
	}
}

// checkNoEarlierRoom looks for idle time that a remainder could move forward
// into, or that work left for after the horizon would fit.
func checkNoEarlierRoom(t *testing.T, plant Plant, result HorizonResult) {
	t.Helper()
	check := func(order int, part Part, earlier func(line, week int, start Time) bool) {
		for _, route := range plant.Orders[order].Routes {
			window, length := route.Grace, route.Remainder
			switch part {
			case Full:
				window, length = route.OnTime, route.Duration
			case Late:
				window, length = Window{route.OnTime.From, MaxTime}, route.Duration
			}
			weeks := plant.Lines[route.Line].Weeks
			for w := range len(weeks) - 1 {
				for start := max(window.From, weeks[w]); length > 0 && start+length <= min(window.To, weeks[w+1]); start++ {
					busy := slices.ContainsFunc(result.Runs, func(r LineRun) bool {
						return r.Line == route.Line && r.Start < start+length && start < r.End && (r.Order != order || r.Part != part)
					})
					if !busy && earlier(route.Line, w, start) {
						t.Fatalf("order %d: the %v part fits at %d on line %d\n%+v\n%+v", order, part, start, route.Line, result, plant)
					}
				}
			}
		}
	}
	for _, left := range result.Beyond {
		check(left.Order, left.Part, func(int, int, Time) bool { return true })
	}
	for _, run := range result.Runs {
		order := plant.Orders[run.Order]
		if run.Part == Remainder || run.Part == Full && order.Need != Optional && order.Prize == 0 {
			check(run.Order, run.Part, func(line, week int, start Time) bool {
				return week < run.Week || line == run.Line && start < run.Start
			})
		}
	}
}

func TestHorizonIsTheSameOnAnyNumberOfWorkers(t *testing.T) {
	for trial := range 60 {
		rng := rand.New(rand.NewPCG(9, uint64(trial)))
		plant := tinyPlant(rng, 1+trial%3, 1+trial%2, 18)
		for j := range plant.Orders {
			plant.Orders[j].Need = Optional
			plant.Orders[j].Carry = plant.Orders[j].Carry || trial%6 == 0
		}
		one, many := mustPlan(t, plant, noLimit), mustPlan(t, plant, Settings{Workers: 5, TimeLimit: -1})
		if !reflect.DeepEqual(one.Runs, many.Runs) {
			t.Fatalf("trial %d: one worker plans %v, five plan %v", trial, one.Runs, many.Runs)
		}
	}
}

func TestHorizonIgnoresTheUnitsOfTimeAndPrize(t *testing.T) {
	const finer = 1_000_000_007
	for trial := range 200 {
		plant := tinyPlant(rand.New(rand.NewPCG(10, uint64(trial))), 2, 2, 8)
		want := bestPlantValue(plant)
		if want < 0 {
			continue
		}
		worth := []float64{1.0 / 3, 1e-9, 0.07, 1e15}[trial%4]
		for _, line := range plant.Lines {
			for w := range line.Weeks {
				line.Weeks[w] *= finer
			}
		}
		for j := range plant.Orders {
			order := &plant.Orders[j]
			order.Prize, order.SplitPrize = order.Prize*worth, order.SplitPrize*worth
			for i := range order.Routes {
				r := &order.Routes[i]
				for _, time := range []*Time{&r.Duration, &r.First, &r.Remainder, &r.OnTime.From, &r.OnTime.To, &r.Grace.From, &r.Grace.To} {
					*time *= finer
				}
			}
		}
		if got := mustPlan(t, plant, noLimit); !got.Proven || math.Abs(got.Value/worth-want) > 1e-9 {
			t.Fatalf("trial %d: got %g, want %g", trial, got.Value/worth, want)
		}
	}
}

func TestHorizonStoppedAtOnceHasAPlanAndABound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	unproven := 0
	for trial := range 300 {
		plant := tinyPlant(rand.New(rand.NewPCG(11, uint64(trial))), 2, 2, 7)
		best := bestPlantValue(plant)
		result, err := Horizon(ctx, plant, HorizonSettings{})
		_, conflict := errors.AsType[*ConflictError](err)
		needy := slices.ContainsFunc(plant.Orders, func(o PlantOrder) bool { return o.Need != Optional })
		switch {
		case conflict && best < 0, errors.Is(err, ErrNoPlanYet) && needy:
		case err != nil || result.Bound < best || result.Proven == (result.Stop == Cancelled):
			t.Fatalf("trial %d: got %+v, %v; the optimum is %g", trial, result, err, best)
		case !result.Proven:
			unproven++
		}
	}
	if unproven == 0 {
		t.Error("no search was cut short")
	}
}

func TestHorizonFinishesWithHardlyAnyMemory(t *testing.T) {
	for trial := range 200 {
		plant := tinyPlant(rand.New(rand.NewPCG(12, uint64(trial))), 1+trial%2, 1+trial%3, 8)
		if best := bestPlantValue(plant); best >= 0 {
			if got := mustPlan(t, plant, Settings{TimeLimit: -1, MemoryLimit: 64}); got.Value != best || !got.Proven {
				t.Fatalf("trial %d: got %+v; the optimum is %g", trial, got, best)
			}
		}
	}
}
