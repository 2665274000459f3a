// Package worktime works out when each line works: from the settings and the
// workbook to calendars, and from those to the working time of a slot and after.
package worktime

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// A Line is one production line.
type Line struct {
	// Name is empty where the book has only the one line. Of is its name in the
	// file, which several like machines share.
	Name, Of string
	Calendar calendar.Calendar
	// Axis is its working time from the slot's start on, far enough past the slot
	// for all the orders, and Capacity the part of that in the slot. Open sets both.
	Axis     calendar.Axis
	Capacity core.Time
}

// Lines are those that are planned.
type Lines []Line

// Named returns a line's index, or -1.
func (lines Lines) Named(name string) int {
	return slices.IndexFunc(lines, func(l Line) bool { return strings.EqualFold(l.Name, name) })
}

// Calendars returns the book's lines, or one without a name, with their calendars.
func Calendars(book *orderbook.Book, s settings.Settings) (Lines, message.Remarks, error) {
	var remarks message.Remarks
	sources := book.Lines
	if len(sources) == 0 {
		sources = []orderbook.Line{{}}
	}
	lines := make(Lines, len(sources))
	for i, source := range sources {
		lines[i].Name, lines[i].Of = source.Name, cmp.Or(source.Of, source.Name)
		if book.Plain {
			continue
		}
		common, own := s.Calendar, Own(s.Horizon.Calendars, lines[i])
		shifts, err := calendar.ParseShifts(cmp.Or(own.Shifts, source.Calendar.Shifts, common.Shifts, book.Calendar.Shifts, settings.DefaultShifts))
		if err != nil {
			return nil, remarks, err
		}
		if common.Shifts != "" && own.Shifts == "" && source.Calendar.Shifts != "" {
			remarks.Note(message.New("%s works the shifts that sheet %q gives it, not the common ones. To change them, set shifts for that line alone.", source.Name, source.Calendar.Sheet))
		}
		worked := map[calendar.Moment]core.Time{}
		maps.Copy(worked, book.Calendar.Worked)
		maps.Copy(worked, source.Calendar.Worked)
		lines[i].Calendar = withHours(calendar.Calendar{
			Shifts:   shifts,
			Holidays: slices.Concat(common.Holidays, book.Calendar.Holidays, source.Calendar.Holidays, own.Holidays),
			Overtime: slices.Concat(common.Overtime, book.Calendar.Overtime, source.Calendar.Overtime, own.Overtime),
			Downtime: slices.Concat(common.Downtime, book.Calendar.Downtime, source.Calendar.Downtime, own.Downtime),
		}, worked)
	}
	if hours := longestDay(lines); !book.Plain && hours < book.DayHours {
		remarks.Warn(message.New("A day of run time is taken as %v hours, but the shifts give at most %v hours a day. If the file means working days, set the hours in a day.",
			report.Decimal(book.DayHours), report.Rounded(hours)))
	}
	return lines, remarks, nil
}

// Own returns the setting for a line, or else for the like machines of which it is one.
func Own[T any](byLine map[string]T, line Line) (own T) {
	if len(byLine) == 0 {
		return own
	}
	names := slices.Sorted(maps.Keys(byLine))
	for _, wanted := range []string{line.Of, line.Name} {
		for _, name := range names {
			if strings.EqualFold(name, wanted) {
				own = byLine[name]
			}
		}
	}
	return own
}

// withHours gives some days a working time of their own. Such a day keeps the
// start of its shifts, and ends sooner or later than they do.
func withHours(c calendar.Calendar, worked map[calendar.Moment]core.Time) calendar.Calendar {
	shiftsAlone := calendar.Calendar{Shifts: c.Shifts}
	for _, day := range slices.Sorted(maps.Keys(worked)) {
		usual := shiftsAlone.Axis(calendar.Span{From: day, To: day + calendar.Day})
		wanted := min(worked[day], core.Time(calendar.Day))
		if wanted == usual.Capacity() {
			continue
		}
		// As overtime on a holiday, the day leaves room for the planner's own overtime.
		c.Holidays = append(c.Holidays, day)
		if wanted < usual.Capacity() && wanted > 0 {
			for _, period := range usual.Within(calendar.Span{From: day, To: usual.End(wanted)}).Periods() {
				c.Overtime = append(c.Overtime, period.Span)
			}
		} else if wanted > 0 {
			from := day + min(usualStart(c.Shifts), calendar.Day-calendar.Moment(wanted))
			c.Overtime = append(c.Overtime, calendar.Span{From: from, To: from + calendar.Moment(wanted)})
		}
	}
	return c
}

func usualStart(shifts calendar.Shifts) calendar.Moment {
	for _, day := range shifts {
		if len(day) > 0 {
			return day[0].From
		}
	}
	return 0
}

// longestDay returns the most hours that any line's shifts give a day.
func longestDay(lines Lines) float64 {
	var longest calendar.Moment
	for _, l := range lines {
		for _, shifts := range l.Calendar.Shifts {
			var day calendar.Moment
			for _, shift := range shifts {
				day += shift.To - shift.From
			}
			longest = max(longest, day)
		}
	}
	return float64(longest) / float64(calendar.Hour)
}
