package bound

import (
	"math"
	"slices"

	"otif/core/internal/candidate"
	"otif/core/internal/integer"
	"otif/core/internal/plant"
)

// A network is a line as the longest path sees it, in the line's own time.
//
// The least time that follows any run of a family is counted as part of the run,
// so that the runs of a batch can follow each other at once.
type network struct {
	*candidate.Line
	end      plant.Time // of the last item
	items    []item     // in the runs' rank
	families []family
	// changes[exit][family] is the time from the end of a batch to the start of the next.
	changes [][]plant.Time
}

type family struct {
	id       int32
	trailing plant.Time // after each run
	entry    plant.Time // from the line's start
	exit     int        // its row of changes
}

// An item is one or two neighbouring runs of one piece in one window: in full, and split.
type item struct {
	first, count int32 // in Runs
	family       int32 // in families
}

func newNetwork(set *candidate.Set, line int) *network {
	n, changes, end := &network{Line: &set.Lines[line]}, set.Changes(line), busyUntil(&set.Lines[line])
	for k := range n.Runs {
		run := &n.Runs[k]
		if run.Deadline > end {
			continue
		}
		if len(n.families) == 0 || n.families[len(n.families)-1].id != run.Family {
			n.families = append(n.families, family{id: run.Family, entry: changes.Least(n.From, run.Family)})
		}
		if last := len(n.items) - 1; last >= 0 && n.items[last].count == 1 && sameWindow(&n.Runs[n.items[last].first], run) {
			n.items[last].count++
		} else {
			n.items = append(n.items, item{int32(k), 1, int32(len(n.families) - 1)})
		}
	}
	for i := range n.families {
		if from := &n.families[i]; i == 0 || changes.ByPair() {
			row := make([]plant.Time, len(n.families))
			for k, to := range n.families {
				row[k] = changes.Between(from.id, to.id)
			}
			if least := min(slices.Min(row), changes.Direct(from.id, from.id)); changes.ByPair() && least < plant.Never {
				from.trailing = least
			}
			for k := range row {
				row[k] -= from.trailing
			}
			from.exit, n.changes, n.end = i, append(n.changes, row), max(n.end, end+from.trailing)
		}
	}
	return n
}

// area returns the most time that the rows of a sweep span together.
func (n *network) area() float64 {
	area, release := float64(n.end)*float64(len(n.changes)), plant.Never
	for i, it := range slices.Backward(n.items) {
		run := &n.Runs[it.first]
		release = min(release, run.Release)
		if i+1 == len(n.items) || n.items[i+1].family != it.family {
			release = run.Release
		}
		area += float64(run.Deadline + n.families[it.family].trailing - release)
	}
	return area
}

func sameWindow(a, b *candidate.Run) bool {
	return a.Key() == b.Key() && a.Release == b.Release && a.Deadline == b.Deadline
}

// A grid cuts time into cells.
type grid struct {
	cell plant.Time
	// rough rounds to the nearest cell, and is only good for finding prices.
	// Otherwise times are rounded down, which only ever makes room.
	rough bool
}

func (g grid) cells(t plant.Time) int {
	if g.rough {
		t += g.cell / 2
	}
	return int(min(t/g.cell, math.MaxInt32))
}

const (
	// The finest grid has cells in proportion to a line's items. A path has at most mostCells runs, so its sum cannot overflow.
	cellsPerItem, fewestCells, mostCells = 256, 1 << 14, 1 << 16
	// mostArea is the most cells in the rows of all lines together: a sweep of some tenths of a second.
	mostArea = 60_000_000
	// The roughest grid has this many cells to a mean run, and each next one three times as many.
	roughCells = 6
)

// gridsFor returns ever finer grids. The last is the finest that the memory allows, and
// not rough. It returns none for a plant so large that rounding would lose more than the paths can gain.
func gridsFor(networks []*network, memory int64) []grid {
	var unit, cell plant.Time
	var allArea, runTime, runs float64
	for _, n := range networks {
		area := n.area()
		for _, it := range n.items {
			for _, run := range n.Runs[it.first:][:it.count] {
				unit, runTime, runs = integer.GCD(integer.GCD(unit, run.Length), run.Release), runTime+float64(run.Length), runs+1
			}
		}
		for _, f := range n.families {
			unit = integer.GCD(integer.GCD(unit, f.trailing), f.entry%plant.Never)
		}
		for i, row := range n.changes {
			for _, t := range row {
				unit = integer.GCD(unit, (t+n.families[i].trailing)%plant.Never)
			}
		}
		cells := plant.Time(min(max(cellsPerItem*len(n.items), fewestCells), mostCells))
		cell, allArea = max(cell, n.end/cells, plant.Time(16*area/float64(memory))), allArea+area
	}
	meanRun := runTime / max(runs, 1)
	if allArea/mostArea > max(1, meanRun/(4*roughCells)) {
		return nil
	}
	unit, cell = max(unit, 1), max(cell, plant.Time(allArea/mostArea))
	grids := []grid{{cell: (cell/unit + 1) * unit}}
	for rough := plant.Time(meanRun / roughCells); rough >= 2*grids[len(grids)-1].cell; rough /= 3 {
		grids = slices.Insert(grids, len(grids)-1, grid{rough, true})
	}
	return grids
}
