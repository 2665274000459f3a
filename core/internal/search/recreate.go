package search

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A policy is how one step puts orders back. It is drawn anew for each step.
type policy struct {
	price   float64 // of a unit of time
	weights schedule.Weights
	// byValue takes the orders by their value, not by their value for their time.
	byValue bool
	// noise is the most by which an order's rank is raised, as a share.
	noise float64
	// pushes is how many orders may push others out.
	pushes int
	// randomised now and then passes over an order's best way, and ignores the price in splitting it.
	randomised bool
	upgrades   bool
}

// greedy is the policy without chance, for a first plan.
func greedy(b *instance, price float64) policy {
	return policy{price: price, weights: schedule.Weights{Tight: 0.005, Ample: Time(3 * b.typical), Early: 0.05}, upgrades: true}
}

// drawPolicy sets the price a little low, which the benchmark prefers.
func drawPolicy(b *instance, price float64, d *rng) policy {
	m := greedy(b, 0.7*price*math.Exp(d.share()-d.share()))
	m.byValue, m.noise, m.randomised, m.upgrades = d.chance(0.2), 1, true, d.chance(0.7)
	m.weights.Blind = math.MaxUint64
	for range 5 { // leaves one place in 32
		m.weights.Blind &= d.bits()
	}
	m.weights.Early *= max(2*d.share()-1, 0)
	m.weights.Idle = 0.2
	if d.chance(0.2) {
		m.weights.Tight *= 30
	}
	if d.chance(0.3) {
		m.pushes = 2
	}
	return m
}

// A builder puts the orders of a step back into its schedule.
type builder struct {
	*draft
	policy
}

// recreate puts in what fits: orders with rules first, and then the best for their
// time. If strict, it gives up and returns false at the first avoidable fault.
func (b *builder) recreate(strict bool) bool {
	b.sortPool()
	// Orders that are pushed out join the pool, and may not push in their turn.
	for i, pushers := 0, len(b.pool); i < len(b.pool); i++ {
		order := b.pool[i].order
		if e := &b.entries[order]; e.binds {
			b.placeByRules(order)
			if strict && e.least.Less(orderFaults(b.s, int(order))) {
				return false
			}
		} else if _, placed := b.s.Outcome(int(order)); !placed && b.values[order][plant.Full] > 0 {
			if !b.placeOnTime(order, plant.Never) && i < pushers && b.pushes > 0 {
				b.push(order)
			}
		}
	}
	if b.upgrades {
		for _, line := range b.touched {
			for b.upgrade(line) {
			}
		}
	}
	return true
}

func (b *builder) sortPool() {
	pool := b.pool
	for i := range pool {
		order := pool[i].order
		e, values := &b.entries[order], &b.values[order]
		merit := values[plant.Full]
		if !b.byValue {
			merit = 0
			for part, length := range e.length {
				if length > 0 {
					merit = max(merit, values[part]*b.typical/length)
				}
			}
		}
		merit = (merit + 1e-6) * (1 + b.noise*b.rng.share())
		pool[i].key = float64(e.urgency) + merit/(1+merit)
		if e.urgency > optional && b.frozen.holds(int(order)) {
			pool[i].key = float64(pinned) + 1/float64(1+b.frozen.firstRank(int(order)))
		}
	}
	if len(pool) > 64 {
		slices.SortStableFunc(pool, func(x, y candidate) int { return cmp.Compare(y.key, x.key) })
		return
	}
	for i := 1; i < len(pool); i++ { // by insertion, since the library's calls of a comparison are slower
		c, j := pool[i], i
		for ; j > 0 && pool[j-1].key < c.key; j-- {
			pool[j] = pool[j-1]
		}
		pool[j] = c
	}
}

// prefersSplit reports whether the rest of an order is not worth its time.
func (b *builder) prefersSplit(order int32) bool {
	length, values := &b.entries[order].length, &b.values[order]
	return length[plant.First] > 0 &&
		(length[plant.Full] == 0 || values[plant.Full]-values[plant.First] < b.price*(length[plant.Full]-length[plant.First]))
}

// placeOnTime serves an order, with all of it made by a moment of the common clock.
func (b *builder) placeOnTime(order int32, done Time) bool {
	o, e, split := &b.plant.Orders[order], &b.entries[order], b.prefersSplit(order)
	if e.binds && b.randomised && b.rng.chance(0.125) {
		split = !split
	}
	if !split {
		return b.placeBest(o.Jobs[plant.Full], done) || b.placeSplit(o, done)
	}
	// Where the fragment finds no room, the whole order finds none either.
	tryWhole := e.binds || len(o.Jobs[plant.First]) < len(o.Jobs[plant.Full])
	return b.placeSplit(o, done) || tryWhole && b.placeBest(o.Jobs[plant.Full], done)
}

func (b *builder) placeSplit(o *plant.Order, done Time) bool {
	if !b.placeBest(o.Jobs[plant.First], done) {
		return false
	}
	if b.placeRemainder(o, done) {
		return true
	}
	place, _ := b.s.Head(int(o.Jobs[plant.First][0].Order))
	b.s.Remove(place.Line, place.Index, place.Index+1)
	return false
}

// placeRemainder succeeds at once where no rule asks for the remainder.
func (b *builder) placeRemainder(o *plant.Order, done Time) bool {
	return done == plant.Never && !o.RemainderBinds || b.placeBest(o.Jobs[plant.Remainder], done)
}

// placeBest inserts one of the jobs where it costs least.
func (b *builder) placeBest(jobs []plant.Job, done Time) bool {
	var best *plant.Job
	index, least := 0, math.Inf(1)
	for i := range jobs {
		job := &jobs[i]
		if done < plant.Never {
			sooner := b.by(job, done)
			job = &sooner
		}
		if at, cost := b.s.Cheapest(job, b.locked[job.Line], &b.weights, least); at >= 0 {
			best, index, least = &jobs[i], at, cost
		}
	}
	if best == nil {
		return false
	}
	job := b.by(best, done)
	b.s.Insert(&job, index)
	b.touch(int(job.Line))
	b.weights.Blind = bits.RotateLeft64(b.weights.Blind, 7)
	return true
}

// push makes room for an order that found none, if it is worth twice the time that it takes.
func (b *builder) push(order int32) {
	part := plant.Full
	if b.prefersSplit(order) {
		part = plant.First
	}
	jobs, most := b.plant.Orders[order].Jobs[part], b.values[order][part]/(2*b.price)
	if len(jobs) == 0 || b.entries[order].length[part] > most {
		return
	}
	job := &jobs[b.rng.below(len(jobs))]
	if index := b.likelyPlace(job); float64(job.Length+b.s.Added(job, index)) <= most {
		b.force(job, index, nobody)
		b.pushes--
	}
}

// upgrade makes whole the first fragment on a line that gains most for its time, among those that have the slack.
func (b *builder) upgrade(line int) bool {
	runs, extra, best, most := b.s.Runs(line), b.extra[line], -1, 0.0
	for i := b.locked[line]; i < len(runs); i++ {
		if run := &runs[i]; run.Part == plant.First && extra[run.Order] <= run.Slack() {
			values := &b.values[run.Order]
			if rate := (values[plant.Full] - values[plant.First]) / float64(extra[run.Order]); rate > most {
				best, most = i, rate
			}
		}
	}
	if best < 0 {
		return false
	}
	order := runs[best].Order
	full := b.plant.Orders[order].Job(plant.Full, line)
	if _, fits := b.s.FitInstead(full, best); !fits {
		return false
	}
	if rest, split := b.s.Remainder(int(order)); split {
		if rest.Index < b.locked[rest.Line] {
			return false
		}
		b.touch(rest.Line)
		job := b.s.At(rest).Job
		sound := b.s.Remove(rest.Line, rest.Index, rest.Index+1)
		if _, fits := b.s.FitInstead(full, best); !sound || !fits {
			b.s.Insert(&job, rest.Index) // it was a detour
			return false
		}
	}
	if b.entries[order].binds {
		b.note(order)
	}
	b.s.Replace(full, best)
	return true
}
