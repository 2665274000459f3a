package search

import "math/bits"

// rng is the wyrand generator. It stands in for math/rand/v2, whose calls through
// an interface took a tenth of a step.
type rng struct{ state uint64 }

func newRNG(round, task int) rng {
	d := rng{uint64(round)<<32 | uint64(task)}
	return rng{d.bits()}
}

func (d *rng) bits() uint64 {
	d.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(d.state, d.state^0xe7037ed1a0b428db)
	return high ^ low
}

// below draws a whole number from 0 up to n.
func (d *rng) below(n int) int {
	high, _ := bits.Mul64(d.bits(), uint64(n))
	return int(high)
}

// share draws a number from 0 up to 1.
func (d *rng) share() float64 { return float64(int64(d.bits()>>11)) / (1 << 53) }

func (d *rng) chance(of float64) bool { return d.share() < of }
