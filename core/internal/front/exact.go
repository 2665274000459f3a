package front

import (
	"otif/core/internal/label"
	"otif/core/internal/slot"
	"otif/core/internal/timepath"
)

const (
	// fullGain is what a full job gains in the exact program. It is large so
	// that prices, being integers, can be small fractions of it.
	fullGain = 1 << 20
	// The beam of an exact search's first round, and the widest that cannot overflow.
	firstWidth = 4
	widestBeam = 1 << 30
	// Tuning takes up to half of a round, but gains little past this many steps.
	mostTuningSteps = 1000
)

func gainsOf(s *slot.Slot) [][slot.Modes]int64 {
	gain := make([][slot.Modes]int64, len(s.Jobs))
	for j := range gain {
		gain[j][slot.Whole] = fullGain
	}
	return gain
}

// exactState is what a point's exact search keeps between rounds.
type exactState struct {
	tuner *timepath.Tuner
	width int
	work  int64
}

// exact works on a point with the exact program, bounded by a longest path.
// It widens the beam for as long as the round's budget lasts.
func (w *worker) exact(p *point, direction int, a *bracket, workers int) {
	state, v := &p.exact[direction], w.views[direction]()
	if state.tuner == nil {
		state.tuner, state.width = w.newTuner(p, v), firstWidth
	}
	share := w.budget(p) / directions
	budget := state.work + share
	state.work += state.tuner.Tune(w.Meter, int(min(share/2/v.graph.StepWork(), mostTuningSteps)), int64(a.achieved+1)*fullGain)
	bound := state.tuner.Bound()
	a.addBound(int(max(bound.Value+fullGain, 0)/fullGain)-1, byPath)

	search := func(full int) label.Result {
		result := label.Search(w.Meter, v.slot, label.Query{
			Gain: w.gains(), MinRuns: p.served, MinWhole: full, Bound: bound, MinGain: int64(full) * fullGain,
			Width: state.width, MostWork: 2 * share, Workers: workers,
		})
		state.work += result.Work + int64(len(w.Slot.Jobs))
		w.solver.Lease.Peak = max(w.solver.Lease.Peak, result.PeakBytes)
		for _, found := range result.Best {
			if foundFull := int(found.Gain / fullGain); found.Runs >= p.served && foundFull > a.achieved {
				w.keep(a, v.original(found.Plan()), foundFull)
			}
		}
		if result.Exhaustive {
			a.addBound(max(a.achieved, full-1), byLabels)
		}
		return result
	}
	for !a.settled() && state.work < budget && !w.Meter.Stopped() {
		// The highest target prunes hardest. Where it is too hard, the lowest may still give a better plan.
		result := search(a.possible)
		if result.Exhaustive {
			continue
		}
		if result.Work > 2*share {
			return
		}
		if a.achieved+1 < a.possible {
			search(a.achieved + 1)
		}
		state.width = min(state.width*effortGrowth, widestBeam)
		if state.work+result.Work*effortGrowth > budget+share/2 {
			return
		}
	}
}

// newTuner starts from the linear relaxation's prices, so its first bound is already as good.
func (w *worker) newTuner(p *point, v *view) *timepath.Tuner {
	w.pricer.Recall(p.memory)
	duals := w.pricer.Duals(p.served)
	// A huge weight only says that served jobs come first, and would take forever to tune.
	const heaviest = 50
	scale := fullGain * min(1, (1+heaviest)/(1+duals.Weight))
	prices := make([]int64, len(duals.Jobs))
	for j := range prices {
		prices[j] = int64(scale * max(duals.Jobs[v.rank(j)].Surplus, -(1+duals.Weight)*heaviest))
	}
	bonus := int64(fullGain * min(duals.Weight, heaviest))
	return timepath.NewTuner(v.graph, w.gains(), p.served, prices, bonus, fullGain/10)
}
