package search

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"otif/core/internal/plant"
)

func onLine(due, run Time, family string) plant.OrderSpec {
	return plant.OrderSpec{Due: due, Family: family, Amount: 1, Routes: []plant.RouteSpec{{Run: run}}}
}

func oneLine(t *testing.T, line plant.LineSpec, orders ...plant.OrderSpec) *plant.Plant {
	t.Helper()
	p, err := plant.New(plant.Spec{Lines: []plant.LineSpec{line}, Orders: orders, Horizon: 100})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func wantBest(t *testing.T, p *plant.Plant, faults Faults, want ...plant.Piece) {
	t.Helper()
	if got := searched(p, Limits{Steps: 2000})[0]; got.Faults != faults || !slices.Equal(got.Lines[0], want) {
		t.Errorf("got %v with %+v, want %v with %+v", got.Lines[0], got.Faults, want, faults)
	}
}

func full(order int) plant.Piece { return plant.Piece{Order: order, Part: plant.Full} }
func late(order int) plant.Piece { return plant.Piece{Order: order, Part: plant.Late} }

// B may not follow A, so the overdue order of family C has to run between them.
func TestLateRunBridgesForbiddenPair(t *testing.T) {
	table := &plant.ChangeoverSpec{Families: []string{"A", "B", "C"}, Times: [][]Time{{0, plant.Forbidden, 1}, {1, 0, 1}, {1, 1, 0}}}
	p := oneLine(t, plant.LineSpec{Changeovers: table, StartFamily: "A"}, onLine(20, 5, "B"), onLine(-1, 5, "C"))
	wantBest(t, p, Faults{}, late(1), full(0))
}

// Two short orders would count for more, and miss less often, but the long one is more work.
func TestLeastWorkMisses(t *testing.T) {
	orders := []plant.OrderSpec{onLine(10, 10, ""), onLine(10, 4, ""), onLine(10, 4, "")}
	for i := range orders {
		orders[i].Promised = 10
	}
	wantBest(t, oneLine(t, plant.LineSpec{}, orders...), Faults{Missed: 8}, full(0))
}

func TestFrozenRunsYieldOnlyToDecisions(t *testing.T) {
	line := plant.LineSpec{Previous: []plant.Piece{full(0), full(1)}, Frozen: 2}
	orders := []plant.OrderSpec{onLine(50, 10, ""), onLine(50, 10, ""), onLine(15, 5, "")}
	orders[2].Promised = 15
	wantBest(t, oneLine(t, line, orders...), Faults{Missed: 5}, full(0), full(1))

	orders[2].Need, orders[2].Release = plant.MustBeFull, 10
	orders[0].Due = 10
	wantBest(t, oneLine(t, line, orders...), Faults{Thawed: 1}, full(0), full(2), full(1))
}

func ended() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func TestEndedContextStillGivesPlan(t *testing.T) {
	p := oneLine(t, plant.LineSpec{}, onLine(10, 6, ""), onLine(10, 5, ""))
	archive := NewArchive(p)
	New(p, archive).Run(ended(), Limits{})
	if !reflect.DeepEqual(scores(archive.Plans()), []plant.Score{{Full: 1, Served: 1}}) {
		t.Errorf("got %v", archive.Plans())
	}
}

func TestWarmStartLosesNothing(t *testing.T) {
	for seed := range uint64(20) {
		p := randomPlant(t, 3*seed+2, 30, false)
		good := searched(p, Limits{Steps: 2000, Persist: true})[0]
		lines := slices.Clone(good.Lines)
		lines[0] = append(slices.Clone(lines[0]), full(-1), full(99), plant.Piece{Part: 9})
		archive := NewArchive(p)
		warm := New(p, archive)
		warm.Warm(append(lines, []plant.Piece{full(0)}))
		warm.Run(context.Background(), Limits{Steps: 1})
		if got := archive.Plans()[0]; good.Faults.Less(got.Faults) || got.Faults == good.Faults && got.Score.Served < good.Score.Served {
			t.Errorf("seed %d: from %v %+v it came to %v %+v", seed, good.Score, good.Faults, got.Score, got.Faults)
		}
	}
}

func TestEndsEarlyUnlessItPersists(t *testing.T) {
	p := oneLine(t, plant.LineSpec{}, onLine(10, 6, ""), onLine(10, 5, ""))
	const steps = 40000
	s := New(p, NewArchive(p))
	s.Run(context.Background(), Limits{Steps: steps})
	if s.steps > steps/2 {
		t.Errorf("it made %d steps with nothing to gain", s.steps)
	}
	before := s.steps
	s.Run(context.Background(), Limits{Steps: steps, Persist: true})
	if s.steps-before != steps {
		t.Errorf("it resumed for %d steps, want %d", s.steps-before, steps)
	}
}

func TestFrontKeepsItsEndsAndItsBend(t *testing.T) {
	f := front{room: 3}
	for _, score := range []plant.Score{{Full: 10, Served: 10}, {Full: 9, Served: 11}, {Full: 8, Served: 18}, {Full: 7, Served: 17}, {Full: 1, Served: 19}, {Full: 0, Served: 20}} {
		f.add(Plan{Score: score})
	}
	if got, want := scores(f.plans), []plant.Score{{Full: 10, Served: 10}, {Full: 8, Served: 18}, {Full: 0, Served: 20}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// All are due at 12. In full they take 6, 6 and 8, and their fragments 2, 3 and 3.
func TestChooserFindsNeighbouringPoints(t *testing.T) {
	orders := []plant.OrderSpec{onLine(12, 6, ""), onLine(12, 6, ""), onLine(12, 8, "")}
	for i, first := range []Time{2, 3, 3} {
		orders[i].Routes[0].First = first
	}
	p := oneLine(t, plant.LineSpec{}, orders...)
	w := newAnnealer(newInstance(p, newFrozen(p)))
	w.seen = front{room: 9}
	w.start(timed(p, [][]plant.Piece{{full(2)}}), newAim(w.instance, middleShare))
	w.rechoose()
	if got, want := scores(w.seen.plans), []plant.Score{{Full: 2, Served: 2}, {Full: 1, Served: 3}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
