package plancheck

import (
	"otif/core"
	"otif/core/calendar"
)

// Hours are one line's working time, counted minute by minute from the
// calendar's rules rather than taken from a calendar.Axis.
type Hours struct {
	span   calendar.Span
	before []int32 // working minutes before each minute of span; nil if all of span is worked
}

// Unbroken returns hours in which all of a span is worked.
func Unbroken(span calendar.Span) Hours { return Hours{span: span} }

// OnCalendar returns the hours of a slot that come at or after now.
func OnCalendar(c calendar.Calendar, slot calendar.Span, now calendar.Moment) Hours {
	span := calendar.Span{From: max(slot.From, now), To: slot.To}
	if slot.To == slot.To.Midnight() {
		span.To += calendar.Day // the last night shift
	}
	worked := make([]bool, span.To-span.From)
	mark := func(s calendar.Span, value bool) {
		for m := max(s.From, span.From); m < min(s.To, span.To); m++ {
			worked[m-span.From] = value
		}
	}
	shifts := shiftsOf(c, slot)
	for _, shift := range shifts {
		if shift.From < slot.To {
			mark(shift, true)
		}
	}
	for _, shift := range shifts {
		if shift.From < slot.From && slot.From == slot.From.Midnight() {
			mark(shift, false) // it belongs to the day before
		}
	}
	for _, down := range c.Downtime {
		mark(down, false)
	}
	before := make([]int32, len(worked)+1)
	for i, isWorked := range worked {
		if before[i+1] = before[i]; isWorked {
			before[i+1]++
		}
	}
	return Hours{span, before}
}

func shiftsOf(c calendar.Calendar, slot calendar.Span) []calendar.Span {
	var shifts []calendar.Span
	for day := slot.From.Midnight() - calendar.Day; day < slot.To; day += calendar.Day {
		today := calendar.Span{From: day, To: day + calendar.Day}
		regular := c.Shifts[(day.Time().Weekday()+6)%7]
		for _, holiday := range c.Holidays {
			if today.From <= holiday && holiday < today.To {
				regular = nil
			}
		}
		for _, hours := range regular {
			shifts = append(shifts, calendar.Span{From: day + hours.From, To: day + hours.To})
		}
		for _, overtime := range c.Overtime {
			if overtime.To-overtime.From > calendar.Day {
				shifts = append(shifts, overtime.Within(today))
			} else if overtime.From.Midnight() == day {
				shifts = append(shifts, overtime)
			}
		}
	}
	return shifts
}

// Between returns the working time from one moment to a later one.
func (h Hours) Between(from, to calendar.Moment) core.Time {
	from, to = max(from, h.span.From), min(to, h.span.To)
	switch {
	case to <= from:
		return 0
	case h.before == nil:
		return core.Time(to - from)
	}
	return core.Time(h.before[to-h.span.From] - h.before[from-h.span.From])
}
