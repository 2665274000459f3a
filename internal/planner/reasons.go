package planner

import (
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
