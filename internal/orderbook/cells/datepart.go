package cells

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

const weekWord = `(?:k?w|cw|wk|week|woche|s|sett|settimana|sem|semaine|semana)\.? ?`

var (
	weekText    = regexp.MustCompile(`^(?:(\d{4})[-/ ]?` + weekWord + `(\d\d?)|` + weekWord + `(\d\d?)[-/., ]+(\d{4}|\d\d))$`)
	bareWeek    = regexp.MustCompile(`^(?:kw|cw|wk|week) ?\d\d?$`)
	dayAndMonth = regexp.MustCompile(`^\d\d?(?:/\d\d?|\.\d\d?\.)$`)
	// noDate is what databases store in place of a date: zeros, or the first day that they know.
	noDate = regexp.MustCompile(`^(?:[0./: -]+|(?:(?:0001|1753|1900|1970)-01-01|1899-12-3[01]|0?1[./-]0?1[./-](?:0001|1753|1900|1970))(?:[T ][0:.]+Z?| 12:00(?::00)? AM)?)$`)
)

// cutWeek returns the Monday of an ISO week such as "2027-W09" or "KW 9/2027".
func cutWeek(text string) (time.Time, bool) {
	if !strings.ContainsAny(text, "wWsS") {
		return time.Time{}, false
	}
	m := weekText.FindStringSubmatch(strings.ToLower(text))
	if m == nil {
		return time.Time{}, false
	}
	year, week := atoi(cmp.Or(m[1], m[4])), atoi(cmp.Or(m[2], m[3]))
	if year < 100 {
		year += 2000
	}
	inFirstWeek := time.Date(year, time.January, 4, 0, 0, 0, 0, time.UTC)
	monday := inFirstWeek.AddDate(0, 0, 7*(week-1)-int(inFirstWeek.Weekday()+6)%7)
	_, got := monday.ISOWeek()
	return monday, got == week
}

// LacksYear knows "5-Mar", "Wed 3 Mar", "04.03." and "KW 9".
func LacksYear(text string) bool {
	const longest = 24
	if text == "" || len(text) > longest {
		return false
	}
	all := phrase.Without(phrase.Words(text), dateFiller)
	day := slices.ContainsFunc(all, func(w string) bool { return len(w) <= 2 && atoi(w) > 0 })
	if _, whole := cutDate(text); whole {
		return false
	}
	return day && len(all) <= 3 && slices.ContainsFunc(all, func(w string) bool { return monthNames[w] > 0 }) ||
		dayAndMonth.MatchString(text) || bareWeek.MatchString(strings.ToLower(text))
}

// StandsForNoDate reports whether a cell is a database's way of leaving a date blank.
func StandsForNoDate(cell table.Cell) bool {
	return cell.Kind == table.Text && noDate.MatchString(cell.Text) || cell.Style() == table.Date && (cell.Number == 0 || cell.Number == 1)
}

// ShowsTime reports whether a date's cell shows a time of day too, if only 00:00.
func ShowsTime(cell table.Cell) bool {
	return strings.Contains(cell.Text, ":") || cell.Style() == table.Date && strings.Contains(cell.Format.Code, ":")
}

// IsWeek reports whether a text names a whole week, such as "2027-W09".
func IsWeek(text string) bool {
	_, is := cutWeek(text)
	return is
}
