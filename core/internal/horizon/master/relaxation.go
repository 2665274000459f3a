package master

import (
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/pricing"
)

// A Relaxation has a ranking for each slot, with a path for every set of
// options that fits the slot. It is immutable.
type Relaxation struct {
	plant    *model.Plant
	rankings []pricing.Ranking
	copies   []int32   // by option, how often a path may take it
	scales   []float64 // by order
}

// mostCopies is how many times as long as a slot's items its ranking may be.
const mostCopies = 24

// Relax keeps the windows of each slot, unless that takes too many copies.
func Relax(p *model.Plant) *Relaxation {
	r := &Relaxation{plant: p, copies: make([]int32, len(p.Options)), scales: p.PriceScales()}
	for s := range p.Slots {
		slot := &p.Slots[s]
		ranking := pricing.Repeated(p, slot, mostCopies*len(slot.Items))
		if ranking == nil {
			ranking = pricing.Widened(slot)
		}
		r.rankings = append(r.rankings, ranking)
		for _, item := range ranking {
			for _, id := range item.Options {
				if id != model.None {
					r.copies[id]++
				}
			}
		}
	}
	return r
}

// mostRuns returns the most on-time runs of an order that the paths can hold.
func (r *Relaxation) mostRuns(scope model.Scope, order int) (n int32) {
	counted := int32(model.None)
	for _, id := range r.plant.OptionsOf[order] {
		// The options of one item are next to each other, and exclude each other.
		if option := &r.plant.Options[id]; !scope.Banned[id] && option.Part != model.Remainder && option.Slot != counted {
			n, counted = n+r.copies[id], option.Slot
		}
	}
	return n
}
