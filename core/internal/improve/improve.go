// Package improve makes a whole schedule better by the full ranking: decisions,
// frozen runs, dates to keep, moves, orders on time, importance, days late,
// changeovers, like products together, preferred lines and early starts.
//
// The method is ruin and recreate under simulated annealing (Christiaens and
// Vanden Berghe, 2020). Package search does the same for the front, where late
// work is left out and a step is judged by its orders alone. Here every run has a
// place and a cost, so a step prices the lines that it touches again.
//
// Effort is counted in steps, so the results are repeatable.
package improve

import (
	"context"
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Polish returns a schedule that scores no less than a sound and complete one,
// and is better by the preferences if it can be. Where there are previous
// sequences, the fewest moves come first.
func Polish(ctx context.Context, table *dates.Table, start *schedule.Schedule) *schedule.Schedule {
	t := newObjective(table)
	laid, _ := layPrevious(t.Plant, t.origins)
	t.tieTo(laid, slices.Repeat([]bool{true}, len(t.locked)))
	w, steps := newAnnealer(t, start, 1), t.defaultSteps(len(t.byDue))
	t.floor = w.Score()
	if t.replans {
		// The start knows nothing of the previous sequences, so they may be the shorter way to its score.
		steady := newAnnealer(t, laid, 2)
		steady.fitIn()
		steady.anneal(ctx, t.tradeOff(false), steps/2)
		if steady.bestCost[shortfall] == 0 && steady.bestCost.compare(&w.bestCost, ranks) < 0 {
			w = steady
		}
	}
	w.anneal(ctx, t.preference(daysLate), steps*2/3)
	w.anneal(ctx, t.preference(changeover), steps/3)
	return w.best
}

// fitIn places all that the schedule lacks, the orders due sooner first.
func (w *annealer) fitIn() {
	w.pool = w.pool[:0]
	w.setWeights(w.tradeOff(false), 0)
	for _, order := range w.byDue {
		if w.Done(int(order)) == plant.Never {
			w.pool = append(w.pool, entry{order: order, preferred: plant.Full})
		}
	}
	w.recreate(func() {})
	w.restart()
}
