package orderbook

import (
	"slices"
	"strings"

	"otif/internal/table"
)

// A column is a Column while the book is read.
type column struct {
	Column
	grid    *grid
	leaf    string // the lower half of a header in two rows
	meaning meaning
	// timeOfDay is the column that completes this one's dates, if any does.
	timeOfDay *column
	// rowUnits is the column that gives the unit of this one's times, if any does.
	rowUnits *column
	// baseQuantity is the column that says how many pieces this one's times are for.
	baseQuantity *column
	source       source
	values       []table.Cell // see sample
	spelled      *spelling    // see reader.spellingOf
	fractions    *bool        // see reader.percentOf
	left         *bool        // see saysRemaining
}

// A source says who gave a column its role. Later sources outrank earlier ones.
type source int

const (
	guessed source = iota
	remembered
	named
)

// cell returns the column's cell in a row. A nil column is empty.
func (c *column) cell(row int) table.Cell {
	if c == nil {
		return table.Cell{}
	}
	return c.grid.sheet.Cell(row, c.Index)
}

// isBlank also knows the dashes and words that people and databases write for nothing.
func isBlank(cell table.Cell) bool {
	switch cell.Text {
	case "-", "--", "–", "—", "NULL", "null":
		return true
	}
	return cell.Kind == table.Empty
}

// sample returns the first cells that hold anything.
func (c *column) sample() []table.Cell {
	const size, rowsSearched = 50, 5000
	if c.values == nil {
		c.values = []table.Cell{}
		area := c.grid.area
		for row := area.Top + 1; row <= min(area.Bottom, area.Top+rowsSearched) && len(c.values) < size; row++ {
			if cell := c.cell(row); !isBlank(cell) {
				c.values = append(c.values, cell)
			}
		}
	}
	return c.values
}

// share returns the part of the sample that passes a test; 0 of an empty column.
func (c *column) share(test func(table.Cell) bool) float64 {
	n := 0
	for _, cell := range c.sample() {
		if test(cell) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(c.sample())))
}

func (c *column) shownSamples() []string {
	const size = 3
	var shown []string
	for _, cell := range c.sample() {
		if text := clip(cell.Shown()); len(shown) < size && !slices.Contains(shown, text) {
			shown = append(shown, text)
		}
	}
	return shown
}

// roughly reads a number well enough to guess at its column.
func roughly(cell table.Cell) (float64, bool) {
	switch cell.Kind {
	case table.Number:
		return cell.Number, cell.Style() != table.Date
	case table.Text:
		m, err := parseMeasure(cell.Text, DecimalPoint)
		return m.amount, err == nil
	}
	return 0, false
}

func isMeasure(cell table.Cell) bool {
	_, ok := roughly(cell)
	return ok
}

// isDate reports whether a cell says of itself that it is a date.
func isDate(cell table.Cell) bool {
	if cell.Kind == table.Text {
		d, ok := cutDate(cell.Text)
		_, dayFirst := d.in(DayFirst)
		return ok && (dayFirst || d.orderShown() != "")
	}
	return cell.Style() == table.Date
}

// mayBeDate also takes day numbers without a format, and numbers such as 20270304.
func mayBeDate(cell table.Cell) bool {
	n, ok := roughly(cell)
	return isDate(cell) || lacksYear(cell.Text) || ok && (isLikelyDay(n) || 1990_01_01 <= n && n <= 2100_12_31)
}

func showsClock(cell table.Cell) bool {
	return cell.Style() == table.Clock || clockText.MatchString(cell.Text)
}

func (c *column) isPercent() bool {
	return c.meaning.unit == Percent || c.share(func(cell table.Cell) bool {
		return cell.Style() == table.Percent || strings.HasSuffix(cell.Text, "%")
	}) > 0.5
}

func isMoney(cell table.Cell) bool {
	return cell.Style() == table.Money || strings.ContainsFunc(cell.Text, isCurrency)
}

// isFlag reports whether a cell can be a tick, a yes or a no, or the date on which something happened.
func isFlag(cell table.Cell) bool {
	n, ok := roughly(cell)
	return !ok || n == 0 || n == 1
}
