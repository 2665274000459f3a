// Package chart holds the window's charts: the board of runs, the front, and shares such as OTIF.
// They know plain reports and their callbacks, and plan nothing.
package chart

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/internal/report"
)

// NoOrder stands for no selection.
const NoOrder = -1

// A Board shows a plan on real days: a lane for each line, the dates of the
// selected order, and the load. Its runs can be moved by pointer or by keys.
type Board struct {
	ui.Interactive
	Selected int // index into the plan's orders, or NoOrder

	// Each of these may be nil. Runs can be moved only with both Preview and OnDrop.
	OnSelected func(order int)
	OnMenu     func(at fyne.Position) // for the selected order
	OnLines    func()                 // the user changed which lines are shown
	// Preview is asked once for each place that a run is held over. Index counts the line's runs without that one.
	Preview func(from report.RunRef, line, index int) report.Preview
	// OnDrop is called only for a new place that Preview allowed.
	OnDrop func(from report.RunRef, line, index int)

	subject
	alone   []string      // the names of the lines shown; none for all
	inHand  report.RunRef // which of the selected order's runs the keys act on
	move    *move
	gesture gesture
	// The plan is drawn on still. What follows the pointer, the selection or a move is on live.
	still, live *sketch.Layer
}

// NewBoard returns an empty board.
func NewBoard() *Board {
	b := &Board{Selected: NoOrder, subject: subject{view: wholeView}}
	b.still, b.live = sketch.NewLayer(b.least, b.drawStill), sketch.NewLayer(b.least, b.drawLive)
	b.ExtendBaseWidget(b)
	return b
}

// CreateRenderer implements fyne.Widget.
func (b *Board) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(b.still, b.live))
}

// Set changes the plan, which may be nil. The zoom stays while the slot does,
// and a run that is being moved stays in hand if the new plan has it.
func (b *Board) Set(plan *report.Plan, load report.Load) {
	if plan == nil || b.plan == nil || b.plan.Slot != plan.Slot {
		b.view, b.move = wholeView, nil
	}
	if plan == nil || b.Selected >= len(plan.Orders) {
		b.Selected = NoOrder
	}
	b.plan, b.load = plan, load
	b.prepare()
	b.resumeMove()
}

// ColourBy changes what the bars' colours tell.
func (b *Board) ColourBy(colouring Colouring) {
	b.colouring = colouring
	b.prepare()
}

// ShowLines shows some of the plan's lines alone, or with none given all of them.
// The choice holds for later plans that have lines of those names.
func (b *Board) ShowLines(lines ...int) {
	b.alone, b.move, b.firstLane = nil, nil, 0
	for _, line := range lines {
		if b.plan != nil && line >= 0 && line < len(b.plan.Lines) {
			b.alone = append(b.alone, b.plan.Lines[line].Name)
		}
	}
	b.prepare()
}

// Lines returns the lines that are shown.
func (b *Board) Lines() []int { return slices.Clone(b.lines) }

func (b *Board) prepare() {
	b.lines = nil
	if b.plan != nil {
		b.lines = linesNamed(b.plan, b.alone)
		b.axis, b.key, b.short = newTimeAxis(b.plan, b.lines), newKey(b.plan, b.lines, b.colouring), shortNumbers(b.plan.Orders)
	}
	b.Refresh()
}

// linesNamed returns the lines that have one of the names, or all if none has.
func linesNamed(plan *report.Plan, names []string) []int {
	var all, named []int
	for i, line := range plan.Lines {
		all = append(all, i)
		if slices.Contains(names, line.Name) {
			named = append(named, i)
		}
	}
	if named == nil {
		return all
	}
	return named
}

// Select marks an order, and brings its run into view. It does not call back.
func (b *Board) Select(order int) {
	b.Selected = order
	if ref, ok := b.selectedRun(); ok && b.move == nil {
		b.reveal(ref.Line, b.axis.share(b.plan.Run(ref).Start), b.axis.share(b.plan.Run(ref).End))
	}
	b.live.Refresh()
}

// selectedRun returns the selected order's run that was last chosen, or else its first on a line that is shown.
func (b *Board) selectedRun() (report.RunRef, bool) {
	if b.plan == nil || b.Selected == NoOrder {
		return report.RunRef{}, false
	}
	runs := b.plan.Orders[b.Selected].Runs
	for _, ref := range slices.Concat([]report.RunRef{b.inHand}, runs) {
		if slices.Contains(runs, ref) && slices.Contains(b.lines, ref.Line) {
			return ref, true
		}
	}
	return report.RunRef{}, false
}

// reveal scrolls to a line and to a stretch of the axis.
func (b *Board) reveal(line int, from, to float64) {
	s, at := b.scene(), slices.Index(b.lines, line)
	b.look(b.view.showing(from, to), min(at, max(s.firstLane, at-len(s.lanes)+1)))
}

func (b *Board) look(v view, firstLane int) {
	if v != b.view || firstLane != b.firstLane {
		b.view, b.firstLane = v, firstLane
		b.Refresh()
	}
}

// Zoom magnifies by a factor, around the selected run or else the middle.
func (b *Board) Zoom(factor float64) {
	around := 0.5
	if ref, ok := b.selectedRun(); ok {
		around = max(0, min(b.view.place(b.axis.share(b.plan.Run(ref).Start)), 1))
	}
	b.look(b.view.zoomed(factor, around), b.firstLane)
}

// Fit shows the whole slot.
func (b *Board) Fit() { b.look(wholeView, b.firstLane) }

// Locate returns where a run is drawn. The box has no width if the run is out of view.
func (b *Board) Locate(ref report.RunRef) sketch.Box { return b.scene().bar(ref) }

func (b *Board) scene() *scene {
	return newScene(b.subject, sketch.Box{W: b.Size().Width, H: b.Size().Height})
}

func (b *Board) least() fyne.Size {
	const width, lanes = 300, 3
	return fyne.NewSize(width, headerHeight+float32(max(1, min(len(b.lines), lanes)))*lowestLane+datesHeight)
}

func (b *Board) drawStill(p *sketch.Pen, _ sketch.Box) {
	if len(b.lines) > 0 {
		b.scene().draw(p)
	}
}

// Picture returns the whole slot of the lines that are shown, under a title, in the colouring
// chosen. It grows with the plan so that bars have labels, whatever the window's size.
// It is nil without a plan.
func (b *Board) Picture(title string) image.Image {
	if len(b.lines) == 0 {
		return nil
	}
	const margin, titleHeight, laneHeight, perRun, narrowest, widest = 16, 30, 104, 30, 1200, 3600
	whole, runs := b.subject, 0
	whole.view, whole.firstLane, whole.printed = wholeView, 0, true
	for _, line := range b.lines {
		runs = max(runs, len(b.plan.Lines[line].Runs))
	}
	board := sketch.Box{X: margin, Y: margin + titleHeight, W: max(narrowest, min(float32(runs*perRun), widest))}
	board.H = headerHeight + float32(len(b.lines))*laneHeight + loadHeight + mostKeyRows*keyRowHeight
	board.H = newScene(whole, board).keyLane.Bottom() - board.Y
	scale := float32(2)
	if board.W*board.H > 4e6 { // a very large plant would take hundreds of megabytes
		scale = 1
	}
	return sketch.Picture(fyne.NewSize(board.Right()+margin, board.Bottom()+margin), scale, func(p *sketch.Pen, _ sketch.Box) {
		p.Text(sketch.Box{X: margin, Y: margin, W: board.W, H: titleHeight - 8}, title, sketch.Heading)
		newScene(whole, board).draw(p)
	})
}
