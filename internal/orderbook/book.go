// Package orderbook turns the sheets of a planner's file into orders. It does
// no I/O, so a book can be read again at once when a guess is corrected.
package orderbook

import (
	"slices"

	"otif/core"
	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/table"
)

// A Book is one reading of a file. It is not changed once Read returns it.
type Book struct {
	Sheet         string
	SheetSureness Sureness
	HeaderRow     int // as Excel counts; the lower of two
	// Columns are all the columns of the order table, with a role or without.
	Columns []Column
	// Rows are the numbers, as Excel counts, of the rows under the header that hold anything.
	Rows []int
	// Fingerprint is the same for the same set of headers, in any order or case.
	Fingerprint string

	// Tables are all that the files hold, in the order of their sheets.
	Tables []Table

	// Orders are in the order of their rows. Rows with bad cells are not among them.
	Orders []order.Order
	// Lines are those of Options.Lines, with one for each of several like machines.
	// FoundLines are all that the file names.
	Lines      []Line
	FoundLines []string
	// Calendar is what the workbook says of every line's working time.
	Calendar Calendar
	// Changeovers are the tables in force. They may be none.
	Changeovers changeover.Set

	// Plain says that the book has plain numbers, Scale ticks to the file's
	// unit, and that a slot is Capacity ticks long. Scale is 1 in a dated book.
	Plain    bool
	Scale    int64
	Capacity core.Time
	// DayHours is the length given to a day, if some run time is in days; else 0.
	DayHours float64
	// PrizeRule says where the prizes come from, and in which direction.
	PrizeRule message.Text

	Questions []Question
	// Offers are questions that a plan can do without. The text of each is
	// among the Warnings, until Options.Answer takes one of its choices.
	Offers   []Question
	Problems []Problem
	LeftOut  []LeftOut
	// Warnings are what the planner should check: doubtful guesses, rows
	// skipped for bad cells, features out of scope. Notes are the other rules
	// applied, and the counts of LeftOut.
	Warnings, Notes []message.Text

	source   *table.Sheet
	skipBad  bool
	whyEmpty message.Text
	settled  Options
}

// A Column is one column of the order table, and what it was taken for.
type Column struct {
	Index  int    // on the sheet, from 0
	Header string // unique in the book
	Field  Field  // empty if the column has no role
	// Line is the line whose run times, or rates, the column holds.
	Line     string
	Unit     Unit
	Sureness Sureness
	Doubt    message.Text // why the guess is Doubtful
	Samples  []string     // the first few values, as shown
	// Used says that the plan reads the column, if only to complete or to match another.
	Used bool
}

// A Table is a table on a sheet, and what it was taken for.
type Table struct {
	File      string // of a second file; empty in the order book itself
	Sheet     string
	HeaderRow int // as Excel counts; 0 on a sheet with no table
	Role      Role
	Sureness  Sureness
	Used      bool
	// Unused are the headers that the plan does not read, in a table that it does.
	Unused []string
}

// A Line is a production line, with what the workbook says of its calendar.
type Line struct {
	Name string
	// Of is its name in the file: "Press" for "Press 2", one of several like machines. Otherwise it is Name.
	Of string
	// Calendar is what holds for this line alone, besides the book's.
	Calendar Calendar
	// StartFamily is what the workbook says is on the line now; it may be empty.
	StartFamily string
}

// Column returns the column that has a role.
func (b *Book) Column(field Field) (Column, bool) {
	i := slices.IndexFunc(b.Columns, func(c Column) bool { return c.Field == field })
	if i < 0 {
		return Column{}, false
	}
	return b.Columns[i], true
}

// Has reports whether some column has a role.
func (b *Book) Has(field Field) bool {
	_, ok := b.Column(field)
	return ok
}

// Cell returns the cell of an Order.Row, or of one of Rows, in a Column.Index.
func (b *Book) Cell(row, column int) table.Cell { return b.source.Cell(row-1, column) }

// Settled returns options that read this book the same way with nothing left
// in doubt, and next week's export of it too.
func (b *Book) Settled() Options { return b.settled.Clone() }
