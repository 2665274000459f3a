package rows

import (
	"math"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/values"
)

// The finest ticks of a plain book, as decimals of its unit.
const (
	mostDecimals        = 6
	mostDerivedDecimals = 3 // for times that come from a division
)

// decimalsIn returns the decimals that a number needs, up to some.
func decimalsIn(n float64, most int) int {
	for decimals := range most {
		if scaled := n * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) <= 1e-9+math.Abs(scaled)*1e-14 {
			return decimals
		}
	}
	return most
}

// A scale turns the book's times into ticks.
type scale struct {
	plain    bool
	ticks    int64 // to the book's unit
	rounding order.SplitRule
}

// scaleOf chooses the ticks of a plain book: the coarsest that hold its numbers exactly.
func scaleOf(drafts []draft, in Input, read *values.Reader) scale {
	if !in.Options.Plain() {
		// Hours typed with six decimals are off by less than this part of a minute.
		return scale{ticks: 1, rounding: order.SplitRule{Step: 1, Noise: 1e-4}}
	}
	own, longest := 0, in.Options.Capacity
	for _, d := range drafts {
		most := mostDecimals
		if d.times.Derived {
			most = mostDerivedDecimals
		}
		setups := append([]float64{d.times.Setup}, d.times.SetupOnLine...)
		for _, work := range append([]float64{d.times.Work}, d.times.OnLine...) {
			own, longest = max(own, decimalsIn(work, most)), max(longest, work+2+d.times.Setup)
		}
		for _, n := range append(setups, d.release.Number, d.due.Number, d.start, d.cooling, d.shelfLife) {
			own = max(own, decimalsIn(n, mostDecimals))
		}
		if d.first.Unit.IsTime() {
			own = max(own, decimalsIn(read.Length(d.first), mostDecimals))
		}
	}
	needed := max(own, decimalsIn(in.Options.Capacity, mostDecimals), min(in.Decimals, mostDecimals))
	decimals := needed
	for decimals > 0 && longest*math.Pow10(decimals) > float64(core.MaxTime) {
		decimals--
	}
	if decimals < needed {
		in.Log.Warn(message.New("The times are so large that they were rounded, on the safe side, to %d decimals.", decimals))
	}
	return scale{true, int64(math.Pow10(decimals)), order.SplitRule{Step: core.Time(math.Pow10(max(0, decimals-own))), Noise: 1e-9}}
}

func (s scale) up(n float64) calendar.Moment {
	return calendar.Moment(order.RoundUp(n*float64(s.ticks), 1e-9))
}

func (s scale) down(n float64) calendar.Moment { return -s.up(-n) }

func (s scale) length(n float64) core.Time { return s.rounding.Ticks(n * float64(s.ticks)) }

// finish rounds a draft to ticks and cuts its first fragment.
func (s scale) finish(d draft, first order.Fragment) order.Order {
	o := d.Order
	o.Rule.Step, o.Rule.Noise, o.Rule.First, o.Rule.Batch = s.rounding.Step, s.rounding.Noise, first, d.times.Batch
	o.Release, o.Due = d.release.Date, d.due.Date
	if s.plain {
		o.Release.At, o.Due.At, o.Pin.Start = s.up(d.release.Number), s.down(d.due.Number), s.up(d.start)
	}
	o.Setup, o.Cooling, o.ShelfLife = s.length(d.times.Setup), s.length(d.cooling), s.length(d.shelfLife)
	var setups []core.Time
	for i, work := range d.times.OnLine {
		length, setup := s.length(work), o.Setup
		if length > 0 {
			setup = s.length(d.times.SetupOnLine[i])
			length += setup
		}
		o.OnLine, setups = append(o.OnLine, length), append(setups, setup)
	}
	if slices.ContainsFunc(setups, func(setup core.Time) bool { return setup != o.Setup }) {
		o.SetupOnLine = setups
	}
	if slices.Contains(d.times.Alternative, true) {
		o.Alternative = d.times.Alternative
	}
	o.Cut(d.times.Work * float64(s.ticks))
	return o
}
