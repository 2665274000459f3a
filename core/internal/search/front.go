package search

import (
	"math"
	"slices"

	"otif/core/internal/plant"
)

// A front holds the plans with the least Faults that no other dominates, from
// most full to most served. Of two with one score it keeps the less busy.
type front struct {
	plans []Plan
	room  int // the most plans that it keeps; with 1, the most served
}

// wants reports whether add would take a plan with these figures.
func (f *front) wants(score plant.Score, faults Faults, busy Time) bool {
	if len(f.plans) == 0 {
		return true
	}
	if least := f.plans[0].Faults; faults != least {
		return faults.Less(least)
	}
	i := f.serving(score.Served)
	if i == len(f.plans) {
		return true
	}
	rival := &f.plans[i]
	if rival.Score == score {
		return busy < rival.busy
	}
	return rival.Score.Full < score.Full && (f.room > 1 || rival.Score.Served == score.Served)
}

// serving returns the index of the first plan that serves at least so much.
func (f *front) serving(served int64) int {
	low, high := 0, len(f.plans)
	for low < high {
		if mid := (low + high) >> 1; f.plans[mid].Score.Served < served {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

// add reports whether the plan brought a new score or fewer faults.
func (f *front) add(plan Plan) (news bool) {
	if !f.wants(plan.Score, plan.Faults, plan.busy) {
		return false
	}
	if i := f.serving(plan.Score.Served); i < len(f.plans) && f.plans[i].Score == plan.Score && f.plans[i].Faults == plan.Faults {
		f.plans[i] = plan
		return false
	}
	f.plans = slices.DeleteFunc(f.plans, func(old Plan) bool {
		return f.room == 1 || old.Faults != plan.Faults || plan.Score.Covers(old.Score)
	})
	f.plans = thinned(slices.Insert(f.plans, f.serving(plan.Score.Served), plan), f.room)
	i := f.serving(plan.Score.Served)
	return i < len(f.plans) && f.plans[i].Score == plan.Score
}

func (f *front) clone() front { return front{slices.Clone(f.plans), f.room} }

// thinned drops, one by one, the plan that alone dominates the least area. That
// keeps both ends and spreads the rest, more closely where the front bends.
func thinned(plans []Plan, room int) []Plan {
	for len(plans) > max(room, 2) {
		least, weakest := math.Inf(1), 1
		for i := 1; i < len(plans)-1; i++ {
			area := float64(plans[i].Score.Served-plans[i-1].Score.Served) * float64(plans[i].Score.Full-plans[i+1].Score.Full)
			if area < least {
				least, weakest = area, i
			}
		}
		plans = slices.Delete(plans, weakest, weakest+1)
	}
	return plans
}
