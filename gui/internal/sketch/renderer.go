package sketch

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// NewRenderer returns a renderer that calls draw whenever the widget changes.
func NewRenderer(owner fyne.Widget, minSize func() fyne.Size, draw func(*Pen, Box)) fyne.WidgetRenderer {
	return &renderer{owner: owner, minSize: minSize, draw: draw, stale: true}
}

// renderer draws only when it is asked for its shapes, so that many changes
// within one frame cost one drawing.
type renderer struct {
	owner   fyne.Widget
	minSize func() fyne.Size
	draw    func(*Pen, Box)
	pen     Pen
	stale   bool
}

func (r *renderer) Destroy()           {}
func (r *renderer) MinSize() fyne.Size { return r.minSize() }
func (r *renderer) Layout(fyne.Size)   { r.Refresh() }

func (r *renderer) Refresh() {
	r.stale = true
	canvas.Refresh(r.owner)
}

func (r *renderer) Objects() []fyne.CanvasObject {
	if size := r.owner.Size(); r.stale && size.Width > 0 && size.Height > 0 {
		r.stale = false
		r.pen.restart(windowScale())
		r.draw(&r.pen, Box{W: size.Width, H: size.Height})
	}
	return r.pen.drawn
}

func windowScale() float32 {
	if windows := fyne.CurrentApp().Driver().AllWindows(); len(windows) > 0 {
		return windows[len(windows)-1].Canvas().Scale()
	}
	return 1
}
