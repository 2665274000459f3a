package sheets

import (
	"fmt"
	"math"
	"time"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/report"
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

// text is the planner's own text. Its format keeps it text when the cell is edited.
func text(s string) cell { return cell{s, look{format: textFormat, wrap: true}} }

func sentence(s string) cell { return cell{s, look{wrap: true}} }

func number(n float64, format string) cell { return cell{n, look{align: "right", format: format}} }

func count(n int) cell { return number(float64(n), wholeFormat) }

func quantity(n float64) cell {
	if n != math.Trunc(n) {
		return number(n, "#,##0.0##")
	}
	return number(n, wholeFormat)
}

// length is a run time, in hours so that it never wraps round at 24. It is grey
// because LibreOffice drops the indent of a cell that differs from the one
// before it in number format alone.
func (l *layout) length(t core.Time) cell {
	c := cell{l.plan.Clock.Hours(t), look{align: "right", ink: muted}}
	if l.plan.Clock.Dated() {
		c.look.format = "#,##0.00"
	}
	return c
}

func (l *layout) lengthTitle() string {
	if l.plan.Clock.Dated() {
		return "Hours"
	}
	return "Length"
}

// moment is a real date, counted as the host counts, or a plain clock's number.
func (l *layout) moment(m calendar.Moment, format string) cell {
	if !l.plan.Clock.Dated() {
		return number(l.plan.Clock.Number(m), "")
	}
	epoch, earliest := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC), 61.0 // Excel is a day out before March 1900
	if l.host.Date1904 {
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
func (l *layout) dateFormat(m calendar.Moment) string {
	const near = 13 * calendar.Week
	if m < l.plan.Slot.From-near || m > l.plan.Slot.To+near {
		return yearFormat
	}
	return dayFormat
}

// clock is the start or end of a run, beside a column that gives its day.
func (l *layout) clock(m calendar.Moment, run *report.Run) cell {
	if m-run.Shift.From >= 6*calendar.Day {
		return l.moment(m, "d mmm"+timeFormat)
	}
	return l.moment(m, "ddd"+timeFormat)
}

// due is an order's due date as its file gives it.
func (l *layout) due(order *report.Order) cell {
	if order == nil || !order.Due.Given {
		return cell{}
	}
	format := l.dateFormat(order.Due.At)
	if !order.Due.WholeDay {
		format += timeFormat
	}
	return l.moment(order.Due.At, format)
}

// finish is the day on which some work is complete.
func (l *layout) finish(f report.Finish) cell {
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

// period names the time planned, for a title.
func (l *layout) period() string {
	slot := l.plan.Slot
	if !l.plan.Clock.Dated() {
		return fmt.Sprintf("%v to %v", l.plan.Clock.When(slot.From), l.plan.Clock.When(slot.To))
	}
	from, to := slot.From.Time().Format("Mon 2 Jan"), (slot.To - 1).Time().Format("Mon 2 Jan 2006")
	if slot.From != slot.From.Midnight() {
		from += slot.From.Time().Format(" 15:04")
	}
	if slot.To != slot.To.Midnight() {
		to += slot.To.Time().Format(" 15:04")
	}
	return from + " – " + to
}
