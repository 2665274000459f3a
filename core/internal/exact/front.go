package exact

import (
	"slices"

	"otif/core/internal/plant"
)

// A Front is the scores of the best plans so far: those that miss least, and of those the undominated.
type Front struct {
	Goal   plant.Goal
	Missed plant.Time    // Never without a plan
	Scores []plant.Score // from most full to most served
}

// NewFront returns a front with no plan.
func NewFront(goal plant.Goal) *Front { return &Front{Goal: goal, Missed: plant.Never} }

func (f *Front) covers(a, b plant.Score) bool {
	return a.Covers(b) || f.Goal == plant.Prizes && a.Served > b.Served
}

// Gains reports whether a plan would add to the front.
func (f *Front) Gains(score plant.Score, missed plant.Time) bool {
	return missed < f.Missed || missed == f.Missed && !slices.ContainsFunc(f.Scores, func(s plant.Score) bool { return f.covers(s, score) })
}

// Add enters a plan, if it adds to the front.
func (f *Front) Add(score plant.Score, missed plant.Time) {
	if !f.Gains(score, missed) {
		return
	}
	f.Scores = slices.DeleteFunc(f.Scores, func(s plant.Score) bool { return missed < f.Missed || f.covers(score, s) })
	at, _ := slices.BinarySearchFunc(f.Scores, score, func(a, b plant.Score) int { return int(min(max(a.Served-b.Served, -1), 1)) })
	f.Missed, f.Scores = missed, slices.Insert(f.Scores, at, score)
}

// Corners returns the least scores that would add to the front: any plan that does covers one of them.
func (f *Front) Corners() []plant.Score {
	if len(f.Scores) == 0 {
		return []plant.Score{{}}
	}
	if best := f.Scores[0]; f.Goal == plant.Prizes {
		return []plant.Score{{Served: best.Served + 1}, {Full: best.Full + 1, Served: best.Served}}
	}
	corners := make([]plant.Score, 0, len(f.Scores)+1)
	var served int64
	for _, s := range f.Scores {
		// Whatever is full is served too.
		corners, served = append(corners, plant.Score{Full: s.Full + 1, Served: max(served, s.Full+1)}), s.Served+1
	}
	return append(corners, plant.Score{Served: served})
}
