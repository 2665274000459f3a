package chart

import (
	"cmp"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/internal/report"
)

// NoPoint stands for the plan in force, where that is shown and no point of the front.
const NoPoint = -1

// Choices are what a Front shows.
type Choices struct {
	// Points go from most full to most served. Ghost is the front before the last change, in the same measure.
	Points, Ghost []report.Point
	Picked        int // index into Points, or NoPoint
	Measure       report.Measure
	Clock         report.Clock // of the changeover time
	Fines         bool         // the orders have fines
	// Searching says that better points may follow. The axes then keep room for them.
	Searching bool
	// InForce, if not nil, is a plan that may lie off the front, such as the saved one.
	InForce     *report.Point
	InForceName string
	// GhostName, if not empty, says what other front the Ghost is.
	GhostName string
}

// amounts returns a point's place on the two axes.
func (c Choices) amounts(p report.Point) (full, served float64) {
	if c.Measure == report.ByOrders {
		return float64(p.Full), float64(p.Served)
	}
	return p.FullAmount, p.ServedAmount
}

// point returns one of Points, or for NoPoint the plan in force.
func (c Choices) point(i int) (report.Point, bool) {
	switch {
	case i >= 0 && i < len(c.Points):
		return c.Points[i], true
	case i == NoPoint && c.InForce != nil:
		return *c.InForce, true
	}
	return report.Point{}, false
}

// hides reports whether a point is left out, as the plan shown beats it.
func (c Choices) hides(p report.Point) bool {
	return c.Picked == NoPoint && c.InForce != nil && c.InForce.Beats(p)
}

// A Front shows the trade-off between what is in full and what is served.
type Front struct {
	ui.Interactive
	Choices
	// OnInForce, which may be nil, is called when the user asks for the plan in force.
	OnInForce func()
	// Costs, which may be nil, is asked for those of a hovered point that has none, once until the next Set.
	Costs func(point int) *report.Costs

	onPicked func(int)
	axes     axes
	asked    map[int]*report.Costs
	dragging bool
}

// NewFront returns a chart that calls picked when the user asks for another point.
func NewFront(picked func(int)) *Front {
	f := &Front{onPicked: picked}
	f.ExtendBaseWidget(f)
	return f
}

// Set changes what the chart shows. While a search improves it, the axes change
// only when they must, and under the pointer only to keep the picked point in view.
func (f *Front) Set(c Choices) {
	underPointer := (f.Hovered || f.dragging) && c.Measure == f.Measure
	picked, ok := c.point(c.Picked)
	if !underPointer || !ok || !f.axes.roomy || !f.axes.hold(c.amounts(picked)) {
		f.axes = f.axes.fittedTo(c)
	}
	f.Choices, f.asked = c, map[int]*report.Costs{}
	f.Refresh()
}

// MouseOut implements desktop.Hoverable. The axes catch up with what was found meanwhile.
func (f *Front) MouseOut() {
	f.axes = f.axes.fittedTo(f.Choices)
	f.Interactive.MouseOut()
}

// CreateRenderer implements fyne.Widget.
func (f *Front) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(f, func() fyne.Size { return fyne.NewSize(220, 100) }, f.draw)
}

func (f *Front) frame() frame { return newFrame(f.Choices, f.axes, f.Size()) }

func (f *Front) draw(p *sketch.Pen, bounds sketch.Box) {
	if len(f.Points) == 0 && f.InForce == nil {
		return
	}
	frame := f.frame()
	frame.draw(p, bounds, f.Focused)
	if i, near := f.nearest(f.Pointer); f.Hovered && near {
		point, _ := f.point(i)
		if point.Costs == nil && f.Costs != nil && i != NoPoint {
			if _, known := f.asked[i]; !known {
				f.asked[i] = f.Costs(i)
			}
			point.Costs = f.asked[i]
		}
		frame.drawChosen(p, i)
		p.Tip(frame.at(point), bounds, f.factsOf(point, i == NoPoint)...)
	}
}

// Locate returns where a point is drawn, or for NoPoint the plan in force.
func (f *Front) Locate(i int) fyne.Position {
	point, _ := f.point(i)
	return f.frame().at(point)
}

// Tapped implements fyne.Tappable.
func (f *Front) Tapped(e *fyne.PointEvent) {
	ui.TakeFocus(f)
	if point, near := f.nearest(e.Position); near {
		f.pick(point)
	}
}

// Dragged implements fyne.Draggable: the choice follows the pointer along the front.
func (f *Front) Dragged(e *fyne.DragEvent) {
	f.Hovered, f.dragging = false, true
	point, _ := f.nearest(e.Position)
	f.pick(point)
}

// DragEnd implements fyne.Draggable.
func (f *Front) DragEnd() { f.dragging = false }

// Cursor implements desktop.Cursorable.
func (f *Front) Cursor() desktop.Cursor {
	if _, near := f.nearest(f.Pointer); near {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// TypedKey implements fyne.Focusable.
func (f *Front) TypedKey(key *fyne.KeyEvent) {
	if !f.Step(key) {
		ui.PassOn(f, key)
	}
}

// Step moves the choice the way that a key points, and reports whether it is such a key.
func (f *Front) Step(key *fyne.KeyEvent) bool {
	const page = 10
	steps := map[fyne.KeyName]int{
		fyne.KeyLeft: 1, fyne.KeyUp: 1, fyne.KeyPageUp: page, fyne.KeyHome: len(f.Points),
		fyne.KeyRight: -1, fyne.KeyDown: -1, fyne.KeyPageDown: -page, fyne.KeyEnd: -len(f.Points),
	}
	step, known := steps[key.Name]
	if known {
		f.pick(f.stepped(step))
	}
	return known
}

// stepped returns the point so many steps along. From the plan in force, the first step is to the nearest point that way.
func (f *Front) stepped(steps int) int {
	from := f.Picked
	if from == NoPoint && f.InForce != nil {
		full, _ := f.amounts(*f.InForce)
		for from = 0; from < len(f.Points); from++ {
			if other, _ := f.amounts(f.Points[from]); other <= full {
				break
			}
		}
		if steps > 0 {
			from--
		}
	}
	for to := max(0, min(from+steps, len(f.Points)-1)); to >= 0 && to < len(f.Points); to += cmp.Compare(steps, 0) {
		if !f.hides(f.Points[to]) {
			return to
		}
	}
	return f.Picked
}

func (f *Front) pick(i int) {
	switch _, exists := f.point(i); {
	case i == f.Picked || !exists:
	case i != NoPoint:
		f.onPicked(i)
	case f.OnInForce != nil:
		f.OnInForce()
	}
}

// nearest returns the point nearest to a position. Where the plan in force lies on a point, it is the one that is not picked.
func (f *Front) nearest(to fyne.Position) (nearest int, near bool) {
	const reach = 36
	frame, least := f.frame(), math.Inf(1)
	for i := NoPoint; i < len(f.Points); i++ {
		point, exists := f.point(i)
		at := frame.at(point)
		if d := math.Hypot(float64(at.X-to.X), float64(at.Y-to.Y)); exists && !f.hides(point) && (d < least || d == least && nearest == f.Picked) {
			nearest, least = i, d
		}
	}
	return nearest, least <= reach
}
