package sketch

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/software"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/look"
)

// A Layer is one of several drawings that lie over each other in a widget, so
// that what follows the pointer is redrawn without what lies beneath it.
type Layer struct {
	widget.BaseWidget
	least func() fyne.Size
	draw  func(*Pen, Box)
}

// NewLayer returns a layer that calls draw after each Refresh.
func NewLayer(least func() fyne.Size, draw func(*Pen, Box)) *Layer {
	l := &Layer{least: least, draw: draw}
	l.ExtendBaseWidget(l)
	return l
}

// CreateRenderer implements fyne.Widget.
func (l *Layer) CreateRenderer() fyne.WidgetRenderer { return NewRenderer(l, l.least, l.draw) }

// Picture paints a drawing with so many pixels to a unit. It is light whatever
// the window's theme, as it is meant for paper and mail.
func Picture(size fyne.Size, scale float32, draw func(*Pen, Box)) image.Image {
	pen, bounds := Pen{scale: scale, theme: look.Theme(look.Light)}, Box{W: size.Width, H: size.Height}
	pen.Fill(bounds, look.Card, 0)
	draw(&pen, bounds)
	sheet := software.NewCanvas()
	sheet.SetPadded(false)
	sheet.SetScale(scale)
	sheet.SetContent(container.NewWithoutLayout(pen.drawn...))
	sheet.Resize(size)
	return sheet.Capture()
}
