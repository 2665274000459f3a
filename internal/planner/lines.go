package planner

import (
	"slices"
	"strings"
	"sync"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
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
	b.noteListedShifts()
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

// lineNamed returns a line's index, or -1.
func (b *basis) lineNamed(name string) int {
	return slices.IndexFunc(b.lines, func(l line) bool { return strings.EqualFold(l.name, name) })
}
