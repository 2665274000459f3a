package chart

import (
	"fmt"
	"strconv"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
)

// roomyDay is the least width of a day that gets a heading of its own.
const roomyDay = 64

// drawDays draws the time axis in two tiers: days over hours, or, where days
// are narrow, weeks over days.
func (g *Gantt) drawDays(p *sketch.Pen) {
	plot := g.plot()
	upper := sketch.Box{X: plot.X, W: plot.W, H: 17}
	lower := sketch.Box{X: plot.X, Y: upper.H - 1, W: plot.W, H: 15}
	if !g.Plan.Clock.Dated() {
		g.drawNumbers(p, lower)
		return
	}
	days := spansOf(g.axis.start().Midnight(), g.axis.end(), calendar.Day)
	var widest float32
	for _, day := range days {
		widest = max(widest, g.x(plot, day.To)-g.x(plot, day.From))
	}
	if widest >= roomyDay {
		for _, day := range days {
			g.drawPeriod(p, upper, day, sketch.Style{Size: 12, Bold: true}, dayNames(day.From)...)
		}
		g.drawHours(p, lower)
		return
	}
	for _, week := range spansOf(g.axis.start().Monday(), g.axis.end(), calendar.Week) {
		_, number := week.From.Time().ISOWeek()
		name := words.T("Week %d", number)
		g.drawPeriod(p, upper, week, sketch.Style{Size: 12, Bold: true}, name+" · "+words.DayAndMonth(week.From), name, strconv.Itoa(number))
	}
	named := widest >= hourStyle.Width("Www 00")+4 // all days alike, with their weekday or without
	for _, day := range days {
		name, cell := strconv.Itoa(day.From.Time().Day()), g.across(lower, day)
		if named {
			name = dayNames(day.From)[1]
		}
		if cell.W >= max(hourStyle.Width(name), hourStyle.Width("00"))+3 {
			p.Text(cell, name, hourStyle.Centred())
		}
	}
}

var hourStyle = sketch.Style{Size: 10, Colour: look.Muted}

func spansOf(from, to, length calendar.Moment) (spans []calendar.Span) {
	for ; from < to; from += length {
		spans = append(spans, calendar.Span{From: from, To: from + length})
	}
	return spans
}

// dayNames returns ever shorter names for a day.
func dayNames(day calendar.Moment) []string {
	weekday := words.WeekdayOf(day)
	return []string{words.Day(day), fmt.Sprint(weekday, " ", day.Time().Day()), weekday, string([]rune(weekday)[:1])}
}

// drawPeriod rules off a day or a week, and gives it the longest name that fits.
func (g *Gantt) drawPeriod(p *sketch.Pen, tier sketch.Box, span calendar.Span, style sketch.Style, names ...string) {
	cell := g.across(tier, span)
	if cell.W == 0 {
		return
	}
	if cell.X > tier.X {
		p.Fill(sketch.Box{X: cell.X, Y: 2, W: 1, H: g.plot().Bottom() - 2}, look.Rule, 0)
	}
	if name := style.FirstToFit(cell.W-8, names[:2]...); name != "" && cell.W >= roomyDay {
		p.Text(cell.Inset(4, 0), name, style)
	} else {
		p.Text(cell, sketch.Caption.FirstToFit(cell.W-3, names[2:]...), sketch.Caption.Centred())
	}
}

// drawHours labels the working time with round times, as finely as there is room for.
func (g *Gantt) drawHours(p *sketch.Pen, tier sketch.Box) {
	room := hourStyle.Width("00:00") + 12
	working := workingSpans(g.Plan.Lines)
	if len(working) == 0 {
		return
	}
	first := working[0]
	perMinute := (g.x(tier, first.To) - g.x(tier, first.From)) / float32(first.To-first.From)
	step := calendar.Day
	for _, finer := range []calendar.Moment{720, 360, 240, 120, 60, 30, 15, 5} {
		if float32(finer)*perMinute >= room {
			step = finer
		}
	}
	free := tier.X
	for _, span := range working {
		if g.across(tier, span).W == 0 {
			continue
		}
		for at := span.From; at < span.To; at += step - (at-at.Midnight())%step {
			limit := min(tier.Right(), g.x(tier, at.Midnight()+calendar.Day)+6)
			if x := g.x(tier, at); x >= free && x+room-8 <= limit {
				p.Text(sketch.Box{X: x, Y: tier.Y, W: room, H: tier.H}, words.Clock(at), hourStyle)
				free = x + room - 4
			}
		}
	}
}

// drawNumbers labels an axis of plain numbers.
func (g *Gantt) drawNumbers(p *sketch.Pen, tier sketch.Box) {
	const room = 70
	clock := g.Plan.Clock
	length := clock.Number(g.axis.end() - g.axis.start())
	low := clock.Number(g.axis.start()) + g.left*length
	for _, n := range (scale{int(low), int(low + length/g.zoom)}).ticks(int(tier.W / room)) {
		at := calendar.Moment(int64(n) * clock.Scale)
		if x := g.x(tier, at); at >= g.axis.start() && at < g.axis.end() && x >= tier.X && x+room/2 < tier.Right() {
			p.Fill(sketch.Box{X: x, Y: tier.Y, W: 1, H: g.plot().Bottom() - tier.Y}, look.Rule, 0)
			p.Text(sketch.Box{X: x + 3, Y: tier.Y, W: room, H: tier.H}, words.Number(float64(n), 0), hourStyle)
		}
	}
}
