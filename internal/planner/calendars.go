package planner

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

// calendarOf joins the common calendar, the workbook's for the line and the settings' for the line.
func (b *basis) calendarOf(source orderbook.Line) (calendar.Calendar, error) {
	common, own := b.settings.Calendar, b.ownCalendar(source.Name)
	listed, err := listedCalendar(source)
	if err != nil {
		return calendar.Calendar{}, message.New("Sheet %q, row %d: %s", source.Sheet, source.Row, err)
	}
	shifts, err := calendar.ParseShifts(cmp.Or(own.Shifts, listed.Shifts, common.Shifts, settings.DefaultShifts))
	return calendar.Calendar{
		Shifts:   shifts,
		Holidays: slices.Concat(common.Holidays, listed.Holidays, own.Holidays),
		Overtime: slices.Concat(common.Overtime, own.Overtime),
		Downtime: slices.Concat(common.Downtime, listed.Downtime, own.Downtime),
	}, err
}

func (b *basis) ownCalendar(line string) (own settings.Calendar) {
	for _, name := range slices.Sorted(maps.Keys(b.settings.Horizon.Calendars)) {
		if strings.EqualFold(name, line) {
			own = b.settings.Horizon.Calendars[name]
		}
	}
	return own
}

// noteListedShifts explains why the common shifts, if some are set, do nothing for a line.
func (b *basis) noteListedShifts() {
	if b.settings.Calendar.Shifts == "" {
		return
	}
	for _, l := range b.book.Lines {
		if strings.TrimSpace(l.Shifts) != "" && b.ownCalendar(l.Name).Shifts == "" {
			b.note(message.New("%s works the shifts that sheet %q gives it, not the common ones. To change them, set shifts for that line alone.", l.Name, l.Sheet))
		}
	}
}

// listedCalendar reads a line's row in the workbook.
func listedCalendar(source orderbook.Line) (c settings.Calendar, err error) {
	if c.Shifts = strings.TrimSpace(source.Shifts); c.Shifts != "" {
		if _, err := calendar.ParseShifts(c.Shifts); err != nil {
			return c, err
		}
	}
	for _, item := range items(source.Holidays) {
		days, err := settings.ParseDays(item)
		if err != nil {
			return c, err
		}
		c.Holidays = append(c.Holidays, days...)
	}
	for _, item := range items(source.Downtime) {
		span, err := settings.ParseSpan(item)
		if err != nil {
			return c, err
		}
		c.Downtime = append(c.Downtime, span)
	}
	return c, nil
}

func items(list string) []string {
	fields := strings.FieldsFunc(list, func(r rune) bool { return r == ';' || r == ',' || r == '\n' })
	return slices.DeleteFunc(fields, func(item string) bool { return strings.TrimSpace(item) == "" })
}

// warnOfShortDays catches run times in working days that were read as days of 24 hours.
func (b *basis) warnOfShortDays() {
	var longest calendar.Moment
	for _, l := range b.lines {
		for _, shifts := range l.calendar.Shifts {
			var day calendar.Moment
			for _, shift := range shifts {
				day += shift.To - shift.From
			}
			longest = max(longest, day)
		}
	}
	if hours := b.clock.Hours(core.Time(longest)); b.clock.Dated() && hours < b.book.DayHours {
		b.warn(message.New("A day of run time is taken as %v hours, but the shifts give at most %v hours a day. If the file means working days, set the hours in a day.",
			report.Decimal(b.book.DayHours), report.Rounded(hours)))
	}
}
