package bound

import (
	"cmp"
	"math"
	"slices"

	"otif/core/internal/candidate"
	"otif/core/internal/plant"
)

// periods is how many stretches of each line have a price of their own.
const periods = 24

// A load is the relaxation that lets runs be interrupted and needs no changeovers.
// Time has a price in each period of each line, and a run pays the least in its
// window. No plan gains more than all the time costs, plus each order's best surplus.
type load struct {
	set *candidate.Set
	// borders has, for each line, the periods' ends after a 0. Time past the last is free.
	borders [][]plant.Time
	spans   [][]span // by line and run
	runs    int

	cheapest []uint8  // the period with the least price, by span
	best     []choice // by piece
}

// A span is the first and the last period that a window touches, as one number.
type span uint16

const spanCount = (periods + 1) * (periods + 1)

// A choice is the run of a piece with the greatest surplus.
type choice struct {
	surplus float64
	run     *candidate.Run // nil to leave the piece unmade
	period  int32          // over all lines, or -1 for the free time
}

func newLoad(set *candidate.Set) *load {
	l := &load{set: set, cheapest: make([]uint8, spanCount), best: make([]choice, len(set.Penalties))}
	for i := range set.Lines {
		line := &set.Lines[i]
		borders := bordersOf(line)
		spans := make([]span, len(line.Runs))
		for k := range line.Runs {
			run := &line.Runs[k]
			if k > 0 && run.Release == line.Runs[k-1].Release && run.Deadline == line.Runs[k-1].Deadline {
				spans[k] = spans[k-1]
				continue
			}
			first, _ := slices.BinarySearch(borders[1:], run.Release+1)
			last, _ := slices.BinarySearch(borders[1:], run.Deadline)
			spans[k] = span(first*(periods+1) + last)
		}
		l.borders, l.spans, l.runs = append(l.borders, borders), append(l.spans, spans), l.runs+len(spans)
	}
	return l
}

// bordersOf ends the periods at deadlines, spread evenly over a sample of the runs.
func bordersOf(line *candidate.Line) []plant.Time {
	const sample = 16 * periods
	end := busyUntil(line)
	deadlines := []plant.Time{end}
	for k := 0; k < len(line.Runs); k += len(line.Runs)/sample + 1 {
		deadlines = append(deadlines, min(line.Runs[k].Deadline, end))
	}
	slices.Sort(deadlines)
	deadlines = slices.Compact(deadlines)
	borders := make([]plant.Time, periods+1)
	for i := 1; i <= periods; i++ {
		borders[i] = deadlines[(i*len(deadlines)-1)/periods]
	}
	return borders
}

// busyUntil returns the last deadline that is worth looking at: within the horizon,
// and not so late that the line could long since have made everything.
func busyUntil(line *candidate.Line) plant.Time {
	enough := slices.Max(line.Changeovers.Times[:min(len(line.Changeovers.Times), candidate.MostFamilies*candidate.MostFamilies)])
	var release, work, end plant.Time
	for i := range line.Runs {
		release, work = max(release, line.Runs[i].Release), min(work+line.Runs[i].Length+enough, plant.Never)
	}
	for i := range line.Runs {
		if deadline := line.Runs[i].Deadline; deadline <= min(line.Horizon, release+work) {
			end = max(end, deadline)
		}
	}
	return end
}

// start returns a search for the prices of time, from one price for all of it.
func (l *load) start(w weights) *volume {
	n := len(l.borders) * periods
	scale := make([]float64, n)
	for i := range scale {
		scale[i] = 1 / max(l.length(i), 1)
	}
	return newVolume(slices.Repeat([]float64{l.breakRatio(w)}, n), make([]float64, n), slices.Repeat([]float64{math.MaxFloat32}, n), scale)
}

func (l *load) length(period int) float64 {
	borders := l.borders[period/periods]
	return float64(borders[period%periods+1] - borders[period%periods])
}

// breakRatio returns the gain per time of the first order that a knapsack as large as all the lines leaves out.
func (l *load) breakRatio(w weights) float64 {
	type item struct{ ratio, length float64 }
	items := make([]item, len(l.set.Plant.Orders))
	var room float64
	for i := range l.set.Lines {
		room += float64(l.borders[i][periods])
		for k := range l.set.Lines[i].Runs {
			run := &l.set.Lines[i].Runs[k]
			if ratio := float64(w.Of(run.Gain)) / float64(run.Length); run.Part == plant.Full && ratio > items[run.Order].ratio {
				items[run.Order] = item{ratio, float64(run.Length)}
			}
		}
	}
	slices.SortFunc(items, func(a, b item) int { return cmp.Compare(b.ratio, a.ratio) })
	for _, it := range items {
		room -= it.length
		if room < 0 {
			return it.ratio
		}
	}
	return 0
}

// evaluate returns the bound at some prices of time, with a margin for rounding.
// It sets the subgradient, and leaves each piece's choice in best.
func (l *load) evaluate(w weights, prices, subgradient []float64) float64 {
	for piece, penalty := range l.set.Penalties {
		l.best[piece] = (choice{})
		if penalty == plant.Never {
			l.best[piece].surplus = math.Inf(-1)
		}
	}
	// A first fragment's surplus includes its remainder's, so the remainders go first.
	if slices.Contains(l.set.Penalties, plant.Never) {
		l.choose(w, prices, true)
	}
	l.choose(w, prices, false)

	var value, magnitude float64
	for i, price := range prices {
		subgradient[i] = l.length(i)
		value += price * subgradient[i]
	}
	magnitude = value
	use := func(c *choice) {
		if c.run != nil && c.period >= 0 {
			subgradient[c.period] -= float64(c.run.Length)
			magnitude += prices[c.period] * float64(c.run.Length)
		}
	}
	for piece := 0; piece < len(l.best); piece += 2 {
		if c := &l.best[piece]; c.run != nil {
			value, magnitude = value+c.surplus, magnitude+float64(w.Of(c.run.Gain))
			use(c)
			if c.run.Part == plant.First {
				use(&l.best[piece+1])
			}
		}
	}
	// The sum has a few terms for each piece and period, each rounded by at most 2^-53 of magnitude.
	return value + magnitude*float64(len(l.best)+len(prices))*0x1p-50
}

// choose finds the best run of each remainder, or else of each order.
func (l *load) choose(w weights, allPrices []float64, remainders bool) {
	for i := range l.set.Lines {
		var prices [periods + 1]float64
		copy(prices[:periods], allPrices[i*periods:])
		for first := range prices {
			cheapest := first
			for last := first; last <= periods; last++ {
				if prices[last] < prices[cheapest] && (last == periods || l.length(i*periods+last) > 0) {
					cheapest = last
				}
				l.cheapest[first*(periods+1)+last] = uint8(cheapest)
			}
		}
		runs := l.set.Lines[i].Runs
		for k := range runs {
			run := &runs[k]
			if remainders != (run.Part == plant.Remainder) {
				continue
			}
			period, piece := int(l.cheapest[l.spans[i][k]]), run.Key()
			surplus := float64(w.Of(run.Gain)) - prices[period]*float64(run.Length)
			if run.Part == plant.First {
				surplus += l.best[piece+1].surplus
			}
			if surplus > l.best[piece].surplus {
				l.best[piece] = (choice{surplus, run, int32(i*periods + period)})
				if period == periods {
					l.best[piece].period = -1
				}
			}
		}
	}
}

// surpluses returns each piece's surplus at some prices of time: good first prices for the pieces.
func (l *load) surpluses(w weights, prices []float64) []float64 {
	l.evaluate(w, prices, make([]float64, len(prices)))
	surpluses := make([]float64, len(l.best))
	for piece, c := range l.best {
		surpluses[piece] = c.surplus
	}
	return surpluses
}
