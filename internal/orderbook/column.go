package orderbook

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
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
	values       []table.Cell    // see sample
	spelled      *cells.Spelling // see reader.spellingOf
	fractions    *bool           // see reader.percentOf
	left         *bool           // see saysRemaining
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

// sample returns the first cells that hold anything.
func (c *column) sample() []table.Cell {
	const size, rowsSearched = 50, 5000
	if c.values == nil {
		c.values = []table.Cell{}
		area := c.grid.area
		for row := area.Top + 1; row <= min(area.Bottom, area.Top+rowsSearched) && len(c.values) < size; row++ {
			if cell := c.cell(row); !cells.IsBlank(cell) {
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
		if text := phrase.Clip(cell.Shown()); len(shown) < size && !slices.Contains(shown, text) {
			shown = append(shown, text)
		}
	}
	return shown
}

func (c *column) isPercent() bool {
	return c.meaning.unit == Percent || c.share(func(cell table.Cell) bool {
		return cell.Style() == table.Percent || strings.HasSuffix(cell.Text, "%")
	}) > 0.5
}

// isFlag reports whether a cell can be a tick, a yes or a no, or the date on which something happened.
func isFlag(cell table.Cell) bool {
	n, ok := cells.Roughly(cell)
	return !ok || n == 0 || n == 1
}
