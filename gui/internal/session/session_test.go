package session

import (
	"math/rand/v2"
	"slices"
	"testing"

	"otif/gui/internal/jobs"
	"otif/internal/families"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// A hurried planner does not wait for one answer before the next request.
// Whatever is saved must still be the plan of the last settings, at the last point.
func TestHurriedWorkEndsOnThePlanLastAskedFor(t *testing.T) {
	problem := families.Shape{Family: families.Week, Orders: 30, Inner: 4}.Make(1)
	document, err := planner.OpenBytes("orders.csv", families.CSV(problem))
	if err != nil {
		t.Fatal(err)
	}
	queue := make(chan func(), 1024)
	runner := &jobs.Runner{Post: func(f func()) { queue <- f }}
	settle := func() {
		for runner.Busy() {
			(<-queue)()
		}
	}
	s := New(document, settings.Settings{Read: orderbook.Options{Capacity: float64(problem.Capacity)}}, runner, func() {})
	s.Solve()
	settle()

	random := rand.New(rand.NewPCG(1, 2))
	kinds := []order.PinKind{order.NoPin, order.NeverSplit, order.LeaveOut}
	moves := []func(){
		s.Undo, s.Redo,
		func() { s.Pick(random.IntN(len(s.Front.Points))) },
		func() { s.Decide(random.IntN(8), order.Pin{Kind: kinds[random.IntN(len(kinds))]}, "") },
		func() {
			if runner.Busy() {
				(<-queue)()
			}
		},
	}
	for round := range 200 {
		for range 5 {
			moves[random.IntN(len(moves))]()
		}
		var saved *planner.Plan
		s.WhenSettled(func() { saved = s.Plan })
		settle()
		if saved == nil || !slices.Equal(s.Scope.Settings().Decisions, s.Settings.Decisions) {
			t.Fatalf("round %d: the plan is for %v, not %v (%v)", round, s.Scope.Settings().Decisions, s.Settings.Decisions, s.Err)
		}
		want := 0
		if wanted := s.wanted.Load(); wanted != nil {
			want = s.Front.Nearest(wanted.Full, wanted.Served)
		}
		got := report.Point{Full: saved.Summary.Full, Served: saved.Summary.Served()}
		if point := s.Front.Points[want]; s.Picked != want || got.Full != point.Full || got.Served != point.Served {
			t.Fatalf("round %d: saved %v, and point %d is picked; want point %d of %v", round, got, s.Picked, want, s.Front.Points)
		}
	}
}
