// Package prove bounds a plant's front, and solves it exactly where it is small.
// It shares out the work between packages bound and exact, by work and never by the clock.
package prove

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"otif/core/internal/bound"
	"otif/core/internal/candidate"
	"otif/core/internal/exact"
	"otif/core/internal/plant"
)

// Known is what the caller's best plans achieve.
type Known struct {
	Scores []plant.Score // none without a plan
	Missed plant.Time    // the work that each of them misses
	// Frozen holds, by line, the pieces with which every plan that counts begins. It may be nil.
	Frozen [][]plant.Piece
}

// Findings are what a Step has found.
type Findings struct {
	// Plans are better than any known so far. They leave out late work for which nothing asks.
	Plans [][][]plant.Piece
	// Conflict says that no plan keeps the decisions and the frozen pieces.
	Conflict bool
	// Complete says that no plan misses less work than the known and found ones, or adds to their front.
	Complete bool
	// Stalled says that there is nothing left to try, until better plans are known.
	Stalled bool
	// Proving says that the exact program is at work, and a proof seems within reach.
	Proving bool
}

// A Prover works on one plant. Only Bounds may be called while a Step runs.
type Prover struct {
	plant  *plant.Plant
	memory int64
	frozen [][]plant.Piece
	front  *exact.Front
	bounds atomic.Pointer[Bounds]

	// These hold for the plans that miss no more than set.MayMiss.
	set      *candidate.Set
	bounder  *bound.Bounder
	earlier  []bound.Limit // from sets that let more miss
	refuted  []plant.Score
	tuned    bool // the bounder has stopped improving
	tuning   int64
	labeller *labeller

	// least is the pass that looks for a plan that misses less, until leastProven or it overflows.
	least                   *exact.Pass
	leastTried, leastProven bool
}

// The work of one Step, in each package's unit, and how much of the bound's makes one of the labels'.
const (
	labelWork   = 200_000
	workPerTry  = 30
	boundWork   = labelWork * workPerTry
	boundMemory = 4 // the bound, and the pass for the least missed, each get one part in this many
)

// anyMiss is more work than any plan misses, yet less than the penalty of a piece that must be made.
const anyMiss = plant.Never - 1

// New returns a prover with its first bounds, which will hold about that many bytes at most.
func New(p *plant.Plant, memory int64) *Prover {
	r := &Prover{plant: p, memory: memory, front: exact.NewFront(p.Goal)}
	r.restrict(anyMiss)
	r.publish()
	return r
}

// restrict starts again on the plans that miss no more than that.
func (r *Prover) restrict(mayMiss plant.Time) {
	if r.bounder != nil {
		r.earlier = tighter(r.earlier, r.bounder.Limits())
	}
	r.set = candidate.New(r.plant, candidate.Rules{MayMiss: mayMiss, Frozen: r.frozen})
	r.bounder, r.tuned, r.tuning, r.labeller = bound.New(r.set, r.memory/boundMemory), false, 0, nil
}

// tighter returns the lower of each two limits.
func tighter(earlier, limits []bound.Limit) []bound.Limit {
	for i, limit := range earlier {
		if limit.Most < limits[i].Most {
			limits[i] = limit
		}
	}
	return limits
}

func (r *Prover) publish() {
	b := &Bounds{
		missed: r.front.Missed, looser: r.bounds.Load(),
		limits: tighter(r.earlier, r.bounder.Limits()), refuted: slices.Clone(r.refuted), fullIsServed: r.plant.Goal != plant.Prizes,
	}
	for b.looser != nil && b.looser.missed <= b.missed {
		b.looser = b.looser.looser
	}
	r.bounds.Store(b)
}

// Bounds returns the bounds so far.
func (r *Prover) Bounds() Bounds { return *r.bounds.Load() }

// Step works for some hundredths of a second, or for one sweep of a large plant's lines.
func (r *Prover) Step(ctx context.Context, known Known) Findings {
	r.freeze(known.Frozen)
	for _, score := range known.Scores {
		r.front.Add(score, known.Missed)
	}
	var found Findings
	seeking := r.seekLeastMissed(ctx, &found)
	if len(r.front.Scores) == 0 && (r.leastProven || len(r.openCorners()) == 0) {
		return Findings{Conflict: true}
	}
	if r.worthRestricting() {
		r.restrict(r.front.Missed)
	}
	if r.labeller == nil {
		r.labeller = newLabeller(r.set, r.memory-r.memory/boundMemory)
	}
	working := false
	if open := r.openCorners(); len(open) > 0 && (!seeking || len(r.front.Scores) > 0) {
		working = r.stepFront(ctx, open, &found)
		r.publish()
	}
	found.Complete = r.leastProven && len(r.openCorners()) == 0 && len(r.front.Scores) > 0
	found.Stalled = !found.Complete && !working && !seeking
	found.Proving = !found.Complete && (seeking || r.labeller.hopeful())
	return found
}

// freeze starts again if other pieces are frozen than before. The limits so far still hold
// if they are for all plans: with nothing frozen, and whatever they miss.
func (r *Prover) freeze(frozen [][]plant.Piece) {
	if !slices.ContainsFunc(frozen, func(pieces []plant.Piece) bool { return len(pieces) > 0 }) {
		frozen = nil
	}
	if slices.EqualFunc(frozen, r.frozen, slices.Equal) {
		return
	}
	if r.frozen != nil || r.set.MayMiss < anyMiss {
		r.bounder, r.earlier = nil, nil
	}
	r.frozen, r.front, r.refuted = frozen, exact.NewFront(r.plant.Goal), nil
	r.least, r.leastTried, r.leastProven = nil, false, false
	r.restrict(anyMiss)
	r.publish()
}

// worthRestricting reports whether the front's missed work rules out candidates that the set still has.
func (r *Prover) worthRestricting() bool {
	return r.front.Missed < r.set.MayMiss && slices.ContainsFunc(r.plant.Orders, func(o plant.Order) bool {
		whole, remainder := o.Missed(false, plant.Never), o.Missed(true, plant.Never)
		return r.front.Missed < whole && whole <= r.set.MayMiss || r.front.Missed < remainder && remainder <= r.set.MayMiss
	})
}

// seekLeastMissed looks for a first plan, or one that misses less. It reports whether it has more to do.
func (r *Prover) seekLeastMissed(ctx context.Context, found *Findings) bool {
	r.leastProven = r.leastProven || r.front.Missed == 0
	if r.leastProven {
		r.least = nil
		return false
	}
	if !r.leastTried {
		r.leastTried = true
		set := candidate.New(r.plant, candidate.Rules{MayMiss: r.front.Missed - 1, Frozen: r.frozen, NoGains: true})
		if model := exact.NewModel(set); model != nil {
			r.least = model.NewPass(r.front, nil, plant.Score{}, r.memory/boundMemory)
		}
	}
	if r.least == nil {
		return false
	}
	status, plans, _ := r.least.Run(ctx, labelWork)
	found.Plans = append(found.Plans, plans...)
	r.leastProven = status == exact.Finished || r.front.Missed == 0
	if r.leastProven || status == exact.Overflowed {
		r.least = nil
	}
	return r.least != nil
}

// openCorners returns the front's corners that the bounds still allow.
func (r *Prover) openCorners() []plant.Score {
	bounds := r.Bounds()
	return slices.DeleteFunc(r.front.Corners(), func(corner plant.Score) bool { return !bounds.allow(corner) })
}

// stepFront gives the bound or the labels a turn, and reports whether either had anything to do.
func (r *Prover) stepFront(ctx context.Context, open []plant.Score, found *Findings) bool {
	// While the bound improves it gets most of the work, since the labels depend on it.
	const boundShare = 3
	budget := int64(math.MaxInt64)
	if !r.tuned {
		budget = r.tuning / workPerTry / boundShare
	}
	if plans, refuted, worked := r.labeller.step(ctx, r.front, open, r.bounder, budget); worked {
		found.Plans, r.refuted = append(found.Plans, plans...), append(r.refuted, refuted...)
		return true
	}
	if r.tuned {
		return false
	}
	r.tuned, r.tuning = !r.bounder.Improve(ctx, r.front.Scores, boundWork), r.tuning+boundWork
	return true
}
