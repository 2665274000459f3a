package calendar

import "time"

// A Moment is a wall-clock time, in minutes since 1970-01-01 00:00. It has no
// time zone, so a clock change moves nothing.
type Moment int64

// Lengths on the wall clock.
const (
	Hour Moment = 60
	Day         = 24 * Hour
	Week        = 7 * Day
)

// At returns the moment that a clock in t's own zone shows, without its seconds.
func At(t time.Time) Moment {
	year, month, day := t.Date()
	return Moment(time.Date(year, month, day, t.Hour(), t.Minute(), 0, 0, time.UTC).Unix() / 60)
}

// Time returns m as a time in UTC, for its fields and for formatting.
func (m Moment) Time() time.Time { return time.Unix(int64(m)*60, 0).UTC() }

// Midnight returns the start of m's day.
func (m Moment) Midnight() Moment { return m - (m%Day+Day)%Day }
