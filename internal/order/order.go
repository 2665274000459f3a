// Package order holds the order that is left to make, the decisions on it, and how it splits.
package order

import (
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
)

// An Order is one row of the order book that is left to make.
//
// In a dated book, moments are wall-clock minutes and lengths are minutes. In a
// plain book both are ticks, the book's Scale of them to the file's unit.
type Order struct {
	Number string // as the sheet shows it; not always unique
	Row    int    // as Excel counts

	Release, Due Date

	// Duration and First each include Setup. First is 0 where the order cannot be split.
	Duration, First, Setup core.Time
	// Quantity is what is left to make, and FirstQuantity the first fragment's
	// share of it. Both are 0 in a book without quantities.
	Quantity, FirstQuantity float64
	// OnLine holds Duration on each of the book's lines, 0 where the order is barred.
	OnLine []core.Time
	// SetupOnLine holds Setup on each of them. It is empty where that is the same on all.
	SetupOnLine []core.Time
	// Alternative marks the lines that are only its second choice. It may be empty.
	Alternative []bool

	Customer, Product string
	// Description says in words what Product is. It is shown, and nothing goes by it.
	Description string
	// Family is what its changeovers go by, as changeover.Set spells it.
	Family string
	// Cooling is the time on the clock from the end of a run until it can ship.
	Cooling core.Time
	// ShelfLife, if not 0, is how long on the clock before its due date it may be made at the earliest.
	ShelfLife core.Time

	Value             float64 // of Quantity, in money; 0 if not given
	Fine              float64 // owed if it is not on time and in full
	Prize, SplitPrize float64
	// Importance ranks it among otherwise equal orders, the higher the more. 0 means 1.
	Importance float64
	Pin        Pin
	Running    bool // its status says that it is on the line now
	// Unsplit says why an order that was given a first fragment has none.
	Unsplit message.Text

	Rule SplitRule
}

// ProductInFull returns the product with its description, for a place that has room for one text.
func (o *Order) ProductInFull() string { return strings.TrimSpace(o.Product + " " + o.Description) }

// A Date is a release or due date as the file gives it.
type Date struct {
	At    calendar.Moment
	Given bool // false: available now, or never due
	// WholeDay says that the file gave no time of day. At is then the day's
	// start, and a due date lasts until the cut-off.
	WholeDay bool
}

// A Pin is the planner's decision on one order.
type Pin struct {
	Kind  PinKind
	Start calendar.Moment // of a Fixed order
}

// A PinKind is spelled as it is stored.
type PinKind string

// The decisions that a planner can take.
const (
	NoPin      PinKind = ""
	MustBeFull PinKind = "full"
	MustServe  PinKind = "serve"
	NeverSplit PinKind = "no-split"
	LeaveOut   PinKind = "leave-out"
	Fixed      PinKind = "fixed"
)
