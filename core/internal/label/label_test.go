package label

import (
	"math"
	"reflect"
	"testing"

	"otif/core/internal/slot"
	"otif/core/internal/slot/slottest"
	"otif/core/internal/timepath"
)

// best returns the most gain among a result's plans with enough runs, having checked them all.
func best(t *testing.T, s *slot.Slot, query Query, result Result) (most int64, ok bool) {
	t.Helper()
	for _, found := range result.Best {
		if pick, valid := slottest.PickOf(s, found.Plan()); !valid || slottest.GainOf(pick, query.Gain) != found.Gain {
			t.Fatalf("%+v: plan %v is invalid, or does not gain %d", s.Jobs, found.Plan(), found.Gain)
		}
		if found.Runs >= query.MinRuns && (!ok || found.Gain > most) {
			most, ok = found.Gain, true
		}
	}
	return most, ok
}

func TestSearchAgainstBruteForce(t *testing.T) {
	cutShort := 0
	for seed := range 3000 {
		s := slottest.Random(seed)
		query := Query{Gain: slottest.Gains(s, seed), MinRuns: seed % 5, Width: math.MaxInt32}
		want, wantOK := slottest.MostGain(s, query.Gain, query.MinRuns)
		if seed%2 == 0 {
			tuner := timepath.NewTuner(timepath.NewGraph(s), query.Gain, query.MinRuns, make([]int64, len(s.Jobs)), 0, 1<<16)
			tuner.Tune(slottest.Meter(), seed%40, math.MinInt64)
			query.Bound, query.MinGain = tuner.Bound(), want
		}
		if seed%7 == 0 {
			query.Width = 1
		}
		result := Search(slottest.Meter(), s, query)
		got, gotOK := best(t, s, query, result)
		if result.Exhaustive && (gotOK != wantOK || got != want) || !result.Exhaustive && query.Width > 1 {
			t.Fatalf("seed %d: got %d, %t, exhaustive %t; want %d, %t", seed, got, gotOK, result.Exhaustive, want, wantOK)
		}
		if got != want {
			cutShort++
		}
	}
	if cutShort == 0 {
		t.Error("a beam of one never lost the best plan, so Exhaustive is untested")
	}
}

func crowded() (*slot.Slot, Query) {
	jobs := make([]slot.Job, 150)
	for i := range jobs {
		release := int64(i * 7)
		jobs[i] = slot.Job{Release: release, Due: release + 40 + int64(i*37%50), Length: [3]int64{0, 3 + int64(i%5), 9 + int64(i*11%13)}}
	}
	s, _ := slot.New(2000, jobs)
	return s, Query{Gain: slottest.Gains(s, 1), Width: 24}
}

func TestSearchIsTheSameOnAnyWorkers(t *testing.T) {
	s, query := crowded()
	alone := Search(slottest.Meter(), s, query)
	best(t, s, query, alone)
	query.Workers = 4
	if shared := Search(slottest.Meter(), s, query); !reflect.DeepEqual(shared.Best, alone.Best) || shared.Work != alone.Work {
		t.Errorf("four workers found other plans, or did other work: %d against %d", shared.Work, alone.Work)
	}
}

func TestALimitShowsInTheResult(t *testing.T) {
	s, query := crowded()
	whole := Search(slottest.Meter(), s, query)
	for _, limited := range []Query{{Gain: query.Gain, Width: math.MaxInt32, MostWork: 100}, {Gain: query.Gain, Width: 2, ProofOnly: true}} {
		if result := Search(slottest.Meter(), s, limited); result.Exhaustive || result.Work >= whole.Work {
			t.Errorf("width %d: exhaustive %t after %d work", limited.Width, result.Exhaustive, result.Work)
		}
	}
}
