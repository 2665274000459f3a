package ranked

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// A doubt is a job that could be freed; the lower its turn, the sooner.
type doubt struct {
	turn float64
	job  int32
}

// Freeing a job adds little when one that makes the same change is free
// already, so each such look-alike puts its turn back by this much regret.
const lookAlikePenalty = 0.01

// chooseFree marks the free jobs in stageOf and sets the others' modes in
// base. It reports whether every job is free whose mode can vary within the gap.
func (r *Solver) chooseFree(query Query) (all bool) {
	clear(r.stageOf)
	r.doubtful = r.doubtful[:0]
	var lookAlikes [256]uint16
	eligible, gap, worstTurn, worstDoubt := 0, r.gap, math.Inf(1), r.gap
	for j := range query.Quote.Jobs {
		q := &query.Quote.Jobs[j]
		// Written for the compiler to do without a branch, which could not be predicted.
		mode, given, count := int(q.Best), int(query.Base[j]), 0
		if q.Doubt <= gap {
			mode, count = given, 1
		}
		if r.base[j], eligible = slot.Mode(mode), eligible+count; q.Doubt > worstDoubt {
			continue
		}
		from, to := r.base[j], q.Best
		if from == to {
			to = q.RunnerUp
		}
		length := &r.slot.Jobs[j].Length
		seen := &lookAlikes[uint8(length[to]-length[from])+29*uint8(slot.Modes*from+to)]
		turn := q.Doubt + lookAlikePenalty*float64(*seen)
		if *seen++; turn < worstTurn {
			r.doubtful = append(r.doubtful, doubt{turn, int32(j)})
		}
		if len(r.doubtful)/4 > query.MostFree {
			r.keepMostDoubtful(query.MostFree)
			worstTurn = r.doubtful[query.MostFree-1].turn
			worstDoubt = min(gap, worstTurn)
		}
	}
	// A few more are worth it, since only a search with all of them proves anything.
	if all = eligible <= max(4*query.MostFree-12, query.MostFree); !all {
		r.keepMostDoubtful(query.MostFree)
	}
	for _, d := range r.doubtful {
		r.stageOf[d.job] = 1
	}
	for _, pattern := range query.Cuts.Patterns {
		for _, term := range pattern.Terms {
			if query.Quote.Jobs[term.Job].Doubt <= r.gap {
				r.stageOf[term.Job] = 1
			}
		}
	}
	return all
}

func (r *Solver) keepMostDoubtful(count int) {
	slices.SortFunc(r.doubtful, func(a, b doubt) int {
		if a.turn == b.turn {
			return int(a.job - b.job)
		}
		if a.turn < b.turn {
			return -1
		}
		return 1
	})
	r.doubtful = r.doubtful[:min(count, len(r.doubtful))]
}
