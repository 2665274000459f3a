// Package horizon plans several lines over several weeks for the most prizes.
//
// The search goes in rounds, each about twice as long as the last: better prices
// and a better bound from the master, plans negotiated at those prices, and an
// exact search that closes what gap it can. Effort is counted in steps and never
// in seconds, and tasks are merged in a fixed order, so a search that finishes
// gives the same plan on any number of workers.
package horizon

import (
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
}

// Search improves a record until its plan is proven or the context ends. If
// there is no plan, it returns the reason.
func Search(ctx context.Context, p *model.Plant, limits Limits, record *Record) *Conflict {
	s := newSearch(ctx, p, limits, record)
	if plan, _ := record.Best(); plan.Value == model.NoPlan {
		plan, conflict := meetNeeds(ctx, p, limits)
		if plan.Value == model.NoPlan {
			return conflict
		}
		s.offer(s.repair(ctx, plan.Columns))
		s.offer(plan)
	}
	s.run(ctx, math.MaxInt)
	return nil
}

type search struct {
	plant   *model.Plant
	limits  Limits
	record  *Record
	pricers []*pricing.Pricer // one for each worker
	table   *negotiate.Table
	tickets int

	master  *master.Master
	oneSlot *oneslot.Search // nil unless it suits the plant
	tree    *branch.Tree    // nil until it is worth growing
}

// newSearch starts a search with a greedy plan.
func newSearch(ctx context.Context, p *model.Plant, limits Limits, record *Record) *search {
	limits.Memory /= 3 // for each of pricing, the label search and the tree
	s := &search{plant: p, limits: limits, record: record, table: negotiate.NewTable(p)}
	for range limits.Workers {
		s.pricers = append(s.pricers, pricing.New(p, limits.Memory/int64(limits.Workers)))
	}
	s.offer(s.repair(ctx, nil))
	return s
}

func (s *search) repair(ctx context.Context, columns []model.Column) model.Plan {
	return s.table.Chain(s.pricers[0], 8, 0).Repair(ctx, columns)
}

func (s *search) offer(plan model.Plan) {
	s.tickets++
	s.record.offer(plan, s.tickets)
}

func (s *search) run(ctx context.Context, rounds int) {
	phases := []func(context.Context, int){s.bound, s.negotiate, s.branch}
	if oneslot.Suits(s.plant) {
		s.oneSlot = oneslot.New(s.plant, s.limits.Workers, s.limits.Memory)
		phases = []func(context.Context, int){s.rank, s.bound, s.negotiate, s.label, s.branch}
		if !s.oneSlot.Nested() && s.limits.Memory > 1<<20 {
			s.rank(ctx, 0)
			s.rank(ctx, 0)
			s.rank(ctx, 0)
		}
	}
	for round := range min(rounds, int(1e9)) {
		for _, phase := range phases {
			if !s.record.open() || ctx.Err() != nil {
				return
			}
			phase(ctx, round)
		}
	}
}

func (s *search) rank(ctx context.Context, round int) {
	plan, bound := s.oneSlot.Ranked(ctx, s.pricers[0], round)
	s.offer(plan)
	s.record.tighten(bound)
}

func (s *search) label(ctx context.Context, round int) {
	plan, bound := s.oneSlot.Labelled(ctx, s.master.Prices, s.record.reached(), int64(1<<17)<<min(round, 40))
	s.offer(plan)
	s.record.tighten(bound)
}

func (s *search) bound(ctx context.Context, round int) {
	p := s.plant
	effort := master.Effort{Steps: int(25) << min(round, 3), Width: int(8) << min(round, 6), ProofWidth: 1024 << min(round, 5), Reached: s.record.reached(), Pricers: s.pricers}
	if round == 0 {
		rank := pricing.Widened
		if float64(0) > 0 {
			rank = func(slot *model.Slot) pricing.Ranking { return pricing.Repeated(p, slot, 1e6) }
		}
		s.master = master.New(master.Relax(p, rank), master.Whole(p), p.FirstPrices())
	}
	s.master.Improve(ctx, effort)
	s.record.tighten(s.master.Bound)
}

func (s *search) negotiate(ctx context.Context, round int) {
	chains, sweeps := int(2), int(25)<<min(round, 6)
	parallel.For(len(s.pricers), chains, func(worker, i int) {
		ticket := s.tickets + 1 + i
		if s.record.decided(ticket) {
			return
		}
		var top int64
		chain := s.table.Chain(s.pricers[worker], int(16), uint64(ticket))
		chain.Negotiate(ctx, s.master.Prices, sweeps, func(plan model.Plan) bool {
			s.record.offer(plan, ticket)
			top = max(top, plan.Value)
			return !s.record.decided(ticket)
		})
	})
	s.tickets += chains
}

func (s *search) branch(ctx context.Context, round int) {
	nodes := int(200) << min(round, 40) / len(s.plant.Options)
	if nodes < 16 {
		return
	}
	if s.tree == nil {
		s.tree = branch.New(s.plant, s.master, s.table, s.limits.Memory)
	}
	plan, bound := s.tree.Grow(ctx, s.pricers, nodes, s.record.reached())
	s.offer(plan)
	s.record.tighten(bound)
}
