package calendars

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"otif/core/calendar"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// weekdays says of each day, Monday first, whether it is meant.
type weekdays [7]bool

var (
	workingWeek = weekdays{true, true, true, true, true}
	wholeWeek   = weekdays{true, true, true, true, true, true, true}
	dayNames    = [7]string{
		"monday lunedi montag lundi lunes", "tuesday martedi dienstag mardi martes", "wednesday mercoledi mittwoch mercredi miercoles",
		"thursday giovedi donnerstag jeudi jueves", "friday venerdi freitag vendredi viernes", "saturday sabato samstag samedi sabado",
		"sunday domenica sonntag dimanche domingo",
	}
	// shortDays are the usual names of two letters, in English and in German.
	shortDays   = map[string]int{"mo": 0, "tu": 1, "di": 1, "we": 2, "mi": 2, "th": 3, "do": 3, "fr": 4, "sa": 5, "su": 6, "so": 6}
	groupsOfDay = map[string]weekdays{
		"weekdays": workingWeek, "weekday": workingWeek, "workdays": workingWeek, "feriali": workingWeek, "werktags": workingWeek, "mf": workingWeek,
		"daily": wholeWeek, "everyday": wholeWeek, "alldays": wholeWeek, "taglich": wholeWeek, "weekend": {5: true, 6: true}, "weekends": {5: true, 6: true},
	}
	untilWord = regexp.MustCompile(`(?i)\s*(?:\.\.|[-–—]|\s(?:to|until|till|thru|through|bis|a|al|à|au)\s)\s*`)
	andWord   = regexp.MustCompile(`(?i)\s*(?:[,;/+&\n]|\s(?:and|und|e|et|y)\s)\s*`)
)

func weekdayOf(word string) (int, bool) {
	if day, found := shortDays[word]; found || len(word) < 3 {
		return day, found
	}
	for day, names := range dayNames {
		if strings.Contains(" "+names, " "+word) || strings.Contains(" "+names+" ", " "+strings.TrimSuffix(word, "s")+" ") {
			return day, true
		}
	}
	return 0, false
}

// endOfRange also takes a letter that only one weekday starts with, as in "M-Th".
func endOfRange(text string) (int, bool) {
	if day, found := map[string]int{"m": 0, "w": 2, "f": 4}[phrase.Compact(text)]; found {
		return day, true
	}
	return weekdayOf(phrase.Compact(text))
}

// weekdaysOf reads "Monday", "Mo-Fr", "lun, mer" or "Weekdays".
func weekdaysOf(text string) (days weekdays, ok bool) {
	const longest = 80
	if group, found := groupsOfDay[phrase.Compact(text)]; found || len(text) > longest {
		return group, found
	}
	for _, item := range andWord.Split(text, -1) {
		ends := untilWord.Split(item, 2)
		for _, word := range phrase.Words(strings.ToLower(item)) {
			day, isDay := weekdayOf(word)
			if !isDay && len(ends) == 1 {
				return days, false
			}
			days[day], ok = days[day] || isDay, true
		}
		if len(ends) == 2 {
			first, isFirst := endOfRange(ends[0])
			last, isLast := endOfRange(ends[1])
			if !isFirst || !isLast {
				return days, false
			}
			days[last] = true
			for day := first; day != last; day = (day + 1) % 7 {
				days[day] = true
			}
		}
	}
	return days, ok
}

var clockText = regexp.MustCompile(`^(\d{1,2})(?:[:.h]?(\d\d))?(?::\d\d)?\s*(?:([ap])\.?m\.?|h|uhr)?$`)

// clockOf reads a time of day: a time cell, "6:00", "0600", "2 pm", or a number of hours.
func clockOf(cell table.Cell) (calendar.Moment, bool) {
	if style := cell.Style(); style == table.Clock || style == table.Date {
		return calendar.Moment(math.Round(cell.Number * float64(calendar.Day))), 0 <= cell.Number && cell.Number <= 1
	}
	m := clockText.FindStringSubmatch(strings.ToLower(strings.TrimSpace(cell.Shown())))
	if m == nil {
		n, isNumber := cells.Roughly(cell)
		return calendar.Moment(n * 60), isNumber && 0 <= n && n < 24 && math.Mod(n, 0.5) == 0
	}
	hour, _ := strconv.Atoi(m[1])
	minute, _ := strconv.Atoi("0" + m[2])
	if m[3] != "" && hour <= 12 {
		hour %= 12
		if m[3] == "p" {
			hour += 12
		}
	}
	at := calendar.Moment(hour)*calendar.Hour + calendar.Moment(minute)
	return at, minute < 60 && at <= calendar.Day
}

// between returns a shift, which runs into the next day if it does not end after it starts.
func between(from, to calendar.Moment) calendar.Span {
	from %= calendar.Day
	if to%calendar.Hour == calendar.Hour-1 && to+1 == calendar.Day {
		to++ // 23:59 stands for midnight
	}
	if to <= from {
		to += calendar.Day
	}
	return calendar.Span{From: from, To: to}
}

func textCell(text string) table.Cell {
	return table.Cell{Kind: table.Text, Text: strings.TrimSpace(text)}
}

// hoursOf reads "06:00-14:00" or "8-12, 13-17".
func hoursOf(text string) (shifts []calendar.Span, ok bool) {
	if !phrase.IsDigitAt(text, 0) {
		return nil, false
	}
	for _, item := range andWord.Split(text, -1) {
		ends := untilWord.Split(item, -1)
		if len(ends) != 2 {
			return nil, false
		}
		from, isFrom := clockOf(textCell(ends[0]))
		to, isTo := clockOf(textCell(ends[1]))
		if !isFrom || !isTo {
			return nil, false
		}
		shifts = append(shifts, between(from, to))
	}
	return shifts, true
}

var (
	daysAndHours = regexp.MustCompile(`^[\s;,]*(\pL[^\d]*?)[\s:]*(\d(?:[\d\s:.,+&/–—-]|(?i:[ap]m\b|h\d|h\b|uhr\b|to\s+\d))*)`)
	hoursFirst   = regexp.MustCompile(`^(\d[^\pL]*\d)[\s,(]+(\pL[^\d)]*)\)?$`)
	allDay       = regexp.MustCompile(`^24 ?[/x×] ?([567])$`)
)

// patternOf reads a week's shifts: days and their hours in any of the languages, or "24/7".
func patternOf(text string) (shifts calendar.Shifts, ok bool) {
	if shifts, err := calendar.ParseShifts(text); err == nil {
		return shifts, true
	}
	if m := allDay.FindStringSubmatch(text); m != nil {
		for day := range m[1][0] - '0' {
			shifts[day] = []calendar.Span{{To: calendar.Day}}
		}
		return shifts, true
	}
	if m := hoursFirst.FindStringSubmatch(text); m != nil {
		text = m[2] + " " + m[1]
	}
	for rest := text; strings.Trim(rest, " ;\n") != ""; ok = true {
		m := daysAndHours.FindStringSubmatch(rest)
		if m == nil {
			return shifts, false
		}
		days, isDays := weekdaysOf(m[1])
		hours, isHours := hoursOf(strings.Trim(m[2], " ,/\n"))
		if !isDays || !isHours {
			return shifts, false
		}
		shifts, rest = withHours(shifts, days, hours), rest[len(m[0]):]
	}
	return shifts, ok
}
