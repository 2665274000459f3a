package timepath

import (
	"math"
	"slices"

	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

// A Bound limits the gain of the plans that have at least a given number of runs.
//
// Whatever is run from time t on gains, with RunBonus added for each run, at
// most Tail(t) plus the Price of the jobs that are still open.
type Bound struct {
	Price    []int64 // of each job; negative only for mandatory ones
	RunBonus int64   // never negative
	Value    int64   // the most that such a plan gains
	tail     []int64
	cell     int64
}

// Tail returns the longest path from time t on.
func (b *Bound) Tail(t int64) int64 {
	if b.cell > 1 {
		t /= b.cell
	}
	return b.tail[t]
}

// A Tuner lowers a Bound by the volume algorithm (Barahona and Anbil), and
// can be resumed.
type Tuner struct {
	graph   *Graph
	gain    [][slot.Modes]int64
	minRuns int

	best, trial Bound
	profit      []int64
	slope       []float64 // at trial; one for each job, then one for the bonus
	direction   []float64 // the running average of the slopes
	stepSize    float64
	misses      int
}

// The volume algorithm's usual settings.
const (
	averaging  = 0.1
	stepGrowth = 1.1
	stepDecay  = 0.66
	patience   = 15
	// The bonus is charged on every run, so it moves more gently than a price.
	bonusDamping = 0.2
)

// NewTuner starts from the given prices and bonus. The first step aims to
// lower the bound by stepSize, in the gains' unit.
func NewTuner(g *Graph, gain [][slot.Modes]int64, minRuns int, price []int64, runBonus, stepSize int64) *Tuner {
	t := &Tuner{
		graph: g, gain: gain, minRuns: minRuns, stepSize: float64(stepSize),
		profit: make([]int64, len(g.arcs)), slope: make([]float64, len(gain)+1),
	}
	for _, b := range []*Bound{&t.best, &t.trial} {
		*b = Bound{Price: slices.Clone(price), RunBonus: runBonus, tail: make([]int64, g.cells+1), cell: g.cell}
	}
	t.evaluate(&t.best)
	t.direction = slices.Clone(t.slope)
	return t
}

// Bound returns the least bound so far. It is valid until the next Tune.
func (t *Tuner) Bound() *Bound { return &t.best }

// Tune takes up to the given number of steps, and stops early once the bound is
// below enough. It returns its work, in the unit of Graph.StepWork.
func (t *Tuner) Tune(m *meter.Meter, steps int, enough int64) (work int64) {
	for ; steps > 0 && t.best.Value >= enough && !m.Stopped() && t.propose(); steps-- {
		t.evaluate(&t.trial)
		work += t.graph.StepWork()
		agreement := 0.0
		for i, slope := range t.slope {
			agreement += slope * t.direction[i]
			t.direction[i] += averaging * (slope - t.direction[i])
		}
		if t.trial.Value < t.best.Value {
			t.best, t.trial, t.misses = t.trial, t.best, 0
			if agreement > 0 {
				t.stepSize *= stepGrowth
			}
		} else {
			t.misses++
		}
		if t.misses == patience {
			t.stepSize, t.misses = t.stepSize*stepDecay, 0
		}
	}
	return work
}

// propose moves trial one step from best, and reports whether there is a direction to go in.
func (t *Tuner) propose() bool {
	jobs := t.graph.slot.Jobs
	bonusDirection := t.direction[len(jobs)]
	norm := 0.0
	for j := range jobs {
		if d := t.direction[j]; d > 0 || t.best.Price[j] > 0 || jobs[j].Mandatory {
			norm += d * d
		}
	}
	if bonusDirection > 0 || t.best.RunBonus > 0 {
		norm += bonusDirection * bonusDirection
	}
	if norm == 0 {
		return false
	}
	// Far above any useful price, and low enough that no sum overflows.
	ceiling := float64(math.MaxInt64 / 8 / int64(len(jobs)+t.graph.cells+1))
	step := t.stepSize / max(norm, averaging)
	for j := range jobs {
		floor := 0.0
		if jobs[j].Mandatory {
			floor = -ceiling
		}
		t.trial.Price[j] = int64(min(max(float64(t.best.Price[j])+step*t.direction[j], floor), ceiling))
	}
	t.trial.RunBonus = int64(min(max(float64(t.best.RunBonus)+step*bonusDirection*bonusDamping, 0), ceiling))
	return true
}

// evaluate completes b from its prices and bonus, and sets the slope there.
func (t *Tuner) evaluate(b *Bound) {
	gainOf := func(step slot.Step) int64 { return t.gain[step.Job()][step.Mode()] + b.RunBonus }
	for _, step := range t.graph.brief {
		b.Price[step.Job()] = max(b.Price[step.Job()], gainOf(step))
	}
	for i, a := range t.graph.arcs {
		t.profit[i] = gainOf(a.step) - b.Price[a.step.Job()]
	}
	t.graph.longest(t.profit, b.tail)

	b.Value = b.tail[0] - b.RunBonus*int64(t.minRuns)
	for j, price := range b.Price {
		b.Value += price
		t.slope[j] = -1
	}
	missingRuns := t.minRuns
	count := func(job int) {
		t.slope[job]++
		missingRuns--
	}
	t.graph.walk(t.profit, b.tail, count)
	for _, step := range t.graph.brief {
		if j := step.Job(); t.slope[j] < 0 && b.Price[j] == gainOf(step) {
			count(j)
		}
	}
	t.slope[len(b.Price)] = float64(missingRuns) * bonusDamping
}
