package front

import "otif/core/internal/price"

// effortGrowth is how many times more a point may spend in each round.
const effortGrowth = 4

// A point is what the search has learnt about one number served.
type point struct {
	served      int
	level       int // of effort
	exactIsNext bool
	memory      price.Memory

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

// turn orders the points by the round that they are due next.
func (p *point) turn() int {
	if p.exactIsNext {
		return 2 * p.level
	}
	return 2*p.level + 1
}

// tasks returns the point's next round. At each level the relaxed search goes
// first. The exact one follows once that is stuck or has had a head start.
func (p *point) tasks(standing *Standing, workers int) (tasks []task) {
	const headStart = 2
	if !p.exactIsNext {
		p.level++
		return []task{func(w *worker, number int) {
			w.pricer.Recall(p.memory)
			a := w.bracket(standing, number, p.served)
			w.relax(p, &a)
			if w.hasFixed {
				w.branch(p, &a)
			}
			p.exactIsNext = p.relaxed.stuck || p.level > headStart
		}}
	}
	p.exactIsNext = false
	for direction := range directions {
		tasks = append(tasks, func(w *worker, number int) {
			w.exact(p, direction, new(w.bracket(standing, number, p.served)), workers)
		})
	}
	return tasks
}
