package planner

import (
	"cmp"
	"slices"

	"otif/core"
)

// gaps are the free stretches of an axis, in sequence.
type gaps struct {
	free    []core.Window
	longest core.Time // no gap is longer
}

func gapsBetween(runs []core.Run, capacity core.Time) gaps {
	var g gaps
	var t core.Time
	add := func(until core.Time) {
		if until > t {
			g.free, g.longest = append(g.free, core.Window{From: t, To: until}), max(g.longest, until-t)
		}
	}
	for _, run := range runs {
		add(run.Start)
		t = run.End
	}
	add(capacity)
	return g
}

// find returns the earliest start for a run that begins at release or later.
func (g *gaps) find(release, length core.Time) (start core.Time, ok bool) {
	if length > g.longest {
		return 0, false
	}
	g.longest = 0
	for _, gap := range g.free {
		if from := max(gap.From, release); !ok && from+length <= gap.To {
			start, ok = from, true
		}
		g.longest = max(g.longest, gap.To-gap.From)
	}
	return start, ok
}

// take removes the time of a run that find has placed.
func (g *gaps) take(start, end core.Time) {
	i := slices.IndexFunc(g.free, func(gap core.Window) bool { return gap.To >= end })
	sides := []core.Window{{From: g.free[i].From, To: start}, {From: end, To: g.free[i].To}}
	g.free = slices.Replace(g.free, i, i+1, slices.DeleteFunc(sides, func(w core.Window) bool { return w.From == w.To })...)
}

// makeQueue returns the orders that may get free time, by due date.
func (b *basis) makeQueue() []int {
	queue := make([]int, 0, len(b.orders))
	for i := range b.orders {
		if b.orders[i].role != excluded {
			queue = append(queue, i)
		}
	}
	b.byDeadline(queue)
	return queue
}

// progress is how much of an order a plan has placed.
type progress struct {
	complete bool
	firstEnd core.Time // of its first fragment; 0 if it has none
}

// backlog passes on the work that a plan leaves, in the sequence in which it
// gets free time: overdue orders, remainders, then the rest, each by due date.
func (b *basis) backlog(placed []progress, visit func(order int, part core.Part)) {
	var remainders, rest []int32
	for _, i := range b.queue() {
		switch o := &b.orders[i]; {
		case placed[i].complete:
		case placed[i].firstEnd > 0 || o.remainder:
			remainders = append(remainders, int32(i))
		case b.isOverdue(o):
			visit(i, core.Full)
		default:
			rest = append(rest, int32(i))
		}
	}
	for _, i := range remainders {
		visit(int(i), core.Remainder)
	}
	for _, i := range rest {
		visit(int(i), core.Full)
	}
}

// fill returns, in sequence, runs for the time that the solver's runs leave free.
// It moves none of those.
func (w *Week) fill(solved []core.Run) []core.Run {
	free := gapsBetween(solved, w.Capacity())
	if free.longest == 0 {
		return nil
	}
	placed := make([]progress, len(w.orders))
	for _, run := range solved {
		if placed[run.Order].complete = run.Part == core.Full; run.Part == core.First {
			placed[run.Order].firstEnd = run.End
		}
	}
	var fill []core.Run
	w.backlog(placed, func(i int, part core.Part) {
		length := w.orders[i].length(0, part)
		if start, ok := free.find(max(w.problem.Orders[i].Release, placed[i].firstEnd), length); ok {
			free.take(start, start+length)
			fill = append(fill, core.Run{Order: i, Part: part, Start: start, End: start + length})
		}
	})
	slices.SortFunc(fill, func(a, b core.Run) int { return cmp.Compare(a.Start, b.Start) })
	return fill
}
