// Package timepath bounds what a slot can gain by a longest path over time.
//
// The path honours every window and interrupts no run, but may run a job any
// number of times. Charging each run its job's price, and paying every price
// back once, makes that a bound on real plans whatever the prices; a Tuner
// looks for the prices that make it least. Everything that a bound rests on
// is an integer.
package timepath

import (
	"cmp"
	"slices"

	"otif/core/internal/bitset"
	"otif/core/internal/slot"
)

// A Graph is a slot's time cut into cells, with an arc for each way to run a
// job. It is immutable.
type Graph struct {
	slot  *slot.Slot
	cell  int64 // time in one cell; rounding down to cells only ever makes room
	cells int
	arcs  []arc // by length
	// events list, latest first, the cells from which an arc can and cannot start.
	events []event
	// brief lists the steps shorter than a cell. No path can hold them, so
	// their jobs' prices must cover their whole gain.
	brief []slot.Step
}

type arc struct {
	firstStart, lastStart, length int32
	step                          slot.Step
}

type event struct {
	cell, arc int32
	opens     bool
}

// NewGraph returns the graph of a slot.
func NewGraph(s *slot.Slot) *Graph {
	// Rounding loses half a cell a run, so the cells grow in number with the jobs.
	mostCells := int64(min(max(128*len(s.Jobs), 1<<13), 1<<17))
	g := &Graph{slot: s, cell: s.End/mostCells + 1}
	g.cells = int(s.End / g.cell)
	for j := range s.Jobs {
		job := &s.Jobs[j]
		for mode := slot.Split; mode <= slot.Whole; mode++ {
			if length := job.Length[mode]; length >= g.cell {
				g.arcs = append(g.arcs, arc{int32(job.Release / g.cell), int32((job.Due - length) / g.cell), int32(length / g.cell), slot.StepOf(j, mode)})
			} else if length > 0 {
				g.brief = append(g.brief, slot.StepOf(j, mode))
			}
		}
	}
	slot.SortBy(g.arcs, func(a arc) int64 { return int64(a.length) })
	for i, a := range g.arcs {
		g.events = append(g.events, event{a.lastStart, int32(i), true}, event{a.firstStart - 1, int32(i), false})
	}
	slices.SortFunc(g.events, func(a, b event) int { return cmp.Compare(b.cell, a.cell) })
	return g
}

// StepWork estimates the time of one step of tuning, as a number of labels that could be made in it.
func (g *Graph) StepWork() int64 { return int64(g.cells/4+len(g.arcs)*len(g.arcs)/64) + 16 }

// longest fills best with the longest path from each cell to the end, given each arc's profit.
func (g *Graph) longest(profit, best []int64) {
	type offer struct{ length, profit int64 }
	var offers []offer
	active := bitset.New(len(g.arcs))
	cell := g.cells - 1
	best[g.cells] = 0
	for _, e := range g.events {
		if profit[e.arc] <= 0 {
			continue
		}
		if cell > int(e.cell) {
			// A longer run is worth trying only if it pays more.
			offers = offers[:0]
			for i := range active.All() {
				if len(offers) == 0 || profit[i] > offers[len(offers)-1].profit {
					offers = append(offers, offer{int64(g.arcs[i].length), profit[i]})
				}
			}
		}
		for most := best[cell+1]; cell > int(e.cell); cell-- {
			later := best[cell:]
			for _, o := range offers {
				most = max(most, o.profit+later[o.length])
			}
			later[0] = most
		}
		if e.opens {
			active.Add(int(e.arc))
		} else {
			active.Remove(int(e.arc))
		}
	}
	for ; cell >= 0; cell-- {
		best[cell] = best[cell+1]
	}
}

// walk calls visit with the job of each run on the path that longest found.
func (g *Graph) walk(profit, best []int64, visit func(job int)) {
	for cell := int32(0); int(cell) < g.cells; {
		if best[cell] == best[cell+1] {
			cell++
			continue
		}
		for i, a := range g.arcs {
			if a.firstStart <= cell && cell <= a.lastStart && profit[i]+best[cell+a.length] == best[cell] {
				visit(a.step.Job())
				cell += a.length
				break
			}
		}
	}
}
