// Package oneslot solves the prize-collecting problem of one line and one week.
//
// Two exact searches share the work, both made of the front's parts. Labels is
// the front's label search with the set Q, which suits narrow windows. Picks
// suits wide ones: it chooses orders as if no window were nested, and branches
// on the conflicts that sequencing them brings out. Both can be taken up again,
// and measure their work in labels, so that it is the same on every run.
package oneslot

import "otif/core/internal/horizon/model"

// Suits reports whether a plant is one slot with no remainders to place.
func Suits(p *model.Plant) bool {
	for _, option := range p.Options {
		if option.Part == model.Remainder {
			return false
		}
	}
	return len(p.Slots) == 1
}

func planOf(p *model.Plant, column model.Column) model.Plan {
	return model.NewDraft(p, []model.Column{column}).Plan()
}
