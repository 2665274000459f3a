package orderbook

import (
	"errors"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/table"
)

const maxNumber = 1_000_000_000_000

// Read finds the orders on sheets. The sheets of Options.RatesFile, if any, go in rates.
func Read(sheets, rates []table.Sheet, options Options) (*Book, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	return nil, errors.ErrUnsupported
}

// Recut returns the order with a smaller quantity left to make.
func (o Order) Recut(quantity float64) Order { return o }

// Scaled returns the order with a share of its work left.
func (o Order) Scaled(share float64) Order { return o }

// FirstOn returns First on one of Book.Lines.
func (o Order) FirstOn(line int) core.Time { return o.First }

// SuggestWeek returns the Monday on which a plan of some weeks should start, and why.
func (b *Book) SuggestWeek(today calendar.Moment, weeks int) (calendar.Moment, message.Text) {
	return today, message.Text{}
}
