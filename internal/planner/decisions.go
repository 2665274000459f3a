package planner

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/settings"
)

// Decide returns the settings with a decision on one of Plan.Orders.
func (b *basis) Decide(order int, pin orderbook.Pin) settings.Settings {
	return b.DecideOnLine(order, pin, "")
}

// DecideOnLine is Decide for an order that is fixed on a given line.
func (b *basis) DecideOnLine(order int, pin orderbook.Pin, line string) settings.Settings {
	decision := settings.Decision{Order: b.keys()[order], Kind: pin.Kind}
	if pin.Kind == orderbook.Fixed {
		decision.Start, decision.Line = float64(pin.Start)/float64(b.book.Scale), line
	}
	s := b.Settings().Decide(decision)
	// With no pin column and no decision on the whole number to outrank, taking one back leaves no trace.
	if o := &b.orders[order]; pin.Kind == orderbook.NoPin && o.Pin.Kind == orderbook.NoPin && decision.Order == o.Number {
		s.Decisions = s.Decisions[:len(s.Decisions)-1]
	}
	return s
}

var pinKinds = []orderbook.PinKind{
	orderbook.NoPin, orderbook.MustBeFull, orderbook.MustServe, orderbook.NeverSplit, orderbook.LeaveOut, orderbook.Fixed,
}

// applyDecisions lets later decisions outrank earlier ones, and all of them the pin column.
func (b *basis) applyDecisions() error {
	if len(b.settings.Decisions) == 0 {
		return nil
	}
	index := b.byNumber()
	var absent []string
	for _, d := range b.settings.Decisions {
		if !slices.Contains(pinKinds, d.Kind) {
			return message.New("%q is not a decision that can be taken on order %s.", d.Kind, d.Order)
		}
		found := index.find(d.Order)
		if found == nil {
			absent = append(absent, d.Order)
		}
		for _, i := range found {
			o := &b.orders[i]
			o.pin = orderbook.Pin{Kind: d.Kind, Start: b.moment(d.Start)}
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

func (b *basis) lineOf(d settings.Decision) int {
	if d.Kind != orderbook.Fixed || d.Line == "" {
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
	for _, left := range b.book.LeftOut {
		if left.Reason != orderbook.Closed && left.Reason != orderbook.NothingLeft {
			for _, number := range left.Numbers {
				index[number] = append(index[number], -1)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(b.settings.Decisions), func(d settings.Decision) bool { return index.find(d.Order) == nil })
}
