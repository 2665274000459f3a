package planner

import (
	"otif/core"
	"otif/internal/plancheck"
)

// makeRules returns what the second check needs to judge a plan on the wall clock.
func (b *basis) makeRules() plancheck.Rules {
	rules := plancheck.Rules{Orders: make([]plancheck.Order, len(b.orders))}
	for line, l := range b.lines {
		lengths := make([]plancheck.Lengths, len(b.orders))
		for i := range lengths {
			for part := range lengths[i] {
				lengths[i][part] = b.orders[i].length(line, core.Part(part))
			}
		}
		rules.Lengths = append(rules.Lengths, lengths)
		if b.book.Plain {
			rules.Lines = append(rules.Lines, plancheck.Unbroken(b.slot))
		} else {
			rules.Lines = append(rules.Lines, plancheck.OnCalendar(l.calendar, b.whole, b.slot.From))
		}
	}
	for i, o := range b.orders {
		rule := plancheck.Order{
			Release: o.release, Due: o.due, Barred: o.role == excluded, MustRun: o.need != core.Optional,
			IsRemainder: o.remainder, Fixed: o.role == placed, Start: o.pin.Start,
		}
		if o.running {
			rule.Start = b.slot.From
		}
		rules.Orders[i] = rule
	}
	return rules
}
