package ranked

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// A coreJob is a job that could be freed; the lower its turn, the sooner.
type coreJob struct {
	turn float64
	job  int32
}

// Freeing a job adds little when one that makes the same change is free
// already, so each such look-alike puts its turn back by this much reduced cost.
const lookAlikePenalty = 0.01

// chooseFree marks the free jobs in stageOf and sets the others' modes in
// base. It reports whether every job is free whose mode can vary within the gap.
func (r *Solver) chooseFree(query Query) (all bool) {
	clear(r.stageOf)
	r.core = r.core[:0]
	var lookAlikes [256]uint16
	eligible, gap, worstTurn, worstCost := 0, r.gap, math.Inf(1), r.gap
	for j := range query.Duals.Jobs {
		q := &query.Duals.Jobs[j]
		// Written for the compiler to do without a branch, which could not be predicted.
		mode, given, count := int(q.Best), int(query.Base[j]), 0
		if q.RunnerUpCost <= gap {
			mode, count = given, 1
		}
		r.base[j], eligible = slot.Mode(mode), eligible+count
		if q.RunnerUpCost > worstCost {
			continue
		}
		from, to := r.base[j], q.Best
		if from == to {
			to = q.RunnerUp
		}
		length := &r.slot.Jobs[j].Length
		seen := &lookAlikes[uint8(length[to]-length[from])+29*uint8(slot.Modes*from+to)]
		turn := q.RunnerUpCost + lookAlikePenalty*float64(*seen)
		*seen++
		if turn < worstTurn {
			r.core = append(r.core, coreJob{turn, int32(j)})
		}
		if len(r.core)/4 > query.MostFree {
			r.keepCore(query.MostFree)
			worstTurn = r.core[query.MostFree-1].turn
			worstCost = min(gap, worstTurn)
		}
	}
	// A few more are worth it, since only a search with all of them proves anything.
	all = eligible <= max(4*query.MostFree-12, query.MostFree)
	if !all {
		r.keepCore(query.MostFree)
	}
	for _, d := range r.core {
		r.stageOf[d.job] = 1
	}
	for _, pattern := range query.Cuts.Patterns {
		for _, term := range pattern.Terms {
			if query.Duals.Jobs[term.Job].RunnerUpCost <= r.gap {
				r.stageOf[term.Job] = 1
			}
		}
	}
	return all
}

func (r *Solver) keepCore(count int) {
	slices.SortFunc(r.core, func(a, b coreJob) int {
		if a.turn == b.turn {
			return int(a.job - b.job)
		}
		if a.turn < b.turn {
			return -1
		}
		return 1
	})
	r.core = r.core[:min(count, len(r.core))]
}
