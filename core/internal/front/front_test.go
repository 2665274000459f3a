package front

import (
	"reflect"
	"slices"
	"testing"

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
		search := Search{Meter: m, Slot: s, Sequencer: sequencer, Ledger: NewLedger(m, s, least), Workers: 1}
		search.prepare()
		search.boundEnds()
		for served, want := range slottest.MostFull(s) {
			p, a := point{served: served, memory: search.memory}, search.account(search.Ledger.Standing(), 1, served)
			for ; !a.settled(); p.level++ {
				search.worker(0).exact(&p, seed%directions, &a, 1)
			}
			if a.achieved != want || a.possible != want {
				t.Fatalf("seed %d, %d served: achieved %d, possible %d; want %d", seed, served, a.achieved, a.possible, want)
			}
		}
		for _, p := range search.Ledger.Standing().Points {
			if _, valid := slottest.PickOf(s, p.Plan); !valid || p.Plan.Full() != p.Full {
				t.Fatalf("seed %d: invalid point %+v", seed, p)
			}
		}
	}
}

func TestLedgerDoesNotDependOnTheOrderOfFindings(t *testing.T) {
	s := &slot.Slot{Jobs: make([]slot.Job, 4)}
	first, second := slot.Plan{slot.StepOf(0, slot.Whole), slot.StepOf(1, slot.Split)}, slot.Plan{slot.StepOf(2, slot.Whole), slot.StepOf(1, slot.Split)}
	findings := []func(*Ledger){
		func(l *Ledger) { l.addPlan(1, first, 1) },
		func(l *Ledger) { l.addPlan(2, second, 1) },
		func(l *Ledger) { l.addBound(1, 2, 1, byPrices) },
		func(l *Ledger) { l.addBound(2, 2, 1, byLabels) },
		func(l *Ledger) { l.addBound(3, 4, -1, byRanking) },
	}
	for range 2 {
		ledger := NewLedger(slottest.Meter(), s, nil)
		for _, add := range findings {
			add(ledger)
		}
		// Two full would serve two, so the bound for two served holds for fewer as well.
		standing := ledger.Standing()
		open, _ := standing.corners()
		want := []Point{{Plan: first, Full: 1, FullBound: 1, ServedBound: 3, Proof: byPrices}}
		if !reflect.DeepEqual(standing.Points, want) || !slices.Equal(open, []int{3}) || standing.possible[0] != 1 {
			t.Errorf("got %+v, open %v", standing.Points, open)
		}
		slices.Reverse(findings)
	}
}
