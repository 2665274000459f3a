package sheets

import (
	"slices"

	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
)

// drawCalls draws the list for customer service: the new calls, and then those already made.
func (l layout) drawCalls(p *page) {
	var entries []*entry
	told, made := map[*entry]bool{}, 0
	for _, isTold := range []bool{false, true} {
		for _, call := range l.plan.Calls {
			if order := &l.plan.Orders[call.Order]; call.Told == isTold {
				e := &entry{Order: order, label: l.say(order.Outcome.Label()), swatch: palette.Of(order.Outcome), note: l.say(call.Say), length: order.BalanceLength}
				entries, told[e] = append(entries, e), isTold
				if isTold {
					made++
				}
			}
		}
	}
	group(entries, func(a, b *entry) bool { return a.Customer == b.Customer && told[a] == told[b] })

	status := entryColumn{title: l.say(message.New("Call")), width: widthIf(made > 0 || l.plan.Replanned, 13), cell: func(e *entry) cell {
		if told[e] {
			return cell{l.say(message.New("Already told")), look{ink: muted, wrap: true}}
		}
		return cell{l.say(message.New("New call")), look{bold: true, wrap: true}}
	}}
	customer, left := l.customerColumn(entries), l.lengthColumn()
	customer.width, customer.cell = 1.05*customer.width, func(e *entry) cell { return leading(e.newGroup, text(e.Customer)) }
	left.width = widthIf(!l.plan.Quantities, left.width)
	left.title = l.say(message.New("Hours left"))
	if !l.plan.Clock.Dated() {
		left.title = l.say(message.New("Length left"))
	}
	calls := newList(p,
		status, customer, l.orderColumn(entries), l.productColumn(entries), l.descriptionColumn(entries), l.outcomeColumn(entries), l.dueColumn(entries),
		l.quantityColumn(message.New("On time"), func(e *entry) float64 { return e.OnTime }),
		l.quantityColumn(message.New("Balance"), func(e *entry) float64 { return e.Balance }),
		left, l.readyColumn(message.New("Balance by")),
		entryColumn{title: l.say(message.New("Date is")), width: 10, cell: func(e *entry) cell { return l.certainty(e.Done) }},
		entryColumn{title: l.say(message.New("What to say")), width: 52, cell: func(e *entry) cell { return sentence(e.note) }}, l.rowColumn(),
	)
	calls.dress = func(e *entry) (fill, rule string) { return "", ruleUnder(e.endsGroup) }

	lead := l.say(message.Count(len(entries)-made, "%d call to make.", "%d calls to make."))
	if made > 0 {
		lead += " " + l.say(message.Count(made, "%d more was made for an earlier plan, and its date still holds.", "%d more were made for an earlier plan, and their dates still hold."))
	}
	if slices.ContainsFunc(entries, func(e *entry) bool { return e.Done.Estimate }) {
		lead += " " + l.say(message.New("An estimate lies past the time planned, where more orders may yet come in."))
	}
	p.heading(l.title(message.New("Call list")), lead)
	calls.fillPage(entries)
	if len(entries) == 0 {
		p.nothing(l.say(message.New("Nobody needs a call.")))
	}
}

func (l layout) certainty(done report.Finish) cell {
	switch {
	case !done.Known:
		return cell{l.say(message.New("Unknown")), look{italic: true}}
	case done.Estimate:
		return cell{l.say(message.New("Estimate")), look{italic: true}}
	}
	return cell{value: l.say(message.New("Planned"))}
}
