// Package price bounds the front by a linear relaxation that needs no LP solver.
//
// The relaxation lets runs be interrupted and jobs be taken in part. Its only
// constraints are then the load rows: no interval holds more work than it is
// long. Giving each served order a weight, beside 1 for each full one, makes
// it a greedy problem (greedy.go), whose dual is a price on time (duals.go).
package price

import (
	"math"
	"slices"

	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

// A row is an interval whose load is enforced.
type row struct {
	slot.Interval
	room   int64 // left by the mandatory work
	priced bool
}

// A Memory is what pricing has learnt of a slot. Copies are independent.
type Memory struct {
	rows     []row   // the first is the whole slot; others join once overloaded
	tangents []known // by weight
}

type known struct {
	*tangent
	sound bool // it overloads no interval, row or not
}

// A Pricer is scratch space for one goroutine. Its answers depend only on the
// Memory that it last recalled and on the calls since.
type Pricer struct {
	meter                  *meter.Meter
	slot                   *slot.Slot
	segments               [kinds][]int32
	turns                  []float64
	least                  slot.Pick
	leastFull, leastServed float64

	memory Memory
	room   []row
	load   *slot.LoadTest
	work   []int64
	duals  Duals
}

// New returns a pricer for a slot whose mandatory jobs fit together.
func New(m *meter.Meter, s *slot.Slot) *Pricer {
	p := &Pricer{meter: m, slot: s, segments: segmentsOf(s), turns: turnsOf(s), least: s.Least()}
	for _, mode := range p.least {
		p.leastFull += float64(mode.Full())
		p.leastServed += float64(mode.Served())
	}
	p.load, p.work = slot.NewLoadTest(s), make([]int64, len(s.Jobs))
	p.addRow(slot.Interval{To: s.End})
	return p
}

// Fork returns a pricer for another goroutine, which has yet to Recall.
func (p *Pricer) Fork() *Pricer {
	return &Pricer{
		meter: p.meter, slot: p.slot, segments: p.segments, turns: p.turns,
		least: p.least, leastFull: p.leastFull, leastServed: p.leastServed,
		load: slot.NewLoadTest(p.slot), work: make([]int64, len(p.least)),
	}
}

// Memory returns a copy of what the pricer has learnt.
func (p *Pricer) Memory() Memory {
	return Memory{slices.Clone(p.memory.rows), slices.Clone(p.memory.tangents)}
}

// Recall replaces what the pricer has learnt.
func (p *Pricer) Recall(m Memory) {
	p.memory.rows = append(p.memory.rows[:0], m.rows...)
	p.memory.tangents = append(p.memory.tangents[:0], m.tangents...)
}

// Overloads returns intervals that a pick overloads, if there are any.
func (p *Pricer) Overloads(pick slot.Pick) []slot.Interval {
	return p.overloads(&tangent{pick: pick})
}

func (p *Pricer) overloads(t *tangent) []slot.Interval {
	for j, mode := range t.pick {
		p.work[j] = p.slot.Jobs[j].Length[mode]
	}
	for _, part := range t.partial {
		p.work[part.job] += part.work
	}
	return p.load.Overloads(p.work)
}

// addRow reports whether the interval is new.
func (p *Pricer) addRow(v slot.Interval) bool {
	if slices.ContainsFunc(p.memory.rows, func(r row) bool { return r.Interval == v }) {
		return false
	}
	r := row{Interval: v, room: v.Length()}
	if p.leastServed > 0 {
		for j, mode := range p.least {
			if job := &p.slot.Jobs[j]; v.Holds(job) {
				r.room -= job.Length[mode]
			}
		}
	}
	p.memory.rows = append(p.memory.rows, r)
	return true
}

// Duals returns the prices that best bound the plans serving at least a number
// of jobs. It is valid until the next call.
func (p *Pricer) Duals(served int) *Duals { return p.dualsAt(float64(served), served) }

// DualsServedFirst is Duals at the prices that best bound the number served, whatever is full.
func (p *Pricer) DualsServedFirst(served int) *Duals { return p.dualsAt(math.Inf(1), served) }

func (p *Pricer) dualsAt(aim float64, served int) *Duals {
	for {
		low, high := p.bracket(aim)
		// Prices bound every plan whatever rows they came from, so stopping early is safe.
		if p.meter.Stopped() || p.confirm(low) && p.confirm(high) {
			p.duals.set(p.slot, p.memory.tangents[low].tangent, p.memory.tangents[high].tangent, served)
			return &p.duals
		}
	}
}

// confirm reports whether a tangent is sound. If not, it adds the rows that it
// overloads and forgets the tangents that might overload them too.
func (p *Pricer) confirm(i int) bool {
	t := &p.memory.tangents[i]
	if t.sound {
		return true
	}
	t.sound = true
	for _, v := range p.overloads(t.tangent) {
		t.sound = !p.addRow(v) && t.sound
	}
	if t.sound {
		return true
	}
	p.memory.tangents = slices.DeleteFunc(p.memory.tangents, func(t known) bool { return !t.sound })
	return false
}

// tolerance is how far, in full orders, the duals' bound may be above the relaxation's own bound.
const tolerance = 0.04

// bracket returns two neighbouring tangents that serve fewer and no fewer than
// asked, one of which gives the best bound. Each new weight is where the two
// last tangents cross. Beyond the ends, it returns the end twice.
func (p *Pricer) bracket(served float64) (low, high int) {
	tangents := p.memory.tangents
	defer func() { p.memory.tangents = tangents }()
	if len(tangents) == 0 || tangents[0].weight > 0 {
		tangents = slices.Insert(tangents, 0, known{tangent: p.greedy(0)})
	}
	enough := func(t known) bool { return t.served >= served-1e-9 }
	// At this weight a fraction of a served order outweighs all the full ones.
	if most := float64(16 * (len(p.least) + 1)); !enough(tangents[0]) && tangents[len(tangents)-1].weight < most {
		tangents = append(tangents, known{tangent: p.greedy(most)})
	}
	high = slices.IndexFunc(tangents, enough)
	switch high {
	case 0:
		return 0, 0
	case -1:
		return len(tangents) - 1, len(tangents) - 1
	}
	for {
		lo, hi := tangents[high-1], tangents[high]
		weight := (lo.full - hi.full) / (hi.served - lo.served)
		crossing := lo.full + weight*(lo.served-served)
		if min(lo.boundAt(served), hi.boundAt(served)) < crossing+tolerance || weight <= lo.weight || weight >= hi.weight {
			return high - 1, high
		}
		between := known{tangent: p.greedy(weight)}
		tangents = slices.Insert(tangents, high, between)
		if !enough(between) {
			high++
		}
	}
}
