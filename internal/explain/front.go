package explain

import (
	"math"
	"slices"

	"otif/core"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
)

// Point returns a choice with its bound in the planner's words.
func Point(c *scenario.Scenario, choice core.Choice, stop core.Stop) report.Point {
	choice.FullBound, choice.ServedBound = max(choice.FullBound, choice.FullAmount), max(choice.ServedBound, choice.ServedAmount)
	p := report.Point{
		Full: choice.Full, Served: choice.Served, FullAmount: choice.FullAmount, ServedAmount: choice.ServedAmount, Proven: choice.Proven,
		FullBound: choice.FullBound, ServedBound: choice.ServedBound,
	}
	moreFull, moreServed := choice.FullBound-choice.FullAmount, choice.ServedBound-choice.ServedAmount
	switch {
	case choice.Proven:
		p.Proof = message.New("Proven best.")
	case c.Goal == core.Prizes:
		p.Proof = message.New("No plan earns more than %v; this one is within %v%% of that. %s",
			roundedUp(choice.ServedBound), roundedUp(100*moreServed/max(choice.ServedBound, math.SmallestNonzeroFloat64)), stopInWords(stop))
	default:
		p.Proof = boundInWords(c.Goal, moreFull, moreServed)
	}
	return p
}

func boundInWords(goal core.Goal, moreFull, moreServed float64) (text message.Text) {
	if moreFull > 0 && goal == core.Counts {
		text = message.Count(int(moreFull), "At most %d more order could be in full.", "At most %d more orders could be in full.")
	} else if moreFull > 0 {
		text = message.New("At most %v more could be in complete orders.", roundedUp(moreFull))
	}
	if moreServed > 0 && goal == core.Counts {
		text = text.Then(message.Count(int(moreServed), "At most %d more order could be served.", "At most %d more orders could be served."))
	} else if moreServed > 0 {
		text = text.Then(message.New("At most %v more could be on time.", roundedUp(moreServed)))
	}
	if text.IsZero() {
		return message.New("Not proven.")
	}
	return text
}

// roundedUp keeps a bound true at two decimal places.
func roundedUp(x float64) report.Decimal { return report.Decimal(math.Ceil(x*100-1e-6) / 100) }

// Status says how far the search for a front got.
func Status(points []report.Point, solution core.Solution) message.Text {
	if solution.Complete {
		return message.Count(len(points), "%d choice, proven.", "%d choices, all proven.")
	}
	proven := 0
	for _, p := range points {
		if p.Proven {
			proven++
		}
	}
	if proven == 0 {
		return message.Count(len(points), "%d choice so far, not proven. %s", "%d choices so far, none proven. %s", stopInWords(solution.Stop))
	}
	return message.Count(len(points), "%d choice so far, %d proven. %s", "%d choices so far, %d proven. %s", proven, stopInWords(solution.Stop))
}

func stopInWords(stop core.Stop) message.Text {
	switch stop {
	case core.Running:
		return message.New("The search goes on.")
	case core.OutOfTime:
		return message.New("The search reached its time limit.")
	case core.OutOfMemory:
		return message.New("The search reached its memory limit.")
	case core.Cancelled:
		return message.New("The search was stopped.")
	}
	return message.New("The search had stopped improving.")
}

// atLeast compares amounts, which sums of decimals leave a little off.
func atLeast(a, b float64) bool { return a >= b-1e-9*b }

// PointAt returns the choice that stands where a score does, or -1.
func PointAt(c *scenario.Scenario, choices []core.Choice, score core.Score) int {
	return slices.IndexFunc(choices, func(choice core.Choice) bool {
		return atLeast(score.ServedAmount, choice.ServedAmount) && atLeast(choice.ServedAmount, score.ServedAmount) &&
			(c.Goal == core.Prizes || atLeast(score.FullAmount, choice.FullAmount) && atLeast(choice.FullAmount, score.FullAmount))
	})
}

// OffFront returns the point of a plan that is none of the choices and, if one of them is better, the offer of it.
func OffFront(c *scenario.Scenario, solution core.Solution, score core.Score) (p report.Point, offer message.Text) {
	p = report.Point{Full: score.Full, Served: score.Served, FullAmount: score.FullAmount, ServedAmount: score.ServedAmount}
	for i := range c.Factory.Orders { // the bounds that need no search
		if o := &c.Factory.Orders[i]; !o.Uncounted && c.Goal == core.Counts {
			p.FullBound++
		} else if !o.Uncounted {
			p.FullBound += max(o.Amount, o.FirstAmount)
		}
	}
	p.ServedBound = p.FullBound
	for i, choice := range solution.Choices {
		fuller, wider := choice.FullAmount-score.FullAmount, choice.ServedAmount-score.ServedAmount
		switch {
		case !offer.IsZero() || !atLeast(choice.ServedAmount, score.ServedAmount):
		case c.Goal == core.Prizes:
			offer = message.New("A plan that moves more runs earns %v more. To take it, pick the best plan (--pick best).", report.Rounded(wider))
		case !atLeast(choice.FullAmount, score.FullAmount):
		case c.Goal == core.Counts:
			offer = message.New("Point %d is better, but moves more runs. %s", i+1, stepInWords(int(fuller), int(wider)))
		default:
			offer = message.New("Point %d is better, but moves more runs.", i+1)
		}
	}
	return p, offer
}

// CostOfWait compares the ends of a front with those of the front that has no longest wait.
func CostOfWait(with, without core.Solution) message.Text {
	last := func(s core.Solution) core.Choice { return s.Choices[len(s.Choices)-1] }
	full, served := max(without.Choices[0].Full-with.Choices[0].Full, 0), max(last(without).Served-last(with).Served, 0)
	switch {
	case full > 0 && served > 0:
		return message.New("Without the longest wait, %d more could be in full, or %d more served.", full, served)
	case full > 0:
		return message.New("Without the longest wait, %d more could be in full.", full)
	case served > 0:
		return message.New("Without the longest wait, %d more could be served.", served)
	case with.Complete && without.Complete:
		return message.New("The longest wait costs nothing.")
	}
	return message.New("The search found no better plan without the longest wait.")
}
