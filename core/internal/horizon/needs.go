package horizon

import (
	"cmp"
	"context"
	"math"
	"slices"

	"otif/core/internal/horizon/model"
)

// A Conflict is a set of required orders that no plan serves together.
type Conflict struct {
	Orders   []int // ascending
	Smallest bool  // no conflict has fewer
}

// needs asks which of a plant's required orders can be served together.
type needs struct {
	plant  *model.Plant
	limits Limits
	trials int  // left for showing that a conflict is the smallest
	unsure bool // some question went unanswered
}

const (
	// trialRounds limits a search that can only make a conflict smaller.
	trialRounds = 2
	mostTrials  = 2000
)

// meetNeeds returns a plan of the required orders alone, or a conflict among
// them, or neither if the context or the rounds end first.
func meetNeeds(ctx context.Context, p *model.Plant, limits Limits) (model.Plan, *Conflict) {
	var required []int
	for j, order := range p.Orders {
		if order.Required {
			required = append(required, j)
		}
	}
	n := needs{plant: p, limits: limits, trials: mostTrials}
	rounds := math.MaxInt
	if limits.Rounds > 0 {
		rounds = limits.Rounds + trialRounds
	}
	alone, incumbent := n.search(ctx, required, rounds)
	plan, bound := incumbent.Best()
	if bound != model.NoPlan {
		return translate(plan, alone, p), nil
	}
	orders := n.shrink(ctx, required)
	for size := 1; size < len(orders); size++ {
		if smaller := n.findConflict(ctx, nil, required, size); smaller != nil {
			orders = smaller
		}
	}
	slices.Sort(orders)
	return plan, &Conflict{orders, !n.unsure || len(orders) == 1}
}

// search plans some orders alone. Each earns 1, so any plan ends the search.
func (n *needs) search(ctx context.Context, chosen []int, rounds int) (*model.Plant, *Incumbent) {
	orders := make([]model.Order, len(n.plant.Orders))
	for _, j := range chosen {
		orders[j] = n.plant.Orders[j]
		orders[j].Prize[model.Full], orders[j].Prize[model.First] = 1, 1
	}
	alone := model.New(n.plant.Weeks, orders)
	s := newSearch(ctx, alone, n.limits, NewIncumbent(alone))
	s.run(ctx, rounds)
	return alone, s.incumbent
}

// conflicts reports whether some orders are shown not to fit together.
func (n *needs) conflicts(ctx context.Context, orders []int) bool {
	_, incumbent := n.search(ctx, orders, trialRounds)
	plan, bound := incumbent.Best()
	n.unsure = n.unsure || plan.Value != bound
	return bound == model.NoPlan
}

// shrink drops from a conflict the orders that it can do without, whole
// stretches before single ones. Those that can wait longest go first, and of
// those the shortest.
func (n *needs) shrink(ctx context.Context, conflict []int) []int {
	sizes := n.plant.Sizes()
	if at := slices.IndexFunc(conflict, func(j int) bool { return sizes[j] == 0 }); at >= 0 {
		return []int{conflict[at]} // it fits nowhere
	}
	conflict = slices.SortedStableFunc(slices.Values(conflict), func(a, b int) int {
		return cmp.Or(cmp.Compare(lastWeek(n.plant, b), lastWeek(n.plant, a)), cmp.Compare(sizes[a], sizes[b]))
	})
	for stretch := len(conflict); stretch > 1; {
		stretch = (stretch + 1) / 2
		for at := 0; at < len(conflict) && ctx.Err() == nil; {
			if fewer := slices.Delete(slices.Clone(conflict), at, min(at+stretch, len(conflict))); n.conflicts(ctx, fewer) {
				conflict = fewer
			} else {
				at += stretch
			}
		}
	}
	return conflict
}

func lastWeek(p *model.Plant, order int) (week int) {
	for _, id := range p.OptionsOf[order] {
		if option := p.Options[id]; option.Part != model.Remainder {
			week = max(week, p.Slots[option.Slot].Week)
		}
	}
	return week
}

// findConflict returns a conflict made of chosen and more of the rest, or nil.
func (n *needs) findConflict(ctx context.Context, chosen, rest []int, more int) []int {
	for i := 0; i+more <= len(rest); i++ {
		n.trials--
		if n.trials < 0 || ctx.Err() != nil {
			n.unsure = true
			return nil
		}
		orders := append(slices.Clip(chosen), rest[i])
		if more > 1 {
			orders = n.findConflict(ctx, orders, rest[i+1:], more-1)
		} else if !n.conflicts(ctx, orders) {
			orders = nil
		}
		if orders != nil {
			return orders
		}
	}
	return nil
}

// translate restates a plan for a plant that has all the options of its own.
func translate(plan model.Plan, from, to *model.Plant) model.Plan {
	columns := make([]model.Column, len(to.Slots))
	for s, column := range plan.Columns {
		target := slices.IndexFunc(to.Slots, func(t model.Slot) bool {
			return t.Line == from.Slots[s].Line && t.Week == from.Slots[s].Week
		})
		for _, id := range column {
			option := from.Options[id]
			for _, same := range to.OptionsOf[option.Order] {
				if int(to.Options[same].Slot) == target && to.Options[same].Part == option.Part {
					columns[target] = append(columns[target], same)
				}
			}
		}
	}
	return model.NewDraft(to, columns).Plan()
}
