package planner

import (
	"slices"

	"otif/core"
	"otif/internal/message"
	"otif/internal/report"
)

// advise returns what the planner should know before handing the plan over.
func (p *Plan) advise() []message.Text {
	advice := []message.Text{p.overdueAdvice(), p.lengthAdvice(), p.countingAdvice(), p.dueLaterAdvice()}
	return slices.DeleteFunc(advice, message.Text.IsZero)
}

func (p *Plan) ordersWhere(holds func(*order, *report.Order) bool) (found []int) {
	for _, i := range p.basis.queue() {
		if holds(&p.basis.orders[i], &p.Orders[i]) {
			found = append(found, i)
		}
	}
	return found
}

func (p *Plan) overdueAdvice() message.Text {
	overdue := p.ordersWhere(func(_ *order, o *report.Order) bool { return o.Outcome == report.Overdue })
	if overdue == nil {
		return message.Text{}
	}
	withRun := 0
	for _, i := range overdue {
		withRun += min(len(p.Orders[i].Runs), 1)
	}
	return message.Count(len(overdue), "%d order is overdue (%s); the plan has room for %d.",
		"%d orders are overdue (%s); the plan has room for %d of them.", p.basis.names(overdue), withRun)
}

func (p *Plan) lengthAdvice() message.Text {
	b := p.basis
	long := p.ordersWhere(func(o *order, planned *report.Order) bool {
		_, _, tooLong := b.excess(o)
		return tooLong && planned.Outcome != report.Full && o.release < b.slot.To && !o.running
	})
	switch {
	case long == nil:
		return message.Text{}
	case b.byPrizes:
		return message.Count(len(long), "%d order is longer than a week, and no run crosses a week's end: %s. Divide it, or add shifts.",
			"%d orders are longer than a week, and no run crosses a week's end: %s. Divide them, or add shifts.", b.names(long))
	}
	return message.Count(len(long), "%d order is longer than the slot: %s. Plan a longer slot to make it in one run.",
		"%d orders are longer than the slot: %s. Plan a longer slot to make each in one run.", b.names(long))
}

// countingAdvice speaks up only with evidence: an order due in the slot that
// would be in full if the plan's orders due later gave up their time.
func (p *Plan) countingAdvice() message.Text {
	b := p.basis
	canWait := func(o *order, planned *report.Order) bool {
		return planned.Outcome.Served() && o.deadline > b.slot.To && o.need == core.Optional
	}
	later := p.ordersWhere(canWait)
	if b.byPrizes || b.settings.CountDue || later == nil {
		return message.Text{}
	}
	orders := b.frontProblem().Orders
	kept := slices.DeleteFunc(p.takenOn(0).runs, func(run core.Run) bool { return canWait(&b.orders[run.Order], &p.Orders[run.Order]) })
	room, position := slackOf(kept, orders), make([]int, len(orders))
	for at, run := range kept {
		position[run.Order] = at
	}
	for _, i := range p.ordersWhere(func(o *order, planned *report.Order) bool {
		return o.counted && o.role == open && o.deadline <= b.slot.To && planned.Outcome != report.Full
	}) {
		if split := p.Orders[i].Outcome == report.Split; split && room.inPlaceOf(position[i], orders[i]) || !split && room.firstPlace(orders[i]) >= 0 {
			return message.Count(len(later),
				"This plan makes %d order that is due after the slot (%s), in time that would get order %s out in full by its date. To prevent that, count only the orders that are due.",
				"This plan makes %d orders that are due after the slot (%s), in time that would get order %s out in full by its date. To prevent that, count only the orders that are due.",
				b.names(later), b.keys()[i])
		}
	}
	return message.Text{}
}

// dueLaterAdvice says so when the orders left for later cannot all be on time:
// for certain if they alone overload the line, and otherwise by the estimates.
func (p *Plan) dueLaterAdvice() message.Text {
	b := p.basis
	later := p.ordersWhere(func(o *order, planned *report.Order) bool {
		return planned.Outcome == report.DueLater && len(planned.Runs) == 0 && o.deadline != never
	})
	if len(b.lines) == 1 && later != nil {
		axis, needed := b.lines[0].after(), core.Time(0)
		for n, i := range later {
			o := &b.orders[i]
			lastOfItsDate := n+1 == len(later) || b.orders[later[n+1]].deadline > o.deadline
			if needed += o.Duration; lastOfItsDate && needed > axis.Before(o.due) && o.due < b.slot.To+estimateReach {
				return message.New("The orders due later cannot all be on time: those due by %v need %s, and from the slot's end until then there are %s.",
					b.clock.Until(o.deadline), b.clock.Length(needed), b.clock.Length(axis.Before(o.due)))
			}
		}
	}
	later = slices.DeleteFunc(later, func(i int) bool { return p.Orders[i].Done.At <= b.orders[i].due || !p.Orders[i].Done.Known })
	if len(later) == 0 {
		return message.Text{}
	}
	return message.Count(len(later), "With the work that this plan leaves made first, %d order due later is estimated to miss its date: %s.",
		"With the work that this plan leaves made first, %d orders due later are estimated to miss their dates: %s.", b.names(later))
}
