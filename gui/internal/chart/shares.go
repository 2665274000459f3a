package chart

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// A Share is one bar of a chart of Shares.
type Share struct {
	Label string
	Share float64 // from 0 to 1
	Known bool    // false draws no bar, and says so
	Note  string  // for the tip, such as "37 of 53 orders"
	// Most, if above Share, is what it may reach where some of it is unknown.
	Most float64
}

func (s Share) inWords() string {
	if !s.Known {
		return words.T("Unknown")
	}
	if s.Most > s.Share {
		return strings.TrimSuffix(words.Percent(s.Share), "%") + "–" + words.Percent(s.Most)
	}
	return words.Percent(s.Share)
}

// Shares is a chart with a column from 0 to 100% for each share, as of OTIF by week.
type Shares struct {
	ui.Interactive
	shares []Share
}

// NewShares returns an empty chart.
func NewShares() *Shares {
	c := &Shares{}
	c.ExtendBaseWidget(c)
	return c
}

// Set changes what the chart shows.
func (c *Shares) Set(shares []Share) {
	c.shares = shares
	c.Refresh()
}

// TypedKey implements fyne.Focusable.
func (c *Shares) TypedKey(key *fyne.KeyEvent) { ui.PassOn(c, key) }

// CreateRenderer implements fyne.Widget.
func (c *Shares) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(c, func() fyne.Size { return fyne.NewSize(220, 90) }, c.draw)
}

func (s Share) length(of float32) float32 { return max(1, of*float32(max(0, min(s.Share, 1)))) }

// reach is the length with the part that is unknown.
func (s Share) reach(of float32) float32 { return Share{Share: max(s.Share, s.Most)}.length(of) }

var shareStyle = sketch.Style{Size: look.Small}

func (c *Shares) draw(p *sketch.Pen, bounds sketch.Box) {
	const labelH, widestBar, widestCell = 18, 44, 110
	plot := sketch.Box{X: sketch.Caption.Width("100%") + 8, Y: labelH, H: bounds.H - 2*labelH - 2}
	plot.W = bounds.W - plot.X
	y := func(share float64) float32 { return float32(int(plot.Bottom() - float32(share)*plot.H)) }
	for _, tick := range []float64{0, 0.5, 1} {
		p.Fill(sketch.Box{X: plot.X, Y: y(tick), W: plot.W, H: 1}, look.Rule, 0)
		p.Text(sketch.Box{Y: y(tick) - labelH/2, W: plot.X - 6, H: labelH}, words.Percent(tick), sketch.Caption.Right())
	}
	var labelW float32
	for _, share := range c.shares {
		labelW = max(labelW, min(sketch.Caption.Width(share.Label)+8, widestCell))
	}
	width := min(plot.W/float32(len(c.shares)), widestCell)
	if labelW > width { // the last label needs room past its column
		width = (plot.W - labelW/2) / float32(len(c.shares))
	}
	every, hovered := max(1, int(math.Ceil(float64(labelW/width)))), -1
	for i, share := range c.shares {
		cell := sketch.Box{X: plot.X + float32(i)*width, Y: plot.Y, W: width, H: plot.H}
		if c.Hovered && cell.Inset(0, -labelH).Holds(c.Pointer) {
			hovered = i
			p.Fill(cell, look.Hover, 0)
		}
		bar := cell.Inset(max(width*0.15, (width-widestBar)/2), 0)
		if share.Known {
			bar.Y, bar.H = plot.Bottom()-share.reach(plot.H), share.reach(plot.H)
			p.Fill(bar, look.Full.Tint, 2)
			p.Fill(sketch.Box{X: bar.X, Y: plot.Bottom() - share.length(plot.H), W: bar.W, H: share.length(plot.H)}, look.Full.Solid, 2)
			if width >= max(shareStyle.Width("100%"), shareStyle.Width(share.inWords())) {
				figure := sketch.Box{X: cell.X, Y: bar.Y - 15, W: width, H: 14}
				p.Fill(figure.Inset((width-shareStyle.Width(share.inWords()))/2-1, 1), look.Card, 2)
				p.Text(figure, share.inWords(), shareStyle.Centred())
			}
		} else {
			p.Text(sketch.Box{X: cell.X, Y: plot.Bottom() - labelH, W: width, H: labelH}, sketch.Caption.FirstToFit(width, share.inWords(), "?"), sketch.Caption.Centred())
		}
		if (len(c.shares)-1-i)%every == 0 { // the latest is always named
			half := min(max(width, labelW)/2, cell.Centre().X)
			p.Text(sketch.Box{X: cell.Centre().X - half, Y: plot.Bottom() + 2, W: 2 * half, H: labelH}, share.Label, sketch.Caption.Centred())
		}
	}
	if hovered >= 0 {
		share := c.shares[hovered]
		p.Tip(c.Pointer, bounds, joined(share.Label, share.inWords()), share.Note)
	}
}
