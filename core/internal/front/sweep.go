package front

import "otif/core/internal/label"

// A sweep is the exact program without prices, which finds the whole front in
// one pass. That is fastest when few windows overlap, and hopeless otherwise.
type sweep struct {
	width         int
	work, allWork int64 // of the last pass, and of all
}

// newSweep returns nil unless most jobs have both dates inside the slot.
func (s *Search) newSweep() *sweep {
	if 2*s.Slot.InnerJobs <= len(s.Slot.Jobs) {
		return nil
	}
	return &sweep{width: firstWidth}
}

// run makes one pass, wider than the last, and reports whether it proved the front.
func (p *sweep) run(s *Search, task, workers int) bool {
	result := label.Search(s.Meter, s.Slot, label.Query{Gain: gainsOf(s.Slot), Width: p.width, Workers: workers})
	p.width, p.work, p.allWork = min(p.width*effortGrowth, 1<<30), result.Work, p.allWork+result.Work

	sequencer := s.Sequencer.Fork()
	most, served := -1, len(s.Slot.Jobs)
	for i := len(result.Best) - 1; i >= 0; i-- {
		found := result.Best[i]
		if full := int(found.Gain / fullGain); full > most {
			plan := found.Plan()
			sequencer.PreferUrgent(plan)
			s.Ledger.addPlan(task, plan, full)
			if result.Exhaustive && found.Runs < served {
				s.Ledger.addBound(task, found.Runs+1, most, byLabels)
			}
			most, served = full, found.Runs
		}
	}
	if result.Exhaustive {
		s.Ledger.addBound(task, 0, most, byLabels)
	}
	return result.Exhaustive
}

// due reports whether the points have had enough work for another pass to be a fair share.
func (p *sweep) due(points []*point) bool {
	var others int64
	for _, point := range points {
		if point != nil {
			others += point.relaxedWork/4 + point.exactWork
		}
	}
	return p.work*effortGrowth <= others
}
