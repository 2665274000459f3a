// Package horizon plans several lines over several weeks for the most prizes.
//
// The search goes in rounds, each about twice as long as the last: better prices
// and a better bound from the master, plans negotiated at those prices, and an
// exact search that closes what gap it can. Effort is counted in steps and never
// in seconds, and tasks are merged in a fixed order, so a search that finishes
// gives the same plan on any number of workers.
package horizon

import (
	"cmp"
	"context"
	"math"

	"otif/core/internal/horizon/branch"
	"otif/core/internal/horizon/master"
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/negotiate"
	"otif/core/internal/horizon/oneslot"
	"otif/core/internal/horizon/pricing"
	"otif/core/internal/parallel"
)

// Limits are the resources of a search.
type Limits struct {
	Workers int
	Memory  int64 // bytes of labels and open nodes
	Rounds  int   // 0 for as many as it takes
}

// ofSearch is the memory of one exact search: the tree, or either of a single
// slot. The last quarter is the pricers'.
func (l Limits) ofSearch() int64 { return max(l.Memory/4, 1) }

// ofPricer is the same on all usual numbers of workers, so that it cannot make
// their plans differ. Few pricers are at their limit at once.
func (l Limits) ofPricer() int64 { return max(2*l.ofSearch()/int64(max(l.Workers, 16)), 1) }

// Search improves an incumbent until its plan is proven or the context ends. If
// there is no plan, it returns the reason.
func Search(ctx context.Context, p *model.Plant, limits Limits, incumbent *Incumbent) *Conflict {
	s := newSearch(ctx, p, limits, incumbent)
	if plan, _ := incumbent.Best(); plan.Value == model.NoPlan {
		plan, conflict := meetNeeds(ctx, p, limits)
		if plan.Value == model.NoPlan {
			return conflict
		}
		s.offer(s.repair(ctx, plan.Columns))
		s.offer(plan)
	}
	s.run(ctx, cmp.Or(limits.Rounds, math.MaxInt))
	return nil
}

type search struct {
	plant     *model.Plant
	limits    Limits
	incumbent *Incumbent
	pricers   []*pricing.Pricer // one for each worker
	table     *negotiate.Table
	tasks     int

	master *master.Master
	tree   *branch.Tree // nil until it is worth growing
}

// newSearch starts a search with a greedy plan.
func newSearch(ctx context.Context, p *model.Plant, limits Limits, incumbent *Incumbent) *search {
	s := &search{plant: p, limits: limits, incumbent: incumbent, table: negotiate.NewTable(p), tasks: incumbent.nextSearch()}
	for range limits.Workers {
		s.pricers = append(s.pricers, pricing.New(p, limits.ofPricer()))
	}
	s.offer(s.repair(ctx, nil))
	return s
}

func (s *search) repair(ctx context.Context, columns []model.Column) model.Plan {
	return s.table.Chain(s.pricers[0], 0).Repair(ctx, columns)
}

func (s *search) offer(plan model.Plan) {
	s.tasks++
	s.incumbent.offer(plan, s.tasks)
}

// A phase is a part of a round.
type phase func(ctx context.Context, effort effort)

func (s *search) run(ctx context.Context, rounds int) {
	phases := []phase{s.bound, s.negotiate, s.branch}
	if oneslot.Suits(s.plant) {
		phases = s.oneSlotPhases()
	}
	for round := range rounds {
		for _, phase := range phases {
			if !s.incumbent.open() || ctx.Err() != nil {
				return
			}
			phase(ctx, effortOf(round))
		}
	}
}

func (s *search) oneSlotPhases() []phase {
	picks, labels := oneslot.NewPicks(s.plant, s.limits.ofSearch()), oneslot.NewLabels(s.plant, s.limits.Workers, s.limits.ofSearch())
	var picksBound int64
	return []phase{
		func(ctx context.Context, e effort) {
			if _, bound := s.incumbent.Best(); bound < picksBound {
				e.labels /= 16 // the windows are too narrow for it
			}
			var plan model.Plan
			plan, picksBound = picks.Search(ctx, s.incumbent.cutoff(), e.labels/8)
			s.note(plan, picksBound)
		},
		func(ctx context.Context, e effort) { s.note(labels.Search(ctx, s.incumbent.cutoff(), e.labels)) },
		s.bound, s.negotiate,
		func(ctx context.Context, e effort) {
			e.branching /= 256 // the last resort, for when the others lack the memory
			s.branch(ctx, e)
		},
	}
}

func (s *search) note(plan model.Plan, bound int64) {
	s.offer(plan)
	s.incumbent.tighten(bound)
}

func (s *search) bound(ctx context.Context, e effort) {
	if s.master == nil {
		s.master = master.New(master.Relax(s.plant), s.plant.Whole(), s.plant.FirstPrices())
	}
	e.master.Cutoff, e.master.Pricers = s.incumbent.cutoff(), s.pricers
	s.master.Improve(ctx, e.master)
	s.incumbent.tighten(s.master.Bound)
}

func (s *search) negotiate(ctx context.Context, e effort) {
	parallel.For(len(s.pricers), e.chains, func(worker, i int) {
		task := s.tasks + 1 + i
		if s.incumbent.outranked(task) {
			return
		}
		s.table.Chain(s.pricers[worker], uint64(task)).Negotiate(ctx, s.master.Prices, e.sweeps, func(plan model.Plan) bool {
			s.incumbent.offer(plan, task)
			return !s.incumbent.outranked(task)
		})
	})
	s.tasks += e.chains
}

func (s *search) branch(ctx context.Context, e effort) {
	nodes := e.nodes(len(s.plant.Options))
	if nodes < branch.Batch {
		return
	}
	if s.tree == nil {
		s.tree = branch.New(s.plant, s.master, s.table, s.limits.ofSearch())
	}
	s.note(s.tree.Grow(ctx, s.pricers, nodes, s.incumbent.cutoff()))
}
