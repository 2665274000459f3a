package chart

import (
	"slices"

	"otif/core"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// drawLoad draws, for each day, the hours due against the hours there are.
// The stretch that overflows is underlined, unless it is the whole slot.
func (g *Gantt) drawLoad(p *sketch.Pen) {
	lane := g.loadLane()
	if lane.H == 0 {
		return
	}
	g.drawName(p, lane, words.T("Load"))
	var most core.Time = 1
	for _, day := range g.Load.Days {
		most = max(most, day.Demand, day.Available)
	}
	for _, day := range g.Load.Days {
		if cell := g.across(lane, day.Day); cell.W >= 8 && day.Demand+day.Available > 0 {
			g.drawDayLoad(p, cell, day, most)
		}
	}
	base := sketch.Box{X: lane.X, Y: lane.Bottom() - 3, W: lane.W, H: 1}
	p.Fill(base, look.Border, 0)
	if overflow := g.Load.Overflow; overflow != nil && overflow.Available < g.Load.Capacity {
		base.H = 2
		p.Fill(g.across(base, overflow.Span), look.Late.Solid, 0)
	}
}

func (g *Gantt) drawDayLoad(p *sketch.Pen, cell sketch.Box, day report.DayLoad, most core.Time) {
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

	label := sketch.Box{X: left + 2*width + 7, Y: floor - 48, H: 15}
	label.W = cell.Right() - label.X
	tooWide := func(line string) bool { return sketch.Caption.Width(line) > label.W }
	lines := g.describeLoad(day)
	if slices.ContainsFunc(lines, tooWide) {
		lines = []string{g.roughly(day.Demand), words.T("of %v", g.roughly(day.Available)), "−" + g.roughly(day.Over)}[:len(lines)]
	}
	if slices.ContainsFunc(lines, tooWide) {
		return
	}
	for i, line := range lines {
		p.Text(label, line, []sketch.Style{sketch.Caption.In(look.Ink), sketch.Caption, sketch.Caption.In(look.Late.Ink)}[i])
		label.Y += label.H
	}
}

func (g *Gantt) describeLoad(day report.DayLoad) []string {
	lines := []string{words.T("%v due", g.roughly(day.Demand)), words.T("%v available", g.roughly(day.Available))}
	if day.Over > 0 {
		lines = append(lines, words.T("%v behind", g.roughly(day.Over)))
	}
	return lines
}

// roughly returns a length to one decimal place.
func (g *Gantt) roughly(length core.Time) string {
	number := words.Number(g.Plan.Clock.Hours(length), 1)
	if g.Plan.Clock.Dated() {
		return words.T("%v h", number)
	}
	return number
}

func (g *Gantt) drawLoadTip(p *sketch.Pen, bounds sketch.Box) {
	for _, day := range g.Load.Days {
		if g.across(g.loadLane(), day.Day).Holds(g.Pointer) && day.Demand+day.Available > 0 {
			p.Tip(g.Pointer, bounds, append([]string{words.T("%v", g.Plan.Clock.Until(day.Day.To))}, g.describeLoad(day)...)...)
		}
	}
}

// drawWeeks draws under a line's runs how full each of its weeks is.
func (g *Gantt) drawWeeks(p *sketch.Pen, lane sketch.Box, line report.Line) {
	const meter = 36
	lane.Y, lane.H = lane.Bottom()-weekHeight+3, weekHeight-4
	for _, week := range line.Weeks {
		cell := g.across(lane, week.Week).Inset(4, 0)
		if cell.W < meter || week.Capacity == 0 {
			continue
		}
		share := float32(week.Busy) / float32(week.Capacity)
		p.Fill(sketch.Box{X: cell.X, Y: cell.Y + 5, W: meter, H: 4}, look.Border, 2)
		p.Fill(sketch.Box{X: cell.X, Y: cell.Y + 5, W: meter * min(share, 1), H: 4}, look.Muted, 2)
		cell.X, cell.W = cell.X+meter+5, cell.W-meter-5
		percent := words.Number(float64(100*share), 0) + "%"
		long := percent + " · " + words.T("%v of %v", g.roughly(week.Busy), g.roughly(week.Capacity))
		p.Text(cell, hourStyle.FirstToFit(cell.W, long, percent), hourStyle)
	}
}
