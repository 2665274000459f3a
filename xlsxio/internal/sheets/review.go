package sheets

import (
	"slices"

	"otif/internal/message"
	"otif/internal/report"
)

// drawReview draws how the earlier plans went.
func (l layout) drawReview(p *page) {
	review := l.plan.Review
	p.layGrid()
	p.heading(l.say(message.New("How did it go?"))+" · "+l.period(review.Span), l.say(review.Headline))
	if figures := l.reviewFigures(review); len(figures) > 0 {
		p.tiles(figures)
	}
	l.plannedAgainstMade(p, review)

	var weeks, customers []record
	for i, week := range review.Weeks {
		weeks = append(weeks, record{l.weekName(i, week.Week), week.Record})
	}
	for _, customer := range review.Customers {
		customers = append(customers, record{customer.Name, customer.Record})
	}
	l.records(p, message.New("By week"), message.New("Week"), weeks, review.Total)
	l.records(p, message.New("By customer"), message.New("Customer"), customers, review.Total)
	l.misses(p, review)
	l.remarks(p, message.New("What these figures rest on"), review.Notes)
}

func (l layout) reviewFigures(review *report.Review) (figures []figure) {
	add := func(label message.Text, t report.Tally) {
		if t.Count() > 0 {
			detail := message.New("%d of %d", t.Met, t.Count())
			if t.Unknown > 0 {
				detail = message.New("%d of %d, and %d not known", t.Met, t.Count(), t.Unknown)
			}
			figures = append(figures, figure{l.say(label), l.tally(t), l.say(detail)})
		}
	}
	total := review.Total
	add(message.New("OTIF achieved"), total.OTIF)
	add(message.New("OTIF planned"), report.Tally{Met: total.PlannedOnTime, Missed: total.OTIF.Count() - total.PlannedOnTime})
	add(message.New("Promises kept"), total.Promises)
	return figures
}

// tally is the share met, or in words its range where some dates are not known.
func (l layout) tally(t report.Tally) cell {
	if t.Unknown > 0 {
		return cell{l.say(t.Text()), look{align: "right"}}
	}
	return share(t.Met, t.Count())
}

func (l layout) plannedAgainstMade(p *page, review *report.Review) {
	if len(review.Periods) == 0 {
		return
	}
	title, amount := message.New("Planned against made, in hours"), tenths
	if review.Quantities {
		title, amount = message.New("Planned against made, by quantity"), quantity
	} else if !l.plan.Clock.Dated() {
		title = message.New("Planned against made")
	}
	besides := sharedFigure(l.say(message.New("Made besides")), true, func(t report.Period) cell { return amount(t.Besides) })
	besides.width = 2 // or its title touches the one before
	p.section(l.say(title))
	sharedList(p, -1,
		column[report.Period]{title: l.say(message.New("Between two exports")), width: 3, cell: func(t report.Period) cell { return sentence(l.period(t.Span)) }},
		sharedFigure(l.say(message.New("Planned")), true, func(t report.Period) cell { return amount(t.Planned) }),
		sharedFigure(l.say(message.New("Made of that")), true, func(t report.Period) cell { return amount(t.Made) }),
		sharedFigure(l.say(message.New("Share made")), true, func(t report.Period) cell {
			return unless(t.Planned <= 0, strong(number(t.Made/t.Planned, shareFormat)))
		}),
		besides,
		sharedFigure(l.say(message.New("Orders to complete")), true, func(t report.Period) cell { return count(t.OrdersPlanned) }),
		sharedFigure(l.say(message.New("Orders completed")), true, func(t report.Period) cell { return count(t.OrdersMade) }),
	).show(review.Periods)
}

// A record is how the orders of a week or of a customer went.
type record struct {
	name string
	report.Record
}

// records leaves out the columns that the total has nothing for.
func (l layout) records(p *page, title, of message.Text, records []record, total report.Record) {
	if len(records) == 0 {
		return
	}
	counted := func(title message.Text, applies bool, of func(record) int) column[record] {
		return sharedFigure(l.say(title), applies, func(r record) cell { return count(of(r)) })
	}
	shared := func(title message.Text, of func(record) report.Tally) column[record] {
		c := sharedFigure(l.say(title), of(record{Record: total}).Count() > 0, func(r record) cell { return strong(l.tally(of(r))) })
		if of(record{Record: total}).Unknown > 0 {
			c.width = 2
		}
		return c
	}
	p.section(l.say(title))
	sharedList(p, -1,
		column[record]{title: l.say(of), width: 2, cell: func(r record) cell { return text(r.name) }},
		counted(message.New("Orders due"), true, func(r record) int { return r.OTIF.Count() }),
		counted(message.New("Planned on time"), true, func(r record) int { return r.PlannedOnTime }),
		counted(report.Met.Label(), true, func(r record) int { return r.OTIF.Met }),
		counted(report.Missed.Label(), true, func(r record) int { return r.OTIF.Missed }),
		counted(report.Unknown.Label(), total.OTIF.Unknown > 0, func(r record) int { return r.OTIF.Unknown }),
		shared(message.New("OTIF"), func(r record) report.Tally { return r.OTIF }),
		counted(message.New("Promises"), total.Promises.Count() > 0, func(r record) int { return r.Promises.Count() }),
		shared(message.New("Promises kept"), func(r record) report.Tally { return r.Promises }),
	).show(records)
}

// misses lists the latest orders that were late. Those on time would only bury them.
func (l layout) misses(p *page, review *report.Review) {
	const most = 200
	late := slices.DeleteFunc(slices.Clone(review.Orders), func(o report.ReviewedOrder) bool { return o.Verdict != report.Missed })
	if len(late) == 0 {
		return
	}
	type col = column[report.ReviewedOrder]
	p.section(l.say(message.New("Orders that were late (%d)", len(late))))
	shown := late[max(0, len(late)-most):]
	sharedList(p, 5,
		sharedOrder(l.say(message.New("Order")), shown, func(o report.ReviewedOrder) string { return o.Number }),
		sharedText(l.say(message.New("Customer")), shown, func(o report.ReviewedOrder) string { return o.Customer }),
		sharedText(l.say(message.New("Product")), shown, func(o report.ReviewedOrder) string { return o.Product }),
		col{title: l.say(message.New("Due")), width: 1, cell: func(o report.ReviewedOrder) cell { return l.finish(report.Finish{At: o.Due, Known: true}) }},
		col{title: l.say(message.New("Planned as")), width: 1, cell: func(o report.ReviewedOrder) cell {
			if o.PlannedOnTime {
				return strong(sentence(l.say(report.Met.Label())))
			}
			return sentence(l.say(report.Missed.Label()))
		}},
		col{title: l.say(message.New("What the files show")), width: 1, cell: func(o report.ReviewedOrder) cell { return sentence(l.say(o.Evidence)) }},
	).show(shown)
	if len(shown) < len(late) {
		p.nothing(l.say(message.New("Only the latest %d are listed.", most)))
	}
}
