package price

import (
	"math"
	"testing"

	"otif/core/internal/slot"
	"otif/core/internal/slot/slottest"
)

// Every pick that overloads nothing must fit the gap at every number served that it reaches.
func TestDualsAgainstBruteForce(t *testing.T) {
	checked, tight := 0, 0
	for seed := range 400 {
		s := slottest.Random(seed)
		most := slottest.MostFull(s)
		if most[0] < 0 || len(s.Jobs) == 0 {
			continue
		}
		pricer := New(slottest.Meter(), s)
		for served, full := range most {
			if limit := pricer.DualsServedFirst(served).MostServed(); full >= 0 && limit < served {
				t.Fatalf("seed %d: %d can be served, but the bound is %d", seed, served, limit)
			}
			duals := pricer.Duals(served)
			checked++
			if duals.MostFull() == full {
				tight++
			}
			slottest.EachPick(s, func(pick slot.Pick, fits bool) {
				full, got := slottest.Counts(pick)
				reducedCost := 0.0
				for j, mode := range pick {
					reducedCost += duals.Jobs[j].ReducedCost[mode]
				}
				if fits && got >= served && reducedCost > duals.Gap(full) {
					t.Fatalf("seed %d, %d served: %v has a reduced cost of %g, past the gap %g", seed, served, pick, reducedCost, duals.Gap(full))
				}
			})
			for _, spread := range []bool{false, true} {
				blend := make(slot.Pick, len(s.Jobs))
				duals.Blend(s, blend, spread)
				for j, mode := range blend {
					if !s.Jobs[j].Allows(mode) {
						t.Fatalf("seed %d: the blend %v has a barred mode", seed, blend)
					}
				}
			}
		}
	}
	if tight < checked*3/4 {
		t.Errorf("only %d of %d bounds are reached", tight, checked)
	}
}

func TestTimePricesCostsTheDearestZoneOfEachMoment(t *testing.T) {
	timePrices := timePricesOf(&slot.Slot{End: 10}, []zone{{slot.Interval{From: 2, To: 4}, 3}, {slot.Interval{To: 6}, 1}})
	for _, c := range [][2]float64{{10, 10}, {0, 0}, {3, 5}, {2, 2}, {5, 9}} {
		if got := timePrices.CostUntil(int64(c[0])); math.Abs(got-c[1]) > 1e-12 {
			t.Errorf("until %g: got %g, want %g", c[0], got, c[1])
		}
	}
}
