// Package report holds plans and answers as plain data, with every figure and
// sentence worked out. Sheets, screens and JSON only lay them out.
package report

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/table"
)

// A Plan is one checked plan of any lines and weeks.
type Plan struct {
	Sheet string // that holds the orders
	Clock Clock
	// Slot is the time planned. A night shift may run past its end.
	Slot calendar.Span
	// End is when the slot's last shift is over, and no earlier than Slot.To.
	End calendar.Moment
	// Now, if not 0, is the moment of a replan. It is then the start of Slot.
	Now     calendar.Moment
	Measure Measure // of the front
	// Language is that of the sheets; nil is English.
	Language   message.Locale
	Fines      bool // the orders have fines
	Quantities bool // the orders have quantities
	Values     bool // the orders have values in money

	Headline message.Text // "41 orders in full, 6 split, 13 not served."
	Proof    message.Text // "Proven best.", or how far from the best it may be
	Summary  Summary
	Basis    []Fact // what the plan rests on: shifts, counting rule and the like

	// Front is empty where only the plan that earns most was asked for. Picked is an
	// index into it, or -1 for a plan that is none of its points: the saved plan
	// kept, or the plan around a decision. Point is where this plan stands, either way.
	Point  Point
	Front  []Point
	Picked int
	// Prizes is set where the plan goes by prizes.
	Prizes *Prizes

	// OwnColumns are the headers of the planner's columns that the run lists carry: see Order.Own.
	OwnColumns []string

	Lines  []Line
	Orders []Order // every order, in the file's sequence
	Calls  []Call  // by customer, then by due date
	// Replanned says that there is a saved plan for this time, from which Changes lead here.
	Replanned bool
	// Broken are the promises that this plan cannot keep. They are shown first.
	Broken    []Broken
	Customers []Customer // by name; none if the orders have no customers
	Changes   []Change
	Warnings  []message.Text
	// Review is set in a plan that is being saved, if the plans before it leave something to tell.
	Review *Review
	// AskSharedSetup says that some run has a setup straight after one of the same product.
	AskSharedSetup bool
}

// A Fact is a labelled value.
type Fact struct{ Label, Value message.Text }

// A Summary holds a plan's figures.
type Summary struct {
	Full, Split, NotServed int // of the orders counted
	// How many orders have each of these outcomes, counted or not.
	Late, DueLater, Overdue, Carried, LeftOut, Finished int

	// Due is the number of orders due in the slot, and OnTimeInFull those of
	// them that are complete by their date. A split is a miss.
	Due, OnTimeInFull int
	// Quantity and Value are delivered on time, out of those of the orders counted.
	Quantity, QuantityOrdered float64
	Value, ValueOrdered       float64
	// Busy is the time of all runs, and Fill that of the runs that are not counted.
	Capacity, Busy, Fill core.Time
	// Moved counts the runs that the saved plan had on another line, or in another place, if either has them in the slot.
	Moved int
	Costs
}

// Costs are what a plan costs besides its misses.
type Costs struct {
	Changeover core.Time // before the runs that start in the slot
	DaysLate   float64   // summed over all open orders
	Fines      float64   // of the orders due in the slot that are not on time and in full
}

// A Measure is what the front's axes add up. It is spelled as it is stored.
type Measure string

// The measures of a front.
const (
	ByOrders   Measure = ""
	ByQuantity Measure = "quantity"
	ByValue    Measure = "value"
	ByPrize    Measure = "prize"
)

// A Broken is a promise that a plan cannot keep.
type Broken struct {
	Order int // index into Plan.Orders
	// Was is the end of the day promised, and Now when it is made instead.
	Was   calendar.Moment
	Now   Finish
	Cause message.Text
	Text  message.Text // all of it in a sentence, with the customer
}

// A Customer is how a plan treats the orders of one customer that are due in the slot.
type Customer struct {
	Name              string
	Due, OnTimeInFull int
	LateValue, Fines  float64
}

// Served returns the number of orders that get something on time.
func (s Summary) Served() int { return s.Full + s.Split }

// OTIF returns the share, from 0 to 1, of the orders due in the slot that are on
// time and in full. There is none when no order is due.
func (s Summary) OTIF() (share float64, ok bool) {
	if s.Due == 0 {
		return 0, false
	}
	return float64(s.OnTimeInFull) / float64(s.Due), true
}

// Utilisation returns the share of the working time, from 0 to 1, that has a run.
func (s Summary) Utilisation() float64 { return float64(s.Busy) / float64(max(s.Capacity, 1)) }

// A Point is one choice on the front.
type Point struct {
	Full, Served           int
	Proven                 bool
	FullBound, ServedBound float64      // the most that each axis can be, with the other no lower
	Proof                  message.Text // "Proven best.", or "At most 1 more order could be full."
	// FullAmount and ServedAmount are the axes, in the front's Measure. By orders they repeat the counts.
	FullAmount, ServedAmount float64
	// Costs is nil where they have not been worked out, as on a very large front.
	Costs *Costs
}

// Beats reports whether a point has more than another on one axis, and no less on the other.
// A plan can beat points of its own front: finishing it, or carrying the saved one on, is a search too.
func (p Point) Beats(other Point) bool {
	full, served := Rounded(p.FullAmount-other.FullAmount), Rounded(p.ServedAmount-other.ServedAmount)
	return full >= 0 && served >= 0 && full+served > 0
}

// Prizes are what a plan earns, and the most that any plan could.
type Prizes struct {
	Value, Bound float64
	Proven       bool
}

// Gap returns the share of Bound, from 0 to 1, that Value falls short by.
func (p Prizes) Gap() float64 {
	if p.Bound <= 0 {
		return 0
	}
	return (p.Bound - p.Value) / p.Bound
}

// A Line is one production line's part of a plan.
type Line struct {
	Name    string            // empty where there is only the one
	Working []calendar.Period // in sequence; all other time is off shift
	// Runs are those that start in the slot, in sequence. The last may end after it, and Working goes on as far.
	Runs []Run
	// Later are the rest, whose times are estimates. No RunRef finds them.
	Later                      []Run
	Capacity, Busy, Changeover core.Time
	Weeks                      []WeekLoad
	StartFamily                string // what the line is set up for; it may be empty
	// FrozenUntil, if not 0, ends the hours in which the saved plan's runs stay as they are.
	FrozenUntil calendar.Moment
	// Saved are the runs that the saved plan had on this line, from the slot's start on.
	Saved []SavedRun
}

// A SavedRun is where the saved plan had a run.
type SavedRun struct {
	Order      int // index into Plan.Orders; -1 if the order is gone
	Start, End calendar.Moment
}

// A WeekLoad is how full one line is in one week.
type WeekLoad struct {
	Week           calendar.Span
	Capacity, Busy core.Time
}

// A Run is work on one order. It pauses outside its line's working periods.
type Run struct {
	Order int // index into Plan.Orders
	// Part is Late for a whole order that ends after its due date.
	Part core.Part
	// Counted says that the run is on time and counts towards the point, or
	// earns a prize. Other runs are fill, or were reserved.
	Counted    bool
	Start, End calendar.Moment
	Length     core.Time // working time
	Setup      core.Time // the part of Length that makes nothing
	Quantity   float64
	// Changeover is the working time of the one before the run, from ChangeoverStart to ChangeoverEnd.
	Changeover                     core.Time
	ChangeoverStart, ChangeoverEnd calendar.Moment
	// Running says that it is on the line now, Frozen that a replan holds it, Fixed
	// that a decision does, and Moved that the saved plan had it elsewhere.
	Running, Frozen, Fixed, Moved bool
	// Shift is the one in which the run starts. The run belongs to the day of Shift.From.
	Shift calendar.Span
	Label message.Text // "In full", "First fragment", "Remainder", "Overdue", …
	Note  message.Text // "Already running.", "Fixed start."; mostly empty
}

// A RunRef finds Plan.Lines[Line].Runs[Run].
type RunRef struct{ Line, Run int }

// Run returns the run that ref finds.
func (p *Plan) Run(ref RunRef) Run { return p.Lines[ref.Line].Runs[ref.Run] }

// An Order is an order and what the plan does with it.
type Order struct {
	// Order is what is left to make, with the decision in force as its Pin. Its
	// Row is 0 if the file does not hold it: a trial order, or a remainder carried over.
	order.Order
	// Key is what a decision on this order is stored under: its number, and "#1",
	// "#2" and so on after a number that several rows share.
	Key string
	// Deadline is the end of the due date: its own time of day, or the cut-off.
	// It means nothing unless Due.Given.
	Deadline calendar.Moment
	Trial    bool
	Counted  bool // by the front, or able to earn a prize

	Outcome Outcome
	Reason  message.Text // why it is not in full; empty if it is
	Runs    []RunRef     // in sequence: a first fragment, then its remainder

	// Made is the quantity that the file still lists but the saved plan has made.
	// OnTime and Balance add up to Quantity.
	Made, OnTime, Balance float64
	BalanceLength         core.Time // the run time of what is not on time
	// Done is when the order's last piece is made.
	Done   Finish
	Earned float64 // in a plan by prizes
	// Promised, if not 0, is the end of the day by which the saved plan said that all would be made.
	Promised calendar.Moment
	Own      []table.Cell // one for each of Plan.OwnColumns
}

// InTime reports whether all of the order is ready by its due date.
func (o *Order) InTime() bool { return o.Done.Known && o.Done.At <= o.Deadline }

// A Finish is the moment at which some work is complete.
type Finish struct {
	At    calendar.Moment
	Known bool // false for an order left out, or one that no working time can hold
	// Estimate says that At lies past the slot, where nothing is planned yet.
	Estimate bool
}

// A Call is a line of the call list: an order that is split or late. Its
// quantities and the date for its balance are the Order's OnTime, Balance and Done.
type Call struct {
	Order int          // index into Plan.Orders
	Say   message.Text // the news for the customer
	// Told says that the saved plan's list had this call already, with a date that still holds.
	Told bool
	// By, if not 0, is the end of the day that the call promises. Provisional says that
	// this is only the order's last date, and that a closer one follows when it is nearly due.
	By          calendar.Moment
	Provisional bool
}

// Label returns what the measure adds up, in a word.
func (m Measure) Label() message.Text {
	switch m {
	case ByOrders:
		return message.New("orders")
	case ByQuantity:
		return message.New("quantity")
	case ByValue:
		return message.New("value")
	}
	return message.New("prize")
}
