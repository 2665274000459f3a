// Package calendars finds a workbook's tables of shifts, holidays, downtime and
// hours by date, and reads them into a calendar for each line.
package calendars

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// A Table is one of working time, as it stands on its sheet.
type Table struct {
	Area table.Range // from its header
	Kind Kind
	// Partial says that the table lists lines, and has their working time among other things.
	Partial bool

	sheet    *table.Sheet
	byWeek   bool // its lengths are those of whole weeks
	first    int  // row of values
	captions []string
	columns  []column
}

type column struct {
	index  int
	header string
	role   role
}

// A role is what a column holds.
type role int8

const (
	other role = iota
	lines
	days
	dates
	clock      // a start, or the end of the start before it
	hours      // from and to in one cell
	length     // of working time
	breakClock // these three are taken off a shift
	breakHours
	breakLength
	flag        // whether the day is worked
	pattern     // a week's shifts in one cell, or the names of shifts
	daysOff     // of a line, in one cell
	stoppages   // likewise
	daysAWeek   // a number
	shiftLength // of each shift, beside their count
	ofWeekday   // its header is the day that its cells are for
	ofDate      // likewise
	ofLine      // likewise
	foreignKey  // of an order, a product or a person
)

// Find returns the tables on a sheet that have the shape of working time.
// Where the planner has given the sheet a kind, no word has to confirm it.
func Find(sheet *table.Sheet, given Kind, knownLines []string) (found []Table) {
	const widest = 800
	scan.Headers(sheet, func(row int, run scan.Run) (table.Range, bool) {
		if run.Right-run.Left > widest {
			return table.Range{}, false
		}
		t := tableAt(sheet, row, run, knownLines)
		ok := t.settleKind(given)
		if ok {
			found = append(found, t)
		}
		return t.Area, ok
	})
	return found
}

func tableAt(sheet *table.Sheet, row int, run scan.Run, knownLines []string) Table {
	t := Table{sheet: sheet, first: row + 1, Area: table.Range{Top: row, Left: run.Left, Bottom: row, Right: run.Right}}
	corner := sheet.Cell(row, run.Left)
	_, isWeekday := weekdaysOf(corner.Text)
	switch beside := sheet.Cell(row, run.Left+1); {
	case isDated(corner) && !isDated(beside) || isDated(corner) && isDated(sheet.Cell(row+1, run.Left)) || isWeekday && roleOfValues([]table.Cell{beside}) != other && !isDayName(beside.Text):
		t.first = row // a list without a header
	case run.Left > 0 && (isWeekday || isDated(corner) || len(scan.LinesIn(corner.Text, knownLines)) > 0) && scan.Text(sheet, row+1, run.Left-1) != "":
		t.Area.Left-- // a blank corner
	}
	if t.first > row && run.Right == run.Left && scan.Filled(sheet, row+1, run.Left+1, run.Left+2) > 0 && !isDated(sheet.Cell(row+1, run.Left)) {
		return t // a title
	}
	const sample = 25
	t.Area.Bottom = t.bottom(row + sample)
	for index := t.Area.Left; index <= t.Area.Right; index++ {
		c := column{index: index}
		if t.first > row {
			c.header = scan.Text(sheet, row, index)
		}
		c.role = t.roleOf(c, knownLines)
		t.columns = append(t.columns, c)
		if c.role == foreignKey && !t.has(lines) {
			break
		}
	}
	// A column's role may depend on one to its right.
	for i, c := range t.columns {
		if c.role == other && !t.has(foreignKey) {
			t.columns[i].role = t.roleOf(c, knownLines)
		}
	}
	t.settleLengths()
	t.putStartsFirst(clock)
	t.putStartsFirst(dates)
	t.captions = append(scan.Titles(sheet, t.Area), sheet.Name)
	return t
}

// putStartsFirst swaps two columns in a role if their headers say that the first is the end.
func (t Table) putStartsFirst(of role) {
	if pair := t.with(of); len(pair) == 2 && scan.Mentions(pair[0].header, endWords) && !scan.Mentions(pair[0].header, startWords) && scan.Mentions(pair[1].header, startWords) {
		first, second := slices.Index(t.columns, pair[0]), slices.Index(t.columns, pair[1])
		t.columns[first], t.columns[second] = pair[1], pair[0]
	}
}

func isDayName(text string) bool {
	_, is := weekdaysOf(text)
	return is
}

// bottom returns the last row, up to a limit. One blank row is no end, if the next is like the first.
func (t Table) bottom(limit int) int {
	row := t.Area.Top
	filled := func(row int) int { return scan.Filled(t.sheet, row, t.Area.Left, t.Area.Right) }
	for row < limit {
		next := row + 1
		if filled(next) == 0 {
			next++
			if filled(next) < min(2, len(t.columns)) || filled(next) == 0 || row < t.first || !t.isLike(next, t.first) {
				break
			}
		}
		row = next
	}
	return row
}

func (t Table) isLike(row, other int) bool {
	for index := t.Area.Left; index <= t.Area.Right; index++ {
		a, b := t.sheet.Cell(row, index), t.sheet.Cell(other, index)
		if !cells.IsBlank(a) && !cells.IsBlank(b) && roleOfValues([]table.Cell{a}) != roleOfValues([]table.Cell{b}) {
			return false
		}
	}
	return true
}

func (t Table) values(c column) (values []table.Cell) {
	for row := t.first; row <= t.Area.Bottom; row++ {
		if cell := t.sheet.Cell(row, c.index); !cells.IsBlank(cell) && !offWords[phrase.Compact(cell.Text)] {
			values = append(values, cell)
		}
	}
	return values
}

func (t Table) with(roles ...role) []column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return !slices.Contains(roles, c.role) })
}

func (t Table) has(roles ...role) bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return slices.Contains(roles, c.role) })
}

// Columns returns the indexes of the columns that are read.
func (t Table) Columns() (indexes []int) {
	for _, c := range t.columns {
		if c.role != other && c.role != foreignKey {
			indexes = append(indexes, c.index)
		}
	}
	return indexes
}
