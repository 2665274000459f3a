package planner_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/settings"
)

// overbooked returns a round-the-clock week with half as much again to make as fits.
func overbooked(orders int) (*planner.Document, settings.Settings) {
	r, rows := rand.New(rand.NewPCG(1, 1)), []string{header}
	for i := range orders {
		release, due := 0, r.IntN(7)
		if r.IntN(3) == 0 {
			release, due = due, 6
		}
		minutes := 2 + r.IntN(3*7*24*60/orders)
		rows = append(rows, fmt.Sprintf("J%d,%v,%v,%d,%d", i, at(release, 0), at(due, 23), minutes, minutes/2))
	}
	s := firstWeek()
	s.Calendar.Shifts, s.Read.Unit = "Mon-Sun 00:00-24:00", orderbook.Minutes
	return book(rows...), s
}

// BenchmarkPlan is the work behind one arrow key in the window.
func BenchmarkPlan(b *testing.B) {
	for _, orders := range []int{200, 2000} {
		b.Run(fmt.Sprint(orders), func(b *testing.B) {
			doc, s := overbooked(orders)
			front := solve(b, doc, s)
			for i := 0; b.Loop(); i++ {
				must(front.Plan(b.Context(), i%len(front.Points)))
			}
		})
	}
}

// BenchmarkDecision sets the mapping of the orders beside the solve that follows it.
func BenchmarkDecision(b *testing.B) {
	doc, s := overbooked(200)
	s = must(doc.Plant(s)).Decide(7, settings.Decision{Kind: order.MustBeFull})
	b.Run("map", func(b *testing.B) {
		for b.Loop() {
			must(doc.Plant(s))
		}
	})
	b.Run("map and solve", func(b *testing.B) {
		for b.Loop() {
			solve(b, doc, s)
		}
	})
}
