package order

import (
	"math"
	"math/bits"
	"slices"

	"otif/core"
	"otif/internal/message"
)

// A SplitRule says how an order may be split.
type SplitRule struct {
	First          Fragment
	Pack, MinBatch float64
	// Batch, if not 0, is the size of the batches in which it is made. One that is not full takes as long as any.
	Batch float64
	Step  core.Time // a share of a run rounds up to a multiple of it
	Noise float64   // in ticks; no more than this is ever rounded down
}

// A Fragment is the size that was asked for a first fragment. With no Amount there is none.
type Fragment struct {
	Amount float64
	In     FragmentUnit
}

// A FragmentUnit is what a Fragment is measured in.
type FragmentUnit uint8

// The units of a Fragment.
const (
	Ticks FragmentUnit = iota
	Percent
	Pieces
)

// Tidy removes the noise that arithmetic leaves in a number's last digits.
func Tidy(n float64) float64 {
	if whole := math.Round(n * 1e6); math.Abs(n) < 1e9 {
		return whole / 1e6
	}
	return n
}

// RoundUp rounds n up, unless it passes a whole number by no more than noise.
func RoundUp(n, noise float64) float64 { return math.Ceil(n - noise - math.Abs(n)*1e-14) }

// Ticks rounds work up, so that a plan stays feasible.
func (c SplitRule) Ticks(work float64) core.Time {
	if work <= 0 {
		return 0
	}
	return core.Time(max(1, RoundUp(work, c.Noise)))
}

// Cut sets the order's lengths from its work, in ticks before rounding.
func (o *Order) Cut(work float64) {
	o.Duration, o.First, o.FirstQuantity = o.Rule.Ticks(work)+o.Setup, 0, 0
	if o.Rule.First.Amount <= 0 {
		return
	}
	first, pieces := o.Rule.fragment(work, o.Quantity)
	switch rest := Tidy(o.Quantity - pieces); {
	case o.Quantity > 0 && (pieces <= 0 || rest <= 0) && o.Rule.Pack > 1:
		o.Unsplit = message.New("Whole packs leave nothing for one of its two parts.")
	case first+o.Setup >= o.Duration || o.Quantity > 0 && (pieces <= 0 || rest <= 0):
		o.Unsplit = message.New("Its first fragment would be no shorter than the whole order.")
	case o.Quantity > 0 && min(pieces, rest) < o.Rule.MinBatch:
		o.Unsplit = message.New("One of its two parts would be below the minimum batch.")
	default:
		o.First, o.FirstQuantity = first+o.Setup, pieces
	}
}

// fragment returns the first fragment's work and pieces. A share or a quantity
// grows to whole packs; a time stays as given, and holds the packs that fit in it.
func (c SplitRule) fragment(work, quantity float64) (first core.Time, pieces float64) {
	const noise = 1e-9
	pack := c.Pack
	if pack <= 0 {
		pack = 1
	}
	share := c.First.Amount / 100
	if c.Batch > 0 && quantity > 0 {
		return c.wholeBatches(work, quantity)
	}
	switch c.First.In {
	case Percent:
		pieces = quantity * share
	case Pieces:
		pieces = c.First.Amount
	default:
		first = c.Ticks(c.First.Amount)
		pieces = quantity * float64(first) / work
		return first, Tidy(math.Floor(pieces/pack+noise) * pack)
	}
	if quantity > 0 {
		pieces = Tidy(max(1, RoundUp(pieces/pack, noise)) * pack)
		share = min(1, pieces/quantity)
	}
	return (c.Ticks(work*share) + c.Step - 1) / c.Step * c.Step, pieces
}

// wholeBatches is fragment for an order that is made in batches.
func (c SplitRule) wholeBatches(work, quantity float64) (first core.Time, pieces float64) {
	wanted := map[FragmentUnit]float64{Ticks: quantity * c.First.Amount / work, Percent: quantity * c.First.Amount / 100, Pieces: c.First.Amount}[c.First.In]
	batches := c.batchesFor(wanted)
	return c.Ticks(work * min(1, batches/c.batchesFor(quantity))), Tidy(batches * c.Batch)
}

func (c SplitRule) batchesFor(quantity float64) float64 {
	return max(1, RoundUp(quantity/c.Batch, 1e-9))
}

// Recut returns the order with another quantity left to make, and its run
// times, value and first fragment to match. The order must have a quantity.
func (o Order) Recut(quantity float64) Order { return o.resized(quantity/o.Quantity, quantity) }

// Scaled is Recut by a share, which also serves an order without a quantity.
func (o Order) Scaled(share float64) Order { return o.resized(share, Tidy(o.Quantity*share)) }

func (o Order) resized(share, quantity float64) Order {
	if o.First == 0 {
		o.Rule.First = Fragment{}
	}
	o.Rule.Noise = max(o.Rule.Noise, 1e-9)
	o.Value *= share
	if o.Rule.Batch > 0 && o.Quantity > 0 {
		share = o.Rule.batchesFor(quantity) / o.Rule.batchesFor(o.Quantity)
	}
	o.Quantity, o.OnLine = quantity, slices.Clone(o.OnLine)
	for i, length := range o.OnLine {
		if length > 0 {
			o.OnLine[i] = o.Rule.Ticks(float64(length-o.SetupOn(i))*share) + o.SetupOn(i)
		}
	}
	o.Cut(float64(o.Duration-o.Setup) * share)
	return o
}

// FirstOn returns First on one of the book's lines: the same share of the run,
// rounded up. It is 0 where the order is barred, or cannot be split.
func (o Order) FirstOn(line int) core.Time {
	if o.First == 0 || o.OnLine[line] == 0 {
		return 0
	}
	high, low := bits.Mul64(uint64(o.First-o.Setup), uint64(o.OnLine[line]-o.SetupOn(line)))
	first, rest := bits.Div64(high, low, uint64(o.Duration-o.Setup))
	if length := core.Time(first+min(rest, 1)) + o.SetupOn(line); length < o.OnLine[line] {
		return length
	}
	return 0
}

// SetupOn returns Setup on one of the book's lines.
func (o Order) SetupOn(line int) core.Time {
	if len(o.SetupOnLine) == 0 {
		return o.Setup
	}
	return o.SetupOnLine[line]
}

// FirstValue returns the first fragment's share of Value.
func (o Order) FirstValue() float64 {
	if o.Quantity > 0 {
		return o.Value * o.FirstQuantity / o.Quantity
	}
	return o.Value * float64(max(o.First-o.Setup, 0)) / float64(max(o.Duration-o.Setup, 1))
}
