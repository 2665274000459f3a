package portfolio

import (
	"context"
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/plant"
)

// A Conflict is a set of orders whose decisions no plan meets together.
type Conflict struct {
	Orders   []int // ascending
	Smallest bool  // no conflict has fewer
}

func requiredOrders(p *plant.Plant) (required []int) {
	for i := range p.Orders {
		if p.Orders[i].Required {
			required = append(required, i)
		}
	}
	return required
}

// decisionsClash tries the decisions alone while there is no plan yet. Among all
// the orders that count, the prover may never get as far as a plain conflict.
func (p *Portfolio) decisionsClash(ctx context.Context, limits Limits) bool {
	required := requiredOrders(p.plant)
	if len(required) == 0 || p.counting.most == (plant.Score{}) || len(p.Standing().Points) > 0 {
		return false
	}
	_, clash := try(ctx, p.plant, required, limits)
	return clash
}

// shrink takes the required orders of a plant that has no plan, and drops those
// that the conflict is proven to do without, whole stretches before single ones.
func shrink(ctx context.Context, p *plant.Plant, limits Limits) *Conflict {
	required := requiredOrders(p)
	orders := required
	for stretch := len(orders); stretch > 1 && !limits.AnyConflict; {
		stretch = (stretch + 1) / 2
		for at := 0; at < len(orders) && ctx.Err() == nil; {
			fewer := slices.Delete(slices.Clone(orders), at, min(at+stretch, len(orders)))
			if _, clash := try(ctx, p, fewer, limits); clash {
				orders = fewer
			} else {
				at += stretch
			}
		}
	}
	smallest := len(orders) == 1
	if len(orders) == 2 && !limits.AnyConflict {
		smallest = !slices.ContainsFunc(required, func(order int) bool {
			fit, _ := try(ctx, p, []int{order}, limits)
			return !fit
		})
	}
	return &Conflict{orders, smallest}
}

// try plans with the decisions of some orders alone, for a moment, and reports
// what that shows. The other orders stay, since they may serve as detours.
func try(ctx context.Context, p *plant.Plant, chosen []int, limits Limits) (fit, clash bool) {
	const steps = 10_000
	alone := New(dates.New(p.Keeping(chosen)))
	limits.Steps, limits.AnyConflict = steps, true
	clash = alone.Run(ctx, limits) != nil
	return len(alone.Standing().Points) > 0, clash
}
