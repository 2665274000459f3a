package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
)

// PassOn hands a key that the focused object has no use for to its window.
// Fyne drops such keys, so Escape and the arrows would die on any button.
func PassOn(from fyne.CanvasObject, key *fyne.KeyEvent) {
	if c := CanvasOf(from); c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(key)
	}
}

// CanvasOf returns the canvas that shows an object, or nil before it is shown.
func CanvasOf(o fyne.CanvasObject) fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(o) }

// TakeFocus gives an object the keyboard.
func TakeFocus(o interface {
	fyne.CanvasObject
	fyne.Focusable
}) {
	if c := CanvasOf(o); c != nil {
		c.Focus(o)
	}
}

// IsEnter reports whether a key is one of the two Enter keys.
func IsEnter(key *fyne.KeyEvent) bool { return key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter }

func presses(key *fyne.KeyEvent) bool { return key.Name == fyne.KeySpace || IsEnter(key) }

// A Button is a widget.Button that answers to Enter too.
type Button struct{ widget.Button }

// NewButton returns an ordinary button. Its icon may be nil.
func NewButton(label string, icon fyne.Resource, tapped func()) *Button {
	b := &Button{widget.Button{Text: label, Icon: icon, OnTapped: tapped}}
	b.ExtendBaseWidget(b)
	return b
}

// MinSize implements fyne.CanvasObject, with more room beside a label than Fyne gives.
func (b *Button) MinSize() fyne.Size {
	if b.Text == "" || b.Importance == widget.LowImportance {
		return b.Button.MinSize()
	}
	return b.Button.MinSize().AddWidthHeight(12, 0)
}

// Primary makes b the main button.
func (b *Button) Primary() *Button { b.Importance = widget.HighImportance; return b }

// Flat takes b's ground away until the pointer is over it.
func (b *Button) Flat() *Button { b.Importance = widget.LowImportance; return b }

// Raised gives a flat button its ground back.
func (b *Button) Raised() *Button { b.Importance = widget.MediumImportance; return b }

// IconLast puts b's icon after its label.
func (b *Button) IconLast() *Button { b.IconPlacement = widget.ButtonIconTrailingText; return b }

// SetText changes the label, and redraws only if it differs.
func (b *Button) SetText(text string) {
	if text != b.Text {
		b.Button.SetText(text)
	}
}

// EnableIf enables or disables the button.
func (b *Button) EnableIf(enabled bool) {
	if enabled {
		b.Enable()
	} else {
		b.Disable()
	}
}

// TypedKey implements fyne.Focusable.
func (b *Button) TypedKey(key *fyne.KeyEvent) {
	if presses(key) {
		b.Tapped(nil)
	} else {
		PassOn(b, key)
	}
}

// An Entry is a widget.Entry that lets Enter and Escape reach its dialog.
type Entry struct{ widget.Entry }

// NewEntry returns a one-line entry with a hint of what to type.
func NewEntry(text, hint string) *Entry {
	e := &Entry{widget.Entry{Text: text, PlaceHolder: hint, Wrapping: fyne.TextWrap(fyne.TextTruncateClip)}}
	e.ExtendBaseWidget(e)
	return e
}

// FocusGained implements fyne.Focusable. As on Windows, typing then replaces the text, unless a click places the caret.
func (e *Entry) FocusGained() {
	e.Entry.FocusGained()
	e.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	switch {
	case IsEnter(key) && e.OnSubmitted != nil:
		e.OnSubmitted(e.Text)
	case IsEnter(key), key.Name == fyne.KeyEscape:
		PassOn(e, key)
	default:
		e.Entry.TypedKey(key)
	}
}

// A Check is a widget.Check that lets Enter and Escape reach its dialog.
type Check struct{ widget.Check }

// NewCheck returns a check box; changed may be nil.
func NewCheck(label string, checked bool, changed func(bool)) *Check {
	c := &Check{widget.Check{Text: label, Checked: checked, OnChanged: changed}}
	c.ExtendBaseWidget(c)
	return c
}

// TypedKey implements fyne.Focusable.
func (c *Check) TypedKey(key *fyne.KeyEvent) { PassOn(c, key) }

// A Select is a widget.Select that reports its choice by index.
type Select struct {
	widget.Select
	OnFocused func() // may be nil
	// Groups, if not nil, names the submenu of each option; those with none stand in the list itself.
	Groups []string
}

// NewSelect returns a drop-down list; chosen may be -1, and changed nil.
func NewSelect(options []string, chosen int, changed func(int)) *Select {
	s := &Select{Select: widget.Select{Options: options, PlaceHolder: "…"}}
	if chosen >= 0 && chosen < len(options) {
		s.Selected = options[chosen]
	}
	if changed != nil {
		s.OnChanged = func(string) { changed(s.SelectedIndex()) }
	}
	s.ExtendBaseWidget(s)
	return s
}

// CreateRenderer implements fyne.Widget, with the outline that an entry has.
func (s *Select) CreateRenderer() fyne.WidgetRenderer {
	outline := NewDrawing(fyne.Size{}, func(p *sketch.Pen, b sketch.Box) { p.Fill(b, look.Faint, 7); p.Fill(b.Inset(1, 1), look.Card, 6) })
	return outlined{s.Select.CreateRenderer(), outline}
}

type outlined struct {
	fyne.WidgetRenderer
	outline *Drawing
}

func (r outlined) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.outline.Move(fyne.NewSquareOffsetPos(-1))
	r.outline.Resize(size.AddWidthHeight(2, 2))
}

func (r outlined) Refresh() {
	r.WidgetRenderer.Refresh()
	r.outline.Refresh()
}

func (r outlined) Objects() []fyne.CanvasObject {
	return append([]fyne.CanvasObject{r.outline}, r.WidgetRenderer.Objects()...)
}

// FocusGained implements fyne.Focusable.
func (s *Select) FocusGained() {
	s.Select.FocusGained()
	if s.OnFocused != nil {
		s.OnFocused()
	}
}

// TypedKey implements fyne.Focusable.
func (s *Select) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeySpace, fyne.KeyUp, fyne.KeyDown:
		s.Tapped(nil)
	case fyne.KeyLeft, fyne.KeyRight:
		s.Select.TypedKey(key)
	default:
		PassOn(s, key)
	}
}

// Tapped implements fyne.Tappable. Fyne's own list marks no choice, and
// jumps into a corner if the screen is built again while it is open.
func (s *Select) Tapped(*fyne.PointEvent) {
	TakeFocus(s)
	showMenuUnder(s, s.items)
}

func (s *Select) items() (items []*fyne.MenuItem) {
	submenus := map[string]*fyne.MenuItem{}
	for i, option := range s.Options {
		item := Ticked(option == s.Selected, fyne.NewMenuItem(option, func() { s.SetSelected(option) }))
		if s.Groups == nil || s.Groups[i] == "" {
			items = append(items, item)
			continue
		}
		group := submenus[s.Groups[i]]
		if group == nil {
			group = &fyne.MenuItem{Label: s.Groups[i], ChildMenu: fyne.NewMenu("")}
			submenus[group.Label], items = group, append(items, group)
		}
		group.ChildMenu.Items = append(group.ChildMenu.Items, item)
	}
	return items
}
