package values

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Moment is a Date, or in a plain book a number still to be scaled.
type Moment struct {
	order.Date
	Number float64
}

var (
	// earliestDate parts real dates from the 1899, 1900 and 1970 that stand for none.
	earliestDate = 20 * 365 * calendar.Day
)

// Moment reads a release or a due date, which is not Given in a blank cell or a bad one.
func (r *Reader) Moment(c *mapping.Column, row int) Moment {
	cell := c.Cell(row)
	if cells.IsBlank(cell) {
		return Moment{}
	}
	if r.options.Plain() {
		m, ok := r.Measure(c, row)
		return Moment{order.Date{Given: ok}, m.Amount}
	}
	if c.After != nil && !cells.IsDate(cell) {
		return r.daysAfter(c, row)
	}
	if cells.StandsForNoDate(cell) {
		return Moment{}
	}
	date, err := cells.DateOf(cell, r.SpellingOf(c), c.Grid.Sheet.Date1904)
	if err != nil && cells.LacksYear(cell.Text) {
		date, err = cells.DateNear(cell.Text, r.SpellingOf(c).Order, r.nearDay())
		cell.Text = cells.WithYear(cell.Text, date.At.Time().Year())
	}
	if err != nil || date.At < earliestDate {
		r.reportDate(c, row, err)
		return Moment{}
	}
	date = r.withTimeOfDay(date, c.TimeOfDay, row)
	if c.Field == vocab.Due && cells.IsWeek(cell.Text) {
		date.At += calendar.Week - calendar.Day
	}
	return Moment{Date: date}
}

// daysAfter reads a due date that is given as days after another date.
func (r *Reader) daysAfter(c *mapping.Column, row int) Moment {
	const longest = 3660
	days, ok := r.Size(c, row, cells.Days)
	from := r.Moment(c.After, row)
	switch {
	case ok && days.Amount > longest:
		r.Bad(c, row, message.New("%q is beyond the limit of %d.", c.Quote(row), int64(longest)))
	case ok && from.Given:
		return Moment{Date: order.Date{At: from.At.Midnight() + calendar.Moment(days.Amount)*calendar.Day, Given: true, WholeDay: true}}
	case ok:
		r.Bad(c.After, row, message.New("This date is missing, and the days under %q count from it.", c.Header))
	}
	return Moment{}
}

// nearDay returns the day that gives a year to dates without one: the middle one of the orders' whole dates, or else the plan's.
func (r *Reader) nearDay() calendar.Moment {
	if r.near != 0 {
		return r.near
	}
	var days []calendar.Moment
	for _, c := range r.orders.Columns {
		if c.Field != vocab.Due && c.Meaning.Match(vocab.Release).Score == 0 && c.Field != vocab.Release {
			continue
		}
		for _, cell := range c.Sample() {
			if date, err := cells.DateOf(cell, r.SpellingOf(c), c.Grid.Sheet.Date1904); err == nil && date.At > earliestDate {
				days = append(days, date.At)
			}
		}
	}
	slices.Sort(days)
	if len(days) > 0 {
		r.near = days[len(days)/2]
	} else {
		r.near = cmp.Or(r.options.Near, calendar.At(time.Now()))
	}
	r.log.Note(message.New("A date without a year is read as the one closest to %s.", r.near.Time().Format(time.DateOnly)))
	return r.near
}

// reportDate says why a cell is no date; err is nil for one long past. A release may say "now" instead.
func (r *Reader) reportDate(c *mapping.Column, row int, err error) {
	cell := c.Cell(row)
	switch _, inOtherOrder := cells.ParseDate(cell.Text, ""); {
	case c.Field == vocab.Release && (err == nil || cell.Kind == table.Number && cell.Number == 0 || nowWords[phrase.Compact(cell.Text)]):
	case errors.Is(err, cells.ErrAmbiguous):
		r.log.AskDateOrder(c.Grid.Sheet, row, c.Index, c.Header)
	case err != nil && inOtherOrder == nil:
		r.Bad(c, row, message.New("%q has day and month the other way round than the rest of its column.", c.Quote(row)))
	case cells.LacksYear(cell.Text):
		r.Bad(c, row, message.New("%q has no year. Write it like 2027-03-04, or open the workbook that this text came from.", c.Quote(row)))
	default:
		r.Unreadable(c, row, message.New("%q is not a date. Write it like 2027-03-04 or 2027-03-04 14:00.", c.Quote(row)))
	}
}

func (r *Reader) withTimeOfDay(date order.Date, c *mapping.Column, row int) order.Date {
	if cells.IsBlank(c.Cell(row)) || !date.WholeDay {
		return date
	}
	m, err := cells.MeasureOf(c.Cell(row), "")
	if err != nil || !cells.ShowsClock(c.Cell(row)) || m.Amount < 0 || m.Amount > float64(calendar.Day) {
		r.Unreadable(c, row, message.New("%q is not a time of day. Write it like 14:00.", c.Quote(row)))
		return date
	}
	return order.Date{At: date.At + calendar.Moment(math.Round(m.Amount)), Given: true, WholeDay: m.Amount == 0}
}

var nowWords = phrase.SetOf("now, asap, available, in stock, ready, ok, yes, n/a, subito, disponibile, sofort, verfugbar, disponible")
