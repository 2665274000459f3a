package sequence

import (
	"slices"

	"otif/core/internal/bitset"
)

// A gap is the search for tasks to run before a head that is not yet released.
type gap struct {
	tasks        []task
	laterRelease []int64
	open         bitset.Set
	release      int64 // the head's
	wanted       int
	effort       int

	chosen []int32
	// fills reach the release, each at the time in ends.
	fills [][]int32
	ends  []int64
	// nearest comes closest to the release, at nearestEnd, without reaching it.
	nearest    []int32
	nearestEnd int64
	stored     []int32 // backs the fills
}

// search returns up to wanted ways to fill the gap that follows a draft, each
// ending at its own time. They are valid until the next search.
func (g *gap) search(f *filler, d *draft, wanted int) [][]int32 {
	g.tasks, g.laterRelease, g.open = f.tasks, f.laterRelease, d.open
	g.release, g.wanted, g.effort = f.tasks[d.head].release, wanted, 2*len(f.tasks)+gapEffort*wanted
	g.chosen, g.fills, g.ends, g.stored = g.chosen[:0], g.fills[:0], g.ends[:0], g.stored[:0]
	g.nearest, g.nearestEnd = g.nearest[:0], d.end
	g.extend(d.head, d.end, 0, f.slot.End)
	if len(g.fills) < wanted || wanted > 1 {
		g.fills = append(g.fills, g.nearest)
	}
	return g.fills
}

// extend tries each open task from first on as the next of the fill, which so
// far ends at now. The tasks passed over must run afterwards: they take
// passed in all, and are late unless the fill ends by limit.
func (g *gap) extend(first int, now, passed, limit int64) {
	var triedLength int64
	for i := g.open.Next(first); i >= 0 && g.effort > 0; i = g.open.Next(i + 1) {
		if now >= limit || g.laterRelease[i] > now {
			break
		}
		g.effort--
		t := &g.tasks[i]
		if end := now + t.length; t.release <= now && end <= limit && t.length != triedLength {
			triedLength = t.length
			g.chosen = append(g.chosen, int32(i))
			if end < g.release {
				g.extend(i+1, end, passed, limit)
			} else {
				g.keep(end)
			}
			g.chosen = g.chosen[:len(g.chosen)-1]
		}
		passed += t.length
		limit = min(limit, t.due-passed)
	}
	if now > g.nearestEnd && len(g.fills) < g.wanted {
		g.nearest, g.nearestEnd = append(g.nearest[:0], g.chosen...), now
	}
}

func (g *gap) keep(end int64) {
	if slices.Contains(g.ends, end) {
		return
	}
	g.stored = append(g.stored, g.chosen...)
	g.fills, g.ends = append(g.fills, g.stored[len(g.stored)-len(g.chosen):]), append(g.ends, end)
	if len(g.fills) == g.wanted {
		g.effort = 0
	}
}
