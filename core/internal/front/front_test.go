package front

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"otif/core/internal/price"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
	"otif/core/internal/slot/slottest"
)

// Small cases are settled before they reach the exact program, so it is run here by itself.
func TestExactSearchAloneAgainstBruteForce(t *testing.T) {
	for seed := range 1500 {
		s, m := slottest.Random(seed), slottest.Meter()
		sequencer := sequence.New(m, s)
		least, verdict := sequencer.Decide(s.Least())
		if verdict != sequence.Fits || len(s.Jobs) == 0 {
			continue
		}
		search := Search{Meter: m, Slot: s, Sequencer: sequencer, Archive: NewArchive(m, s, least), Workers: 1}
		search.prepare()
		search.boundEnds()
		for served, want := range slottest.MostFull(s) {
			p, a := point{served: served, memory: search.memory}, search.bracket(search.Archive.Standing(), 1, served)
			for ; !a.settled(); p.level++ {
				search.worker(0).exact(&p, seed%directions, &a, 1)
			}
			if a.achieved != want || a.possible != want {
				t.Fatalf("seed %d, %d served: achieved %d, possible %d; want %d", seed, served, a.achieved, a.possible, want)
			}
		}
		for _, p := range search.Archive.Standing().Points {
			if _, valid := slottest.PickOf(s, p.Plan); !valid || p.Plan.Full() != p.Full {
				t.Fatalf("seed %d: invalid point %+v", seed, p)
			}
		}
	}
}

// slotWithFixedJobs returns an overbooked slot with one or two fixed jobs, and many runs of equal length.
func slotWithFixedJobs(seed int) *slot.Slot {
	const end = 30
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	jobs := make([]slot.Job, 8)
	for j := range jobs {
		whole := 2 + random.Int64N(7)
		jobs[j] = slot.Job{Release: 10 * (random.Int64N(6) / 4), Due: min(end, 10+10*random.Int64N(4)), Mandatory: random.IntN(12) == 0}
		jobs[j].Length = [slot.Modes]int64{0, random.Int64N(whole), whole}
		if j <= seed%2 {
			start := 12*int64(j) + random.Int64N(12)
			jobs[j] = slot.Job{Release: start, Due: start + 2, Length: [slot.Modes]int64{slot.Whole: 2}, Mandatory: true}
		}
	}
	s, _ := slot.New(end, jobs)
	return s
}

func TestBranchingAloneAgainstBruteForce(t *testing.T) {
	verdicts := map[sequence.Verdict]int{}
	for seed := range 500 {
		s, m := slotWithFixedJobs(seed), slottest.Meter()
		if _, verdict := sequence.New(m, s).Decide(s.Least()); verdict != sequence.Fits {
			continue
		}
		for served, most := range slottest.MostFull(s) {
			duals := price.New(m, s).Duals(served)
			if duals.MostFull() < most {
				t.Fatalf("seed %d, %d served: the bound is %d full, of %d", seed, served, duals.MostFull(), most)
			}
			for full := max(most, 0); full <= duals.MostFull(); full++ {
				b := branching{Search: &Search{Meter: m}, full: full, served: served, mostFillings: 1000, budget: 1 << 30}
				plan, verdict := b.split(s, duals)
				_, valid := slottest.PickOf(s, plan)
				if verdict == sequence.Refuted && full == most || verdict == sequence.Fits && (!valid || plan.Full() < full || len(plan) < served) {
					t.Fatalf("seed %d, %d full of %d served: verdict %d with plan %v; the most is %d", seed, full, served, verdict, plan, most)
				}
				verdicts[verdict]++
			}
		}
	}
	if verdicts[sequence.Unknown] > verdicts[sequence.Fits]/5 || verdicts[sequence.Refuted] < 100 {
		t.Errorf("too few targets were settled: %v", verdicts)
	}
}

func TestArchiveDoesNotDependOnTheOrderOfFindings(t *testing.T) {
	s := &slot.Slot{Jobs: make([]slot.Job, 4)}
	first, second := slot.Plan{slot.StepOf(0, slot.Whole), slot.StepOf(1, slot.Split)}, slot.Plan{slot.StepOf(2, slot.Whole), slot.StepOf(1, slot.Split)}
	findings := []func(*Archive){
		func(l *Archive) { l.addPlan(1, first, 1) },
		func(l *Archive) { l.addPlan(2, second, 1) },
		func(l *Archive) { l.addBound(1, 2, 1, byPrices) },
		func(l *Archive) { l.addBound(2, 2, 1, byLabels) },
		func(l *Archive) { l.addBound(3, 4, -1, byRanking) },
	}
	for range 2 {
		archive := NewArchive(slottest.Meter(), s, nil)
		for _, add := range findings {
			add(archive)
		}
		// Two full would serve two, so the bound for two served holds for fewer as well.
		standing := archive.Standing()
		open, _ := standing.corners()
		want := []Point{{Plan: first, Full: 1, FullBound: 1, ServedBound: 3, Proof: byPrices}}
		if !reflect.DeepEqual(standing.Points, want) || !slices.Equal(open, []int{3}) || standing.possible[0] != 1 {
			t.Errorf("got %+v, open %v", standing.Points, open)
		}
		slices.Reverse(findings)
	}
}
