package orderbook

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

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
		return r.withUnit(m, c, row)
	}
	return measure{}, false
}

// percentOf also knows a column of percentages that has lost its format: 0.4 for 40%.
func (r *reader) percentOf(c *column, percent measure) float64 {
	if c.fractions == nil {
		all := true
		for row := c.grid.area.Top + 1; all && row <= c.grid.area.Bottom; row++ {
			m, err := measureOf(c.cell(row), r.spellingOf(c).decimal)
			all = err != nil || m.unit == "" && m.amount <= 1
		}
		if c.fractions = &all; all {
			r.note(message.New("No number under %q is above 1, so 0.4 is read as 40%%.", c.Header))
		}
	}
	if *c.fractions {
		return percent.amount * 100
	}
	return percent.amount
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
