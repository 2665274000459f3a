package search

import "otif/core/internal/plant"

// A stagnation tells when a search has stopped improving.
type stagnation struct {
	prizes   bool
	patience int64
	began    int64
	// What stood at the last gain worth the name.
	steps  int64
	faults Faults
	merit  float64
}

const (
	// leastGain is the share by which the merit has to grow to count as a gain.
	leastGain = 0.0003
	// Patience is in steps.
	patiencePerOrder, mostPatience = 1500, 200_000
)

func newStagnation(b *instance, steps int64) stagnation {
	patience := min(patiencePerOrder*int64(len(b.active)), mostPatience)
	return stagnation{prizes: b.plant.Goal == plant.Prizes, patience: patience, began: steps, steps: steps, merit: -1}
}

// stalled reports whether the search has gone without a gain for its patience, and
// for half as long as it took to make the last.
func (w *stagnation) stalled(plans []Plan, steps int64) bool {
	merit := float64(plans[0].Score.Served)
	if !w.prizes {
		merit = area(plans)
	}
	if merit > w.merit*(1+leastGain) || plans[0].Faults != w.faults {
		w.steps, w.faults, w.merit = steps, plans[0].Faults, merit
	}
	patience := max(w.patience, (w.steps-w.began)/2)
	if w.faults.Unmet > 0 {
		patience *= 10 // to give up now is to have no plan at all
	}
	return steps-w.steps > patience
}

// area returns the size of all that a front dominates.
func area(plans []Plan) (area float64) {
	served := int64(-1)
	for _, plan := range plans {
		area += float64(plan.Score.Served-served) * float64(plan.Score.Full+1)
		served = plan.Score.Served
	}
	return area
}
