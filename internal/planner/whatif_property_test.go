package planner_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

func undecidedTinies(seed uint64) []tiny {
	orders := randomTinies(rand.New(rand.NewPCG(seed, 7)))
	for i := range orders {
		orders[i].pin = order.NoPin
	}
	return orders
}

func TestPromiseEqualsBruteForce(t *testing.T) {
	for seed := range uint64(300) {
		orders, hours := undecidedTinies(seed), 1+int(seed%4)
		doc, s := tinyBook(orders)
		front := solve(t, doc, s)
		point := len(front.Points) - 1
		var held []tiny
		plan := must(front.Plan(t.Context(), point))
		if slices.ContainsFunc(plan.Orders, func(o report.Order) bool { return o.Outcome == report.TwoRuns }) {
			continue // the brute force knows no remainders
		}
		for i, o := range plan.Orders {
			if o.Outcome == report.Split {
				orders[i].whole = orders[i].first
			}
			orders[i].pin = order.MustBeFull
			if o.Outcome.Served() {
				held = append(held, orders[i])
			}
		}
		end := hours
		for end <= tinyCapacity && len(bruteForce(append(slices.Clip(held), tiny{due: end, whole: hours, pin: order.MustBeFull}))) == 0 {
			end++
		}
		got := must(plan.Promise(t.Context(), planner.Search{}, settings.Trial{Number: "T", Duration: float64(hours)}))
		if !got.Proven || got.Earliest.Estimate != (end > tinyCapacity) || end <= tinyCapacity && got.Earliest.At != tinyEnd(end) {
			t.Fatalf("seed %d: got %+v, want hour %d", seed, got, end)
		}
	}
}

func TestLeastExtraTimeEqualsBruteForce(t *testing.T) {
	const farOff, mostExtra = 60, 30
	needed := 0
	for seed := range uint64(300) {
		orders := undecidedTinies(seed)
		for i := range orders {
			if orders[i].due > 8 {
				orders[i].due = farOff
			}
		}
		doc, s := tinyBook(orders)
		fits := func(extra int) bool {
			clipped := slices.Clone(orders)
			for i := range clipped {
				clipped[i].due, clipped[i].pin = min(clipped[i].due, tinyCapacity+extra), order.MustBeFull
			}
			return len(bruteForce(clipped)) > 0
		}
		want := 0
		for want <= mostExtra && !fits(want) {
			want++
		}
		got := must(must(doc.Plant(s)).LeastExtraTime(t.Context(), planner.Search{}))
		if !got.Proven || got.Possible != (want <= mostExtra) || got.Possible && int(got.Length) != 60*want {
			t.Fatalf("seed %d: got %+v, want %d hours", seed, got, want)
		}
		if got.Length > 0 {
			needed++
		}
	}
	if needed < 10 {
		t.Errorf("only %d cases needed extra time", needed)
	}
}
