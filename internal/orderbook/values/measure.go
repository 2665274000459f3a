package values

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// Unreadable reports a cell that holds an error, or else says why.
func (r *Reader) Unreadable(c *mapping.Column, row int, why message.Text) {
	switch cell := c.Cell(row); {
	case strings.HasPrefix(cell.Text, "="):
		why = message.New("The formula %q has no stored result. Open the file in Excel and save it again.", c.Quote(row))
	case cell.Kind == table.Error || strings.HasPrefix(cell.Text, "#"):
		why = message.New("%q is an error in place of a value. Correct the formula or type the value.", c.Quote(row))
	}
	r.Bad(c, row, why)
}

// Measure reads a number with its Unit: the cell's own, or else the column's.
// It is false for a blank cell and for a bad one.
func (r *Reader) Measure(c *mapping.Column, row int, units ...cells.Unit) (cells.Measure, bool) {
	cell := c.Cell(row)
	if cells.IsBlank(cell) {
		return cells.Measure{}, false
	}
	m, err := cells.MeasureOf(cell, r.SpellingOf(c).Decimal)
	switch {
	case errors.Is(err, cells.ErrAmbiguous):
		r.AskDecimal(c, row)
	case (err != nil || m.Unit != "" && !slices.Contains(units, m.Unit)) && len(units) > 0 && units[0] == cells.Hours && c.Field != vocab.Rate:
		r.Unreadable(c, row, message.New("%q is not a length of time. Write it like 2.5, 2h 30m or 2:30.", c.Quote(row)))
	case err != nil || m.Unit != "" && !slices.Contains(units, m.Unit):
		r.Unreadable(c, row, message.New("%q is not a number that fits under %q.", c.Quote(row), c.Header))
	case math.Abs(m.Amount) > cells.MaxNumber || math.Abs(m.Days) > cells.MaxNumber:
		r.Bad(c, row, message.New("%q is beyond the limit of %d.", c.Quote(row), int64(cells.MaxNumber)))
	default:
		return r.withUnit(m, c, row)
	}
	return cells.Measure{}, false
}

// Size reads a measure that cannot be negative.
func (r *Reader) Size(c *mapping.Column, row int, units ...cells.Unit) (cells.Measure, bool) {
	m, ok := r.Measure(c, row, units...)
	if ok && (m.Amount < 0 || m.Days < 0) {
		r.Bad(c, row, message.New("%q is negative.", c.Quote(row)))
		return cells.Measure{}, false
	}
	return m, ok
}

// Length returns a time in the book's Unit: minutes, or the file's own in a plain book.
func (r *Reader) Length(m cells.Measure) float64 {
	dayHours := cmp.Or(r.options.DayHours, 24)
	if m.Unit == cells.Days {
		m = cells.Measure{Days: m.Amount, Unit: cells.Minutes}
	}
	if m.Days > 0 && !r.options.Plain() {
		r.DayHours = dayHours
	}
	minutes := m.Amount*cells.MinutesIn[m.Unit] + m.Days*dayHours*60
	switch {
	case !r.options.Plain():
		return minutes
	case m.Unit == r.orders.TimeUnit && m.Days == 0:
		return m.Amount
	case r.orders.TimeUnit == cells.Days && m.Amount == 0:
		return m.Days
	case r.orders.TimeUnit == cells.Days:
		return minutes / (dayHours * 60)
	}
	return minutes / cells.MinutesIn[r.orders.TimeUnit]
}

// Work returns the time for a quantity at a rate, or 0 at a rate of 0. Bare
// rates in a plain book are pieces in its own unit of time.
func (r *Reader) Work(quantity float64, rate cells.Measure) float64 {
	if rate.Amount == 0 {
		return 0
	}
	switch rate.Unit {
	case cells.PerHour:
		if r.options.Plain() {
			return quantity / rate.Amount
		}
		return quantity * 60 / rate.Amount
	case cells.PerMinute:
		return r.Length(cells.Measure{Amount: quantity / rate.Amount, Unit: cells.Minutes})
	case cells.PerDay:
		return r.Length(cells.Measure{Amount: quantity / rate.Amount, Unit: cells.Days})
	}
	time := map[cells.Unit]cells.Unit{cells.HoursEach: cells.Hours, cells.MinutesEach: cells.Minutes, cells.SecondsEach: cells.Seconds}[rate.Unit]
	return r.Length(cells.Measure{Amount: quantity * rate.Amount, Unit: cmp.Or(time, rate.Unit)})
}

// withUnit completes a cell's number by what its row and its header say.
func (r *Reader) withUnit(m cells.Measure, c *mapping.Column, row int) (cells.Measure, bool) {
	if text := c.Cell(row).Text; c.Meaning.MinSec && strings.Count(text, ":") == 1 {
		m.Amount /= 60
	}
	if m.Unit == "" || c.Meaning.Each && m.Unit.IsTime() {
		m.Amount = c.Meaning.Scaled(m.Amount)
	}
	if cell := c.RowUnits.Cell(row); m.Unit == "" && !cells.IsBlank(cell) {
		m.Unit = mapping.UnitIn(cell)
		if m.Unit == "" {
			r.Unreadable(c.RowUnits, row, message.New("%q is not a unit of time. Write h, min, s or d.", c.RowUnits.Quote(row)))
			return cells.Measure{}, false
		}
	}
	if base, ok := r.Size(c.BaseQuantity, row, cells.Pieces); ok && base.Amount > 0 {
		m.Amount /= base.Amount
	}
	m.Unit = cmp.Or(m.Unit, c.Unit)
	return m, true
}
