package planner

import (
	"sort"

	"otif/core"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
)

// explain gives every order that is not in full its reason.
func (p *Plan) explain() {
	taken := make([]takenTime, len(p.Lines))
	for line := range p.Lines {
		taken[line] = p.takenOn(line)
	}
	for i := range p.Orders {
		if p.Orders[i].Outcome != report.Full {
			p.Orders[i].Reason = p.reason(i, taken)
		}
	}
}

func (p *Plan) reason(index int, taken []takenTime) message.Text {
	b, o := p.basis, &p.basis.orders[index]
	switch {
	case o.finished:
		return message.New("The saved plan has it made by now.")
	case o.isLeftOut():
		return message.New("It is left out by your decision.")
	case o.remainder:
		return p.withLengthHint(o, message.New("It is the remainder of an order that an earlier plan split."))
	case b.isOverdue(o):
		return p.withLengthHint(o, message.New("It was due by %v, before the slot begins.", b.clock.Until(o.deadline)))
	case o.deadline == never && b.countUntil() != never:
		return message.New("It has no due date, so it is not counted.")
	case o.deadline > b.countUntil():
		return p.withLengthHint(o, message.New("It is due after %v, so it is not counted.", b.clock.Until(b.countUntil())))
	case o.running && o.counted:
		return message.New("It is already running, and only a part of it is made in this run.")
	case o.running:
		return message.New("It is already running, and that run ends after its due date.")
	case o.pin.Kind == orderbook.Fixed:
		return message.New("It is fixed at %v, too late for all of it to be made in time in this slot.", b.clock.When(o.pin.Start))
	}
	why := b.whyItCannotFit(o)
	if why.IsZero() {
		why = p.whyCrowdedOut(index, taken)
	}
	switch {
	case o.pin.Kind == orderbook.NeverSplit && o.First > 0:
		return message.New("%s By your decision it is not split.", why)
	case !o.Unsplit.IsZero():
		return message.New("%s It cannot be split. %s", why, o.Unsplit)
	}
	return why
}

// withLengthHint adds the way out for work that no plan of this slot can hold.
func (p *Plan) withLengthHint(o *order, reason message.Text) message.Text {
	if why := p.basis.whyTooLong(o); !why.IsZero() && !o.running {
		return message.New("%s %s", reason, why)
	}
	return reason
}

func (b *basis) whyTooLong(o *order) message.Text {
	var needed, longest core.Time
	for line, l := range b.lines {
		whole, _ := o.lengths(line)
		if whole == 0 {
			continue
		}
		stretch := l.roomIn(core.Window{To: l.axis.Capacity()})
		if whole <= stretch {
			return message.Text{}
		}
		if needed == 0 || whole-stretch < needed-longest {
			needed, longest = whole, stretch
		}
	}
	switch {
	case needed == 0:
		return message.New("None of the lines planned may run it.")
	case b.byPrizes:
		return message.New("It needs %s and no week has more than %s. Divide it into smaller orders, or add shifts.", b.clock.Length(needed), b.clock.Length(longest))
	}
	return message.New("It needs %s and the whole slot has %s. Plan a longer slot to make it in full.", b.clock.Length(needed), b.clock.Length(longest))
}

// roomIn returns the longest run that a window can hold.
func (l *line) roomIn(window core.Window) (longest core.Time) {
	for t := window.From; t < window.To; t += l.room(t) {
		longest = max(longest, min(l.room(t), window.To-t))
	}
	return longest
}

// whyItCannotFit says why an order could not be in full even on an empty line, if that is so.
func (b *basis) whyItCannotFit(o *order) message.Text {
	var needed, have, haveUnreleased core.Time
	for line, l := range b.lines {
		whole, _ := o.lengths(line)
		window := b.window(o, line)
		longest := l.roomIn(window)
		if whole > 0 && whole <= longest {
			return message.Text{}
		}
		if whole > 0 && (needed == 0 || whole-longest < needed-have) {
			needed, have = whole, longest
			haveUnreleased = l.roomIn(core.Window{To: min(window.To, l.axis.Before(o.due))})
		}
	}
	tooLong, length := b.whyTooLong(o), b.clock.Length
	switch {
	case o.release >= b.slot.To:
		return message.New("Its material comes at %v, after the slot.", b.clock.When(o.release))
	case !tooLong.IsZero():
		return tooLong
	case needed <= haveUnreleased && o.due <= b.slot.To && o.role != reserved:
		return message.New("Its material comes too late: it needs %s, and from %v to its due date there are %s.", length(needed), b.clock.When(o.release), length(have))
	case needed <= haveUnreleased || o.role == reserved:
		return message.New("Its material comes too late: it needs %s, and from %v to the slot's end there are %s.", length(needed), b.clock.When(o.release), length(have))
	}
	return message.New("It is longer than its window: it needs %s, and there are %s before its due date.", length(needed), length(have))
}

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

// whyCrowdedOut speaks of the line on which the order comes nearest to fitting.
// The time of its own first fragment counts as free.
func (p *Plan) whyCrowdedOut(index int, taken []takenTime) message.Text {
	b, o := p.basis, &p.basis.orders[index]
	best, needed, free := -1, core.Time(0), core.Time(0)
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
