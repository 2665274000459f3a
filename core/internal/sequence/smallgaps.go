package sequence

import (
	"slices"

	"otif/core/internal/slot"
)

// smallGaps bounds from below the idle time of any plan of a pick.
//
// It sequences the tight tasks exactly. A gap between two of them that can be
// as long as large is taken to be filled for free. A smaller one can hold only
// short tasks, each of which is used once.
type smallGaps struct {
	*Sequencer
	end, large   int64
	tight, short []task // short is longest first
	mostStates   int

	best   map[gapState]gapMove
	seen   []slot.Interval // the widest extent of each small gap that was tried
	effort int
}

// A gapState has run some tight tasks, the last of which can end at any time from earliest to latest.
type gapState struct {
	done, used       uint64 // of tight, and of short
	earliest, latest int64
}

// A gapMove fills a gap and runs the next tight task.
type gapMove struct {
	idle  int64 // from here to the slot's end
	next  task
	to    gapState
	large bool
}

func (q *Sequencer) newSmallGaps(all []task, large int64, mostStates int) *smallGaps {
	g := &smallGaps{Sequencer: q, end: q.slot.End, large: large, mostStates: mostStates}
	for _, t := range all {
		if t.due-t.release-t.length < large && len(g.tight) < maskBits {
			g.tight = append(g.tight, t)
		} else {
			g.addLoose(t)
		}
	}
	return g
}

func (g *smallGaps) addLoose(t task) {
	if t.length < g.large {
		at := 0
		for at < len(g.short) && g.short[at].length >= t.length {
			at++
		}
		g.short = slices.Insert(g.short, at, t)
	}
}

// loosened returns the same problem with one tight task treated like the others.
func (g *smallGaps) loosened(i int) *smallGaps {
	fewer := &smallGaps{Sequencer: g.Sequencer, end: g.end, large: g.large, mostStates: g.mostStates, short: slices.Clone(g.short)}
	fewer.tight = slices.Delete(slices.Clone(g.tight), i, i+1)
	fewer.addLoose(g.tight[i])
	return fewer
}

// leastIdle returns the bound, or false if finding it takes too long.
func (g *smallGaps) leastIdle() (int64, bool) {
	g.best, g.effort = map[gapState]gapMove{}, g.mostStates
	idle := g.solve(gapState{})
	g.Work += 8 * int64(g.mostStates-g.effort)
	return idle, g.effort > 0
}

func (g *smallGaps) solve(at gapState) int64 {
	if known, ok := g.best[at]; ok {
		return known.idle
	}
	if g.meter.Stopped() {
		g.effort = 0
	}
	best, lastStart := gapMove{idle: endless}, g.end
	for i, t := range g.tight {
		if at.done>>i&1 == 0 {
			lastStart = min(lastStart, t.due-t.length)
		}
	}
	if lastStart == g.end {
		g.cross(at, task{release: g.end, due: g.end}, 0, &best)
	}
	for i, t := range g.tight {
		if at.done>>i&1 == 0 && at.earliest <= lastStart && (t.due-t.length == lastStart || t.release+t.length <= lastStart) {
			g.cross(at, t, 1<<i, &best)
		}
	}
	g.best[at] = best
	return best.idle
}

// cross improves best with the ways to get from a state to the end of the next
// tight task. The slot's end is a last task, with no bit.
func (g *smallGaps) cross(at gapState, next task, bit uint64, best *gapMove) {
	gap := slot.Interval{From: at.earliest, To: next.due - next.length}
	try := func(used uint64, earliest, latest int64, large bool) {
		idle := max(0, next.release-latest)
		g.effort--
		if idle >= best.idle || g.effort <= 0 {
			return
		}
		to := gapState{at.done | bit, used, max(next.release, earliest) + next.length, min(max(next.release, latest), gap.To) + next.length}
		if bit != 0 {
			idle += g.solve(to)
		}
		if idle < best.idle {
			*best = gapMove{idle, next, to, large}
		}
	}
	if gap.Length() >= g.large {
		try(at.used, gap.From, gap.To, true)
		return
	}
	if !slices.Contains(g.seen, gap) {
		g.seen = append(g.seen, gap)
	}
	var fill func(first int, used uint64, work int64)
	fill = func(first int, used uint64, work int64) {
		reaches := at.latest+work >= next.release
		if reaches {
			try(used, at.earliest+work, at.latest+work, false)
		}
		for k := first; k < len(g.short) && best.idle > 0 && g.effort > 0; k++ {
			if t := g.short[k]; used>>k&1 == 0 && work+t.length <= gap.Length() && t.fitsIn(gap) {
				fill(k+1, used|1<<k, work+t.length)
			}
		}
		if !reaches {
			try(used, at.earliest+work, at.latest+work, false)
		}
	}
	fill(0, at.used, 0)
}
