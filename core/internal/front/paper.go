package front

import (
	"otif/core/internal/paper"
	"otif/core/internal/slot"
)

// Paper runs the paper's program, and reports whether it ran to its end. That
// proves the front only when no job is inner; otherwise a point is proven
// only where it meets the bound from prices.
func (s *Search) Paper() (finished bool) {
	if len(s.Slot.Jobs) == 0 {
		return true
	}
	mostFull, mostServed := s.boundEnds()
	for served := mostFull; served <= mostServed && !s.Meter.Stopped(); served++ {
		s.Archive.addBound(0, served, s.pricer.Duals(served).MostFull(), byPrices)
	}
	finished = paper.Search(s.Meter, s.Slot, paper.Grid{MostFull: mostFull, MostServed: mostServed}, s.Workers, func(plan slot.Plan) {
		s.Sequencer.PreferUrgent(plan)
		s.Archive.addPlan(0, plan, plan.Full())
	})
	if finished && s.Slot.InnerJobs == 0 {
		for served, full := range s.Archive.Standing().achieved {
			s.Archive.addBound(1, served, int(full), byPaper)
		}
	}
	return finished
}
