package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
)

// A Tile is a wide button with an arrow, a title and lines of detail.
type Tile struct {
	Interactive
	Title   string
	Details []string
	// Ground, if not None, marks the tile among others.
	Ground look.Colour

	backwards, disabled bool
	onTapped            func()
}

// NewTile returns a tile whose arrow points forwards. It keeps the height for
// as many details as it starts with.
func NewTile(title string, tapped func(), details ...string) *Tile {
	t := &Tile{Title: title, Details: details, onTapped: tapped}
	t.ExtendBaseWidget(t)
	return t
}

// Backwards turns the arrow round.
func (t *Tile) Backwards() *Tile { t.backwards = true; return t }

// Set changes the words, and enables the tile.
func (t *Tile) Set(title string, details ...string) {
	t.Title, t.Details, t.disabled = title, details, false
	t.Refresh()
}

// Disable says why the tile leads nowhere.
func (t *Tile) Disable(why string) {
	t.Title, t.disabled = why, true
	clear(t.Details)
	t.Refresh()
}

// Tapped implements fyne.Tappable.
func (t *Tile) Tapped(*fyne.PointEvent) {
	if !t.disabled {
		t.onTapped()
	}
}

// Cursor implements desktop.Cursorable.
func (t *Tile) Cursor() desktop.Cursor {
	if t.disabled {
		return desktop.DefaultCursor
	}
	return desktop.PointerCursor
}

// TypedKey implements fyne.Focusable.
func (t *Tile) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeySpace || IsEnter(key) {
		t.Tapped(nil)
	} else {
		PassOn(t, key)
	}
}

const tileMargin, tileTitle, tileDetail = 5, 19, 16

// CreateRenderer implements fyne.Widget.
func (t *Tile) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(t, func() fyne.Size {
		return fyne.NewSize(160, float32(2*tileMargin+tileTitle+len(t.Details)*tileDetail+1))
	}, t.draw)
}

func (t *Tile) draw(p *sketch.Pen, b sketch.Box) {
	stroke, arrow, direction := look.Rule, look.Accent, float32(4.5)
	if t.Focused {
		stroke = look.Accent
	}
	if t.backwards {
		direction = -direction
	}
	p.Shape(b, look.Card, stroke, 1, 7)
	if t.Ground != look.None {
		p.Shape(b, t.Ground, stroke, 1, 7)
	}
	line := sketch.Box{X: 32, Y: tileMargin, W: b.W - 40, H: tileTitle}
	if t.disabled {
		p.Chevron(fyne.NewPos(17, b.H/2), direction, 0, look.Border)
		p.Text(sketch.Box{X: line.X, W: line.W, H: b.H}, t.Title, sketch.Caption)
		return
	}
	if t.Hovered {
		p.Fill(b, look.Hover, 7)
	}
	p.Chevron(fyne.NewPos(17, b.H/2), direction, 0, arrow)
	p.Text(line, t.Title, sketch.Body)
	for _, detail := range t.Details {
		line.Y, line.H = line.Bottom(), tileDetail
		p.Text(line, detail, sketch.Caption)
	}
}
