package search

import (
	"otif/core/internal/plant"
)

// placeByRules places what is missing of an order with rules: in its frozen place
// if it has one, else after the frozen runs, and among them only if it is required.
func (b *builder) placeByRules(order int32) {
	o := &b.plant.Orders[order]
	if b.frozen.holds(int(order)) {
		b.restore(int(order))
	}
	placed := b.placeByWays(order)
	if !placed && o.Required && b.frozen.any {
		clear(b.locked)
		placed = b.placeByWays(order)
		b.lock()
	}
	if !placed && o.RemainderBinds {
		b.takeOut(order)
	}
}

// placeByWays tries an order's ways from the best on. Passing one over may let a
// longer order keep its date.
func (b *builder) placeByWays(order int32) bool {
	part, begun := b.s.Outcome(int(order))
	if _, rest := b.s.Remainder(int(order)); rest || begun && part != plant.First {
		return true
	}
	o, ways := &b.plant.Orders[order], b.entries[order].ways
	for i, way := range ways {
		var placed bool
		switch {
		case b.randomised && i+1 < len(ways) && b.rng.chance(0.3/float64(len(b.pool))):
		case begun:
			placed = !way.late && b.placeRemainder(o, way.done)
		case way.late:
			placed = b.placeBest(o.Jobs[plant.Late], way.done)
		default:
			placed = b.placeOnTime(order, way.done)
		}
		if placed {
			return true
		}
	}
	return false
}

// restore puts an order's frozen pieces back in their places, where they fit.
func (b *builder) restore(order int) {
	head, rest := b.frozen.pins[order][0], b.frozen.pins[order][1]
	if _, placed := b.s.Outcome(order); !placed && head.rank > 0 && b.frozen.restore(b.s, order, head) {
		b.touch(int(head.line))
	}
	if _, placed := b.s.Remainder(order); !placed && rest.rank > 0 {
		if _, begun := b.s.Outcome(order); !begun {
			b.placeBest(b.plant.Orders[order].Jobs[plant.First], plant.Never)
		}
		if part, _ := b.s.Outcome(order); part == plant.First && b.frozen.restore(b.s, order, rest) {
			b.touch(int(rest.line))
		}
	}
	b.lock()
}
