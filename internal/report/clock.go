package report

import (
	"math"
	"strconv"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
)

// A Clock says what a plan's moments and lengths mean. The zero Clock is the
// wall clock, in minutes.
type Clock struct {
	// Scale, if not 0, says that times are plain numbers, with this many ticks
	// to the file's unit.
	Scale int64
}

// Dated reports whether moments are real dates.
func (c Clock) Dated() bool { return c.Scale == 0 }

// Number returns a moment of a plain clock in the file's unit.
func (c Clock) Number(m calendar.Moment) float64 { return float64(m) / float64(c.Scale) }

// Hours returns a length in hours, or for a plain clock in the file's unit.
func (c Clock) Hours(t core.Time) float64 {
	if c.Dated() {
		return float64(t) / float64(calendar.Hour)
	}
	return float64(t) / float64(c.Scale)
}

// Ticks returns a length from hours, or from a plain clock's unit, rounded up. Floating-point noise adds no tick.
func (c Clock) Ticks(hours float64) core.Time {
	const longest = 1 << 60
	perUnit := float64(c.Scale)
	if c.Dated() {
		perUnit = float64(calendar.Hour)
	}
	return core.Time(min(math.Ceil(hours*perUnit-1e-6), longest))
}

// Moment returns a moment from the settings, which store it as Stored returns it.
func (c Clock) Moment(stored float64) calendar.Moment {
	const furthest = 1 << 60
	return calendar.Moment(max(min(math.Round(stored*float64(max(c.Scale, 1))), furthest), -furthest))
}

// Stored returns a moment itself, or for a plain clock its Number.
func (c Clock) Stored(m calendar.Moment) float64 { return float64(m) / float64(max(c.Scale, 1)) }

// DayEnd returns the end of the day in which something ends. A plain clock has no days.
func (c Clock) DayEnd(m calendar.Moment) calendar.Moment {
	if c.Dated() {
		return (m - 1).Midnight() + calendar.Day
	}
	return m
}

// Length returns "2.5 h", or for a plain clock "2.5".
func (c Clock) Length(t core.Time) message.Text {
	if c.Dated() {
		return message.New("%v h", Rounded(c.Hours(t)))
	}
	return message.New("%v", Decimal(c.Hours(t)))
}

// Total is Length for a sum, which reads better as "25 min" or "725.7 h". It is not for lengths that a sentence sets against each other to the minute.
func (c Clock) Total(t core.Time) message.Text {
	switch hour := core.Time(calendar.Hour); {
	case c.Dated() && t > 0 && t < hour:
		return message.New("%d min", int(t))
	case c.Dated() && t >= 10*hour && (t >= 100*hour || t%(hour/4) != 0):
		return message.New("%v h", Decimal(math.Round(10*c.Hours(t))/10))
	}
	return c.Length(t)
}

// When returns a moment as a message's argument: a calendar.Moment or a Decimal.
func (c Clock) When(m calendar.Moment) any {
	if c.Dated() {
		return m
	}
	return Decimal(c.Number(m))
}

// Until is When for the end of something. Midnight gives the Day that ends then.
func (c Clock) Until(m calendar.Moment) any {
	if c.Dated() && m == m.Midnight() {
		return Day(m - calendar.Day)
	}
	return c.When(m)
}

// A Day is a message's argument that shows a moment's date alone.
type Day calendar.Moment

func (d Day) String() string { return calendar.Moment(d).Time().Format("2006-01-02") }

// A Decimal is a message's argument that a region may write with a comma.
type Decimal float64

// Rounded returns x to two decimal places.
func Rounded(x float64) Decimal { return Decimal(math.Round(x*100) / 100) }

func (d Decimal) String() string { return strconv.FormatFloat(float64(d), 'f', -1, 64) }
