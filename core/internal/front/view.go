package front

import (
	"slices"

	"otif/core/internal/slot"
	"otif/core/internal/timepath"
)

// The exact program meets an obstacle near the slot's start at once, and one
// near its end only after trying every start. So it runs in both directions.
const (
	forwards = iota
	backwards
	directions
)

// A view is the slot in one direction of time.
type view struct {
	slot     *slot.Slot
	graph    *timepath.Graph
	mirrored bool
}

func newView(s *slot.Slot, direction int) *view {
	if direction == backwards {
		jobs := slices.Clone(s.Jobs)
		for j := range jobs {
			jobs[j].Release, jobs[j].Due, jobs[j].Order = s.End-jobs[j].Due, s.End-jobs[j].Release, int32(j)
		}
		s, _ = slot.New(s.End, jobs)
	}
	return &view{s, timepath.NewGraph(s), direction == backwards}
}

// rank returns the rank that one of the view's jobs has in the original slot.
func (v *view) rank(job int) int {
	if v.mirrored {
		return int(v.slot.Jobs[job].Order)
	}
	return job
}

// original turns a plan of the view into one of the original slot, in place.
func (v *view) original(plan slot.Plan) slot.Plan {
	if v.mirrored {
		slices.Reverse(plan)
	}
	for i, step := range plan {
		plan[i] = slot.StepOf(v.rank(step.Job()), step.Mode())
	}
	return plan
}
