// Package backlog holds the open orders as a plan sees them: those of the file
// and the trial ones, with their dates, their lines and the decisions on them.
package backlog

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// An Order is what is left to make of one. Copies share the order.Order and the
// Routes, so both are replaced rather than changed.
type Order struct {
	*order.Order
	Routes []core.FactoryRoute

	// From is its release or, if that is later, when its shelf life allows it.
	From calendar.Moment
	// Deadline is the end of the due date. By is when a run has to end to be on
	// time: earlier by the safety margin and the time to cool.
	Deadline, By calendar.Moment

	// Listed is the Amount in the file, and Made the part of it that the saved plan has made.
	Listed, Made float64

	Decided   Decided
	Trial     bool
	Finished  bool
	UnderWay  bool // it is on a line now, which its Routes say
	Remainder bool // its first fragment has been made
	Postponed bool // a remainder that may wait for next week
}

// Rules turn the orders of one book into Orders.
type Rules struct {
	Clock  report.Clock
	Lines  int
	cutOff calendar.Moment
	margin calendar.Moment
}

// NewRules returns the rules for a book under some settings.
func NewRules(book *orderbook.Book, s settings.Settings) Rules {
	clock := worktime.ClockOf(book)
	return Rules{clock, max(len(book.Lines), 1), cmp.Or(s.CutOff, calendar.Day), calendar.Moment(clock.Ticks(s.Margin))}
}

// List returns the orders of a book.
func (r Rules) List(book *orderbook.Book) []Order {
	orders := make([]Order, len(book.Orders))
	routes := make([]core.FactoryRoute, 0, len(orders)) // one allocation, which shows in a small solve
	for i := range orders {
		from := len(routes)
		routes = r.appendRoutes(routes, &book.Orders[i])
		orders[i] = r.with(&book.Orders[i], slices.Clip(routes[from:]))
		orders[i].Listed = r.Amount(&book.Orders[i])
	}
	return orders
}

// New returns an order that the file does not list.
func (r Rules) New(source *order.Order) Order { return r.with(source, r.appendRoutes(nil, source)) }

func (r Rules) with(source *order.Order, routes []core.FactoryRoute) Order {
	o := Order{Order: source, Routes: routes, From: worktime.Always, Deadline: worktime.Never, By: worktime.Never}
	o.Decided = Decided{Pin: source.Pin, Line: core.AnyLine}
	if source.Release.Given {
		o.From = source.Release.At
	}
	if source.Due.Given {
		o.Deadline = source.Due.At
		if source.Due.WholeDay {
			o.Deadline += r.cutOff
		}
		o.By = o.Deadline - r.margin - calendar.Moment(source.Cooling)
		if source.ShelfLife > 0 {
			o.From = max(o.From, source.Due.At-calendar.Moment(source.ShelfLife))
		}
	}
	return o
}

func (r Rules) appendRoutes(routes []core.FactoryRoute, o *order.Order) []core.FactoryRoute {
	for line := range r.Lines {
		whole, first, setup := o.Duration, o.First, o.Setup
		if len(o.OnLine) > 0 && (o.OnLine[line] != whole || o.SetupOn(line) != setup) {
			whole, first, setup = o.OnLine[line], o.FirstOn(line), o.SetupOn(line)
		}
		if whole == 0 {
			continue
		}
		route := core.FactoryRoute{Line: line, Run: whole - setup, Setup: setup, Alternative: len(o.Alternative) > 0 && o.Alternative[line]}
		if route.Run <= 0 { // a run that is all setup
			route.Run, route.Setup = whole, 0
		} else if first > setup && first < whole {
			route.First = first - setup
		}
		routes = append(routes, route)
	}
	return routes
}

// Amount measures an order's work, as settings.SavedOrder does.
func (r Rules) Amount(o *order.Order) float64 {
	if o.Quantity > 0 {
		return o.Quantity
	}
	return r.Clock.Stored(calendar.Moment(o.Duration - o.Setup))
}

// FirstAmount is Amount for the order's first fragment.
func (r Rules) FirstAmount(o *order.Order) float64 {
	if o.Quantity > 0 {
		return o.FirstQuantity
	}
	return r.Clock.Stored(calendar.Moment(max(o.First-o.Setup, 0)))
}

// Shrunk returns an order with only a part of its amount left to make, of which
// first, if it is above 0, is what is left of its first fragment.
func (r Rules) Shrunk(o Order, left, first float64) Order {
	cut := *o.Order
	cut.First = 0
	if cut.Quantity > 0 {
		cut = cut.Recut(order.Tidy(left))
	} else {
		cut = cut.Scaled(left / r.Amount(o.Order))
	}
	work := cut.Duration - cut.Setup
	if length := core.Time(order.RoundUp(float64(work)*first/left, 1e-6)); first > 0 && length < work {
		cut.First, cut.FirstQuantity = max(length, 1)+cut.Setup, min(order.Tidy(first), cut.Quantity)
	}
	o.Order, o.Routes = &cut, r.appendRoutes(nil, &cut)
	return o
}

// RouteOn returns how a line makes the order, or nil if it may not.
func (o *Order) RouteOn(line int) *core.FactoryRoute {
	for i := range o.Routes {
		if o.Routes[i].Line == line {
			return &o.Routes[i]
		}
	}
	return nil
}

// Splits reports whether some line can make the order in two pieces.
func (o *Order) Splits() bool {
	return slices.ContainsFunc(o.Routes, func(r core.FactoryRoute) bool { return r.First > 0 })
}

// LeftOut reports whether a decision keeps the order out of the plan.
func (o *Order) LeftOut() bool { return o.Decided.Kind == order.LeaveOut && !o.Finished }

// HeldByShelfLife reports whether its shelf life, rather than its material, says when it may start.
func (o *Order) HeldByShelfLife() bool {
	return o.From != worktime.Always && (!o.Release.Given || o.From > o.Release.At)
}

// ByDeadline sorts indexes of orders, oldest first.
func ByDeadline(orders []Order, indexes []int) {
	slices.SortStableFunc(indexes, func(i, j int) int { return cmp.Compare(orders[i].Deadline, orders[j].Deadline) })
}
