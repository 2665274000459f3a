// Package families makes and reads the one-slot cases that tests and benchmarks run on.
package families

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"otif/core"
)

// A Family is a way to draw the orders' windows.
type Family string

// The families. An inner order has both its dates inside the slot.
const (
	Week  Family = "week"  // the paper's regime: a few inner orders, with up to two days to spare
	Tight Family = "tight" // the same, with almost no time to spare
	Days  Family = "days"  // all dates are whole days; Inner is a percentage
	Rush  Family = "rush"  // due dates crowd the slot's start, and releases its end
	Mixed Family = "mixed" // every order has a window of its own
)

// A Shape is a kind of case.
type Shape struct {
	Family        Family
	Orders, Inner int
}

func (s Shape) String() string {
	if s.Family == Mixed {
		return fmt.Sprintf("%s-%d", s.Family, s.Orders)
	}
	return fmt.Sprintf("%s-%d-%d", s.Family, s.Orders, s.Inner)
}

// Shapes are the kinds of case that the benchmark runs.
var Shapes = []Shape{
	{Week, 30, 4}, {Week, 60, 0}, {Week, 60, 6}, {Week, 100, 8}, {Week, 200, 12}, {Week, 200, 80},
	{Week, 500, 16}, {Week, 1000, 20}, {Week, 2000, 24},
	{Days, 30, 20}, {Days, 60, 15}, {Days, 100, 30}, {Days, 200, 15}, {Days, 500, 15}, {Days, 1000, 15},
	{Rush, 30, 4}, {Rush, 60, 6}, {Rush, 100, 10}, {Rush, 200, 16}, {Rush, 500, 24},
	{Tight, 30, 6}, {Tight, 60, 8}, {Tight, 100, 12}, {Tight, 200, 16},
	{Mixed, 30, 0}, {Mixed, 60, 0}, {Mixed, 100, 0},
}

const workingDays = 5

// dayLength grows with the orders, so that runs stay some minutes long.
func (s Shape) dayLength() core.Time {
	switch {
	case s.Orders <= 30:
		return 480
	case s.Orders <= 100:
		return 960
	}
	return 1440 * core.Time((s.Orders+499)/500)
}

type dice struct{ *rand.Rand }

func (d dice) between(least, most core.Time) core.Time {
	return least + core.Time(d.Int64N(int64(most-least+1)))
}

func (d dice) uniform(least, most float64) float64 { return least + (most-least)*d.Float64() }

func scaled(t core.Time, factor float64) core.Time { return core.Time(math.Round(float64(t) * factor)) }

// Make returns a week booked 1.3 to 2 times over. Run times are log-normal, and
// 85 orders in 100 have a first fragment of 25% to 70%.
func (s Shape) Make(seed int) core.Problem {
	d := dice{rand.New(rand.NewPCG(uint64(seed), uint64(s.Orders)<<32|uint64(s.Inner)<<8|uint64(s.Family[0])))}
	problem := core.Problem{Capacity: workingDays * s.dayLength(), Orders: make([]core.Order, s.Orders)}
	sizes, total := make([]float64, s.Orders), 0.0
	for i := range sizes {
		sizes[i] = math.Exp(0.6 * d.NormFloat64())
		total += sizes[i]
	}
	booked := d.uniform(1.3, 2)
	for i, size := range sizes {
		o := &problem.Orders[i]
		o.Duration = min(max(scaled(problem.Capacity, booked*size/total), 2), problem.Capacity/5)
		if d.Float64() < 0.85 {
			o.First = min(max(scaled(o.Duration, d.uniform(0.25, 0.7)), 1), o.Duration-1)
		}
		o.Release, o.Due = s.window(d, i < s.Inner, o.Duration)
	}
	d.Shuffle(s.Orders, func(i, j int) { problem.Orders[i], problem.Orders[j] = problem.Orders[j], problem.Orders[i] })
	return problem
}

func (s Shape) window(d dice, inner bool, duration core.Time) (release, due core.Time) {
	day := s.dayLength()
	end := workingDays * day
	placed := func(width, margin core.Time) (core.Time, core.Time) {
		width = min(width, end-2*margin)
		release := d.between(margin, end-margin-width)
		return release, release + width
	}
	draw := d.Float64()
	switch {
	case s.Family == Mixed:
		return placed(scaled(duration, d.uniform(1.2, 3))+scaled(end, d.uniform(0, 0.25)), 0)
	case s.Family == Days:
		return wholeDays(d, draw-float64(s.Inner)/100, day)
	case inner && s.Family == Tight:
		return placed(duration+d.between(0, duration/2), 1)
	case inner:
		return placed(duration+d.between(duration/2, 2*day), 1)
	case s.Family == Rush:
		width := duration + scaled(end-duration, math.Pow(d.Float64(), 1.6)/2)
		if draw < 0.4 {
			return end - width, end
		} else if draw > 0.55 {
			return 0, width
		}
	case draw < 0.2:
		return d.between(1, end-duration), end
	case draw > 0.8:
		return 0, d.between(duration, end-1)
	}
	return 0, end
}

// wholeDays is inner for a negative draw; the next quarters have only a due date, and only a release.
func wholeDays(d dice, draw float64, day core.Time) (release, due core.Time) {
	switch {
	case draw < 0:
		first := d.between(1, workingDays-2)
		return first * day, d.between(first+1, workingDays-1) * day
	case draw < 0.25:
		return 0, d.between(1, workingDays-1) * day
	case draw < 0.5:
		return d.between(1, workingDays-1) * day, workingDays * day
	}
	return 0, workingDays * day
}

// Packed returns unsplittable orders with windows of their own, drawn around a
// plan that leaves no idle time, and then extra more that may not fit.
func Packed(orders, extra, seed int) core.Problem {
	d := dice{rand.New(rand.NewPCG(uint64(seed), uint64(orders)))}
	const longest, slack = 100, 400
	var problem core.Problem
	for i := range orders {
		duration, start := d.between(1, longest), problem.Capacity
		if i < orders-extra {
			problem.Capacity += duration
		} else {
			start = d.between(0, problem.Capacity-duration)
		}
		problem.Orders = append(problem.Orders, core.Order{
			Release: max(0, start-d.between(0, slack)), Due: start + duration + d.between(0, slack), Duration: duration,
		})
	}
	for i := range problem.Orders {
		problem.Orders[i].Due = min(problem.Orders[i].Due, problem.Capacity)
	}
	return problem
}

// WithFixedStarts returns the problem with up to that many of its orders fixed in
// full, each at a multiple of step in its window, and apart from each other.
func WithFixedStarts(problem core.Problem, fixed int, step core.Time, seed int) core.Problem {
	d := dice{rand.New(rand.NewPCG(uint64(seed), uint64(fixed)))}
	problem.Orders = slices.Clone(problem.Orders)
	var taken []core.Order
	for _, i := range d.Perm(len(problem.Orders)) {
		o := problem.Orders[i]
		first, last := (o.Release+step-1)/step, (o.Due-o.Duration)/step
		if len(taken) == fixed || last < first {
			continue
		}
		start := step * d.between(first, last)
		o = core.Order{Release: start, Due: start + o.Duration, Duration: o.Duration, Need: core.MustBeFull}
		if !slices.ContainsFunc(taken, func(t core.Order) bool { return t.Release < o.Due && o.Release < t.Due }) {
			problem.Orders[i], taken = o, append(taken, o)
		}
	}
	return problem
}
