package settings

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"otif/core/calendar"
	"otif/internal/message"
)

var (
	// The layouts are those that no region reads another way.
	dateLayouts  = []string{"2006-1-2", "2.1.2006", "2 Jan 2006", "2 January 2006", "20060102"}
	trailingTime = regexp.MustCompile(`^(.*\d)[T ]\s*(\d{1,2}:\d\d)(?::00)?$`)
	spanDivider  = regexp.MustCompile(`\s*(?:\.\.|/|–|\sto\s|\s-\s)\s*`)
	isoWeek      = regexp.MustCompile(`^(\d{4})-?[Ww](\d{1,2})$`)
	hoursOfDay   = regexp.MustCompile(`^(.*\d:\d\d)-(\d{1,2}:\d\d)$`)
)

// ParseMoment reads "2027-03-01", "2027-03-01 08:00" or "2027-03-01T08:00".
// A date alone gives the day's start, and wholeDay.
func ParseMoment(text string) (m calendar.Moment, wholeDay bool, err error) {
	date, clock := strings.TrimSpace(text), "0"
	fields := trailingTime.FindStringSubmatch(date)
	if fields != nil {
		date, clock = fields[1], fields[2]
	}
	if sinceMidnight, err := calendar.ParseTimeOfDay(clock); err == nil {
		for _, layout := range dateLayouts {
			if day, err := time.Parse(layout, date); err == nil && day.Year() > 1970 {
				return calendar.At(day) + sinceMidnight, fields == nil, nil
			}
		}
	}
	return 0, false, message.New("%q is not a date. Write it like 2027-03-01 or 2027-03-01T08:00.", text)
}

// ParseWeek reads an ISO week as a plan's sheet is named, "2027-W09", or any date in the week.
func ParseWeek(text string) (calendar.Span, error) {
	fields := isoWeek.FindStringSubmatch(strings.TrimSpace(text))
	if fields == nil {
		day, _, err := ParseMoment(text)
		return calendar.WeekOf(day), err
	}
	number, _ := strconv.Atoi(fields[2])
	inFirstWeek, _, err := ParseMoment(fields[1] + "-01-04")
	week := calendar.WeekOf(inFirstWeek + calendar.Moment(number-1)*calendar.Week)
	if _, found := week.From.Time().ISOWeek(); err != nil || found != number {
		return calendar.Span{}, message.New("There is no week %s.", text)
	}
	return week, nil
}

// ParseEnd is ParseMoment for the end of something: a date alone includes its day.
func ParseEnd(text string) (calendar.Moment, error) {
	m, wholeDay, err := ParseMoment(text)
	if wholeDay {
		m += calendar.Day
	}
	return m, err
}

// ParseSpan reads a day, hours of a day as in "2027-03-04 10:00-14:00", or two
// dates or moments with ".." between them.
func ParseSpan(text string) (calendar.Span, error) {
	ends := spanDivider.Split(hoursOfDay.ReplaceAllString(strings.TrimSpace(text), "$1..$2"), 2)
	last := ends[len(ends)-1]
	from, wholeDay, fromErr := ParseMoment(ends[0])
	to, toErr := ParseEnd(last)
	if clock, err := calendar.ParseTimeOfDay(last); err == nil && !wholeDay {
		to, toErr = from.Midnight()+clock, nil
		if to < from {
			to += calendar.Day
		}
	}
	if fromErr != nil || toErr != nil || to <= from {
		return calendar.Span{}, message.New("%q is not a stretch of time. Write it like 2027-03-04, \"2027-03-04 10:00-14:00\" or 2027-03-04T10:00..2027-03-05T12:00.", text)
	}
	return calendar.Span{From: from, To: to}, nil
}

// ParseDays reads a day, or a range as ParseSpan does, and returns each day's start.
func ParseDays(text string) ([]calendar.Moment, error) {
	span, err := ParseSpan(text)
	if err != nil || span.From != span.From.Midnight() || span.To != span.To.Midnight() || span.To-span.From > 366*calendar.Day {
		return nil, message.New("%q is not a day, or a range of days within a year. Write it like 2027-03-04 or 2027-08-09..2027-08-20.", text)
	}
	var days []calendar.Moment
	for day := span.From; day < span.To; day += calendar.Day {
		days = append(days, day)
	}
	return days, nil
}
