package front

import "otif/core/internal/label"

const (
	firstSweepWidth = 16
	// A sweep is repeated, wider, once the points have had this many times its work.
	sweepPatience = 16
)

// A sweep is the exact program without prices, which proves the whole front in
// one pass. That is fastest when few windows overlap, and hopeless otherwise,
// so a pass gives up as soon as a layer outgrows its width.
type sweep struct {
	width int
	work  int64 // of the last pass
}

// catchUp makes the passes that are due, and reports whether one proved the front.
func (p *sweep) catchUp(s *Search, points []*point) bool {
	if !s.mostlyInner() {
		return false
	}
	var others int64
	for _, point := range points {
		if point != nil {
			others += point.relaxed.work + point.exact[forwards].work + point.exact[backwards].work
		}
	}
	for p.work*sweepPatience <= others && !s.Meter.Stopped() {
		p.width = min(max(p.width*effortGrowth, firstSweepWidth), widestBeam)
		result := label.Search(s.Meter, s.Slot, label.Query{
			Gain: s.gains(), Width: p.width, ProofOnly: true, MostWork: others, Workers: s.Workers,
		})
		p.work = result.Work
		if result.Exhaustive {
			s.enterFront(result.Best)
			return true
		}
	}
	return false
}

// enterFront enters the best plan for every number served, and the bounds that follow.
func (s *Search) enterFront(best []label.Found) {
	s.tasks++
	most := -1
	for i := len(best) - 1; i >= 0; i-- {
		if full := int(best[i].Gain / fullGain); full > most {
			plan := best[i].Plan()
			s.Sequencer.PreferUrgent(plan)
			s.Archive.addPlan(s.tasks, plan, full)
			s.Archive.addBound(s.tasks, len(plan)+1, most, byLabels)
			most = full
		}
	}
	s.Archive.addBound(s.tasks, 0, most, byLabels)
}

func (s *Search) mostlyInner() bool { return 2*s.Slot.InnerJobs > len(s.Slot.Jobs) }
