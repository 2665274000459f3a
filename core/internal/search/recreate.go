package search

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A mood is the noise of one step's insertions.
type mood struct {
	price float64 // of a unit of time
	schedule.Weights
}

// recreate puts in what fits of the step's orders: those with rules first, and then
// the best for their time, with noise.
func (w *walker) recreate(hopeless bool) bool {
	d := &w.dice
	w.mood.price = T.pricing * w.price * math.Exp(T.priceNoise*2.45*(d.share()-d.share()))
	w.mood.Weights = schedule.Weights{Idle: T.idle, Tight: T.slack, Ample: Time(T.ample * w.typical), Blind: d.bits()}
	for range int(T.blink + d.share()) {
		w.mood.Blind &= d.bits()
	}
	if d.chance(T.slackOften) {
		w.mood.Tight = T.slackHigh
	}
	if d.chance(T.earlyOften) {
		w.mood.Early = T.early * d.share()
	}
	w.sortPool()
	first, pushes := len(w.pool), 0
	if d.chance(T.push) {
		pushes = w.about(T.pushes)
	}
	if len(w.ruled) > 0 && !w.thawing && !w.aim.rulesOnly() && d.chance(T.twoPass) {
		for _, item := range w.pool {
			if _, placed := w.s.Outcome(int(item.order)); !placed && w.entries[item.order].urgency == dated && len(w.entries[item.order].ways) > 0 && w.values[item.order][plant.Full] > 0 {
				w.headOnly = true
				w.placeOnTime(item.order, w.entries[item.order].ways[0].done)
				w.headOnly = false
			}
		}
	}
	for i := 0; i < len(w.pool); i++ {
		order := w.pool[i].order
		e := &w.entries[order]
		if w.thawing && w.frozen.any {
			if clear(w.locked); e.urgency != required || w.frozen.holds(int(order)) {
				w.lock()
			}
		}
		if e.binds {
			w.placeByRules(order)
			if hopeless && e.least.Less(orderFaults(w.s, int(order))) {
				return false
			}
		} else if _, placed := w.s.Outcome(int(order)); !placed && w.values[order][plant.Full] > 0 {
			if !w.placeOnTime(order, plant.Never) && i < first && pushes > 0 && w.push(order) {
				pushes--
			}
		}
	}
	if !w.aim.rulesOnly() && w.dice.chance(T.upgrade) {
		for _, line := range w.touched {
			w.upgrade(line)
		}
	}
	return true
}

func (w *walker) sortPool() {
	manner := w.dice.share()
	for i := range w.pool {
		item := &w.pool[i]
		e, values := &w.entries[item.order], &w.values[item.order]
		key := 0.0
		switch {
		case manner < T.byValue:
			key = values[plant.Full]
		case manner < T.byValue+T.byLength:
			key = e.length[plant.Full] / w.typical
		case manner < T.byValue+T.byLength+T.byChance:
			key = 1
		default:
			for part, length := range e.length {
				if length > 0 {
					key = max(key, values[part]*w.typical/length)
				}
			}
		}
		key = (key + 1e-6) * (1 + T.noise*w.dice.share())
		item.key = float64(e.urgency) + key/(1+key)
		if e.urgency > optional && w.frozen.holds(int(item.order)) {
			item.key = float64(pinned) + 1/float64(1+w.frozen.firstRank(int(item.order)))
		}
	}
	if pool := w.pool; len(pool) > 64 {
		slices.SortFunc(pool, func(a, b pooled) int { return cmp.Compare(b.key, a.key) })
	} else {
		for i := 1; i < len(pool); i++ { // by insertion: the calls of SortFunc are a tenth of a step
			item, j := pool[i], i
			for ; j > 0 && pool[j-1].key < item.key; j-- {
				pool[j] = pool[j-1]
			}
			pool[j] = item
		}
	}
}

// placeByRules tries an order's frozen place, and then its ways from the best on.
// Now and then it passes one over, which may let a longer order keep its date.
func (w *walker) placeByRules(order int32) {
	if w.frozen.holds(int(order)) {
		w.restore(int(order))
	}
	part, placed := w.s.Outcome(int(order))
	if _, whole := w.s.Remainder(int(order)); whole || placed && part != plant.First {
		return
	}
	o, ways := &w.plant.Orders[order], w.entries[order].ways
	for i, way := range ways {
		if i+1 < len(ways) && w.dice.share() < T.skipWay/float64(len(w.pool)) {
			continue
		}
		switch {
		case placed:
			if !way.late && w.placeRemainder(o, way.done) {
				return
			}
		case way.late:
			if w.placeBest(o.Jobs[plant.Late], way.done, math.Inf(1)) {
				return
			}
		case w.placeOnTime(order, way.done):
			return
		}
	}
	if placed && o.RemainderBinds {
		w.takeOut(order)
	}
}

func (w *walker) restore(order int) {
	pins := w.frozen.pins[order]
	if _, placed := w.s.Outcome(order); !placed && pins[0].rank > 0 && w.frozen.restore(w.s, order, pins[0]) {
		w.touch(int(pins[0].line))
	}
	part, placed := w.s.Outcome(order)
	if _, whole := w.s.Remainder(order); !whole && pins[1].rank > 0 {
		if !placed && w.placeBest(w.plant.Orders[order].Jobs[plant.First], plant.Never, math.Inf(1)) {
			part = plant.First
		}
		if part == plant.First && w.frozen.restore(w.s, order, pins[1]) {
			w.touch(int(pins[1].line))
		}
	}
	w.lock()
}

// placeOnTime serves an order, with all of it made by a moment of the common clock.
// The price of time decides whether to try it in full first.
func (w *walker) placeOnTime(order int32, done Time) bool {
	o, e, values := &w.plant.Orders[order], &w.entries[order], &w.values[order]
	most := [2]float64{math.Inf(1), math.Inf(1)}
	if e.urgency == optional {
		picky := T.picky*w.mood.price*w.dice.share() + 1e-300
		most = [2]float64{values[plant.Full] / picky, values[plant.First] / picky}
	}
	splitFirst := values[plant.Full]-values[plant.First] < w.mood.price*(e.length[plant.Full]-e.length[plant.First])
	if e.binds && w.dice.chance(T.flip) {
		splitFirst = w.dice.below(2) == 0
	}
	if splitFirst && w.placeSplit(o, done, most[plant.First]) {
		return true
	}
	if splitFirst && !e.binds && e.length[plant.First] > 0 && most[plant.First] > e.length[plant.First] {
		return false
	}
	return w.placeBest(o.Jobs[plant.Full], done, most[plant.Full]) || !splitFirst && w.placeSplit(o, done, most[plant.First])
}

func (w *walker) placeSplit(o *plant.Order, done Time, most float64) bool {
	if !w.placeBest(o.Jobs[plant.First], done, most) {
		return false
	}
	if w.headOnly || w.placeRemainder(o, done) {
		return true
	}
	place, _ := w.s.Head(int(o.Jobs[plant.First][0].Order))
	w.s.Remove(place.Line, place.Index, place.Index+1)
	return false
}

// placeRemainder succeeds at once where no rule asks for the remainder.
func (w *walker) placeRemainder(o *plant.Order, done Time) bool {
	return done == plant.Never && !o.RemainderBinds || w.placeBest(o.Jobs[plant.Remainder], done, math.Inf(1))
}

// by returns the job with a deadline no later than a moment of the common clock.
func (w *walker) by(job *plant.Job, done Time) plant.Job {
	sooner := *job
	if done < plant.Never {
		sooner.Deadline = min(job.Deadline, w.plant.Lines[job.Line].Work(done))
	}
	return sooner
}

// placeBest inserts one of the jobs where it takes least time, if that is below
// most. It passes over a few places by chance.
func (w *walker) placeBest(jobs []plant.Job, done Time, most float64) bool {
	var best *plant.Job
	var index int
	for i := range jobs {
		job := &jobs[i]
		if done < plant.Never {
			w.sooner = w.by(job, done)
			job = &w.sooner
		}
		if float64(job.Length) > most && !w.bridges {
			continue
		}
		if at, cost := w.s.Cheapest(job, w.locked[job.Line], &w.mood.Weights, most); at >= 0 {
			best, index, most = &jobs[i], at, cost
		}
	}
	if best == nil {
		return false
	}
	w.touch(int(best.Line))
	w.sooner = w.by(best, done)
	w.s.Insert(&w.sooner, index)
	w.mood.Blind = bits.RotateLeft64(w.mood.Blind, 7)
	return true
}

// upgrade makes first fragments whole where their slack allows, the best for their time first.
func (w *walker) upgrade(line int) {
	for extras := w.extra[line]; ; {
		runs := w.s.Runs(line)
		best, most := -1, T.upPicky*w.mood.price
		for i := w.locked[line]; i < len(runs); i++ {
			if run := &runs[i]; run.Part == plant.First && extras[run.Order] <= run.Slack() && (T.y > 0 || !w.entries[run.Order].binds) {
				values := &w.values[run.Order]
				if rate := (values[plant.Full] - values[plant.First]) / float64(extras[run.Order]); rate > most {
					best, most = i, rate
				}
			}
		}
		if best < 0 {
			return
		}
		order := int(runs[best].Order)
		full := w.plant.Orders[order].Job(plant.Full, line)
		if _, fits := w.s.FitInstead(full, best); !fits {
			return
		}
		if rest, ok := w.s.Remainder(order); ok {
			if rest.Index < w.locked[rest.Line] {
				return
			}
			w.touch(rest.Line)
			if job := w.s.At(rest).Job; !w.s.Remove(rest.Line, rest.Index, rest.Index+1) {
				w.s.Insert(&job, rest.Index)
				return
			}
		}
		if w.entries[order].binds {
			w.note(int32(order))
		}
		w.s.Replace(full, best)
	}
}

func (w *walker) about(x float64) int { return max(1, int(x+w.dice.share())) }

// push puts a valuable order in where it adds least, at the cost of others.
func (w *walker) push(order int32) bool {
	e, values := &w.entries[order], &w.values[order]
	part := plant.Full
	if e.length[plant.Full] == 0 || e.length[plant.First] > 0 && values[plant.Full]-values[plant.First] < w.mood.price*(e.length[plant.Full]-e.length[plant.First]) {
		part = plant.First
	}
	jobs := w.plant.Orders[order].Jobs[part]
	if len(jobs) == 0 || values[part] < T.pushPicky*w.mood.price*e.length[part] {
		return false
	}
	job := &jobs[w.dice.below(len(jobs))]
	index := w.likelyPlace(job)
	if values[part] < T.pushPicky*w.mood.price*float64(job.Length+w.s.Added(job, index)) {
		return false
	}
	w.splice(int(job.Line), index, index, *job)
	w.shed(int(job.Line), -1)
	return true
}
