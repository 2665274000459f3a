package explain

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
)

// calls lists the orders whose customers will not get what they expect.
func calls(c *scenario.Scenario, plan *report.Plan) (list []report.Call) {
	customers := make([]string, len(plan.Orders))
	for i := range plan.Orders {
		if o := &plan.Orders[i]; needsCall(plan, o) {
			given := c.Promise(i)
			call := report.Call{Order: i, Say: news(plan.Clock, o), Told: given.Called && !breaks(c, plan, i)}
			if call.Told && plan.Clock.DayEnd(o.Done.At) < given.By {
				call.Say = call.Say.Then(message.New("The date given was %v.", plan.Clock.Until(given.By)))
			}
			list, customers[i] = append(list, call), strings.ToLower(o.Customer)
		}
	}
	slices.SortFunc(list, func(a, b report.Call) int {
		return cmp.Or(cmp.Compare(customers[a.Order], customers[b.Order]),
			cmp.Compare(plan.Orders[a.Order].Deadline, plan.Orders[b.Order].Deadline), cmp.Compare(a.Order, b.Order))
	})
	return list
}

func needsCall(plan *report.Plan, o *report.Order) bool {
	switch {
	case !o.Due.Given || o.Outcome == report.Finished || o.InTime():
		return false
	case o.Outcome == report.LeftOut:
		return o.Deadline <= plan.Slot.To
	}
	return true
}

func news(clock report.Clock, o *report.Order) message.Text {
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
	case o.Done.Estimate:
		return message.New("%s The balance is estimated for %v.", onTime, dayOf(clock, o.Done.At))
	case clock.Dated():
		return message.New("%s The balance is ready on %v.", onTime, dayOf(clock, o.Done.At))
	}
	return message.New("%s The balance is ready at %v.", onTime, clock.When(o.Done.At))
}
