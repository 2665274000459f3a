package planner

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// estimateReach is how far past the slot a date is still estimated.
const estimateReach = 156 * calendar.Week

// A line is one production line's working time.
type line struct {
	name     string
	calendar calendar.Calendar
	axis     calendar.Axis
	// bounds are the places on the axis that no run crosses, from 0 to its capacity.
	bounds []core.Time
	// after is the working time that follows the slot.
	after func() calendar.Axis
}

// room returns the longest run that can start at t.
func (l *line) room(t core.Time) core.Time {
	if i, _ := slices.BinarySearch(l.bounds, t+1); i < len(l.bounds) {
		return l.bounds[i] - t
	}
	return 0
}

func (b *basis) openLines() error {
	sources := b.book.Lines
	if len(sources) == 0 {
		sources = []orderbook.Line{{}}
	}
	b.lines = make([]line, len(sources))
	for i, source := range sources {
		l := &b.lines[i]
		l.name = source.Name
		if err := b.openLine(l, source); err != nil {
			return err
		}
		l.bounds = b.boundsOf(l.axis)
	}
	if !slices.ContainsFunc(b.lines, func(l line) bool { return l.axis.Capacity() > 0 }) {
		b.warn(message.New("There is no working time in the slot. Check the shifts, the holidays and the downtime."))
	}
	b.warnOfShortDays()
	return nil
}

func (b *basis) openLine(l *line, source orderbook.Line) (err error) {
	if b.book.Plain {
		l.axis = unbroken(b.slot)
		l.after = func() calendar.Axis { return unbroken(calendar.Span{From: b.slot.To, To: never}) }
		return nil
	}
	if l.calendar, err = b.calendarOf(source); err != nil {
		return err
	}
	l.axis = l.calendar.Axis(b.whole).Within(calendar.Span{From: b.slot.From, To: never})
	l.after = sync.OnceValue(func() calendar.Axis { return b.axisAfter(l.calendar) })
	return nil
}

// axisAfter returns enough working time after the slot for all the orders, within estimateReach.
func (b *basis) axisAfter(c calendar.Calendar) calendar.Axis {
	work, lastRelease := core.Time(0), always
	for _, o := range b.orders {
		longest := o.Duration
		for _, t := range o.OnLine {
			longest = max(longest, t)
		}
		work, lastRelease = work+longest+o.Setup, max(lastRelease, o.release)
	}
	for reach := 2 * calendar.Week; ; reach *= 4 {
		axis := c.Axis(calendar.Span{From: b.slot.To, To: b.slot.To + min(reach, estimateReach)})
		if reach >= estimateReach || axis.Capacity()-axis.Before(lastRelease+2*calendar.Day) >= work {
			return axis
		}
	}
}

func unbroken(span calendar.Span) calendar.Axis {
	return calendar.NewAxis([]calendar.Period{{Span: span, Shift: span}})
}

// calendarOf joins the common calendar, the workbook's for the line and the settings' for the line.
func (b *basis) calendarOf(source orderbook.Line) (calendar.Calendar, error) {
	common, own := b.settings.Calendar, settings.Calendar{}
	for _, name := range slices.Sorted(maps.Keys(b.settings.Horizon.Calendars)) {
		if strings.EqualFold(name, source.Name) {
			own = b.settings.Horizon.Calendars[name]
		}
	}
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

// weeks cuts the slot where no run may cross: at each week's end in a plan by
// prizes, and nowhere for a front.
func (b *basis) weeks() []calendar.Span {
	if !b.byPrizes {
		return []calendar.Span{b.slot}
	}
	from := b.slot.From
	if b.clock.Dated() {
		from = from.Monday()
	}
	var weeks []calendar.Span
	for ; from < b.slot.To; from += b.weekLength() {
		weeks = append(weeks, calendar.Span{From: from, To: from + b.weekLength()}.Within(b.slot))
	}
	return weeks
}

func (b *basis) weekLength() calendar.Moment {
	if b.book.Plain {
		return calendar.Moment(b.book.Capacity)
	}
	return calendar.Week
}

func (b *basis) boundsOf(axis calendar.Axis) []core.Time {
	bounds := []core.Time{0}
	for _, week := range b.weeks() {
		bounds = append(bounds, b.workedBy(axis, week.To))
	}
	return bounds
}

// workedBy returns the working time up to the end of a day, with all of the
// night shift that starts on it.
func (b *basis) workedBy(axis calendar.Axis, end calendar.Moment) core.Time {
	t := axis.Before(end)
	for b.clock.Dated() && t < axis.Capacity() && axis.ShiftAt(t).From < end {
		t = max(axis.Before(axis.ShiftAt(t).To), t+1)
	}
	return t
}

// releaseOn returns an order's release on an axis. A day without a time begins
// with its own first shift, not with the end of the night before.
func (b *basis) releaseOn(axis calendar.Axis, o *order) core.Time {
	if o.Release.WholeDay {
		return b.workedBy(axis, o.release)
	}
	return axis.Before(o.release)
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

// lineNamed returns a line's index, or -1.
func (b *basis) lineNamed(name string) int {
	return slices.IndexFunc(b.lines, func(l line) bool { return strings.EqualFold(l.name, name) })
}
