// Package negotiate makes plans out of the master's prices.
//
// At those prices many columns are nearly as good, and the slots disagree on
// who runs what. So each slot in turn is priced again, seeing the others, with a
// penalty on disagreement that grows until there is none: an augmented
// Lagrangian, minimised one block at a time.
package negotiate

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/pricing"
)

// A Table holds what all negotiations over one plant share. It never changes.
type Table struct {
	plant  *model.Plant
	nested [][]model.Item // by slot
	scales []float64      // by order, the penalty at a penalty parameter of 1
}

// NewTable prepares a plant for negotiation.
func NewTable(p *model.Plant) *Table {
	t := &Table{plant: p, scales: p.PriceScales()}
	for s := range p.Slots {
		t.nested = append(t.nested, pricing.Nested(&p.Slots[s]))
	}
	return t
}

// A Chain is one negotiation. Its plans depend on its seed and on nothing else
// that varies, such as timing.
type Chain struct {
	*Table
	pricer *pricing.Pricer
	rng    *rand.Rand
}

// Chain returns a new negotiation.
func (t *Table) Chain(pricer *pricing.Pricer, seed uint64) *Chain {
	return &Chain{t, pricer, rand.New(rand.NewPCG(seed, 0))}
}

const (
	// The penalty parameter grows geometrically over a negotiation.
	firstPenalty, lastPenalty = 0.005, 0.3
	// priceStep is the share of the penalty by which a violation moves a price.
	priceStep = 0.5
	// A draft is repaired a few times on the way, and always once it has so many
	// orders for each violated row.
	repairs, ordersPerViolation = 10, 50
	// beam is the width of the pricing. A wider one gives no better plans.
	beam = 16
)

// Negotiate sweeps over the slots, starting from some prices. It hands each
// plan that it comes to, to found, and stops early when that returns false.
func (c *Chain) Negotiate(ctx context.Context, prices []model.Price, sweeps int, found func(model.Plan) bool) {
	a := augmented{Draft: model.NewDraft(c.plant, nil), prices: slices.Clone(prices), scales: c.scales, resolution: float64(c.plant.Resolution())}
	planned := false // without a plan that meets the needs, it presses on for as long again
	for sweep := 1; (sweep <= sweeps || !planned && sweep <= 2*sweeps) && ctx.Err() == nil; sweep++ {
		a.parameter = firstPenalty * math.Pow(lastPenalty/firstPenalty, float64(sweep)/float64(sweeps))
		for _, s := range c.rng.Perm(len(c.plant.Slots)) {
			a.Set(s, c.price(ctx, s, a.Set(s, nil), a.value))
		}
		violations := a.movePrices()
		if violations*ordersPerViolation <= len(prices) || sweep%max(1, sweeps/repairs) == 0 {
			plan := c.Repair(ctx, a.Columns)
			planned = planned || plan.Value != model.NoPlan
			if !found(plan) || violations == 0 {
				return
			}
		}
	}
}

// price returns a slot's best column, which is at least as good as the kept one.
func (c *Chain) price(ctx context.Context, s int, kept model.Column, value pricing.Values) model.Column {
	ranking := c.pricer.Sampled(&c.plant.Slots[s], c.nested[s], kept, c.rng)
	return c.pricer.Price(ctx, ranking, pricing.Request{Value: value, Known: kept, Width: beam, Columns: 1}).Columns[0]
}
