package sheets

import (
	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
)

// brokenPromises come before all else on the summary.
func (l layout) brokenPromises(p *page) {
	broken := l.plan.Broken
	if len(broken) == 0 {
		return
	}
	type col = column[report.Broken]
	order := func(b report.Broken) *report.Order { return &l.plan.Orders[b.Order] }
	customer, product := func(b report.Broken) string { return order(b).Customer }, func(b report.Broken) string { return order(b).ProductInFull() }
	p.section(l.say(message.New("Promises broken (%d)", len(broken))))
	promises := sharedList(p, 5,
		sharedOrder(l.say(message.New("Order")), broken, func(b report.Broken) string { return order(b).Number }),
		sharedText(l.say(message.New("Customer")), broken, customer), sharedText(l.say(message.New("Product")), broken, product),
		col{title: l.say(message.New("Promised")), width: 1, cell: func(b report.Broken) cell { return l.finish(report.Finish{At: b.Was, Known: true}) }},
		col{title: l.say(message.New("Ready")), width: 1, cell: func(b report.Broken) cell { return strong(l.finish(b.Now)) }},
		col{title: l.say(message.New("Why")), width: 1, cell: func(b report.Broken) cell { return sentence(l.say(b.Cause)) }},
	)
	promises.dress = func(report.Broken) (fill, rule string) { return hex(palette.Late.Tint), white }
	promises.show(broken)
}

// changes lists those that matter, the gravest first, and only names the orders of the others.
func (l layout) changes(p *page) {
	if len(l.plan.Changes) == 0 {
		return
	}
	listed, routine := l.plan.ChangesInBrief()
	p.section(l.say(message.New("Changes since the saved plan (%d)", len(l.plan.Changes))))
	if len(listed) > 0 {
		l.listChanges(p, listed)
	}
	for _, text := range routine {
		p.remark(l.say(text))
	}
}

func (l layout) listChanges(p *page, changes []report.Change) {
	type col = column[report.Change]
	sharedList(p, 5,
		sharedOrder(l.say(message.New("Order")), changes, func(c report.Change) string { return c.Number }),
		sharedText(l.say(message.New("Customer")), changes, func(c report.Change) string { return c.Customer }),
		sharedText(l.say(message.New("Product")), changes, func(c report.Change) string { return c.Product }),
		sharedText(l.say(message.New("Line")), changes, func(c report.Change) string { return c.Line }),
		col{title: l.say(message.New("Effect")), width: 1, cell: func(c report.Change) cell {
			if c.Kind == report.Worse {
				return outcomeCell(l.say(c.Kind.Label()), palette.Late)
			}
			return sentence(l.say(c.Kind.Label()))
		}},
		col{title: l.say(message.New("What changed")), width: 1, cell: func(c report.Change) cell { return sentence(l.say(c.What)) }},
	).show(changes)
}
