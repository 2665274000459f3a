package orderbook

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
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

func (c *column) quote(row int) string { return phrase.Clip(c.cell(row).Shown()) }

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

// measure reads a number with its Unit: the cell's own, or else the column's.
// It is false for a blank cell and for a bad one.
func (r *reader) measure(c *column, row int, units ...Unit) (cells.Measure, bool) {
	cell := c.cell(row)
	if cells.IsBlank(cell) {
		return cells.Measure{}, false
	}
	m, err := cells.MeasureOf(cell, r.spellingOf(c).Decimal)
	switch {
	case errors.Is(err, cells.ErrAmbiguous):
		r.askDecimal(c, row)
	case (err != nil || m.Unit != "" && !slices.Contains(units, m.Unit)) && len(units) > 0 && units[0] == Hours && c.Field != Rate:
		r.unreadable(c, row, message.New("%q is not a length of time. Write it like 2.5, 2h 30m or 2:30.", c.quote(row)))
	case err != nil || m.Unit != "" && !slices.Contains(units, m.Unit):
		r.unreadable(c, row, message.New("%q is not a number that fits under %q.", c.quote(row), c.Header))
	case math.Abs(m.Amount) > cells.MaxNumber || math.Abs(m.Days) > cells.MaxNumber:
		r.bad(c, row, message.New("%q is beyond the limit of %d.", c.quote(row), int64(cells.MaxNumber)))
	default:
		return r.withUnit(m, c, row)
	}
	return cells.Measure{}, false
}

// percentOf also knows a column of percentages that has lost its format: 0.4 for 40%.
func (r *reader) percentOf(c *column, percent cells.Measure) float64 {
	if c.fractions == nil {
		all := true
		for row := c.grid.area.Top + 1; all && row <= c.grid.area.Bottom; row++ {
			m, err := cells.MeasureOf(c.cell(row), r.spellingOf(c).Decimal)
			all = err != nil || m.Unit == "" && m.Amount <= 1
		}
		if c.fractions = &all; all {
			r.note(message.New("No number under %q is above 1, so 0.4 is read as 40%%.", c.Header))
		}
	}
	if *c.fractions {
		return percent.Amount * 100
	}
	return percent.Amount
}

// size reads a measure that cannot be negative.
func (r *reader) size(c *column, row int, units ...Unit) (cells.Measure, bool) {
	m, ok := r.measure(c, row, units...)
	if ok && (m.Amount < 0 || m.Days < 0) {
		r.bad(c, row, message.New("%q is negative.", c.quote(row)))
		return cells.Measure{}, false
	}
	return m, ok
}

// length returns a time in the book's Unit: minutes, or the file's own in a plain book.
func (r *reader) length(m cells.Measure) float64 {
	dayHours := cmp.Or(r.options.DayHours, 24)
	if m.Unit == Days {
		m = cells.Measure{Days: m.Amount, Unit: Minutes}
	}
	if m.Days > 0 && !r.book.Plain {
		r.book.DayHours = dayHours
	}
	minutes := m.Amount*cells.MinutesIn[m.Unit] + m.Days*dayHours*60
	switch {
	case !r.book.Plain:
		return minutes
	case m.Unit == r.timeUnit && m.Days == 0:
		return m.Amount
	case r.timeUnit == Days && m.Amount == 0:
		return m.Days
	case r.timeUnit == Days:
		return minutes / (dayHours * 60)
	}
	return minutes / cells.MinutesIn[r.timeUnit]
}

// work returns the time for a quantity at a rate, or 0 at a rate of 0. Bare
// rates in a plain book are pieces in its own unit of time.
func (r *reader) work(quantity float64, rate cells.Measure) float64 {
	if rate.Amount == 0 {
		return 0
	}
	switch rate.Unit {
	case PerHour:
		if r.book.Plain {
			return quantity / rate.Amount
		}
		return quantity * 60 / rate.Amount
	case PerMinute:
		return r.length(cells.Measure{Amount: quantity / rate.Amount, Unit: Minutes})
	case PerDay:
		return r.length(cells.Measure{Amount: quantity / rate.Amount, Unit: Days})
	}
	time := map[Unit]Unit{HoursEach: Hours, MinutesEach: Minutes, SecondsEach: Seconds}[rate.Unit]
	return r.length(cells.Measure{Amount: quantity * rate.Amount, Unit: cmp.Or(time, rate.Unit)})
}
