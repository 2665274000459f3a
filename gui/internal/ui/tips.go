package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/sketch"
)

// Tips names the icon button that has the pointer or the keyboard. It is laid
// over a screen, because one of Fyne's pop-ups would take the next click.
type Tips struct {
	*Drawing
	about *IconButton
}

// NewTips returns a layer that shows nothing yet.
func NewTips() *Tips {
	t := &Tips{}
	t.Drawing = NewDrawing(fyne.Size{}, t.draw)
	return t
}

func (t *Tips) draw(p *sketch.Pen, all sketch.Box) {
	if t.about == nil {
		return
	}
	place, size := fyne.CurrentApp().Driver().AbsolutePositionForObject, t.about.Size()
	at := place(t.about).Subtract(place(t.Drawing)).AddXY(size.Width/2, size.Height-10)
	p.Tip(at, sketch.Box{X: 4, Y: at.Y, W: all.W - 8, H: all.H - at.Y}, t.about.Name)
}

func (t *Tips) show(about *IconButton) {
	t.about = about
	t.Refresh()
}

func (t *Tips) hide(about *IconButton) {
	if t.about == about {
		t.show(nil)
	}
}

// An IconButton is a flat button that has a name in place of a label.
type IconButton struct {
	Button
	Name string
	tips *Tips
}

// Button returns an icon button whose name this layer shows.
func (t *Tips) Button(name string, icon fyne.Resource, tapped func()) *IconButton {
	b := &IconButton{Name: name, tips: t}
	b.Icon, b.OnTapped = icon, func() {
		t.hide(b)
		tapped()
	}
	b.Flat().ExtendBaseWidget(b)
	return b
}

// MouseIn implements desktop.Hoverable.
func (b *IconButton) MouseIn(e *desktop.MouseEvent) { b.Button.MouseIn(e); b.tips.show(b) }

// MouseOut implements desktop.Hoverable.
func (b *IconButton) MouseOut() { b.Button.MouseOut(); b.tips.hide(b) }

// FocusGained implements fyne.Focusable.
func (b *IconButton) FocusGained() { b.Button.FocusGained(); b.tips.show(b) }

// FocusLost implements fyne.Focusable.
func (b *IconButton) FocusLost() { b.Button.FocusLost(); b.tips.hide(b) }

// TypedKey implements fyne.Focusable. Fyne knows the canvas of the outer widget alone.
func (b *IconButton) TypedKey(key *fyne.KeyEvent) {
	if presses(key) {
		b.Tapped(nil)
	} else {
		PassOn(b, key)
	}
}
