package sheets

import (
	"otif/internal/report"
)

// drawCalls draws the list for customer service.
func (l *layout) drawCalls(p *page) {
	pieces := func(title string, of func(*report.Order) float64) column {
		return column{title: title, width: widthIf(l.plan.Quantities, 13), right: true, cell: func(e *entry) cell { return quantity(of(e.order)) }}
	}
	customer := l.customerColumn()
	customer.cell = func(e *entry) cell { return leading(e.newGroup, text(e.customer)) }
	columns := p.setColumns(
		customer, l.orderColumn(), l.productColumn(), outcomeColumn(), l.dueColumn(),
		pieces("On time", func(o *report.Order) float64 { return o.OnTime }),
		pieces("Balance", func(o *report.Order) float64 { return o.Balance }),
		column{title: l.lengthTitle() + " left", width: widthIf(!l.plan.Quantities, 15), right: true, cell: func(e *entry) cell { return l.length(e.order.BalanceLength) }},
		l.readyColumn("Balance by"),
		column{title: "Date is", width: 11, cell: certainty},
		noteColumn("What to say", 60), rowColumn(),
	)
	l.heading(p, "Call list", counted(len(l.plan.Calls), "order")+" split or late. An estimate lies past the time planned, so it is no promise.")
	var entries []entry
	for i, call := range l.plan.Calls {
		e := l.entryOf(call.Order)
		e.label, e.swatch, e.note = l.say(e.order.Outcome.Label()), swatchOf(e.order.Outcome), l.say(call.Say)
		e.newGroup = i == 0 || e.customer != entries[i-1].customer
		entries = append(entries, e)
	}
	l.list(p, columns, entries, "Nobody needs a call.")
}

func certainty(e *entry) cell {
	switch done := e.order.Done; {
	case !done.Known:
		return cell{"Open", look{italic: true}}
	case done.Estimate:
		return cell{"Estimate", look{italic: true}}
	}
	return cell{value: "Planned"}
}
