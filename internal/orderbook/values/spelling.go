package values

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// votes count what the values of a column prove.
type votes[T comparable] map[T]int

// unanimous returns what every value that proves anything proves.
func (v votes[T]) unanimous() (only T) {
	var none T
	delete(v, none)
	for value := range v {
		if len(v) == 1 {
			only = value
		}
	}
	return only
}

func dateVotes(c *mapping.Column) votes[cells.DateOrder] {
	v := votes[cells.DateOrder]{}
	eachText(c, func(text string) {
		const leapYear = 2028
		shown, ok := cells.OrderShown(text)
		if !ok && cells.LacksYear(text) {
			shown, ok = cells.OrderShown(cells.WithYear(text, leapYear))
		}
		if ok {
			v[shown]++
		}
	})
	return v
}

func decimalVotes(c *mapping.Column) votes[cells.Decimal] {
	v := votes[cells.Decimal]{}
	eachText(c, func(text string) {
		if shown := cells.DecimalShown(text); shown != "" && cells.IsMeasure(table.Cell{Kind: table.Text, Text: text}) {
			v[shown]++
		}
	})
	return v
}

// eachText visits a column's texts, and seldom one twice.
func eachText(c *mapping.Column, visit func(string)) {
	const mostKept = 10_000
	seen := phrase.Set{}
	for row := c.Grid.Area.Top + 1; row <= c.Grid.Area.Bottom; row++ {
		if cell := c.Cell(row); cell.Kind == table.Text && !seen[cell.Text] {
			if len(seen) < mostKept {
				seen[cell.Text] = true
			}
			visit(cell.Text)
		}
	}
}

// SpellingOf decides a column's spelling, once.
func (r *Reader) SpellingOf(c *mapping.Column) cells.Spelling {
	s, known := r.spellings[c]
	if known {
		return s
	}
	dated := c.Field == vocab.Release || c.Field == vocab.Due && c.After == nil || c.Field == vocab.Decision || c.Field == "" && c.HoldsDates()
	if dated && !r.options.Plain() {
		s.Order = r.dateOrderOf(c)
		r.Spelled.Order = cmp.Or(r.Spelled.Order, s.Order)
	} else {
		s.Decimal = r.decimalOf(c)
		r.Spelled.Decimal = cmp.Or(r.Spelled.Decimal, s.Decimal)
	}
	r.spellings[c] = s
	return s
}

// dateOrderOf goes by the column's values, then by the planner's word, then by the other dates on the sheet.
func (r *Reader) dateOrderOf(c *mapping.Column) cells.DateOrder {
	if r.options.DateOrder == cells.YearFirst {
		return cells.YearFirst
	}
	own := dateVotes(c)
	if order := own.unanimous(); order != "" {
		r.warnOfHalfConverted(c)
		return order
	}
	if len(own) > 1 || r.options.DateOrder != "" {
		return r.options.DateOrder
	}
	others := votes[cells.DateOrder]{}
	for _, other := range c.Table.Columns {
		if other != c && other.Share(func(cell table.Cell) bool { return cell.Kind == table.Text && cells.IsDate(cell) }) > 0.5 {
			others[dateVotes(other).unanimous()]++
		}
	}
	return cmp.Or(others.unanimous(), r.options.Remembered.DateOrder)
}

// warnOfHalfConverted spots what Excel does to another region's dates: it swaps
// day and month where it can, and leaves the rest as text.
func (r *Reader) warnOfHalfConverted(c *mapping.Column) {
	converted := 0
	for row := c.Grid.Area.Top + 1; row <= c.Grid.Area.Bottom; row++ {
		cell := c.Cell(row)
		if shown, ok := cells.OrderShown(cell.Text); ok && shown == "" {
			return
		}
		if t, ok := table.SerialTime(cell.Number, c.Grid.Sheet.Date1904); ok && cell.Style() == table.Date {
			converted++
			if t.Day() > 12 {
				return
			}
		}
	}
	if converted > 0 {
		r.log.Warn(message.New("Column %q has real dates up to the 12th of a month and text after it. Excel may have swapped day and month in the real ones: check them.", c.Header))
	}
}

// decimalOf goes by the column's values, then by the planner's word. One
// program writes all of a CSV file, so there the other columns count too.
func (r *Reader) decimalOf(c *mapping.Column) cells.Decimal {
	own := decimalVotes(c)
	if decimal := own.unanimous(); decimal != "" {
		return decimal
	}
	if len(own) > 1 || r.options.Decimal != "" {
		return r.options.Decimal
	}
	var marked, commas bool
	eachText(c, func(text string) {
		inDoubt, comma := cells.MarkInDoubt(text)
		marked, commas = marked || inDoubt, commas || comma
	})
	separator := c.Grid.Sheet.Separator
	if !marked {
		return r.options.Remembered.Decimal
	}
	if separator == 0 {
		return cmp.Or(r.options.Remembered.Decimal, decimalOfMoney(c, commas), decimalOfPieces(c, commas))
	}
	others := votes[cells.Decimal]{}
	for _, other := range c.Table.Columns {
		if other != c && other.Share(cells.IsMeasure) > 0.5 {
			others[decimalVotes(other).unanimous()]++
		}
	}
	if decimal := others.unanimous(); decimal != "" {
		return decimal
	}
	// Nobody counts hours in thousands in a file that has commas between its fields.
	counts := slices.Contains([]vocab.Field{vocab.Quantity, vocab.Ordered, vocab.Done, vocab.Rate, vocab.Pack, vocab.MinBatch, vocab.Value, vocab.Penalty}, c.Field) || c.Unit == cells.Pieces
	if separator == ',' && !commas && !counts && len(others) == 0 {
		return cells.DecimalPoint
	}
	return cmp.Or(r.options.Remembered.Decimal, decimalOfMoney(c, commas), decimalOfPieces(c, commas))
}

// decimalOfMoney takes the mark in "1,680" for one between thousands: unlike a price, a sum has no three decimals.
func decimalOfMoney(c *mapping.Column, commas bool) cells.Decimal {
	switch {
	case c.Field != vocab.Value && c.Field != vocab.Penalty || c.Meaning.Scaled(1) != 1:
		return ""
	case commas:
		return cells.DecimalPoint
	}
	return cells.DecimalComma
}

// decimalOfPieces takes the mark in "1,680" for one between thousands, where
// whole things are counted and nothing suggests three decimals on every number.
func decimalOfPieces(c *mapping.Column, commas bool) cells.Decimal {
	counts := slices.Contains([]vocab.Field{vocab.Quantity, vocab.Ordered, vocab.Done, vocab.Delivered, vocab.Stock, vocab.Pack, vocab.MinBatch, vocab.BatchSize}, c.Field) ||
		c.Unit == cells.Pieces || c.Unit == cells.PerHour
	if !counts || c.Weighs() || c.Meaning.Scaled(1) != 1 {
		return ""
	}
	var fraction, saysPieces, points bool
	unmarked := c.Share(func(cell table.Cell) bool {
		return cell.Kind == table.Number && 100 <= cell.Number && cell.Number < 1000
	}) > 0
	eachText(c, func(text string) {
		inDoubt, comma := cells.MarkInDoubt(text)
		m, err := cells.ParseMeasure(text, cells.DecimalPoint)
		fraction = fraction || inDoubt && !strings.Contains(text, "000")
		unmarked = unmarked || err == nil && !inDoubt && m.Amount >= 100 && m.Amount < 1000
		saysPieces, points = saysPieces || m.Unit == cells.Pieces && !strings.ContainsAny(text, "gl"), points || inDoubt && !comma
	})
	saysPieces = saysPieces || slices.ContainsFunc(c.Table.Columns, (*mapping.Column).CountsPieces) && !slices.ContainsFunc(c.Table.Columns, (*mapping.Column).Weighs)
	switch whole := fraction && (saysPieces || c.CountsPieces()) || unmarked; {
	case commas && !points && (whole || c.Grid.Sheet.Separator == ','):
		return cells.DecimalPoint
	case !commas && whole:
		return cells.DecimalComma
	}
	return ""
}

// AskDecimal asks what the mark in a cell's number is.
func (r *Reader) AskDecimal(c *mapping.Column, row int) {
	r.log.Ask(finding.Question{
		Topic: finding.AskDecimal, Flags: "--decimal comma or --decimal point",
		Text: message.New("%q in %s!%s is ambiguous: does the mark stand before decimals or between thousands? Nothing in column %q decides it.",
			c.Quote(row), c.Grid.Sheet.Name, table.CellName(row, c.Index), c.Header),
		Choices: []finding.Choice{
			{Value: string(cells.DecimalComma), Label: message.New("Decimal comma: 1,375 is below 2, and 1.375 is over a thousand")},
			{Value: string(cells.DecimalPoint), Label: message.New("Decimal point: 1.375 is below 2, and 1,375 is over a thousand")},
		},
	})
}
