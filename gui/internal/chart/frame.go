package chart

import (
	"cmp"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// A frame is a front's choices laid out in a size.
type frame struct {
	Choices
	axes
	plot sketch.Box
}

var markedStyle = sketch.Style{Size: look.Small, Bold: true, Colour: look.Accent}

// newFrame takes the margins from the axes alone, so that no point moves while they stay.
func newFrame(c Choices, a axes, size fyne.Size) frame {
	const top, bottom, right = 28, 58, 8
	left := float32(0)
	if a.served.length() > 0 {
		left = a.served.labelWidth(markedStyle, a.unit) + 12
	}
	return frame{c, a, sketch.Box{X: left, Y: top, W: size.Width - left - right, H: size.Height - top - bottom}}
}

func (f frame) x(full float64) float32   { return f.plot.X + f.full.share(full)*f.plot.W }
func (f frame) y(served float64) float32 { return f.plot.Bottom() - f.served.share(served)*f.plot.H }

func (f frame) at(p report.Point) fyne.Position {
	full, served := f.amounts(p)
	return fyne.NewPos(f.x(full), f.y(served))
}

func (f frame) draw(p *sketch.Pen, bounds sketch.Box, focused bool) {
	f.drawAxes(p, bounds)
	f.drawPoints(p, f.Ghost, look.Border, look.Rule)
	f.drawPoints(p, slices.DeleteFunc(slices.Clone(f.Points), f.hides), look.Muted, look.Faint)
	if f.InForce != nil {
		drawDiamond(p, f.at(*f.InForce), 7, look.Ink)
	}
	if picked, ok := f.point(f.Picked); ok {
		halo := float32(11)
		if focused {
			halo = 14
		}
		p.Dot(f.at(picked), halo, look.Halo, look.None, 0)
		f.drawChosen(p, f.Picked)
	}
	f.drawKey(p, sketch.Box{Y: bounds.H - 17, W: bounds.W, H: 16})
}

func (f frame) drawChosen(p *sketch.Pen, i int) {
	if point, _ := f.point(i); i == NoPoint {
		drawDiamond(p, f.at(point), 8.5, look.Accent)
	} else {
		drawPoint(p, f.at(point), 7, point.Proven, look.Accent)
	}
}

// drawAxes rules the ticks, and marks the amounts of the picked point on both axes.
func (f frame) drawAxes(p *sketch.Pen, bounds sketch.Box) {
	const labelH = 16
	beside := func(y float32) sketch.Box { return sketch.Box{Y: y - labelH/2, W: f.plot.X - 5, H: labelH} }
	under := func(x, width float32) sketch.Box {
		return sketch.Box{X: min(x-width/2, bounds.W-width), Y: f.plot.Bottom() + 4, W: width, H: labelH}
	}
	var markedFull, markedServed sketch.Box
	if picked, ok := f.point(f.Picked); ok {
		at := f.at(picked)
		full, served := f.amounts(picked)
		markedFull, markedServed = under(at.X, markedStyle.Width(f.full.label(full, f.unit))), beside(at.Y)
		p.Fill(sketch.Box{X: f.plot.X, Y: at.Y, W: at.X - f.plot.X, H: 1}, look.Halo, 0)
		p.Fill(sketch.Box{X: at.X, Y: at.Y, W: 1, H: f.plot.Bottom() - at.Y}, look.Halo, 0)
		p.Text(markedServed, f.served.label(served, f.unit), markedStyle.Right())
		p.Text(markedFull, f.full.label(full, f.unit), markedStyle)
	}
	for _, served := range f.served.ticks(int(f.plot.H/30), f.unit) {
		label := beside(f.y(served))
		if label != markedServed {
			p.Fill(sketch.Box{X: f.plot.X, Y: f.y(served), W: f.plot.W, H: 1}, look.Rule, 0)
		}
		if label.Y >= markedServed.Bottom()-2 || label.Bottom() <= markedServed.Y+2 {
			p.Text(label, f.served.label(served, f.unit), sketch.Caption.Right())
		}
	}
	for _, full := range f.full.ticks(int(f.plot.W/(f.full.labelWidth(sketch.Caption, f.unit)+20)), f.unit) {
		p.Fill(sketch.Box{X: f.x(full), Y: f.plot.Bottom(), W: 1, H: 4}, look.Border, 0)
		text := f.full.label(full, f.unit)
		if label := under(f.x(full), sketch.Caption.Width(text)); label.X >= markedFull.Right()+5 || label.Right() <= markedFull.X-5 {
			p.Text(label, text, sketch.Caption)
		}
	}
	p.Fill(sketch.Box{X: f.plot.X, Y: f.plot.Bottom(), W: f.plot.W, H: 1}, look.Border, 0)
	full, served := titles(f.Measure)
	p.Text(sketch.Box{W: bounds.W, H: labelH}, served, sketch.Caption)
	p.Text(sketch.Box{Y: f.plot.Bottom() + 21, W: f.plot.Right(), H: labelH}, full, sketch.Caption.Right())
}

func (f frame) drawPoints(p *sketch.Pen, points []report.Point, ink, thread look.Colour) {
	best := f.unbeaten(points)
	for i := 1; i < len(best); i++ {
		p.Line(f.at(best[i-1]), f.at(best[i]), thread, 1.2)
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

// unbeaten returns the points that no other beats on both axes, from most full to most
// served. The thread joins only those, so it never doubles back.
func (c Choices) unbeaten(points []report.Point) (best []report.Point) {
	most := math.Inf(-1)
	for _, point := range slices.SortedFunc(slices.Values(points), func(a, b report.Point) int {
		aFull, aServed := c.amounts(a)
		bFull, bServed := c.amounts(b)
		return cmp.Or(cmp.Compare(bFull, aFull), cmp.Compare(bServed, aServed))
	}) {
		if _, served := c.amounts(point); served > most {
			best, most = append(best, point), served
		}
	}
	return best
}

// drawPoint draws a proven point solid, and any other as a ring.
func drawPoint(p *sketch.Pen, at fyne.Position, radius float32, proven bool, ink look.Colour) {
	if proven {
		p.Dot(at, radius, ink, look.None, 0)
	} else {
		p.Dot(at, radius, look.Card, ink, max(1, radius/3))
	}
}

func drawDiamond(p *sketch.Pen, at fyne.Position, radius float32, ink look.Colour) {
	p.Polygon(at, radius+1.5, 4, look.Card)
	p.Polygon(at, radius, 4, ink)
}

// drawKey explains the diamond, rings and the ghost, where there are any and as far as there is room.
func (f frame) drawKey(p *sketch.Pen, room sketch.Box) {
	explain := func(shown bool, meaning string, sign func(fyne.Position)) {
		if width := sketch.Caption.Width(meaning) + 15; shown && width <= room.W {
			sign(fyne.NewPos(room.X+6, room.Centre().Y))
			p.Text(sketch.Box{X: room.X + 15, Y: room.Y, W: width, H: room.H}, meaning, sketch.Caption)
			room.X, room.W = room.X+width+entryGap, room.W-width-entryGap
		}
	}
	diamond := look.Ink
	if f.Picked == NoPoint {
		diamond = look.Accent
	}
	explain(f.InForce != nil, f.InForceName, func(at fyne.Position) { drawDiamond(p, at, 5, diamond) })
	explain(slices.ContainsFunc(f.Points, func(p report.Point) bool { return !p.Proven }), words.T("Not yet proven"),
		func(at fyne.Position) { drawPoint(p, at, 4, false, look.Muted) })
	explain(len(f.Ghost) > 0, cmp.Or(f.GhostName, words.T("Before")), func(at fyne.Position) { drawPoint(p, at, 4, true, look.Border) })
}
