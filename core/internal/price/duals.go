package price

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// Duals are a price on each moment of the slot, and what follows from it.
//
// A job's time costs at least the cheapest moment of its window. So in any
// plan, full + Weight·served is at most the cost of all the slot's time plus
// each job's Surplus, less the ReducedCost of each job's mode. That holds for
// any prices: their search can spoil a bound's strength, never its truth.
type Duals struct {
	Weight float64 // of a served order, beside 1 for a full one
	Jobs   []JobDuals
	// Edges is the part of the price that comes from zones touching either end of the slot.
	Edges TimePrices
	// Version changes whenever the fields above do.
	Version int

	tangent, low, high *tangent
	served             int
	worth              float64 // with a margin for rounding
	differing          []int32
}

// JobDuals are one job at the duals' prices.
type JobDuals struct {
	Surplus     float64             // of its best mode: worth less cost
	ReducedCost [slot.Modes]float64 // how far each mode falls short of the best; huge where barred
	// RunnerUpCost is the reduced cost of the second-best mode, RunnerUp.
	RunnerUpCost float64
	// EdgePrice is the cheapest moment of Edges in the job's window, once that
	// is widened to the slot's end if Late, and else to its start. Of the two,
	// Late names the one that keeps the higher price.
	EdgePrice      float64
	Late           bool
	Best, RunnerUp slot.Mode
}

// MostFull returns the most jobs that can run whole beside the given number
// served, or -1 if that many cannot be served.
func (q *Duals) MostFull() int { return int(max(math.Floor(q.Gap(0)), -1)) }

// ReducedCost returns how far a mode falls short of the job's best.
func (q *Duals) ReducedCost(job int, mode slot.Mode) float64 { return q.Jobs[job].ReducedCost[mode] }

// MostServed returns a bound on the jobs that any plan serves.
func (q *Duals) MostServed() int { return int(min(q.worth/q.Weight, float64(len(q.Jobs)))) }

// Gap returns how much reduced cost a plan may have and still reach a number full
// beside the given number served. It errs on the high side.
func (q *Duals) Gap(full int) float64 { return q.worth - q.Weight*float64(q.served) - float64(full) }

func (q *Duals) set(s *slot.Slot, low, high *tangent, served int) {
	if low != q.low || high != q.high {
		q.low, q.high, q.differing = low, high, q.differing[:0]
		for j, mode := range low.pick {
			if mode != high.pick[j] {
				q.differing = append(q.differing, int32(j))
			}
		}
	}
	best := low
	q.served = served
	if high.boundAt(float64(served)) < low.boundAt(float64(served)) {
		best = high
	}
	if best != q.tangent {
		q.price(s, best)
	}
}

func (q *Duals) price(s *slot.Slot, t *tangent) {
	q.tangent, q.Weight, q.Version = t, t.weight, q.Version+1
	q.Edges = timePricesOf(s, slices.DeleteFunc(slices.Clone(t.zones), func(z zone) bool { return z.From > 0 && z.To < s.End }))
	q.Jobs = slices.Grow(q.Jobs[:0], len(s.Jobs))[:len(s.Jobs)]

	all := timePricesOf(s, t.zones)
	q.worth = all.CostUntil(s.End)
	magnitude := q.worth + float64(len(s.Jobs))*(1+t.weight)
	for j := range s.Jobs {
		job, duals := &s.Jobs[j], &q.Jobs[j]
		price := t.priceAround(job.Release, job.Due)
		duals.EdgePrice, duals.Late = price, job.Due == s.End
		if s.IsInner(job) {
			early, late := t.priceAround(0, job.Due), t.priceAround(job.Release, s.End)
			duals.EdgePrice, duals.Late = max(early, late), late > early || late == early && job.Release > s.End-job.Due
		}
		duals.rate(job, t.weight, price)
		q.worth += duals.Surplus
		magnitude += math.Abs(duals.Surplus)
	}
	// This sum, and any sum of reduced costs and prices compared with it, has a few
	// terms a job, none above magnitude, each rounded by at most 2^-53 of that.
	q.worth += float64(len(s.Jobs)+len(t.zones)+16) * magnitude * 0x1p-49
}

func (t *tangent) priceAround(from, to int64) float64 {
	for _, z := range t.zones {
		if z.From <= from && to <= z.To {
			return z.price
		}
	}
	return 0
}

func (q *JobDuals) rate(job *slot.Job, weight, price float64) {
	const barred = -math.MaxFloat64
	surplus := [slot.Modes]float64{barred, barred, barred}
	if !job.Mandatory {
		surplus[slot.Skip] = 0
	}
	if length := job.Length[slot.Split]; length > 0 {
		surplus[slot.Split] = weight - price*float64(length)
	}
	if length := job.Length[slot.Whole]; length > 0 {
		surplus[slot.Whole] = 1 + weight - price*float64(length)
	}
	best, runnerUp := slot.Skip, slot.Split
	if surplus[slot.Split] > surplus[slot.Skip] {
		best, runnerUp = runnerUp, best
	}
	if surplus[slot.Whole] > surplus[best] {
		best, runnerUp = slot.Whole, best
	} else if surplus[slot.Whole] > surplus[runnerUp] {
		runnerUp = slot.Whole
	}
	top := surplus[best]
	q.Surplus, q.ReducedCost = top, [slot.Modes]float64{top - surplus[0], top - surplus[1], top - surplus[2]}
	q.Best, q.RunnerUp, q.RunnerUpCost = best, runnerUp, top-surplus[runnerUp]
}

// Blend sets pick to a mix of the relaxation's two answers that bracket the
// given number served, so that a few changes lead to a best pick. Where they
// differ, the urgent jobs get the higher mode, or with spread both kinds are
// dealt evenly over the ranking, which overloads fewer intervals.
func (q *Duals) Blend(s *slot.Slot, pick slot.Pick, spread bool) {
	copy(pick, q.low.pick)
	if q.low == q.high {
		return
	}
	change := func(j int32) int64 { return s.Jobs[j].Length[q.high.pick[j]] - s.Jobs[j].Length[q.low.pick[j]] }
	share := (float64(q.served) - q.low.served) / (q.high.served - q.low.served)
	// Of the work that tells the two apart, that share of high's and the rest of low's is owed.
	for _, raisedByHigh := range []bool{true, false} {
		part, owed := share, 0.0
		if !raisedByHigh {
			part = 1 - share
		}
		for _, j := range q.differing {
			if work := change(j); !spread && work > 0 == raisedByHigh {
				owed += part * math.Abs(float64(work))
			}
		}
		for _, j := range q.differing {
			if change(j) > 0 != raisedByHigh {
				continue
			}
			work := math.Abs(float64(change(j)))
			if spread {
				owed += part * work
			}
			pick[j] = min(q.low.pick[j], q.high.pick[j])
			if owed >= work/2 {
				pick[j], owed = max(q.low.pick[j], q.high.pick[j]), owed-work
			}
		}
	}
}
