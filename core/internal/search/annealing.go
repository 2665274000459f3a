package search

import (
	"context"
	"math"
	"slices"
	"time"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Temperatures, in prices of a typical order's time.
const (
	firstTemperature  = 0.75
	lastTemperature   = 0.06
	crossTemperature  = 0.4 // after crossing two plans
	sweepTemperature  = 0.2
	refineTemperature = 0.12
	// freshTemperature is the most for a start from nothing. Where few orders fit, only that leaves a valley.
	freshTemperature = 3
)

// An annealing is one task of a round.
type annealing struct {
	// from is where it starts: nothing, one plan, or that plan crossed with a mate.
	from, mate Plan
	aim        aim
	share      float64 // that the aim was made with
	hottest    float64
	// repairsRules spends up to half of the steps on the rules alone, first.
	repairsRules bool
	// refines works along the best front, and needs nothing else here but the steps.
	refines bool
	steps   int64
}

type result struct {
	solution
	seen  []Plan
	steps int64
}

// A clock connects an annealing to the world. A repeatable one has only its context.
type clock struct {
	ctx       context.Context
	deadline  time.Time
	archive   *Archive
	published time.Time
}

const publishEvery = 30 * time.Millisecond

// anneal does one task of a round.
func (w *annealer) anneal(c *clock, task annealing) (r result) {
	if task.refines {
		r.steps = w.refine(c, task.steps)
	} else {
		r = w.explore(c, task)
	}
	r.seen = w.seen.plans
	if c.archive != nil {
		c.archive.merge(r.seen...)
	}
	return r
}

// explore cools a schedule towards the task's aim. For a front it then carries the
// result to both ends, since batches that suit one point mostly suit the others.
func (w *annealer) explore(c *clock, task annealing) (r result) {
	s := task.origin(w.plant, &w.rng)
	if task.repairsRules {
		s, r.steps = w.repairRules(c, s, task.hottest, (task.steps+1)/2)
	}
	w.start(s, task.aim)
	w.fill()
	known, part := slices.Clone(w.seen.plans), 1.0
	if w.plant.Goal != plant.Prizes && !task.aim.rulesOnly() {
		part -= sweepPart
	}
	r.steps += w.cool(c, task.hottest, int64(math.Ceil(part*float64(task.steps-r.steps))), part)
	r.solution = solution{w.snapshot(w.faults), task.aim}
	if part < 1 && (r.plan.Faults.Less(known[0].Faults) || r.lag(known) <= sweepLag) {
		r.steps += w.sweep(c, task.share, max(task.steps-r.steps, 0))
	}
	return r
}

// refine anneals coolly from points all along the best front, each time with the
// front's slope there as the aim. It finds the last order that a sweep has missed.
func (w *annealer) refine(c *clock, steps int64) (made int64) {
	const visits, reach = 16, 2
	for left := visits; left > 0 && c.ctx.Err() == nil; left-- {
		plans := w.seen.plans
		at := int((float64(visits-left) + w.rng.share()) / visits * float64(len(plans)))
		fuller, wider := plans[max(at-reach, 0)].Score, plans[min(at+reach, len(plans)-1)].Score
		share := middleShare
		if lost, won := fuller.Full-wider.Full, wider.Served-fuller.Served; won > 0 {
			share = float64(lost) / float64(lost+won)
		}
		w.start(timed(w.plant, plans[at].Lines), newAim(w.instance, share))
		made += w.cool(c, refineTemperature, (steps-made)/int64(left), 1/float64(left))
	}
	return made
}

// repairRules anneals the orders with rules alone, and returns the schedule with the least faults known.
func (w *annealer) repairRules(c *clock, s *schedule.Schedule, hottest float64, steps int64) (*schedule.Schedule, int64) {
	w.start(s, aim{})
	w.fill()
	if w.faults == w.unavoidable {
		return w.s, 0
	}
	w.start(stripped(w.s, func(job *plant.Job) bool { return w.entries[job.Order].urgency == optional }), aim{})
	w.fill()
	steps = w.cool(c, hottest, steps, 0.5)
	if best := w.seen.plans[0]; best.Faults.Less(w.faults) {
		return timed(w.plant, best.Lines), steps
	}
	return w.s, steps
}

func (task annealing) origin(p *plant.Plant, d *rng) *schedule.Schedule {
	if task.from.Lines == nil {
		return schedule.New(p)
	}
	s := timed(p, task.from.Lines)
	if task.mate.Lines != nil {
		s = crossed(s, timed(p, task.mate.Lines), 0.1+0.8*d.share())
	}
	return s
}

// The share of its gain that an order keeps when split, at the front's two ends and between them.
const (
	middleShare         = 0.5
	lowShare, highShare = 0.2, 0.8 // of hot annealings
)

// An annealing sweeps, with a part of its steps, unless it has ended further than sweepLag behind the best.
const sweepPart, sweepLag = 0.4, 0.7

var sweepShares = [...]float64{0.02, 0.2, 0.35, 0.5, 0.62, 0.74, 0.85, 0.97}

// sweep anneals briefly at share after share, from the given one up, and then from there down.
func (w *annealer) sweep(c *clock, share float64, steps int64) (made int64) {
	middle, left := w.s.Clone(), len(sweepShares)
	visit := func(share float64) {
		if c.ctx.Err() == nil {
			w.start(w.s, newAim(w.instance, share))
			made += w.cool(c, sweepTemperature, (steps-made)/int64(left), 1/float64(left))
		}
		left--
	}
	above := 0
	for sweepShares[above] < share {
		above++
	}
	for _, share := range sweepShares[above:] {
		visit(share)
	}
	w.s = middle
	for i := above - 1; i >= 0; i-- {
		visit(sweepShares[i])
	}
	return made
}

// cool lowers the temperature from hottest, over so many steps or else over a part of
// the time that is left, and returns the steps that it made.
func (w *annealer) cool(c *clock, hottest float64, steps int64, part float64) (step int64) {
	const stepsAtOnce, repricings, chooseEvery = 32, 5, 1000
	w.reprice()
	began, cold := time.Now(), min(lastTemperature, hottest)
	for repriced, chosen := 0.0, int64(0); step < steps; {
		now, done := time.Now(), float64(step)/float64(steps)
		if !c.deadline.IsZero() {
			done = max(done, float64(now.Sub(began))/(part*float64(max(c.deadline.Sub(began), 1))))
		}
		if c.ctx.Err() != nil {
			return step
		}
		if done >= 1 || w.aim.rulesOnly() && w.faults == w.unavoidable {
			break
		}
		if c.archive != nil && now.Sub(c.published) > publishEvery {
			c.archive.merge(w.seen.plans...)
			c.published = now
		}
		if done > repriced+1.0/repricings {
			w.reprice()
			repriced = done
		}
		if done > 0.5 && step >= chosen+chooseEvery {
			w.rechoose()
			chosen = step
		}
		temperature := w.price * w.typical * hottest * math.Pow(cold/hottest, done)
		for end := min(step+stepsAtOnce, steps); step < end; step++ {
			w.step(temperature)
		}
	}
	w.rechoose()
	return step
}
