package front

import (
	"otif/core/internal/price"
)

// effortGrowth is how many times more a point may spend in each round.
const effortGrowth = 4

// A point is what the search has learnt about one number served.
type point struct {
	served int
	level  int // rounds that it has had
	memory price.Memory

	relaxed relaxedState
	exact   [directions]exactState
}

// effortAt returns effortGrowth to the power of level, short of overflow.
func effortAt(level int) int {
	effort := 1
	for range min(level, 12) {
		effort *= effortGrowth
	}
	return effort
}

// The work, in labels, that a point's first round may spend: so much, and so much more a job.
const firstWork, firstWorkPerJob = 8000, 200

// budget returns the work that each of a point's searches may spend in this round.
func (w *worker) budget(p *point) int64 {
	return int64(effortAt(p.level)) * int64(firstWork+firstWorkPerJob*len(w.Slot.Jobs))
}

// tasks returns the point's next round: the relaxed search and, once that has
// had a head start, the exact one beside it.
func (p *point) tasks(s *Search, standing *Standing, workers int) []task {
	p.level++
	tasks := []task{func(w *worker, number int) {
		w.pricer.Recall(p.memory)
		w.relax(p, new(w.account(standing, number, p.served)))
	}}
	headStart := 2
	if s.mostlyInner() {
		headStart = 1
	}
	if p.level > headStart || p.relaxed.stuck {
		for direction := range directions {
			tasks = append(tasks, func(w *worker, number int) {
				w.exact(p, direction, new(w.account(standing, number, p.served)), workers)
			})
		}
	}
	return tasks
}
