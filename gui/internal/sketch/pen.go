// Package sketch lets a widget draw itself afresh on every change, with
// shapes that stay sharp at any scale. Shapes are reused from one drawing to
// the next, so a redraw allocates next to nothing.
package sketch

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/look"
)

// A Box is a rectangle in a widget.
type Box struct{ X, Y, W, H float32 }

// Right returns the x of the right edge.
func (b Box) Right() float32 { return b.X + b.W }

// Bottom returns the y of the bottom edge.
func (b Box) Bottom() float32 { return b.Y + b.H }

// Centre returns the middle of the box.
func (b Box) Centre() fyne.Position { return fyne.NewPos(b.X+b.W/2, b.Y+b.H/2) }

// Inset returns the box with margins taken off; negative ones grow it.
func (b Box) Inset(x, y float32) Box { return Box{b.X + x, b.Y + y, b.W - 2*x, b.H - 2*y} }

// Holds reports whether a position is in the box.
func (b Box) Holds(p fyne.Position) bool {
	return p.X >= b.X && p.X < b.Right() && p.Y >= b.Y && p.Y < b.Bottom()
}

// A Pen draws shapes, each over the ones before.
type Pen struct {
	scale    float32    // pixels to a unit
	theme    fyne.Theme // nil for the window's
	drawn    []fyne.CanvasObject
	rects    pool[canvas.Rectangle]
	lines    pool[canvas.Line]
	texts    pool[canvas.Text]
	polygons pool[canvas.Polygon]
	turned   map[turnedKey]*turnedText
}

// Fill paints a box, with corners of the given radius.
func (p *Pen) Fill(b Box, fill look.Colour, radius float32) { p.Shape(b, fill, look.None, 0, radius) }

// Shape paints a box with an outline inside its edge.
func (p *Pen) Shape(b Box, fill, stroke look.Colour, width, radius float32) {
	if b.W <= 0 || b.H <= 0 {
		return
	}
	if stroke == look.None {
		stroke, width = fill, 0 // a transparent stroke would darken the edge
	}
	r := p.rects.next()
	r.FillColor, r.StrokeColor, r.StrokeWidth = p.resolve(fill), p.resolve(stroke), width
	r.CornerRadius = min(radius, b.W/2, b.H/2)
	p.place(r, b)
}

// Dot paints a circle with an outline inside its edge.
func (p *Pen) Dot(at fyne.Position, radius float32, fill, stroke look.Colour, width float32) {
	p.Shape(Box{at.X - radius, at.Y - radius, 2 * radius, 2 * radius}, fill, stroke, width, radius)
}

// Polygon paints a regular polygon with a corner to the right.
func (p *Pen) Polygon(at fyne.Position, radius float32, sides uint, fill look.Colour) {
	shape := p.polygons.next()
	shape.Sides, shape.Angle, shape.FillColor = sides, 90, p.resolve(fill)
	p.place(shape, Box{at.X - radius, at.Y - radius, 2 * radius, 2 * radius})
}

// Line draws a straight line.
func (p *Pen) Line(from, to fyne.Position, stroke look.Colour, width float32) {
	if from == to {
		return
	}
	l := p.lines.next()
	l.Position1, l.Position2, l.StrokeColor, l.StrokeWidth = from, to, p.resolve(stroke), width
	p.drawn = append(p.drawn, l)
}

// Mark paints a box as an outcome: its colour and its pattern.
func (p *Pen) Mark(b Box, mark look.Mark) {
	const radius, narrowest = 2.5, 4
	switch {
	case b.W < narrowest:
		p.Fill(b, mark.Solid, 0)
	case mark.Hollow && mark.Hatched: // the pale sister of a first fragment
		p.Shape(b, mark.Solid, look.Split.Solid, 1, radius)
		p.hatch(b.Inset(1, 1), look.Split.Solid)
	case mark.Hollow:
		p.Shape(b, mark.Tint, mark.Solid, 1, radius)
	case mark.Hatched:
		p.Fill(b, mark.Solid, radius)
		p.hatch(b.Inset(0.5, 0.5), look.Card)
	default:
		p.Fill(b, mark.Solid, radius)
	}
}

// hatch rules rising diagonals across a box.
func (p *Pen) hatch(b Box, stroke look.Colour) {
	const pitch = 7
	for reach := float32(pitch); reach < b.W+b.H; reach += pitch {
		low := fyne.NewPos(b.X+max(0, reach-b.H), b.Y+min(reach, b.H))
		high := fyne.NewPos(b.X+min(reach, b.W), b.Y+max(0, reach-b.W))
		p.Line(low, high, stroke, 1.1)
	}
}

// Chevron draws an arrowhead around a position, pointing along (dx, dy).
func (p *Pen) Chevron(at fyne.Position, dx, dy float32, stroke look.Colour) {
	tip := at.AddXY(dx/2, dy/2)
	p.Line(tip.AddXY(-dx-dy, -dy-dx), tip, stroke, 1.5)
	p.Line(tip.AddXY(-dx+dy, -dy+dx), tip, stroke, 1.5)
}

func (p *Pen) place(o fyne.CanvasObject, b Box) {
	o.Move(fyne.NewPos(b.X, b.Y))
	o.Resize(fyne.NewSize(b.W, b.H))
	p.drawn = append(p.drawn, o)
}

func (p *Pen) restart(scale float32) {
	p.scale, p.drawn = scale, p.drawn[:0]
	p.rects.used, p.lines.used, p.texts.used, p.polygons.used = 0, 0, 0, 0
	for _, text := range p.turned {
		text.shapes.used = 0
	}
}

func (p *Pen) resolve(name look.Colour) color.Color {
	if name == look.None {
		return color.Transparent
	}
	if p.theme != nil {
		return p.theme.Color(name, theme.VariantLight)
	}
	return theme.Color(name)
}

type pool[T any] struct {
	items []*T
	used  int
}

func (p *pool[T]) next() *T {
	if p.used == len(p.items) {
		p.items = append(p.items, new(T))
	}
	p.used++
	return p.items[p.used-1]
}
