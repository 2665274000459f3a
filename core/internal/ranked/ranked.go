// Package ranked is the paper's ranked dynamic program, used as a relaxation.
//
// Widen every job's window to one end of the slot, and one sequence is best
// for any pick: the early jobs by due date, then the late ones by release
// (the paper's Propositions 1 and 2). So the program need only choose each
// job's mode in that sequence, keeping for each number full and served the
// labels that end soonest. A pick that it finds may not fit the true windows;
// Cuts then give back some of what widening lost. When it finds none, no plan exists.
//
// Prices keep it small. Only the core is free: the jobs whose second-best mode
// costs least (free.go). Each stretch of the others is folded into one step
// (stage.go), and a label that has wasted more than the gap is dropped (labels.go).
package ranked

import (
	"cmp"
	"slices"

	"otif/core/internal/meter"
	"otif/core/internal/price"
	"otif/core/internal/slot"
)

// Cuts are constraints that every plan meets.
type Cuts struct {
	// Intervals each get a clock in the labels, which schedules the jobs that
	// the interval holds as if it were a slot of its own.
	Intervals []slot.Interval
	// Patterns each get a bit of the labels' set Q, which stays on while a label
	// matches all of the cut's terms so far. At most MaxPatterns.
	Patterns []slot.Cut
}

// AddIntervals adds those that are new.
func (c *Cuts) AddIntervals(intervals []slot.Interval) {
	for _, v := range intervals {
		if !slices.Contains(c.Intervals, v) {
			c.Intervals = append(c.Intervals, v)
		}
	}
}

// MaxPatterns is the size of Q. A pick that needs more is left to the exact program.
const MaxPatterns = 64

// A Query asks for a pick with at least Full and Served jobs.
type Query struct {
	Duals        *price.Duals // for Served
	Full, Served int
	// ServedOnly, with Full at 0, asks only whether so many can be served. It
	// never runs a free job whole that can be split, which saves most labels.
	ServedOnly bool
	Cuts       Cuts
	// Base has the modes of the jobs that are not free.
	Base slot.Pick
	// MostFree limits the free jobs, roughly.
	MostFree int
	// MostWork ends the search once it has made and compared this many labels.
	MostWork int64
}

// A Result is what a search found. It is valid until the next one.
type Result struct {
	Found bool // a pick
	// AllFree says that no job was held back by MostFree. If the search also
	// Finished, no plan that meets the query has more full jobs than the best
	// pick, and without a pick there is no such plan.
	AllFree, Finished bool
	Work              int64
}

// A Solver is scratch space for one goroutine, and for the duals of one
// pricer. No result depends on its earlier calls.
type Solver struct {
	slot  *slot.Slot
	Lease meter.Lease

	sequence []entry
	version  int // of the duals behind sequence

	base       slot.Pick
	stageOf    []int32 // 1 + the stage of a free job, else 0
	core       []coreJob
	stages     []stage
	timePrices price.TimePrices
	gap        float64
	clocks     int // how many each label has, beside its end
	now, later generation
	trail      []change
	counts     meter.Labels
	compared   int64
}

// An entry is a job in the program's sequence.
type entry struct {
	release, due int64
	length       [slot.Modes]int64
	edgePrice    float64
	job          int32
	late         bool
}

// New returns a solver for the slot's jobs.
func New(m *meter.Meter, s *slot.Slot) *Solver {
	n := len(s.Jobs)
	return &Solver{slot: s, Lease: meter.Lease{Meter: m}, sequence: make([]entry, 0, n), base: make(slot.Pick, n), stageOf: make([]int32, n)}
}

// Search runs the program.
func (r *Solver) Search(query Query) Result {
	r.arrange(query.Duals)
	r.timePrices, r.gap = query.Duals.Edges, query.Duals.Gap(query.Full)
	r.counts, r.compared = meter.Labels{}, 0
	result := Result{AllFree: r.chooseFree(query), Finished: true}
	r.start(r.compile(query))
	for i := 0; i < len(r.stages) && len(r.now.labels) > 0; i++ {
		result.Finished = r.advance(&r.stages[i], query.MostWork)
		if !result.Finished {
			r.now.labels = r.now.labels[:0]
		}
	}
	r.dropOverworked(query.Cuts.Patterns)
	result.Found, result.Work = len(r.now.labels) > 0, r.work()+int64(len(r.sequence)*(1+len(query.Cuts.Intervals)))/4
	r.Lease.Meter.Count(r.counts)
	return result
}

// Pick sets pick to the best that the last search Found, and returns how many jobs it runs whole.
func (r *Solver) Pick(pick slot.Pick) (full int) {
	// More time to spare makes a pick easier to sequence.
	best := slices.MinFunc(r.now.labels, func(a, b label) int {
		return cmp.Or(b.cell.full()-a.cell.full(), cmp.Compare(a.end, b.end))
	})
	copy(pick, r.base)
	for at := best.trail; at >= 0; at = r.trail[at].before {
		pick[r.trail[at].step.Job()] = r.trail[at].step.Mode()
	}
	return best.cell.full()
}

// dropOverworked drops the last labels that match a pattern and have more work than it allows.
func (r *Solver) dropOverworked(patterns []slot.Cut) {
	for bit, pattern := range patterns {
		r.now.labels = slices.DeleteFunc(r.now.labels, func(l label) bool { return l.q>>bit&1 != 0 && l.work > pattern.MostWork })
	}
}

func (r *Solver) work() int64 { return r.counts.Made + r.compared }

func (r *Solver) arrange(duals *price.Duals) {
	if duals.Version == r.version {
		return
	}
	r.sequence, r.version = r.sequence[:0], duals.Version
	add := func(j int32, late bool) {
		if job, q := &r.slot.Jobs[j], &duals.Jobs[j]; q.Late == late {
			r.sequence = append(r.sequence, entry{job.Release, job.Due, job.Length, q.EdgePrice, j, late})
		}
	}
	for j := range r.slot.Jobs {
		add(int32(j), false)
	}
	for _, j := range r.slot.ByRelease {
		add(j, true)
	}
}
