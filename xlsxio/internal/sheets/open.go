package sheets

import (
	"cmp"
	"fmt"
	"slices"

	"otif/core"
	"otif/internal/palette"
	"otif/internal/report"
)

// drawOpen draws what a plan for several lines leaves undone or late.
func (l *layout) drawOpen(p *page) {
	columns := p.setColumns(append(l.orderColumns(), l.readyColumn("Ready"), noteColumn("Note", 66), rowColumn())...)
	l.heading(p, "Open orders", "Remainders past the last week, and orders that are not served. Dates in italics are estimates.")
	entries := append(l.remainders(), l.having(report.Overdue, report.Late, report.DueLater, report.LeftOut)...)
	l.list(p, columns, entries, "Every order is served, and every remainder has its run.")
	l.sectionOf(p, columns, "Changes since the saved plan", l.changes())
}

// openWork lists, under the runs, all that they leave undone or late.
func (l *layout) openWork(p *page, columns []column) {
	l.sectionOf(p, columns, "Postponed remainders", l.remainders())
	l.sectionOf(p, columns, "Orders not served", l.having(report.Late, report.DueLater))
	l.sectionOf(p, columns, "Overdue before this plan", l.having(report.Overdue))
	l.sectionOf(p, columns, "Left out by the planner", l.having(report.LeftOut))
	l.sectionOf(p, columns, "Changes since the saved plan", l.changes())
}

func (l *layout) sectionOf(p *page, columns []column, title string, entries []entry) {
	if len(entries) > 0 {
		p.section(fmt.Sprintf("%s (%d)", title, len(entries)))
		l.rows(p, columns, entries)
	}
}

// remainders returns those that have no run in the plan.
func (l *layout) remainders() []entry {
	return l.balances(func(o *report.Order) bool {
		hasRun := slices.ContainsFunc(o.Runs, func(ref report.RunRef) bool { return l.plan.Run(ref).Part == core.Remainder })
		return (o.Outcome == report.Split || o.Outcome == report.Carried) && !hasRun
	}, func(e *entry) { e.label, e.swatch, e.highlight = "Remainder", palette.Remainder, true })
}

// having returns the orders with each of some outcomes in turn.
func (l *layout) having(outcomes ...report.Outcome) (entries []entry) {
	for _, outcome := range outcomes {
		entries = append(entries, l.balances(func(o *report.Order) bool { return o.Outcome == outcome },
			func(e *entry) { e.label, e.swatch = l.say(outcome.Label()), swatchOf(outcome) })...)
	}
	return entries
}

// balances returns, by due date, what is not on time of the orders wanted.
func (l *layout) balances(wanted func(*report.Order) bool, dress func(*entry)) (entries []entry) {
	var orders []int
	for i := range l.plan.Orders {
		if wanted(&l.plan.Orders[i]) {
			orders = append(orders, i)
		}
	}
	slices.SortFunc(orders, func(a, b int) int { return cmp.Or(byDue(&l.plan.Orders[a], &l.plan.Orders[b]), a-b) })
	for _, i := range orders {
		e := l.entryOf(i)
		e.quantity, e.length, e.note = e.order.Balance, e.order.BalanceLength, l.say(e.order.Reason)
		e.outlook = l.outlook(e.order.Done)
		dress(&e)
		entries = append(entries, e)
	}
	return entries
}

// outlook says when some work will be complete.
func (l *layout) outlook(done report.Finish) string {
	if !done.Known {
		return "No date"
	}
	when := l.plan.Clock.When(done.At)
	if l.plan.Clock.Dated() {
		when = report.Day(done.At - 1)
	}
	if done.Estimate {
		return fmt.Sprintf("Estimated for %v", l.Value(when))
	}
	return fmt.Sprintf("Ready by %v, as planned above", l.Value(when))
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

var changeLabels = map[report.ChangeKind]string{
	report.Worse: "Worse", report.Better: "Better", report.Added: "New",
	report.Removed: "Gone", report.Moved: "Moved", report.Completed: "Finished",
}

func (l *layout) changes() (entries []entry) {
	for _, change := range l.plan.Changes {
		e := entry{number: change.Number, customer: change.Customer, product: change.Product, label: changeLabels[change.Kind], note: l.say(change.What)}
		if change.Order >= 0 {
			e.order = &l.plan.Orders[change.Order]
		}
		if change.Kind == report.Worse {
			e.swatch = palette.Late
		}
		entries = append(entries, e)
	}
	return entries
}
