package planner

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	ordr "otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// A handover takes what is left of a saved plan into the slot.
type handover struct {
	*basis
	past
	byFile bool // the file, not the saved plan, says what is finished
	behind bool // the file still lists orders that the plan had finished
	// The orders that the planner is told about.
	finishedOrders, stillListed, unbooked, withoutRow []int
	elsewhere                                         []string
	underWay                                          map[int]*pastOrder
}

// applyProgress takes out finished work, carries open remainders over, and
// puts running work first.
func (b *basis) applyProgress() error {
	var underWay map[int]*pastOrder
	if plan := b.earlierPlan(); plan != nil {
		underWay = b.takeOver(plan)
	}
	if len(underWay) > 0 || b.settings.Now != 0 && b.clock.Dated() {
		b.resume(underWay)
	}
	return nil
}

// takeOver returns the orders that the saved plan has running.
func (b *basis) takeOver(plan *settings.SavedPlan) map[int]*pastOrder {
	h := handover{basis: b, past: b.pastOf(plan, b.slot.From), underWay: map[int]*pastOrder{}}
	mode := b.settings.Progress
	h.byFile = mode == settings.ByFile || mode == settings.Automatic && h.fileShowsProgress()
	if b.book.Plain && mode == settings.Automatic && !h.byFile {
		return nil // with no dates, only progress tells a new week from the same one again
	}
	h.behind = h.byFile && slices.ContainsFunc(h.past.orders, func(p pastOrder) bool { return p.index >= 0 && p.Listed > 0 && p.left == 0 && !p.booked() })
	closed, filtered := b.leftOutNumbers(orderbook.Closed, orderbook.NothingLeft), b.leftOutNumbers(orderbook.FilteredOut, orderbook.OtherLine)
	for i := range h.past.orders {
		switch p := &h.past.orders[i]; {
		case p.index >= 0:
			h.update(p)
		case p.Details == nil || !p.split || p.left <= 0 || closed[p.Number]:
		case filtered[p.Number]:
			h.elsewhere = append(h.elsewhere, p.Number)
		default:
			h.carryWithoutRow(p)
		}
	}
	h.tell()
	return h.underWay
}

// update sets what is left of an order that the file holds.
func (h *handover) update(p *pastOrder) {
	o := &h.basis.orders[p.index]
	left := h.leftOf(p)
	o.made = tidy(o.listed - left)
	if left <= 0 {
		o.finished = true
		if !o.trial {
			h.finishedOrders = append(h.finishedOrders, p.index)
		}
		return
	}
	started := left < max(p.Listed, p.Left) && !same(left, p.Listed)
	fragmentMade := len(p.Runs) > 0 && p.Runs[0].First && left <= p.Left-p.Runs[0].Amount
	if started && (p.split || fragmentMade) || p.Outcome == report.Carried {
		h.markRemainder(o, p)
	}
	if p.run != nil && (started || !h.behind && h.settings.Progress != settings.ByFile) {
		h.underWay[p.index] = p
	}
	if o.remainder && h.byFile && o.made > 0 {
		h.unbooked = append(h.unbooked, p.index)
	}
	o.shrink(left, o.listed)
}

// leftOf settles between the amount in the file and the one that the plan leaves.
func (h *handover) leftOf(p *pastOrder) float64 {
	added := p.inFile - p.Listed // to the order, since the plan was saved
	switch {
	case h.basis.orders[p.index].trial:
		return min(p.inFile, p.left)
	case h.settings.Progress == settings.ByFile, h.byFile && p.booked():
		return p.inFile
	case p.Listed == 0 && h.byFile && p.left == 0:
		return p.inFile
	case p.Listed == 0 || p.booked():
		return min(p.inFile, p.left)
	case h.byFile && p.left == 0:
		h.stillListed = append(h.stillListed, p.index)
		return p.inFile
	case h.behind && p.run != nil && !p.split:
		return p.Left + added
	case same(p.inFile, p.Listed):
		return p.left
	}
	return p.left + added
}

func (h *handover) markRemainder(o *order, p *pastOrder) {
	sameWeek := h.clock.Dated() && h.slot.From.Monday() == h.plan.Slot.From.Monday()
	o.remainder, o.postponed = true, sameWeek && (p.Outcome != report.Carried || p.Postponed)
}

// carryWithoutRow makes an order of a remainder that the file does not hold.
func (h *handover) carryWithoutRow(p *pastOrder) {
	d := p.Details
	rescaled := func(t core.Time) core.Time {
		return roundUp(float64(t) * float64(h.book.Scale) / float64(max(h.plan.Scale, 1)))
	}
	source := &ordr.Order{
		Number: p.Number, Customer: d.Customer, Product: p.Product,
		Duration: max(rescaled(d.Duration), 1), Setup: rescaled(d.Setup), Quantity: d.Quantity, Value: d.Value,
	}
	if p.Due != nil {
		source.Due = ordr.Date{At: *p.Due, Given: true}
		if h.book.Plain { // the new slot's axis starts where the old one ended
			source.Due.At = calendar.Moment(rescaled(core.Time(*p.Due - h.plan.Slot.To)))
		}
	}
	if len(d.OnLine) > 0 && len(h.book.Lines) > 0 {
		for _, l := range h.lines {
			source.OnLine = append(source.OnLine, rescaled(d.OnLine[l.name]))
		}
		if slices.Max(source.OnLine) == 0 {
			return // it belongs to a line that is not being planned
		}
	}
	o := h.newOrder(source)
	h.markRemainder(&o, p)
	o.shrink(p.left, p.Left)
	p.index = len(h.basis.orders)
	h.basis.orders = append(h.basis.orders, o)
	h.withoutRow = append(h.withoutRow, p.index)
	if p.run != nil {
		h.underWay[p.index] = p
	}
}

// shrink leaves part of an order's amount to make. What has been cut is not split again.
func (o *order) shrink(left, of float64) {
	if left == of && !o.remainder {
		return
	}
	cut := *o.Order
	if cut.First = 0; cut.Quantity > 0 {
		cut = cut.Recut(tidy(left))
	} else {
		cut = cut.Scaled(left / of)
	}
	o.Order = &cut
}

func (h *handover) tell() {
	if n := len(h.finishedOrders); n > 0 {
		h.warn(message.Count(n, "%d order that the file still lists is taken as finished, as the saved plan has it made by now: %s.",
			"%d orders that the file still lists are taken as finished, as the saved plan has them made by now: %s.", h.names(h.finishedOrders)))
	}
	if n := len(h.stillListed); n > 0 {
		h.warn(message.Count(n, "The saved plan has %d order made by now that the file shows as open, so it is planned again: %s.",
			"The saved plan has %d orders made by now that the file shows as open, so they are planned again: %s.", h.names(h.stillListed)))
	}
	if n := len(h.unbooked); n > 0 {
		h.warn(message.Count(n, "The file lists %d split order as if nothing were made. Only its remainder is planned: %s.",
			"The file lists %d split orders as if nothing were made. Only their remainders are planned: %s.", h.names(h.unbooked)))
	}
	if n := len(h.elsewhere); n > 0 {
		h.warn(message.Count(n, "%d open remainder is not planned, as its row is now filtered out or on another line: %s.",
			"%d open remainders are not planned, as their rows are now filtered out or on other lines: %s.", shortList(h.elsewhere)))
	}
	if len(h.withoutRow) > 0 && h.clock.Dated() && h.slot.From >= h.plan.Slot.To+calendar.Week {
		h.warn(message.New("The saved plan ended with %v. Leave out those of its remainders that have been made since: %s.", h.clock.Until(h.plan.Slot.To), h.names(h.withoutRow)))
	}
	if n := len(h.withoutRow); n > 0 {
		h.note(message.Count(n, "%d open remainder that the file does not hold is taken from the saved plan: %s.",
			"%d open remainders that the file does not hold are taken from the saved plan: %s.", h.names(h.withoutRow)))
	}
}
