package sequence

import (
	"math/rand/v2"
	"slices"

	"otif/core/internal/slot"
)

// A packing shares out tasks among the gaps between the fixed jobs. No run crosses a
// fixed job, so this is bin packing, and the last gaps of a greedy rarely come out even.
// It lets the gaps overflow, and anneals the overflow away by exchanging tasks.
type packing struct {
	slot  *slot.Slot
	tasks []task // by job; of no length if skipped or fixed
	gapOf []int32
	gaps  []gap
	// eligible lists, for each job, the gaps that could hold it.
	eligible    [][]int32
	random      *rand.Rand
	temperature float64
	moves       int
}

type gap struct {
	slot.Interval
	tasks []int32
	// rows are the gap and the intervals in it that its tasks' dates could overload.
	rows     []loadRow
	overflow int64
}

type loadRow struct {
	slot.Interval
	room int64
}

func newPacking(s *slot.Slot, seed uint64) *packing {
	n := len(s.Jobs)
	p := &packing{slot: s, tasks: make([]task, n), gapOf: make([]int32, n), eligible: make([][]int32, n), random: rand.New(rand.NewPCG(seed, 0))}
	for k, v := range s.Gaps() {
		releases, dues := []int64{v.From}, []int64{v.To}
		for j := range s.Jobs {
			if t := taskOf(s, slot.StepOf(j, s.Jobs[j].Shortest())); t.fitsIn(v) {
				p.eligible[j] = append(p.eligible[j], int32(k))
				releases, dues = append(releases, max(t.release, v.From)), append(dues, min(t.due, v.To))
			}
		}
		p.gaps = append(p.gaps, gap{Interval: v, rows: rowsOf(v, releases, dues)})
	}
	return p
}

// narrowed returns the tasks, by due date, with each window cut down to its gap.
func (p *packing) narrowed() (tasks []task) {
	for _, j := range p.slot.ByRelease {
		if job := &p.slot.Jobs[j]; job.IsFixed() {
			tasks = append(tasks, taskOf(p.slot, slot.StepOf(int(j), job.Shortest())))
		} else if t := p.tasks[j]; t.length > 0 {
			g := &p.gaps[p.gapOf[j]]
			t.release, t.due = max(t.release, g.From), min(t.due, g.To)
			tasks = append(tasks, t)
		}
	}
	slot.SortBy(tasks, func(t task) int64 { return t.due })
	return tasks
}

// rowsOf returns the intervals from a release to a due date; where those are many, only the ones at an edge of the gap.
func rowsOf(gap slot.Interval, releases, dues []int64) (rows []loadRow) {
	const few = 64
	slices.Sort(releases)
	slices.Sort(dues)
	releases, dues = slices.Compact(releases), slices.Compact(dues)
	for _, from := range releases {
		for _, to := range dues {
			if from < to && (from == gap.From || to == gap.To || len(releases)*len(dues) <= few) {
				rows = append(rows, loadRow{slot.Interval{From: from, To: to}, to - from})
			}
		}
	}
	return rows
}

func (g *gap) holds(row *loadRow, t *task) bool {
	return row.From <= max(t.release, g.From) && min(t.due, g.To) <= row.To
}

// overflowWith returns the overload of a gap's worst row if some tasks came and others left.
func (p *packing) overflowWith(g *gap, come, leave []int32) (overflow int64) {
	for r := range g.rows {
		overflow = max(overflow, -p.roomWith(g, &g.rows[r], come, leave))
	}
	return overflow
}

func (p *packing) roomWith(g *gap, row *loadRow, come, leave []int32) int64 {
	room := row.room
	for _, j := range come {
		if g.holds(row, &p.tasks[j]) {
			room -= p.tasks[j].length
		}
	}
	for _, j := range leave {
		if g.holds(row, &p.tasks[j]) {
			room += p.tasks[j].length
		}
	}
	return room
}

func (p *packing) change(k int32, come, leave []int32) {
	g := &p.gaps[k]
	g.overflow = p.overflowWith(g, come, leave)
	for r := range g.rows {
		g.rows[r].room = p.roomWith(g, &g.rows[r], come, leave)
	}
	g.tasks = append(slices.DeleteFunc(g.tasks, func(j int32) bool { return slices.Contains(leave, j) }), come...)
	for _, j := range come {
		p.gapOf[j] = k
	}
}

// setMode puts a job in the first gap where it adds the least overflow. It reports false, and skips the job, if it fits in none.
func (p *packing) setMode(job int, mode slot.Mode) bool {
	own := []int32{int32(job)}
	if p.tasks[job].length > 0 {
		p.change(p.gapOf[job], nil, own)
	}
	p.tasks[job] = taskOf(p.slot, slot.StepOf(job, mode))
	if mode == slot.Skip {
		return true
	}
	best, least := int32(-1), int64(endless)
	for _, k := range p.eligible[job] {
		if g := &p.gaps[k]; least > 0 && p.tasks[job].fitsIn(g.Interval) {
			if added := p.overflowWith(g, own, nil) - g.overflow; added < least {
				best, least = k, added
			}
		}
	}
	if best < 0 {
		p.tasks[job].length = 0
		return false
	}
	p.change(best, own, nil)
	return true
}

const (
	// heat is the temperature, as a share of the mean run. Any hotter, and overflow is made faster than it is found a place.
	heat = 0.007
	// One move in so many starts from any gap.
	anywhere = 8
)

// anneal makes up to that many moves, and returns the least overflow that it saw. It stops at none.
func (p *packing) anneal(moves int) int64 {
	overflowing, least := p.overflowing(nil)
	for last := p.moves + moves; least > 0 && p.moves < last; p.moves++ {
		// Most moves start where the trouble is. The others reshuffle the gaps that it has to pass through.
		from := overflowing[p.random.IntN(len(overflowing))]
		if p.random.IntN(anywhere) == 0 {
			from = p.random.Int32N(int32(len(p.gaps)))
		}
		if len(p.gaps[from].tasks) > 0 && p.exchange(from) {
			var overflow int64
			overflowing, overflow = p.overflowing(overflowing[:0])
			least = min(least, overflow)
		}
	}
	return least
}

func (p *packing) overflowing(gaps []int32) (_ []int32, overflow int64) {
	for k := range p.gaps {
		if p.gaps[k].overflow > 0 {
			gaps, overflow = append(gaps, int32(k)), overflow+p.gaps[k].overflow
		}
	}
	return gaps, overflow
}

// exchange tries one or two of a gap's tasks for up to two of another's, and reports whether it kept that.
func (p *packing) exchange(source int32) bool {
	from := &p.gaps[source]
	var outs, ins [2]int32
	out := p.draw(outs[:0], from, 1+p.random.IntN(4)/3)
	eligible := p.eligible[out[0]]
	target := eligible[p.random.IntN(len(eligible))]
	to := &p.gaps[target]
	if to == from {
		return false
	}
	in := p.draw(ins[:0], to, (p.random.IntN(8)+3)/4)
	if !p.allFit(out, to) || !p.allFit(in, from) {
		return false
	}
	worse := p.overflowWith(from, in, out) + p.overflowWith(to, out, in) - from.overflow - to.overflow
	if worse > 0 && float64(worse) > p.temperature*p.random.ExpFloat64() {
		return false
	}
	p.change(source, in, out)
	p.change(target, out, in)
	return true
}

// draw appends up to count different tasks of a gap.
func (p *packing) draw(drawn []int32, g *gap, count int) []int32 {
	for range min(count, len(g.tasks)) {
		if i := g.tasks[p.random.IntN(len(g.tasks))]; !slices.Contains(drawn, i) {
			drawn = append(drawn, i)
		}
	}
	return drawn
}

func (p *packing) allFit(tasks []int32, g *gap) bool {
	for _, i := range tasks {
		if !p.tasks[i].fitsIn(g.Interval) {
			return false
		}
	}
	return true
}
