// Package chart holds the window's charts: the front, and the Gantt chart with its load.
package chart

import (
	"math"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// A Front shows the trade-off between orders in full and orders served.
type Front struct {
	ui.Interactive
	// Points go from most full to most served. Ghost is the front before the last change.
	Points, Ghost []report.Point
	Picked        int
	onPicked      func(int)
}

// NewFront returns a chart that calls picked when the user asks for another point.
func NewFront(picked func(int)) *Front {
	f := &Front{onPicked: picked}
	f.ExtendBaseWidget(f)
	return f
}

// Set changes what the chart shows.
func (f *Front) Set(points, ghost []report.Point, picked int) {
	f.Points, f.Ghost, f.Picked = points, ghost, picked
	f.Refresh()
}

// Locate returns where a point is drawn.
func (f *Front) Locate(point int) fyne.Position { return f.frame().at(f.Points[point]) }

// Tapped implements fyne.Tappable.
func (f *Front) Tapped(e *fyne.PointEvent) {
	ui.TakeFocus(f)
	if point, near := f.nearest(e.Position); near {
		f.pick(point)
	}
}

// Dragged implements fyne.Draggable: the choice follows the pointer along the front.
func (f *Front) Dragged(e *fyne.DragEvent) {
	f.Hovered = false
	point, _ := f.nearest(e.Position)
	f.pick(point)
}

// DragEnd implements fyne.Draggable.
func (f *Front) DragEnd() {}

// Cursor implements desktop.Cursorable.
func (f *Front) Cursor() desktop.Cursor {
	if _, near := f.nearest(f.Pointer); near {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// TypedKey implements fyne.Focusable.
func (f *Front) TypedKey(key *fyne.KeyEvent) {
	if !f.Step(key) {
		ui.PassOn(f, key)
	}
}

// Step moves the choice the way that a key points, and reports whether it is such a key.
func (f *Front) Step(key *fyne.KeyEvent) bool {
	const page = 10
	steps := map[fyne.KeyName]int{
		fyne.KeyLeft: 1, fyne.KeyUp: 1, fyne.KeyPageUp: page, fyne.KeyHome: len(f.Points),
		fyne.KeyRight: -1, fyne.KeyDown: -1, fyne.KeyPageDown: -page, fyne.KeyEnd: -len(f.Points),
	}
	step, known := steps[key.Name]
	if known {
		f.pick(f.Picked + step)
	}
	return known
}

func (f *Front) pick(point int) {
	if point = max(0, min(point, len(f.Points)-1)); point != f.Picked && len(f.Points) > 0 {
		f.onPicked(point)
	}
}

func (f *Front) nearest(to fyne.Position) (point int, near bool) {
	const reach = 36
	frame, least := f.frame(), math.Inf(1)
	for i, candidate := range f.Points {
		if d := distance(frame.at(candidate), to); d < least {
			point, least = i, d
		}
	}
	return point, least <= reach
}

func distance(a, b fyne.Position) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }

// A frame places counts of orders on the chart.
type frame struct {
	plot         sketch.Box
	full, served scale
}

func (f *Front) frame() frame {
	full, served := scale{low: math.MaxInt}, scale{low: math.MaxInt}
	for _, p := range slices.Concat(f.Points, f.Ghost) {
		full, served = full.with(p.Full), served.with(p.Served)
	}
	const top, bottom, right = 28, 42, 6
	left := sketch.Caption.Width(strconv.Itoa(served.high)) + 16
	size := f.Size()
	return frame{sketch.Box{X: left, Y: top, W: size.Width - left - right, H: size.Height - top - bottom}, full, served}
}

func (f frame) at(p report.Point) fyne.Position {
	return fyne.NewPos(f.plot.X+f.full.share(p.Full)*f.plot.W, f.plot.Bottom()-f.served.share(p.Served)*f.plot.H)
}

// CreateRenderer implements fyne.Widget.
func (f *Front) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(f, func() fyne.Size { return fyne.NewSize(220, 120) }, f.draw)
}

func (f *Front) draw(p *sketch.Pen, bounds sketch.Box) {
	if len(f.Points) == 0 {
		return
	}
	frame := f.frame()
	picked := f.Points[f.Picked]
	frame.drawAxes(p, bounds, picked)
	frame.drawPoints(p, f.Ghost, look.Border, look.Rule)
	frame.drawPoints(p, f.Points, look.Muted, look.Faint)

	at, halo := f.Locate(f.Picked), float32(11)
	if f.Focused {
		halo = 14
	}
	p.Dot(at, halo, look.Halo, look.None, 0)
	drawPoint(p, at, 7, picked.Proven, look.Accent)
	frame.drawLegend(p, bounds, f.Points, f.Ghost)

	if i, near := f.nearest(f.Pointer); f.Hovered && near {
		point := f.Points[i]
		drawPoint(p, frame.at(point), 7, point.Proven, look.Accent)
		p.Tip(frame.at(point), bounds, words.T("%d in full, %d split", point.Full, point.Served-point.Full), words.Say(point.Proof))
	}
}

// drawAxes rules the ticks, and marks the counts of the picked point on both axes.
func (f frame) drawAxes(p *sketch.Pen, bounds sketch.Box, picked report.Point) {
	const labelW, labelH = 44, 16
	at, marked := f.at(picked), sketch.Style{Size: look.Small, Bold: true, Colour: look.Accent}
	beside := func(y float32) sketch.Box { return sketch.Box{Y: y - labelH/2, W: f.plot.X - 7, H: labelH} }
	under := func(x float32) sketch.Box {
		return sketch.Box{X: x - labelW/2, Y: f.plot.Bottom() + 4, W: labelW, H: labelH}
	}
	for _, served := range f.served.ticks(int(f.plot.H / 30)) {
		y := f.at(report.Point{Served: served}).Y
		p.Fill(sketch.Box{X: f.plot.X, Y: y, W: f.plot.W, H: 1}, look.Rule, 0)
		if abs(y-at.Y) >= labelH-2 {
			p.Text(beside(y), strconv.Itoa(served), sketch.Caption.Right())
		}
	}
	for _, full := range f.full.ticks(int(f.plot.W / labelW)) {
		x := f.at(report.Point{Full: full}).X
		p.Fill(sketch.Box{X: x, Y: f.plot.Bottom(), W: 1, H: 4}, look.Border, 0)
		if label := strconv.Itoa(full); abs(x-at.X) >= marked.Width(label)+6 {
			p.Text(under(x), label, sketch.Caption.Centred())
		}
	}
	p.Fill(sketch.Box{X: f.plot.X, Y: f.plot.Bottom(), W: f.plot.W, H: 1}, look.Border, 0)
	p.Fill(sketch.Box{X: f.plot.X, Y: at.Y, W: at.X - f.plot.X, H: 1}, look.Halo, 0)
	p.Fill(sketch.Box{X: at.X, Y: at.Y, W: 1, H: f.plot.Bottom() - at.Y}, look.Halo, 0)
	p.Text(beside(at.Y), strconv.Itoa(picked.Served), marked.Right())
	p.Text(under(at.X), strconv.Itoa(picked.Full), marked.Centred())
	p.Text(sketch.Box{W: bounds.W, H: labelH}, words.T("Orders served, in full or split"), sketch.Caption)
	p.Text(sketch.Box{Y: bounds.H - labelH - 2, W: f.plot.Right(), H: labelH}, words.T("Orders in full"), sketch.Caption.Right())
}

func (f frame) drawPoints(p *sketch.Pen, points []report.Point, ink, thread look.Colour) {
	for i := 1; i < len(points); i++ {
		p.Line(f.at(points[i-1]), f.at(points[i]), thread, 1.2)
	}
	radius := max(1.5, min(4.5, f.plot.W/float32(len(points)+1)/2))
	for _, point := range points {
		if point.Proven {
			drawPoint(p, f.at(point), radius, true, ink)
		} else {
			drawPoint(p, f.at(point), max(radius, 3), false, ink)
		}
	}
}

// drawPoint draws a proven point solid, and any other as a ring.
func drawPoint(p *sketch.Pen, at fyne.Position, radius float32, proven bool, ink look.Colour) {
	if proven {
		p.Dot(at, radius, ink, look.None, 0)
	} else {
		p.Dot(at, radius, look.Card, ink, max(1, radius/3))
	}
}

// drawLegend explains rings and the ghost, where there are any and as far as there is room.
func (f frame) drawLegend(p *sketch.Pen, bounds sketch.Box, points, ghost []report.Point) {
	room := sketch.Box{Y: bounds.H - 18, W: f.plot.Right() - sketch.Caption.Width(words.T("Orders in full")) - 8, H: 16}
	key := func(meaning string, proven bool, ink look.Colour) {
		if width := sketch.Caption.Width(meaning) + 22; width <= room.W {
			drawPoint(p, fyne.NewPos(room.X+4, room.Centre().Y), 4, proven, ink)
			p.Text(sketch.Box{X: room.X + 12, Y: room.Y, W: width, H: room.H}, meaning, sketch.Caption)
			room.X, room.W = room.X+width, room.W-width
		}
	}
	if slices.ContainsFunc(points, func(p report.Point) bool { return !p.Proven }) {
		key(words.T("Not yet proven"), false, look.Muted)
	}
	if len(ghost) > 0 {
		key(words.T("Before"), true, look.Border)
	}
}

func abs(x float32) float32 { return max(x, -x) }
