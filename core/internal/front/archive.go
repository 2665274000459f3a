package front

import (
	"sync"

	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

// A Proof is the kind of argument behind a bound.
type Proof uint8

const (
	byCounting Proof = iota
	byPrices
	byRanking
	byGaps
	byPath
	byLabels
	byPaper
)

func (p Proof) String() string {
	return [...]string{"counting", "prices", "ranked labels", "gap fillings", "longest path", "exact labels", "paper labels"}[p]
}

// An Archive keeps the best plan and the least bound found for each number
// served. It is safe for concurrent use.
//
// Between equal findings the one from the lower-numbered task stands, so the
// archive does not depend on the order in which tasks end.
type Archive struct {
	meter  *meter.Meter
	mutex  sync.Mutex
	plans  []planEntry  // by exactly the number served
	bounds []boundEntry // by at least the number served
}

const stepBytes = 4

type planEntry struct {
	plan       slot.Plan
	full, task int32 // full is -1 without a plan
}

type boundEntry struct {
	full, task int32
	proof      Proof
}

// NewArchive returns the archive of a slot, given a plan of its mandatory jobs.
func NewArchive(m *meter.Meter, s *slot.Slot, least slot.Plan) *Archive {
	n := len(s.Jobs)
	a := &Archive{meter: m, plans: make([]planEntry, n+1), bounds: make([]boundEntry, n+1)}
	for served := range a.plans {
		a.plans[served].full, a.bounds[served] = -1, boundEntry{full: int32(n), proof: byCounting}
	}
	a.addPlan(0, least, least.Full())
	return a
}

// Charge moves the memory of the plans to the meter of a further search.
func (a *Archive) Charge(m *meter.Meter) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.meter = m
	for _, e := range a.plans {
		m.Hold(stepBytes * int64(len(e.plan)))
	}
}

func (a *Archive) addPlan(task int, plan slot.Plan, full int) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if e := &a.plans[len(plan)]; int32(full) > e.full || int32(full) == e.full && int32(task) < e.task {
		a.meter.Hold(stepBytes * int64(len(plan)-len(e.plan)))
		*e = planEntry{plan, int32(full), int32(task)}
	}
}

// addBound records that no plan serving at least served jobs has more than full whole.
func (a *Archive) addBound(task, served, full int, proof Proof) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if found := (boundEntry{int32(max(full, -1)), int32(task), proof}); served < len(a.bounds) {
		if e := &a.bounds[served]; found.full < e.full || found.full == e.full && found.task < e.task {
			*e = found
		}
	}
}

// A bracket is one task's view of one number served: the standing when its
// round began, and its own findings since.
type bracket struct {
	archive            *Archive
	task               int
	served             int
	achieved, possible int
}

func (b *bracket) settled() bool { return b.achieved >= b.possible }

func (b *bracket) addPlan(plan slot.Plan, full int) {
	b.archive.addPlan(b.task, plan, full)
	if len(plan) >= b.served {
		b.achieved = max(b.achieved, full)
	}
}

func (b *bracket) addBound(full int, proof Proof) {
	if full < b.possible {
		b.possible = max(full, -1)
		b.archive.addBound(b.task, b.served, full, proof)
	}
}
