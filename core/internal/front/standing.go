package front

import (
	"slices"

	"otif/core/internal/slot"
)

// A Standing is the archive at one moment. For each number served, it has the
// most full jobs that are achieved, and that are possible, with at least that
// many served; -1 for no plan. Both fall as the number rises.
type Standing struct {
	achieved, possible []int32 // with a last entry of -1
	// Points are the plans that no other dominates, from most full to most served.
	Points []Point
}

// A Point is a plan with what is known of its rivals.
type Point struct {
	Plan slot.Plan
	Full int
	// The most full beside as many served, and the most served beside as many full.
	FullBound, ServedBound int
	Proof                  Proof // of FullBound
}

// Standing returns what is known now.
func (a *Archive) Standing() *Standing {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	n := len(a.plans)
	s, proofs := &Standing{achieved: make([]int32, n+1), possible: make([]int32, n+1)}, make([]Proof, n+1)
	s.achieved[n], s.possible[n] = -1, -1
	least := a.bounds[0]
	for served, e := range a.bounds {
		if e.full <= least.full {
			least = e
		}
		s.possible[served], proofs[served] = least.full, least.proof
	}
	points := 0
	for served, e := range slices.Backward(a.plans) {
		// A plan that serves exactly this many has no more full than that.
		if most := max(int32(served), s.possible[served+1]); most < s.possible[served] {
			s.possible[served], proofs[served] = most, proofs[served+1]
		}
		s.achieved[served] = max(s.achieved[served+1], e.full)
		if e.full > s.achieved[served+1] {
			points++
		}
	}
	s.Points = make([]Point, 0, points)
	servedBound := 0
	for served, e := range a.plans {
		if e.full > s.achieved[served+1] {
			for s.possible[servedBound+1] >= e.full {
				servedBound++
			}
			s.Points = append(s.Points, Point{e.plan, int(e.full), int(s.possible[served]), servedBound, proofs[served]})
		}
	}
	return s
}

// Possible returns the most jobs that can be full while so many are served, or -1 if that many cannot be.
func (s *Standing) Possible(served int) int {
	return int(s.possible[min(max(served, 0), len(s.possible)-1)])
}

// corners returns the numbers served at which the bound steps down, split by
// whether a plan reaches it. The front is complete when none is open.
func (s *Standing) corners() (open []int, reached int) {
	for served := range len(s.possible) - 1 {
		switch {
		case s.possible[served] == s.possible[served+1]:
		case s.achieved[served] < s.possible[served]:
			open = append(open, served)
		default:
			reached++
		}
	}
	return open, reached
}

// Settled returns the share of the front that is proven; 1 only when it is complete.
func (s *Standing) Settled() float64 {
	open, reached := s.corners()
	return float64(reached) / float64(reached+len(open))
}
