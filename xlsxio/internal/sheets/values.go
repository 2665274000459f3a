package sheets

import (
	"math"
	"time"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/table"
)

// Number formats. The spreadsheet gives day and month names in the reader's language.
const (
	textFormat    = "@"
	dayFormat     = "ddd d mmm"
	yearFormat    = "d mmm yyyy"
	timeFormat    = " hh:mm"
	wholeFormat   = "#,##0"
	percentFormat = "0%"
	shareFormat   = "0.0%"
)

// The widths of a day, and of a time after it.
const dayWidth, clockWidth = 10.5, 5

// text is the planner's own text. Its format keeps it text when the cell is edited.
func text(s string) cell { return cell{s, look{format: textFormat, wrap: true}} }

func sentence(s string) cell { return cell{s, look{wrap: true}} }

func number(n float64, format string) cell { return cell{n, look{align: "right", format: format}} }

func count(n int) cell { return number(float64(n), wholeFormat) }

func money(n float64) cell { return number(n, wholeFormat) }

func tenths(n float64) cell { return number(n, "#,##0.0") }

// share is empty if the whole is nothing.
func share(part, whole int) cell {
	return unless(whole == 0, number(float64(part)/float64(max(whole, 1)), shareFormat))
}

func strong(c cell) cell {
	c.look.bold = true
	return c
}

// leading makes a value stand out only on the first of the rows that repeat it.
func leading(first bool, c cell) cell {
	c.look.bold = first
	if !first {
		c.look.ink = muted
	}
	return c
}

func unless(empty bool, c cell) cell {
	if empty {
		return cell{}
	}
	return c
}

func quantity(n float64) cell {
	if n != math.Trunc(n) {
		return number(n, "#,##0.0##")
	}
	return number(n, wholeFormat)
}

// length is a run time, in hours so that it never wraps round at 24.
func (l layout) length(t core.Time) cell {
	c := number(l.plan.Clock.Hours(t), "")
	if l.plan.Clock.Dated() {
		c.look.format = "#,##0.00"
	}
	return c
}

func (l layout) lengthTitle() string {
	if l.plan.Clock.Dated() {
		return l.say(message.New("Hours"))
	}
	return l.say(message.New("Length"))
}

func (l layout) changeoverTitle() message.Text {
	if l.plan.Clock.Dated() {
		return message.New("Changeover hours")
	}
	return message.New("Changeover time")
}

func (l layout) latenessTitle() message.Text {
	if l.plan.Clock.Dated() {
		return message.New("Days late")
	}
	return message.New("Lateness")
}

// moment is a real date, counted as the host counts, or a plain clock's number.
func (l layout) moment(m calendar.Moment, format string) cell {
	if !l.plan.Clock.Dated() {
		return cell{value: l.plan.Clock.Number(m)}
	}
	epoch, earliest := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC), 61.0 // Excel is a day out before March 1900
	if l.date1904 {
		epoch, earliest = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC), 0
	}
	days := float64(m-calendar.At(epoch)) / float64(calendar.Day)
	if days < earliest || m.Time().Year() > 9999 {
		return cell{value: m.String()}
	}
	if m != m.Midnight() {
		days += 1e-8 // under a millisecond: LibreOffice shows a time that is a hair short as the minute before
	}
	return cell{days, look{format: format}}
}

// dateFormat shows the year of a day that is far from the plan's.
func (l layout) dateFormat(m calendar.Moment) string {
	const near = 13 * calendar.Week
	if m < l.plan.Slot.From-near || m > l.plan.Slot.To+near {
		return yearFormat
	}
	return dayFormat
}

// clockFormat is that of a start or an end, beside a column that gives a day.
func clockFormat(m, day calendar.Moment) string {
	switch {
	case m.Midnight() == day:
		return "hh:mm"
	case m-day < 6*calendar.Day:
		return "ddd" + timeFormat
	}
	return "d mmm" + timeFormat
}

// due is an order's due date as its file gives it.
func (l layout) due(order *report.Order) cell {
	if !order.Due.Given {
		return cell{}
	}
	format := l.dateFormat(order.Due.At)
	if !order.Due.WholeDay {
		format += timeFormat
	}
	return l.moment(order.Due.At, format)
}

// finish is the day on which some work is complete.
func (l layout) finish(f report.Finish) cell {
	if !f.Known {
		return cell{}
	}
	at := f.At
	if l.plan.Clock.Dated() {
		at = (at - 1).Midnight() // work that ends at midnight is that evening's
	}
	c := l.moment(at, l.dateFormat(at))
	c.look.italic = f.Estimate
	return c
}

func clockTimes(shift calendar.Span) string {
	end := shift.To.Time().Format("15:04")
	if shift.To == shift.To.Midnight() {
		end = "24:00"
	}
	return shift.From.Time().Format("15:04") + "–" + end
}

// weekName names the week with an index, in a column's title.
func (l layout) weekName(index int, week calendar.Span) string {
	number := index + 1
	if l.plan.Clock.Dated() {
		_, number = week.From.Time().ISOWeek()
	}
	return l.say(message.New("Week %d", number))
}

// carried is a cell of the planner's. A number whose format has a meaning, such as 007, is kept as it is shown.
func (l layout) carried(c table.Cell) cell {
	switch {
	case c.Style() == table.Date:
		if t, ok := table.SerialTime(c.Number, c.Format.Date1904); ok && l.plan.Clock.Dated() {
			at, format := calendar.At(t), yearFormat
			if at != at.Midnight() {
				format += timeFormat
			}
			return l.moment(at, format)
		}
	case c.Kind == table.Number && c.Format == nil && math.Abs(c.Number) < 1e9:
		return cell{value: c.Number}
	}
	return text(c.Shown())
}
