// Package values reads the cells of columns that have their roles: each in its
// column's unit and spelling, or else as a bad cell or a question.
package values

import (
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// A Reader reads the cells of one book, and reports those that it cannot to a log.
type Reader struct {
	// Spelled is the first spelling of dates, and of numbers, that any column decided.
	Spelled cells.Spelling
	// DayHours is the length given to a day, once some run time was in days.
	DayHours float64

	orders  *mapping.Table
	options option.Options
	log     *finding.Log

	spellings map[*mapping.Column]cells.Spelling
	fractions map[*mapping.Column]bool
	near      calendar.Moment // see nearDay
}

// NewReader returns a reader for some orders and the tables beside them.
func NewReader(orders *mapping.Table, o option.Options, log *finding.Log) *Reader {
	return &Reader{orders: orders, options: o, log: log, spellings: map[*mapping.Column]cells.Spelling{}, fractions: map[*mapping.Column]bool{}}
}

// Bad reports a bad cell.
func (r *Reader) Bad(c *mapping.Column, row int, why message.Text) {
	r.log.Bad(c.Grid.Sheet, row, c.Index, why)
}

// PercentOf also knows a column of percentages that has lost its format: 0.4 for 40%.
func (r *Reader) PercentOf(c *mapping.Column, percent cells.Measure) float64 {
	all, known := r.fractions[c]
	if !known {
		all = true
		for row := c.Grid.Area.Top + 1; all && row <= c.Grid.Area.Bottom; row++ {
			m, err := cells.MeasureOf(c.Cell(row), r.SpellingOf(c).Decimal)
			all = err != nil || m.Unit == "" && m.Amount <= 1
		}
		r.fractions[c] = all
		if all {
			r.log.Note(message.New("No number under %q is above 1, so 0.4 is read as 40%%.", c.Header))
		}
	}
	if all {
		return percent.Amount * 100
	}
	return percent.Amount
}

// Flag reads a yes or a no. It is not given in a blank cell, nor in a bad one.
func (r *Reader) Flag(c *mapping.Column, row int) (yes, given bool) {
	if cells.IsBlank(c.Cell(row)) {
		return false, false
	}
	yes, given = phrase.Flag(c.Cell(row).Shown())
	if !given {
		r.Unreadable(c, row, message.New("%q is neither yes nor no.", c.Quote(row)))
	}
	return yes, given
}

// OnTheClock reads a time that passes whether or not the plant works, so that a day is 24 hours.
func (r *Reader) OnTheClock(c *mapping.Column, row int) float64 {
	m, _ := r.Size(c, row, vocab.Duration.Units()...)
	if r.options.Plain() {
		return r.Length(m)
	}
	if m.Unit == cells.Days {
		m = cells.Measure{Days: m.Amount}
	}
	return m.Amount*cells.MinutesIn[m.Unit] + m.Days*float64(calendar.Day)
}
