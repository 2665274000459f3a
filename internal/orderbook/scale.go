package orderbook

import (
	"math"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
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

// settleScale chooses the ticks of a plain book: the coarsest that hold its
// numbers exactly. It returns the rule for rounding to them.
func (r *reader) settleScale(drafts []draft) order.SplitRule {
	r.book.Scale = 1
	if !r.book.Plain {
		// Hours typed with six decimals are off by less than this part of a minute.
		return order.SplitRule{Step: 1, Noise: 1e-4}
	}
	own, longest := 0, r.options.Capacity
	for _, d := range drafts {
		most := mostDecimals
		if d.derived {
			most = mostDerivedDecimals
		}
		for _, work := range append(d.onLine, d.work) {
			own, longest = max(own, decimalsIn(work, most)), max(longest, work+d.setup+2)
		}
		for _, n := range []float64{d.release.number, d.due.number, d.start, d.setup} {
			own = max(own, decimalsIn(n, mostDecimals))
		}
		if d.first.Unit.IsTime() {
			own = max(own, decimalsIn(r.length(d.first), mostDecimals))
		}
	}
	needed := max(own, decimalsIn(r.options.Capacity, mostDecimals))
	decimals := needed
	for decimals > 0 && longest*math.Pow10(decimals) > float64(core.MaxTime) {
		decimals--
	}
	if decimals < needed {
		r.warn(message.New("The times are so large that they were rounded, on the safe side, to %d decimals.", decimals))
	}
	r.book.Scale = int64(math.Pow10(decimals))
	r.book.Capacity = core.Time(r.ticksDown(r.options.Capacity))
	return order.SplitRule{Step: core.Time(math.Pow10(max(0, decimals-own))), Noise: 1e-9}
}

func (r *reader) ticksUp(n float64) calendar.Moment {
	return calendar.Moment(order.RoundUp(n*float64(r.book.Scale), 1e-9))
}

func (r *reader) ticksDown(n float64) calendar.Moment { return -r.ticksUp(-n) }

// finish rounds a draft to ticks and cuts its first fragment.
func (r *reader) finish(d draft, rounding order.SplitRule) order.Order {
	o, scale := d.Order, float64(r.book.Scale)
	o.Rule.Step, o.Rule.Noise, o.Rule.First = rounding.Step, rounding.Noise, r.firstRule(d, scale)
	o.Release, o.Due = d.release.Date, d.due.Date
	if r.book.Plain {
		o.Release.At, o.Due.At, o.Pin.Start = r.ticksUp(d.release.number), r.ticksDown(d.due.number), r.ticksUp(d.start)
	}
	o.Setup = o.Rule.Ticks(d.setup * scale)
	for _, work := range d.onLine {
		length := o.Rule.Ticks(work * scale)
		if length > 0 {
			length += o.Setup
		}
		o.OnLine = append(o.OnLine, length)
	}
	o.Cut(d.work * scale)
	return o
}
