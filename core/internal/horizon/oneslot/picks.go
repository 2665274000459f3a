package oneslot

import (
	"cmp"
	"context"
	"math"
	"slices"

	"otif/core/internal/horizon/jobs"
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/pricing"
	"otif/core/internal/meter"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
)

// Picks takes the best orders for widened windows, and sequences them in their
// true ones. If they conflict, some member of the conflict has to go, and there
// is a branch for each. Every plan better than those that it was told of, or
// has returned, is in one of its open branches.
type Picks struct {
	plant     *model.Plant
	view      *jobs.View
	pricer    *pricing.Pricer
	widened   pricing.Ranking
	nested    bool
	open      []branch // by rising bound
	abandoned int64    // the highest bound of the branches that proved too hard
}

// A branch is the plans that follow some decisions.
type branch struct {
	decision *model.Decision
	bound    int64
	width    int // of the beam; it grows each time that the branch stays open
}

const (
	narrowestBeam = 64
	widestBeam    = 1 << 22
	beamGrowth    = 8
	mostBranches  = 1 << 16
)

// NewPicks prepares the search of a plant that Suits.
func NewPicks(p *model.Plant, memory int64) *Picks {
	s := &p.Slots[0]
	return &Picks{
		plant: p, view: jobs.Of(p, s), pricer: pricing.New(p, memory),
		widened: pricing.Widened(s), nested: len(pricing.Nested(s)) > 0,
		open: []branch{{bound: p.Total, width: narrowestBeam}}, abandoned: model.NoPlan,
	}
}

// Search looks for a plan worth more than the cutoff, until it has spent the
// budget. Where no window is nested, no other search is better, and it goes on
// to the end. It returns the best plan that it met, which may be no plan, and a bound.
func (k *Picks) Search(ctx context.Context, cutoff int64, budget float64) (best model.Plan, bound int64) {
	best.Value = model.NoPlan
	sequencer := sequence.New(meter.New(ctx, math.MaxInt64), k.view.Slot)
	for k.openBound() > cutoff && (budget > 0 || !k.nested) && ctx.Err() == nil {
		b := k.open[len(k.open)-1]
		k.open = k.open[:len(k.open)-1]
		budget -= float64(b.width * len(k.widened))
		if plan := k.explore(ctx, b, sequencer, cutoff); plan.Value > cutoff {
			best, cutoff = plan, plan.Value
		}
	}
	return best, max(cutoff, k.openBound(), k.abandoned)
}

func (k *Picks) openBound() int64 {
	if len(k.open) == 0 {
		return model.NoPlan
	}
	return k.open[len(k.open)-1].bound
}

// explore replaces a branch by its children, or by itself with a wider beam.
func (k *Picks) explore(ctx context.Context, b branch, sequencer *sequence.Sequencer, cutoff int64) model.Plan {
	value, bonuses := k.values(b.decision.Scope(k.plant))
	offer := k.pricer.Price(ctx, k.widened, pricing.Request{Value: value, Floor: max(cutoff+bonuses, 0), Width: b.width, Columns: 1})
	b.bound = min(b.bound, offer.Bound-bonuses)

	plan, column := model.Plan{Value: model.NoPlan}, offer.Columns[0]
	if !k.nested {
		plan = planOf(k.plant, column)
	} else if steps, verdict := sequencer.Thorough(k.view.Pick(column), b.width/narrowestBeam); verdict == sequence.Fits {
		plan = planOf(k.plant, k.view.Column(steps))
	} else if verdict == sequence.Refuted {
		k.divide(b, steps)
		return plan
	}
	b.width *= beamGrowth
	k.push(b)
	return plan
}

// values are the prizes, with a bonus on each required order that outweighs them all.
func (k *Picks) values(scope model.Scope) (value pricing.Values, bonuses int64) {
	p := k.plant
	for _, required := range scope.Required {
		if required {
			bonuses += p.Total
		}
	}
	return func(id int32) int64 {
		option := &p.Options[id]
		prize := p.Orders[option.Order].Prize[option.Part]
		switch {
		case scope.Banned[id]:
			return 0
		case scope.Required[option.Order]:
			return prize + p.Total
		}
		return prize
	}, bonuses
}

// divide opens a branch for each step of a conflict, in which that step is the
// first that the plan does without, in its mode or a longer one.
func (k *Picks) divide(b branch, conflict []slot.Step) {
	kept := b.decision
	for _, id := range k.view.Column(conflict) {
		order := k.plant.Options[id].Order
		options := k.plant.OptionsOf[order] // the longer is first
		at := slices.Index(options, id) + 1
		k.push(branch{&model.Decision{Before: kept, Order: order, Ban: options[:at]}, b.bound, narrowestBeam})
		kept = &model.Decision{Before: kept, Order: order, Require: true, Ban: options[at:]}
	}
}

func (k *Picks) push(b branch) {
	if b.width > widestBeam || len(k.open) >= mostBranches {
		k.abandoned = max(k.abandoned, b.bound)
		return
	}
	// Among equal bounds the narrowest beam is next, and then the newest branch.
	at, _ := slices.BinarySearchFunc(k.open, b, func(open, b branch) int {
		return cmp.Or(cmp.Compare(open.bound, b.bound), cmp.Compare(b.width, open.width), -1)
	})
	k.open = slices.Insert(k.open, at, b)
}
