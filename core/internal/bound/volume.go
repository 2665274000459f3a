package bound

import (
	"math"
	"slices"
)

// A volume lowers a convex function of prices by the volume algorithm (Barahona
// and Anbil, 2000): each trial steps from the best prices so far, against a
// running average of the subgradients.
type volume struct {
	// Each price stays between its lower and upper, and moves in proportion to its scale.
	lower, upper, scale []float64

	best, trial []float64
	value       float64 // at best
	direction   []float64
	// stepSize is the share of the way to the target that a step aims for.
	stepSize       float64
	trials, misses int
}

// The step size grows when a trial is better and agrees with the direction, and shrinks after some that are not.
const (
	firstStepSize, lastStepSize = 0.1, 0.002
	stepGrowth, stepDecay       = 1.1, 0.66
	patience                    = 8
	averaging                   = 0.07
)

func newVolume(start, lower, upper, scale []float64) *volume {
	v := &volume{
		lower: lower, upper: upper, scale: scale, best: make([]float64, len(start)),
		value: math.Inf(1), direction: make([]float64, len(start)), stepSize: firstStepSize,
	}
	for i, price := range start {
		v.best[i] = min(max(price, lower[i]), upper[i])
	}
	v.trial = slices.Clone(v.best)
	return v
}

// restart keeps the best prices, for a function that has changed a little.
func (v *volume) restart(stepSize float64) {
	copy(v.trial, v.best)
	v.value, v.stepSize = math.Inf(1), stepSize
}

// converged reports whether the steps have become too short to gain anything.
func (v *volume) converged() bool { return v.stepSize < lastStepSize }

// observe takes the function's value and a subgradient at trial, and moves trial
// on. The target is a value that the function is not expected to fall below.
func (v *volume) observe(value float64, subgradient []float64, target float64) {
	v.trials++
	weight, agreement := max(averaging, 1/float64(v.trials)), 0.0
	for i, slope := range subgradient {
		agreement += slope * v.direction[i] * v.scale[i]
		v.direction[i] += weight * (slope - v.direction[i])
	}
	if value < v.value {
		v.best, v.trial, v.value, v.misses = v.trial, v.best, value, 0
		if agreement > 0 {
			v.stepSize = min(2, v.stepSize*stepGrowth)
		}
	} else {
		v.misses++
	}
	if v.misses == patience {
		v.stepSize, v.misses = v.stepSize*stepDecay, 0
	}
	var norm float64
	for i, d := range v.direction {
		if d > 0 && v.best[i] > v.lower[i] || d < 0 && v.best[i] < v.upper[i] {
			norm += d * d * v.scale[i]
		}
	}
	if norm == 0 {
		v.stepSize = 0
		return
	}
	const leastGap = 0.002
	step := v.stepSize * max(v.value-target, leastGap*math.Abs(v.value)) / norm
	for i, d := range v.direction {
		v.trial[i] = min(max(v.best[i]-step*d*v.scale[i], v.lower[i]), v.upper[i])
	}
}
