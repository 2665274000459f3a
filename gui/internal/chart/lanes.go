package chart

import (
	"slices"
	"sort"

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
		for _, pause := range pausesIn(line.Working, s.frozenHours(l.line)) { // a breakdown is mostly here
			p.Fill(s.across(shaded.Inset(0, 1), pause), look.OffShift, 0)
		}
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
		busy := words.Percent(float64(line.Busy) / float64(line.Capacity))
		if hourStyle.Width(words.T("%s busy", words.Percent(1))) <= name.W { // for all lines or none
			busy = words.T("%s busy", busy)
		}
		p.Text(sketch.Box{X: name.X, Y: name.Bottom(), W: name.W, H: 14}, busy, hourStyle)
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
		if run.Changeover > 0 {
			s.drawChangeover(p, l, changeoverOf(run))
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
	s.drawBadges(p, l, runs)
}

// drawChangeover draws a block lower than the bars, which tells it from them without its colour.
// Across time off it is a thread, so that it looks no longer than it is.
func (s *scene) drawChangeover(p *sketch.Pen, l lane, span calendar.Span) {
	row := l.bars.Inset(0, float32(int(max(l.bars.H*0.3, (l.bars.H-20)/2))))
	block := func(from, to calendar.Moment) {
		if b := trimmed(s.across(row, calendar.Span{From: from, To: to})); b.W > 0 {
			b.W = max(b.W, 1)
			p.Fill(b, look.Changeover, 0)
		}
	}
	for _, pause := range pausesIn(s.plan.Lines[l.line].Working, span) {
		block(span.From, pause.From)
		p.Fill(s.across(row.Inset(0, row.H/2-1), pause), look.Changeover, 0)
		span.From = pause.To
	}
	block(span.From, span.To)
}

func (s *scene) drawRun(p *sketch.Pen, bar sketch.Box, line int, run report.Run, brief bool) {
	const footHeight, longPause = 6, 8
	mark, outcome := s.key.markOf(s.plan, run), outcomeOf(s.plan, run)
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
