package grid

import (
	"maps"
	"slices"

	"otif/internal/table"
)

func isDitto(cell table.Cell) bool {
	switch cell.Text {
	case `"`, `''`, `-"-`, `- " -`, `--"--`, `-''-`, "〃", "”", "“", "„", "»", "-„-", "-”-", "idem", "Idem", "IDEM", "ditto", "Ditto", "DITTO", "dito", "Dito", "dto.", "-do-":
		return true
	}
	return false
}

// repeatedBy returns the row that a ditto mark stands for. With only the header above, it is the mark's own.
func (c *Column) repeatedBy(row int) int {
	if c.dittos == nil {
		c.dittos = map[int]int{}
	}
	top := c.Grid.Area.Top + 1
	from, known := row, false
	for !known && from > top && isDitto(c.Grid.Sheet.Cell(from, c.Index)) {
		var source int
		if source, known = c.dittos[from]; known {
			from = source
		} else {
			from--
		}
	}
	c.dittos[row] = from
	return from
}

// Dittos returns the rows, as Excel counts, in which a ditto mark was read as a value above it.
func (c *Column) Dittos() (rows []int) {
	for _, row := range slices.Sorted(maps.Keys(c.dittos)) {
		if !isDitto(c.Cell(row)) {
			rows = append(rows, row+1)
		}
	}
	return rows
}
