package chart

import (
	"slices"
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
			front.TypedKey(&fyne.KeyEvent{Name: key})
			if front.Picked != want {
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

func byValue(n int) Choices {
	c := Choices{Points: staircase(n), Measure: report.ByValue, Fines: true}
	for i := range c.Points {
		c.Points[i].FullAmount, c.Points[i].ServedAmount = 1_250_000-5300*float64(i*i), 1_260_000+21_000*float64(i)
	}
	return c
}

func TestFrontSaysWhatItMeasuresAndCosts(t *testing.T) {
	front, asked := NewFront(nil), 0
	front.Costs = func(int) *report.Costs { asked++; return &report.Costs{Changeover: 90, DaysLate: 4} }
	choices := byValue(8)
	choices.Points[1].Costs = &report.Costs{Changeover: 750, DaysLate: 31, Fines: 4200}
	front.Set(choices)
	show(t, front, 324, 380)
	if texts := labels(t, front); !texts["Value in full"] || !texts["1.3M"] || !texts["1.25M"] || texts["Orders in full"] {
		t.Errorf("labels %v", texts)
	}
	hover(front, front.Locate(1))
	wantSaid(t, front, "1,244,700", "Changeovers: 12.5 h", "Days late: 31", "Fines: 4,200")
	for range 3 {
		hover(front, front.Locate(5))
		wantSaid(t, front, "Changeovers: 1.5 h", "Days late: 4", "Fines: 0")
	}
	if asked != 1 {
		t.Errorf("the costs were asked for %d times", asked)
	}
}

func TestFrontLabelsFitForAnyAmounts(t *testing.T) {
	for _, base := range []float64{0, 0.4, 7, 950, 88_000, 3.4e6, 7e10} {
		for _, spread := range []float64{0, 1e-5, 0.01, 0.2} {
			choices := byValue(4)
			for i := range choices.Points {
				choices.Points[i].FullAmount, choices.Points[i].ServedAmount = base*(1-spread*float64(i)), base*(1+spread*float64(i))
			}
			front := NewFront(nil)
			front.Set(choices)
			show(t, front, 300, 260)
			for text := range labels(t, front) {
				if slices.Contains([]rune(text), '…') {
					t.Errorf("around %v by %v: %q is cut", base, spread, text)
				}
			}
		}
	}
}

func TestFrontHoldsStillWhileItImproves(t *testing.T) {
	front := NewFront(nil)
	show(t, front, 324, 380)
	points := staircase(12)
	front.Set(Choices{Points: points[:10], Picked: 3, Searching: true})
	at := front.Locate(3)
	front.Set(Choices{Points: append(points[:10:10], report.Point{Full: 882, Served: 920}), Picked: 3, Searching: true})
	if front.Locate(3) != at {
		t.Error("a slightly better point moved the axes")
	}
	hover(front, at)
	far := append(points[:10:10], report.Point{Full: 700, Served: 1200})
	for _, searching := range []bool{true, false} {
		front.Set(Choices{Points: far, Picked: 3, Searching: searching})
		if front.Locate(3) != at {
			t.Errorf("searching %v: the picked point moved under the pointer", searching)
		}
	}
	front.MouseOut()
	if !front.axes.hold(700, 1200) {
		t.Error("the axes did not catch up once the pointer left")
	}
}

func TestPlanInForceCanBePickedAndLeft(t *testing.T) {
	choices := Choices{Points: staircase(6), InForce: &report.Point{Full: 895, Served: 908}, InForceName: "Saved plan"}
	var front *Front
	pick := func(i int) { choices.Picked = i; front.Set(choices) }
	front = NewFront(pick)
	front.OnInForce = func() { pick(NoPoint) }
	show(t, front, 324, 380)
	for key, want := range map[fyne.KeyName]int{fyne.KeyLeft: 3, fyne.KeyRight: 2} { // it lies between those two
		pick(0)
		test.TapAt(front, front.Locate(NoPoint))
		if texts := labels(t, front); front.Picked != NoPoint || !texts["Saved plan"] || !texts["895"] {
			t.Errorf("picked %d, labels %v", front.Picked, texts)
		}
		press(front, key)
		if front.Picked != want {
			t.Errorf("%s picks %d, want %d", key, front.Picked, want)
		}
	}
}

func TestThreadNeverDoublesBack(t *testing.T) {
	front := NewFront(nil)
	front.Set(Choices{Points: []report.Point{{Full: 91, Served: 92}, {Full: 88, Served: 88}, {Full: 54, Served: 146}, {Full: 84, Served: 116}}})
	show(t, front, 324, 380)
	threads := 0
	for _, o := range shapes(front) {
		if line, ok := o.(*canvas.Line); ok {
			threads++
			if line.Position2.X >= line.Position1.X || line.Position2.Y >= line.Position1.Y {
				t.Errorf("a thread goes from %v to %v", line.Position1, line.Position2)
			}
		}
	}
	if threads != 2 {
		t.Errorf("%d threads join three unbeaten points", threads)
	}
}

func TestPointsThatThePlanShownBeatsAreLeftOut(t *testing.T) {
	at := func(full, served float64) report.Point {
		return report.Point{Full: int(full), Served: int(served), FullAmount: full, ServedAmount: served}
	}
	picked := NoPoint
	front := NewFront(func(i int) { picked = i })
	front.Set(Choices{Points: []report.Point{at(22, 23), at(20, 25), at(19, 26), at(15, 30)}, InForce: new(at(20, 26)), Picked: NoPoint})
	show(t, front, 324, 380)
	test.TapAt(front, front.Locate(2))
	if picked != NoPoint {
		t.Errorf("a click picks point %d, which is not drawn", picked)
	}
	press(front, fyne.KeyLeft)
	if picked != 3 {
		t.Errorf("a step towards more served picks point %d", picked)
	}
}
