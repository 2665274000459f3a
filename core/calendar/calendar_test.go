package calendar_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"otif/core"
	"otif/core/calendar"
)

var monday = calendar.At(time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC))

// at returns an hour of a day of the week of monday, which is day 0.
func at(day int, hour float64) calendar.Moment {
	return monday + calendar.Moment(day)*calendar.Day + calendar.Moment(hour*60)
}

func span(from, to calendar.Moment) calendar.Span { return calendar.Span{From: from, To: to} }

func shifts(t *testing.T, text string) calendar.Shifts {
	t.Helper()
	parsed, err := calendar.ParseShifts(text)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestParseShiftsReadsCommonSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"Mon-Fri 06:00-14:00,14:30-22:00; Sat 08:00-12:00": "Mon-Fri 06:00-14:00,14:30-22:00; Sat 08:00-12:00",
		"monday – friday: 8-16":                            "Mon-Fri 08:00-16:00",
		"Mon,Wed 8.30-12, 13-17;":                          "Mon 08:30-12:00,13:00-17:00; Wed 08:30-12:00,13:00-17:00",
		"Mon-Fri 08:00-16:00, Sat 08:00-12:00":             "Mon-Fri 08:00-16:00; Sat 08:00-12:00",
		"Sun-Tue 22:00-06:00":                              "Mon-Tue 22:00-06:00; Sun 22:00-06:00",
		"Mon-Sun 00:00-24:00":                              "Mon-Sun 00:00-24:00",
		"Mon 06:00-06:00\r\nTue 14-22,6-14":                "Mon 06:00-06:00; Tue 06:00-14:00,14:00-22:00",
	} {
		if got := shifts(t, text).String(); got != want {
			t.Errorf("%q is read as %q, want %q", text, got, want)
		}
	}
}

func TestParseShiftsQuotesWhatIsWrong(t *testing.T) {
	for text, quoted := range map[string]string{
		"": `""`, "Mon-Fri": `"Mon-Fri"`, "08:00-16:00": `"08:00-16:00"`, "Mon-Fry 8-16": `"Fry"`, "T 8-16": `"T"`,
		"Mon 8-25": `"8-25"`, "Mon 08:60-16:00": `"08:60-16:00"`, "Mon 8": `"8"`, "Mon 24:00-06:00": `"24:00-06:00"`,
	} {
		if _, err := calendar.ParseShifts(text); err == nil || !strings.Contains(err.Error(), quoted) {
			t.Errorf("%q gives %v, want an error that quotes %s", text, err, quoted)
		}
	}
}

func FuzzParseShifts(f *testing.F) {
	f.Add("Mon-Fri 06:00-14:00,14:30-22:00; Sat 08:00-12:00")
	f.Add("Sun-Thu 22-6, fr 0-24")
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := calendar.ParseShifts(text)
		if err != nil {
			return
		}
		if again := shifts(t, parsed.String()); again.String() != parsed.String() {
			t.Errorf("%q is written as %q, which is read as %q", text, parsed, again)
		}
		if capacity := (calendar.Calendar{Shifts: parsed}).Axis(calendar.WeekOf(monday)).Capacity(); capacity <= 0 || capacity > core.Time(calendar.Week) {
			t.Errorf("%q gives a week of %d minutes", text, capacity)
		}
	})
}

func TestAxisHoldsTheWorkingTime(t *testing.T) {
	week := calendar.WeekOf(at(3, 12))
	for _, c := range []struct {
		name, shifts string
		exceptions   calendar.Calendar
		slot         calendar.Span
		hours        float64
		start, end   calendar.Moment
	}{
		{"a break", "Mon-Fri 8-12,13-17", calendar.Calendar{}, week, 40, at(0, 8), at(4, 17)},
		{"shifts that overlap", "Mon 6-14,13-22", calendar.Calendar{}, week, 16, at(0, 6), at(0, 22)},
		{"nights belong to the day they start on", "Mon-Sun 22-6", calendar.Calendar{}, week, 56, at(0, 22), at(7, 6)},
		{"a holiday takes its own night, not the one before", "Thu-Fri 22-6", calendar.Calendar{Holidays: []calendar.Moment{at(4, 0)}}, week, 8, at(3, 22), at(4, 6)},
		{"downtime over a night", "Mon-Fri 8-16", calendar.Calendar{Downtime: []calendar.Span{span(at(0, 0), at(1, 10)), span(at(2, 9), at(2, 10))}}, week, 29, at(1, 10), at(4, 16)},
		{"overtime on a holiday", "Mon-Fri 8-16", calendar.Calendar{Holidays: []calendar.Moment{at(4, 0)}, Overtime: []calendar.Span{span(at(4, 9), at(4, 11))}}, week, 34, at(0, 8), at(4, 11)},
		{"overtime that began last week", "Fri 8-16", calendar.Calendar{Overtime: []calendar.Span{span(at(-2, 0), at(0, 12))}}, week, 20, at(0, 0), at(4, 16)},
		{"times of day cut a night", "Mon-Fri 22-6", calendar.Calendar{}, span(at(1, 2), at(2, 3)), 9, at(1, 2), at(2, 3)},
	} {
		c.exceptions.Shifts = shifts(t, c.shifts)
		axis := c.exceptions.Axis(c.slot)
		if start, end := axis.Start(0), axis.End(axis.Capacity()); axis.Capacity() != core.Time(c.hours*60) || start != c.start || end != c.end {
			t.Errorf("%s: %d minutes from %v to %v, want %v hours from %v to %v", c.name, axis.Capacity(), start, end, c.hours, c.start, c.end)
		}
	}
}

func TestAPauseIsAfterAnEndAndBeforeAStart(t *testing.T) {
	axis := calendar.Calendar{Shifts: shifts(t, "Mon-Fri 8-16")}.Axis(calendar.WeekOf(monday))
	if axis.End(480) != at(0, 16) || axis.Start(480) != at(1, 8) || axis.ShiftAt(480) != span(at(1, 8), at(1, 16)) {
		t.Errorf("8 h end at %v; the next run starts at %v, in shift %v", axis.End(480), axis.Start(480), axis.ShiftAt(480))
	}
	for moment, want := range map[calendar.Moment]core.Time{at(-9, 0): 0, at(0, 9): 60, at(0, 20): 480, at(1, 8): 480, at(30, 0): 2400} {
		if got := axis.Before(moment); got != want {
			t.Errorf("%d minutes are worked before %v, want %d", got, moment, want)
		}
	}
}

func TestAtReadsTheWallClock(t *testing.T) {
	tokyo := time.Date(2027, 3, 1, 8, 0, 59, 0, time.FixedZone("", 9*3600))
	if got := calendar.At(tokyo); got != at(0, 8) {
		t.Errorf("got %v", got)
	}
}

func ExampleCalendar_Axis() {
	shifts, _ := calendar.ParseShifts("Mon-Fri 08:00-16:00")
	week := calendar.WeekOf(calendar.At(time.Date(2027, 3, 3, 0, 0, 0, 0, time.UTC)))
	axis := calendar.Calendar{Shifts: shifts}.Axis(week)
	fmt.Println(axis.Capacity(), "minutes; a run of 12 hours lasts from", axis.Start(0), "to", axis.End(12*60))
	// Output: 2400 minutes; a run of 12 hours lasts from 2027-03-01 08:00 to 2027-03-02 12:00
}
