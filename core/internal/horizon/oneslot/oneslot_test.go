package oneslot

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/model/modeltest"
)

type search interface {
	Search(ctx context.Context, cutoff int64, budget float64) (model.Plan, int64)
}

func TestEachSearchAloneEqualsBruteForce(t *testing.T) {
	for trial := range 2000 {
		rng := rand.New(rand.NewPCG(1, uint64(trial)))
		p := modeltest.Plant(rng, 1, 1, 3+rng.IntN(6))
		if slices.ContainsFunc(p.OptionsOf, func(options []int32) bool { return len(options) == 0 }) {
			continue // a required order that fits nowhere is found before these searches
		}
		best := modeltest.Best(p)
		for name, s := range map[string]search{"picks": NewPicks(p, 1<<20), "labels": NewLabels(p, 1, 1<<20)} {
			cutoff, bound := int64(model.NoPlan), p.Total
			for budget := 100.0; cutoff < bound; budget *= 4 {
				var plan model.Plan
				plan, bound = s.Search(t.Context(), cutoff, budget)
				modeltest.Check(t, p, plan)
				cutoff = max(cutoff, plan.Value)
				if bound < best || budget > 1e12 {
					t.Fatalf("trial %d, %s: reached %d with bound %d, optimum %d", trial, name, cutoff, bound, best)
				}
			}
		}
	}
}
