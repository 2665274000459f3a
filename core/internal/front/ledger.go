package front

import (
	"sync"

	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

// A Proof names the argument behind a bound.
type Proof string

// The arguments, weakest first.
const (
	byCounting Proof = "counting"
	byPrices   Proof = "prices"
	byRanking  Proof = "ranked labels"
	byPath     Proof = "longest path"
	byLabels   Proof = "exact labels"
	byPaper    Proof = "paper labels"
)

// A Ledger keeps the best plan and the least bound found for each number
// served. It is safe for concurrent use.
//
// Between equal findings the one from the lower-numbered task stands, so the
// ledger does not depend on the order in which tasks end.
type Ledger struct {
	meter  *meter.Meter
	mutex  sync.Mutex
	plans  []planEntry  // by exactly the number served
	bounds []boundEntry // by at least the number served
}

type planEntry struct {
	plan       slot.Plan
	full, task int // full is -1 without a plan
}

type boundEntry struct {
	full, task int
	proof      Proof
}

// NewLedger returns the ledger of a slot, given a plan of its mandatory jobs.
func NewLedger(m *meter.Meter, s *slot.Slot, least slot.Plan) *Ledger {
	n := len(s.Jobs)
	l := &Ledger{meter: m, plans: make([]planEntry, n+1), bounds: make([]boundEntry, n+1)}
	for served := range l.plans {
		l.plans[served].full, l.bounds[served] = -1, boundEntry{full: n, proof: byCounting}
	}
	l.addPlan(0, least, least.Full())
	return l
}

func (l *Ledger) addPlan(task int, plan slot.Plan, full int) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if e := &l.plans[len(plan)]; full > e.full || full == e.full && task < e.task {
		l.meter.Hold(4 * int64(len(plan)-len(e.plan)))
		*e = planEntry{plan, full, task}
	}
}

// addBound records that no plan serving at least served jobs has more than full whole.
func (l *Ledger) addBound(task, served, full int, proof Proof) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if full = max(full, -1); served < len(l.bounds) {
		if e := &l.bounds[served]; full < e.full || full == e.full && task < e.task {
			*e = boundEntry{full, task, proof}
		}
	}
}

// A Standing is the ledger at one moment. For each number served, it has the
// most full jobs that are achieved, and that are possible, with at least that
// many served; -1 for no plan. Both fall as the number rises.
type Standing struct {
	achieved, possible []int // with a last entry of -1
	proofs             []Proof
	plans              []slot.Plan // by exactly the number served
}

// Standing returns what is known now.
func (l *Ledger) Standing() *Standing {
	n := len(l.plans)
	s := &Standing{make([]int, n+1), make([]int, n+1), make([]Proof, n), make([]slot.Plan, n)}
	s.achieved[n], s.possible[n] = -1, -1
	l.mutex.Lock()
	defer l.mutex.Unlock()
	least := l.bounds[0]
	for served, e := range l.bounds {
		if e.full <= least.full {
			least = e
		}
		s.possible[served], s.proofs[served] = least.full, least.proof
	}
	for served := n - 1; served >= 0; served-- {
		s.achieved[served], s.plans[served] = max(s.achieved[served+1], l.plans[served].full), l.plans[served].plan
		// A plan that serves exactly this many has no more full than that.
		if most := max(served, s.possible[served+1]); most < s.possible[served] {
			if s.possible[served] = most; served+1 < n {
				s.proofs[served] = s.proofs[served+1]
			}
		}
	}
	return s
}

// A Point is a plan that no other plan found dominates.
type Point struct {
	Plan slot.Plan
	Full int
	// The most full beside as many served, and the most served beside as many full.
	FullBound, ServedBound int
	Proof                  Proof
}

// Points returns the best plans, from most full to most served.
func (s *Standing) Points() []Point {
	var points []Point
	servedBound := 0
	for served, plan := range s.plans {
		if full := s.achieved[served]; full > s.achieved[served+1] {
			for s.possible[servedBound+1] >= full {
				servedBound++
			}
			points = append(points, Point{plan, full, s.possible[served], servedBound, s.proofs[served]})
		}
	}
	return points
}

// corners returns the numbers served at which the bound steps down, split by
// whether a plan reaches it. The front is complete when none is open.
func (s *Standing) corners() (open []int, reached int) {
	for served := range s.plans {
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

// An account is one task's view of one number served: the standing when its
// round began, and its own findings since.
type account struct {
	ledger             *Ledger
	task               int
	served             int
	achieved, possible int
}

func (a *account) settled() bool { return a.achieved >= a.possible }

func (a *account) addPlan(plan slot.Plan, full int) {
	a.ledger.addPlan(a.task, plan, full)
	if len(plan) >= a.served {
		a.achieved = max(a.achieved, full)
	}
}

func (a *account) addBound(full int, proof Proof) {
	if full < a.possible {
		a.possible = max(full, -1)
		a.ledger.addBound(a.task, a.served, full, proof)
	}
}
