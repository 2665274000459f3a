package planner

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/core/calendar"
	ordr "otif/internal/order"
)

// anyLine is the line of an order that is not tied to one.
const anyLine = -1

// An order is what is left of one in the book, and the part that it plays.
type order struct {
	// Order points into the book, or to a copy if anything has been made of it.
	*ordr.Order
	pin      ordr.Pin
	release  calendar.Moment
	deadline calendar.Moment // the end of the due date
	due      calendar.Moment // the deadline less the safety margin
	line     int             // that it is running, or fixed, on

	// listed is the amount in the file, and made the part of that which the saved plan has made.
	listed, made float64

	role       role
	need       core.Need
	counted    bool
	byRule     bool // it is reserved by a rule, not by a decision
	asFragment bool // a placed order of which the first fragment is placed

	trial, finished, running bool
	remainder                bool // its first fragment has been made
	postponed                bool // a remainder that may wait for next week
}

func (b *basis) listOrders() error {
	b.orders = make([]order, len(b.book.Orders))
	for i := range b.orders {
		b.orders[i] = b.newOrder(&b.book.Orders[i])
		b.orders[i].listed = b.amount(b.orders[i].Order)
	}
	b.dropBookedTrials()
	return b.addTrials(b.settings.Trials)
}

func (b *basis) newOrder(source *ordr.Order) order {
	o := order{Order: source, pin: source.Pin, release: always, deadline: never, due: never, line: anyLine}
	b.quantities = b.quantities || source.Quantity > 0
	if source.Release.Given {
		o.release = source.Release.At
	}
	if source.Due.Given {
		if o.deadline = source.Due.At; source.Due.WholeDay {
			o.deadline += cmp.Or(b.settings.CutOff, calendar.Day)
		}
		o.due = o.deadline - calendar.Moment(b.length(b.settings.Margin))
	}
	return o
}

// amount measures an order's work, as settings.SavedOrder does.
func (b *basis) amount(o *ordr.Order) float64 {
	if o.Quantity > 0 {
		return o.Quantity
	}
	return float64(o.Duration-o.Setup) / float64(b.book.Scale)
}

// partAmount is amount for one run of an order.
func (b *basis) partAmount(o *order, part core.Part, isOnlyRun bool) float64 {
	first := o.FirstQuantity
	if o.Quantity == 0 {
		first = float64(o.First-o.setupOfFirstRun()) / float64(b.book.Scale)
	}
	switch {
	case part == core.First:
		return first
	case isOnlyRun:
		return b.amountLeft(o)
	}
	return b.amountLeft(o) - first
}

func (b *basis) amountLeft(o *order) float64 {
	switch {
	case o.finished:
		return 0
	case o.Quantity > 0:
		return o.Quantity
	}
	return float64(o.Duration-o.setupOfFirstRun()) / float64(b.book.Scale)
}

// setupOfFirstRun is 0 for a running order, whose Setup is left only for its remainder.
func (o *order) setupOfFirstRun() core.Time {
	if o.running {
		return 0
	}
	return o.Setup
}

// lengths returns how long the whole order and its first fragment take on a
// line. Each is 0 where it cannot run.
func (o *order) lengths(line int) (whole, first core.Time) {
	whole, first = o.Duration, o.First
	if len(o.OnLine) > 0 && o.OnLine[line] != whole {
		if whole = o.OnLine[line]; o.running { // its lengths are without setup
			first = roundUp(float64(first) * float64(whole) / float64(o.Duration))
		} else {
			first = o.FirstOn(line)
		}
	}
	if first >= whole || o.pin.Kind == ordr.NeverSplit && !o.running {
		first = 0
	}
	return whole, first
}

// fragment returns an order's first fragment as an order of its own, or nil if it has none.
func (o *order) fragment() *order {
	if o.First == 0 || o.pin.Kind == ordr.NeverSplit {
		return nil
	}
	cut, fragment := *o.Order, *o
	cut.Duration, cut.First, cut.OnLine = o.First, 0, make([]core.Time, len(o.OnLine))
	for line := range cut.OnLine {
		_, cut.OnLine[line] = o.lengths(line)
	}
	fragment.Order = &cut
	return &fragment
}

// length returns how long a part takes on a line, 0 if it cannot run there.
func (o *order) length(line int, part core.Part) core.Time {
	whole, first := o.lengths(line)
	switch {
	case part == core.First:
		return first
	case part != core.Remainder || o.remainder && o.First == 0:
		return whole
	case first == 0:
		return 0
	}
	return whole - first + o.Setup
}

// byDeadline sorts indexes of orders, oldest first.
func (b *basis) byDeadline(orders []int) {
	slices.SortStableFunc(orders, func(i, j int) int { return cmp.Compare(b.orders[i].deadline, b.orders[j].deadline) })
}

func (b *basis) isOverdue(o *order) bool { return o.deadline <= b.slot.From }
