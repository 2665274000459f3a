package planner

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	ordr "otif/internal/order"
	"otif/internal/report"
	"slices"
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
		return b.withLengthHint(o, message.New("It is the remainder of an order that an earlier plan split."))
	case b.isOverdue(o):
		return b.withLengthHint(o, message.New("It was due by %v, before the slot begins.", b.clock.Until(o.deadline)))
	case o.deadline == never && b.countUntil() != never:
		return message.New("It has no due date, so it is not counted.")
	case o.deadline > b.countUntil():
		return b.withLengthHint(o, message.New("It is due after %v, so it is not counted.", b.clock.Until(b.countUntil())))
	case o.running && o.counted:
		return message.New("It is already running, and only a part of it is made in this run.")
	case o.running:
		return b.withMarginHint(o, message.New("It is already running, and that run ends after its due date."))
	case o.pin.Kind == ordr.Fixed:
		return message.New("It is fixed at %v, too late for all of it to be made in time in this slot.", b.clock.When(o.pin.Start))
	}
	why := b.whyItCannotFit(o)
	if why.IsZero() {
		why = p.whyCrowdedOut(index, taken)
	} else if p.Orders[index].Outcome != report.Split {
		why = p.withFragmentHint(index, why, taken)
	}
	why = b.withMarginHint(o, why)
	switch {
	case o.pin.Kind == ordr.NeverSplit && o.First > 0:
		return message.New("%s By your decision it is not split.", why)
	case !o.Unsplit.IsZero():
		return message.New("%s It cannot be split. %s", why, o.Unsplit)
	}
	return why
}

// withFragmentHint says why an order that cannot be in full is not even split.
func (p *Plan) withFragmentHint(index int, reason message.Text, taken []takenTime) message.Text {
	b := p.basis
	fragment := b.orders[index].fragment()
	if fragment == nil || fragment.release >= b.slot.To || !b.mayRun(fragment) {
		return reason
	}
	line, needed, _ := p.nearestFit(index, fragment, taken)
	if longest := taken[line].longestFree(&b.lines[line], b.window(fragment, line), index); longest < needed {
		return message.New("%s Its first fragment needs %s, and the longest gap for it is %s.", reason, b.clock.Length(needed), b.clock.Length(longest))
	}
	return reason
}

// withLengthHint adds the way out for work that no plan of this slot can hold.
func (b *basis) withLengthHint(o *order, reason message.Text) message.Text {
	if why := b.whyTooLong(o); !why.IsZero() && !o.running {
		return message.New("%s %s", reason, why)
	}
	return reason
}

// withMarginHint says so where the safety margin costs an order working time.
func (b *basis) withMarginHint(o *order, reason message.Text) message.Text {
	if !slices.ContainsFunc(b.lines, func(l line) bool { return l.axis.Before(o.due) < l.axis.Before(o.deadline) }) {
		return reason
	}
	return message.New("%s The safety margin brings its due date forward by %s.", reason, b.clock.Length(core.Time(o.deadline-o.due)))
}

// excess returns an order's length and the longest run that the slot can hold,
// on the line where it comes nearest to fitting. It is ok only if the order is
// too long for every line that may run it.
func (b *basis) excess(o *order) (needed, longest core.Time, ok bool) {
	if b.slot != b.whole && o.counted && o.due <= b.slot.To {
		return 0, 0, false // what it lacks is the time before its due date
	}
	for line, l := range b.lines {
		whole, _ := o.lengths(line)
		stretch := l.roomIn(core.Window{To: l.axis.Capacity()})
		if whole > 0 && (needed == 0 || whole-stretch < needed-longest) {
			needed, longest = whole, stretch
		}
	}
	return needed, longest, needed > longest && longest > 0
}

func (b *basis) whyTooLong(o *order) message.Text {
	needed, longest, tooLong := b.excess(o)
	length := b.clock.Length
	switch {
	case !tooLong:
		return message.Text{}
	case b.byPrizes:
		return message.New("It needs %s and no week has more than %s. Divide it into smaller orders, or add shifts.", length(needed), length(longest))
	case needed > b.timeUntilDue(o):
		return message.New("It needs %s and the whole slot has %s. A longer slot would hold it, though not by its due date.", length(needed), length(longest))
	}
	return message.New("It needs %s and the whole slot has %s. Plan a longer slot to make it in full.", length(needed), length(longest))
}

// timeUntilDue is the working time that a slot of any length would give an order on the first line.
func (b *basis) timeUntilDue(o *order) (total core.Time) {
	for _, axis := range []calendar.Axis{b.lines[0].axis, b.lines[0].after()} {
		total += max(axis.Before(o.due)-b.releaseOn(axis, o), 0)
	}
	return total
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
		return message.New("Its material is not there until %v, after the slot.", b.releaseOf(o))
	case needed == 0:
		return message.New("None of the lines planned may run it.")
	case !b.mayRun(o):
		return message.New("The slot has no working time for it.")
	case !tooLong.IsZero():
		return tooLong
	case needed <= haveUnreleased && o.due <= b.slot.To && o.role != reserved:
		return message.New("Its material comes too late: it needs %s, and from %v to its due date there are %s.", length(needed), b.releaseOf(o), length(have))
	case needed <= haveUnreleased || o.role == reserved:
		return message.New("Its material comes too late: it needs %s, and from %v to the slot's end there are %s.", length(needed), b.releaseOf(o), length(have))
	}
	return message.New("It is longer than its window: it needs %s, and there are %s before its due date.", length(needed), length(have))
}

// mayRun reports whether a line that may run an order works at all in the slot.
func (b *basis) mayRun(o *order) bool {
	for line, l := range b.lines {
		if whole, _ := o.lengths(line); whole > 0 && l.axis.Capacity() > 0 {
			return true
		}
	}
	return false
}

// releaseOf returns an order's release as a message's argument, with no time that the file did not give.
func (b *basis) releaseOf(o *order) any {
	if o.Release.WholeDay {
		return report.Day(o.release)
	}
	return b.clock.When(o.release)
}
