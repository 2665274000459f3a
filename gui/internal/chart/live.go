package chart

import (
	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
)

// drawLive draws what changes with the pointer, the selection and a move. Its cost does not grow with the plan.
func (b *Board) drawLive(p *sketch.Pen, bounds sketch.Box) {
	if len(b.lines) == 0 {
		return
	}
	s := b.scene()
	if b.Focused {
		p.Fill(sketch.Box{X: s.plot.X, Y: s.plot.Y, W: s.plot.W, H: 1}, look.Accent, 0)
	}
	switch inHand, _ := b.selectedRun(); {
	case b.move != nil:
		s.drawMove(p, b.move, b.gesture == moving)
		return
	case b.Selected != NoOrder:
		s.drawLink(p, b.plan.Orders[b.Selected])
		s.drawSelected(p, b.Selected, inHand)
		s.drawDates(p, b.plan.Orders[b.Selected])
	case b.canMove():
		p.Text(s.datesLane, words.T("Select a run to see its dates, or drag it to another place."), sketch.Caption.Centred())
	default:
		p.Text(s.datesLane, words.T("Select an order to see its release and due date here."), sketch.Caption.Centred())
	}
	if b.Hovered {
		p.Tip(b.Pointer, bounds, s.factsAt(b.Pointer)...)
	}
}

// drawMove pales the run where it was, draws it where it would go, and marks the orders that would get less or more.
func (s *scene) drawMove(p *sketch.Pen, m *move, byPointer bool) {
	run, l, origin := s.plan.Run(m.from), s.laneOf(m.to.line), s.bar(m.from)
	atHome, stroke := m.to == m.home(), look.Ink
	if !atHome && !m.preview.Allowed {
		stroke = look.Alarm
	}
	gap := s.x(m.gap(s.plan))
	bar := s.across(l.bars, calendar.Span{From: m.preview.Start, To: m.preview.End})
	if m.preview.End <= m.preview.Start { // it has no time there, so it keeps its width
		width := min(s.x(run.End)-s.x(run.Start), l.bars.W)
		bar = sketch.Box{X: max(l.bars.X, min(gap, l.bars.Right()-width)), Y: l.bars.Y, W: width, H: l.bars.H}
	} else if bar.W < 3 { // past the end of the slot, or very short
		bar.X, bar.W = min(bar.X, l.bars.Right()-3), 3
	}
	if !atHome {
		p.Fill(l.bars.Inset(0, -1), look.Wash, 0)
		p.Shape(origin, look.Card, look.Muted, 1, 2.5)
	}
	s.drawAffected(p, m, m.preview.OnTime, look.Gain, betterBadge)
	s.drawAffected(p, m, m.preview.Late, look.Alarm, worseBadge)
	if l.all.H > 0 {
		if !atHome && gap >= s.plot.X && gap <= s.plot.Right() {
			p.Fill(sketch.Box{X: gap - 1, Y: l.all.Y - 2, W: 2, H: l.all.H + 4}, stroke, 1)
		}
		s.drawInHand(p, m, bar.Inset(0, float32(int(bar.H/12))), stroke)
	}
	if s.keyLane.H > 0 && s.loadLane.H == 0 { // the verdict needs its room
		p.Fill(s.keyLane.Inset(-1, -1), look.Card, 0)
	}
	s.drawVerdict(p, m, bar.Centre().X, stroke, byPointer)
}

func (s *scene) drawInHand(p *sketch.Pen, m *move, bar sketch.Box, stroke look.Colour) {
	run := s.plan.Run(m.from)
	mark := s.key.markOf(s.plan, run)
	if stroke == look.Alarm {
		mark = look.Later
	}
	p.Fill(bar, look.Card, 2.5)
	p.Mark(bar, mark)
	s.labelOf(run, false).draw(p, bar, mark)
	drawRing(p, bar, stroke)
	for _, order := range m.preview.Late {
		if order == run.Order {
			drawBadge(p, badgePlace(bar), worseBadge)
		}
	}
}

func (s *scene) drawAffected(p *sketch.Pen, m *move, orders []int, stroke look.Colour, kind badge) {
	for _, order := range orders {
		for _, ref := range s.plan.Orders[order].Runs {
			if bar := s.bar(ref); bar.W > 0 && ref != m.from {
				p.Shape(bar.Inset(-0.5, -0.5), look.None, stroke, 2, 3)
				drawBadge(p, badgePlace(bar), kind)
			}
		}
	}
}

// drawVerdict says what the move would do, near x and under the lanes, or over those that the run is not in.
func (s *scene) drawVerdict(p *sketch.Pen, m *move, x float32, fill look.Colour, byPointer bool) {
	const padding, rowHeight, widest = 8, 15, 720
	bold := sketch.Style{Size: look.Small, Bold: true, Colour: look.Card}
	plain := sketch.Style{Size: look.Small, Colour: look.Card}
	number, text := s.plan.Orders[s.plan.Run(m.from).Order].Number, words.Say(m.preview.Text)
	heading, hint := words.T("%s may not go here", number), words.T("Esc puts it back")
	switch {
	case m.to == m.home() && byPointer:
		heading, text = number, words.T("Drag it to another place or line.")
	case m.to == m.home():
		heading, text = number, words.T("The arrows move it, and Enter drops it.")
	case m.preview.Allowed:
		heading = joined(number, s.plan.Lines[m.to.line].Name, s.during(calendar.Span{From: m.preview.Start, To: m.preview.End}))
	}

	lane := s.laneOf(m.to.line).all
	above, below := lane.Y-s.bounds.Y, s.bounds.Bottom()-lane.Bottom()-2
	width := min(s.bounds.W, widest) - 2*padding
	rows := plain.Wrap(text, width)
	if most := max(1, int((max(above, below)-padding)/rowHeight)-1); len(rows) > most {
		width = s.bounds.W - 2*padding
		rows = plain.Wrap(text, width)
		if len(rows) > most {
			rows = append(rows[:most-1], rows[most-1]+" …")
		}
	}
	note := sketch.Box{W: bold.Width(heading) + 24 + plain.Width(hint), H: float32(len(rows)+1)*rowHeight + padding}
	for _, row := range rows {
		note.W = max(note.W, plain.Width(row))
	}
	note.W = min(note.W, width) + 2*padding
	note.X = max(s.bounds.X, min(x-note.W/2, s.bounds.Right()-note.W))
	note.Y = min(s.plot.Bottom()+3, s.bounds.Bottom()-note.H)
	if note.H > below && above > below {
		note.Y = max(s.bounds.Y, lane.Y-note.H-2)
	}
	p.Fill(note, fill, 5)
	row := sketch.Box{X: note.X + padding, Y: note.Y + padding/2, W: note.W - 2*padding, H: rowHeight}
	p.Text(row, heading, bold)
	p.Text(row, plain.FirstToFit(row.W-bold.Width(heading)-12, hint), plain.Right())
	for _, text := range rows {
		row.Y += rowHeight
		p.Text(row, text, plain)
	}
}
