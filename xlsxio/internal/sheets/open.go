package sheets

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
)

// drawOpen draws what the plan does not serve, and why.
func (l layout) drawOpen(p *page, entries []*entry) {
	open := newList(p,
		l.orderColumn(entries), l.customerColumn(entries), l.productColumn(entries), l.descriptionColumn(entries), l.outcomeColumn(entries),
		l.quantityColumn(message.New("Quantity"), func(e *entry) float64 { return e.quantity }), l.lengthColumn(),
		l.dueColumn(entries), l.readyColumn(message.New("Ready")),
		entryColumn{title: l.say(message.New("Why")), width: 58, cell: func(e *entry) cell { return sentence(e.note) }}, l.rowColumn(),
	)
	open.dress = dressEntry
	p.heading(l.title(message.New("Open orders")), l.say(message.New("Orders that are late, left out or due later, and remainders past the time planned. Dates in italics are estimates.")))
	open.fillPage(entries)
}

// openWork returns what is not on time or not yet planned: the gravest outcome first, and then by due date.
func (l layout) openWork() (entries []*entry) {
	ranks := []report.Outcome{report.Overdue, report.Late, report.Carried, report.Split, report.TwoRuns, report.DueLater, report.LeftOut}
	for i := range l.plan.Orders {
		o := &l.plan.Orders[i]
		e := &entry{Order: o, label: l.say(o.Outcome.Label()), swatch: palette.Of(o.Outcome), note: l.say(o.Reason), quantity: o.Balance, length: o.BalanceLength}
		if o.Outcome.Served() || o.Outcome == report.Carried {
			if slices.ContainsFunc(o.Runs, func(ref report.RunRef) bool { return l.plan.Run(ref).Part == core.Remainder }) {
				continue
			}
			e.label, e.swatch = l.say(message.New("Remainder")), palette.Remainder
			if run := l.later[i]; run != nil { // one that is on time is no balance, but is still to be made
				e.quantity, e.length = run.Quantity, run.Length
			}
		}
		if slices.Contains(ranks, o.Outcome) {
			entries = append(entries, e)
		}
	}
	slices.SortStableFunc(entries, func(a, b *entry) int {
		return cmp.Or(slices.Index(ranks, a.Outcome)-slices.Index(ranks, b.Outcome), byDue(a.Order, b.Order))
	})
	group(entries, func(a, b *entry) bool { return a.label == b.label })
	return entries
}

// laterRemainders returns, by order, those that start past the time planned.
func laterRemainders(plan *report.Plan) map[int]*report.Run {
	later := map[int]*report.Run{}
	for _, line := range plan.Lines {
		for i := range line.Later {
			if run := &line.Later[i]; run.Part == core.Remainder {
				later[run.Order] = run
			}
		}
	}
	return later
}

func byDue(a, b *report.Order) int {
	switch {
	case a.Due.Given == b.Due.Given:
		return cmp.Compare(a.Deadline, b.Deadline)
	case a.Due.Given:
		return -1
	}
	return 1
}
