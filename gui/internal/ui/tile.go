package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
)

// A Tile is a wide button with a title, a line of detail and an arrow.
type Tile struct {
	Interactive
	Title, Detail string
	backwards     bool
	onTapped      func()
}

// NewTile returns a tile whose arrow points forwards.
func NewTile(title, detail string, tapped func()) *Tile {
	t := &Tile{Title: title, Detail: detail, onTapped: tapped}
	t.ExtendBaseWidget(t)
	return t
}

// Backwards turns the arrow round.
func (t *Tile) Backwards() *Tile { t.backwards = true; return t }

// Set changes the words.
func (t *Tile) Set(title, detail string) {
	t.Title, t.Detail = title, detail
	t.Refresh()
}

// Tapped implements fyne.Tappable.
func (t *Tile) Tapped(*fyne.PointEvent) { t.onTapped() }

// Cursor implements desktop.Cursorable.
func (t *Tile) Cursor() desktop.Cursor { return desktop.PointerCursor }

// TypedKey implements fyne.Focusable.
func (t *Tile) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeySpace || IsEnter(key) {
		t.onTapped()
	} else {
		PassOn(t, key)
	}
}

// CreateRenderer implements fyne.Widget.
func (t *Tile) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(t, func() fyne.Size { return fyne.NewSize(160, 46) }, t.draw)
}

func (t *Tile) draw(p *sketch.Pen, b sketch.Box) {
	fill, stroke := look.None, look.Rule
	if t.Hovered {
		fill = look.Hover
	}
	if t.Focused {
		stroke = look.Accent
	}
	p.Shape(b, fill, stroke, 1, 7)
	direction := float32(4.5)
	if t.backwards {
		direction = -direction
	}
	p.Chevron(fyne.NewPos(17, b.H/2), direction, 0, look.Accent)
	p.Text(sketch.Box{X: 32, Y: 5, W: b.W - 40, H: 19}, t.Title, sketch.Body)
	p.Text(sketch.Box{X: 32, Y: 24, W: b.W - 40, H: 16}, t.Detail, sketch.Caption)
}
