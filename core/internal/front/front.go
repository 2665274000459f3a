// Package front finds and proves the trade-off between full and served jobs.
//
// An Archive keeps a best plan and a bound for each number served, and the
// search ends when they meet. It goes in rounds, each giving the open points
// four times the effort of the one before. A task sees only the standing at
// its round's start and its own findings, and effort is counted in labels
// rather than seconds, so the plans never depend on the workers or the clock.
package front

import (
	"slices"
	"sync"

	"otif/core/internal/meter"
	"otif/core/internal/parallel"
	"otif/core/internal/price"
	"otif/core/internal/ranked"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
)

// A Search fills the archive of a slot whose mandatory jobs fit together.
type Search struct {
	Meter     *meter.Meter
	Slot      *slot.Slot
	Sequencer *sequence.Sequencer
	Archive   *Archive
	Workers   int

	hasFixed  bool
	pricer    *price.Pricer
	memory    price.Memory // from pricing the two ends of the front
	views     [directions]func() *view
	gains     func() [][slot.Modes]int64 // alike for every job, so they suit either view
	workers   []*worker
	tasks     int // started so far
	peakBytes int64
}

// A worker is the scratch space of one goroutine.
type worker struct {
	*Search
	pricer     *price.Pricer
	solver     *ranked.Solver
	sequencer  *sequence.Sequencer
	base, pick slot.Pick
}

// A task is a piece of a round. Its number breaks ties in the archive.
type task func(w *worker, number int)

// Exact runs until the front is complete or the meter stops.
func (s *Search) Exact() {
	if len(s.Slot.Jobs) == 0 {
		return
	}
	s.prepare()
	var sweep sweep
	if sweep.catchUp(s, nil) {
		return
	}
	fewest, most := s.boundEnds()
	points := make([]*point, len(s.Slot.Jobs)+1)
	s.firstPass(points, fewest, most)

	for !s.Meter.Stopped() {
		standing := s.Archive.Standing()
		open, _ := standing.corners()
		if len(open) == 0 {
			return
		}
		if sweep.catchUp(s, points) {
			return
		}
		var tasks []task
		behind := s.leastTried(points, open)
		for _, p := range behind {
			tasks = append(tasks, p.tasks(standing, max(1, s.Workers/len(behind)))...)
		}
		s.round(tasks)
	}
}

func (s *Search) prepare() {
	s.hasFixed = len(s.Slot.Gaps()) > 1
	for direction := range s.views {
		s.views[direction] = sync.OnceValue(func() *view { return newView(s.Slot, direction) })
	}
	s.gains = sync.OnceValue(func() [][slot.Modes]int64 { return gainsOf(s.Slot) })
	s.workers = make([]*worker, s.Workers)
}

// leastTried returns the open points that have had the fewest rounds, most
// served first, so that a hard point never holds up one that may be easy.
func (s *Search) leastTried(points []*point, open []int) []*point {
	var behind []*point
	for _, served := range slices.Backward(open) {
		if points[served] == nil {
			points[served] = &point{served: served, memory: s.memory}
		}
		switch p := points[served]; {
		case len(behind) == 0 || p.turn() < behind[0].turn():
			behind = append(behind[:0], p)
		case p.turn() == behind[0].turn():
			behind = append(behind, p)
		}
	}
	return behind
}

// boundEnds prices both ends of the front, and returns the numbers served between which it should lie.
func (s *Search) boundEnds() (fewest, most int) {
	s.pricer = price.New(s.Meter, s.Slot)
	fewest = s.pricer.Duals(0).MostFull()
	s.Archive.addBound(0, 0, fewest, byPrices)
	most = s.pricer.DualsServedFirst(0).MostServed()
	s.Archive.addBound(0, most+1, -1, byPrices)
	s.memory = s.pricer.Memory()
	return min(fewest, most), most
}

// firstPass gives every point a little effort, which settles most. Neighbours
// share prices, so a task takes a stretch of them.
func (s *Search) firstPass(points []*point, fewest, most int) {
	standing := s.Archive.Standing()
	// Waking another core, and pricing afresh on it, takes longer than a small pass.
	const stepsWorthSharing = 3000
	stretch := min(max((most-fewest)/6, stepsWorthSharing/len(s.Slot.Jobs), 12), 64)
	var tasks []task
	for low := fewest; low <= most; low += stretch {
		tasks = append(tasks, func(w *worker, number int) {
			w.pricer.Recall(s.memory)
			achieved := -1
			for served := min(low+stretch-1, most); served >= low && !s.Meter.Stopped(); served-- {
				p, a := point{served: served}, w.bracket(standing, number, served)
				a.achieved = max(a.achieved, achieved)
				w.relax(&p, &a)
				if !a.settled() {
					w.salvage(&a)
					p.memory = w.pricer.Memory()
					points[served] = new(p)
				}
				achieved = a.achieved
			}
		})
	}
	// The most-full end is shown first. The other end is hardest, and would leave a core idle if it came last.
	slices.Reverse(tasks[1:])
	s.round(tasks)
}

// round runs tasks side by side, as many as the memory allows if each grows with its effort.
func (s *Search) round(tasks []task) {
	workers := s.Workers
	if s.peakBytes > 0 {
		workers = int(min(int64(workers), max(1, s.Meter.Limit()/(effortGrowth*s.peakBytes))))
	}
	parallel.For(workers, len(tasks), func(index, i int) {
		w := s.worker(index)
		tasks[i](w, s.tasks+1+i)
		w.solver.Lease.Resize(0)
	})
	s.tasks += len(tasks)
	for _, w := range s.workers {
		if w != nil {
			s.peakBytes = max(s.peakBytes, w.solver.Lease.Peak)
		}
	}
}

func (s *Search) worker(index int) *worker {
	if s.workers[index] == nil {
		n := len(s.Slot.Jobs)
		w := &worker{s, s.pricer, ranked.New(s.Meter, s.Slot), s.Sequencer, make(slot.Pick, n), make(slot.Pick, n)}
		if index > 0 {
			w.pricer, w.sequencer = s.pricer.Fork(), s.Sequencer.Fork()
		}
		s.workers[index] = w
	}
	return s.workers[index]
}

func (s *Search) bracket(standing *Standing, task, served int) bracket {
	return bracket{s.Archive, task, served, int(standing.achieved[served]), int(standing.possible[served])}
}
