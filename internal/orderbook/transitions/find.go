// Package transitions finds a plant's tables of changeovers by their shape, reads
// their times, and joins each to the column of the orders that has its values.
package transitions

import (
	"slices"

	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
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

// Holds reports whether a sheet has a table, once the planner has said that it is one of changeovers.
func Holds(sheet *table.Sheet) bool { return len(find(sheet, true)) > 0 }

// find asks for nothing but the shape on a sheet that the planner named.
func find(sheet *table.Sheet, named bool) (found []Table) {
	scan.Headers(sheet, func(row int, run scan.Run) (table.Range, bool) {
		if run.Right == run.Left {
			return table.Range{}, false
		}
		h := header{sheet: sheet, row: row, named: named}
		t, ok := h.listUnder(run)
		if ok && h.labelsMatrix(t.Area) {
			return table.Range{}, false
		}
		if !ok {
			t, ok = h.matrixUnder(run)
		}
		if ok {
			found = append(found, t)
		}
		return t.Area, ok
	})
	return found
}

// A header is a row that may head a table.
type header struct {
	sheet *table.Sheet
	row   int
	named bool
}

// labelsMatrix reports whether what looks like a list is the words From and To above a matrix.
func (h header) labelsMatrix(list table.Range) bool {
	below := header{sheet: h.sheet, row: h.row + 1}
	return slices.ContainsFunc(scan.RunsOf(h.sheet.Rows[below.row]), func(run scan.Run) bool {
		if run.Left > list.Right || run.Right < list.Left {
			return false
		}
		_, is := below.matrixUnder(run)
		return is
	})
}

func (h header) text(column int) string { return scan.Text(h.sheet, h.row, column) }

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
	return slices.ContainsFunc(texts, hints)
}

func hints(text string) bool {
	return scan.Mentions(text, changeoverWords) || scan.Mentions(text, forbidWords)
}

// A nameIndex numbers names by their first spelling.
type nameIndex struct {
	names []string
	// byText spares a long list the spelling of each key.
	byKey, byText map[string]int
}

func (n *nameIndex) of(name string) int {
	if index, seen := n.byText[name]; seen {
		return index
	}
	key := phrase.Key(name)
	if n.byKey == nil {
		n.byKey, n.byText = map[string]int{}, map[string]int{}
	}
	if _, seen := n.byKey[key]; !seen {
		n.byKey[key], n.names = len(n.names), append(n.names, name)
	}
	n.byText[name] = n.byKey[key]
	return n.byKey[key]
}
