package search

import (
	"cmp"
	"math"
	"slices"

	"otif/core/internal/plant"
)

// A standing is all that the next round depends on.
type standing struct {
	plans       []Plan
	elite       elite
	rounds      int
	spent, left int64 // steps
	width       int   // the workers to keep busy
}

// planRound doubles the search's effort with each round, so that there are good
// plans at any time. Once annealings are as long as pays, it varies their starts instead.
func planRound(b *book, at standing) []annealing {
	d, runs := newDice(at.rounds, math.MaxInt32), 10
	for _, line := range at.plans[0].Lines {
		runs += len(line)
	}
	longest := int64(T.longest) * int64(runs*at.width)
	budget := min(max(int64(T.grow*float64(at.spent)), int64(T.first)*int64(min(runs, 200)*at.width)), longest)
	grown := budget == longest
	if budget > at.left/2 {
		budget = at.left
	}
	if T.z > 0 {
		return []annealing{{from: at.plans[0], aim: newAim(b, 1), hot: T.hot, steps: at.left}}
	}
	round := make([]annealing, at.width)
	for i := range round {
		task := &round[i]
		task.steps = (budget + int64(i)) / int64(at.width)
		task.share = lowShare + (highShare-lowShare)*(float64(i)+d.share())/float64(at.width)
		task.aim = newAim(b, task.share)
		task.from, task.hot = bestFor(task.aim, at.plans), T.hot
		switch x := d.share(); {
		case !grown:
			// Too few steps cannot undo what a high temperature does.
			task.hot *= min(1, float64(task.steps)/float64(runs)/T.few)
		case x < T.fresh || len(at.elite) < int(T.elite)/2:
			task.from, task.hot = Plan{}, T.hot*math.Pow(T.hotter, d.share())
		case x < T.fresh+T.cross:
			one := d.below(len(at.elite))
			other := (one + 1 + d.below(len(at.elite)-1)) % len(at.elite)
			task.from, task.mate, task.hot = at.elite[one].plan, at.elite[other].plan, T.warm
		}
		// While some date is missed that need not be, half of the annealings go for the rules first.
		faults := task.from.Faults
		task.mends = len(b.ruled) > 0 && (b.unavoidable.Less(faults) || task.from.Lines == nil || task.mate.Lines != nil) &&
			(faults.Unmet > b.unavoidable.Unmet || task.from.Lines == nil || task.mate.Lines != nil || at.rounds == 0 || (i+at.rounds)%2 == 0)
	}
	return round
}

func bestFor(toward aim, plans []Plan) Plan {
	return slices.MaxFunc(plans, func(a, b Plan) int { return cmp.Compare(toward.value(a.Score), toward.value(b.Score)) })
}

// The elite are the best ends of annealings. They differ more than the plans of the
// archive do, and so make better parents.
type elite []cooled

// cooled is where an annealing ended, and what it aimed at.
type cooled struct {
	plan Plan
	aim  aim
}

// lag returns how far the plan is behind the best of a front, by its own aim.
func (c cooled) lag(plans []Plan) float64 {
	if c.plan.Faults != plans[0].Faults {
		return math.Inf(1)
	}
	return c.aim.value(bestFor(c.aim, plans).Score) - c.aim.value(c.plan.Score)
}

// with returns the elite after a round. Of equals, the newer stay.
func (e elite) with(results []result, plans []Plan) (next elite) {
	for _, r := range results {
		if r.plan.Lines != nil && !r.aim.rulesOnly() {
			next = append(next, r.cooled)
		}
	}
	all := append(next, e...)
	slices.SortStableFunc(all, func(a, b cooled) int { return cmp.Compare(a.lag(plans), b.lag(plans)) })
	next = nil
	for _, c := range all {
		twin := func(kept cooled) bool { return kept.plan.Score == c.plan.Score }
		if len(next) < int(T.elite) && !slices.ContainsFunc(next, twin) {
			next = append(next, c)
		}
	}
	return next
}

var _ plant.Goal
