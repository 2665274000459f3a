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
	// firstWidth is the beam of an exact search's first round.
	firstWidth = 4
	// The steps that tune the prices in a round: so many, one more for each label of the beam, and at most so many.
	tuningSteps, mostTuningSteps = 60, 2000
)

func gainsOf(s *slot.Slot) [][slot.Modes]int64 {
	gain := make([][slot.Modes]int64, len(s.Jobs))
	for j := range gain {
		gain[j][slot.Whole] = fullGain
	}
	return gain
}

// exact works on a point with the exact program, bounded by a longest path.
func (w *worker) exact(p *point, a *account, workers int) {
	width := firstWidth * effortAt(p.level-2)
	if p.tuner == nil {
		p.tuner = w.newTuner(p)
	}
	p.tuner.Tune(w.Meter, min(tuningSteps+width, mostTuningSteps), int64(a.achieved+1)*fullGain)
	bound := p.tuner.Bound()
	a.addBound(int(max(bound.Value+fullGain, 0)/fullGain)-1, byPath)

	search := func(full int) (exhaustive bool) {
		result := label.Search(w.Meter, w.Slot, label.Query{
			Gain: gainsOf(w.Slot), MinRuns: p.served, MinWhole: full, Bound: bound, MinGain: int64(full) * fullGain,
			Width: width, Workers: workers,
		})
		p.exactWork += result.Work
		w.solver.Lease.Peak = max(w.solver.Lease.Peak, result.PeakBytes)
		for _, found := range result.Best {
			if foundFull := int(found.Gain / fullGain); found.Runs >= p.served && foundFull > a.achieved {
				w.keep(a, found.Plan(), foundFull)
			}
		}
		if result.Exhaustive {
			a.addBound(max(a.achieved, full-1), byLabels)
		}
		return result.Exhaustive
	}
	// The highest target prunes hardest. Where it is too hard, the lowest may still give a better plan.
	for !a.settled() && search(a.possible) {
		continue
	}
	if a.achieved+1 < a.possible {
		search(a.achieved + 1)
	}
}

// newTuner starts from the linear relaxation's prices, so its first bound is already as good.
func (w *worker) newTuner(p *point) *timepath.Tuner {
	w.pricer.Recall(p.memory)
	quote := w.pricer.Quote(p.served)
	// A huge weight only says that served jobs come first, and would take forever to tune.
	const heaviest = 50
	scale := fullGain * min(1, (1+heaviest)/(1+quote.Weight))
	prices := make([]int64, len(quote.Jobs))
	for j := range prices {
		prices[j] = int64(scale * max(quote.Jobs[j].Surplus, -(1+quote.Weight)*heaviest))
	}
	bonus := int64(fullGain * min(quote.Weight, heaviest))
	return timepath.NewTuner(w.graph(), gainsOf(w.Slot), p.served, prices, bonus, fullGain/10)
}
