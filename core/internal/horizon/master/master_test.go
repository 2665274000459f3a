package master

import (
	"math/rand/v2"
	"testing"

	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/model/modeltest"
	"otif/core/internal/horizon/pricing"
)

func TestAnyPricesAndAnyBeamGiveABound(t *testing.T) {
	for trial := range 2000 {
		rng := rand.New(rand.NewPCG(1, uint64(trial)))
		p := modeltest.Plant(rng, 1+rng.IntN(2), 1+rng.IntN(3), 6)
		prices := make([]model.Price, len(p.Orders))
		for j := range prices {
			prices[j] = model.Price{Once: 8 * rng.NormFloat64(), Link: 4 * rng.NormFloat64()}
		}
		m := New(Relax(p), p.Whole(), prices)
		m.Improve(t.Context(), Effort{Steps: rng.IntN(20), Width: 1, ProofWidth: 2, Cutoff: model.NoPlan, Pricers: []*pricing.Pricer{pricing.New(p, 0)}})
		if best := modeltest.Best(p); m.Bound < best {
			t.Fatalf("trial %d: bound %d, optimum %d", trial, m.Bound, best)
		}
	}
}

// The linear master of a tiny plant mostly has a whole solution, so prices that
// converge reach the optimum itself.
func TestTheBoundIsUsuallyTheOptimum(t *testing.T) {
	const trials = 300
	tight := 0
	for trial := range trials {
		p := modeltest.Plant(rand.New(rand.NewPCG(2, uint64(trial))), 2, 2, 7)
		best := modeltest.Best(p)
		m := New(Relax(p), p.Whole(), p.FirstPrices())
		m.Improve(t.Context(), Effort{Steps: 100, Width: 64, ProofWidth: 64, Cutoff: best, Pricers: []*pricing.Pricer{pricing.New(p, 0)}})
		if m.Bound == best {
			tight++
		}
	}
	if tight < trials*3/4 {
		t.Errorf("%d of %d bounds are tight", tight, trials)
	}
}
