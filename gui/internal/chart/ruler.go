package chart

import (
	"fmt"
	"strconv"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
)

// roomyDay is the least width of a day that gets a heading of its own.
const roomyDay = 64

// drawDays draws the time axis in two tiers: days over hours, or, where days
// are narrow, weeks over days.
func (s *scene) drawDays(p *sketch.Pen) {
	plot := s.plot
	upper := sketch.Box{X: plot.X, Y: plot.Y - headerHeight, W: plot.W, H: 17}
	lower := sketch.Box{X: plot.X, Y: upper.Bottom() - 1, W: plot.W, H: 14}
	if !s.plan.Clock.Dated() {
		s.drawNumbers(p, lower)
		return
	}
	if flag := s.nowFlag(); flag.W > 0 {
		lower.X, lower.W = flag.Right()+2, lower.Right()-flag.Right()-2
	}
	days := spansOf(s.axis.start().Midnight(), s.axis.end(), calendar.Day)
	var widest float32
	for _, day := range days {
		widest = max(widest, s.x(day.To)-s.x(day.From))
	}
	if widest >= roomyDay {
		for _, day := range days {
			s.drawPeriod(p, upper, day, sketch.Style{Size: 12, Bold: true}, dayNames(day.From)...)
		}
		s.drawHours(p, lower)
		return
	}
	for _, week := range spansOf(s.axis.start().Monday(), s.axis.end(), calendar.Week) {
		_, number := week.From.Time().ISOWeek()
		name := words.T("Week %d", number)
		s.drawPeriod(p, upper, week, sketch.Style{Size: 12, Bold: true}, name+" · "+words.DayAndMonth(week.From), name, words.T("W%d", number))
	}
	named := widest >= hourStyle.Width("Www 00")+4 // all days alike, with their weekday or without
	for _, day := range days {
		name, cell := strconv.Itoa(day.From.Time().Day()), s.across(lower, day)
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
func (s *scene) drawPeriod(p *sketch.Pen, tier sketch.Box, span calendar.Span, style sketch.Style, names ...string) {
	cell := s.across(tier, span)
	if cell.W == 0 {
		return
	}
	if cell.X > tier.X {
		p.Fill(sketch.Box{X: cell.X, Y: tier.Y + 2, W: 1, H: s.plot.Bottom() - tier.Y - 2}, look.Rule, 0)
	}
	if name := style.FirstToFit(cell.W-8, names[:2]...); name != "" && cell.W >= roomyDay {
		p.Text(cell.Inset(4, 0), name, style)
	} else {
		p.Text(cell, sketch.Caption.FirstToFit(cell.W-3, names[2:]...), sketch.Caption.Centred())
	}
}

// drawHours labels the working time with round times, as finely as there is room for.
func (s *scene) drawHours(p *sketch.Pen, tier sketch.Box) {
	room := hourStyle.Width("00:00") + 12
	working := s.axis.working
	if len(working) == 0 {
		return
	}
	first := working[0]
	perMinute := (s.x(first.To) - s.x(first.From)) / float32(first.To-first.From)
	step := calendar.Day
	for _, finer := range []calendar.Moment{720, 360, 240, 120, 60, 30, 15, 5} {
		if float32(finer)*perMinute >= room {
			step = finer
		}
	}
	free := tier.X
	for _, span := range working {
		if s.across(tier, span).W == 0 {
			continue
		}
		for at := span.From; at < span.To; at += step - (at-at.Midnight())%step {
			limit := min(tier.Right(), s.x(at.Midnight()+calendar.Day)+6)
			if x := s.x(at); x >= free && x+room-8 <= limit {
				p.Text(sketch.Box{X: x, Y: tier.Y, W: room, H: tier.H}, words.Clock(at), hourStyle)
				free = x + room - 4
			}
		}
	}
}

// drawNumbers labels an axis of plain numbers.
func (s *scene) drawNumbers(p *sketch.Pen, tier sketch.Box) {
	const room = 70
	clock := s.plan.Clock
	length := clock.Number(s.axis.end() - s.axis.start())
	low := clock.Number(s.axis.start()) + s.view.left*length
	for _, n := range (scale{low, low + length/s.view.zoom}).ticks(int(tier.W/room), 1) {
		at := calendar.Moment(int64(n) * clock.Scale)
		if x := s.x(at); at >= s.axis.start() && at < s.axis.end() && x >= tier.X && x+room/2 < tier.Right() {
			p.Fill(sketch.Box{X: x, Y: tier.Y, W: 1, H: s.plot.Bottom() - tier.Y}, look.Rule, 0)
			p.Text(sketch.Box{X: x + 3, Y: tier.Y, W: room, H: tier.H}, words.Number(n, 0), hourStyle)
		}
	}
}

var flagStyle = sketch.Style{Size: 10, Bold: true, Colour: look.Card, Align: fyne.TextAlignCenter}

func (s *scene) nowInWords() string {
	if s.plan.Clock.Dated() {
		return words.T("Now %s", words.Clock(s.plan.Now))
	}
	return words.T("Now %s", When(s.plan.Clock, s.plan.Now))
}

// nowFlag is in the ruler. It has no width if there is no now, or none in view.
func (s *scene) nowFlag() sketch.Box {
	x := s.x(s.plan.Now)
	if s.plan.Now == 0 || x < s.plot.X || x > s.plot.Right() {
		return sketch.Box{}
	}
	width := flagStyle.Width(s.nowInWords()) + 10
	return sketch.Box{X: max(s.bounds.X, x+1-width), Y: s.plot.Y - 15, W: width, H: 14}
}

func (s *scene) drawNow(p *sketch.Pen) {
	if flag := s.nowFlag(); flag.W > 0 {
		p.Fill(sketch.Box{X: s.x(s.plan.Now) - 1, Y: flag.Y + 3, W: 2, H: s.plot.Bottom() - flag.Y - 3}, look.Ink, 0)
		p.Fill(flag, look.Ink, 3)
		p.Text(flag, s.nowInWords(), flagStyle)
	}
}
