package calendars

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
)

// datedCalendar returns what one line's facts say of single days, and the rows that give a stop or overtime no place in its day.
func datedCalendar(facts []fact) (c Calendar, unplaced []int) {
	for _, f := range facts {
		if f.kind == Shifts || f.kind == Unknown || f.when.From == 0 {
			continue
		}
		switch spans := f.spans(); {
		case f.kind == Hours && len(spans) > 0:
			// The day's own shifts take the place of the usual ones.
			c.Holidays, c.Overtime = append(c.Holidays, f.days()...), append(c.Overtime, spans...)
		case f.kind == Hours && f.length != noLength:
			if c.Worked == nil {
				c.Worked = map[calendar.Moment]core.Time{}
			}
			for _, day := range f.days() {
				c.Worked[day] = min(c.Worked[day]+core.Time(f.length), core.Time(calendar.Day))
			}
		case f.kind == Hours:
		case f.kind == Overtime && len(spans) > 0:
			c.Overtime = append(c.Overtime, spans...)
		case len(spans) > 0:
			c.Downtime = append(c.Downtime, spans...)
		case f.kind == Overtime || !f.when.wholeDays || f.kind == Downtime && f.length > 0 && f.length < calendar.Day && f.when.To-f.when.From == calendar.Day:
			unplaced = append(unplaced, f.row+1)
		case f.kind == Downtime && f.length != 0:
			c.Downtime = append(c.Downtime, f.when.Span)
		case f.kind == Holidays:
			c.Holidays = append(c.Holidays, f.days()...)
		}
	}
	slices.Sort(c.Holidays)
	c.Holidays = slices.Compact(c.Holidays)
	return c, unplaced
}

// days returns the starts of the fact's days.
func (f fact) days() (days []calendar.Moment) {
	first := f.when.From.Midnight()
	if !f.when.wholeDays {
		return []calendar.Moment{first}
	}
	for day := first; day < min(f.when.To, first+longestStretch); day += calendar.Day {
		if weekday := (day - day.Monday()) / calendar.Day; f.on == (weekdays{}) || f.on[weekday] || f.when.To-first == calendar.Day || f.kind == Holidays {
			days = append(days, day)
		}
	}
	return days
}

// spans returns the fact's times on the calendar, if it has times of day.
func (f fact) spans() (spans []calendar.Span) {
	switch {
	case !f.when.wholeDays && !f.when.Empty():
		return []calendar.Span{f.when.Span}
	case !f.when.wholeDays && f.length > 0:
		return []calendar.Span{{From: f.when.From, To: f.when.From + f.length}}
	case len(f.hours) == 1 && f.kind != Hours && f.kind != Overtime && f.when.To-f.when.From > calendar.Day:
		// A stop lasts from its time on the first day to its time on the last.
		return []calendar.Span{{From: f.when.From + f.hours[0].From, To: f.when.To - calendar.Day + (f.hours[0].To-1)%calendar.Day + 1}}
	}
	for _, day := range f.days() {
		for _, hours := range f.hours {
			spans = append(spans, calendar.Span{From: day + hours.From, To: day + hours.To})
		}
	}
	return spans
}
