package chart

import (
	"cmp"
	"fmt"
	"sort"
	"strings"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// Heights of the chart's parts, from the top.
const (
	headerHeight = 34
	datesHeight  = 30
	loadHeight   = 58
	weekHeight   = 18 // under each line's runs, in a plan by prizes
)

// CreateRenderer implements fyne.Widget.
func (g *Gantt) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(g, g.least, g.draw)
}

func (g *Gantt) least() fyne.Size {
	if g.Plan == nil {
		return fyne.NewSize(300, headerHeight+g.laneHeight()+datesHeight+loadHeight)
	}
	return fyne.NewSize(300, g.loadLane().Bottom())
}

func (g *Gantt) laneHeight() float32 {
	const single, shared, lowest = 50, 150, 16 + weekHeight
	if g.Plan == nil || g.Plan.Prizes == nil {
		return single
	}
	return max(lowest, min(shared/float32(len(g.Plan.Lines)), 36+weekHeight))
}

// plot is the part right of the lanes' names and under the days.
func (g *Gantt) plot() sketch.Box {
	const narrowest, widest = 62, 110
	names := float32(narrowest)
	for _, line := range g.Plan.Lines {
		names = max(names, min(sketch.Caption.Width(line.Name)+10, widest))
	}
	return sketch.Box{X: names, Y: headerHeight, W: g.Size().Width - names, H: float32(len(g.Plan.Lines)) * g.laneHeight()}
}

func (g *Gantt) lane(line int) sketch.Box {
	b := g.plot()
	b.Y, b.H = b.Y+float32(line)*g.laneHeight(), g.laneHeight()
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

func (g *Gantt) datesLane() sketch.Box {
	b := g.plot()
	b.Y, b.H = b.Bottom(), datesHeight
	return b
}

func (g *Gantt) loadLane() sketch.Box {
	b := g.datesLane()
	b.Y, b.H = b.Bottom(), loadHeight
	if g.Plan.Prizes != nil {
		b.H = 0
	}
	return b
}

func (g *Gantt) draw(p *sketch.Pen, bounds sketch.Box) {
	if g.Plan == nil {
		return
	}
	for i, line := range g.Plan.Lines {
		g.drawOffShift(p, g.lane(i), line)
	}
	g.drawDays(p)
	for i, line := range g.Plan.Lines {
		g.drawName(p, g.bars(i), cmp.Or(line.Name, words.T("Line")))
		g.drawRuns(p, g.bars(i), line)
		g.drawWeeks(p, g.lane(i), line)
	}
	g.drawLinks(p)
	g.drawSelected(p)
	g.drawLoad(p)
	if plot := g.plot(); g.zoom > 1 {
		p.Fill(sketch.Box{X: plot.X + float32(g.left)*plot.W, Y: headerHeight - 3, W: max(8, plot.W/float32(g.zoom)), H: 3}, look.Faint, 1.5)
	}
	if g.Focused {
		p.Shape(g.plot(), look.None, look.Accent, 1, 0)
	}
	if run, found := g.runAt(g.Pointer); g.Hovered && found {
		p.Tip(g.Pointer, bounds, g.describe(run)...)
	} else if g.Hovered {
		g.drawLoadTip(p, bounds)
	}
}

func (g *Gantt) drawName(p *sketch.Pen, lane sketch.Box, name string) {
	p.Text(sketch.Box{Y: lane.Y, W: lane.X - 4, H: lane.H}, name, sketch.Caption)
}

func (g *Gantt) drawOffShift(p *sketch.Pen, lane sketch.Box, line report.Line) {
	shaded := lane
	if len(line.Weeks) > 0 {
		shaded.H -= weekHeight - 3
	}
	from := g.axis.start()
	for _, period := range line.Working {
		p.Fill(g.across(shaded, calendar.Span{From: from, To: period.From}), look.OffShift, 0)
		from = period.To
	}
	p.Fill(g.across(shaded, calendar.Span{From: from, To: g.axis.end()}), look.OffShift, 0)
	p.Fill(sketch.Box{X: lane.X, Y: lane.Y, W: lane.W, H: 1}, look.Rule, 0)
	p.Fill(sketch.Box{X: lane.X, Y: lane.Bottom(), W: lane.W, H: 1}, look.Rule, 0)
}

// drawRuns draws each run in the periods that it spans. Neighbours too thin to
// tell apart are drawn as one, so the cost follows the width and not the plan.
func (g *Gantt) drawRuns(p *sketch.Pen, lane sketch.Box, line report.Line) {
	const thin = 3
	var pending sketch.Box
	var pendingMark look.Mark
	flush := func() { p.Fill(pending, pendingMark.Solid, 0); pending.W = 0 }
	for _, run := range line.Runs {
		whole, mark := g.across(lane, calendar.Span{From: run.Start, To: run.End}), MarkOfRun(run)
		switch {
		case whole.W == 0:
		case whole.W >= thin:
			flush()
			g.drawRun(p, lane, line, run)
		case pending.W > 0 && whole.X-pending.Right() < 1 && (mark == pendingMark || pending.W < 1):
			pending.W = whole.Right() - pending.X
		default:
			flush()
			pending, pendingMark = whole, mark
		}
	}
	flush()
}

func (g *Gantt) drawRun(p *sketch.Pen, lane sketch.Box, line report.Line, run report.Run) {
	span, mark := calendar.Span{From: run.Start, To: run.End}, MarkOfRun(run)
	var widest, previous sketch.Box
	first := sort.Search(len(line.Working), func(i int) bool { return line.Working[i].To > run.Start })
	for i := first; i < len(line.Working) && line.Working[i].From < run.End; i++ {
		worked := line.Working[i].Span
		for ; i+1 < len(line.Working) && line.Working[i+1].From == worked.To; i++ {
			worked.To = line.Working[i+1].To
		}
		piece := g.across(lane, worked.Within(span))
		if piece.W == 0 {
			continue
		}
		if previous.W > 0 { // the run pauses, and is still one run
			p.Fill(sketch.Box{X: previous.Right(), Y: lane.Centre().Y - 1, W: piece.X - previous.Right(), H: 2}, mark.Solid, 0)
		}
		piece.W = max(piece.W-1, 1)
		p.Mark(piece, mark)
		if previous = piece; piece.W > widest.W {
			widest = piece
		}
	}
	const roomy = 20 // where the usual run has less, a few stray labels would only be noise
	if lane.W*float32(g.zoom)/float32(len(line.Runs)) >= roomy {
		drawRunLabel(p, widest, g.Plan.Orders[run.Order].Number, mark)
	}
}

// drawRunLabel names a run if there is room, by the end of its number if need be.
func drawRunLabel(p *sketch.Pen, bar sketch.Box, number string, mark look.Mark) {
	style := sketch.Style{Size: 10.5, Colour: mark.On, Align: fyne.TextAlignCenter}
	if bar.W < 16 || bar.H < 13 {
		return
	}
	tail := number[strings.LastIndexAny(number, "-/ _")+1:]
	label := style.FirstToFit(bar.W-3, number, tail)
	switch {
	case label == "":
		return
	case mark.Hatched:
		p.Fill(bar.Inset(max(0, (bar.W-style.Width(label))/2-2), (bar.H-13)/2), mark.Solid, 2)
	case mark.Hollow:
		style.Colour = mark.Ink
	}
	p.Text(bar, label, style)
}

// drawLinks ties each first fragment to its remainder: boldly for the selected
// order, and faintly for the others while they are few enough to follow.
func (g *Gantt) drawLinks(p *sketch.Pen) {
	const mostLinks = 40
	plot := g.plot()
	for i, order := range g.Plan.Orders {
		stroke, width := look.Muted, float32(1)
		if i == g.Selected {
			stroke, width = look.Ink, 1.5
		} else if g.Plan.Prizes == nil || g.Plan.Summary.Split > mostLinks {
			continue
		}
		for r := 1; r < len(order.Runs); r++ {
			first, rest := g.Locate(order.Runs[r-1]), g.Locate(order.Runs[r])
			from := fyne.NewPos(min(first.Centre().X, plot.Right()), first.Bottom())
			to := fyne.NewPos(min(rest.Centre().X, plot.Right()), rest.Y)
			if rest.Y <= first.Y {
				to.Y = rest.Bottom()
			}
			if first.W > 0 || rest.W > 0 {
				drawElbow(p, from, to, stroke, width)
			}
		}
	}
}

func drawElbow(p *sketch.Pen, from, to fyne.Position, stroke look.Colour, width float32) {
	turn := from.Y + 2
	p.Line(from, fyne.NewPos(from.X, turn), stroke, width)
	p.Line(fyne.NewPos(from.X, turn), fyne.NewPos(to.X, turn), stroke, width)
	p.Line(fyne.NewPos(to.X, turn), to, stroke, width)
}

// drawSelected rings the selected order's runs, and draws its time from release to due.
func (g *Gantt) drawSelected(p *sketch.Pen) {
	lane := g.datesLane()
	if g.Selected == NoOrder {
		p.Text(lane, words.T("Select an order to see its release and due date here."), sketch.Caption.In(look.Faint).Centred())
		return
	}
	order := g.Plan.Orders[g.Selected]
	g.drawName(p, lane, order.Number)
	window := calendar.Span{From: g.axis.start(), To: g.axis.end()}
	released, due := words.T("Available now"), words.T("No due date")
	if order.Release.Given {
		window.From, released = order.Release.At, words.T("Released %v", Release(g.Plan.Clock, order))
	}
	if order.Due.Given {
		window.To, due = order.Deadline, words.T("Due %v", Due(g.Plan.Clock, order))
	}
	track := g.across(sketch.Box{X: lane.X, Y: lane.Y + 8, W: lane.W, H: 2}, window)
	track.X = min(track.X, lane.Right())
	p.Fill(track, look.Ink, 0)
	for _, end := range []calendar.Moment{window.From, window.To} {
		if x := g.x(lane, end); end > g.axis.start() && end < g.axis.end() && x >= lane.X && x <= lane.Right() {
			p.Fill(sketch.Box{X: x - 1, Y: lane.Y + 3, W: 2, H: 11}, look.Ink, 0)
		}
	}
	for _, ref := range order.Runs {
		if bar := g.Locate(ref); bar.W > 0 {
			bar.W = max(bar.W-1, 1)
			p.Shape(bar.Inset(-1, -1), look.None, look.Card, 1.5, 3)
			p.Shape(bar.Inset(-3, -3), look.None, look.Ink, 2, 5)
			p.Fill(sketch.Box{X: bar.X, Y: lane.Y + 5, W: max(bar.W, 2), H: 8}, MarkOfRun(g.Plan.Run(ref)).Solid, 2)
		}
	}
	drawEnds(p, lane, track, released, due)
}

// drawEnds labels both ends of a track, pushed apart and kept inside the lane.
func drawEnds(p *sketch.Pen, lane, track sketch.Box, first, last string) {
	firstW, lastW := sketch.Caption.Width(first), sketch.Caption.Width(last)
	width := min(lane.W, max(track.W, firstW+lastW+14))
	room := sketch.Box{X: max(lane.X, min(track.Centre().X-width/2, lane.Right()-width)), Y: lane.Y + 14, W: width, H: 15}
	if firstW+lastW < width {
		p.Text(room, first, sketch.Caption)
	}
	p.Text(room, last, sketch.Caption.Right())
}

// Release returns an order's release in words: a day, with its time if it has one.
func Release(clock report.Clock, order report.Order) string {
	if clock.Dated() && order.Release.WholeDay {
		return words.Day(order.Release.At)
	}
	return When(clock, order.Release.At)
}

// Due returns an order's due date in words: a day, with its time if it has one.
func Due(clock report.Clock, order report.Order) string {
	if clock.Dated() && order.Due.WholeDay {
		return words.Day(order.Due.At)
	}
	return words.T("%v", clock.Until(order.Due.At))
}

func (g *Gantt) describe(run report.Run) []string {
	order, clock := g.Plan.Orders[run.Order], g.Plan.Clock
	lines := []string{fmt.Sprint(order.Number, " · ", words.Say(run.Label))}
	if about := strings.Trim(order.Customer+" · "+order.Product, " ·"); about != "" {
		lines = append(lines, about)
	}
	return append(lines, fmt.Sprint(When(clock, run.Start), " – ", When(clock, run.End), " · ", words.Say(clock.Length(run.Length))))
}
