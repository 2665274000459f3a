package sequence

import (
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core/internal/slot"
	"otif/core/internal/slot/slottest"
)

func requirePlanOf(t *testing.T, s *slot.Slot, plan slot.Plan, pick slot.Pick) {
	t.Helper()
	if got, valid := slottest.PickOf(s, plan); !valid || !slices.Equal(got, pick) {
		t.Fatalf("%+v: %v is no plan of %v", s.Jobs, plan, pick)
	}
}

// requireCut checks that a cut rules out a pick and none of those that fit.
func requireCut(t *testing.T, s *slot.Slot, cut slot.Cut, pick slot.Pick, fitting []slot.Pick) {
	t.Helper()
	if !slottest.Breaks(s, pick, cut) || slices.ContainsFunc(fitting, func(other slot.Pick) bool { return slottest.Breaks(s, other, cut) }) {
		t.Fatalf("%+v: %+v is a wrong cut for %v", s.Jobs, cut, pick)
	}
}

// picksOf returns all the picks that fit, and those that do not although they overload no interval.
func picksOf(s *slot.Slot) (fitting, subtle []slot.Pick) {
	slottest.EachPick(s, func(pick slot.Pick, fits bool) {
		if fits {
			fitting = append(fitting, slices.Clone(pick))
		} else if !slottest.Overloaded(s, pick) {
			subtle = append(subtle, slices.Clone(pick))
		}
	})
	return fitting, subtle
}

func TestEachToolAgainstBruteForce(t *testing.T) {
	idleCuts := 0
	for seed := range 1500 {
		s := slottest.Random(seed)
		q := New(slottest.Meter(), s)
		fitting, subtle := picksOf(s)
		for _, pick := range fitting[max(0, len(fitting)-8):] {
			plan, verdict := q.Decide(pick)
			requirePlanOf(t, s, plan, pick)
			if verdict != Fits {
				t.Fatalf("seed %d: %v fits, but the verdict is %d", seed, pick, verdict)
			}
			if plan, ok := q.retry([][]task{slices.Clone(q.load(pick))}, 1+seed%6); ok {
				requirePlanOf(t, s, plan, pick)
			}
			if plan, _, verdict := q.fillSmallGapsFirst(pick, 1); verdict != Unknown {
				requirePlanOf(t, s, plan, pick)
			}
		}
		for _, pick := range subtle[:min(len(subtle), 8)] {
			conflict, verdict := q.Decide(pick)
			requireCut(t, s, slot.Forbid(conflict), pick, fitting)
			if verdict != Refuted {
				t.Fatalf("seed %d: %v does not fit, but the verdict is %d", seed, pick, verdict)
			}
			if _, cut, verdict := q.fillSmallGapsFirst(pick, 1); verdict != Unknown {
				requireCut(t, s, cut, pick, fitting)
				if cut.MostWork >= 0 {
					idleCuts++
				}
			}
			if plan, ok := q.Salvage(pick); ok {
				if _, valid := slottest.PickOf(s, plan); !valid {
					t.Fatalf("seed %d: salvaged the invalid %v", seed, plan)
				}
			}
		}
	}
	if idleCuts < 20 {
		t.Errorf("only %d cuts came from forced idle time", idleCuts)
	}
}

// A slot with no time to spare, cut up at random, always has a plan. The tight
// jobs make each gap a subset sum.
func TestExamineFillsGapsExactly(t *testing.T) {
	for seed := range 50 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		jobs, end := make([]slot.Job, 80), int64(0)
		for i := range jobs {
			length := 15 + random.Int64N(90)
			jobs[i] = (slot.Job{Due: 1 << 30, Length: [3]int64{0, 0, length}})
			if i%13 == 6 {
				jobs[i].Release, jobs[i].Due = end-2, end+length+2
			}
			end += length
		}
		s, _ := slot.New(end, jobs)
		pick := slices.Repeat(slot.Pick{slot.Whole}, len(jobs))
		plan, _, _ := New(slottest.Meter(), s).Examine(pick, 4)
		requirePlanOf(t, s, plan, pick)
	}
}

func TestPreferUrgentKeepsTheCountsAndNeverFavoursALaterJob(t *testing.T) {
	changed := 0
	for seed := range 500 {
		s := slottest.Random(seed)
		q := New(slottest.Meter(), s)
		fitting, _ := picksOf(s)
		for _, pick := range fitting[max(0, len(fitting)-5):] {
			plan, _ := q.Decide(pick)
			q.PreferUrgent(plan)
			after, valid := slottest.PickOf(s, plan)
			if !valid || slices.Compare(after, pick) < 0 || !slices.Equal(slices.Sorted(slices.Values(after)), slices.Sorted(slices.Values(pick))) {
				t.Fatalf("seed %d: %v became %v", seed, pick, after)
			}
			if !slices.Equal(after, pick) {
				changed++
			}
		}
	}
	if changed == 0 {
		t.Error("no plan changed")
	}
}
