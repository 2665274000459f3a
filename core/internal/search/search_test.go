package search

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"otif/core/internal/plant"
	"otif/core/internal/plant/planttest"
)

func randomPlant(t *testing.T, seed uint64, orders int, frozen bool) *plant.Plant {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 2))
	spec := planttest.Random(rng, orders, plant.Goal(seed%3), seed%4 > 0)
	for _, order := range rng.Perm(orders)[:orders/2] {
		if line := &spec.Lines[spec.Orders[order].Routes[0].Line]; frozen {
			line.Previous = append(line.Previous, plant.Piece{Order: order, Part: plant.Part(rng.IntN(2))})
			line.Frozen = min(len(line.Previous), 3)
		}
	}
	p, err := plant.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func searched(p *plant.Plant, limits Limits) []Plan {
	archive := NewArchive(p)
	New(p, archive).Run(context.Background(), limits)
	return archive.Plans()
}

// everyPlan adds every sound plan to an archive, by trying each piece in each place.
func everyPlan(p *plant.Plant, archive *Archive, lines [][]plant.Piece, order int) {
	if order == len(p.Orders) {
		copied := slices.Clone(lines)
		for line := range copied {
			copied[line] = slices.Clone(copied[line])
		}
		archive.Add(copied)
		return
	}
	next := func() { everyPlan(p, archive, lines, order+1) }
	place := func(part plant.Part, then func()) {
		for _, job := range p.Orders[order].Jobs[part] {
			for index := range len(lines[job.Line]) + 1 {
				lines[job.Line] = slices.Insert(lines[job.Line], index, job.Piece())
				then()
				lines[job.Line] = slices.Delete(lines[job.Line], index, index+1)
			}
		}
	}
	next()
	place(plant.Full, next)
	place(plant.Late, next)
	place(plant.First, func() {
		next()
		place(plant.Remainder, next)
	})
}

func scores(plans []Plan) (all []plant.Score) {
	for _, plan := range plans {
		all = append(all, plan.Score)
	}
	return all
}

func TestSmallPlantsAgainstBruteForce(t *testing.T) {
	for seed := range uint64(45) {
		p := randomPlant(t, seed, 4, seed%5 == 0)
		all := NewArchive(p)
		everyPlan(p, all, make([][]plant.Piece, len(p.Lines)), 0)
		got, want := searched(p, Limits{Steps: 4000, Persist: true}), all.Plans()
		if got[0].Faults.Unmet > 0 && want[0].Faults.Unmet > 0 {
			continue
		}
		if got[0].Faults != want[0].Faults || !slices.Equal(scores(got), scores(want)) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestPlansAreSoundAndRightlyRated(t *testing.T) {
	for seed := range uint64(90) {
		p := randomPlant(t, seed, 25, seed%5 < 2)
		plans := searched(p, Limits{Steps: 1000, Persist: true})
		for i, plan := range plans {
			s := timed(p, plan.Lines)
			if s == nil || s.Score() != plan.Score || faultsOf(s, newFrozen(p)) != plan.Faults {
				t.Fatalf("seed %d: %+v is broken or misrated", seed, plan)
			}
			if i > 0 && (plan.Score.Full >= plans[i-1].Score.Full || plan.Score.Served <= plans[i-1].Score.Served) {
				t.Errorf("seed %d: of %v, one dominates another", seed, scores(plans))
			}
		}
	}
}

func TestStepsRepeatWithAnyWorkers(t *testing.T) {
	for seed := range uint64(6) {
		p := randomPlant(t, seed, 14, seed%2 == 0)
		if one, five := searched(p, Limits{Workers: 1, Steps: 30000, Persist: true}), searched(p, Limits{Workers: 5, Steps: 30000, Persist: true}); !reflect.DeepEqual(one, five) {
			t.Errorf("seed %d: one worker found %v, and five %v", seed, scores(one), scores(five))
		}
	}
}
