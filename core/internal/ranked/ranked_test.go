package ranked

import (
	"math"
	"slices"
	"testing"

	"otif/core/internal/price"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
	"otif/core/internal/slot/slottest"
)

// Adding a cut for each pick that does not fit must end at the true answer:
// sooner means that a plan was pruned, never that a cut does not hold.
func TestSearchWithCutsAgainstBruteForce(t *testing.T) {
	intervals, patterns := 0, 0
	for seed := range 5000 {
		s := slottest.Random(seed)
		most := slottest.MostFull(s)
		if most[0] < 0 || len(s.Jobs) == 0 {
			continue
		}
		m := slottest.Meter()
		pricer, solver, sequencer := price.New(m, s), New(m, s), sequence.New(m, s)
		pick := make(slot.Pick, len(s.Jobs))
		for served, want := range most {
			query := Query{Full: max(want-seed%2, 0), Served: served, Base: s.Least(), MostFree: len(s.Jobs), MostWork: math.MaxInt64}
			query.ServedOnly = seed%5 == 0
			if query.ServedOnly {
				query.Full, query.Duals = 0, pricer.DualsServedFirst(served)
			} else {
				query.Duals = pricer.Duals(served)
			}
			got := -1
			for solver.Search(query).Found {
				full := solver.Pick(pick)
				requireCutsHold(t, s, pick, query.Cuts)
				if overloads := pricer.Overloads(pick); len(overloads) > 0 {
					query.Cuts.Intervals, intervals = append(query.Cuts.Intervals, overloads...), intervals+1
				} else if _, cut, verdict := sequencer.Examine(pick, 64); verdict == sequence.Refuted {
					query.Cuts.Patterns, patterns = append(query.Cuts.Patterns, cut), patterns+1
				} else {
					got = full
					break
				}
			}
			if got != want && (!query.ServedOnly || got < 0 != (want < 0)) {
				t.Fatalf("seed %d, %d served: got %d full, want %d", seed, served, got, want)
			}
		}
	}
	if intervals < 100 || patterns < 100 {
		t.Errorf("the cases are too easy: %d interval cuts, %d patterns", intervals, patterns)
	}
}

func requireCutsHold(t *testing.T, s *slot.Slot, pick slot.Pick, cuts Cuts) {
	t.Helper()
	if slices.ContainsFunc(cuts.Intervals, func(v slot.Interval) bool { return slottest.Load(s, pick, v) > v.Length() }) ||
		slices.ContainsFunc(cuts.Patterns, func(cut slot.Cut) bool { return slottest.Breaks(s, pick, cut) }) {
		t.Fatalf("%+v: %v breaks one of %+v", s.Jobs, pick, cuts)
	}
}

func TestCutsOnWorkAgainstBruteForce(t *testing.T) {
	for seed := range 2000 {
		s := slottest.Random(seed)
		if s.InnerJobs > 0 || len(s.Jobs) < 2 || slottest.MostFull(s)[0] < 0 {
			continue
		}
		cut := slot.Cut{Terms: []slot.Term{{Job: seed % len(s.Jobs), Modes: slot.ModeSet(1 + seed%6)}}, MostWork: s.End / 3}
		want := -1
		slottest.EachPick(s, func(pick slot.Pick, fits bool) {
			if full, _ := slottest.Counts(pick); fits && !slottest.Breaks(s, pick, cut) {
				want = max(want, full)
			}
		})
		solver, got := New(slottest.Meter(), s), -1
		duals := price.New(slottest.Meter(), s).Duals(0)
		if solver.Search(Query{Duals: duals, Cuts: Cuts{Patterns: []slot.Cut{cut}}, Base: s.Least(), MostFree: len(s.Jobs), MostWork: math.MaxInt64}).Found {
			got = solver.Pick(make(slot.Pick, len(s.Jobs)))
		}
		if got != want {
			t.Fatalf("seed %d: got %d full, want %d", seed, got, want)
		}
	}
}

func TestLimitsShowInTheResult(t *testing.T) {
	jobs := make([]slot.Job, 60)
	for i := range jobs {
		jobs[i] = slot.Job{Due: 500, Length: [3]int64{0, 4 + int64(i%7), 12 + int64(i%11)}}
	}
	s, _ := slot.New(500, jobs)
	solver := New(slottest.Meter(), s)
	query := Query{Duals: price.New(slottest.Meter(), s).Duals(45), Served: 45, Base: s.Least(), MostFree: 4, MostWork: math.MaxInt64}
	if result := solver.Search(query); result.AllFree || !result.Finished {
		t.Errorf("with four free: %+v", result)
	}
	query.MostFree, query.MostWork = len(jobs), 50
	if result := solver.Search(query); !result.AllFree || result.Finished || result.Found {
		t.Errorf("with little work: %+v", result)
	}
}
