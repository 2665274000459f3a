package negotiate

import (
	"context"
	"slices"

	"otif/core/internal/horizon/model"
)

// Repair makes a plan out of columns that may disagree, or out of none: it
// drops the surplus runs, and lets each slot in turn fill up at the true prizes.
func (c *Chain) Repair(ctx context.Context, columns []model.Column) model.Plan {
	d := model.NewDraft(c.plant, columns)
	d.Drop(func(option *model.Option, count model.Count) bool {
		return count[option.Part] > 1 || option.Part != model.Full && (count[model.Full] > 0 || count[model.First] == 0)
	})
	for _, s := range c.rng.Perm(len(c.plant.Slots)) {
		c.refill(ctx, d, s)
	}
	return d.Plan()
}

// refill gives a slot a new column, if that adds more to the other slots.
func (c *Chain) refill(ctx context.Context, d *model.Draft, s int) {
	column := d.Set(s, nil)
	if other := c.price(ctx, s, column, trueValues(d, column)); gain(d, s, other) > gain(d, s, column) {
		column = other
	}
	d.Set(s, column)
}

// trueValues gives each option what it would add to a draft in which the slot is
// empty. Two halves of a split that are both in the kept column share its prize.
func trueValues(d *model.Draft, kept model.Column) func(int32) int64 {
	return func(id int32) int64 {
		option := &d.Plant.Options[id]
		order, count := &d.Plant.Orders[option.Order], d.Counts[option.Order]
		switch {
		case option.Part != model.Remainder && count.OnTime() > 0, option.Part == model.Remainder && count[model.Remainder] > 0:
			return 0
		case option.Part == model.Full || order.Carry || count[model.First]+count[model.Remainder] > 0:
			return worth(d.Plant, order, min(option.Part, model.First))
		case count[model.Full] == 0 && holdsFirst(d.Plant, kept, option.Order):
			return worth(d.Plant, order, model.First) / 2
		}
		return 0
	}
}

func holdsFirst(p *model.Plant, column model.Column, order int32) bool {
	return slices.ContainsFunc(column, func(id int32) bool {
		return p.Options[id].Order == order && p.Options[id].Part == model.First
	})
}

// worth is a part's prize, raised for a required order above all prizes
// together. It is doubled, so that it can be halved.
func worth(p *model.Plant, order *model.Order, part model.Part) int64 {
	if order.Required {
		return 2 * (order.Prize[part] + p.Total)
	}
	return 2 * order.Prize[part]
}

// gain returns what a column adds to a draft in which its slot is empty.
func gain(d *model.Draft, s int, column model.Column) (sum int64) {
	earned := func(order int32) int64 {
		if part, ok := d.Earning(order); ok {
			return worth(d.Plant, &d.Plant.Orders[order], part)
		}
		return 0
	}
	for _, id := range column {
		option := &d.Plant.Options[id]
		sum -= earned(option.Order)
		d.Counts[option.Order][option.Part]++
		sum += earned(option.Order)
	}
	d.Columns[s] = column
	d.Set(s, nil)
	return sum
}
