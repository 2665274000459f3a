package report

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
)

// A Load sets the time that the counted orders ask for against the time there is.
type Load struct {
	Headline message.Text // "The line is overbooked: 124 h of orders, 80 h of line time."
	// Demand is that of all the counted orders, each on its fastest line. Changeover
	// is the part of it that no sequence can spare.
	Demand, Changeover, Capacity core.Time
	// Days are those of the slot, and then the later ones on which an order is due.
	// For a plain clock they are fifths of a week.
	Days []DayLoad
	// Overflow is the stretch that is short of the most time; nil if none is.
	Overflow *Overflow
}

// A DayLoad is one day of a Load.
type DayLoad struct {
	Day       calendar.Span
	Available core.Time
	// Demand is the run time of the orders due that day. The slot's last working day
	// also has those due in the rest of the slot.
	Demand core.Time
	// Over is the time by which the demand up to this day passes the time up to it.
	Over core.Time
}

// An Overflow is a stretch that cannot hold the orders that have to run inside it.
type Overflow struct {
	calendar.Span
	Demand, Available core.Time
	Text              message.Text
}

// A Difference is what going from one plan to another gains and costs.
type Difference struct {
	Full, Served    int // positive for more
	Quantity, Value float64
	Text            message.Text // "3 more served, 4 fewer in full."
	Gains, Losses   []Swap
}

// A Swap is an order whose outcome differs between two plans.
type Swap struct {
	Order    int // index into either plan's Orders
	Number   string
	From, To Outcome
}

// A WhyNot says why an order is not in full, and what forcing it in would cost.
type WhyNot struct {
	Reason message.Text
	// Options are forcing it in full and, if that costs other orders and it is not served but can be
	// split, forcing it to be served. There are none for an order that the slot makes whole and in time.
	Options []Forced
}

// A Forced is the result of solving again with one order forced in.
type Forced struct {
	Full     bool // forced in full, rather than served
	Possible bool
	Proven   bool
	Text     message.Text // the answer, with the orders displaced
	Cost     Difference   // to the nearest point of the new front
}

// A Promise says whether a trial order can be taken.
type Promise struct {
	// OnTime says that it can be in full by its due date, and no order that is
	// served now gets less.
	OnTime bool
	// Earliest is when it can be complete with no served order getting less.
	Earliest Finish
	Proven   bool
	Text     message.Text
	// Forced is the cost of making it by its due date, where OnTime is false.
	Forced *Forced
}

// An ExtraTime is the least working time, added after the slot's last shift,
// that gets every counted order out in full.
type ExtraTime struct {
	Possible bool
	Proven   bool
	Length   core.Time  // on all lines together; 0 if everything fits already
	Overtime []Overtime // to add to the lines' calendars
	Text     message.Text
}

// Overtime is working time that is added to one line.
type Overtime struct {
	Line string
	calendar.Span
	Length core.Time
}

// A Preview is what moving one run would do, with every other run left in its sequence.
type Preview struct {
	Allowed bool
	// Text says why the run may not go there, or what becomes late and what changeover time it costs.
	Text       message.Text
	Start, End calendar.Moment // of the run in its new place
	Changeover core.Time       // added to the plan's total; negative if some is saved
	// Late and OnTime are the orders that would get less, and more: indexes into Plan.Orders.
	Late, OnTime []int
}

// A Comparison sets some plans of one book side by side.
type Comparison struct {
	// Figures and Orders each have a value for every plan. Orders are those that the plans treat differently.
	Figures []ComparedFigure
	Orders  []ComparedOrder
}

// A ComparedFigure is one figure of each plan.
type ComparedFigure struct {
	Label  message.Text
	Values []message.Text
}

// A ComparedOrder is what each plan does for an order. The outcome is empty in a plan that lacks it.
type ComparedOrder struct {
	Key, Customer string
	Outcomes      []Outcome
	Done          []Finish
}
