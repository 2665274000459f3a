package negotiate

import (
	"math/rand/v2"
	"testing"

	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/model/modeltest"
	"otif/core/internal/horizon/pricing"
)

func TestPlansAreValidAndBetterThanGreedy(t *testing.T) {
	var greedyMisses, misses int
	for trial := range 300 {
		p := modeltest.Plant(rand.New(rand.NewPCG(1, uint64(trial))), 2, 2, 7)
		chain, best := NewTable(p).Chain(pricing.New(p, 0), 1), modeltest.Best(p)
		greedy := chain.Repair(t.Context(), nil)
		modeltest.Check(t, p, greedy)
		if greedy.Value < best {
			greedyMisses++
		}
		reached := int64(model.NoPlan)
		chain.Negotiate(t.Context(), p.FirstPrices(), 50, func(plan model.Plan) bool {
			modeltest.Check(t, p, plan)
			reached = max(reached, plan.Value)
			return true
		})
		if reached < best {
			misses++
		}
	}
	if 2*misses > greedyMisses {
		t.Errorf("negotiation misses %d optima, and the greedy plan %d", misses, greedyMisses)
	}
}
