// Package scan walks a sheet for tables that are known by their shape, such as a
// matrix or a calendar, whose headers are values and name no field.
package scan

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A Run is the columns of some neighbouring cells that all hold something.
type Run struct{ Left, Right int }

// Headers offers try each run that may head a table, and try returns the area of the table that it finds.
// It looks near the top, and near each blank row and each table found, so that a long list costs little.
func Headers(sheet *table.Sheet, try func(row int, run Run) (table.Range, bool)) {
	const topRows, rowsAfterBreak, mostTries = 30, 5, 400
	var found []table.Range
	until, tries := topRows, 0
	for row := 0; row < len(sheet.Rows) && tries < mostTries+10*len(found); row++ {
		isBlank := !slices.ContainsFunc(sheet.Rows[row].Cells, func(c table.Cell) bool { return c.Kind != table.Empty })
		if isBlank || slices.ContainsFunc(found, func(area table.Range) bool { return area.Bottom == row-1 }) {
			until = max(until, row+rowsAfterBreak)
		}
		if row > until {
			continue
		}
		for _, run := range RunsOf(sheet.Rows[row]) {
			isTaken := func(row int) bool {
				return slices.ContainsFunc(found, func(area table.Range) bool { return Covers(area, row, run.Right) })
			}
			if isTaken(row) {
				continue
			}
			tries++
			if continues(sheet, row, run, isTaken) {
				continue
			}
			if area, ok := try(row, run); ok {
				found = append(found, area)
			}
		}
	}
}

// continues reports whether a run is one more row of a table that is not taken: it has dates
// and numbers where the row above, past any blank ones, has them, or it stands right under
// the header, or under three full rows that are not unlike it.
func continues(sheet *table.Sheet, row int, run Run, isTaken func(row int) bool) bool {
	const widest, reach, longestGap = 30, 4, 100
	right := min(run.Right, run.Left+widest)
	isFull := func(other int) bool {
		return !isTaken(other) && Filled(sheet, other, run.Left, right) > right-run.Left && len(Texts(sheet, other, run.Left, right)) > min(2, right-run.Left)
	}
	likeness := func(other int) (balance int) {
		for column := run.Left; column <= right; column++ {
			a, b := sheet.Cell(row, column), sheet.Cell(other, column)
			if cells.IsBlank(b) {
				continue
			}
			if own := [2]bool{cells.IsDate(a), cells.IsMeasure(a)}; own != [2]bool{cells.IsDate(b), cells.IsMeasure(b)} {
				balance--
			} else if own != [2]bool{} {
				balance++
			}
		}
		return balance
	}
	if right > run.Left && isFull(row-1) && isFull(row-2) && isFull(row-3) && likeness(row-1) >= 0 {
		return true
	}
	for above, titled := row-1, false; above >= max(0, row-longestGap) && (!titled || above >= row-reach) && !isTaken(above); above-- {
		// A title has one text or two.
		texts := len(Texts(sheet, above, run.Left, right))
		if texts > min(2, right-run.Left) {
			return likeness(above) > 0 || above == row-1 && likeness(row+1) > 0
		}
		titled = titled || texts > 0
	}
	return false
}

// RunsOf returns those of a row.
func RunsOf(row table.Row) (runs []Run) {
	for i, cell := range row.Cells {
		if n := len(runs); cell.Kind != table.Empty && n > 0 && runs[n-1].Right == i-1 {
			runs[n-1].Right = i
		} else if cell.Kind != table.Empty {
			runs = append(runs, Run{i, i})
		}
	}
	return runs
}

// Covers reports whether a cell lies in an area.
func Covers(area table.Range, row, column int) bool {
	return area.Top <= row && row <= area.Bottom && area.Left <= column && column <= area.Right
}

// Filled counts the cells of a part of a row that hold anything.
func Filled(sheet *table.Sheet, row, left, right int) (count int) {
	for column := left; column <= right; column++ {
		if sheet.Cell(row, column).Kind != table.Empty {
			count++
		}
	}
	return count
}

// Text returns a cell as it is shown, or "" if it stands for nothing.
func Text(sheet *table.Sheet, row, column int) string {
	if cell := sheet.Cell(row, column); !cells.IsBlank(cell) {
		return strings.TrimSpace(cell.Shown())
	}
	return ""
}

// Texts returns the distinct texts of a part of a row.
func Texts(sheet *table.Sheet, row, left, right int) (texts []string) {
	for column := left; column <= right; column++ {
		if text := Text(sheet, row, column); text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// Titles returns the rows of text above a table, the nearest first.
func Titles(sheet *table.Sheet, area table.Range) []string { return remarks(sheet, area, area.Top, -1) }

// Footnotes returns the rows of text below a table, the nearest first.
func Footnotes(sheet *table.Sheet, area table.Range) []string {
	return remarks(sheet, area, area.Bottom, 1)
}

// remarks goes up or down from a table's edge until another table begins.
func remarks(sheet *table.Sheet, area table.Range, edge, step int) (texts []string) {
	const reach, mostCells = 4, 2
	left := max(0, area.Left-1)
	right := min(area.Right, left+maxRemarkColumns)
	for distance := 1; distance <= reach; distance++ {
		row := edge + step*distance
		own := Texts(sheet, row, left, right)
		if len(own) > mostCells {
			if step > 0 && len(texts) > 0 && Filled(sheet, row-1, left, right) > 0 {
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

const maxRemarkColumns = 50

// Mentions reports whether a text has one of some phrases of up to three words.
func Mentions(text string, set phrase.Set) bool {
	words := phrase.Words(text)
	for i := range words {
		for end := i + 1; end <= min(i+3, len(words)); end++ {
			if set[strings.Join(words[i:end], "")] {
				return true
			}
		}
	}
	return false
}

// AnyMentions reports whether one of some texts Mentions one of some phrases.
func AnyMentions(texts []string, set phrase.Set) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return Mentions(text, set) })
}
