package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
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

func (c *column) dateVotes() votes[DateOrder] {
	v := votes[DateOrder]{}
	c.eachText(func(text string) {
		if shown, ok := cells.OrderShown(text); ok {
			v[shown]++
		}
	})
	return v
}

func (c *column) decimalVotes() votes[Decimal] {
	v := votes[Decimal]{}
	c.eachText(func(text string) {
		if shown := cells.DecimalShown(text); shown != "" && cells.IsMeasure(table.Cell{Kind: table.Text, Text: text}) {
			v[shown]++
		}
	})
	return v
}

func (c *column) eachText(visit func(string)) {
	for row := c.grid.area.Top + 1; row <= c.grid.area.Bottom; row++ {
		if cell := c.cell(row); cell.Kind == table.Text {
			visit(cell.Text)
		}
	}
}

// spellingOf decides a column's spelling, once.
func (r *reader) spellingOf(c *column) cells.Spelling {
	if c.spelled == nil {
		c.spelled = &cells.Spelling{}
		if !r.book.Plain && (c.Field == Release || c.Field == Due || c.Field == Decision) {
			c.spelled.Order = r.dateOrderOf(c)
			r.spelled.Order = cmp.Or(r.spelled.Order, c.spelled.Order)
		} else {
			c.spelled.Decimal = r.decimalOf(c)
			r.spelled.Decimal = cmp.Or(r.spelled.Decimal, c.spelled.Decimal)
		}
	}
	return *c.spelled
}

// dateOrderOf goes by the column's values, then by the planner's word, then by the other dates on the sheet.
func (r *reader) dateOrderOf(c *column) DateOrder {
	if r.options.DateOrder == YearFirst {
		return YearFirst
	}
	own := c.dateVotes()
	if order := own.unanimous(); order != "" {
		r.warnOfHalfConverted(c)
		return order
	}
	if len(own) > 1 || r.options.DateOrder != "" {
		return r.options.DateOrder
	}
	others := votes[DateOrder]{}
	for _, other := range c.grid.columns {
		if other != c && other.share(func(cell table.Cell) bool { return cell.Kind == table.Text && cells.IsDate(cell) }) > 0.5 {
			others[other.dateVotes().unanimous()]++
		}
	}
	return cmp.Or(others.unanimous(), r.options.Remembered.DateOrder)
}

// warnOfHalfConverted spots what Excel does to another region's dates: it swaps
// day and month where it can, and leaves the rest as text.
func (r *reader) warnOfHalfConverted(c *column) {
	converted := 0
	for row := c.grid.area.Top + 1; row <= c.grid.area.Bottom; row++ {
		cell := c.cell(row)
		if shown, ok := cells.OrderShown(cell.Text); ok && shown == "" {
			return
		}
		if t, ok := table.SerialTime(cell.Number, c.grid.sheet.Date1904); ok && cell.Style() == table.Date {
			if converted++; t.Day() > 12 {
				return
			}
		}
	}
	if converted > 0 {
		r.warn(message.New("Column %q has real dates up to the 12th of a month and text after it. Excel may have swapped day and month in the real ones: check them.", c.Header))
	}
}

// decimalOf goes by the column's values, then by the planner's word. One
// program writes all of a CSV file, so there the other columns count too.
func (r *reader) decimalOf(c *column) Decimal {
	own := c.decimalVotes()
	if decimal := own.unanimous(); decimal != "" {
		return decimal
	}
	if len(own) > 1 || r.options.Decimal != "" {
		return r.options.Decimal
	}
	var marked, commas bool
	c.eachText(func(text string) {
		inDoubt, comma := cells.MarkInDoubt(text)
		marked, commas = marked || inDoubt, commas || comma
	})
	separator := c.grid.sheet.Separator
	if !marked || separator == 0 {
		return r.options.Remembered.Decimal
	}
	others := votes[Decimal]{}
	for _, other := range c.grid.columns {
		if other != c && other.share(cells.IsMeasure) > 0.5 {
			others[other.decimalVotes().unanimous()]++
		}
	}
	if decimal := others.unanimous(); decimal != "" {
		return decimal
	}
	// Nobody counts hours in thousands in a file that has commas between its fields.
	counts := slices.Contains([]Field{Quantity, Ordered, Done, Rate, Pack, MinBatch, Value}, c.Field) || c.Unit == Pieces
	if separator == ',' && !commas && !counts && len(others) == 0 {
		return DecimalPoint
	}
	return r.options.Remembered.Decimal
}

func (r *reader) askDateOrder(c *column, row int) {
	r.ask(Question{
		Topic: AskDateOrder, Flags: "--date-order dmy or --date-order mdy",
		Text: message.New("Does %q in %s!%s have the day or the month first? Nothing in column %q decides it.",
			c.quote(row), c.grid.sheet.Name, table.CellName(row, c.Index), c.Header),
		Choices: []Choice{
			{string(DayFirst), message.New("Day first: 04/03 is 4 March")},
			{string(MonthFirst), message.New("Month first: 04/03 is 3 April")},
		},
	})
}

func (r *reader) askDecimal(c *column, row int) {
	r.ask(Question{
		Topic: AskDecimal, Flags: "--decimal comma or --decimal point",
		Text: message.New("%q in %s!%s is ambiguous: does the mark stand before decimals or between thousands? Nothing in column %q decides it.",
			c.quote(row), c.grid.sheet.Name, table.CellName(row, c.Index), c.Header),
		Choices: []Choice{
			{string(DecimalComma), message.New("Decimal comma: 1,375 is below 2, and 1.375 is over a thousand")},
			{string(DecimalPoint), message.New("Decimal point: 1.375 is below 2, and 1,375 is over a thousand")},
		},
	})
}
