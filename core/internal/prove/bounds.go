package prove

import (
	"math"

	"otif/core/internal/bound"
	"otif/core/internal/plant"
)

// Bounds limit the scores of the plans that miss no more than some work. They never change.
type Bounds struct {
	missed plant.Time
	// looser are the last bounds for plans that miss more. They are nil if these hold for any.
	looser *Bounds

	limits []bound.Limit
	// refuted holds scores that no plan covers.
	refuted []plant.Score
	// fullIsServed says that the axes have one unit, so that Full is never above Served.
	fullIsServed bool
}

// The names of the arguments behind a bound.
const (
	byLoad   = "prices"
	byPath   = "longest path"
	byLabels = "exact labels"
)

// Missing returns the tightest bounds that hold for plans that miss that much work.
// The prover may know a plan that misses less, but is of no use for the runs that it thaws.
func (b Bounds) Missing(work plant.Time) Bounds {
	for work > b.missed && b.looser != nil {
		b = *b.looser
	}
	return b
}

// Full returns the most that Full can be with Served no lower, or -1 for no plan, and the argument for it.
// For Prizes it is only known once the ties are settled.
func (b Bounds) Full(served int64) (most int64, proof string) {
	most, proof = b.most(served, func(full, served int64) (int64, int64) { return full, served })
	if mostServed, why := b.Served(0); b.fullIsServed && mostServed < most {
		return mostServed, why
	}
	return most, proof
}

// Served returns the most that Served can be with Full no lower, or -1 for no plan, and the argument for it.
func (b Bounds) Served(full int64) (most int64, proof string) {
	return b.most(full, func(full, served int64) (int64, int64) { return served, full })
}

// most bounds one axis, given the least on the other. Axes puts the bounded one first.
func (b Bounds) most(other int64, axes func(full, served int64) (own, other int64)) (most int64, proof string) {
	most, proof = math.MaxInt64, byLoad
	lower := func(value int64, why string) {
		if value < most {
			most, proof = value, why
		}
	}
	for _, limit := range b.limits {
		why := byLoad
		if limit.ByPath {
			why = byPath
		}
		ownWeight, otherWeight := axes(limit.Full, limit.Served)
		if room := limit.Most - otherWeight*other; room < 0 {
			lower(-1, why)
		} else if ownWeight > 0 {
			lower(room/ownWeight, why)
		}
	}
	for _, score := range b.refuted {
		if b.fullIsServed && score.Served == score.Full {
			score.Served = 0
		}
		if own, least := axes(score.Full, score.Served); least <= other {
			lower(own-1, byLabels)
		}
	}
	return most, proof
}

// allow reports whether a plan might cover a score.
func (b Bounds) allow(score plant.Score) bool {
	most, _ := b.Served(score.Full)
	return score.Served <= most
}
