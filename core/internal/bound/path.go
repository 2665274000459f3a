package bound

import (
	"math"
	"slices"

	"otif/core/internal/candidate"
	"otif/core/internal/plant"
)

// none is the profit of a path that does not exist.
const none = math.MinInt64 / 4

// A path is the longest path over one line's time, from each cell to the end. It is
// scratch space: each sweep overwrites the last.
//
// A path may run an item many times, but only once in a batch, and a batch runs its
// items in rank order. That loses no plan once each release is lowered to the least
// of those ranked after it, since the earlier deadline can then always go first.
// A batch that makes use of a lowered release is early: it has to go on until its
// family's next true release, as the real batch that it stands for does.
type path struct {
	*network
	grid    grid
	cells   int
	arcs    []arc
	batches []batch
	// onward holds a row for each arc, over its window: the most profit from a cell
	// if the batch goes on with a later arc.
	onward []int64
	// early is onward for a batch that may not end before the next true release.
	early []int64
	// leave holds a row for each exit: the most profit from a cell if the batch ends there.
	leave []int64
	work  int64
}

// An arc is an item that pays at the present prices, in cells.
type arc struct {
	profit            [2]int64
	length, lastStart [2]int32 // lastStart is -1 for a run that does not pay
	release, deadline int32
	trueRelease       int32 // before lowering
	row               int   // onward[row+cell]
	run               int32 // the first, in Runs
}

// A batch is the arcs of one family.
type batch struct {
	family    int32
	from, to  int     // in arcs
	low, high int     // those whose windows hold the sweep's cell
	later     int64   // the most profit from the arcs that are not yet released
	entered   int64   // the most profit from entering the family a cell later
	releases  []int32 // the true ones, ascending, and then one that never comes
	next      int     // the first of them after the sweep's cell
	leave     []int64
	changes   []change // into it
}

type change struct{ row, cells int }

// sweep finds the longest path, given the profit of each run, and returns its profit.
func (p *path) sweep(n *network, g grid, profitOf func(*candidate.Run) int64) (longest int64) {
	p.network, p.grid, p.cells = n, g, g.cells(n.end)+1
	p.layArcs(profitOf)
	p.layBatches()
	for cell := p.cells - 1; cell >= 0; cell-- {
		for i := range p.batches {
			b := &p.batches[i]
			if entered := p.fill(b, cell); entered > b.entered {
				b.entered = entered
				for _, c := range b.changes {
					if c.cells <= cell {
						p.leave[c.row+cell-c.cells] = max(p.leave[c.row+cell-c.cells], entered)
					}
				}
				p.work += int64(len(b.changes)) / 2
			}
		}
		for i := 0; i < len(p.batches) && cell > 0; i++ {
			leave := p.batches[i].leave
			leave[cell-1] = max(leave[cell-1], leave[cell])
		}
	}
	p.work += int64(3*p.cells*len(p.batches) + 2*len(p.onward) + 16*len(n.items))
	for i := range p.batches {
		b := &p.batches[i]
		for k := b.from; k < b.to; k++ {
			profit, _ := p.start(b, k, g.cells(p.families[b.family].entry), false)
			longest = max(longest, profit)
		}
	}
	return longest
}

// fill sets one cell of a batch's rows, and returns the most profit from entering the batch there.
func (p *path) fill(b *batch, cell int) int64 {
	for b.low > b.from && int(p.arcs[b.low-1].deadline) >= cell {
		b.low--
	}
	for b.high > b.low && int(p.arcs[b.high-1].release) > cell {
		b.high--
		profit, _ := p.start(b, b.high, cell, false)
		b.later = max(b.later, profit)
	}
	for b.next > 0 && int(b.releases[b.next-1]) > cell {
		b.next--
	}
	best, bestEarly, release := b.later, b.later, int(b.releases[b.next])
	arcs, onward, early, leave := p.arcs[b.low:b.high], p.onward, p.early, b.leave
	for k := len(arcs) - 1; k >= 0; k-- {
		a := &arcs[k]
		onward[a.row+cell] = best
		if release <= int(a.deadline) {
			early[a.row+cell] = max(bestEarly, onward[a.row+release], leave[release])
		}
		for m := range 2 {
			if cell > int(a.lastStart[m]) {
				continue
			}
			end := cell + int(a.length[m])
			profit := a.profit[m] + max(onward[a.row+end], leave[end])
			profitEarly := profit
			if end < release && release <= int(a.deadline) {
				profitEarly = a.profit[m] + early[a.row+end]
			}
			if cell < int(a.trueRelease) {
				profit = profitEarly
			}
			best, bestEarly = max(best, profit), max(bestEarly, profitEarly)
		}
	}
	return best
}

// start returns the most profit from running an arc next, from a cell on, and the step that gives it.
func (p *path) start(b *batch, k, cell int, early bool) (best int64, next step) {
	a := &p.arcs[k]
	best = none
	if cell < int(a.release) {
		cell, early = int(a.release), false
	}
	if cell > int(max(a.lastStart[0], a.lastStart[1])) {
		return none, step{}
	}
	release := 0
	if early || cell < int(a.trueRelease) {
		i, _ := slices.BinarySearch(b.releases, int32(cell+1))
		release = int(b.releases[i])
	}
	for m, length := range a.length {
		if cell > int(a.lastStart[m]) {
			continue
		}
		s := step{batch: b, arc: k, mode: m, end: cell + int(length)}
		after := max(p.onward[a.row+s.end], b.leave[s.end])
		if s.end < release && release <= int(a.deadline) {
			after, s.earlyUntil = p.early[a.row+s.end], release
		}
		if a.profit[m]+after > best {
			best, next = a.profit[m]+after, s
		}
	}
	return best, next
}

func (p *path) layArcs(profitOf func(*candidate.Run) int64) {
	p.arcs, p.batches = p.arcs[:0], p.batches[:0]
	for _, it := range p.items {
		a, trailing := arc{run: it.first, lastStart: [2]int32{-1, -1}}, p.families[it.family].trailing
		a.release, a.deadline = int32(p.grid.cells(p.Runs[it.first].Release)), int32(p.grid.cells(p.Runs[it.first].Deadline+trailing))
		for m := range it.count {
			run := &p.Runs[it.first+m]
			a.profit[m] = profitOf(run)
			if a.profit[m] <= 0 {
				continue
			}
			a.length[m] = int32(max(p.grid.cells(run.Length+trailing), 1))
			a.lastStart[m] = min(int32(p.grid.cells(run.Deadline-run.Length)), a.deadline-a.length[m])
			if p.grid.rough {
				// Keeping the profit per time keeps the rounding out of the prices.
				a.profit[m] = int64(float64(a.profit[m]) * float64(plant.Time(a.length[m])*p.grid.cell) / float64(run.Length+trailing))
				a.release = max(min(a.release, a.lastStart[m]), 0)
			}
		}
		if a.lastStart[0] < 0 && a.lastStart[1] < 0 {
			continue
		}
		if len(p.batches) == 0 || p.batches[len(p.batches)-1].family != it.family {
			p.batches = slices.Grow(p.batches, 1)[:len(p.batches)+1]
			b := &p.batches[len(p.batches)-1]
			*b = batch{family: it.family, from: len(p.arcs), later: none, changes: b.changes[:0], releases: b.releases[:0]}
		}
		p.arcs = append(p.arcs, a)
		p.batches[len(p.batches)-1].to = len(p.arcs)
	}
}

// layBatches lowers the releases, and gives out the rows.
func (p *path) layBatches() {
	p.leave = slices.Grow(p.leave[:0], len(p.changes)*p.cells)[:len(p.changes)*p.cells]
	clear(p.leave)
	size := 0
	for i := range p.batches {
		b := &p.batches[i]
		b.low, b.high, b.leave = b.to, b.to, p.leave[p.families[b.family].exit*p.cells:][:p.cells]
		release := int32(math.MaxInt32)
		for k := b.to - 1; k >= b.from; k-- {
			a := &p.arcs[k]
			release, a.trueRelease, b.releases = min(release, a.release), a.release, append(b.releases, a.release)
			a.release, a.row = release, size-int(release)
			size += int(a.deadline-release) + 1
		}
		slices.Sort(b.releases)
		b.releases = append(slices.Compact(b.releases), math.MaxInt32)
		b.next = len(b.releases) - 1
		for exit, row := range p.changes {
			if cells := p.grid.cells(row[b.family]); cells < p.cells {
				b.changes = append(b.changes, change{exit * p.cells, cells})
			}
		}
	}
	p.onward, p.early = slices.Grow(p.onward[:0], size)[:size], slices.Grow(p.early[:0], size)[:size]
}

// A step is a run on the path.
type step struct {
	batch          *batch
	arc, mode, end int
	earlyUntil     int // the release that the batch has yet to reach, or 0
}

// enter returns the step that begins a batch and makes a profit, given when each family is ready.
func (p *path) enter(profit int64, ready func(family int32) int) step {
	for i := range p.batches {
		b := &p.batches[i]
		if next := p.goOn(b, b.from, ready(b.family), false, profit); next.batch != nil {
			return next
		}
	}
	return step{}
}

// goOn returns the step in a batch, from an arc and a cell on, that makes a profit, if there is one.
func (p *path) goOn(b *batch, from, cell int, early bool, profit int64) step {
	expired, _ := slices.BinarySearchFunc(p.arcs[from:b.to], cell, func(a arc, cell int) int { return int(a.deadline) - cell })
	for k := from + expired; k < b.to; k++ {
		if made, next := p.start(b, k, cell, early); made == profit {
			return next
		}
		p.work += 2
	}
	return step{}
}

// walk visits the runs of the path that the last sweep found, given its profit.
func (p *path) walk(profit int64, visit func(*candidate.Run)) {
	s := p.enter(profit, func(family int32) int { return p.grid.cells(p.families[family].entry) })
	for profit > 0 {
		a, b := &p.arcs[s.arc], s.batch
		visit(&p.Runs[int(a.run)+s.mode])
		profit -= a.profit[s.mode]
		end := max(s.end, s.earlyUntil)
		if s.earlyUntil > 0 && max(p.onward[a.row+end], b.leave[end]) < profit {
			s = p.goOn(b, s.arc+1, s.end, true, profit)
			continue
		}
		if p.onward[a.row+end] == profit {
			s = p.goOn(b, s.arc+1, end, false, profit)
			continue
		}
		changes := p.changes[p.families[b.family].exit]
		s = p.enter(profit, func(family int32) int { return end + p.grid.cells(changes[family]) })
	}
}
