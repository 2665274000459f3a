package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Interactive is the base of a drawn widget that follows the pointer and can
// hold the keyboard. The widget adds TypedKey.
type Interactive struct {
	widget.BaseWidget
	Pointer fyne.Position
	Hovered bool
	Focused bool
}

// MouseIn implements desktop.Hoverable.
func (w *Interactive) MouseIn(e *desktop.MouseEvent) { w.MouseMoved(e) }

// MouseMoved implements desktop.Hoverable.
func (w *Interactive) MouseMoved(e *desktop.MouseEvent) {
	w.Pointer, w.Hovered = e.Position, true
	w.Refresh()
}

// MouseOut implements desktop.Hoverable.
func (w *Interactive) MouseOut() { w.Hovered = false; w.Refresh() }

// FocusGained implements fyne.Focusable.
func (w *Interactive) FocusGained() { w.Focused = true; w.Refresh() }

// FocusLost implements fyne.Focusable.
func (w *Interactive) FocusLost() { w.Focused = false; w.Refresh() }

// TypedRune implements fyne.Focusable.
func (w *Interactive) TypedRune(rune) {}
