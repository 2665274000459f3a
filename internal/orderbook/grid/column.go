package grid

import (
	"cmp"
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Column is a header and the cells under it.
type Column struct {
	Grid    *Grid
	Index   int // on the sheet, from 0
	Header  string
	Leaf    string // the lower half of a header in two rows
	Meaning vocab.Meaning

	values []table.Cell // see Sample
	dittos map[int]int  // the row that each ditto mark read so far stands for
}

// Cell returns the column's cell in a row, or the one above that its ditto mark stands for. A nil column is empty.
func (c *Column) Cell(row int) table.Cell {
	if c == nil {
		return table.Cell{}
	}
	cell := c.Grid.Sheet.Cell(row, c.Index)
	if isDitto(cell) {
		return c.Grid.Sheet.Cell(c.repeatedBy(row), c.Index)
	}
	return cell
}

// LineAmong returns the known line, or else the name such as "L2" or "Line B", with which the column is headed.
func (c *Column) LineAmong(known vocab.LineNames) string {
	for _, header := range []string{c.Header, c.Leaf} {
		if name := known.Find(header); name != "" {
			return name
		}
	}
	if c.Meaning.Best() >= vocab.ScoreSure {
		return ""
	}
	return cmp.Or(known.In(c.Header), known.In(c.Leaf))
}

// Sample returns the first cells that hold anything.
func (c *Column) Sample() []table.Cell {
	const size, rowsSearched = 50, 5000
	if c.values == nil {
		c.values = []table.Cell{}
		area := c.Grid.Area
		for row := area.Top + 1; row <= min(area.Bottom, area.Top+rowsSearched) && len(c.values) < size; row++ {
			if cell := c.Cell(row); !cells.IsBlank(cell) {
				c.values = append(c.values, cell)
			}
		}
	}
	return c.values
}

// Share returns the part of the sample that passes a test; 0 of an empty column.
func (c *Column) Share(test func(table.Cell) bool) float64 {
	n := 0
	for _, cell := range c.Sample() {
		if test(cell) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(c.Sample())))
}

// ShownSamples returns the first few different values, as shown.
func (c *Column) ShownSamples() []string {
	const size = 3
	var shown []string
	for _, cell := range c.Sample() {
		if text := phrase.Clip(cell.Shown()); len(shown) < size && !slices.Contains(shown, text) {
			shown = append(shown, text)
		}
	}
	return shown
}

// Quote returns a cell as a message shows it.
func (c *Column) Quote(row int) string { return phrase.Clip(c.Cell(row).Shown()) }

// Key returns a cell as phrase.Key spells it.
func (c *Column) Key(row int) string { return phrase.Key(c.Cell(row).Shown()) }

// Distinct returns a column's different values in some rows, which count from 0.
func (c *Column) Distinct(rows []int) []string {
	var values []string
	seen := map[string]bool{"": true}
	for _, row := range rows {
		if key := c.Key(row); !seen[key] {
			seen[key], values = true, append(values, c.Quote(row))
		}
	}
	return values
}
