package improve

import (
	"cmp"
	"context"
	"slices"
	"time"

	"otif/core/internal/complete"
	"otif/core/internal/dates"
	"otif/core/internal/parallel"
	"otif/core/internal/schedule"
	"otif/core/internal/search"
)

// Settings steer Settle.
type Settings struct {
	// Hold lets no order on time buy a move.
	Hold bool
	// Steps is the effort; 0 stands for some hundredths of a second.
	Steps int64
}

// Settle returns the schedule nearest to the plant's previous sequences, with all
// other orders fitted in, and whether it meets every decision. It starts from
// those sequences, unless it is given another start.
func Settle(ctx context.Context, table *dates.Table, start *schedule.Schedule, settings Settings) (s *schedule.Schedule, decided bool) {
	t := newObjective(table)
	laid, changed := layPrevious(t.Plant, t.origins)
	t.confine(changed)
	t.tieTo(laid, changed)
	t.savesRoom = true
	if !settings.Hold {
		t.trade(laid, changed)
	}
	w := newAnnealer(t, cmp.Or(start, laid), 1)
	w.fitIn()
	usual := t.defaultSteps(len(t.seeds))
	steps := cmp.Or(settings.Steps, usual)
	if steps > usual && t.trades && !slices.Contains(t.locked, true) {
		w = w.annealFromTwoStarts(ctx, steps)
	} else {
		within(ctx, 0.8, func(ctx context.Context) { w.anneal(ctx, t.tradeOff(steps > usual), steps*3/4) })
	}
	w.meetDecisions(ctx)
	within(ctx, 0.7, func(ctx context.Context) { w.anneal(ctx, t.preference(lostRoom), steps/8) })
	w.anneal(ctx, t.preference(daysLate), steps/16)
	return w.best, w.bestCost[undecided] == 0
}

// annealFromTwoStarts approaches the best schedule from two sides, and returns the annealer that comes
// nearer. This one buys orders with moves. The other starts from the search's best
// plan, which has more orders on time and pays no heed to moves, and takes moves back.
func (w *annealer) annealFromTwoStarts(ctx context.Context, steps int64) *annealer {
	annealers := [2]*annealer{w}
	parallel.For(len(annealers), len(annealers), func(_, side int) {
		within(ctx, 0.85, func(ctx context.Context) {
			if side == 0 {
				w.anneal(ctx, w.tradeOff(true), steps/2)
				return
			}
			annealers[side] = newAnnealer(w.objective, w.searched(ctx, steps*2/3), 2)
			annealers[side].fitIn()
			st := w.tradeOff(true)
			st.hottest /= 3
			annealers[side].anneal(ctx, st, steps/5)
		})
	})
	if freshWins(&annealers[1].bestCost, &w.bestCost) {
		return annealers[1]
	}
	return w
}

// freshWins compares the schedule from the search's start with the one from the previous
// sequences. On thousands of runs the effort takes few of the search's moves back, and
// a promise or two that it keeps must not then reshuffle the whole plant.
func freshWins(fresh, near *cost) bool {
	const mostExtraMoves = 100
	if fresh.compare(near, missed) == 0 && fresh[moveCost]-near[moveCost] > mostExtraMoves*movePrice {
		return false
	}
	return fresh.compare(near, ranks) < 0
}

// searched returns the search's best plan, completed.
func (t *objective) searched(ctx context.Context, steps int64) *schedule.Schedule {
	archive := search.NewArchive(t.Plant)
	within(ctx, 0.65, func(ctx context.Context) {
		search.New(t.Plant, archive).Run(ctx, search.Limits{Workers: 1, Steps: steps, Persist: true})
	})
	worth := func(plan search.Plan) float64 { return t.measure(float64(plan.Score.Full), float64(plan.Score.Served)) }
	best := slices.MaxFunc(archive.Plans(), func(a, b search.Plan) int { return cmp.Compare(worth(a), worth(b)) })
	return complete.Plan(t.Table, dates.Load(t.Plant, best.Lines))
}

// within calls do with a share of the time that a context has left.
func within(ctx context.Context, share float64, do func(context.Context)) {
	if deadline, limited := ctx.Deadline(); limited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
		defer cancel()
	}
	do(ctx)
}

// meetDecisions goes on for a while if a decision is still not met.
func (w *annealer) meetDecisions(ctx context.Context) {
	const rounds = 12
	for round := 0; round < rounds && w.bestCost[undecided] > 0; round++ {
		w.anneal(ctx, w.tradeOff(false), w.defaultSteps(len(w.byDue))/4)
	}
}
