// Package table holds the sheets of a file as typed cells, whatever the file's
// format was. Sheets are never changed once read, so goroutines may share them.
package table

import (
	"math"
	"strconv"
	"time"

	"otif/internal/message"
)

// A Sheet is a grid of cells. Rows and columns count from 0.
type Sheet struct {
	Name   string
	Hidden bool
	// Rows end with the last one that holds a value. They differ in length.
	Rows []Row
	// Tables are the sheet's Excel tables, from header to last row of data.
	Tables []Range
	// Date1904 says that day 0 is 1 January 1904.
	Date1904 bool
	// Separator is the one between the fields of a CSV file; 0 in a workbook.
	Separator rune
	// Unread, if it says anything, is why the sheet has no Rows.
	Unread message.Text
}

// A Row is one line of a sheet.
type Row struct {
	Cells  []Cell
	Hidden bool // by hand or by a filter
}

// A Range is a rectangle of cells, edges included.
type Range struct{ Top, Left, Bottom, Right int }

// A Kind says what a cell stores.
type Kind uint8

// The kinds of cell. Every field of a CSV file is Text.
const (
	Empty  Kind = iota
	Text        // in Cell.Text
	Number      // in Cell.Number; dates and times too
	Bool        // TRUE or FALSE in Cell.Text
	Error       // such as #N/A, or a formula without a result, in Cell.Text
)

// A Cell is a stored value and the way it is shown.
type Cell struct {
	Text   string
	Number float64
	Format *Format // of a Number; nil for General
	Kind   Kind
	// Merged says that the cell repeats the top left cell of its merged range.
	Merged bool
	Struck bool // through, by its font
}

// A Style is the meaning that a number format gives to a number.
type Style uint8

// The styles of number format.
const (
	Plain   Style = iota
	Date          // a day, with or without a time
	Clock         // hours, minutes or seconds, stored as days
	Percent       // stored as a fraction
	Money
)

// A Format is a number format.
type Format struct {
	Style    Style
	Code     string // as Excel spells it, such as "#,##0.00"
	Date1904 bool
	// Show, if not nil, returns a number as the spreadsheet would show it.
	Show func(float64) string
}

// Cell returns the cell at a place, which may lie outside the sheet.
func (s *Sheet) Cell(row, column int) Cell {
	if row < 0 || row >= len(s.Rows) {
		return Cell{}
	}
	return s.Rows[row].Cell(column)
}

// Cell returns the cell in a column, which may lie outside the row.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Style returns the style of the cell's number format.
func (c Cell) Style() Style {
	if c.Kind != Number || c.Format == nil {
		return Plain
	}
	return c.Format.Style
}

// Shown returns the cell as the planner sees it. Dates come as year-month-day,
// because the order on the planner's screen depends on the region.
func (c Cell) Shown() string {
	if c.Kind != Number {
		return c.Text
	}
	if c.Style() == Date {
		if t, ok := SerialTime(c.Number, c.Format.Date1904); ok {
			return showTime(t)
		}
	} else if c.Format != nil && c.Format.Show != nil {
		return c.Format.Show(c.Number)
	}
	return showNumber(c.Number)
}

func showTime(t time.Time) string {
	if t.Hour() == 0 && t.Minute() == 0 {
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02 15:04")
}

// showNumber keeps the 15 digits that a spreadsheet does.
func showNumber(n float64) string {
	if n != math.Trunc(n) {
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	}
	if size := math.Abs(n); size >= 1e21 || 0 < size && size < 1e-9 {
		return strconv.FormatFloat(n, 'E', -1, 64)
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}

// SerialTime returns the wall-clock time of a spreadsheet's day number, to the
// nearest minute, and whether the number can be a date at all.
func SerialTime(days float64, date1904 bool) (time.Time, bool) {
	const endOf9999 = 2958466
	if !(days >= 0 && days < endOf9999) {
		return time.Time{}, false
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	minutes := int64(math.Round(days * 24 * 60))
	return time.Unix(epoch.Unix()+minutes*60, 0).UTC(), true
}

// ColumnName returns the letters of a column: "A" for 0.
func ColumnName(column int) string {
	name := ""
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}

// CellName returns the name of a cell: "A1" for row 0 and column 0.
func CellName(row, column int) string { return ColumnName(column) + strconv.Itoa(row+1) }
