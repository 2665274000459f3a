package chart

import (
	"strconv"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"otif/core"
	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/internal/message"
	"otif/internal/report"
)

func show(t *testing.T, w fyne.Widget, width, height float32) {
	test.NewTempApp(t).Settings().SetTheme(look.Theme(look.Light))
	window := test.NewTempWindow(t, w)
	window.SetPadded(false)
	window.Resize(fyne.NewSize(width, height))
}

// labels returns the texts that a widget draws, and fails if two overlap or one sticks out.
func labels(t *testing.T, w fyne.Widget) map[string]bool {
	t.Helper()
	texts, boxes := map[string]bool{}, map[sketch.Box]string{}
	for _, o := range test.WidgetRenderer(w).Objects() {
		text, ok := o.(*canvas.Text)
		if !ok {
			continue
		}
		size := text.MinSize()
		x := text.Position().X + float32(text.Alignment)*(text.Size().Width-size.Width)/2
		box := sketch.Box{X: x, Y: text.Position().Y, W: size.Width, H: size.Height}.Inset(0, 3)
		if box.X < -1 || box.Right() > w.Size().Width+1 || box.Y < 0 || box.Bottom() > w.Size().Height {
			t.Errorf("%q sticks out: %v", text.Text, box)
		}
		for other, name := range boxes {
			if box.X < other.Right() && other.X < box.Right() && box.Y < other.Bottom() && other.Y < box.Bottom() {
				t.Errorf("%q overlaps %q", text.Text, name)
			}
		}
		texts[text.Text], boxes[box] = true, text.Text
	}
	return texts
}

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
		front = NewFront(func(i int) { front.Set(front.Points, nil, i) })
		front.Set(staircase(n), nil, 0)
		show(t, front, 324, 260)
		for _, i := range []int{n - 1, n / 2, 0} {
			test.TapAt(front, front.Locate(i))
			texts := labels(t, front)
			if front.Picked != i || !texts[strconv.Itoa(900-2*i)] || !texts[strconv.Itoa(910+i)] || !texts["Orders in full"] {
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
	front.Set(staircase(6), nil, 1)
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

var monday = calendar.At(time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC))

// fullWeek returns five days of 06:00 to 22:00, filled with equal runs.
func fullWeek(runs int) *report.Plan {
	shifts, _ := calendar.ParseShifts("Mon-Fri 06:00-22:00")
	plan := &report.Plan{Slot: calendar.WeekOf(monday), Lines: make([]report.Line, 1)}
	line, perDay := &plan.Lines[0], runs/5
	for day := range calendar.Moment(5) {
		span := calendar.Span{From: monday + day*calendar.Day + shifts[0][0].From, To: monday + day*calendar.Day + shifts[0][0].To}
		line.Working = append(line.Working, calendar.Period{Span: span, Shift: span})
		length := (span.To - span.From) / calendar.Moment(perDay)
		for i := range calendar.Moment(perDay) {
			order := report.Order{Runs: []report.RunRef{{Run: len(line.Runs)}}, Deadline: span.To}
			order.Number, order.Due.Given, order.Due.At = "SO-"+strconv.Itoa(len(line.Runs)), true, span.To
			start := span.From + i*length
			line.Runs = append(line.Runs, report.Run{Order: len(plan.Orders), Part: core.Part(i % 2), Counted: true, Start: start, End: start + length})
			plan.Orders = append(plan.Orders, order)
		}
	}
	return plan
}

func TestGanttAtAnySizeAndZoom(t *testing.T) {
	for _, runs := range []int{10, 60, 2000} {
		var gantt *Gantt
		gantt = NewGantt(func(order int) { gantt.Select(order) }, nil)
		gantt.Set(fullWeek(runs), report.Load{})
		show(t, gantt, 860, 170)
		if texts := labels(t, gantt); !texts["Mon 1 Mar"] || !texts["Fri 5 Mar"] {
			t.Errorf("%d runs: labels %v", runs, texts)
		}
		last := report.RunRef{Run: runs - 1}
		for range 8 {
			gantt.Zoom(2)
			gantt.Select(runs - 1)
			labels(t, gantt)
			if shapes := len(test.WidgetRenderer(gantt).Objects()); shapes > 1500 {
				t.Errorf("%d runs at zoom %v take %d shapes", runs, gantt.zoom, shapes)
			}
		}
		gantt.Select(NoOrder)
		test.TapAt(gantt, gantt.Locate(last).Centre())
		if gantt.Selected != runs-1 || !labels(t, gantt)["Due Fri 5 Mar 22:00"] {
			t.Errorf("%d runs: tapping the last selects %d", runs, gantt.Selected)
		}
	}
}

func TestTimeOffIsNarrowButThere(t *testing.T) {
	axis := newTimeAxis(fullWeek(10))
	width := func(from, hours calendar.Moment) float64 {
		return axis.share(monday+(from+hours)*calendar.Hour) - axis.share(monday+from*calendar.Hour)
	}
	if night, hour := width(22, 8), width(6, 1); night <= 0 || night > hour || width(5*24, 24) <= night {
		t.Errorf("a night takes %v, an hour %v, a Saturday %v", night, hour, width(5*24, 24))
	}
}
