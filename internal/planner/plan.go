package planner

import (
	"slices"
	"time"

	"otif/core"
	"otif/internal/message"
	"otif/internal/report"
)

// A Plan is a checked plan that a Document can save.
type Plan struct {
	report.Plan
	// Advice is the part of Warnings that is about this plan rather than the file or the settings.
	Advice []message.Text
	// Stop and Elapsed are those of the search for a plan by prizes, as a Front has its own.
	Stop    core.Stop
	Elapsed time.Duration

	basis *basis
}

// newPlan works out everything that follows from each line's checked runs.
func (b *basis) newPlan(runs [][]report.Run) *Plan {
	p := &Plan{basis: b, Plan: report.Plan{Sheet: b.book.Sheet, Clock: b.clock, Slot: b.slot, Quantities: b.quantities, Basis: b.facts()}}
	p.listOrders()
	for line := range b.lines {
		p.addLine(line, runs[line])
	}
	for i := range p.Orders {
		p.settle(i)
	}
	p.estimate()
	p.explain()
	p.summarise()
	p.listCalls()
	p.listChanges()
	p.Advice = p.advise()
	p.Warnings = slices.Concat(b.Warnings(), p.Advice)
	return p
}

func (p *Plan) listOrders() {
	keys := p.basis.keys()
	p.Orders = make([]report.Order, len(keys))
	for i := range p.Orders {
		o, listed := &p.basis.orders[i], &p.Orders[i]
		*listed = report.Order{Order: *o.Order, Key: keys[i], Deadline: o.deadline, Trial: o.trial, Counted: o.counted}
		listed.Pin, listed.Running = o.pin, o.running
		if o.Quantity > 0 {
			listed.Made = o.made
		}
		p.Values = p.Values || o.Value > 0
		if o.finished {
			listed.Quantity, listed.FirstQuantity, listed.Value = 0, 0, 0
		}
	}
}

func (p *Plan) addLine(index int, runs []report.Run) {
	source := &p.basis.lines[index]
	l := report.Line{Name: source.name, Working: source.axis.Periods(), Runs: runs, Capacity: source.axis.Capacity()}
	if p.basis.byPrizes {
		for i, week := range p.basis.weeks() {
			l.Weeks = append(l.Weeks, report.WeekLoad{Week: week, Capacity: source.bounds[i+1] - source.bounds[i]})
		}
	}
	for i, run := range runs {
		l.Busy += run.Length
		if l.Weeks != nil {
			next, _ := slices.BinarySearch(source.bounds, source.axis.Before(run.Start)+1)
			l.Weeks[next-1].Busy += run.Length
		}
		o, ref := &p.Orders[run.Order], report.RunRef{Line: index, Run: i}
		if run.Part == core.First {
			o.Runs = slices.Insert(o.Runs, 0, ref)
		} else {
			o.Runs = append(o.Runs, ref)
		}
	}
	p.Lines = append(p.Lines, l)
}

// settle sets what the runs do for an order.
func (p *Plan) settle(index int) {
	b, o, planned := p.basis, &p.basis.orders[index], &p.Orders[index]
	planned.Balance, planned.BalanceLength = planned.Quantity, o.Duration
	for i, ref := range planned.Runs {
		run := &p.Lines[ref.Line].Runs[ref.Run]
		run.Label, run.Note = b.runLabel(run), b.runNote(run, i == 0)
		if run.Part != core.First {
			planned.Done = report.Finish{At: run.End, Known: true}
		}
		switch {
		case run.Counted && run.Part == core.Full:
			planned.Outcome, planned.OnTime, planned.Balance, planned.BalanceLength = report.Full, run.Quantity, 0, 0
		case run.Counted:
			planned.Outcome, planned.OnTime, planned.Balance = report.Split, run.Quantity, o.quantityOf(core.Remainder)
			planned.BalanceLength = o.length(ref.Line, core.Remainder)
		case run.Part == core.Remainder && planned.Outcome == report.Split:
			planned.BalanceLength = run.Length
		}
	}
	if planned.Outcome == "" {
		planned.Outcome = b.unservedOutcome(o, planned.Done)
	}
	if o.finished {
		planned.BalanceLength = 0
	}
	if b.byPrizes {
		planned.Prize, planned.SplitPrize = b.prizes(o)
		planned.Earned = map[report.Outcome]float64{report.Full: planned.Prize, report.Split: planned.SplitPrize}[planned.Outcome]
	}
}

func (b *basis) unservedOutcome(o *order, done report.Finish) report.Outcome {
	switch {
	case o.finished:
		return report.Finished
	case o.isLeftOut():
		return report.LeftOut
	case o.remainder:
		return report.Carried
	case b.isOverdue(o):
		return report.Overdue
	case o.deadline > b.slot.To, !o.counted && done.Known && done.At <= o.due:
		return report.DueLater
	}
	return report.Late
}
