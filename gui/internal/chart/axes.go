package chart

import (
	"slices"

	"otif/gui/internal/words"
	"otif/internal/report"
)

// axes are the ranges that a front shows.
type axes struct {
	full, served scale
	unit         float64 // the finest step of the ticks
	roomy        bool    // they were set during a search
}

func (a axes) hold(full, served float64) bool {
	return a.full.holds(scale{full, full}) && a.served.holds(scale{served, served})
}

// fittedTo returns axes that show all the choices. During a search they leave room
// for better points, and are kept while they still suit.
func (a axes) fittedTo(c Choices) axes {
	const headroom, emptiest = 0.15, 2.5
	points := slices.Concat(c.Points, c.Ghost)
	if c.InForce != nil {
		points = append(points, *c.InForce)
	}
	if len(points) == 0 {
		return axes{}
	}
	tight := axes{full: emptyScale, served: emptyScale, unit: 1, roomy: c.Searching}
	for _, point := range points {
		full, served := c.amounts(point)
		tight.full, tight.served = tight.full.with(full), tight.served.with(served)
	}
	if c.Measure != report.ByOrders && tight.served.high < 10 {
		tight.unit = 0.01
	}
	fit := func(old, needed scale) scale {
		padded := needed.padded(tight.unit)
		switch {
		case !c.Searching:
			return padded
		case a.roomy && old.holds(needed) && old.length() <= emptiest*padded.length():
			return old
		}
		return scale{padded.low, padded.high + max(tight.unit, headroom*padded.length())}
	}
	tight.full, tight.served = fit(a.full, tight.full), fit(a.served, tight.served)
	return tight
}

// titles returns what the two axes measure.
func titles(measure report.Measure) (full, served string) {
	switch measure {
	case report.ByQuantity:
		return words.T("Quantity in full"), words.T("Quantity served, in full or split")
	case report.ByValue:
		return words.T("Value in full"), words.T("Value served, in full or split")
	case report.ByPrize:
		return words.T("Prizes in full"), words.T("Prizes served, in full or split")
	}
	return words.T("Orders in full"), words.T("Orders served, in full or split")
}

// factsOf returns the lines of a tip on a point.
func (c Choices) factsOf(point report.Point, inForce bool) []string {
	var facts []string
	if inForce {
		facts = append(facts, c.InForceName)
	}
	facts = append(facts, words.T("%d in full, %d split", point.Full, point.Served-point.Full))
	if c.Measure != report.ByOrders {
		full, _ := titles(c.Measure)
		facts = append(facts, words.T("%s: %s; served: %s", full, words.Number(point.FullAmount, 2), words.Number(point.ServedAmount, 2)))
	}
	if costs := point.Costs; costs != nil {
		facts = append(facts, words.T("Changeovers: %v", c.Clock.Total(costs.Changeover)), words.T("Days late: %s", words.Number(costs.DaysLate, 1)))
		if c.Fines || costs.Fines > 0 {
			facts = append(facts, words.T("Fines: %s", words.Number(costs.Fines, 2)))
		}
	}
	return append(facts, words.Say(point.Proof))
}
