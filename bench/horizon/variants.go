package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"otif/core"
)

// varied returns a copy of the book with a change made to each order.
func (b book) varied(change func(o *order, rng *rand.Rand)) book {
	rng := rand.New(rand.NewPCG(5, uint64(len(b.orders))))
	b.orders = slices.Clone(b.orders)
	for i := range b.orders {
		b.orders[i].on = slices.Clone(b.orders[i].on)
		change(&b.orders[i], rng)
	}
	return b
}

func scaled(t core.Time, by float64) core.Time { return core.Time(math.Ceil(float64(t) * by)) }

func (o *order) stretch(by float64) {
	o.duration, o.first = scaled(o.duration, by), scaled(o.first, by)
	for line := range o.on {
		o.on[line] = scaled(o.on[line], by)
	}
}

// stretched makes every run longer or shorter.
func (b book) stretched(by float64) book {
	return b.varied(func(o *order, _ *rand.Rand) { o.stretch(by) })
}

// roughened gives each line a speed and a calendar, and moves the dates to any
// minute of their days.
func (b book) roughened() book {
	rng := rand.New(rand.NewPCG(7, uint64(len(b.orders))))
	b.down = make([][]core.Window, len(b.down))
	speeds := make([]float64, len(b.down))
	for line := range speeds {
		speeds[line] = 0.7 + 0.7*rng.Float64()
		closed := core.Time(rng.IntN(day / 4)) // at the end of every day
		for d := range core.Time(b.weeks * weekDays) {
			stop := core.Window{From: (d+1)*day - closed, To: (d + 1) * day}
			if rng.IntN(15) == 0 {
				stop.From = d * day
			}
			b.down[line] = append(b.down[line], stop)
		}
	}
	return b.varied(func(o *order, rng *rand.Rand) {
		o.release, o.due = max(0, o.release-core.Time(rng.IntN(day))), o.due-core.Time(rng.IntN(day))
		for line := range o.on {
			o.on[line] = scaled(o.on[line], 1/speeds[line])
		}
	})
}

// inMilliseconds makes the unit of time 60,000 times finer, with run times that
// are no longer whole minutes.
func (b book) inMilliseconds() book {
	const minute = 60_000
	b.week *= minute
	return b.varied(func(o *order, rng *rand.Rand) {
		o.release, o.due = o.release*minute, o.due*minute
		o.stretch(minute * (1 + (rng.Float64()-0.5)/float64(o.duration)))
	})
}

// equalPrizes are those of a book that gives none.
func (b book) equalPrizes() book {
	return b.varied(func(o *order, _ *rand.Rand) { o.prize, o.splitPrize = 2, 1 })
}

// orderValues are prizes that grow with the run and span orders of magnitude.
func (b book) orderValues() book {
	return b.varied(func(o *order, rng *rand.Rand) {
		o.splitPrize = math.Ceil(float64(o.duration) * math.Exp(1.5*rng.NormFloat64()))
		o.prize = 2 * o.splitPrize
	})
}

// withNeeds has the planner insist on a fifth of the orders that are due
// within the horizon.
func (b book) withNeeds() book {
	return b.varied(func(o *order, rng *rand.Rand) {
		if o.due <= core.Time(b.weeks)*b.week && rng.IntN(5) == 0 {
			o.need = core.MustServe + core.Need(rng.IntN(2))
		}
	})
}
