package bound

import (
	"slices"

	"otif/core/internal/plant"
)

// A Completion bounds what a partial plan can still gain, for a search that fills
// the lines one after another: the Prices of the pieces that it has yet to make,
// plus a Tail of its line, plus the Whole of each later one.
type Completion struct {
	// Weights turn a score into the unit of all the other figures.
	Weights Weights
	Prices  []int64 // by piece
	Lines   []Tails
	Bytes   int64 // that the tails take, at most
}

// Tails are the longest paths on one line.
type Tails struct {
	Whole int64
	// From and After hold, for each of the line's Runs, the tail of a batch of its family
	// that goes on from that rank, and from the next order's.
	From, After []Tail
	// Any is the tail after any run at all.
	Any Tail
}

// A Tail is the most profit that can follow a run.
type Tail struct {
	cell, trailing plant.Time
	profits        []int64
}

// At returns the tail of a run that ends at a time.
func (t *Tail) At(end plant.Time) int64 { return t.Ready(end + t.trailing) }

// Ready returns the most profit from a time at which the line is set up for the tail's family.
func (t *Tail) Ready(at plant.Time) int64 {
	cell := at
	if t.cell > 1 {
		cell /= t.cell
	}
	if cell >= plant.Time(len(t.profits)) {
		return 0
	}
	return t.profits[cell]
}

// completion returns the tails at some prices. Where they would take more than that
// many bytes, each of their cells stands for several of the grid's.
func (p *paths) completion(w weights, prices []float64, bytes int64) *Completion {
	c := &Completion{Weights: w.Weights, Prices: make([]int64, len(prices))}
	for piece, price := range prices {
		c.Prices[piece] = int64(price)
	}
	for _, n := range p.networks {
		c.Bytes += 8 * int64(len(n.items)+len(n.families)+1) * int64(p.finest().cells(n.end)+1)
	}
	merged := int(min(c.Bytes/max(bytes, 1), mostCells)) + 1
	c.Bytes /= int64(merged)
	for _, n := range p.networks {
		whole := p.path.sweep(n, p.finest(), profitAt(w, prices))
		tails := p.path.tails(merged)
		tails.Whole = whole
		c.Lines = append(c.Lines, tails)
	}
	return c
}

// tails reads them off the last sweep. A cell of a tail has the most of so many merged cells.
func (p *path) tails(merged int) Tails {
	t := Tails{Any: Tail{p.grid.cell * plant.Time(merged), 0, make([]int64, (p.cells+merged-1)/merged)}}
	t.From, t.After = slices.Repeat([]Tail{t.Any}, len(p.Runs)), slices.Repeat([]Tail{t.Any}, len(p.Runs))
	var tail Tail
	k, batch := len(p.arcs)-1, len(p.batches)-1
	for i, it := range slices.Backward(p.items) {
		if i == len(p.items)-1 || p.items[i+1].family != it.family {
			tail = p.leaving(p.families[it.family], merged)
		}
		after := tail
		if k >= 0 && p.arcs[k].run == it.first {
			if k < p.batches[batch].from {
				batch--
			}
			tail.profits = slices.Clone(tail.profits)
			for cell := range int(p.arcs[k].deadline) {
				profit, _ := p.start(&p.batches[batch], k, cell, false)
				at := cell / merged
				tail.profits[at], t.Any.profits[at] = max(tail.profits[at], profit), max(t.Any.profits[at], profit)
			}
			k--
		}
		for rank := it.first; rank < it.first+it.count; rank++ {
			t.From[rank], t.After[rank] = tail, after
		}
	}
	return t
}

// leaving returns the tail of a batch that ends. The sweep fills it in only for families that pay.
func (p *path) leaving(f family, merged int) Tail {
	profits := make([]int64, (p.cells+merged-1)/merged)
	var most int64
	for cell, profit := range slices.Backward(p.leave[f.exit*p.cells:][:p.cells]) {
		most = max(most, profit)
		profits[cell/merged] = most
	}
	return Tail{p.grid.cell * plant.Time(merged), f.trailing, profits}
}
