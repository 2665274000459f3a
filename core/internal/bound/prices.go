package bound

import (
	"context"

	"otif/core/internal/candidate"
	"otif/core/internal/plant"
)

// paths is the relaxation that lets each line take its own longest path. A run
// pays the price of the piece that it makes, and is paid that of the remainder
// that it leaves. Every order's price is then paid back once, so the sum bounds
// all real plans whatever the prices. Everything that it rests on is an integer.
type paths struct {
	set      *candidate.Set
	networks []*network
	grids    []grid // none if the plant is too large
	path     path
	// outside lists the runs that no path holds: those that are shorter than a cell,
	// or may end after the last. Their prices must leave them no profit.
	outside []*candidate.Run
	// lengths has the longest run of each piece, to which its price is roughly in proportion.
	lengths []float64
}

func newPaths(set *candidate.Set, memory int64) *paths {
	p := &paths{set: set, lengths: make([]float64, len(set.Penalties))}
	for line := range set.Lines {
		p.networks = append(p.networks, newNetwork(set, line))
	}
	p.grids = gridsFor(p.networks, memory)
	if p.grids == nil {
		return &paths{}
	}
	for _, n := range p.networks {
		end := busyUntil(n.Line)
		for k := range n.Runs {
			run := &n.Runs[k]
			if run.Deadline > end || run.Length < p.finest().cell {
				p.outside = append(p.outside, run)
			}
			p.lengths[run.Key()] = max(p.lengths[run.Key()], float64(run.Length))
		}
	}
	return p
}

func (p *paths) finest() grid { return p.grids[len(p.grids)-1] }

// start returns a search for the pieces' prices, from the given ones.
func (p *paths) start(w weights, prices []float64) *volume {
	n := len(prices)
	lower, upper := make([]float64, n), make([]float64, n)
	for piece, penalty := range p.set.Penalties {
		// Only a piece that must be made may be paid for being made.
		if penalty == plant.Never {
			lower[piece] = -float64(w.total)
		}
		if piece%2 == 0 {
			upper[piece] = float64(w.total)
		}
	}
	for _, run := range p.outside {
		lower[run.Key()] = max(lower[run.Key()], float64(w.Of(run.Gain)))
	}
	return newVolume(prices, lower, upper, p.lengths)
}

func profitAt(w weights, prices []float64) func(*candidate.Run) int64 {
	return func(run *candidate.Run) int64 {
		profit := w.Of(run.Gain) - int64(prices[run.Key()])
		if run.Part == plant.First {
			profit += int64(prices[run.Key()+1])
		}
		return profit
	}
}

// huge stands for any bound that is of no use.
const huge = 1 << 58

// evaluate returns the relaxation's value on a grid, which is a bound unless the grid
// is rough, and sets the subgradient. It reports false if the context ends first.
func (p *paths) evaluate(ctx context.Context, w weights, g grid, prices, subgradient []float64) (value int64, ok bool) {
	for piece := 0; piece < len(prices); piece += 2 {
		value = min(max(value+int64(prices[piece]), -huge), huge)
		subgradient[piece], subgradient[piece+1] = 1, 0
	}
	for _, n := range p.networks {
		if ctx.Err() != nil {
			return 0, false
		}
		longest := p.path.sweep(n, g, profitAt(w, prices))
		value = min(value+longest, huge)
		p.path.walk(longest, func(run *candidate.Run) {
			subgradient[run.Key()]--
			if run.Part == plant.First {
				subgradient[run.Key()+1]++
			}
		})
	}
	return value, true
}
