package chart

import (
	"slices"

	"fyne.io/fyne/v2"

	"otif/core"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// drawLoad draws, for each day, the hours due against the hours there are.
// The stretch that overflows is underlined, unless it is the whole slot.
func (s *scene) drawLoad(p *sketch.Pen) {
	lane := s.loadLane
	if lane.H == 0 {
		return
	}
	p.Text(s.beside(lane), words.T("Load"), sketch.Caption)
	var most core.Time = 1
	for _, day := range s.load.Days {
		most = max(most, day.Demand, day.Available)
	}
	for _, day := range s.load.Days {
		if cell := s.across(lane, day.Day); cell.W >= 8 && day.Demand+day.Available > 0 {
			s.drawDayLoad(p, cell, day, most)
		}
	}
	base := sketch.Box{X: lane.X, Y: lane.Bottom() - 3, W: lane.W, H: 1}
	p.Fill(base, look.Border, 0)
	if overflow := s.load.Overflow; overflow != nil && overflow.Available < s.load.Capacity {
		base.H = 2
		p.Fill(s.across(base, overflow.Span), look.Late.Solid, 0)
	}
}

func (s *scene) drawDayLoad(p *sketch.Pen, cell sketch.Box, day report.DayLoad, most core.Time) {
	floor, tallest := cell.Bottom()-3, cell.H-10
	width := min(16, cell.W/2-2)
	column := func(x float32, from, to core.Time) sketch.Box {
		low, high := tallest*float32(from)/float32(most), tallest*float32(to)/float32(most)
		return sketch.Box{X: x, Y: floor - high, W: width, H: high - low}
	}
	left := cell.X + min(6, cell.W/2-width)
	p.Shape(column(left, 0, day.Available), look.Later.Tint, look.Faint, 1, 0)
	made := min(day.Demand, max(day.Available, day.Demand-day.Over)) // earlier days may have time to spare for this one
	p.Fill(column(left+width+1, 0, made), look.Later.Solid, 0)
	p.Fill(column(left+width+1, made, day.Demand), look.Late.Solid, 0)

	label := sketch.Box{X: left + 2*width + 7, Y: floor - 43, H: 14}
	label.W = cell.Right() - label.X
	tooWide := func(line string) bool { return sketch.Caption.Width(line) > label.W }
	lines := s.describeLoad(day)
	if slices.ContainsFunc(lines, tooWide) {
		lines = []string{s.roughly(day.Demand), words.T("of %v", s.roughly(day.Available)), "−" + s.roughly(day.Over)}[:len(lines)]
	}
	if slices.ContainsFunc(lines, tooWide) {
		return
	}
	for i, line := range lines {
		p.Text(label, line, []sketch.Style{sketch.Caption.In(look.Ink), sketch.Caption, sketch.Caption.In(look.Late.Ink)}[i])
		label.Y += label.H
	}
}

func (s *scene) describeLoad(day report.DayLoad) []string {
	lines := []string{words.T("%v due", s.roughly(day.Demand)), words.T("%v available", s.roughly(day.Available))}
	if day.Over > 0 {
		lines = append(lines, words.T("%v behind", s.roughly(day.Over)))
	}
	return lines
}

// roughly returns a length to one decimal place.
func (s *scene) roughly(length core.Time) string {
	number := words.Number(s.plan.Clock.Hours(length), 1)
	if s.plan.Clock.Dated() {
		return words.T("%v h", number)
	}
	return number
}

// loadAt tells of the day under a position in the load.
func (s *scene) loadAt(at fyne.Position) []string {
	for _, day := range s.load.Days {
		if s.across(s.loadLane, day.Day).Holds(at) && day.Demand+day.Available > 0 {
			return append([]string{words.T("%v", s.plan.Clock.Until(day.Day.To))}, s.describeLoad(day)...)
		}
	}
	return nil
}

// drawWeeks draws under a line's runs how full each of its weeks is.
func (s *scene) drawWeeks(p *sketch.Pen, l lane) {
	const meter = 36
	for _, week := range s.plan.Lines[l.line].Weeks {
		cell := s.across(l.weeks, week.Week).Inset(4, 0)
		if cell.H == 0 || cell.W < meter || week.Capacity == 0 {
			continue
		}
		share := float32(week.Busy) / float32(week.Capacity)
		p.Fill(sketch.Box{X: cell.X, Y: cell.Y + 5, W: meter, H: 4}, look.Border, 2)
		p.Fill(sketch.Box{X: cell.X, Y: cell.Y + 5, W: meter * min(share, 1), H: 4}, look.Muted, 2)
		cell.X, cell.W = cell.X+meter+5, cell.W-meter-5
		percent := words.Percent(float64(share))
		long := percent + " · " + words.T("%v of %v", s.roughly(week.Busy), s.roughly(week.Capacity))
		p.Text(cell, hourStyle.FirstToFit(cell.W, long, percent), hourStyle)
	}
}
