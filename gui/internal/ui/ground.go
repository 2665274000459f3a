package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
)

// A Drawing is a widget that only draws.
type Drawing struct {
	widget.BaseWidget
	least fyne.Size
	draw  func(*sketch.Pen, sketch.Box)
}

// NewDrawing returns a widget of a minimum size that draw paints.
func NewDrawing(least fyne.Size, draw func(*sketch.Pen, sketch.Box)) *Drawing {
	d := &Drawing{least: least, draw: draw}
	d.ExtendBaseWidget(d)
	return d
}

// CreateRenderer implements fyne.Widget.
func (d *Drawing) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(d, func() fyne.Size { return d.least }, d.draw)
}

// Card puts an object on a rounded card.
func Card(o fyne.CanvasObject) *fyne.Container { return On(look.Card, look.Rule, 10, o) }

// On puts an object on a ground.
func On(fill, stroke look.Colour, radius float32, o fyne.CanvasObject) *fyne.Container {
	return container.NewStack(NewDrawing(fyne.Size{}, func(p *sketch.Pen, b sketch.Box) {
		p.Shape(b, fill, stroke, 1, radius)
	}), o)
}

// Rule is a thin line between the children of a Column.
func Rule() fyne.CanvasObject {
	return NewDrawing(fyne.NewSize(1, 1), func(p *sketch.Pen, b sketch.Box) { p.Fill(b, look.Rule, 0) })
}

// Gutter is the room between cards, and around them.
const Gutter = 10

// TopBar puts a row of controls on the bar at the top of a screen.
func TopBar(row fyne.CanvasObject) fyne.CanvasObject {
	return Column(0, On(look.Card, look.None, 0, Pad(Gutter, 6, row)), Rule())
}
