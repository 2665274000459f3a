package explain

import (
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
)

// Difference returns what going from one plan to another gains and costs. Orders are matched by their keys.
func Difference(before, after *report.Plan) report.Difference {
	was, now := before.Summary, after.Summary
	d := report.Difference{
		Full: now.Full - was.Full, Served: now.Served() - was.Served(),
		Quantity: order.Tidy(now.Quantity - was.Quantity), Value: order.Tidy(now.Value - was.Value),
	}
	earlier := outcomes(before)
	for i := range after.Orders {
		o := &after.Orders[i]
		from, known := earlier[o.Key]
		if swap := (report.Swap{Order: i, Number: o.Key, From: from, To: o.Outcome}); known && counts(swap.To) > counts(swap.From) {
			d.Gains = append(d.Gains, swap)
		} else if known && counts(swap.To) < counts(swap.From) {
			d.Losses = append(d.Losses, swap)
		}
	}
	d.Text = stepInWords(d.Full, d.Served)
	return d
}

// counts ranks an outcome as the front does, to which two runs on time are a split.
func counts(outcome report.Outcome) int {
	if outcome == report.TwoRuns {
		outcome = report.Split
	}
	return outcome.Rank()
}

func outcomes(plan *report.Plan) map[string]report.Outcome {
	byKey := make(map[string]report.Outcome, len(plan.Orders))
	for i := range plan.Orders {
		byKey[plan.Orders[i].Key] = plan.Orders[i].Outcome
	}
	return byKey
}

// stepInWords puts the gain first.
func stepInWords(full, served int) message.Text {
	ofFull, ofServed := message.New("%d more in full", full), message.New("%d more served", served)
	if full < 0 {
		ofFull = message.New("%d fewer in full", -full)
	}
	if served < 0 {
		ofServed = message.New("%d fewer served", -served)
	}
	switch {
	case full == 0 && served == 0:
		return message.New("As many in full, and as many served.")
	case full == 0:
		return message.New("%s, as many in full.", ofServed)
	case served == 0:
		return message.New("%s, as many served.", ofFull)
	case served > 0 && full < 0:
		return message.New("%s, %s.", ofServed, ofFull)
	}
	return message.New("%s, %s.", ofFull, ofServed)
}

// Compare sets some plans side by side.
func Compare(plans []*report.Plan) report.Comparison {
	var c report.Comparison
	figure := func(label message.Text, shown func(*report.Plan) bool, value func(*report.Plan) message.Text) {
		if shown != nil && !slices.ContainsFunc(plans, shown) {
			return
		}
		row := report.ComparedFigure{Label: label}
		for _, plan := range plans {
			row.Values = append(row.Values, value(plan))
		}
		c.Figures = append(c.Figures, row)
	}
	number := func(x float64) message.Text { return message.New("%v", report.Rounded(x)) }
	count := func(n int) message.Text { return number(float64(n)) }
	figure(message.New("In full"), nil, func(p *report.Plan) message.Text { return count(p.Summary.Full) })
	figure(message.New("Split"), nil, func(p *report.Plan) message.Text { return count(p.Summary.Split) })
	figure(message.New("Not served"), nil, func(p *report.Plan) message.Text { return count(p.Summary.NotServed) })
	figure(message.New("OTIF"), func(p *report.Plan) bool { return p.Summary.Due > 0 }, func(p *report.Plan) message.Text {
		share, _ := p.Summary.OTIF()
		return message.New("%.0f%%", 100*share)
	})
	figure(message.New("Value on time"), func(p *report.Plan) bool { return p.Values }, func(p *report.Plan) message.Text { return number(p.Summary.Value) })
	figure(message.New("Fines"), func(p *report.Plan) bool { return p.Fines }, func(p *report.Plan) message.Text { return number(p.Summary.Fines) })
	figure(message.New("Days late"), nil, func(p *report.Plan) message.Text { return number(p.Summary.DaysLate) })
	figure(message.New("Changeovers"), func(p *report.Plan) bool { return p.Summary.Changeover > 0 }, func(p *report.Plan) message.Text { return p.Clock.Total(p.Summary.Changeover) })
	figure(message.New("Working time"), nil, func(p *report.Plan) message.Text { return p.Clock.Total(p.Summary.Capacity) })
	figure(message.New("Promises broken"), func(p *report.Plan) bool { return len(p.Broken) > 0 }, func(p *report.Plan) message.Text { return count(len(p.Broken)) })
	c.Orders = differingOrders(plans)
	return c
}

// differingOrders returns those whose outcome differs, or the day of a date that is late.
func differingOrders(plans []*report.Plan) (orders []report.ComparedOrder) {
	index, late := map[string]int{}, map[string]bool{}
	for n, plan := range plans {
		for i := range plan.Orders {
			o := &plan.Orders[i]
			if _, known := index[o.Key]; !known {
				index[o.Key] = len(orders)
				orders = append(orders, report.ComparedOrder{Key: o.Key, Customer: o.Customer, Outcomes: make([]report.Outcome, len(plans)), Done: make([]report.Finish, len(plans))})
			}
			row := &orders[index[o.Key]]
			row.Outcomes[n], row.Done[n], late[o.Key] = o.Outcome, o.Done, late[o.Key] || !o.InTime()
		}
	}
	return slices.DeleteFunc(orders, func(o report.ComparedOrder) bool {
		for n, plan := range plans {
			if o.Outcomes[n] != o.Outcomes[0] || late[o.Key] && plan.Clock.DayEnd(o.Done[n].At) != plan.Clock.DayEnd(o.Done[0].At) {
				return false
			}
		}
		return true
	})
}
