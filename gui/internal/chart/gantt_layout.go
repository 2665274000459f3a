package chart

import (
	"fyne.io/fyne/v2"

	"otif/gui/internal/sketch"
)

// The least heights of the chart's parts, from the top.
const (
	headerHeight = 34
	lineHeight   = 46
	weekHeight   = 18 // under each line's runs, in a plan by prizes
	datesHeight  = 30
	loadHeight   = 58
)

// CreateRenderer implements fyne.Widget.
func (g *Gantt) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(g, g.least, g.draw)
}

func (g *Gantt) least() fyne.Size {
	const width, lowestRun = 300, 22
	if g.Plan != nil && g.Plan.Prizes != nil {
		return fyne.NewSize(width, headerHeight+float32(len(g.Plan.Lines))*(lowestRun+weekHeight)+datesHeight)
	}
	return fyne.NewSize(width, headerHeight+lineHeight+datesHeight+loadHeight)
}

// loadLane is at the bottom, and takes a share of any height to spare. A plan by prizes has none.
func (g *Gantt) loadLane() sketch.Box {
	b := sketch.Box{X: g.namesWidth(), Y: g.Size().Height}
	b.W = g.Size().Width - b.X
	if g.Plan.Prizes == nil {
		b.H = loadHeight + 0.4*max(0, g.Size().Height-g.least().Height)
		b.Y -= b.H
	}
	return b
}

func (g *Gantt) namesWidth() float32 {
	const narrowest, widest = 62, 110
	width := float32(narrowest)
	for _, line := range g.Plan.Lines {
		width = max(width, min(sketch.Caption.Width(line.Name)+10, widest))
	}
	return width
}

func (g *Gantt) datesLane() sketch.Box {
	b := g.loadLane()
	b.Y, b.H = b.Y-datesHeight, datesHeight
	return b
}

// plot holds the lines' lanes.
func (g *Gantt) plot() sketch.Box {
	b := g.datesLane()
	b.Y, b.H = headerHeight, b.Y-headerHeight
	return b
}

func (g *Gantt) lane(line int) sketch.Box {
	b := g.plot()
	b.H /= float32(len(g.Plan.Lines))
	b.Y += float32(line) * b.H
	return b
}

// bars is the part of a lane that holds its runs.
func (g *Gantt) bars(line int) sketch.Box {
	b := g.lane(line)
	if g.Plan.Prizes != nil {
		return sketch.Box{X: b.X, Y: b.Y + 4, W: b.W, H: b.H - 4 - weekHeight}
	}
	return b.Inset(0, 5)
}
