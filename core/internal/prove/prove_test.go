package prove

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core/internal/bound"
	"otif/core/internal/candidate"
	"otif/core/internal/exact"
	"otif/core/internal/plant"
	"otif/core/internal/plant/planttest"
)

const enoughMemory = 200 << 20

var plants = flag.Int("plants", 100, "how many random plants the prices are tried on")

func mustBuild(t testing.TB, spec plant.Spec) *plant.Plant {
	t.Helper()
	p, err := plant.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// finish steps until nothing is left to do.
func finish(t *testing.T, r *Prover) (found Findings) {
	for !found.Complete && !found.Conflict && !found.Stalled {
		found = r.Step(t.Context(), Known{})
	}
	return found
}

// washExample is the worked example of docs/bounds.md.
func washExample() plant.Spec {
	wash := &plant.ChangeoverSpec{Families: []string{"light", "dark"}, Times: [][]plant.Time{{0, 1}, {3, 0}}}
	order := func(family string, run, due plant.Time) plant.OrderSpec {
		return plant.OrderSpec{Family: family, Due: due, Routes: []plant.RouteSpec{{Run: run}}}
	}
	return plant.Spec{
		Horizon: 8, Lines: []plant.LineSpec{{Changeovers: wash}},
		Orders: []plant.OrderSpec{order("dark", 2, 3), order("light", 2, 8), order("light", 3, 8)},
	}
}

// Dark has to go first, and the wash after it leaves time for one light order only.
func TestPathsSeeAWashThatTheLoadDoesNot(t *testing.T) {
	bounder := bound.New(candidate.New(mustBuild(t, washExample()), candidate.Rules{}), enoughMemory)
	if first := bounder.Limits()[0]; first.Most != 3 {
		t.Errorf("at first %+v, want 3 full", first)
	}
	for bounder.Improve(t.Context(), nil, boundWork) {
	}
	if last := bounder.Limits()[0]; last.Most != 2 || !last.ByPath {
		t.Errorf("at last %+v, want 2 full by the paths", last)
	}
}

// Only the overdue order leads from the first family to the third, so it has to run between the others.
func TestALateRunServesAsADetour(t *testing.T) {
	const no = plant.Forbidden
	spec := washExample()
	spec.Lines[0].Changeovers = &plant.ChangeoverSpec{Families: []string{"a", "b", "c"}, Times: [][]plant.Time{{0, 0, no}, {no, 0, 0}, {no, no, 0}}}
	for i, family := range spec.Lines[0].Changeovers.Families {
		spec.Orders[i].Family = family
	}
	spec.Orders[1].Due = -1
	found := New(mustBuild(t, spec), enoughMemory).Step(t.Context(), Known{})
	want := []plant.Piece{{Order: 0}, {Order: 1, Part: plant.Late}, {Order: 2}}
	if !found.Complete || !slices.Equal(found.Plans[len(found.Plans)-1][0], want) {
		t.Errorf("got %+v", found)
	}
}

func TestDecisionsThatConflictOverAWashAreProvenTo(t *testing.T) {
	spec := washExample()
	for i := range spec.Orders {
		spec.Orders[i].Need = plant.MustBeFull
	}
	if found := finish(t, New(mustBuild(t, spec), enoughMemory)); !found.Conflict {
		t.Errorf("got %+v", found)
	}
}

// Brute force, in package core, vouches for the pass without prices. This holds the prices against that, on larger plants.
func TestPricesLoseNoPlan(t *testing.T) {
	compared := 0
	for seed := range *plants {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		spec := planttest.Random(rng, 7+rng.IntN(4), plant.Goal(seed%3), seed%2 == 0)
		spec.Lines, spec.Orders = spec.Lines[:min(len(spec.Lines), 1+seed%5/3)], slices.Clone(spec.Orders)
		for i := range spec.Orders {
			o := &spec.Orders[i]
			o.Routes = o.Routes[:1]
			o.Routes[0].Line %= len(spec.Lines)
		}
		set := candidate.New(mustBuild(t, spec), candidate.Rules{MayMiss: 0})
		model, want := exact.NewModel(set), exact.NewFront(spec.Goal)
		if status, _, _ := model.NewPass(want, nil, plant.Score{}, enoughMemory).Run(t.Context(), 3*labelWork); status != exact.Finished {
			continue
		}
		bounder := bound.New(set, enoughMemory)
		bounder.Improve(t.Context(), want.Scores, boundWork/2)
		for _, score := range want.Scores {
			if _, limit := tightest(bounder, score); limit >= 0 {
				got := exact.NewFront(spec.Goal)
				got.Add(plant.Score{Full: -1, Served: -1}, 0)
				for _, other := range want.Scores {
					if other != score {
						got.Add(other, 0)
					}
				}
				// Little memory merges the cells of the tails.
				completion := bounder.Completion(limit, []int64{enoughMemory, 1000}[seed/2%2])
				if seed/2%2 == 1 && completion.Bytes > 1000 {
					t.Fatalf("seed %d: the tails take %d bytes", seed, completion.Bytes)
				}
				model.NewPass(got, completion, plant.Score{}, enoughMemory).Run(t.Context(), 1<<40)
				compared++
				if !slices.Equal(got.Scores, want.Scores) {
					t.Fatalf("seed %d: got %v, want %v", seed, got.Scores, want.Scores)
				}
			}
		}
	}
	if compared < *plants/2 {
		t.Errorf("only %d passes were compared", compared)
	}
}

// largePlant has 10,000 orders, each with that many of 16 lines, for 13 weeks in seconds.
func largePlant(routes int) plant.Spec {
	const lines, orders, day, days, families = 16, 10_000, 16 * 3600, 65, 24
	rng, table := rand.New(rand.NewPCG(1, 1)), &plant.ChangeoverSpec{}
	for from := range families {
		row := make([]plant.Time, families)
		for to := range row {
			if to != from {
				row[to] = 600 + rng.Int64N(3000)
			}
		}
		table.Families, table.Times = append(table.Families, fmt.Sprint(from)), append(table.Times, row)
	}
	spec := plant.Spec{Horizon: days * day, Lines: slices.Repeat([]plant.LineSpec{{Changeovers: table}}, lines)}
	for range orders {
		family, run, due := rng.IntN(families), 1000+rng.Int64N(14_000), 1+rng.Int64N(days)
		o := plant.OrderSpec{Release: (due - 3 - rng.Int64N(12)) * day, Due: due * day, Family: table.Families[family]}
		for route := range routes {
			o.Routes = append(o.Routes, plant.RouteSpec{Line: (family + route) % lines, Run: run, First: run / 3})
		}
		spec.Orders = append(spec.Orders, o)
	}
	return spec
}

func BenchmarkLargePlant(b *testing.B) {
	for _, routes := range []int{3, 16} {
		p := mustBuild(b, largePlant(routes))
		b.Run(fmt.Sprintf("first bounds, %d routes", routes), func(b *testing.B) {
			for b.Loop() {
				New(p, enoughMemory)
			}
		})
		b.Run(fmt.Sprintf("step, %d routes", routes), func(b *testing.B) {
			r := New(p, enoughMemory)
			for b.Loop() {
				r.Step(b.Context(), Known{Scores: []plant.Score{{}}})
			}
			full, _ := r.Bounds().Full(0)
			b.ReportMetric(float64(full), "most-full")
		})
	}
}

// Alone, the prover keeps the promise on an order that fills the line. A frozen run
// then breaks that promise, which leaves room for all three short orders.
func TestBoundsFromKeepingAPromiseDoNotBindPlansThatMissIt(t *testing.T) {
	order := func(run, promised plant.Time) plant.OrderSpec {
		return plant.OrderSpec{Due: 6, Promised: promised, Routes: []plant.RouteSpec{{Run: run}}}
	}
	p := mustBuild(t, plant.Spec{Horizon: 6, Lines: make([]plant.LineSpec, 1), Orders: []plant.OrderSpec{order(6, 6), order(2, 0), order(2, 0), order(2, 0)}})
	mostFull := func(r *Prover, missed plant.Time) int64 {
		most, _ := r.Bounds().Missing(missed).Full(0)
		return most
	}
	r := New(p, enoughMemory)
	finish(t, r)
	if keeping, missing := mostFull(r, 0), mostFull(r, 6); keeping != 1 || missing != 3 {
		t.Errorf("at most %d in full with the promise and %d without, want 1 and 3", keeping, missing)
	}
	for r.bounder.Improve(t.Context(), nil, boundWork) { // as it would on a plant that takes longer
	}
	r.Step(t.Context(), Known{Scores: []plant.Score{{Full: 1, Served: 1}}, Missed: 6, Frozen: [][]plant.Piece{{{Order: 1}}}})
	if most := mostFull(r, 6); most != 3 {
		t.Errorf("at most %d in full after the frozen run, want 3", most)
	}
}

func TestAPlantWithoutLinesHasNoConflict(t *testing.T) {
	if found := finish(t, New(mustBuild(t, plant.Spec{}), enoughMemory)); found.Conflict {
		t.Errorf("got %+v", found)
	}
}
