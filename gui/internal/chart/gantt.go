package chart

import (
	"math"

	"fyne.io/fyne/v2"

	"otif/core"
	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// NoOrder stands for no selection.
const NoOrder = -1

// A Gantt shows a plan on real days: a lane for each line, the dates of the
// selected order, and the load.
type Gantt struct {
	ui.Interactive
	Plan     *report.Plan
	Load     report.Load
	Selected int // index into Plan.Orders, or NoOrder

	onSelected func(order int)
	onMenu     func(at fyne.Position)
	axis       timeAxis
	// The view shows 1/zoom of the axis, from the share left on.
	zoom, left float64
}

// NewGantt returns a chart that reports clicks and right-clicks on runs.
func NewGantt(selected func(order int), menu func(at fyne.Position)) *Gantt {
	g := &Gantt{Selected: NoOrder, onSelected: selected, onMenu: menu, zoom: 1}
	g.ExtendBaseWidget(g)
	return g
}

// Set changes the plan, which may be nil. The zoom stays while the slot does.
func (g *Gantt) Set(plan *report.Plan, load report.Load) {
	if plan != nil {
		if g.Plan != nil && g.Plan.Slot != plan.Slot {
			g.zoom, g.left = 1, 0
		}
		g.axis = newTimeAxis(plan)
	}
	g.Plan, g.Load = plan, load
	g.Refresh()
}

// Select marks an order, and brings its first run into view.
func (g *Gantt) Select(order int) {
	g.Selected = order
	if order != NoOrder && len(g.Plan.Orders[order].Runs) > 0 {
		run := g.Plan.Run(g.Plan.Orders[order].Runs[0])
		if from, to := g.axis.share(run.Start), g.axis.share(run.End); to < g.left || from > g.left+1/g.zoom {
			g.pan(from - 0.3/g.zoom - g.left)
		}
	}
	g.Refresh()
}

// Zoom magnifies by a factor, around the selected run or else the middle.
func (g *Gantt) Zoom(factor float64) {
	around := 0.5
	if g.Plan != nil && g.Selected != NoOrder && len(g.Plan.Orders[g.Selected].Runs) > 0 {
		start := g.axis.share(g.Plan.Run(g.Plan.Orders[g.Selected].Runs[0]).Start)
		around = max(0, min((start-g.left)*g.zoom, 1))
	}
	g.zoomAround(factor, around)
}

// Fit shows the whole slot.
func (g *Gantt) Fit() { g.zoomAround(1/g.zoom, 0) }

func (g *Gantt) zoomAround(factor, across float64) {
	const closest = 256
	fixed := g.left + across/g.zoom
	g.zoom = max(1, min(g.zoom*factor, closest))
	g.pan(fixed - across/g.zoom - g.left)
}

func (g *Gantt) pan(by float64) {
	g.left = max(0, min(g.left+by, 1-1/g.zoom))
	g.Refresh()
}

// Scrolled implements fyne.Scrollable: the wheel zooms, and a sideways scroll pans.
func (g *Gantt) Scrolled(e *fyne.ScrollEvent) {
	if g.Plan == nil {
		return
	}
	const doubling = 75 // units of scroll
	plot := g.plot()
	g.pan(-float64(e.Scrolled.DX/plot.W) / g.zoom)
	g.zoomAround(math.Exp2(float64(e.Scrolled.DY)/doubling), float64((e.Position.X-plot.X)/plot.W))
}

// Dragged implements fyne.Draggable.
func (g *Gantt) Dragged(e *fyne.DragEvent) {
	if g.Plan != nil {
		g.Hovered = false
		g.pan(-float64(e.Dragged.DX/g.plot().W) / g.zoom)
	}
}

// DragEnd implements fyne.Draggable.
func (g *Gantt) DragEnd() {}

// Tapped implements fyne.Tappable.
func (g *Gantt) Tapped(e *fyne.PointEvent) {
	ui.TakeFocus(g)
	if run, found := g.runAt(e.Position); found {
		g.onSelected(run.Order)
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (g *Gantt) TappedSecondary(e *fyne.PointEvent) {
	ui.TakeFocus(g)
	if run, found := g.runAt(e.Position); found {
		g.Hovered = false
		g.onSelected(run.Order)
		g.onMenu(e.AbsolutePosition)
	}
}

// TypedKey implements fyne.Focusable: left and right pan, once there is somewhere to go.
func (g *Gantt) TypedKey(key *fyne.KeyEvent) {
	switch {
	case key.Name == fyne.KeyLeft && g.zoom > 1:
		g.pan(-0.2 / g.zoom)
	case key.Name == fyne.KeyRight && g.zoom > 1:
		g.pan(0.2 / g.zoom)
	default:
		ui.PassOn(g, key)
	}
}

// Locate returns where a run is drawn.
func (g *Gantt) Locate(ref report.RunRef) sketch.Box {
	run := g.Plan.Run(ref)
	return g.across(g.bars(ref.Line), calendar.Span{From: run.Start, To: run.End})
}

func (g *Gantt) runAt(at fyne.Position) (report.Run, bool) {
	if g.Plan == nil {
		return report.Run{}, false
	}
	for line := range g.Plan.Lines {
		if bars := g.bars(line); bars.Holds(at) {
			for _, run := range g.Plan.Lines[line].Runs {
				if g.x(bars, run.End) >= at.X {
					return run, g.x(bars, run.Start) <= at.X+1
				}
			}
		}
	}
	return report.Run{}, false
}

// x returns where a moment lies across a part of the plot; it may be outside.
func (g *Gantt) x(plot sketch.Box, m calendar.Moment) float32 {
	return plot.X + float32((g.axis.share(m)-g.left)*g.zoom)*plot.W
}

// across returns the part of a lane that a span covers, which has no width if it is out of view.
func (g *Gantt) across(lane sketch.Box, span calendar.Span) sketch.Box {
	from, to := max(g.x(lane, span.From), lane.X), min(g.x(lane, span.To), lane.Right())
	return sketch.Box{X: from, Y: lane.Y, W: max(0, to-from), H: lane.H}
}

// MarkOfRun returns how a run looks.
func MarkOfRun(run report.Run) look.Mark {
	switch {
	case run.Part == core.Remainder:
		return look.Remainder
	case run.Part == core.Late:
		return look.Late
	case !run.Counted:
		return look.Later
	case run.Part == core.First:
		return look.Split
	}
	return look.Full
}

// When returns a moment of a plan in words.
func When(clock report.Clock, m calendar.Moment) string { return words.T("%v", clock.When(m)) }
