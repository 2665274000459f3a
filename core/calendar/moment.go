// Package calendar maps wall-clock time to the working time that the solvers
// use, and back.
//
// A Calendar holds a line's weekly Shifts and the exceptions to them. Its Axis
// for a slot lays the working periods end to end, so that nights, weekends and
// downtime take no room.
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

// Monday returns the start of m's Monday-to-Sunday week.
func (m Moment) Monday() Moment {
	return m.Midnight() - Moment(daysAfterMonday(m.Time().Weekday()))*Day
}

// String returns m as in "2027-03-01 08:00".
func (m Moment) String() string { return m.Time().Format("2006-01-02 15:04") }

func daysAfterMonday(day time.Weekday) int { return (int(day) + 6) % 7 }

// A Span is the time from From up to, but without, To.
type Span struct{ From, To Moment }

// WeekOf returns the Monday-to-Sunday week that holds m.
func WeekOf(m Moment) Span { return Span{m.Monday(), m.Monday() + Week} }

// Within returns the part of s that lies inside limits. It may be Empty.
func (s Span) Within(limits Span) Span {
	return Span{max(s.From, limits.From), min(s.To, limits.To)}
}

// Empty reports whether s holds no time.
func (s Span) Empty() bool { return s.To <= s.From }
