package branch

import (
	"math/rand/v2"
	"testing"

	"otif/core/internal/horizon/master"
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/model/modeltest"
	"otif/core/internal/horizon/negotiate"
	"otif/core/internal/horizon/pricing"
)

func TestTheTreeAloneEqualsBruteForce(t *testing.T) {
	for trial := range 1000 {
		rng := rand.New(rand.NewPCG(1, uint64(trial)))
		p := modeltest.Plant(rng, 1+rng.IntN(2), 1+rng.IntN(3), 7)
		best, pricers := modeltest.Best(p), []*pricing.Pricer{pricing.New(p, 0)}
		memory := int64(trial%2) << 20 // none makes it go depth first
		tree := New(p, master.New(master.Relax(p), p.Whole(), p.FirstPrices()), negotiate.NewTable(p), memory)
		for cutoff, bound := int64(model.NoPlan), p.Total; cutoff < bound; {
			var plan model.Plan
			plan, bound = tree.Grow(t.Context(), pricers, 1, cutoff)
			modeltest.Check(t, p, plan)
			cutoff = max(cutoff, plan.Value)
			if bound < best {
				t.Fatalf("trial %d: bound %d, optimum %d", trial, bound, best)
			}
		}
	}
}
