package planner

import (
	"slices"

	"otif/internal/message"
	ordr "otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/settings"
)

// Decide returns the settings with a decision on one of Plan.Orders.
func (b *basis) Decide(order int, pin ordr.Pin) settings.Settings {
	return b.DecideOnLine(order, pin, "")
}

// DecideOnLine is Decide for an order that is fixed on a given line.
func (b *basis) DecideOnLine(order int, pin ordr.Pin, line string) settings.Settings {
	decision := settings.Decision{Kind: pin.Kind}
	if pin.Kind == ordr.Fixed {
		decision.Start, decision.Line = float64(pin.Start)/float64(b.book.Scale), line
	}
	s := b.Settings().Decide(b.onRow(decision, order, b.byNumber()))
	// With no pin column and no decision on the whole number to outrank, taking one back leaves no trace.
	if o := &b.orders[order]; pin.Kind == ordr.NoPin && o.Pin.Kind == ordr.NoPin && b.keys()[order] == o.Number {
		s.Decisions = s.Decisions[:len(s.Decisions)-1]
	}
	return s
}

var pinKinds = []ordr.PinKind{
	ordr.NoPin, ordr.MustBeFull, ordr.MustServe, ordr.NeverSplit, ordr.LeaveOut, ordr.Fixed,
}

// applyDecisions lets later decisions outrank earlier ones, and all of them the pin column.
func (b *basis) applyDecisions() error {
	if len(b.settings.Decisions) == 0 {
		return nil
	}
	index := b.byNumber()
	var absent []string
	for n, d := range b.settings.Decisions {
		if !slices.Contains(pinKinds, d.Kind) {
			return message.New("%q is not a decision that can be taken on order %s.", d.Kind, d.Order)
		}
		found := b.ordersOf(d, index)
		if found == nil {
			absent = append(absent, d.Order)
		} else if index[d.Order] == nil {
			b.settings.Decisions[n] = b.onRow(d, found[0], index)
		}
		for _, i := range found {
			o := &b.orders[i]
			o.pin = ordr.Pin{Kind: d.Kind, Start: b.moment(d.Start)}
			if !o.running {
				o.line = b.lineOf(d)
			}
		}
	}
	if absent != nil {
		b.note(message.Count(len(absent), "%d decision is on an order that is not among those to plan: %s.",
			"%d decisions are on orders that are not among those to plan: %s.", shortList(absent)))
	}
	return nil
}

// onRow returns a decision on one order alone, under the key that it has now.
func (b *basis) onRow(d settings.Decision, i int, index numberIndex) settings.Decision {
	d.Order, d.Row = b.keys()[i], settings.SharedRow{}
	if o := &b.orders[i]; d.Order != o.Number {
		d.Row = o.sharedRow(len(index[o.Number]))
	}
	return d
}

func (o *order) sharedRow(of int) settings.SharedRow {
	row := settings.SharedRow{Of: of, Product: o.Product}
	if o.Due.Given {
		row.Due = o.deadline
	}
	return row
}

// ordersOf returns the orders that a decision is on. One of several rows with a
// number is known by its product and due date, and by its place only if those
// do not tell and no such row has come or gone.
func (b *basis) ordersOf(d settings.Decision, index numberIndex) []int {
	byPlace := index.find(d.Order)
	if d.Row.Of == 0 {
		return byPlace
	}
	rows := index[numberIn(d.Order)]
	for _, i := range slices.Concat(byPlace, rows) {
		if b.orders[i].sharedRow(d.Row.Of) == d.Row {
			return []int{i}
		}
	}
	if len(rows) == d.Row.Of {
		return byPlace
	}
	return nil
}

func (b *basis) lineOf(d settings.Decision) int {
	if d.Kind != ordr.Fixed || d.Line == "" {
		return anyLine
	}
	line := b.lineNamed(d.Line)
	if line < 0 {
		b.warn(message.New("Order %s is fixed on line %s, which is not planned, so it may run on any line.", d.Order, d.Line))
		return anyLine
	}
	return line
}

// liveDecisions drops the decisions on orders that have left the file, lest a
// number that comes round again inherit one.
func (b *basis) liveDecisions() []settings.Decision {
	index := b.byNumber()
	setAside := b.leftOutNumbers(orderbook.FilteredOut, orderbook.HiddenRow, orderbook.OtherLine, orderbook.BadCells)
	return slices.DeleteFunc(slices.Clone(b.settings.Decisions), func(d settings.Decision) bool {
		return b.ordersOf(d, index) == nil && !setAside[d.Order] && !setAside[numberIn(d.Order)]
	})
}
