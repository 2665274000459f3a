package planner

import (
	"sort"

	"otif/core"
	"otif/internal/message"
	"otif/internal/report"
)

// takenTime is the time on a line that fill could not give back.
type takenTime struct {
	runs   []core.Run
	before []core.Time // the length of the runs before each
}

func (p *Plan) takenOn(line int) takenTime {
	axis, taken := &p.basis.lines[line].axis, takenTime{before: []core.Time{0}}
	for _, run := range p.Lines[line].Runs {
		o := &p.basis.orders[run.Order]
		isFirstRun := run.Part != core.Remainder || o.remainder
		owed := p.basis.byPrizes && run.Part == core.Remainder && !o.remainder
		if run.Counted || owed || o.need != core.Optional && isFirstRun {
			start := axis.Before(run.Start)
			taken.runs = append(taken.runs, core.Run{Order: run.Order, Start: start, End: start + run.Length})
			taken.before = append(taken.before, taken.before[len(taken.before)-1]+run.Length)
		}
	}
	return taken
}

// until returns the time taken before t, and the index of the first run that ends after it.
func (taken takenTime) until(t core.Time) (core.Time, int) {
	i := sort.Search(len(taken.runs), func(i int) bool { return taken.runs[i].End > t })
	if i == len(taken.runs) {
		return taken.before[i], i
	}
	return taken.before[i] + max(t-taken.runs[i].Start, 0), i
}

// longestFree returns the longest run that fits in a window between the other orders' runs.
func (taken takenTime) longestFree(l *line, window core.Window, order int) (longest core.Time) {
	_, first := taken.until(window.From)
	t := window.From
	for _, run := range taken.runs[first:] {
		if run.Start >= window.To {
			break
		}
		if run.Order != order {
			stretch := l.roomIn(core.Window{From: t, To: run.Start})
			longest, t = max(longest, stretch), run.End
		}
	}
	stretch := l.roomIn(core.Window{From: t, To: window.To})
	return max(longest, stretch)
}

// nearestFit returns the line on which o, which is the order at index or its
// fragment, comes nearest to fitting. The time of its own first fragment counts as free.
func (p *Plan) nearestFit(index int, o *order, taken []takenTime) (best int, needed, free core.Time) {
	b := p.basis
	best = -1
	for line := range b.lines {
		whole, _ := o.lengths(line)
		window := b.window(o, line)
		from, _ := taken[line].until(window.From)
		to, _ := taken[line].until(window.To)
		spare := window.To - window.From - (to - from)
		if runs := p.Orders[index].Runs; p.Orders[index].Outcome == report.Split && runs[0].Line == line {
			spare += p.Run(runs[0]).Length
		}
		if whole > 0 && (best < 0 || whole-spare < needed-free) {
			best, needed, free = line, whole, spare
		}
	}
	return best, needed, free
}

// whyCrowdedOut is the reason for an order that would fit on an empty line.
func (p *Plan) whyCrowdedOut(index int, taken []takenTime) message.Text {
	b, o := p.basis, &p.basis.orders[index]
	best, needed, free := p.nearestFit(index, o, taken)
	length := b.clock.Length
	switch {
	case free < needed && o.due > b.slot.To:
		return message.New("The time left in the slot is taken: it needs %s, with %s free.", length(needed), length(free))
	case free < needed:
		return message.New("The time before its due date is taken: it needs %s, with %s free.", length(needed), length(free))
	}
	if longest := taken[best].longestFree(&b.lines[best], b.window(o, best), index); longest < needed {
		return message.New("The time before its due date is taken: it needs %s in one run, and the longest gap in the %s free is %s.", length(needed), length(free), length(longest))
	}
	if full, split := b.prizes(o); b.byPrizes && (full == 0 || full <= split && p.Orders[index].Outcome == report.Split) {
		return message.New("There is room for it, but making it in full would earn nothing more.")
	}
	return message.New("There is room for it, which the search did not get to use. Search longer.")
}
