package orderbook

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
)

// An Order is one row of the order book that is left to make.
//
// In a dated book, moments are wall-clock minutes and lengths are minutes. In a
// plain book both are ticks, Book.Scale of them to the file's unit.
type Order struct {
	Number string // as the sheet shows it; not always unique
	Row    int    // as Excel counts

	Release, Due Date

	// Duration and First each include Setup. First is 0 where the order cannot be split.
	Duration, First, Setup core.Time
	// Quantity is what is left to make, and FirstQuantity the first fragment's
	// share of it. Both are 0 in a book without quantities.
	Quantity, FirstQuantity float64
	// OnLine holds Duration on each of Book.Lines, 0 where the order is barred.
	OnLine []core.Time

	Customer, Product string
	Value             float64 // of Quantity, in money; 0 if not given
	Prize, SplitPrize float64
	Pin               Pin
	Running           bool // its status says that it is on the line now
	// Unsplit says why an order that was given a first fragment has none.
	Unsplit message.Text

	rule cutRule
}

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
