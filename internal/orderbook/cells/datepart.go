package cells

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"otif/core/calendar"
	"otif/internal/order"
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
	if len(text) > longest || cannotBeDate(narrow(text)) {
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

// DateNear reads a date that lacks its year as the one closest to some day. It
// fails where another year is nearly as close, or the weekday in the text is wrong.
func DateNear(text string, sequence DateOrder, near calendar.Moment) (order.Date, error) {
	const farthest = 150 * calendar.Day
	for _, offset := range []int{0, 1, -1} {
		date, err := ParseDate(WithYear(text, near.Time().Year()+offset), sequence)
		if errors.Is(err, ErrAmbiguous) {
			return date, err
		}
		if err == nil && max(date.At-near, near-date.At) <= farthest && fitsWeekday(text, date.At.Time()) {
			return date, nil
		}
	}
	return order.Date{}, ErrUnreadable
}

// WithYear completes a text of which LacksYear is true.
func WithYear(text string, year int) string {
	if !strings.HasSuffix(text, ".") {
		text += " "
	}
	return text + strconv.Itoa(year)
}

// fitsWeekday checks an English weekday at the start of a text.
func fitsWeekday(text string, day time.Time) bool {
	named := strings.ToLower(text[:min(3, len(text))])
	return !slices.Contains(strings.Fields("mon tue wed thu fri sat sun"), named) || strings.EqualFold(day.Weekday().String()[:3], named)
}
