package timepath

import (
	"math"
	"testing"

	"otif/core/internal/slot"
	"otif/core/internal/slot/slottest"
)

// stretched has more time than a graph has cells, and one job shorter than a cell.
func stretched(s *slot.Slot) *slot.Slot {
	jobs := []slot.Job{{Due: s.End * 9973, Length: [3]int64{0, 1, 2}}}
	for _, job := range s.Jobs {
		job.Release, job.Due = job.Release*9973, job.Due*9973
		job.Length[slot.Split], job.Length[slot.Whole] = job.Length[slot.Split]*9973, job.Length[slot.Whole]*9973
		jobs = append(jobs, job)
	}
	long, _ := slot.New(s.End*9973, jobs)
	return long
}

func TestBoundIsNeverBelowTheBestPlanAndTuningTightensIt(t *testing.T) {
	const cases = 400
	var tight int
	for seed := range cases {
		s := slottest.Random(seed)
		if seed%10 == 0 {
			s = stretched(s)
		}
		gain, minRuns := slottest.Gains(s, seed), seed%4
		most, ok := slottest.MostGain(s, gain, minRuns)
		tuner := NewTuner(NewGraph(s), gain, minRuns, make([]int64, len(s.Jobs)), 0, 1<<16)
		for range 3 {
			before := tuner.Bound().Value
			tuner.Tune(slottest.Meter(), 100, math.MinInt64)
			if value := tuner.Bound().Value; value > before || ok && value < most {
				t.Fatalf("seed %d: the bound went from %d to %d; the best plan gains %d", seed, before, value, most)
			}
		}
		if ok && tuner.Bound().Value < most+1<<16 {
			tight++
		}
	}
	if tight < cases/2 {
		t.Errorf("only %d of %d bounds came within a unit of the best plan", tight, cases)
	}
}
