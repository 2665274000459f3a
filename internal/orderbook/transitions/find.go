// Package transitions finds a plant's tables of changeovers by their shape, reads
// their times, and joins each to the column of the orders that has its values.
package transitions

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A Table is a matrix, or a list from and to, as it stands on its sheet.
type Table struct {
	Area table.Range // from its header

	sheet  *table.Sheet
	matrix bool
	// heading is the corner of a matrix, or the headers of a list's two sides.
	heading string
	// titles are the texts above, the nearest first, and footnotes those below.
	titles, footnotes []string
	// swapped says that a matrix has its rows lead to a family, and its columns from one.
	swapped bool
	names   []string
	rows    []listed
	// columns are those of a matrix's families, or a list's times and marks.
	columns []column
	// unitColumn gives each row of a list its unit; -1 if none does.
	unitColumn int
}

// A listed row has the indexes of its names. That of a matrix has no to.
type listed struct {
	row, from, to   int
	line, attribute string
}

// A column of a matrix has the index of its name; one of a list has its header.
type column struct {
	index, name int
	header      string
}

// Find returns the tables on a sheet that have the shape of changeovers.
func Find(sheet *table.Sheet) []Table { return find(sheet, false) }

// find looks near the top, and near each blank row and each table found. On a
// sheet that the planner named, shape alone is enough.
func find(sheet *table.Sheet, named bool) (found []Table) {
	const topRows, rowsAfterBreak, mostTries = 30, 5, 400
	until, tries := topRows, 0
	for row := 0; row < len(sheet.Rows) && tries < mostTries+10*len(found); row++ {
		if filled(sheet.Rows[row]) == 0 {
			until = max(until, row+rowsAfterBreak)
			continue
		}
		if slices.ContainsFunc(found, func(t Table) bool { return t.Area.Bottom == row-1 }) {
			until = max(until, row+rowsAfterBreak)
		}
		if row > until {
			continue
		}
		h := header{sheet: sheet, row: row, named: named}
		for _, run := range runsOf(sheet.Rows[row]) {
			if run.right == run.left || slices.ContainsFunc(found, func(t Table) bool { return t.covers(row, run.right) }) {
				continue
			}
			tries++
			if t, ok := h.listUnder(run); ok {
				found = append(found, t)
			} else if t, ok := h.matrixUnder(run); ok {
				found = append(found, t)
			}
		}
	}
	return found
}

func (t Table) covers(row, column int) bool {
	return t.Area.Top <= row && row <= t.Area.Bottom && t.Area.Left <= column && column <= t.Area.Right
}

// A header is a row that may head a table.
type header struct {
	sheet *table.Sheet
	row   int
	named bool
}

func (h header) text(column int) string { return textAt(h.sheet, h.row, column) }

// A run is the columns of some neighbouring cells that all hold something.
type run struct{ left, right int }

func runsOf(row table.Row) (runs []run) {
	for i, cell := range row.Cells {
		if n := len(runs); cell.Kind != table.Empty && n > 0 && runs[n-1].right == i-1 {
			runs[n-1].right = i
		} else if cell.Kind != table.Empty {
			runs = append(runs, run{i, i})
		}
	}
	return runs
}

func filled(row table.Row) (count int) {
	for _, cell := range row.Cells {
		if cell.Kind != table.Empty {
			count++
		}
	}
	return count
}

func textAt(sheet *table.Sheet, row, column int) string {
	if cell := sheet.Cell(row, column); !cells.IsBlank(cell) {
		return strings.TrimSpace(cell.Shown())
	}
	return ""
}

// textsIn returns the distinct texts of a part of a row.
func textsIn(sheet *table.Sheet, row, left, right int) (texts []string) {
	for column := left; column <= right; column++ {
		if text := textAt(sheet, row, column); text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// remarks returns the rows of text beside a table's edge, going up or down until another table begins.
func remarks(sheet *table.Sheet, area table.Range, step int) (texts []string) {
	const reach, mostCells = 4, 2
	edge := map[int]int{-1: area.Top, 1: area.Bottom}[step]
	for distance := 1; distance <= reach; distance++ {
		row := edge + step*distance
		own := textsIn(sheet, row, max(0, area.Left-1), area.Right)
		if len(own) > mostCells {
			if step > 0 && len(texts) > 0 && len(textsIn(sheet, row-1, area.Left, area.Right)) > 0 {
				texts = texts[:len(texts)-1] // the title of the next table
			}
			break
		}
		if len(own) > 0 {
			texts = append(texts, strings.Join(own, " "))
		}
	}
	return texts
}

// captions returns all that is written about the table, the nearest first.
func (t Table) captions() []string {
	return slices.Concat([]string{t.heading}, t.titles, []string{t.sheet.Name}, t.footnotes)
}

// hinted reports whether some word calls the table one of changeovers.
func (t Table) hinted() bool {
	texts := t.captions()
	for _, c := range t.columns {
		texts = append(texts, c.header)
	}
	return slices.ContainsFunc(texts, func(text string) bool { return mentions(text, changeoverWords) || mentions(text, forbidWords) })
}

// A nameIndex numbers names by their first spelling.
type nameIndex struct {
	names []string
	byKey map[string]int
}

func (n *nameIndex) of(name string) int {
	key := phrase.Key(name)
	if n.byKey == nil {
		n.byKey = map[string]int{}
	}
	if _, seen := n.byKey[key]; !seen {
		n.byKey[key], n.names = len(n.names), append(n.names, name)
	}
	return n.byKey[key]
}
