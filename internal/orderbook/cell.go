package orderbook

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/table"
)

// bad records a bad cell, which spoils the row being read.
func (r *reader) bad(c *column, row int, why message.Text) {
	r.spoiled = true
	at := place{c.grid.sheet, row, c.Index}
	if !r.reported[at] {
		r.reported[at] = true
		r.book.Problems = append(r.book.Problems, Problem{c.grid.sheet.Name, row + 1, c.Index, c.cell(row).Shown(), why})
	}
}

type place struct {
	sheet       *table.Sheet
	row, column int
}

func (c *column) quote(row int) string { return clip(c.cell(row).Shown()) }

// unreadable reports a cell that holds an error, or else says why.
func (r *reader) unreadable(c *column, row int, why message.Text) {
	switch cell := c.cell(row); {
	case strings.HasPrefix(cell.Text, "="):
		why = message.New("The formula %q has no stored result. Open the file in Excel and save it again.", c.quote(row))
	case cell.Kind == table.Error || strings.HasPrefix(cell.Text, "#"):
		why = message.New("%q is an error in place of a value. Correct the formula or type the value.", c.quote(row))
	}
	r.bad(c, row, why)
}

// measure reads a number with its unit: the cell's own, or else the column's.
// It is false for a blank cell and for a bad one.
func (r *reader) measure(c *column, row int, units ...Unit) (measure, bool) {
	cell := c.cell(row)
	if isBlank(cell) {
		return measure{}, false
	}
	m, err := measureOf(cell, r.spellingOf(c).decimal)
	switch {
	case errors.Is(err, errAmbiguous):
		r.askDecimal(c, row)
	case (err != nil || m.unit != "" && !slices.Contains(units, m.unit)) && len(units) > 0 && units[0] == Hours && c.Field != Rate:
		r.unreadable(c, row, message.New("%q is not a length of time. Write it like 2.5, 2h 30m or 2:30.", c.quote(row)))
	case err != nil || m.unit != "" && !slices.Contains(units, m.unit):
		r.unreadable(c, row, message.New("%q is not a number that fits under %q.", c.quote(row), c.Header))
	case math.Abs(m.amount) > maxNumber || math.Abs(m.days) > maxNumber:
		r.bad(c, row, message.New("%q is beyond the limit of %d.", c.quote(row), int64(maxNumber)))
	default:
		m.unit = cmp.Or(m.unit, c.Unit)
		return m, true
	}
	return measure{}, false
}

// size reads a measure that cannot be negative.
func (r *reader) size(c *column, row int, units ...Unit) (measure, bool) {
	m, ok := r.measure(c, row, units...)
	if ok && (m.amount < 0 || m.days < 0) {
		r.bad(c, row, message.New("%q is negative.", c.quote(row)))
		return measure{}, false
	}
	return m, ok
}

var quotedInFormat = regexp.MustCompile(`"[^"]*"|(?:\\.)+`)

func measureOf(cell table.Cell, decimal Decimal) (measure, error) {
	const minutesInDay = 24 * 60
	const longestClock = 366 // days; a date format on a smaller number shows a time that passed 24:00
	switch style := cell.Style(); {
	case cell.Kind == table.Text:
		return parseMeasure(cell.Text, decimal)
	case cell.Kind != table.Number || style == table.Date && cell.Number > longestClock:
		return measure{}, errUnreadable
	case style == table.Clock || style == table.Date:
		return measure{amount: cell.Number * minutesInDay, unit: Minutes}, nil
	case style == table.Percent:
		return measure{amount: cell.Number * 100, unit: Percent}, nil
	case style == table.Plain && cell.Format != nil && strings.ContainsAny(cell.Format.Code, `"\`):
		// A format such as 0 "min" shows the unit.
		shown := strings.ReplaceAll(strings.Join(quotedInFormat.FindAllString(cell.Format.Code, -1), ""), `\`, "")
		if rest, unit, _ := cutUnit(words(shown)); len(rest) == 0 && compact(shown) != "m" {
			return measure{amount: cell.Number, unit: unit}, nil
		}
	}
	return measure{amount: cell.Number}, nil
}

// length returns a time in the book's unit: minutes, or the file's own in a plain book.
func (r *reader) length(m measure) float64 {
	dayHours := cmp.Or(r.options.DayHours, 24)
	if m.unit == Days {
		m = measure{days: m.amount, unit: Minutes}
	}
	if m.days > 0 && !r.book.Plain {
		r.book.DayHours = dayHours
	}
	minutes := m.amount*minutesIn[m.unit] + m.days*dayHours*60
	switch {
	case !r.book.Plain:
		return minutes
	case m.unit == r.timeUnit && m.days == 0:
		return m.amount
	case r.timeUnit == Days && m.amount == 0:
		return m.days
	case r.timeUnit == Days:
		return minutes / (dayHours * 60)
	}
	return minutes / minutesIn[r.timeUnit]
}

// work returns the time for a quantity at a rate, or 0 at a rate of 0. Bare
// rates in a plain book are pieces in its own unit of time.
func (r *reader) work(quantity float64, rate measure) float64 {
	if rate.amount == 0 {
		return 0
	}
	switch rate.unit {
	case PerHour:
		if r.book.Plain {
			return quantity / rate.amount
		}
		return quantity * 60 / rate.amount
	case PerMinute:
		return r.length(measure{amount: quantity / rate.amount, unit: Minutes})
	case PerDay:
		return r.length(measure{amount: quantity / rate.amount, unit: Days})
	}
	time := map[Unit]Unit{HoursEach: Hours, MinutesEach: Minutes, SecondsEach: Seconds}[rate.unit]
	return r.length(measure{amount: quantity * rate.amount, unit: cmp.Or(time, rate.unit)})
}

// A moment is a Date, or in a plain book a number still to be scaled.
type moment struct {
	Date
	number float64
}

var (
	errPlainNumber = errors.New("a plain number")
	// earliestDate parts real dates from the 1899, 1900 and 1970 that stand for none.
	earliestDate = calendar.Moment(20 * 365 * calendar.Day)
)

func dateOf(cell table.Cell, s spelling, date1904 bool) (Date, error) {
	days := cell.Number
	switch {
	case cell.Kind == table.Text:
		date, err := parseDate(cell.Text, s.order)
		if !errors.Is(err, errUnreadable) {
			return date, err
		}
		// A day number has five digits, so its mark can only be the decimal one.
		if days, err = strconv.ParseFloat(strings.Replace(cell.Text, ",", ".", 1), 64); err != nil || !isDigitAt(cell.Text, 0) {
			return Date{}, errUnreadable
		}
	case cell.Kind != table.Number || cell.Style() == table.Clock && !isLikelyDay(days):
		return Date{}, errUnreadable
	case days > 1e7:
		return parseDate(strconv.FormatFloat(days, 'f', -1, 64), "")
	}
	if date, ok := serialDate(days, date1904); ok && (cell.Style() == table.Date || isLikelyDay(days)) {
		return date, nil
	}
	return Date{}, errPlainNumber
}

// moment reads a release or a due date, which is not Given in a blank cell or a bad one.
func (r *reader) moment(c *column, row int) moment {
	cell := c.cell(row)
	if isBlank(cell) {
		return moment{}
	}
	if r.book.Plain {
		m, ok := r.measure(c, row)
		return moment{Date{Given: ok}, m.amount}
	}
	s := r.spellingOf(c)
	date, err := dateOf(cell, s, c.grid.sheet.Date1904)
	none := err == nil && date.At < earliestDate || err != nil && cell.Kind != table.Error && strings.Trim(cell.Shown(), "0./-: ") == ""
	switch _, inOtherOrder := parseDate(cell.Text, ""); {
	case none && c.Field == Release:
	case errors.Is(err, errAmbiguous):
		r.askDateOrder(c, row)
	case err != nil && inOtherOrder == nil:
		r.bad(c, row, message.New("%q has day and month the other way round than the rest of its column.", c.quote(row)))
	case err != nil || none:
		r.unreadable(c, row, message.New("%q is not a date. Write it like 2027-03-04 or 2027-03-04 14:00.", c.quote(row)))
	default:
		return moment{Date: date}
	}
	return moment{}
}

// checkCalendar asks before a book of plain numbers is read as dates, or the reverse.
func (r *reader) checkCalendar() {
	for _, c := range []*column{r.role[Due], r.role[Release]} {
		if c == nil || len(c.sample()) == 0 {
			continue
		}
		numbers := c.share(func(cell table.Cell) bool {
			return isMeasure(cell) && !mayBeDate(cell) && !showsClock(cell)
		})
		dates := c.share(func(cell table.Cell) bool { return isDate(cell) && !isMeasure(cell) })
		switch {
		case r.book.Plain && dates > 0.5:
			r.ask(Question{Topic: AskCalendar, Flags: "--week in place of --capacity",
				Text: message.New("Column %q holds dates (%s), but a capacity is for plain numbers.", c.Header, list(c.shownSamples()))})
		case !r.book.Plain && numbers > 0.5:
			r.ask(Question{Topic: AskCapacity, Flags: "--capacity P, in the unit of those numbers",
				Text: message.New("Column %q holds plain numbers (%s), not dates. How long is the slot?", c.Header, list(c.shownSamples()))})
		}
		return
	}
}
