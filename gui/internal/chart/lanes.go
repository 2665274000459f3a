package chart

import (
	"slices"
	"sort"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// drawGround shades a lane's time off and its frozen hours.
func (s *scene) drawGround(p *sketch.Pen, l lane) {
	line, shaded := &s.plan.Lines[l.line], l.all
	if l.weeks.H > 0 {
		shaded.H = l.weeks.Y - shaded.Y
	}
	for _, pause := range pausesIn(line.Working, calendar.Span{From: s.axis.start(), To: s.axis.end()}) {
		p.Fill(s.across(shaded, pause), look.OffShift, 0)
	}
	p.Fill(sketch.Box{X: l.all.X, Y: l.all.Y, W: l.all.W, H: 1}, look.Rule, 0)
	p.Fill(sketch.Box{X: l.all.X, Y: l.all.Bottom(), W: l.all.W, H: 1}, look.Rule, 0)
	if line.FrozenUntil != 0 {
		drawFrost(p, s.across(shaded, s.frozenHours(l.line)))
	}
}

func (s *scene) frozenHours(line int) calendar.Span {
	return calendar.Span{From: s.plan.Slot.From, To: s.plan.Lines[line].FrozenUntil}
}

func drawFrost(p *sketch.Pen, b sketch.Box) { p.Shape(b, look.Frost, look.FrostEdge, 1, 0) }

// pausesIn returns the parts of a span that are not worked.
func pausesIn(working []calendar.Period, span calendar.Span) (pauses []calendar.Span) {
	first := sort.Search(len(working), func(i int) bool { return working[i].To > span.From })
	for _, period := range working[first:] {
		if period.From >= span.To {
			break
		}
		if period.From > span.From {
			pauses = append(pauses, calendar.Span{From: span.From, To: period.From})
		}
		span.From = period.To
	}
	if !span.Empty() {
		pauses = append(pauses, span)
	}
	return pauses
}

// drawName names a lane, and says how busy its line is if there is room.
func (s *scene) drawName(p *sketch.Pen, l lane) {
	name, line := s.beside(l.bars), &s.plan.Lines[l.line]
	if l.all.H >= 36 && line.Capacity > 0 && len(s.plan.Lines) > 1 {
		name.Y, name.H = name.Centre().Y-15, 16
		p.Text(sketch.Box{X: name.X, Y: name.Bottom(), W: name.W, H: 14}, words.Percent(float64(line.Busy)/float64(line.Capacity)), hourStyle)
	}
	p.Text(name, s.lineName(l.line), nameStyle)
}

// drawGhost draws the saved plan under a line's runs, darker where it no longer holds.
func (s *scene) drawGhost(p *sketch.Pen, l lane) {
	for _, saved := range s.plan.Lines[l.line].Saved {
		b := trimmed(s.across(l.ghost, calendar.Span{From: saved.Start, To: saved.End}))
		holds := saved.Order >= 0 && slices.ContainsFunc(s.plan.Orders[saved.Order].Runs, func(ref report.RunRef) bool {
			return ref.Line == l.line && !s.plan.Run(ref).Moved
		})
		if holds {
			p.Fill(b, look.Border, 2)
		} else {
			p.Fill(b, look.Muted, 2)
		}
	}
}

// drawRuns draws each run as one bar, after its changeover. Neighbours too thin to
// tell apart are drawn as one, so the cost follows the width and not the plan.
func (s *scene) drawRuns(p *sketch.Pen, l lane) {
	const thin = 3
	runs := s.plan.Lines[l.line].Runs
	runs = runs[s.firstEndingAfter(l.line, s.plot.X):min(len(runs), s.firstEndingAfter(l.line, s.plot.Right())+1)]
	var pending sketch.Box
	var pendingMark look.Mark
	flush := func() { p.Fill(pending, pendingMark.Solid, 0); pending.W = 0 }
	brief := s.needsShortNumbers()
	for _, run := range runs {
		if b := s.across(l.bars, changeoverOf(run)); run.Changeover > 0 && b.W > 0 {
			drawChangeover(p, b)
		}
		bar, mark := s.across(l.bars, spanOf(run)), s.key.markOf(s.plan, run)
		switch {
		case bar.W == 0:
		case bar.W >= thin:
			flush()
			s.drawRun(p, trimmed(bar), l.line, run, brief)
		case pending.W > 0 && bar.X-pending.Right() < 1 && (mark == pendingMark || pending.W < 1):
			pending.W = bar.Right() - pending.X
		default:
			flush()
			pending, pendingMark = bar, mark
		}
	}
	flush()
	for _, run := range runs {
		if bar := trimmed(s.across(l.bars, spanOf(run))); bar.W > 0 {
			drawBadge(p, badgePlace(bar), badgeOf(run))
		}
	}
}

// drawChangeover draws a block lower than the bars, which tells it from them without its colour.
func drawChangeover(p *sketch.Pen, b sketch.Box) {
	b = trimmed(b).Inset(0, float32(int(max(b.H*0.28, (b.H-24)/2))))
	b.W = max(b.W, 1)
	p.Fill(b, look.Changeover, 0)
}

func (s *scene) drawRun(p *sketch.Pen, bar sketch.Box, line int, run report.Run, brief bool) {
	const footHeight, longPause = 6, 8
	mark, outcome := s.key.markOf(s.plan, run), outcomeOf(run)
	p.Mark(bar, mark)
	for _, pause := range pausesIn(s.plan.Lines[line].Working, spanOf(run)) {
		if b := s.across(bar, pause); b.W >= longPause {
			p.Fill(b, look.Pause, 0)
		}
	}
	if mark != outcome && outcome != look.Full && bar.H >= 3*footHeight { // the outcome still shows under another colouring
		bar.H -= footHeight
		p.Fill(sketch.Box{X: bar.X, Y: bar.Bottom() - 1, W: bar.W, H: footHeight + 1}, look.Card, 0)
		p.Mark(sketch.Box{X: bar.X, Y: bar.Bottom(), W: bar.W, H: footHeight}, outcome)
	}
	if badgeOf(run) != noBadge {
		bar.Y, bar.H = bar.Y+badgeRadius, bar.H-badgeRadius
	}
	s.labelOf(run, brief).draw(p, bar, mark)
}

// A badge is a small sign on the top edge of a bar.
type badge uint8

const (
	noBadge badge = iota
	runningBadge
	fixedBadge
	movedBadge
	worseBadge
	betterBadge
)

const badgeRadius = 5.5

func badgeOf(run report.Run) badge {
	switch {
	case run.Running:
		return runningBadge
	case run.Fixed:
		return fixedBadge
	case run.Moved:
		return movedBadge
	}
	return noBadge
}

func badgePlace(bar sketch.Box) fyne.Position { return fyne.NewPos(bar.X+min(bar.W/2, 9), bar.Y+2) }

func drawBadge(p *sketch.Pen, at fyne.Position, kind badge) {
	box := func(x, y, w, h float32) sketch.Box { return sketch.Box{X: at.X + x, Y: at.Y + y, W: w, H: h} }
	switch kind {
	case runningBadge:
		p.Dot(at, badgeRadius+1, look.Ink, look.Card, 1)
		p.Polygon(at, 4, 3, look.Card)
	case fixedBadge: // a padlock
		p.Dot(at, badgeRadius+1, look.Ink, look.Card, 1)
		p.Shape(box(-2, -3.5, 4, 6), look.None, look.Card, 1, 2)
		p.Fill(box(-3, -1, 6, 4), look.Card, 0)
	case movedBadge:
		p.Polygon(at, badgeRadius, 4, look.Card)
		p.Polygon(at, badgeRadius-1.5, 4, look.Ink)
	case worseBadge:
		p.Dot(at, badgeRadius+2, look.Alarm, look.Card, 1)
		p.Fill(box(-1, -4, 2, 5), look.Card, 0)
		p.Fill(box(-1, 2, 2, 2), look.Card, 0)
	case betterBadge:
		p.Dot(at, badgeRadius+2, look.Gain, look.Card, 1)
		p.Line(at.AddXY(-3, 0), at.AddXY(-1, 3), look.Card, 1.5)
		p.Line(at.AddXY(-1, 3), at.AddXY(3, -3), look.Card, 1.5)
	}
}
