package search

import (
	"cmp"
	"slices"

	"otif/core/internal/plant"
)

// An instance is what every annealer needs to know of a plant, packed for quick reading.
type instance struct {
	plant   *plant.Plant
	frozen  *frozen
	entries []entry // by order
	// active lists the orders that can gain or have a rule, and ruled the latter.
	active, ruled []int32
	// extra[line][order] is how much longer the order is in full than its first
	// fragment, or plant.Never.
	extra [][]Time
	// sameFamily lists, by order, the active orders of its family.
	sameFamily [][]int32
	// capacity is the time of all lines, each up to the last moment at which a run can be on time.
	capacity float64
	// typical is the mean length of an active order.
	typical float64
	// unavoidable are the faults that orders have even with the plant to themselves.
	unavoidable Faults
	// ideal is the score with every order as it could be with the plant to itself.
	ideal plant.Score
	// detours says that a run may be worth making only to get from one family to another.
	detours bool
}

type entry struct {
	// length is the shortest job, in full and as a first fragment; 0 if there is none.
	length [2]float64
	// ways are best first. They are nil for an order without rules.
	ways    []way
	least   Faults
	urgency urgency
	binds   bool // it may have faults
}

// Orders are put back by urgency, so that those without rules take only what is left.
type urgency uint8

const (
	optional urgency = iota
	dated
	pinned
	required
)

// A way is one means of meeting an order's rules.
type way struct {
	done   Time // when all of it is made, on the common clock, or plant.Never
	late   bool
	missed Time
}

func newInstance(p *plant.Plant, frozen *frozen) *instance {
	b := &instance{plant: p, frozen: frozen, entries: make([]entry, len(p.Orders)), extra: make([][]Time, len(p.Lines))}
	for line := range b.extra {
		b.extra[line] = slices.Repeat([]Time{plant.Never}, len(p.Orders))
	}
	shortest, lastDue := plant.Never, make([]Time, len(p.Lines))
	for order := range p.Orders {
		o, e := &p.Orders[order], &b.entries[order]
		*e = newEntry(p, o, frozen.holds(order))
		b.unavoidable = b.unavoidable.plus(e.least)
		shortest = min(shortest, o.Work)
		if e.length[plant.Full] > 0 {
			b.ideal = b.ideal.Plus(o.Gains[plant.Full])
		} else if e.length[plant.First] > 0 {
			b.ideal = b.ideal.Plus(o.Gains[plant.First])
		}
		for _, job := range o.Jobs[plant.Full] {
			lastDue[job.Line] = max(lastDue[job.Line], job.Deadline)
		}
		for _, first := range o.Jobs[plant.First] {
			if full := o.Job(plant.Full, int(first.Line)); full != nil {
				b.extra[first.Line][order] = full.Length - first.Length
			}
			shortest = min(shortest, first.Length, o.Work-first.Length)
		}
		if e.urgency > optional {
			b.ruled = append(b.ruled, int32(order))
		}
		if e.urgency > optional || o.Gains[plant.Full] != (plant.Score{}) && e.length != [2]float64{} {
			b.active, b.typical = append(b.active, int32(order)), b.typical+float64(o.Work)
		}
	}
	families := map[string][]int32{}
	for _, order := range b.active {
		families[p.Orders[order].Family] = append(families[p.Orders[order].Family], order)
	}
	b.sameFamily = make([][]int32, len(p.Orders))
	for _, order := range b.active {
		b.sameFamily[order] = families[p.Orders[order].Family]
	}
	b.typical = max(b.typical/float64(max(len(b.active), 1)), 1)
	for i := range p.Lines {
		b.capacity += float64(lastDue[i])
		times := p.Lines[i].Changeovers.Times
		b.detours = b.detours || slices.Contains(times, plant.Forbidden) || slices.Max(times) > shortest
	}
	return b
}

// needless reports whether a run neither gains nor keeps a rule.
func (b *instance) needless(job *plant.Job) bool {
	e := &b.entries[job.Order]
	return !job.Part.OnTime() && (!e.binds || e.urgency == optional && job.Part == plant.Late)
}

func newEntry(p *plant.Plant, o *plant.Order, frozen bool) (e entry) {
	for part := range e.length {
		for i, job := range o.Jobs[part] {
			if i == 0 || float64(job.Length) < e.length[part] {
				e.length[part] = float64(job.Length)
			}
		}
	}
	switch {
	case o.Required:
		e.urgency = required
	case frozen:
		e.urgency = pinned
	case o.Dated():
		e.urgency = dated
	case !o.RemainderBinds:
		return e
	}
	e.binds, e.ways = true, waysOf(p, o)
	e.least.Missed = o.Missed(false, plant.Never)
	if len(e.ways) > 0 {
		e.least.Missed = e.ways[0].missed
	} else if o.Required {
		e.least.Unmet = 1
	}
	return e
}

// waysOf leaves out the ways that the order could not go even alone, and those
// that are no better than leaving it out.
func waysOf(p *plant.Plant, o *plant.Order) (ways []way) {
	soonest := func(part plant.Part) Time {
		moment := plant.Never + 1
		for i := range o.Jobs[part] {
			job := &o.Jobs[part][i]
			line := &p.Lines[job.Line]
			moment = min(moment, line.End(line.Earliest(job, 0)+job.Length))
		}
		return moment
	}
	dates := []Time{cmp.Or(o.Promised, plant.Never), cmp.Or(o.LastDate, plant.Never), plant.Never}
	slices.Sort(dates)
	for _, done := range slices.Compact(dates) {
		split := soonest(plant.First) <= done && (done == plant.Never || soonest(plant.Remainder) <= done)
		if split || soonest(plant.Full) <= done {
			ways = append(ways, way{done, false, o.Missed(true, done)})
		}
		if soonest(plant.Late) <= done && (done < plant.Never || o.Required) {
			ways = append(ways, way{done, true, o.Missed(false, done)})
		}
	}
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(a.missed, b.missed) })
	return ways
}
