package front

import (
	"otif/core/internal/price"
	"otif/core/internal/ranked"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
)

// firstFree is how many jobs the ranked program frees at first, and freeGrowth how it widens on failure.
const firstFree, freeGrowth = 6, 3

// An outcome is what came of a search's pick.
type outcome uint8

const (
	stuck   outcome = iota // there was none, or it could be neither sequenced nor refuted
	planned                // it became a plan
	cut                    // it was refuted, and the point has a new cut
)

// relaxedState is what a point's relaxed search keeps between rounds.
type relaxedState struct {
	cuts ranked.Cuts
	// free is the most free jobs of the next search, and drop how far below the bound it looks.
	free, drop int
	spread     bool // how the base is blended
	// stuck says that the relaxation has picks which the sequencer can neither run nor refute.
	stuck    bool
	servable bool // the relaxation can serve this many
	work     int64
}

// relax works on a point through the relaxations: prices bound it, the ranked
// program proposes picks or lowers the bound, and each pick becomes a plan or a cut.
func (w *worker) relax(p *point, a *bracket) {
	if a.settled() {
		return
	}
	state, duals := &p.relaxed, w.pricer.Duals(p.served)
	a.addBound(duals.MostFull(), byPrices)
	duals.Blend(w.Slot, w.base, state.spread)
	budget, ceiling := state.work+w.budget(p), a.possible
	for state.work < budget && !w.Meter.Stopped() {
		ceiling = min(ceiling, a.possible)
		if a.achieved >= ceiling {
			return
		}
		state.free = max(state.free, firstFree)
		full := max(ceiling-state.drop/2, a.achieved+1)
		result := w.solver.Search(ranked.Query{
			Duals: duals, Full: full, Served: p.served, Cuts: state.cuts, Base: w.base, MostFree: state.free, MostWork: budget - state.work,
		})
		state.work += result.Work
		if !result.Finished {
			return
		}
		if result.AllFree && !result.Found {
			a.addBound(full-1, byRanking)
			state.free, state.drop = state.free/freeGrowth, 2*state.drop+1
			if a.achieved < 0 && state.drop > 1 && !state.servable {
				w.testServable(p, a, budget-state.work)
				duals = w.pricer.Duals(p.served)
			}
			continue
		}
		got := stuck
		if result.Found {
			got = w.realise(p, a, duals, result.AllFree)
		}
		switch {
		case got != stuck:
			state.drop = 0
		case !state.spread:
			state.spread = true
			duals.Blend(w.Slot, w.base, true)
		case !result.AllFree:
			state.free *= freeGrowth
		default:
			// The bound stands, but a lesser plan is better than none.
			state.stuck, state.free, ceiling = true, 0, full-1
		}
	}
}

// salvage enters a plan near the point's, so that a search cut short still has a whole front to show.
func (w *worker) salvage(a *bracket) {
	if plan, ok := w.sequencer.Salvage(w.base); ok {
		w.keep(a, plan, plan.Full())
	}
}

// testServable asks whether the point's number can be served at all. Prices
// that put served jobs first refute that far sooner than lowering the bound step by step.
func (w *worker) testServable(p *point, a *bracket, budget int64) {
	n := len(w.Slot.Jobs)
	result := w.solver.Search(ranked.Query{
		Duals: w.pricer.DualsServedFirst(p.served), Served: p.served, ServedOnly: true,
		Cuts: p.relaxed.cuts, Base: w.base, MostFree: n, MostWork: budget,
	})
	p.relaxed.work, p.relaxed.servable = p.relaxed.work+result.Work, result.Found
	if result.Finished && !result.Found {
		a.addBound(-1, byRanking)
	}
}

// realise tries to make a plan of the solver's pick. If all jobs were free, no plan has more full.
func (w *worker) realise(p *point, a *bracket, duals *price.Duals, allFree bool) outcome {
	full := w.solver.Pick(w.pick)
	if allFree {
		a.addBound(full, byRanking)
	}
	plan, got := w.sequence(&p.relaxed, duals, full, effortAt(p.level))
	if got == planned {
		w.keep(a, plan, full)
	}
	return got
}

// sequence tries the tools on the worker's pick, cheapest first.
func (w *worker) sequence(state *relaxedState, duals *price.Duals, full, effort int) (slot.Plan, outcome) {
	defer func(before int64) { state.work += w.sequencer.Work - before }(w.sequencer.Work)
	if plan, ok := w.sequencer.Quick(w.pick); ok {
		return plan, planned
	}
	if overloads := w.pricer.Overloads(w.pick); len(overloads) > 0 {
		state.cuts.AddIntervals(overloads)
		return nil, cut
	}
	// Packing is slow, and most picks yield to the other tools in the first two rounds.
	if w.hasFixed && effort >= effortAt(2) {
		if plan, ok := w.sequencer.Pack(w.pick, duals.ReducedCost, duals.Gap(full), effort); ok {
			return plan, planned
		}
	}
	plan, pattern, verdict := w.sequencer.Examine(w.pick, effort)
	if len(pattern.Terms) > sequence.LongCut {
		state.stuck = true
	}
	switch {
	case verdict == sequence.Fits:
		return plan, planned
	case verdict == sequence.Refuted && len(state.cuts.Patterns) < ranked.MaxPatterns:
		state.cuts.Patterns = append(state.cuts.Patterns, pattern)
		return nil, cut
	}
	return nil, stuck
}

// keep enters a plan in the archive, with its ties settled in favour of the urgent jobs.
func (w *worker) keep(a *bracket, plan slot.Plan, full int) {
	w.sequencer.PreferUrgent(plan)
	a.addPlan(plan, full)
}
