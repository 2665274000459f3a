package planner

import (
	"maps"
	"slices"

	"otif/core"
	"otif/internal/message"
)

// resume puts one running order first on each line. The file's status column
// outranks the saved plan, but only when planning from now.
func (b *basis) resume(underWay map[int]*pastOrder) {
	var agreed, byStatus, byPlan []int
	for i := range b.orders {
		if o := &b.orders[i]; o.Running && !o.finished && b.settings.Now != 0 && underWay[i] == nil {
			byStatus = append(byStatus, i)
		}
	}
	b.byDeadline(byStatus)
	for _, i := range slices.Sorted(maps.Keys(underWay)) {
		if b.orders[i].Running {
			agreed = append(agreed, i)
		} else {
			byPlan = append(byPlan, i)
		}
	}
	busy := make([]bool, len(b.lines))
	var stopped []int
	for _, i := range slices.Concat(agreed, byStatus, byPlan) {
		if line := b.lineToResume(&b.orders[i], underWay[i], busy); line >= 0 {
			busy[line] = true
			b.resumeOn(&b.orders[i], line, underWay[i])
		} else {
			stopped = append(stopped, i)
		}
	}
	if stopped != nil {
		b.warn(message.Count(len(stopped), "A line runs one order at a time, so %d order in progress is planned like any other: %s.",
			"A line runs one order at a time, so %d orders in progress are planned like any other: %s.", b.names(stopped)))
	}
}

// lineToResume returns the saved plan's line for an order, or else the first
// free one that may run it, or else -1.
func (b *basis) lineToResume(o *order, p *pastOrder, busy []bool) int {
	usable := func(line int) bool {
		whole, _ := o.lengths(line)
		return !busy[line] && whole > 0 && b.lines[line].room(0) > 0
	}
	if p != nil {
		if line := b.lineNamed(p.run.Line); line >= 0 && usable(line) {
			return line
		}
	}
	for line := range b.lines {
		if usable(line) {
			return line
		}
	}
	return -1
}

// resumeOn makes the rest of the run under way the order's whole run, or its
// first fragment. It needs no second setup.
func (b *basis) resumeOn(o *order, line int, p *pastOrder) {
	rest := *o.Order
	whole, _ := o.lengths(line)
	work, left := max(whole-rest.Setup, 1), b.amount(o.Order)
	length, amount := work, left // of the run under way
	if p != nil {
		if afterRun := p.left - p.runLeft; p.run.First && left > afterRun && !o.remainder {
			amount = left - afterRun
			length = max(roundUp(float64(work)*amount/left), 1)
		}
		if same(left, p.left) && b.lines[line].name == p.run.Line {
			work, length = work-length+p.rest, p.rest
		}
	}
	if room := b.lines[line].room(0); length > room {
		length, amount = room, share(amount, room, length)
		rest.Setup = 0 // the run only pauses at the slot's end
	}
	rest.OnLine = withoutSetup(rest.OnLine, o.Setup)
	if rest.Duration, rest.First, rest.FirstQuantity = work, 0, 0; len(rest.OnLine) > 0 {
		rest.OnLine[line] = work
	}
	if length < work {
		rest.First, rest.FirstQuantity = length, min(amount, rest.Quantity)
	}
	o.Order, o.running, o.line, o.release = &rest, true, line, always
}

func withoutSetup(onLine []core.Time, setup core.Time) []core.Time {
	onLine = slices.Clone(onLine)
	for i, t := range onLine {
		if t > 0 {
			onLine[i] = max(t-setup, 1)
		}
	}
	return onLine
}
