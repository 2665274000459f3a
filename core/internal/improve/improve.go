// Package improve makes a whole schedule better by the full ranking: decisions,
// frozen runs, dates to keep, moves, orders on time, importance, days late,
// changeovers, like products together, preferred lines and early starts.
//
// The method is ruin and recreate under simulated annealing (Christiaens and
// Vanden Berghe, 2020). Package search does the same for the front, where late
// work is left out and a step is judged in O(1). Here every run has a place and
// a cost, so a step times and prices the lines that it touches again.
//
// Effort is counted in steps, so the results are repeatable.
package improve

import (
	"cmp"
	"context"
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Settings steer Settle.
type Settings struct {
	// Hold lets no order on time buy a move.
	Hold bool
	// Steps is the effort; 0 stands for a blink.
	Steps int64
}

// Settle returns the schedule nearest to the plant's previous sequences, with all
// other orders fitted in, and whether it meets every decision. It starts from
// those sequences, unless it is given another start.
func Settle(ctx context.Context, table *dates.Table, start *schedule.Schedule, settings Settings) (s *schedule.Schedule, decided bool) {
	t, laid := replanTerms(table, !settings.Hold)
	w := newWalk(t, cmp.Or(start, laid), 1)
	w.fitIn()
	steps := settings.Steps
	if steps == 0 {
		steps = t.blink(len(t.seeds))
	}
	w.anneal(ctx, t.pursuit(settings.Steps > 0), steps*3/4)
	w.insist(ctx)
	w.refine(ctx, steps/4)
	return w.best, w.bestCost[undecided] == 0
}

// Polish returns a schedule that scores no less than a sound and complete one,
// and is better by the preferences if it can be. Where there are previous
// sequences, the fewest moves come first.
func Polish(ctx context.Context, table *dates.Table, start *schedule.Schedule) *schedule.Schedule {
	t := newTerms(table)
	laid, _ := layPrevious(t.Plant, t.origins)
	t.tieTo(laid, slices.Repeat([]bool{true}, len(t.locked)))
	w, steps := newWalk(t, start, 1), t.blink(len(t.byDue))
	t.floor = w.Score()
	if t.replans {
		// The start knows nothing of the previous sequences, so they may be the shorter way to its score.
		steady := newWalk(t, laid, 2)
		steady.fitIn()
		steady.anneal(ctx, t.pursuit(false), steps/2)
		if steady.bestCost[shortfall] == 0 && steady.bestCost.compare(&w.bestCost, ranks) < 0 {
			w = steady
		}
	}
	w.refine(ctx, steps)
	return w.best
}

func replanTerms(table *dates.Table, trades bool) (*terms, *schedule.Schedule) {
	t := newTerms(table)
	laid, changed := layPrevious(t.Plant, t.origins)
	t.confine(changed)
	t.tieTo(laid, changed)
	if trades {
		t.trade(laid, changed)
	}
	return t, laid
}

// fitIn places all that the schedule lacks, the orders due sooner first.
func (w *walk) fitIn() {
	w.pool, w.weights = w.pool[:0], w.pursuit(false).weights
	w.weights[changeover] += w.pursuit(false).guidance / w.meanLength
	for _, order := range w.byDue {
		if w.Done(int(order)) == plant.Never {
			w.pool = append(w.pool, entry{order: order, wish: plant.Full})
		}
	}
	w.recreate(func() {})
	w.restart()
}

// insist goes on for a while if a decision is still not met.
func (w *walk) insist(ctx context.Context) {
	const rounds = 12
	for round := 0; round < rounds && w.bestCost[undecided] > 0; round++ {
		w.anneal(ctx, w.pursuit(false), w.blink(len(w.byDue))/4)
	}
}

// refine pursues the preferences, at no cost to anything above them.
func (w *walk) refine(ctx context.Context, steps int64) {
	w.anneal(ctx, w.preference(daysLate), steps*2/3)
	w.anneal(ctx, w.preference(changeover), steps/3)
}
