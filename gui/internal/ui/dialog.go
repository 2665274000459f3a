package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
)

// Dialogs are the dialogs that are open in one window, the top one last.
type Dialogs struct {
	Canvas fyne.Canvas
	open   []*Dialog
	guest  interface{ Hide() }
}

// Host shows one of Fyne's own dialogs, and lets Escape close it.
func (s *Dialogs) Host(guest dialog.Dialog) {
	s.guest = guest
	guest.SetOnClosed(func() { s.guest = nil })
	guest.Show()
}

// AnyOpen reports whether a dialog covers the window.
func (s *Dialogs) AnyOpen() bool { return len(s.open) > 0 || s.guest != nil }

// Holding reports whether the top dialog is one that only the program can close.
func (s *Dialogs) Holding() bool { return len(s.open) > 0 && !s.open[len(s.open)-1].hasButtons() }

// TypedKey gives a key to the top dialog, and reports whether there is one.
func (s *Dialogs) TypedKey(key *fyne.KeyEvent) bool {
	if s.guest != nil && key.Name == fyne.KeyEscape {
		s.guest.Hide()
		return true
	}
	if s.guest != nil || len(s.open) == 0 {
		return s.guest != nil
	}
	switch d := s.open[len(s.open)-1]; {
	case key.Name == fyne.KeyEscape && d.hasButtons():
		d.Close()
	case IsEnter(key) && d.main != nil:
		d.main.Tapped(nil)
	}
	return true
}

// CloseAll closes every dialog.
func (s *Dialogs) CloseAll() {
	for len(s.open) > 0 {
		s.open[len(s.open)-1].Close()
	}
}

// A Dialog is a modal sheet that, unlike Fyne's own, answers to Enter and
// Escape, and scrolls rather than outgrow a small window.
type Dialog struct {
	stack   *Dialogs
	popUp   *widget.PopUp
	width   float32
	body    *container.Scroll
	buttons *fyne.Container
	main    *Button
	rows    *fyne.Container
	closed  []func()
}

// New returns a dialog of a given width, as yet without buttons.
func (s *Dialogs) New(title string, width float32, body ...fyne.CanvasObject) *Dialog {
	const margin = 18
	d := &Dialog{stack: s, width: width, buttons: Row(8, Space()), rows: Column(10, body...)}
	d.body = container.NewVScroll(Pad(margin, 2, d.rows))
	heading := Pad(margin, 0, Paragraph(title, sketch.Heading))
	d.popUp = widget.NewModalPopUp(Pad(0, 14, Column(12, heading, Grow(d.body), Pad(margin, 0, d.buttons))), s.Canvas)
	return d
}

// Tell shows a dialog that only says something.
func (s *Dialogs) Tell(heading, text string) {
	s.New(heading, 460, Paragraph(text, sketch.Body)).Main(words.T("Close"), nil).Show()
}

// Append adds rows to the body.
func (d *Dialog) Append(rows ...fyne.CanvasObject) *Dialog {
	d.rows.Objects = append(d.rows.Objects, rows...)
	return d
}

// OnClose adds something to do when the dialog closes.
func (d *Dialog) OnClose(closed func()) { d.closed = append(d.closed, closed) }

// Button adds a button that closes the dialog and then acts; act may be nil.
func (d *Dialog) Button(label string, act func()) *Dialog {
	return d.Add(NewButton(label, nil, func() {
		d.Close()
		if act != nil {
			act()
		}
	}))
}

// Main adds a Button that is the main one, which Enter presses.
func (d *Dialog) Main(label string, act func()) *Dialog {
	d.Button(label, act)
	d.main = d.buttons.Objects[len(d.buttons.Objects)-1].(*Button).Primary()
	return d
}

// Submit adds a main button that closes the dialog only if accept agrees.
func (d *Dialog) Submit(label string, accept func() bool) *Dialog {
	d.main = NewButton(label, nil, func() {
		if accept() {
			d.Close()
		} else {
			d.Fit()
		}
	}).Primary()
	return d.Add(d.main)
}

// hasButtons is false of a dialog that holds the window still until the program closes it.
func (d *Dialog) hasButtons() bool { return len(d.buttons.Objects) > 1 }

// Add puts an object in the row of buttons.
func (d *Dialog) Add(o fyne.CanvasObject) *Dialog {
	d.buttons.Add(o)
	return d
}

// Show opens the dialog.
func (d *Dialog) Show() {
	d.stack.open = append(d.stack.open, d)
	d.Fit()
	d.popUp.Show()
}

// Fit sizes the dialog to what it now holds.
func (d *Dialog) Fit() {
	const margin = 24
	ShowIf(len(d.rows.Objects) > 0, d.body)
	room := d.stack.Canvas.Size().SubtractWidthHeight(margin, margin)
	width := min(max(d.width, d.popUp.MinSize().Width), room.Width)
	// The height of wrapped text is known only once it has its width.
	d.popUp.Resize(fyne.NewSize(width, room.Height))
	Relayout(d.popUp.Content)
	height := d.popUp.MinSize().Height
	if d.body.Visible() {
		height += d.body.Content.MinSize().Height - d.body.MinSize().Height
	}
	d.popUp.Resize(fyne.NewSize(width, min(height+1, room.Height)))
	Relayout(d.popUp.Content)
}

// Close closes the dialog and those above it.
func (d *Dialog) Close() {
	for i, open := range d.stack.open {
		if open == d {
			d.stack.open = d.stack.open[:i]
			d.popUp.Hide()
			for _, closed := range d.closed {
				closed()
			}
			return
		}
	}
}

// Field puts a caption over a control.
func Field(caption string, control fyne.CanvasObject) fyne.CanvasObject {
	return Column(3, Label(caption, sketch.Caption), control)
}
