package sheets

import (
	"math"
	"slices"

	"otif/internal/message"
	"otif/internal/report"
)

// drawSummary draws the first sheet. The run lists are named in the lines' sequence.
func (l layout) drawSummary(p *page, runLists []string) {
	p.layGrid()
	title := l.say(message.New("Production plan"))
	if len(l.plan.Lines) == 1 {
		title = join(" · ", title, l.plan.Lines[0].Name)
	}
	p.heading(title+" · "+l.period(l.plan.Slot), l.verdict())
	p.tiles(l.figures())
	l.brokenPromises(p)
	l.changes(p)
	l.loads(p, runLists)
	l.customers(p)
	l.remarks(p, message.New("To check (%d)", len(l.plan.Warnings)), l.plan.Warnings)
	l.basis(p)
}

// title returns a sheet's, with the time planned.
func (l layout) title(name message.Text) string { return l.say(name) + " · " + l.period(l.plan.Slot) }

// verdict is the plan in a line.
func (l layout) verdict() string {
	var changes message.Text
	if l.plan.Replanned && len(l.plan.Changes) == 0 {
		changes = message.New("Nothing has changed since the saved plan.")
	}
	return l.say(l.plan.Headline, l.plan.Proof, changes)
}

func (l layout) figures() (figures []figure) {
	s, clock := l.plan.Summary, l.plan.Clock
	add := func(applies bool, label message.Text, value cell, detail message.Text) {
		if applies {
			figures = append(figures, figure{l.say(label), value, l.say(detail)})
		}
	}
	outOf := func(n float64) message.Text { return message.New("of %v ordered", report.Decimal(math.Round(n))) }
	add(s.Due == 0, message.New("OTIF"), cell{value: "–"}, message.New("no order is due"))
	add(s.Due > 0, message.New("OTIF"), share(s.OnTimeInFull, s.Due), message.New("%d of the %d due", s.OnTimeInFull, s.Due))
	add(true, message.New("Orders served"), count(s.Served()), message.New("%d in full, %d split", s.Full, s.Split))
	add(l.plan.Quantities, message.New("Quantity on time"), quantity(s.Quantity), outOf(s.QuantityOrdered))
	add(l.plan.Values, message.New("Value on time"), money(s.Value), outOf(s.ValueOrdered))
	add(l.plan.Fines, message.New("Fines"), money(s.Fines), message.New("for the orders missed"))
	add(s.DaysLate > 0, l.latenessTitle(), tenths(s.DaysLate), message.New("over all open orders"))
	add(true, message.New("Utilisation"), number(s.Utilisation(), shareFormat), message.New("%v of %v", clock.Total(s.Busy), clock.Total(s.Capacity)))
	add(s.Changeover > 0, l.changeoverTitle(), tenths(clock.Hours(s.Changeover)), message.New("between the runs"))
	if prizes := l.plan.Prizes; prizes != nil {
		add(true, message.New("Prizes earned"), quantity(float64(report.Rounded(prizes.Value))), message.New("at most %v", report.Decimal(math.Ceil(prizes.Bound*100)/100)))
	}
	return figures
}

// basis says what the plan rests on.
func (l layout) basis(p *page) {
	label := look{bold: true, wrap: true}
	p.section(l.say(message.New("What this plan rests on")))
	facts := slices.Concat(l.plan.Basis, []report.Fact{
		{Label: message.New("OTIF"), Value: message.New("Orders complete by their due date, out of the orders due in the time planned. A split is a miss.")},
		{Label: message.New("Row"), Value: message.New("The order's row on the sheet “%s” when the plan was saved. Click it to go there.", l.plan.Sheet)},
	})
	defer p.keepTogether(p.last())
	sharedList(p, 1,
		column[report.Fact]{width: 2, cell: func(f report.Fact) cell { return cell{l.say(f.Label), label} }},
		column[report.Fact]{width: 1, cell: func(f report.Fact) cell { return sentence(l.say(f.Value)) }},
	).rows(facts)
}
