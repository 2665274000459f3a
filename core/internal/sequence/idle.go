package sequence

import (
	"cmp"
	"math"
	"slices"

	"otif/core/internal/slot"
)

// statesPerEffort is what one unit of effort buys the search for forced idle time.
const statesPerEffort = 2000

// fillSmallGapsFirst looks at the gaps between a pick's tightest jobs that are too small
// for most others, since those are what the filler gets wrong. If they force
// more idle time than the pick leaves, it returns a cut. If not, it fills them
// first and the rest after, which may give a plan.
func (q *Sequencer) fillSmallGapsFirst(pick slot.Pick, effort int) (slot.Plan, slot.Cut, Verdict) {
	all := slices.Clone(q.load(pick))
	byLength, spare := slices.Clone(all), q.slot.End
	slices.SortStableFunc(byLength, func(a, b task) int { return cmp.Compare(a.length, b.length) })
	for _, t := range all {
		spare -= t.length
	}
	// The fewer jobs count as short, the fewer terms a cut has and the more picks it rules out.
	for short := 0; short < min(len(all), maskBits); short = min(2*short+2, max(short+1, len(all)-1)) {
		gaps := q.newSmallGaps(all, byLength[short].length, statesPerEffort*effort)
		idle, ok := gaps.leastIdle()
		if !ok {
			break
		}
		if idle > spare {
			return nil, q.explain(gaps, idle, pick), Refuted
		}
		if plan, ok := q.retry([][]task{gaps.guide(all)}, triesPerEffort*effort/4); ok {
			return plan, slot.Cut{}, Fits
		}
	}
	return nil, slot.Cut{}, Unknown
}

// explain returns the cut behind an amount of forced idle time: it holds as
// long as the same tight jobs run and nothing new could fill one of their gaps.
func (q *Sequencer) explain(gaps *smallGaps, idle int64, pick slot.Pick) slot.Cut {
	for i := len(gaps.tight) - 1; i >= 0; i-- {
		fewer := gaps.loosened(i)
		if less, ok := fewer.leastIdle(); ok && less >= idle {
			gaps = fewer
		}
	}
	modes := slices.Repeat([]slot.ModeSet{slot.AnyMode}, len(pick))
	for _, step := range q.everyStep {
		if j := step.Job(); pick[j] != step.Mode() && slices.ContainsFunc(gaps.seen, taskOf(q.slot, step).fitsIn) {
			modes[j] &^= slot.Only(step.Mode())
		}
	}
	for _, t := range gaps.tight {
		modes[t.step.Job()] = slot.Only(t.step.Mode())
	}
	cut := slot.Cut{MostWork: q.slot.End - idle}
	for j, set := range modes {
		if set != slot.AnyMode {
			cut.Terms = append(cut.Terms, slot.Term{Job: j, Modes: set})
		}
	}
	return cut
}

func (t task) fitsIn(gap slot.Interval) bool {
	return max(t.release, gap.From)+t.length <= min(t.due, gap.To)
}

// guide returns the tasks with the tight ones, and the short ones between
// them, held to the times of a schedule with the least idle time.
func (g *smallGaps) guide(all []task) []task {
	var moves []gapMove
	for at := (gapState{}); len(moves) <= len(g.tight); at = moves[len(moves)-1].to {
		moves = append(moves, g.best[at])
	}
	held := map[slot.Step]slot.Interval{}
	// Backwards, each run must end within reach of where the next one starts.
	reach := slot.Interval{To: g.end}
	for i, move := range slices.Backward(moves) {
		from, used := gapState{}, move.to.used
		if i > 0 {
			from = moves[i-1].to
		}
		ends := slot.Interval{From: max(move.to.earliest, reach.From), To: min(move.to.latest, reach.To)}
		starts := slot.Interval{From: min(ends.From, ends.To) - move.next.length, To: ends.To - move.next.length}
		held[move.next.step] = slot.Interval{From: starts.From, To: ends.To}
		reach = (slot.Interval{To: starts.To})
		if move.large {
			continue
		}
		var work int64
		for k, t := range g.short {
			if (used&^from.used)>>k&1 != 0 {
				work, held[t.step] = work+t.length, slot.Interval{From: from.earliest, To: starts.To}
			}
		}
		reach = slot.Interval{From: min(starts.From-work, from.latest), To: starts.To - work}
	}
	guided := slices.Clone(all)
	for i := range guided {
		if t := &guided[i]; held[t.step].To > 0 && t.fitsIn(held[t.step]) {
			t.release, t.due = max(t.release, held[t.step].From), min(t.due, held[t.step].To)
		}
	}
	slot.SortBy(guided, func(t task) int64 { return t.due })
	return guided
}

const (
	maskBits = 64
	endless  = math.MaxInt64 / 2
)
