package master

import (
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/pricing"
)

// A Scope narrows a plant to some of its plans.
type Scope struct {
	Banned   []bool // by option
	Required []bool // by order
}

// Whole returns the scope of all plans.
func Whole(p *model.Plant) Scope {
	scope := Scope{make([]bool, len(p.Options)), make([]bool, len(p.Orders))}
	for j, order := range p.Orders {
		scope.Required[j] = order.Required
	}
	return scope
}

// A Relaxation has a ranking for each slot, with a path for every set of
// options that fits the slot. It is immutable.
type Relaxation struct {
	plant    *model.Plant
	rankings []pricing.Ranking
	copies   []int32   // by option, how often a path may take it
	scales   []float64 // by order, what its time is worth
}

// Relax returns the relaxation that ranks each slot as rank does.
func Relax(p *model.Plant, rank func(*model.Slot) pricing.Ranking) *Relaxation {
	r := &Relaxation{plant: p, copies: make([]int32, len(p.Options)), scales: p.Stakes()}
	for s := range p.Slots {
		r.rankings = append(r.rankings, rank(&p.Slots[s]))
		for _, item := range r.rankings[s] {
			for _, id := range item.Options {
				if id != model.None {
					r.copies[id]++
				}
			}
		}
	}
	return r
}

// chances returns the most on-time runs of an order that the paths can hold.
func (r *Relaxation) chances(scope Scope, order int) (n int32) {
	counted := int32(model.None)
	for _, id := range r.plant.OptionsOf[order] {
		// The options of one item are next to each other, and exclude each other.
		if option := &r.plant.Options[id]; !scope.Banned[id] && option.Part != model.Remainder && option.Slot != counted {
			n, counted = n+r.copies[id], option.Slot
		}
	}
	return n
}
