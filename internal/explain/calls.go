package explain

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/replan"
	"otif/internal/report"
	"otif/internal/scenario"
)

// calls lists the orders whose customers will not get what they expect.
func calls(c *scenario.Scenario, plan *report.Plan) (list []report.Call) {
	customers := make([]string, len(plan.Orders))
	for i := range plan.Orders {
		if o := &plan.Orders[i]; needsCall(plan, o) {
			list, customers[i] = append(list, callOn(c, plan, i)), strings.ToLower(o.Customer)
		}
	}
	slices.SortFunc(list, func(a, b report.Call) int {
		return cmp.Or(cmp.Compare(customers[a.Order], customers[b.Order]),
			cmp.Compare(plan.Orders[a.Order].Deadline, plan.Orders[b.Order].Deadline), cmp.Compare(a.Order, b.Order))
	})
	return list
}

// callOn keeps to a date that was given for as long as it holds, since the customer
// knows no other. The weeks after the firm ones have yet to fill with orders, so a
// day promised there would be paid for by all that come. With a longest wait, an
// order due in them is therefore promised its last date until it is nearly due.
func callOn(c *scenario.Scenario, plan *report.Plan, i int) report.Call {
	o, given := &plan.Orders[i], c.Promise(i)
	call := report.Call{Order: i, Say: news(plan.Clock, o)}
	if !o.Done.Known {
		return call
	}
	day, farOff := plan.Clock.DayEnd(o.Done.At), o.Deadline > replan.FirmUntil(c.Frame, c.Settings)
	switch {
	case given.Called && !Breaks(c, plan, i) && (farOff || !given.Provisional):
		call.Told, call.By, call.Provisional = true, given.By, given.Provisional
	case farOff && c.LastDate(i) > day:
		call.By, call.Provisional = c.LastDate(i), true
	default:
		call.By = day
	}
	if call.Provisional {
		call.Say = call.Say.Then(message.New("It is promised by %v at the latest.", plan.Clock.Until(call.By)))
	} else if day < call.By {
		call.Say = call.Say.Then(message.New("The date given was %v.", plan.Clock.Until(call.By)))
	}
	return call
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

// news speaks of a balance only where the customer gets a part sooner.
func news(clock report.Clock, o *report.Order) message.Text {
	var part message.Text
	switch {
	case o.Outcome == report.Split && o.Quantity > 0:
		part = message.New("%v of %v on time.", report.Rounded(o.OnTime), report.Rounded(o.Quantity))
	case o.Outcome == report.Split:
		part = message.New("A first part is on time.")
	case o.Outcome == report.Carried:
		part = message.New("A first part has been made.")
	case o.Made > 0:
		part = message.New("%v of %v are made by now.", report.Rounded(o.Made), report.Rounded(o.Made+o.Quantity))
	default:
		return newsOfWhole(clock, o)
	}
	switch {
	case !o.Done.Known:
		return message.New("%s There is no date for the balance yet.", part)
	case o.Done.Estimate:
		return message.New("%s The balance is estimated for %v.", part, dayOf(clock, o.Done.At))
	case clock.Dated():
		return message.New("%s The balance is ready on %v.", part, dayOf(clock, o.Done.At))
	}
	return message.New("%s The balance is ready at %v.", part, clock.When(o.Done.At))
}

func newsOfWhole(clock report.Clock, o *report.Order) message.Text {
	switch {
	case !o.Done.Known:
		return message.New("It is late, and has no date yet.")
	case o.Done.Estimate:
		return message.New("It is late, and is estimated for %v.", dayOf(clock, o.Done.At))
	case clock.Dated() && clock.DayEnd(o.Done.At) != clock.DayEnd(o.Deadline):
		return message.New("It is late, and will be ready on %v.", dayOf(clock, o.Done.At))
	}
	return message.New("It is late, and will be ready at %v.", clock.When(o.Done.At))
}
