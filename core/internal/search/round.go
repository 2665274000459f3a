package search

import (
	"cmp"
	"math"
	"slices"
)

// A roundState is all that the next round depends on.
type roundState struct {
	plans       []Plan
	elite       elite
	rounds      int
	spent, left int64 // steps
	width       int   // the workers to keep busy
}

const (
	// An annealing's steps for each run of the plan: at first, at most, and below which it starts cooler.
	firstSteps, mostSteps, fewSteps = 10, 200, 20
	// The shares of annealings of full length that start from nothing, and from two of the elite.
	freshShare, crossShare = 0.2, 0.6
	eliteSize              = 8
	// A front is refined by one annealing in so many rounds, and by all in the last.
	refineEvery = 4
)

// planRound triples the search's effort with each round, so that there are good
// plans at any time. Once annealings are as long as pays, it varies their starts instead.
func planRound(b *instance, at roundState) []annealing {
	d, runs, width := newRNG(at.rounds, math.MaxInt32), int64(10), int64(at.width)
	for _, line := range at.plans[0].Lines {
		runs += int64(len(line))
	}
	budget := max(2*at.spent, firstSteps*min(runs, 200)*width)
	grown := budget >= mostSteps*runs*width
	budget = min(budget, mostSteps*runs*width)
	if budget > at.left/2 {
		budget = at.left
	}
	round := make([]annealing, width)
	for i := range round {
		task := annealing{steps: (budget + int64(i)) / width, hottest: firstTemperature}
		task.share = lowShare + (highShare-lowShare)*(float64(i)+d.share())/float64(width)
		task.aim = newAim(b, task.share)
		task.from = bestFor(task.aim, at.plans)
		inherits := true
		switch draw := d.share(); {
		case !grown:
			// Too few steps cannot undo what a high temperature does.
			task.hottest *= min(1, float64(task.steps)/float64(fewSteps*runs))
		case draw < freshShare || len(at.elite) < eliteSize/2:
			task.from, task.hottest, inherits = Plan{}, firstTemperature*math.Pow(freshTemperature/firstTemperature, d.share()), false
		case draw < freshShare+crossShare:
			one := d.below(len(at.elite))
			other := (one + 1 + d.below(len(at.elite)-1)) % len(at.elite)
			task.from, task.mate, task.hottest, inherits = at.elite[one].plan, at.elite[other].plan, crossTemperature, false
		}
		// Some dates may have to be missed, so only every other annealing keeps trying for them.
		faults := task.from.Faults
		tries := b.unavoidable.Less(faults) && (faults.Unmet > b.unavoidable.Unmet || at.rounds == 0 || (i+at.rounds)%2 == 0)
		task.repairsRules = len(b.ruled) > 0 && (tries || !inherits)
		due := budget == at.left || i == 0 && at.rounds%refineEvery == 0
		task.refines = due && grown && len(at.plans) > 1 && at.plans[0].Faults.Unmet == b.unavoidable.Unmet
		round[i] = task
	}
	return round
}

func bestFor(toward aim, plans []Plan) Plan {
	return slices.MaxFunc(plans, func(a, b Plan) int { return cmp.Compare(toward.value(a.Score), toward.value(b.Score)) })
}

// The elite are the best ends of annealings. They differ more than the plans of the
// archive do, and so make better parents.
type elite []solution

// A solution is where an annealing ended, and what it aimed at.
type solution struct {
	plan Plan
	aim  aim
}

// lag returns how far the plan is behind the best of a front, by its own aim.
func (c solution) lag(plans []Plan) float64 {
	if c.plan.Faults != plans[0].Faults {
		return math.Inf(1)
	}
	return c.aim.value(bestFor(c.aim, plans).Score) - c.aim.value(c.plan.Score)
}

// with returns the elite after a round. Of equals, the newer stay.
func (e elite) with(results []result, plans []Plan) (next elite) {
	for _, r := range results {
		if r.plan.Lines != nil && !r.aim.rulesOnly() {
			next = append(next, r.solution)
		}
	}
	all := append(next, e...)
	slices.SortStableFunc(all, func(a, b solution) int { return cmp.Compare(a.lag(plans), b.lag(plans)) })
	next = nil
	for _, c := range all {
		twin := func(kept solution) bool { return kept.plan.Score == c.plan.Score }
		if len(next) < eliteSize && !slices.ContainsFunc(next, twin) {
			next = append(next, c)
		}
	}
	return next
}
