package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
)

// Items returns a menu as it is at the moment of opening.
type Items func() []*fyne.MenuItem

// Ticked sets a menu item's tick.
func Ticked(on bool, item *fyne.MenuItem) *fyne.MenuItem {
	item.Checked = on
	return item
}

// Toggled returns a copy of what is ticked, with one item ticked or no longer.
func Toggled[T comparable](ticked []T, item T) []T {
	if at := slices.Index(ticked, item); at >= 0 {
		return slices.Delete(slices.Clone(ticked), at, at+1)
	}
	return append(slices.Clone(ticked), item)
}

func showMenuUnder(o fyne.CanvasObject, items Items) {
	menu := widget.NewPopUpMenu(fyne.NewMenu("", items()...), CanvasOf(o))
	menu.ShowAtRelativePosition(fyne.NewPos(0, o.Size().Height), o)
	menu.Resize(menu.MinSize().Max(fyne.NewSize(o.Size().Width, 0)))
}

// DropDown returns a flat button that opens a menu.
func DropDown(label string, items Items) *Button {
	b := NewButton(label, theme.MenuDropDownIcon(), nil).Flat().IconLast()
	b.OnTapped = func() { showMenuUnder(b, items) }
	return b
}

// A Chip states a setting in small print, and opens the menu that changes it.
type Chip struct {
	Interactive
	Text  string
	items Items
}

// NewChip returns a chip that says nothing yet.
func NewChip(items Items) *Chip {
	c := &Chip{items: items}
	c.ExtendBaseWidget(c)
	return c
}

// SetText changes the words.
func (c *Chip) SetText(text string) {
	if text != c.Text {
		c.Text = text
		c.Refresh()
	}
}

// Tapped implements fyne.Tappable.
func (c *Chip) Tapped(*fyne.PointEvent) { showMenuUnder(c, c.items) }

// TypedKey implements fyne.Focusable.
func (c *Chip) TypedKey(key *fyne.KeyEvent) {
	if presses(key) {
		c.Tapped(nil)
	} else {
		PassOn(c, key)
	}
}

const chipPadding, chipArrow, chipHeight = 8, 14, 24

var chipStyle = sketch.Style{Size: 12}

// CreateRenderer implements fyne.Widget.
func (c *Chip) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(c, func() fyne.Size {
		return fyne.NewSize(chipStyle.Width(c.Text)+2*chipPadding+chipArrow, chipHeight)
	}, c.draw)
}

func (c *Chip) draw(p *sketch.Pen, b sketch.Box) {
	stroke := look.None
	if c.Focused {
		stroke = look.Accent
	}
	p.Shape(b, look.Well, stroke, 2, 6)
	if c.Hovered {
		p.Fill(b, look.Hover, 6)
	}
	p.Text(sketch.Box{X: chipPadding, W: b.W - chipPadding - chipArrow, H: b.H}, c.Text, chipStyle)
	p.Chevron(fyne.NewPos(b.W-chipPadding-3, b.H/2+0.5), 0, 3, look.Muted)
}
