package chart

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/look"
	"otif/internal/report"
)

func (b *bench) centre(line, run int) fyne.Position {
	return b.Locate(report.RunRef{Line: line, Run: run}).Centre()
}

// after returns a position in the right half of a run.
func (b *bench) after(line, run int) fyne.Position { return b.centre(line, run).AddXY(2, 0) }

func (b *bench) want(t *testing.T, previews, drops []place) {
	t.Helper()
	if !slices.Equal(b.previews, previews) || !slices.Equal(b.drops, drops) {
		t.Errorf("previews %v and drops %v, want %v and %v", b.previews, b.drops, previews, drops)
	}
}

func TestDragAsksOnceForEachPlaceAndDrops(t *testing.T) {
	b := newBench(t, plant(3, 1, 60), 960, 250)
	drag(b, b.centre(0, 4), b.after(0, 4))
	// On its own line, the runs after it count one less.
	for _, to := range []fyne.Position{b.after(0, 9), b.after(0, 9).AddXY(1, 3), b.after(0, 1), b.after(1, 9)} {
		drag(b, b.Pointer, to)
	}
	wantSaid(t, b.Board, "SO-1005 · L2", "2 orders become late.")
	alarmed := 0
	for _, o := range shapes(b.live) {
		if r, ok := o.(*canvas.Rectangle); ok && r.StrokeColor == theme.Color(look.Alarm) && (boxOf(r).Holds(b.centre(1, 13)) || boxOf(r).Holds(b.centre(1, 15))) {
			alarmed++
		}
	}
	if alarmed != 2 {
		t.Errorf("%d of the 2 late runs are marked", alarmed)
	}
	b.DragEnd()
	b.want(t, []place{{0, 9}, {0, 2}, {1, 10}}, []place{{1, 10}})
	if b.Moving() || b.Selected != 4 {
		t.Errorf("moving %v, selected %d", b.Moving(), b.Selected)
	}
}

func TestDragThatDecidesNothing(t *testing.T) {
	for name, end := range map[string]func(*bench){
		"barred": func(b *bench) {
			drag(b, b.Pointer, b.after(2, 5))
			wantSaid(t, b.Board, "SO-1005 may not go here", "L3 cannot make this product.")
		},
		"back home":     func(b *bench) { drag(b, b.Pointer, b.centre(0, 4)) },
		"off the board": func(b *bench) { drag(b, b.Pointer, fyne.NewPos(400, 400)) },
		"escape":        func(b *bench) { press(b, fyne.KeyEscape); drag(b, b.Pointer, b.after(1, 3)) },
		"another week":  func(b *bench) { b.Set(plant(3, 2, 60), report.Load{}) },
		"focus lost":    func(b *bench) { b.FocusLost() },
	} {
		b := newBench(t, plant(3, 1, 60), 960, 250)
		drag(b, b.centre(0, 4), b.after(1, 9))
		end(b)
		b.DragEnd()
		if len(b.drops) > 0 || b.Moving() {
			t.Errorf("%s: drops %v, moving %v", name, b.drops, b.Moving())
		}
	}
}

func TestKeysMoveARun(t *testing.T) {
	b := newBench(t, plant(3, 1, 60), 960, 250)
	press(b, fyne.KeyRight, fyne.KeyRight, fyne.KeySpace) // the second run
	wantSaid(t, b.Board, "The arrows move it")
	press(b, fyne.KeyEnd, fyne.KeyRight, fyne.KeyHome, fyne.KeyLeft, fyne.KeyUp, fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	wantSaid(t, b.Board, "L3 cannot make this product.")
	press(b, fyne.KeyUp, fyne.KeyHome, fyne.KeyRight, fyne.KeyReturn)
	if len(b.previews) < 4 || !slices.Equal(b.previews[:4], []place{{0, 19}, {0, 0}, {1, 0}, {2, 0}}) || !slices.Equal(b.drops, []place{{1, 1}}) {
		t.Errorf("previews %v, drops %v", b.previews, b.drops)
	}
	press(b, fyne.KeySpace, fyne.KeyRight, fyne.KeyEscape)
	if b.Moving() || len(b.drops) != 1 {
		t.Errorf("after Escape: moving %v, drops %v", b.Moving(), b.drops)
	}
}

func TestRunStaysInHandWhenThePlanImproves(t *testing.T) {
	b := newBench(t, plant(3, 1, 60), 960, 250)
	var dropped report.RunRef
	b.OnDrop = func(from report.RunRef, _, _ int) { dropped = from }
	drag(b, b.centre(0, 4), b.after(1, 9))
	better := plant(3, 1, 60)
	runs, orders := better.Lines[0].Runs, better.Orders
	runs[4].Order, runs[7].Order, runs[7].Part = 7, 4, runs[4].Part
	orders[4].Runs, orders[7].Runs = orders[7].Runs, orders[4].Runs
	b.Set(better, report.Load{})
	b.want(t, []place{{1, 10}, {1, 10}}, nil)
	b.DragEnd()
	if dropped != (report.RunRef{Run: 7}) {
		t.Errorf("dropped %v", dropped)
	}
}

func TestDragLeavesTheStillLayerAlone(t *testing.T) {
	b := newBench(t, plant(5, 4, 600), 1300, 400)
	drag(b, b.centre(0, 4), b.after(1, 9))
	witness := shapes(b.still)[0]
	witness.Move(fyne.NewPos(-1, -1)) // a redraw would put it back
	drag(b, b.Pointer, b.after(3, 50))
	b.DragEnd()
	hover(b, b.centre(1, 1))
	shapes(b.Board)
	if witness.Position().X != -1 {
		t.Error("the plan was drawn again")
	}
}

// BenchmarkDrag sets a pointer move, with 600 orders on five lines, against drawing the whole
// board. Each step ends with every shape laid out; neither painting nor the planner's preview is in it.
func BenchmarkDrag(b *testing.B) {
	board := newBench(b, plant(5, 4, 600), 1340, 500)
	drag(board, board.centre(0, 4), board.after(1, 9))
	shapes(board.Board) // loads the fonts
	for _, c := range []struct {
		name string
		step func(i int)
	}{
		{"same place", func(i int) { drag(board, board.Pointer, board.after(1, 9).AddXY(0, float32(i%2))) }},
		{"new place", func(i int) { drag(board, board.Pointer, board.after(i%5, i%120)) }},
		{"whole board", func(int) { board.Refresh() }},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				c.step(i)
				layOut(board.still)
				layOut(board.live)
			}
		})
	}
}

func layOut(w fyne.Widget) { test.WidgetRenderer(w).Objects() }
