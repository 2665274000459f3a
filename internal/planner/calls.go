package planner

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/report"
)

// listCalls lists the orders whose customers will not get what they expect.
func (p *Plan) listCalls() {
	for i := range p.Orders {
		if o := &p.Orders[i]; p.needsCall(o) {
			p.Calls = append(p.Calls, report.Call{Order: i, Say: p.news(o)})
		}
	}
	customers := make([]string, len(p.Orders))
	for _, call := range p.Calls {
		customers[call.Order] = strings.ToLower(p.Orders[call.Order].Customer)
	}
	slices.SortFunc(p.Calls, func(a, b report.Call) int {
		return cmp.Or(cmp.Compare(customers[a.Order], customers[b.Order]),
			cmp.Compare(p.Orders[a.Order].Deadline, p.Orders[b.Order].Deadline), cmp.Compare(a.Order, b.Order))
	})
}

func (p *Plan) needsCall(o *report.Order) bool {
	switch o.Outcome {
	case report.Split, report.Overdue, report.Carried:
		return true
	case report.Late, report.LeftOut:
		return o.Deadline <= p.Slot.To && (!o.Done.Known || o.Done.At > o.Deadline)
	}
	return false
}

func (p *Plan) news(o *report.Order) message.Text {
	var onTime message.Text
	switch {
	case o.Outcome == report.Split && o.Quantity > 0:
		onTime = message.New("%v of %v on time.", report.Rounded(o.OnTime), report.Rounded(o.Quantity))
	case o.Outcome == report.Split:
		onTime = message.New("A first part is on time.")
	case o.Outcome == report.Carried:
		onTime = message.New("A first part has been made.")
	default:
		onTime = message.New("Nothing is on time.")
	}
	switch {
	case !o.Done.Known:
		return message.New("%s There is no date for the balance yet.", onTime)
	case !o.Done.Estimate:
		return message.New("%s The balance is ready at %v.", onTime, p.Clock.When(o.Done.At))
	case p.Clock.Dated():
		return message.New("%s The balance is estimated for %v.", onTime, report.Day(o.Done.At-1))
	}
	return message.New("%s The balance is estimated for %v.", onTime, p.Clock.When(o.Done.At))
}
