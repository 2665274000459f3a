package orderbook

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/table"
)

// A moment is a Date, or in a plain book a number still to be scaled.
type moment struct {
	order.Date
	number float64
}

var (
	errPlainNumber = errors.New("a plain number")
	// earliestDate parts real dates from the 1899, 1900 and 1970 that stand for none.
	earliestDate = 20 * 365 * calendar.Day
)

func dateOf(cell table.Cell, s spelling, date1904 bool) (order.Date, error) {
	days := cell.Number
	switch {
	case cell.Kind == table.Text:
		date, err := parseDate(cell.Text, s.order)
		if !errors.Is(err, errUnreadable) {
			return date, err
		}
		// A day number has five digits, so its mark can only be the decimal one.
		if days, err = strconv.ParseFloat(strings.Replace(cell.Text, ",", ".", 1), 64); err != nil || !isDigitAt(cell.Text, 0) {
			return order.Date{}, errUnreadable
		}
	case cell.Kind != table.Number || cell.Style() == table.Clock && !isLikelyDay(days):
		return order.Date{}, errUnreadable
	case days > 1e7:
		return parseDate(strconv.FormatFloat(days, 'f', -1, 64), "")
	}
	if date, ok := serialDate(days, date1904); ok && (cell.Style() == table.Date || isLikelyDay(days)) {
		return date, nil
	}
	return order.Date{}, errPlainNumber
}

// moment reads a release or a due date, which is not Given in a blank cell or a bad one.
func (r *reader) moment(c *column, row int) moment {
	cell := c.cell(row)
	if isBlank(cell) {
		return moment{}
	}
	if r.book.Plain {
		m, ok := r.measure(c, row)
		return moment{order.Date{Given: ok}, m.amount}
	}
	if standsForNoDate(cell) {
		return moment{}
	}
	date, err := dateOf(cell, r.spellingOf(c), c.grid.sheet.Date1904)
	if err != nil || date.At < earliestDate {
		r.reportDate(c, row, err)
		return moment{}
	}
	date = r.withTimeOfDay(date, c.timeOfDay, row)
	if _, isWeek := cutWeek(cell.Text); c.Field == Due && isWeek {
		date.At += calendar.Week - calendar.Day
	}
	if c.Field == Due && date.WholeDay && (showsTime(cell) || !isBlank(c.timeOfDay.cell(row))) {
		r.dueAtMidnight = append(r.dueAtMidnight, row+1)
	}
	return moment{Date: date}
}

// reportDate says why a cell is no date; err is nil for one long past. A release may say "now" instead.
func (r *reader) reportDate(c *column, row int, err error) {
	cell := c.cell(row)
	switch _, inOtherOrder := parseDate(cell.Text, ""); {
	case c.Field == Release && (err == nil || cell.Kind == table.Number && cell.Number == 0 || nowWords[compact(cell.Text)]):
	case errors.Is(err, errAmbiguous):
		r.askDateOrder(c, row)
	case err != nil && inOtherOrder == nil:
		r.bad(c, row, message.New("%q has day and month the other way round than the rest of its column.", c.quote(row)))
	case lacksYear(cell.Text):
		r.bad(c, row, message.New("%q has no year. Write it like 2027-03-04, or open the workbook that this text came from.", c.quote(row)))
	default:
		r.unreadable(c, row, message.New("%q is not a date. Write it like 2027-03-04 or 2027-03-04 14:00.", c.quote(row)))
	}
}

func (r *reader) withTimeOfDay(date order.Date, c *column, row int) order.Date {
	if isBlank(c.cell(row)) || !date.WholeDay {
		return date
	}
	m, err := measureOf(c.cell(row), "")
	if err != nil || !showsClock(c.cell(row)) || m.amount < 0 || m.amount > float64(calendar.Day) {
		r.unreadable(c, row, message.New("%q is not a time of day. Write it like 14:00.", c.quote(row)))
		return date
	}
	return order.Date{At: date.At + calendar.Moment(math.Round(m.amount)), Given: true, WholeDay: m.amount == 0}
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
			if c.Sureness == Doubtful && c.meaning.match(c.Field).score >= scoreSure { // only its values were against it
				c.Sureness, c.Doubt = Likely, message.Text{}
			}
			r.ask(Question{Topic: AskCapacity, Flags: "--capacity P, in the unit of those numbers",
				Text: message.New("Column %q holds plain numbers (%s), not dates. How long is the slot?", c.Header, list(c.shownSamples()))})
		}
		return
	}
}
