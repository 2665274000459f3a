package improve

import (
	"cmp"
	"slices"
	"sort"

	"otif/core/internal/plant"
)

// An entry is an order that waits to be put back.
type entry struct {
	order int32
	// preferred is the outcome to try first. With Late, it is on time only if room is left over.
	preferred plant.Part
	ahead     bool    // the step is for its sake
	key       float64 // less goes first
}

// recreate puts the pool back: first what is to be on time, then what has a date to keep, then the rest.
func (w *annealer) recreate(fill func()) {
	slices.SortStableFunc(w.pool, func(a, b entry) int { return cmp.Or(w.precedence(a)-w.precedence(b), cmp.Compare(a.key, b.key)) })
	for _, e := range w.pool {
		if o := &w.orders[e.order]; e.preferred != plant.Late || o.required {
			w.serve(e)
			if e.ahead || o.required {
				w.finish(e.order, anyPlace)
			}
		}
	}
	for _, e := range w.pool {
		if w.orders[e.order].dates > 0 {
			w.serve(e)
			w.finish(e.order, laterDate)
		}
	}
	fill()
	for i := range len(w.pool) {
		w.serve(w.pool[i])
		w.upgrade(w.pool[i].order)
	}
	for _, e := range w.pool {
		w.finish(e.order, anyPlace)
	}
}

func (w *annealer) precedence(e entry) int {
	switch o := &w.objective.Plant.Orders[e.order]; {
	case e.ahead:
		return 0
	case o.Required || w.ties[2*e.order].frozen:
		return 1
	case o.PromisedFirst || o.Promised != 0 && o.Promised <= o.Due:
		return 2
	}
	return 3
}

// serve tries to put an order that has no run on time.
func (w *annealer) serve(e entry) {
	o := &w.orders[e.order]
	if _, placed := w.Outcome(int(e.order)); placed {
		return
	}
	asked := len(w.objective.Plant.Orders[e.order].Jobs[plant.Late]) == 0
	for _, c := range [...]claim{bothDates, anyPlace} {
		switch {
		case e.preferred == plant.First && o.wantsFirst && w.split(e.order, c):
		case o.wantsFull && w.insert(e.order, plant.Full, c):
		case e.preferred != plant.First && o.wantsFirst && w.split(e.order, c):
		case asked:
			continue
		}
		return
	}
}

// split places an order's first fragment and, if that has a date to meet, its remainder.
func (w *annealer) split(order int32, c claim) bool {
	o := &w.orders[order]
	if !w.insert(order, plant.First, c) {
		return false
	}
	if o.dates == 0 && !o.remainderBinds || w.insert(order, plant.Remainder, c) {
		return true
	}
	if o.promisedFirst && (!o.remainderBinds || w.insert(order, plant.Remainder, noDate)) {
		return true
	}
	first, _ := w.Head(int(order))
	w.Remove(first.Line, first.Index, first.Index+1)
	return false
}

// finish places the last piece of an order, giving up one claim after another as far as the given one.
func (w *annealer) finish(order int32, weakest claim) {
	part := plant.Late
	if head, placed := w.Outcome(int(order)); placed {
		if _, done := w.Remainder(int(order)); done || head.Whole() {
			return
		}
		part = plant.Remainder
	}
	for c := bothDates; c <= weakest; c++ {
		if repeats := c < noDate && w.orders[order].dates <= float64(c); !repeats && w.insert(order, part, c) {
			return
		}
	}
}

// upgrade makes a first fragment without its remainder the whole order, if that fits in its place.
func (w *annealer) upgrade(order int32) {
	if part, placed := w.Outcome(int(order)); !placed || part != plant.First {
		return
	}
	if _, done := w.Remainder(int(order)); done {
		return
	}
	first, _ := w.Head(int(order))
	if job := w.objective.Plant.Orders[order].Job(plant.Full, first.Line); job != nil {
		if _, fits := w.FitInstead(job, first.Index); fits {
			w.Replace(job, first.Index)
		}
	}
}

// improvable reports whether an order has a run, and could have a better outcome.
func (w *annealer) improvable(order int32) bool {
	part, placed := w.Outcome(int(order))
	o := &w.orders[order]
	return placed && (part != plant.Full && o.wantsFull || part == plant.Late && o.wantsFirst)
}

// promote gives the room on a line, around a moment of its axis, to a few orders that want it.
func (w *annealer) promote(line int, moment plant.Time) {
	const looks, tries = 32, 5
	clock := w.objective.Plant.Lines[line].End(moment)
	later := w.byDue[sort.Search(len(w.byDue), func(i int) bool { return w.orders[w.byDue[i]].due >= clock }):]
	for look, tried := 0, 0; look < looks && tried < tries && len(later) > 0; look++ {
		share := w.rng.Float64()
		order := later[int(share*share*float64(len(later)))]
		tie := w.ties[2*order]
		if !w.improvable(order) || tie.frozen || tie.price > 0 && !w.trades && w.cost[shortfall] == 0 {
			continue
		}
		tried++
		if preferred, fits := w.roomFor(order, line); fits {
			w.takeOrder(order)
			w.repair()
			if w.failed {
				return
			}
			w.serve(entry{order: order, preferred: preferred})
		}
	}
}

// roomFor tells which better outcome would fit on a line, with the order's present runs still in place.
func (w *annealer) roomFor(order int32, line int) (preferred plant.Part, fits bool) {
	o := &w.objective.Plant.Orders[order]
	head, _ := w.Head(int(order))
	isSplit := w.At(head).Part == plant.First
	for _, part := range [...]plant.Part{plant.Full, plant.First} {
		job := o.Job(part, line)
		if job == nil || part == plant.First && (isSplit || !w.orders[order].wantsFirst) {
			continue
		}
		if head.Line == line {
			if _, fits := w.FitInstead(job, head.Index); fits {
				return part, true
			}
		}
		probe := w.Probe(job)
		for index := probe.From; index < probe.To; index++ {
			if _, fits := probe.Fit(index); fits {
				return part, true
			}
		}
	}
	return preferred, false
}
