package chart

import (
	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// drawSelected rings the selected order's runs, and draws its time from release to due.
func (g *Gantt) drawSelected(p *sketch.Pen) {
	lane := g.datesLane()
	if g.Selected == NoOrder {
		p.Text(lane, words.T("Select an order to see its release and due date here."), sketch.Caption.Centred())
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
