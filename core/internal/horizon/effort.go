package horizon

import (
	"math"

	"otif/core/internal/horizon/master"
)

// An effort is the size of one round. The figures come from bench/horizon.
type effort struct {
	master         master.Effort
	chains, sweeps int
	labels         float64 // for the searches of one slot
	branching      float64
}

// effortOf returns the effort of a round, counted from 0. The master converges
// in a few hundred steps, so its share shrinks; longer negotiations give better
// plans than more of them, so their length grows first.
func effortOf(round int) effort {
	doubled := func(first, most int) int { return min(first<<min(round, 24), most) }
	e := effort{
		master: master.Effort{Steps: doubled(25, 100), Width: doubled(8, 64), ProofWidth: doubled(1024, 1<<15)},
		chains: 2, sweeps: doubled(25, 50),
		labels:    math.Ldexp(1<<22, round),
		branching: math.Ldexp(4e6, round),
	}
	if total := doubled(50, 1<<16); total > 100 {
		e.sweeps = min(total/4, 800)
		e.chains = total / e.sweeps
	}
	return e
}

// nodes returns how many nodes to explore. Branching is for small plants: a node
// costs more as the options grow in number, and settles less.
func (e effort) nodes(options int) int {
	return int(min(e.branching/math.Pow(float64(options), 2), math.MaxInt32))
}
