package front

import (
	"slices"

	"otif/core/internal/price"
	"otif/core/internal/ranked"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
)

// fillingsPerEffort is how many ways to fill a gap one unit of effort may branch on.
const fillingsPerEffort = 64

// A branching decides whether a plan reaches a target, in a slot with fixed jobs.
//
// The relaxations let a run go on across a fixed job, and so count on small gaps that
// no choice of jobs fills well. So it tries each way to fill one such gap. That gives
// a slot with more fixed jobs, which the relaxed search settles or branches on in turn.
type branching struct {
	*Search
	full, served int
	mostFillings int
	work, budget int64
}

// branch works on a point whose relaxed search is stuck.
func (w *worker) branch(p *point, a *bracket) {
	b := branching{Search: w.Search, served: p.served, mostFillings: fillingsPerEffort * effortAt(p.level), budget: effortGrowth * w.budget(p)}
	for !a.settled() {
		b.full = a.possible
		switch plan, verdict := b.split(w.Slot, w.pricer.Duals(p.served)); verdict {
		case sequence.Fits:
			w.keep(a, plan, plan.Full())
		case sequence.Refuted:
			a.addBound(b.full-1, byGaps)
		default:
			return
		}
	}
}

// split settles a slot by the fillings of one of its gaps.
func (b *branching) split(s *slot.Slot, duals *price.Duals) (slot.Plan, sequence.Verdict) {
	fillings, ok, work := fewestFillings(s, duals, b.full, b.mostFillings)
	b.work += work
	if !ok {
		return nil, sequence.Unknown
	}
	verdict := sequence.Refuted
	for _, f := range fillings {
		if b.work > b.budget || b.Meter.Stopped() {
			return nil, sequence.Unknown
		}
		b.work += int64(4 * len(s.Jobs))
		fixed, ok := f.fix(s)
		if !ok {
			continue
		}
		switch plan, found := b.settle(fixed); found {
		case sequence.Fits:
			for i, step := range plan {
				plan[i] = slot.StepOf(int(fixed.Jobs[step.Job()].Order), step.Mode())
			}
			return plan, found
		case sequence.Unknown:
			verdict = found
		}
	}
	return nil, verdict
}

// settle refutes a slot through the relaxations or makes a plan of their pick, and otherwise splits it.
func (b *branching) settle(s *slot.Slot) (slot.Plan, sequence.Verdict) {
	pricer := price.New(b.Meter, s)
	duals := pricer.Duals(b.served)
	b.work += int64(4 * len(s.Jobs))
	if duals.MostFull() < b.full {
		return nil, sequence.Refuted
	}
	pick, verdict := b.pick(s, pricer, duals)
	if verdict != sequence.Fits {
		return nil, verdict
	}
	sequencer := sequence.New(b.Meter, s)
	plan, ok := sequencer.Quick(pick)
	if !ok {
		plan, ok = sequencer.Pack(pick, duals.ReducedCost, duals.Gap(b.full), 1)
	}
	b.work += sequencer.Work
	if ok {
		return plan, sequence.Fits
	}
	return b.split(s, duals)
}

// pick looks for a pick that reaches the target and overloads no interval.
func (b *branching) pick(s *slot.Slot, pricer *price.Pricer, duals *price.Duals) (slot.Pick, sequence.Verdict) {
	solver, pick := ranked.New(b.Meter, s), make(slot.Pick, len(s.Jobs))
	defer solver.Lease.Resize(0)
	query := ranked.Query{Duals: duals, Full: b.full, Served: b.served, Base: slices.Clone(pick), MostFree: firstFree}
	duals.Blend(s, query.Base, true)
	for {
		query.MostWork = b.budget - b.work
		result := solver.Search(query)
		b.work += result.Work
		switch {
		case !result.Finished || b.work > b.budget:
			return nil, sequence.Unknown
		case !result.Found && result.AllFree:
			return nil, sequence.Refuted
		case !result.Found:
			query.MostFree *= freeGrowth
			continue
		}
		solver.Pick(pick)
		overloads := pricer.Overloads(pick)
		if len(overloads) == 0 {
			return pick, sequence.Fits
		}
		query.Cuts.AddIntervals(overloads)
	}
}
