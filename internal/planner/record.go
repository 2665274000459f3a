package planner

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/report"
	"otif/internal/settings"
)

// settingsToStore returns the settings that open the workbook on this plan
// with no question asked, and let later plans take over from it.
func (p *Plan) settingsToStore() settings.Settings {
	b := p.basis
	s := b.Settings()
	s.Read, s.Decisions, s.Horizon.ByPrizes = b.book.Settled(), b.liveDecisions(), b.byPrizes
	saved := settings.SavedPlan{Slot: b.slot, Scale: b.clock.Scale, Where: s.Filters(), Working: map[string][]calendar.Span{}}
	for _, l := range p.Lines {
		for _, period := range l.Working {
			saved.Working[l.Name] = append(saved.Working[l.Name], period.Span)
		}
	}
	for i := range p.Orders {
		saved.Orders = append(saved.Orders, p.record(i))
	}
	return s.Record(saved)
}

func (p *Plan) record(index int) settings.SavedOrder {
	b, o, planned := p.basis, &p.basis.orders[index], &p.Orders[index]
	saved := settings.SavedOrder{
		Number: o.Number, Product: o.Product, Outcome: planned.Outcome,
		Listed: o.listed, Left: b.amountLeft(o), Postponed: o.postponed,
	}
	if o.trial {
		saved.Listed = 0
	}
	if o.deadline != never {
		saved.Due = new(o.deadline)
	}
	if o.remainder && !o.finished {
		saved.Outcome = report.Carried // even if it is left out this week
	}
	for i, ref := range planned.Runs {
		run, setup := p.Run(ref), o.Setup
		if i == 0 {
			setup = o.setupOfFirstRun()
		}
		saved.Runs = append(saved.Runs, settings.SavedRun{
			Line: p.Lines[ref.Line].Name, First: run.Part == core.First, Start: run.Start, End: run.End,
			Length: run.Length, Setup: setup, Amount: b.partAmount(o, run.Part, len(planned.Runs) == 1),
		})
	}
	if !o.trial && (saved.Outcome == report.Carried || len(saved.Runs) > 0 && saved.Runs[0].First) {
		saved.Details = b.details(o)
	}
	return saved
}

func (b *basis) details(o *order) *settings.Details {
	spared := o.Setup - o.setupOfFirstRun()
	d := &settings.Details{Customer: o.Customer, Duration: o.Duration + spared, Setup: o.Setup, Quantity: o.Quantity, Value: o.Value}
	for line, t := range o.OnLine {
		if d.OnLine == nil {
			d.OnLine = map[string]core.Time{}
		}
		if t > 0 {
			d.OnLine[b.lines[line].name] = t + spared
		}
	}
	return d
}
