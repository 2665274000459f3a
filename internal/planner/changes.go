package planner

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// replacedPlan returns the last saved plan for some of the slot's time, or nil.
func (b *basis) replacedPlan() *settings.SavedPlan {
	return b.settings.LatestPlan(func(plan *settings.SavedPlan) bool {
		return plan.Scale == b.clock.Scale && !plan.Slot.Within(b.slot).Empty() && (b.clock.Dated() || !plan.Inherited)
	})
}

// AsSaved returns the point nearest to what is left of the plan last saved for
// this slot, if there is one.
func (f *Front) AsSaved() (point int, ok bool) {
	saved := f.Week.replacedPlan()
	if saved == nil {
		return 0, false
	}
	full, served := 0, 0
	for i, index := range f.Week.match(saved) {
		if outcome := saved.Orders[i].Outcome; index >= 0 && f.Week.orders[index].counted && outcome.Served() {
			if served++; outcome == report.Full {
				full++
			}
		}
	}
	return f.Nearest(full, served), true
}

func (p *Plan) listChanges() {
	saved := p.basis.replacedPlan()
	if p.Replanned = saved != nil; saved == nil {
		return
	}
	add := func(index int, kind report.ChangeKind, what message.Text) {
		o := &p.Orders[index]
		p.Changes = append(p.Changes, report.Change{Order: index, Number: o.Number, Customer: o.Customer, Product: o.Product, Kind: kind, What: what})
	}
	known, closed := make([]bool, len(p.Orders)), p.basis.leftOutNumbers(orderbook.Closed, orderbook.NothingLeft)
	for i, index := range p.basis.match(saved) {
		before := &saved.Orders[i]
		if index >= 0 {
			known[index] = true
			if kind, what := p.change(before, &p.Orders[index]); !what.IsZero() {
				add(index, kind, what)
			}
		} else if before.Outcome != report.Finished {
			p.Changes = append(p.Changes, p.departure(before, closed[before.Number]))
		}
	}
	for i := range p.Orders {
		if !known[i] {
			add(i, report.Added, message.New("New order: %s.", p.Orders[i].Outcome.Label()))
		}
	}
	slices.SortStableFunc(p.Changes, func(a, b report.Change) int { return cmp.Compare(a.Kind, b.Kind) })
}

func (p *Plan) departure(before *settings.SavedOrder, closed bool) report.Change {
	change := report.Change{Order: -1, Number: before.Number, Product: before.Product, Kind: report.Completed}
	switch runs := before.Runs; {
	case closed:
		change.What = message.New("The file shows it as finished or cancelled.")
	case len(runs) > 0 && runs[len(runs)-1].End <= p.Slot.From && !runs[len(runs)-1].First:
		change.What = message.New("Finished.")
	default:
		change.Kind, change.What = report.Removed, message.New("It is no longer among the orders.")
	}
	return change
}

// rank orders outcomes by how much the customer gets on time.
func rank(outcome report.Outcome) int {
	switch outcome {
	case report.Full:
		return 2
	case report.Split:
		return 1
	}
	return 0
}

// change returns an empty text for an order that is as it was.
func (p *Plan) change(before *settings.SavedOrder, o *report.Order) (report.ChangeKind, message.Text) {
	was, now := before.Outcome, o.Outcome
	// Only runs that both plans could hold are compared.
	runs := slices.DeleteFunc(slices.Clone(before.Runs), func(run settings.SavedRun) bool { return run.Start >= p.Slot.To })
	beyond := len(runs) == 0 && len(before.Runs) > 0
	switch {
	case now == report.Finished && was == now:
		return 0, message.Text{}
	case now == report.Finished:
		return report.Completed, message.New("Finished.")
	case now == report.Carried && was == report.Split && len(o.Runs) == 0:
		return report.Completed, message.New("Its first fragment is made.")
	case now == report.Carried || beyond && len(o.Runs) == 0:
	case rank(now) < rank(was), now == report.LeftOut && was != now:
		return report.Worse, message.New("Was: %s. Now: %s.", was.Label(), now.Label())
	case rank(now) > rank(was):
		return report.Better, message.New("Was: %s. Now: %s.", was.Label(), now.Label())
	}
	if now == report.Carried && len(runs) > 0 && runs[0].First {
		runs = runs[1:]
	}
	return report.Moved, p.move(runs, o)
}

func (p *Plan) move(before []settings.SavedRun, o *report.Order) message.Text {
	when := p.Clock.When
	for i, ref := range o.Runs {
		run, line := p.Run(ref), p.Lines[ref.Line].Name
		switch {
		case i >= len(before):
			return message.New("It has a new run, at %v.", when(run.Start))
		case line != before[i].Line && line != "" && before[i].Line != "":
			return message.New("It moves from %s to %s, at %v.", before[i].Line, line, when(run.Start))
		case run.Start != before[i].Start && (i > 0 || !o.Running):
			return message.New("It starts at %v instead of %v.", when(run.Start), when(before[i].Start))
		case run.End != before[i].End:
			return message.New("It ends at %v instead of %v.", when(run.End), when(before[i].End))
		}
	}
	if len(before) > len(o.Runs) {
		return message.New("Its run at %v is dropped.", when(before[len(o.Runs)].Start))
	}
	return message.Text{}
}
