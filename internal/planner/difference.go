package planner

import (
	"otif/internal/message"
	"otif/internal/report"
)

// Step returns what going from one point to another gains and costs. It is
// empty if either has no plan.
func (f *Front) Step(from, to int) report.Difference {
	before, err := f.Plan(from)
	if err != nil {
		return report.Difference{}
	}
	after, err := f.Plan(to)
	if err != nil {
		return report.Difference{}
	}
	return difference(before, after)
}

// difference compares plans of the same orders. The second may have more after those.
func difference(before, after *Plan) report.Difference {
	was, now := before.Summary, after.Summary
	d := report.Difference{
		Full: now.Full - was.Full, Served: now.Served() - was.Served(),
		Quantity: tidy(now.Quantity - was.Quantity), Value: tidy(now.Value - was.Value),
	}
	for i := range before.Orders {
		swap := report.Swap{Order: i, Number: after.Orders[i].Key, From: before.Orders[i].Outcome, To: after.Orders[i].Outcome}
		if rank(swap.To) > rank(swap.From) {
			d.Gains = append(d.Gains, swap)
		} else if rank(swap.To) < rank(swap.From) {
			d.Losses = append(d.Losses, swap)
		}
	}
	d.Text = stepInWords(d.Full, d.Served)
	return d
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
