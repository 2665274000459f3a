package backlog

import (
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// Decided is the decision in force on an order.
type Decided struct {
	order.Pin
	// Line is the one that it is tied to or, if it is fixed, starts on; or core.AnyLine.
	Line  int
	Piece settings.Piece
	// Rest is where its remainder is fixed, or nil.
	Rest *Place
	// ByCustomer says that Kind is that of its customer, and Important that the customer is.
	ByCustomer, Important bool
}

// A Place is a start on a line, which may be core.AnyLine.
type Place struct {
	Start calendar.Moment
	Line  int
}

var pinKinds = []order.PinKind{order.NoPin, order.MustBeFull, order.MustServe, order.NeverSplit, order.LeaveOut, order.Fixed}

// Decide sets each order's Decided. A later decision outranks an earlier one, all
// of them the pin column, and that the decision on a customer. It returns the
// decisions under the keys that their orders have now.
func (r Rules) Decide(orders []Order, s settings.Settings, lines worktime.Lines) (decisions []settings.Decision, remarks message.Remarks, err error) {
	if len(s.Decisions) > 0 {
		decisions, remarks, err = r.decideOnOrders(orders, s.Decisions, lines)
		if err != nil {
			return nil, remarks, err
		}
	}
	for _, d := range s.Customers {
		found := false
		for i := range orders {
			if o := &orders[i]; strings.EqualFold(o.Customer, d.Customer) {
				found, o.Decided.Important = true, d.Important
				if o.Decided.Kind == order.NoPin && o.Decided.Rest == nil {
					o.Decided.Kind, o.Decided.ByCustomer = d.Kind, true
				}
			}
		}
		if !found {
			remarks.Note(message.New("There is a decision on the customer %s, who has no order among those to plan.", d.Customer))
		}
	}
	return decisions, remarks, nil
}

func (r Rules) decideOnOrders(orders []Order, stored []settings.Decision, lines worktime.Lines) (decisions []settings.Decision, remarks message.Remarks, err error) {
	lineOf := func(d settings.Decision, name string) int {
		line := lines.Named(name)
		if name != "" && line < 0 {
			remarks.Warn(message.New("Order %s is tied to line %s, which is not planned, so it may run on any line.", d.Order, name))
		}
		if name == "" || line < 0 {
			return core.AnyLine
		}
		return line
	}
	index, decisions := ByNumber(orders), slices.Clone(stored)
	var absent []string
	for n, d := range stored {
		if !slices.Contains(pinKinds, d.Kind) {
			return nil, remarks, message.New("%q is not a decision that can be taken on order %s.", d.Kind, d.Order)
		}
		found := ordersOf(d, orders, index)
		if found == nil {
			absent = append(absent, d.Order)
			continue
		} else if index[d.Order] == nil {
			decisions[n] = OnRow(d, orders, found[0])
		}
		decided := Decided{Pin: order.Pin{Kind: d.Kind, Start: r.Clock.Moment(d.Start)}, Line: lineOf(d, d.Line), Piece: d.Piece}
		if d.Rest.Given {
			decided.Rest = &Place{r.Clock.Moment(d.Rest.Start), lineOf(d, d.Rest.Line)}
		}
		for _, i := range found {
			orders[i].Decided = decided
		}
	}
	if absent != nil {
		remarks.Note(message.Count(len(absent), "%d decision is on an order that is not among those to plan: %s.",
			"%d decisions are on orders that are not among those to plan: %s.", ShortList(absent)))
	}
	return decisions, remarks, nil
}

// OnRow returns a decision on one order alone, under the key that it has now.
func OnRow(d settings.Decision, orders []Order, i int) settings.Decision {
	d.Order, d.Row = Keys(orders)[i], settings.SharedRow{}
	if o := &orders[i]; d.Order != o.Number {
		d.Row = o.sharedRow(len(ByNumber(orders)[o.Number]))
	}
	return d
}

func (o *Order) sharedRow(of int) settings.SharedRow {
	row := settings.SharedRow{Of: of, Product: o.Product}
	if o.Due.Given {
		row.Due = o.Deadline
	}
	return row
}

// ordersOf returns the orders that a decision is on. One of several rows with a
// number is known by its product and due date, and by its place only if those
// do not tell and no such row has come or gone.
func ordersOf(d settings.Decision, orders []Order, index Index) []int {
	byPlace := index.Find(d.Order)
	if d.Row.Of == 0 {
		return byPlace
	}
	rows := index[numberIn(d.Order)]
	for _, i := range slices.Concat(byPlace, rows) {
		if orders[i].sharedRow(d.Row.Of) == d.Row {
			return []int{i}
		}
	}
	if len(rows) == d.Row.Of {
		return byPlace
	}
	return nil
}

// LiveDecisions drops the decisions on orders that have left the file, lest a
// number that comes round again inherit one.
func LiveDecisions(decisions []settings.Decision, orders []Order, book *orderbook.Book) []settings.Decision {
	index, setAside := ByNumber(orders), SetAsideNumbers(book)
	return slices.DeleteFunc(slices.Clone(decisions), func(d settings.Decision) bool {
		return ordersOf(d, orders, index) == nil && !setAside[d.Order] && !setAside[numberIn(d.Order)]
	})
}
