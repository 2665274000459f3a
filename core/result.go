package core

import (
	"time"

	"otif/core/internal/slot"
)

// A Result is the front as far as the search got.
type Result struct {
	// Points go from most full to most served. There is at least one, which
	// may be the empty plan.
	Points []Point
	// Complete says that every point is proven and none is missing.
	Complete bool
	Stop     Stop
	// Settled is the share of the front, from 0 to 1, that is proven.
	Settled float64
	Elapsed time.Duration
	Stats   Stats
}

// A Point is one choice on the front, with a plan that has passed the checker.
type Point struct {
	Full, Served int
	// Proven says that no plan dominates this point.
	Proven bool
	// FullBound is the most orders that can be full while Served are served.
	FullBound int
	// ServedBound is the most orders that can be served while Full are full.
	ServedBound int
	// Proof names, for people to read, the argument that gave FullBound.
	Proof string

	plan   slot.Plan
	layOut func(slot.Plan) []Run
}

// Runs returns the point's plan in sequence, uncounted orders included. Plans
// are stored packed; each call unpacks a new slice.
func (p Point) Runs() []Run {
	if p.layOut == nil {
		return nil
	}
	return p.layOut(p.plan)
}

// Stats count the labels of the dynamic programs.
type Stats struct {
	Made      int64
	Dominated int64 // dropped for a label that is as good in every way
	Pruned    int64 // dropped by a bound, or by the width of a beam
}
