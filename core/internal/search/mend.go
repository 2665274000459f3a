package search

import (
	"context"
	"math/rand/v2"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Mend returns a sound schedule with the least Faults that so many steps find,
// which disturbs the given sequences as little as it can. Pieces that no longer
// fit, or have to give way, are left out unless a rule needs them. The Goal plays
// no part, and the result is repeatable while ctx lasts.
func Mend(ctx context.Context, p *plant.Plant, lines [][]plant.Piece, steps int64) *schedule.Schedule {
	w := newWalker(newBook(p, newFrozen(p)))
	w.random, w.seen = rand.New(rand.NewPCG(0, 0)), front{room: 1}
	w.start(repaired(p, lines), aim{})
	w.fill()
	steps -= w.descend(ctx, steps/2)
	if len(w.ruled) == 0 || !w.unavoidable.Less(w.faults) {
		return w.s
	}
	gentle, faults := w.s, FaultsOf(w.s)
	w.anneal(ctx, annealing{from: Plan{Lines: gentle.Sequences()}, hot: T.hot, cold: T.cold, steps: steps}, false, func([]Plan) {})
	if best := w.seen.plans[0]; best.Faults.Less(faults) {
		return best.Schedule(p)
	}
	return gentle
}

// rivals is how many more steps are tried once one has lessened the faults, in search of a gentler one.
const rivals = 60

// descend keeps only steps that lessen the faults, and of several the one that
// takes out fewest orders. It returns the steps that it made.
func (w *walker) descend(ctx context.Context, steps int64) (step int64) {
	for len(w.ruled) > 0 && w.unavoidable.Less(w.faults) && step < steps && ctx.Err() == nil {
		var best *schedule.Schedule
		least, fewest := w.faults, 0
		for last := steps; step < last && ctx.Err() == nil; step++ {
			if faults := w.change(); faults.Less(least) || faults == least && len(w.pool) < fewest {
				best, least, fewest, last = w.s.Clone(), faults, len(w.pool), min(last, step+rivals)
			}
			w.s.Rollback()
		}
		if best != nil {
			w.start(best, aim{})
		}
	}
	return step
}
