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
	stakes []float64      // by order, the penalty at a pressure of 1
}

// NewTable prepares a plant for negotiation.
func NewTable(p *model.Plant) *Table {
	t := &Table{plant: p, stakes: p.Stakes()}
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
	// The pressure grows geometrically over a negotiation.
	firstPressure, lastPressure = 0.005, 0.3
	// priceStep is the share of the penalty by which a violation moves a price.
	priceStep = 0.5
	// A draft is repaired a few times on the way, and always once it has so many
	// orders for each dispute.
	repairs, ordersPerDispute = 10, 50
	// beam is the width of the pricing. A wider one gives no better plans.
	beam = 16
)

// Negotiate sweeps over the slots, starting from some prices. It hands each
// plan that it comes to, to found, and stops early when that returns false.
func (c *Chain) Negotiate(ctx context.Context, prices []model.Price, sweeps int, found func(model.Plan) bool) {
	b := bargain{Draft: model.NewDraft(c.plant, nil), prices: slices.Clone(prices), stakes: c.stakes, resolution: float64(c.plant.Resolution())}
	for sweep := 1; sweep <= sweeps && ctx.Err() == nil; sweep++ {
		b.pressure = firstPressure * math.Pow(lastPressure/firstPressure, float64(sweep)/float64(sweeps))
		for _, s := range c.rng.Perm(len(c.plant.Slots)) {
			b.Set(s, c.price(ctx, s, b.Set(s, nil), b.value))
		}
		disputes := b.movePrices()
		if disputes*ordersPerDispute <= len(prices) || sweep%max(1, sweeps/repairs) == 0 {
			if !found(c.Repair(ctx, b.Columns)) || disputes == 0 {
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

// A bargain is the state of a negotiation.
type bargain struct {
	*model.Draft
	prices               []model.Price
	stakes               []float64
	pressure, resolution float64
}

// value is what an option is worth to a slot, while the draft holds the other slots.
func (b *bargain) value(id int32) int64 {
	option := &b.Plant.Options[id]
	order, count, price := &b.Plant.Orders[option.Order], b.Counts[option.Order], b.prices[option.Order]
	penalty := b.pressure * b.stakes[option.Order]
	unmatched := count[model.First] - count[model.Remainder]

	if option.Part == model.Remainder {
		if unmatched > 0 {
			return int64(b.resolution * (price.Link + penalty))
		}
		return int64(b.resolution * (price.Link - penalty))
	}
	value := float64(order.Prize[option.Part])
	if others := count.OnTime(); others > 0 {
		value -= price.Once + penalty*float64(2*others-1)
	} else {
		value -= max(price.Once-penalty, b.floor(order))
	}
	if option.Part == model.First && !order.Carry {
		if unmatched < 0 {
			value -= max(price.Link-penalty, 0)
		} else {
			value -= price.Link + penalty
		}
	}
	return int64(b.resolution * value)
}

// floor is the least price for running an order once.
func (b *bargain) floor(order *model.Order) float64 {
	if order.Required {
		return -float64(b.Plant.Total)
	}
	return 0
}

// movePrices moves each price against its row's violation, and returns the
// number of rows that are broken, or slack although they have a price.
func (b *bargain) movePrices() (disputes int) {
	for j, count := range b.Counts {
		order, price, penalty := &b.Plant.Orders[j], &b.prices[j], b.pressure*b.stakes[j]
		extra := count.OnTime() - 1
		if extra > 0 || extra < 0 && (order.Required || price.Once > penalty) {
			disputes++
		}
		price.Once = max(price.Once+priceStep*penalty*float64(extra), b.floor(order))
		if unmatched := count[model.First] - count[model.Remainder]; unmatched != 0 && !order.Carry {
			disputes++
			price.Link = max(price.Link+priceStep*penalty*float64(unmatched), 0)
		}
	}
	return disputes
}
