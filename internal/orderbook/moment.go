package orderbook

import (
	"errors"
	"math"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A moment is a Date, or in a plain book a number still to be scaled.
type moment struct {
	order.Date
	number float64
}

var (
	// earliestDate parts real dates from the 1899, 1900 and 1970 that stand for none.
	earliestDate = 20 * 365 * calendar.Day
)

// moment reads a release or a due date, which is not Given in a blank cell or a bad one.
func (r *reader) moment(c *column, row int) moment {
	cell := c.cell(row)
	if cells.IsBlank(cell) {
		return moment{}
	}
	if r.book.Plain {
		m, ok := r.measure(c, row)
		return moment{order.Date{Given: ok}, m.Amount}
	}
	if cells.StandsForNoDate(cell) {
		return moment{}
	}
	date, err := cells.DateOf(cell, r.spellingOf(c), c.grid.sheet.Date1904)
	if err != nil || date.At < earliestDate {
		r.reportDate(c, row, err)
		return moment{}
	}
	date = r.withTimeOfDay(date, c.timeOfDay, row)
	if c.Field == Due && cells.IsWeek(cell.Text) {
		date.At += calendar.Week - calendar.Day
	}
	if c.Field == Due && date.WholeDay && (cells.ShowsTime(cell) || !cells.IsBlank(c.timeOfDay.cell(row))) {
		r.dueAtMidnight = append(r.dueAtMidnight, row+1)
	}
	return moment{Date: date}
}

// reportDate says why a cell is no date; err is nil for one long past. A release may say "now" instead.
func (r *reader) reportDate(c *column, row int, err error) {
	cell := c.cell(row)
	switch _, inOtherOrder := cells.ParseDate(cell.Text, ""); {
	case c.Field == Release && (err == nil || cell.Kind == table.Number && cell.Number == 0 || nowWords[phrase.Compact(cell.Text)]):
	case errors.Is(err, cells.ErrAmbiguous):
		r.askDateOrder(c, row)
	case err != nil && inOtherOrder == nil:
		r.bad(c, row, message.New("%q has day and month the other way round than the rest of its column.", c.quote(row)))
	case cells.LacksYear(cell.Text):
		r.bad(c, row, message.New("%q has no year. Write it like 2027-03-04, or open the workbook that this text came from.", c.quote(row)))
	default:
		r.unreadable(c, row, message.New("%q is not a date. Write it like 2027-03-04 or 2027-03-04 14:00.", c.quote(row)))
	}
}

func (r *reader) withTimeOfDay(date order.Date, c *column, row int) order.Date {
	if cells.IsBlank(c.cell(row)) || !date.WholeDay {
		return date
	}
	m, err := cells.MeasureOf(c.cell(row), "")
	if err != nil || !cells.ShowsClock(c.cell(row)) || m.Amount < 0 || m.Amount > float64(calendar.Day) {
		r.unreadable(c, row, message.New("%q is not a time of day. Write it like 14:00.", c.quote(row)))
		return date
	}
	return order.Date{At: date.At + calendar.Moment(math.Round(m.Amount)), Given: true, WholeDay: m.Amount == 0}
}

// checkCalendar asks before a book of plain numbers is read as dates, or the reverse.
func (r *reader) checkCalendar() {
	for _, c := range []*column{r.role[Due], r.role[Release]} {
		if c == nil || len(c.sample()) == 0 {
			continue
		}
		numbers := c.share(func(cell table.Cell) bool {
			return cells.IsMeasure(cell) && !cells.MayBeDate(cell) && !cells.ShowsClock(cell)
		})
		dates := c.share(func(cell table.Cell) bool { return cells.IsDate(cell) && !cells.IsMeasure(cell) })
		switch {
		case r.book.Plain && dates > 0.5:
			r.ask(Question{Topic: AskCalendar, Flags: "--week in place of --capacity",
				Text: message.New("Column %q holds dates (%s), but a capacity is for plain numbers.", c.Header, phrase.List(c.shownSamples()))})
		case !r.book.Plain && numbers > 0.5:
			if c.Sureness == Doubtful && c.meaning.match(c.Field).score >= scoreSure { // only its values were against it
				c.Sureness, c.Doubt = Likely, message.Text{}
			}
			r.ask(Question{Topic: AskCapacity, Flags: "--capacity P, in the unit of those numbers",
				Text: message.New("Column %q holds plain numbers (%s), not dates. How long is the slot?", c.Header, phrase.List(c.shownSamples()))})
		}
		return
	}
}

var nowWords = phrase.SetOf("now, asap, available, in stock, ready, ok, yes, n/a, subito, disponibile, sofort, verfugbar, disponible")
