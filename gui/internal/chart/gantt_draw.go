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
		p.Fill(sketch.Box{X: g.plot().X, Y: headerHeight, W: g.plot().W, H: 1}, look.Accent, 0)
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
	const thin = 5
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
		piece.W = max(piece.W-1, 2)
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

func (g *Gantt) describe(run report.Run) []string {
	order, clock := g.Plan.Orders[run.Order], g.Plan.Clock
	lines := []string{fmt.Sprint(order.Number, " · ", words.Say(run.Label))}
	if about := strings.Trim(order.Customer+" · "+order.Product, " ·"); about != "" {
		lines = append(lines, about)
	}
	return append(lines, fmt.Sprint(When(clock, run.Start), " – ", When(clock, run.End), " · ", words.Say(clock.Length(run.Length))))
}
