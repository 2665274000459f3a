// Package bound limits what any plan of a plant can score.
//
// Each limit is a half-plane: with given weights on the two axes of a score, no plan
// passes a value. It comes from two Lagrangian relaxations in turn. The load
// (load.go) prices time, and answers at once. The paths (path.go, prices.go) price
// the orders, and see changeovers. docs/bounds.md has both, with an example.
package bound

import (
	"context"
	"math"
	"slices"

	"otif/core/internal/candidate"
	"otif/core/internal/plant"
)

// Weights turn a score into one number. Neither is negative.
type Weights struct{ Full, Served int64 }

// Of returns the weighted score.
func (w Weights) Of(s plant.Score) int64 { return w.Full*s.Full + w.Served*s.Served }

// weights are Weights scaled up, so that whole prices can be small fractions of a gain.
type weights struct {
	Weights
	scale int64
	total int64 // of all the orders in full
}

func scaled(w Weights, all plant.Score) weights {
	scale := max(1, 1<<40/max(w.Of(all), 1))
	up := Weights{w.Full * scale, w.Served * scale}
	return weights{up, scale, max(up.Of(all), scale)}
}

// A Limit says that no plan's weighted score is above Most.
type Limit struct {
	Weights
	Most int64
	// ByPath says that it comes from the longest paths, and not from the load.
	ByPath bool
}

// slopes are the weights of a front's limits. The first three are bounded at once.
var slopes = []Weights{{1, 0}, {0, 1}, {1, 1}, {2, 1}, {1, 2}, {4, 1}, {1, 4}, {2, 3}, {1, 3}, {4, 3}}

// A Bounder lowers the limits step by step. It is for one goroutine.
type Bounder struct {
	set     *candidate.Set
	memory  int64
	load    *load
	paths   *paths // nil until needed
	tuners  []tuner
	scratch []float64 // for subgradients
}

// A tuner seeks the prices for one limit: of time first, and then of the pieces on ever finer grids.
type tuner struct {
	Limit
	weights      weights
	time, pieces *volume
	grid         int
	// proven holds the pieces' prices that gave the least true bound, value.
	proven []float64
	value  int64
	// work counts all steps, and unproven those since the last true bound, which took proofWork.
	work, unproven, proofWork int64
	done                      bool
}

const (
	// loadTrials is the most steps for the prices of time.
	loadTrials = 100
	// A rough grid is left at one step size, and the next begun at another.
	roughStepSize, restartStepSize = 0.005, 0.03
)

// New returns a bounder that has taken its first steps, and will hold about that many bytes at most.
func New(set *candidate.Set, memory int64) *Bounder {
	b := &Bounder{set: set, memory: memory}
	var all plant.Score
	for i := range set.Plant.Orders {
		all = all.Plus(set.Plant.Orders[i].Gains[plant.Full])
	}
	// Where no order can be split, the two axes are one.
	wanted, splits := slopes, slices.ContainsFunc(set.Plant.Orders, func(o plant.Order) bool { return len(o.Jobs[plant.First]) > 0 })
	if set.Plant.Goal == plant.Prizes || !splits {
		wanted = []Weights{{0, 1}}
	}
	for _, w := range wanted {
		b.tuners = append(b.tuners, tuner{Limit: Limit{Weights: w, Most: w.Of(all)}, weights: scaled(w, all), value: huge})
	}
	b.load = newLoad(set)
	for i := range b.tuners[:min(3, len(wanted))] {
		b.stepLoad(&b.tuners[i], 0)
	}
	return b
}

// Limits returns the limits so far.
func (b *Bounder) Limits() []Limit {
	limits := make([]Limit, len(b.tuners))
	for i := range b.tuners {
		limits[i] = b.tuners[i].Limit
	}
	return limits
}

// Improve works on the limits for about that much work, a unit being a few nanoseconds.
// Known holds the scores of the best plans. It reports false once no limit improves any more.
func (b *Bounder) Improve(ctx context.Context, known []plant.Score, work int64) bool {
	for work > 0 && ctx.Err() == nil {
		t := b.next()
		if t == nil {
			return false
		}
		var reached int64
		for _, score := range known {
			reached = max(reached, t.Of(score))
		}
		before := t.work
		switch target := float64(reached * t.weights.scale); {
		case t.Most <= reached && len(known) > 0 || t.Most < 0:
			t.done = true
		case t.time == nil || !t.time.converged() && t.time.trials < loadTrials:
			b.stepLoad(t, target)
		default:
			b.stepPaths(ctx, t, target)
		}
		work -= t.work - before
	}
	return true
}

// next returns the tuner whose turn it is. The most-full end of a front, which is shown first, gets most turns.
func (b *Bounder) next() (next *tuner) {
	least := int64(math.MaxInt64)
	for i := range b.tuners {
		t := &b.tuners[i]
		work := t.work
		if t.Served == 0 {
			work /= 4
		}
		if !t.done && work < least {
			next, least = t, work
		}
	}
	return next
}

func (t *tuner) lower(value int64, byPath bool) {
	most := int64(-1)
	if value >= 0 {
		most = value / t.weights.scale
	}
	if most < t.Most {
		t.Most, t.ByPath = most, byPath
	}
}

func (b *Bounder) subgradient(size int) []float64 {
	b.scratch = slices.Grow(b.scratch[:0], size)[:size]
	return b.scratch
}

func (b *Bounder) stepLoad(t *tuner, target float64) {
	if t.time == nil {
		t.time = b.load.start(t.weights)
	}
	subgradient := b.subgradient(len(t.time.trial))
	value := b.load.evaluate(t.weights, t.time.trial, subgradient)
	t.lower(int64(min(max(value, -1), huge)), false)
	t.time.observe(value, subgradient, max(target, value/2))
	t.work += int64(3*b.load.runs + spanCount*len(b.set.Lines))
}

func (b *Bounder) stepPaths(ctx context.Context, t *tuner, target float64) {
	if b.paths == nil {
		b.paths = newPaths(b.set, b.memory)
	}
	if b.paths.grids == nil {
		t.done = true
		return
	}
	if t.pieces == nil {
		t.pieces = b.paths.start(t.weights, b.load.surpluses(t.weights, t.time.best))
	}
	g := b.paths.grids[t.grid]
	value, work, ok := b.evaluate(ctx, t, g, t.pieces.trial)
	if !ok {
		return
	}
	// The target lies a little below the best plan, and stays within reach where that is poor.
	t.pieces.observe(float64(value), b.scratch, max(0.99*target, 0.8*t.time.value))
	t.unproven += work
	finer := g.rough && t.pieces.stepSize < roughStepSize
	// Prices from a rough grid give a bound only on the finest, which gets a fifth of the work.
	if g.rough && (finer || t.unproven > 4*max(t.proofWork, work*(g.cell/b.paths.finest().cell))) {
		_, t.proofWork, ok = b.evaluate(ctx, t, b.paths.finest(), t.pieces.best)
		if ok {
			t.unproven = 0
		}
	}
	if finer {
		t.grid++
		t.pieces.restart(restartStepSize)
	}
	t.done = t.pieces.converged()
}

// evaluate leaves the subgradient in b.scratch, and lowers the limit if the grid allows.
func (b *Bounder) evaluate(ctx context.Context, t *tuner, g grid, prices []float64) (value, work int64, ok bool) {
	b.paths.path.work = int64(len(prices))
	value, ok = b.paths.evaluate(ctx, t.weights, g, prices, b.subgradient(len(prices)))
	t.work += b.paths.path.work
	if ok && !g.rough && value < t.value {
		t.value, t.proven = value, append(t.proven[:0], prices...)
		t.lower(value, true)
	}
	return value, b.paths.path.work, ok
}

// Slack returns how far the paths' bound for one of the Limits lies above a score, in
// units of gain and unrounded. It reports false if the paths have given none.
func (b *Bounder) Slack(limit int, score plant.Score) (float64, bool) {
	t := &b.tuners[limit]
	return float64(t.value-t.weights.Of(score)) / float64(t.weights.Full+t.weights.Served), t.proven != nil
}

// Completion returns the tables behind a Slack, in about that many bytes at most.
func (b *Bounder) Completion(limit int, bytes int64) *Completion {
	return b.paths.completion(b.tuners[limit].weights, b.tuners[limit].proven, bytes)
}
