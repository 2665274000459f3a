package chart

import (
	"strconv"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"otif/gui/internal/words"
	"otif/internal/message"
	"otif/internal/report"
)

func staircase(n int) []report.Point {
	points := make([]report.Point, n)
	for i := range points {
		points[i] = report.Point{Full: 900 - 2*i, Served: 910 + i, Proven: i%3 > 0, Proof: message.New("Proven best.")}
	}
	return points
}

func TestFrontOfAnySizeIsLegibleAndPickable(t *testing.T) {
	for _, n := range []int{1, 2, 7, 400} {
		var front *Front
		front = NewFront(func(i int) { front.Set(Choices{Points: front.Points, Picked: i}) })
		front.Set(Choices{Points: staircase(n)})
		show(t, front, 324, 260)
		for _, i := range []int{n - 1, n / 2, 0} {
			test.TapAt(front, front.Locate(i))
			texts := labels(t, front)
			if front.Picked != i || !texts[strconv.Itoa(900-2*i)] || !texts[words.Number(float64(910+i), 0)] || !texts["Orders in full"] {
				t.Errorf("%d points, tapped %d: picked %d, labels %v", n, i, front.Picked, texts)
			}
		}
		for key, want := range map[fyne.KeyName]int{fyne.KeyLeft: min(1, n-1), fyne.KeyRight: 0, fyne.KeyHome: n - 1} {
			front.Picked = 0
			if front.TypedKey(&fyne.KeyEvent{Name: key}); front.Picked != want {
				t.Errorf("%d points: %s picks %d", n, key, front.Picked)
			}
		}
	}
}

func TestFrontTellsUnprovenPointsAndAnswersToHover(t *testing.T) {
	front := NewFront(nil)
	front.Set(Choices{Points: staircase(6), Picked: 1})
	show(t, front, 324, 260)
	front.MouseIn(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: front.Locate(2)}})
	rings, tip := 0, false
	for _, o := range test.WidgetRenderer(front).Objects() {
		switch o := o.(type) {
		case *canvas.Rectangle:
			if o.StrokeWidth > 0 {
				rings++
			}
		case *canvas.Text:
			tip = tip || o.Text == "896 in full, 16 split"
		}
	}
	if rings != 3 || !tip { // two points, and their key
		t.Errorf("%d rings, tip %v", rings, tip)
	}
}
