package words

import (
	"fmt"
	"strings"
	"time"

	"otif/core/calendar"
)

// Weekday returns the short name of a day of the week, counted from Monday as 0.
func Weekday(day int) string { return strings.Fields(T("Mon Tue Wed Thu Fri Sat Sun"))[day] }

// WeekdayOf returns "Mon".
func WeekdayOf(m calendar.Moment) string { return Weekday(int((m - m.Monday()) / calendar.Day)) }

func month(m calendar.Moment) string {
	return strings.Fields(T("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"))[m.Time().Month()-1]
}

// DayAndMonth returns "1 Mar" or "Mar 1".
func DayAndMonth(m calendar.Moment) string {
	if current.monthFirst() {
		return fmt.Sprint(month(m), " ", m.Time().Day())
	}
	return fmt.Sprint(m.Time().Day(), " ", month(m))
}

// Day returns "Mon 1 Mar".
func Day(m calendar.Moment) string { return WeekdayOf(m) + " " + DayAndMonth(m) }

// Clock returns "08:00".
func Clock(m calendar.Moment) string { return m.Time().Format("15:04") }

// Moment returns "Mon 1 Mar 08:00".
func Moment(m calendar.Moment) string { return Day(m) + " " + Clock(m) }

// Stretch returns "Mon 1 Mar 08:00–10:00", with the second day if it lasts one or more.
func Stretch(span calendar.Span) string {
	if span.To-span.From >= calendar.Day {
		return Moment(span.From) + " – " + Moment(span.To)
	}
	return Moment(span.From) + "–" + Clock(span.To)
}

// Days returns the days of a span, as in "1–7 Mar 2027".
func Days(span calendar.Span) string {
	first, last := span.From, span.To-1
	from, to := DayAndMonth(first), DayAndMonth(last)
	switch {
	case first.Midnight() == last.Midnight():
		return fmt.Sprint(to, " ", last.Time().Year())
	case month(first) != month(last):
		from, to = from+" ", " "+to
	case current.monthFirst():
		to = fmt.Sprint(last.Time().Day())
	default:
		from = fmt.Sprint(first.Time().Day())
	}
	return fmt.Sprint(from, "–", to, " ", last.Time().Year())
}

// Date returns a date in figures, as ParseDate reads it.
func Date(m calendar.Moment) string { return m.Time().Format(current.dateLayout) }

// ParseDate reads a date in figures: in the region's order with any
// separator, or with the year first. Without a year it takes the one nearest to near.
func ParseDate(text string, near calendar.Moment) (calendar.Moment, bool) {
	figures := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("/.- ", r) }), " ")
	dayAndMonth := "2 1"
	if strings.Index(current.dateLayout, "01") < strings.Index(current.dateLayout, "02") {
		dayAndMonth = "1 2"
	}
	for _, layout := range []string{"2006 1 2", dayAndMonth + " 2006"} {
		if t, err := time.Parse(layout, figures); err == nil {
			return calendar.At(t), true
		}
	}
	if t, err := time.Parse(dayAndMonth+" 06", figures); err == nil && !strings.HasPrefix(current.dateLayout, "2006") {
		return calendar.At(t), true
	}
	const halfYear = 183 * calendar.Day
	for year := near.Time().Year() - 1; year <= near.Time().Year()+1; year++ {
		t, err := time.Parse(dayAndMonth+" 2006", fmt.Sprint(figures, " ", year))
		if m := calendar.At(t); err == nil && m > near-halfYear && m <= near+halfYear {
			return m, true
		}
	}
	return 0, false
}
