package cells

import (
	"math"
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

var (
	// A zone is passed over: all times are wall-clock times.
	timeOfDay = regexp.MustCompile(`^(.+?)(?:t|[\s,]+(?:(?:at|ore|alle|um|à|a las|-)\s+)?)(\d{1,2})` +
		`(?:[:.h](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?|h|uhr)?|\s*([ap])\.?m\.?)\s*(?:z|utc|gmt|cest|cet)?(?:[+-]\d\d(?::?\d\d)?)?$`)
	packedDate = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d)?z?)?$`)
	dateFiller = phrase.SetOf("/, st, nd, rd, th, er, of, de, del")
	monthNames = indexMonths(
		"january gennaio januar janner janvier enero",
		"february febbraio februar fevrier febrero",
		"march marzo marz maerz mrz mars",
		"april aprile avril abril",
		"may maggio mai mayo",
		"june giugno juni juin junio",
		"july luglio juli juillet julio",
		"august agosto aout",
		"september settembre septembre septiembre",
		"october ottobre oktober octobre octubre",
		"november novembre noviembre",
		"december dicembre dezember decembre diciembre",
	)
)

// indexMonths numbers each name, and each start of one with three letters or more that is not another's too.
func indexMonths(months ...string) map[string]int {
	index := map[string]int{}
	for i, names := range months {
		for name := range strings.FieldsSeq(names) {
			for end := 3; end <= len(name); end++ {
				if month, seen := index[name[:end]]; seen && month != i+1 {
					index[name[:end]] = 0
				} else {
					index[name[:end]] = i + 1
				}
			}
		}
	}
	return index
}

// A dateText is a date cut into its parts, of which day and month may still be in doubt.
type dateText struct {
	parts   [3]int // year, month and day, unless open
	open    bool   // the parts stand as written, as in 04/03/27
	dotted  bool
	seconds int // into the day
}

// cutDate takes a date apart, without asking whether that day exists.
func cutDate(text string) (dateText, bool) {
	const longest = 64
	var d dateText
	text = narrow(text)
	if len(text) > longest || cannotBeDate(text) {
		return d, false
	}
	text = strings.ToLower(strings.TrimPrefix(strings.Join(strings.Fields(text), " "), "'"))
	if m := packedDate.FindStringSubmatch(text); m != nil {
		d.parts = [3]int{atoi(m[1]), atoi(m[2]), atoi(m[3])}
		return d, d.setTime(m[4], m[5], m[6], "")
	}
	if monday, ok := cutWeek(text); ok {
		d.parts = [3]int{monday.Year(), int(monday.Month()), monday.Day()}
		return d, true
	}
	if m := timeOfDay.FindStringSubmatch(text); m != nil {
		if day, ok := cutDate(m[1]); ok && day.seconds == 0 {
			return day, day.setTime(m[2], m[3], m[4], m[5]+m[6])
		}
	}
	d.dotted = strings.Count(text, ".") >= 2
	return d, !strings.Contains(text, ":") && d.setParts(phrase.Without(phrase.Words(text), dateFiller))
}

// cannotBeDate spares the patterns most of a book's cells: those with no digit, and short whole numbers.
func cannotBeDate(text string) bool {
	const shortestPacked = 6
	return !strings.ContainsAny(text, "0123456789") || len(text) < shortestPacked && strings.Trim(text, "0123456789") == ""
}

func (d *dateText) setTime(hour, minute, second, half string) bool {
	h := atoi(hour)
	if half != "" {
		if h > 12 {
			return false
		}
		h %= 12
		if half == "p" {
			h += 12
		}
	}
	d.seconds = (h*60+atoi(minute))*60 + atoi(second)
	return atoi(minute) < 60 && atoi(second) < 60 && d.seconds <= 24*60*60
}

func (d *dateText) setParts(parts []string) bool {
	if len(parts) == 4 && !phrase.IsDigitAt(parts[0], 0) { // a weekday
		parts = parts[1:]
	}
	if len(parts) != 3 {
		return false
	}
	named := slices.IndexFunc(parts, func(p string) bool { return !phrase.IsDigitAt(p, 0) })
	if named == 0 {
		parts, named = []string{parts[1], parts[0], parts[2]}, 1
	}
	first, month, last := parts[0], atoi(parts[1]), parts[2]
	if named == 1 {
		month = monthNames[parts[1]]
	}
	switch {
	case !phrase.IsDigitAt(first, 0) || !phrase.IsDigitAt(last, 0):
		return false
	case len(first) == 4:
		d.parts = [3]int{atoi(first), month, atoi(last)}
	case len(first) > 2 || len(last) != 2 && len(last) != 4:
		return false
	case named == 1:
		d.parts = [3]int{atoi(last), month, atoi(first)}
	default:
		d.parts, d.open = [3]int{atoi(first), month, atoi(last)}, true
	}
	return true
}

func atoi(digits string) int {
	n, _ := strconv.ParseInt(digits, 10, 32)
	return int(n)
}

// in returns the date with its parts in some order, and whether there is such a day.
func (d dateText) in(sequence DateOrder) (order.Date, bool) {
	year, month, day := d.parts[0], d.parts[1], d.parts[2]
	if d.open && sequence != YearFirst {
		year, day = day, year
		if sequence == MonthFirst {
			month, day = day, month
		}
	}
	if year < 100 {
		year += 2000
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	date := order.Date{At: calendar.At(t) + calendar.Moment(d.seconds+30)/60, Given: true, WholeDay: d.seconds == 0}
	return date, t.Day() == day && int(t.Month()) == month
}

// orderShown returns the order of day and month that a date proves, if it proves one.
func (d dateText) orderShown() DateOrder {
	_, dayFirst := d.in(DayFirst)
	_, monthFirst := d.in(MonthFirst)
	switch {
	case dayFirst == monthFirst:
		return ""
	case dayFirst:
		return DayFirst
	}
	return MonthFirst
}

// ParseDate reads a date in any common spelling. The order may be empty.
func ParseDate(text string, sequence DateOrder) (order.Date, error) {
	d, ok := cutDate(text)
	if !ok {
		return order.Date{}, ErrUnreadable
	}
	if sequence == "" {
		// No region writes the month first with dots.
		sequence = d.orderShown()
		if sequence == "" && d.open && !d.dotted && d.parts[0] != d.parts[1] {
			if _, exists := d.in(DayFirst); exists {
				return order.Date{}, ErrAmbiguous
			}
		}
	}
	if date, exists := d.in(sequence); exists {
		return date, nil
	}
	return order.Date{}, ErrUnreadable
}

// serialDate reads a spreadsheet's day number.
func serialDate(days float64, date1904 bool) (order.Date, bool) {
	const noise = 1e-6 // of a day
	t, ok := table.SerialTime(days, date1904)
	return order.Date{At: calendar.At(t), Given: true, WholeDay: math.Abs(days-math.Round(days)) < noise}, ok
}

// isLikelyDay reports whether a bare number can be a day number: about 1995 to 2100.
func isLikelyDay(n float64) bool { return 35_000 <= n && n <= 73_000 }
