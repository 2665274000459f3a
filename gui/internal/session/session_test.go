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
	s := New(document, settings.Settings{Read: orderbook.Options{Capacity: float64(problem.Capacity)}}, planner.Search{}, runner, func() {})
	s.Start()
	settle()

	random := rand.New(rand.NewPCG(1, 2))
	kinds := []order.PinKind{order.NoPin, order.NeverSplit, order.LeaveOut}
	moves := []func(){
		s.Undo, s.Redo,
		func() {
			if s.Front != nil {
				s.Pick(random.IntN(len(s.Front.Points)))
			}
		},
		func() { s.Decide(random.IntN(8), settings.Decision{Kind: kinds[random.IntN(len(kinds))]}) },
		func() {
			if runner.Busy() {
				(<-queue)()
			}
		},
	}
	for round := range 40 {
		for range 5 {
			moves[random.IntN(len(moves))]()
		}
		var saved *planner.Plan
		s.WhenSettled(func() { saved = s.Plan })
		settle()
		if saved == nil || !slices.Equal(saved.Plant().Settings().Decisions, s.Settings.Decisions) {
			t.Fatalf("round %d: the plan is for %v, not %v (%v)", round, saved.Plant().Settings().Decisions, s.Settings.Decisions, s.Err)
		}
		want := 0
		if s.aim.plan != nil { // a plan that Undo brought back, or one picked while the search ran
			if !samePlace(saved.Point, s.aim.plan.Point) {
				t.Fatalf("round %d: saved %v, and not the plan held, %v", round, saved.Point, s.aim.plan.Point)
			}
			continue
		} else if s.aim.near != nil {
			want = s.Front.Nearest(*s.aim.near)
		}
		got := report.Point{Full: saved.Summary.Full, Served: saved.Summary.Served()}
		if point := s.Front.Points[want]; s.Picked != want || got.Full != point.Full || got.Served != point.Served {
			t.Fatalf("round %d: saved %v, and point %d is picked; want point %d of %v", round, got, s.Picked, want, s.Front.Points)
		}
	}
}
