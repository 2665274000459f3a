package orderbook

import (
	"math"
	"math/bits"
	"slices"

	"otif/core"
	"otif/internal/message"
)

// A cutRule says how an order may be split.
type cutRule struct {
	first          measure // in Percent, in Pieces, or else in ticks
	pack, minBatch float64
	step           core.Time // a share of a run rounds up to a multiple of it
	noise          float64   // in ticks; no more than this is ever rounded down
}

// tidy removes the noise that arithmetic leaves in a number's last digits.
func tidy(n float64) float64 {
	if whole := math.Round(n * 1e6); math.Abs(n) < 1e9 {
		return whole / 1e6
	}
	return n
}

func roundUp(n, noise float64) float64 { return math.Ceil(n - noise - math.Abs(n)*1e-14) }

// ticks rounds work up, so that a plan stays feasible.
func (c cutRule) ticks(work float64) core.Time {
	if work <= 0 {
		return 0
	}
	return core.Time(max(1, roundUp(work, c.noise)))
}

// cut sets the order's lengths from its work, in ticks before rounding.
func (o *Order) cut(work float64) {
	o.Duration, o.First, o.FirstQuantity = o.rule.ticks(work)+o.Setup, 0, 0
	if o.rule.first.amount <= 0 {
		return
	}
	first, pieces := o.rule.fragment(work, o.Quantity)
	switch rest := tidy(o.Quantity - pieces); {
	case o.Quantity > 0 && (pieces <= 0 || rest <= 0) && o.rule.pack > 1:
		o.Unsplit = message.New("Whole packs leave nothing for one of its two parts.")
	case first+o.Setup >= o.Duration || o.Quantity > 0 && (pieces <= 0 || rest <= 0):
		o.Unsplit = message.New("Its first fragment would be no shorter than the whole order.")
	case o.Quantity > 0 && min(pieces, rest) < o.rule.minBatch:
		o.Unsplit = message.New("One of its two parts would be below the minimum batch.")
	default:
		o.First, o.FirstQuantity = first+o.Setup, pieces
	}
}

// fragment returns the first fragment's work and pieces. A share or a quantity
// grows to whole packs; a time stays as given, and holds the packs that fit in it.
func (c cutRule) fragment(work, quantity float64) (first core.Time, pieces float64) {
	const noise = 1e-9
	pack := c.pack
	if pack <= 0 {
		pack = 1
	}
	share := c.first.amount / 100
	switch c.first.unit {
	case Percent:
		pieces = quantity * share
	case Pieces:
		pieces = c.first.amount
	default:
		first = c.ticks(c.first.amount)
		pieces = quantity * float64(first) / work
		return first, tidy(math.Floor(pieces/pack+noise) * pack)
	}
	if quantity > 0 {
		pieces = tidy(max(1, roundUp(pieces/pack, noise)) * pack)
		share = min(1, pieces/quantity)
	}
	return (c.ticks(work*share) + c.step - 1) / c.step * c.step, pieces
}

// Recut returns the order with another quantity left to make, and its run
// times, value and first fragment to match. The order must have a quantity.
func (o Order) Recut(quantity float64) Order { return o.resized(quantity/o.Quantity, quantity) }

// Scaled is Recut by a share, which also serves an order without a quantity.
func (o Order) Scaled(share float64) Order { return o.resized(share, tidy(o.Quantity*share)) }

func (o Order) resized(share, quantity float64) Order {
	if o.First == 0 {
		o.rule.first = measure{}
	}
	o.rule.noise = max(o.rule.noise, 1e-9)
	o.Quantity, o.Value, o.OnLine = quantity, o.Value*share, slices.Clone(o.OnLine)
	for i, length := range o.OnLine {
		if length > 0 {
			o.OnLine[i] = o.rule.ticks(float64(length-o.Setup)*share) + o.Setup
		}
	}
	o.cut(float64(o.Duration-o.Setup) * share)
	return o
}

// FirstOn returns First on one of Book.Lines: the same share of the run,
// rounded up. It is 0 where the order is barred, or cannot be split.
func (o Order) FirstOn(line int) core.Time {
	if o.First == 0 || o.OnLine[line] == 0 {
		return 0
	}
	high, low := bits.Mul64(uint64(o.First-o.Setup), uint64(o.OnLine[line]-o.Setup))
	first, rest := bits.Div64(high, low, uint64(o.Duration-o.Setup))
	if length := core.Time(first+min(rest, 1)) + o.Setup; length < o.OnLine[line] {
		return length
	}
	return 0
}
