package front

import (
	"otif/core/internal/price"
	"otif/core/internal/ranked"
	"otif/core/internal/timepath"
)

// effortGrowth is how many times more a point may spend in each round.
const effortGrowth = 4

// A point is what the search has learnt about one number served.
type point struct {
	served int
	level  int // rounds that it has had
	memory price.Memory

	// The relaxed search's own.
	cuts        ranked.Cuts
	relaxedWork int64

	// The exact search's own.
	tuner     *timepath.Tuner
	exactWork int64
}

// effortAt returns effortGrowth to the power of level, short of overflow.
func effortAt(level int) int {
	effort := 1
	for range min(level, 12) {
		effort *= effortGrowth
	}
	return effort
}

// tasks returns the point's next round: the relaxed and the exact search, side by side.
func (p *point) tasks(standing *Standing, workers int) []task {
	p.level++
	tasks := []task{func(w *worker, number int) {
		w.pricer.Recall(p.memory)
		w.relax(p, new(w.account(standing, number, p.served)))
	}}
	if p.level > 2 {
		tasks = append(tasks, func(w *worker, number int) {
			w.exact(p, new(w.account(standing, number, p.served)), workers)
		})
	}
	return tasks
}
