package chart

import (
	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// drawSelected rings an order's runs, the one in hand the boldest, and ties them to where the saved plan had them.
func (s *scene) drawSelected(p *sketch.Pen, order int, inHand report.RunRef) {
	for _, l := range s.lanes {
		for _, saved := range s.plan.Lines[l.line].Saved {
			if saved.Order == order {
				p.Fill(s.across(l.ghost, calendar.Span{From: saved.Start, To: saved.End}), look.Ink, 2)
			}
		}
	}
	for _, ref := range s.plan.Orders[order].Runs {
		if ref == inHand {
			drawRing(p, s.bar(ref), look.Ink)
		} else {
			drawRing(p, s.bar(ref), look.Muted)
		}
	}
}

// drawRing outlines a bar, with a gap that keeps the ring apart from any colour.
func drawRing(p *sketch.Pen, bar sketch.Box, stroke look.Colour) {
	if bar.W > 0 {
		p.Shape(bar.Inset(-1, -1), look.None, look.Card, 1.5, 3)
		p.Shape(bar.Inset(-2.5, -2.5), look.None, stroke, 2, 4)
	}
}

// drawDates draws an order's time from release to due under the lanes, with its runs on it and its whole number.
func (s *scene) drawDates(p *sketch.Pen, order report.Order) {
	lane := s.datesLane
	window := calendar.Span{From: s.axis.start(), To: s.axis.end()}
	released, due := words.T("Available now"), words.T("No due date")
	if order.Release.Given {
		window.From, released = order.Release.At, words.T("Released %v", Release(s.plan.Clock, order))
	}
	if order.Due.Given {
		window.To, due = order.Deadline, words.T("Due %v", Due(s.plan.Clock, order))
	}
	track := s.across(sketch.Box{X: lane.X, Y: lane.Y + 6, W: lane.W, H: 2}, window)
	track.X = min(track.X, lane.Right())
	p.Fill(track, look.Ink, 0)
	for _, end := range []calendar.Moment{window.From, window.To} {
		if x := s.x(end); end > s.axis.start() && end < s.axis.end() && x >= lane.X && x <= lane.Right() {
			p.Fill(sketch.Box{X: x - 1, Y: lane.Y + 2, W: 2, H: 10}, look.Ink, 0)
		}
	}
	for _, ref := range order.Runs {
		run := s.plan.Run(ref)
		if piece := s.across(sketch.Box{X: lane.X, Y: lane.Y + 3, W: lane.W, H: 8}, spanOf(run)); piece.W > 0 {
			piece.W = max(piece.W, 2)
			p.Fill(piece, outcomeOf(s.plan, run).Solid, 2)
		}
	}
	s.drawEnds(p, track, order.Number, released, due)
}

// drawEnds labels both ends of a track, pushed apart and kept inside the board. The number gives way to nothing.
func (s *scene) drawEnds(p *sketch.Pen, track sketch.Box, number, first, last string) {
	const gap = 10
	bold := sketch.Style{Size: look.Small, Bold: true}
	numberW, firstW, lastW := bold.Width(number)+gap, sketch.Caption.Width(first)+gap, sketch.Caption.Width(last)
	width := min(s.bounds.W, max(track.W, numberW+firstW+lastW))
	room := sketch.Box{X: max(s.bounds.X, min(track.Centre().X-width/2, s.bounds.Right()-width)), Y: s.datesLane.Y + 12, W: width, H: 14}
	p.Text(room, number, bold)
	room.X, room.W = room.X+numberW, room.W-numberW
	if firstW+lastW <= room.W+1 {
		p.Text(room, first, sketch.Caption)
	}
	p.Text(room, last, sketch.Caption.Right())
}

// drawLink ties an order's first fragment to its remainder.
func (s *scene) drawLink(p *sketch.Pen, order report.Order) {
	for r := 1; r < len(order.Runs); r++ {
		first, rest := s.bar(order.Runs[r-1]), s.bar(order.Runs[r])
		if first.H == 0 || rest.H == 0 || first.W+rest.W == 0 {
			continue
		}
		from := fyne.NewPos(min(first.Centre().X, s.plot.Right()), first.Bottom())
		to := fyne.NewPos(min(rest.Centre().X, s.plot.Right()), rest.Y)
		if rest.Y <= first.Y {
			to.Y = rest.Bottom()
		}
		turn := from.Y + 4
		p.Line(from, fyne.NewPos(from.X, turn), look.Ink, 1.5)
		p.Line(fyne.NewPos(from.X, turn), fyne.NewPos(to.X, turn), look.Ink, 1.5)
		p.Line(fyne.NewPos(to.X, turn), to, look.Ink, 1.5)
	}
}

// When returns a moment of a plan in words.
func When(clock report.Clock, m calendar.Moment) string { return words.T("%v", clock.When(m)) }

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
