package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
)

const segmentMargin, segmentPadding, segmentHeight = 2, 10, 28

// Segments is a switch that shows all its positions side by side.
type Segments struct {
	Interactive
	Labels   []string
	Chosen   int
	asTabs   bool
	onChosen func(int)
}

// NewSegments returns a switch that calls chosen when the user moves it.
func NewSegments(chosen func(int), labels ...string) *Segments {
	s := &Segments{Labels: labels, onChosen: chosen}
	s.ExtendBaseWidget(s)
	return s
}

// AsTabs makes the switch look like the headings of pages, of which it shows one.
func (s *Segments) AsTabs() *Segments { s.asTabs = true; return s }

func (s *Segments) style() sketch.Style {
	if s.asTabs {
		return sketch.Strong.Centred()
	}
	return sketch.Style{Size: 12, Align: fyne.TextAlignCenter}
}

// Set moves the switch without calling back, and changes its labels if any are given.
func (s *Segments) Set(chosen int, labels ...string) {
	if len(labels) == 0 {
		labels = s.Labels
	}
	if chosen != s.Chosen || !slices.Equal(labels, s.Labels) {
		s.Chosen, s.Labels = chosen, labels
		s.Refresh()
	}
}

// box returns where a position of the switch is.
func (s *Segments) box(i int) sketch.Box {
	b := sketch.Box{X: segmentMargin, Y: segmentMargin, H: segmentHeight - 2*segmentMargin}
	for _, label := range s.Labels[:i+1] {
		b.X, b.W = b.Right(), s.style().Width(label)+2*segmentPadding
	}
	return b
}

// Tapped implements fyne.Tappable.
func (s *Segments) Tapped(e *fyne.PointEvent) {
	for i := range s.Labels {
		if s.box(i).Inset(0, -segmentMargin).Holds(e.Position) {
			s.choose(i)
			return
		}
	}
}

// TypedKey implements fyne.Focusable.
func (s *Segments) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyLeft:
		s.choose(max(s.Chosen-1, 0))
	case fyne.KeyRight:
		s.choose(min(s.Chosen+1, len(s.Labels)-1))
	case fyne.KeySpace:
		s.choose((s.Chosen + 1) % len(s.Labels))
	default:
		PassOn(s, key)
	}
}

func (s *Segments) choose(i int) {
	if i != s.Chosen {
		s.Set(i)
		s.onChosen(i)
	}
}

// CreateRenderer implements fyne.Widget.
func (s *Segments) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(s, s.least, s.draw)
}

func (s *Segments) least() fyne.Size {
	return fyne.NewSize(s.box(len(s.Labels)-1).Right()+segmentMargin, segmentHeight)
}

func (s *Segments) drawTabs(p *sketch.Pen) {
	for i, label := range s.Labels {
		b, style := s.box(i), s.style().In(look.Muted)
		switch {
		case i == s.Chosen && s.Focused:
			p.Shape(b, look.None, look.Accent, 2, 5)
		case i == s.Chosen && len(s.Labels) > 1:
			p.Fill(sketch.Box{X: b.X + segmentPadding, Y: segmentHeight - 2, W: b.W - 2*segmentPadding, H: 2}, look.Accent, 1)
		case i != s.Chosen && s.Hovered && b.Holds(s.Pointer):
			p.Fill(b, look.Hover, 5)
		}
		if i == s.Chosen {
			style = s.style()
		}
		p.Text(b, label, style)
	}
}

func (s *Segments) draw(p *sketch.Pen, _ sketch.Box) {
	if s.asTabs {
		s.drawTabs(p)
		return
	}
	p.Fill(sketch.Box{W: s.least().Width, H: segmentHeight}, look.Well, 7)
	for i, label := range s.Labels {
		b, style := s.box(i), s.style().In(look.Muted)
		switch {
		case i == s.Chosen && s.Focused:
			p.Shape(b, look.Card, look.Accent, 2, 5)
			style = s.style()
		case i == s.Chosen:
			p.Shape(b, look.Card, look.Border, 1, 5)
			style = s.style()
		case s.Hovered && b.Holds(s.Pointer):
			p.Fill(b, look.Hover, 5)
		}
		p.Text(b, label, style)
	}
}
