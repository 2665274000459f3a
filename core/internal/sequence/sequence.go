// Package sequence turns a pick into a plan, or shows that it has none.
//
// That is NP-hard, so there are two tools: filling the gaps before urgent jobs
// (fill.go), which is fast and suits wide windows but proves nothing, and
// Carlier's branching (carlier.go), which is exact and suits narrow ones.
// Between fixed jobs it is bin packing, which has a third (pack.go).
package sequence

import (
	"math"
	"slices"

	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

// A Verdict says whether a pick can be sequenced.
type Verdict uint8

// Unknown means that the effort, or the meter, ran out first.
const (
	Unknown Verdict = iota
	Fits
	Refuted
)

// A task is a picked job. Its window may be narrower than the job's.
type task struct {
	release, due, length int64
	step                 slot.Step
}

// A Sequencer is scratch space for one goroutine. No result depends on its earlier calls.
type Sequencer struct {
	// Work adds up the tasks handled, as a measure of time that is the same on every run.
	Work int64

	meter *meter.Meter
	slot  *slot.Slot
	// everyStep has a step for each mode of each job, by due date and then
	// longest first, which saves the short ones for the last of a gap.
	everyStep []slot.Step
	filler    filler
	times     []int64
	trial     slot.Plan
}

// New returns a sequencer for picks of the slot's jobs.
func New(m *meter.Meter, s *slot.Slot) *Sequencer {
	steps := make([]slot.Step, 0, 2*len(s.Jobs))
	for j := range s.Jobs {
		for mode := slot.Split; mode <= slot.Whole; mode++ {
			if s.Jobs[j].Allows(mode) {
				steps = append(steps, slot.StepOf(j, mode))
			}
		}
	}
	slot.SortBy(steps, func(step slot.Step) int64 { return s.End - s.Jobs[step.Job()].Length[step.Mode()] })
	slot.SortBy(steps, func(step slot.Step) int64 { return s.Jobs[step.Job()].Due })
	return &Sequencer{meter: m, slot: s, everyStep: steps, filler: newFiller(s)}
}

// Fork returns a sequencer for another goroutine.
func (q *Sequencer) Fork() *Sequencer {
	return &Sequencer{meter: q.meter, slot: q.slot, everyStep: q.everyStep, filler: newFiller(q.slot)}
}

func taskOf(s *slot.Slot, step slot.Step) task {
	job := &s.Jobs[step.Job()]
	return task{job.Release, job.Due, job.Length[step.Mode()], step}
}

// load gives the filler the tasks of a pick.
func (q *Sequencer) load(pick slot.Pick) []task {
	tasks, count := q.filler.tasks[:len(pick)+1], 0
	for _, step := range q.everyStep {
		// Always storing, and counting only the picked, avoids a branch that cannot be predicted.
		tasks[count].step = step
		if pick[step.Job()] == step.Mode() {
			count++
		}
	}
	for i := range count {
		tasks[i] = taskOf(q.slot, tasks[i].step)
	}
	q.filler.tasks, q.Work = tasks[:count], q.Work+int64(count)
	return q.filler.tasks
}

// Quick tries the one cheap way that sequences most picks.
func (q *Sequencer) Quick(pick slot.Pick) (slot.Plan, bool) {
	q.load(pick)
	return q.filler.run(q.slot.End)
}

// Salvage is Quick, leaving out the optional jobs that would be late.
func (q *Sequencer) Salvage(pick slot.Pick) (slot.Plan, bool) {
	q.filler.lenient = true
	defer func() { q.filler.lenient = false }()
	return q.Quick(pick)
}

// What one unit of effort buys.
const (
	nodesPerEffort = 100
	triesPerEffort = 12
)

// Thorough tries harder than Quick, in proportion to effort. With Fits it
// returns a plan. With Refuted it returns a conflict: steps of which no plan
// has all, whether in these modes or in longer ones.
func (q *Sequencer) Thorough(pick slot.Pick, effort int) ([]slot.Step, Verdict) {
	nodes := nodesPerEffort * effort
	all := slices.Clone(q.load(pick))
	if conflict, refuted := q.tightConflict(all, nodes); refuted {
		return conflict, Refuted
	}
	narrow := slices.DeleteFunc(slices.Clone(all), func(t task) bool { return 2*(t.due-t.release) >= q.slot.End })
	latest, verdict := q.latestSchedule(narrow, nodes)
	switch {
	case verdict == Refuted:
		return q.shrink(narrow, nodes), Refuted
	case verdict == Fits && len(narrow) == len(all):
		return planOf(latest), Fits
	}
	ways := [][]task{all}
	if verdict == Fits {
		ways = [][]task{q.dueAsIn(latest, all), all}
	}
	if plan, ok := q.retry(ways, triesPerEffort*effort); ok {
		return plan, Fits
	}
	latest, verdict = q.latestSchedule(all, nodes)
	switch verdict {
	case Fits:
		return planOf(latest), Fits
	case Refuted:
		return q.shrink(all, nodes), Refuted
	}
	return nil, Unknown
}

// LongCut is the most terms with which a cut still rules out a useful share of picks.
const LongCut = 16

// Examine tries Thorough and the small gaps in turn, up to an effort. With Fits it
// returns a plan, and with Refuted a cut that the pick breaks.
func (q *Sequencer) Examine(pick slot.Pick, mostEffort int) (slot.Plan, slot.Cut, Verdict) {
	for effort := 1; effort <= mostEffort && !q.meter.Stopped(); effort *= 4 {
		steps, verdict := q.Thorough(pick, effort)
		if verdict == Fits {
			return steps, slot.Cut{}, Fits
		}
		if verdict == Unknown || len(steps) > LongCut {
			if plan, cut, verdict := q.fillSmallGapsFirst(pick, effort); verdict != Unknown {
				return plan, cut, verdict
			}
		}
		if verdict == Refuted {
			return nil, slot.Forbid(steps), Refuted
		}
	}
	return nil, slot.Cut{}, Unknown
}

// Decide is Thorough with no limit but the meter.
func (q *Sequencer) Decide(pick slot.Pick) ([]slot.Step, Verdict) {
	if plan, ok := q.Quick(pick); ok {
		return plan, Fits
	}
	if conflict := q.overloadConflict(pick); conflict != nil {
		return conflict, Refuted
	}
	for effort := 1; !q.meter.Stopped(); effort = min(4*effort, math.MaxInt32) {
		if steps, verdict := q.Thorough(pick, effort); verdict != Unknown {
			return steps, verdict
		}
		switch plan, _, verdict := q.fillSmallGapsFirst(pick, effort); verdict {
		case Fits:
			return plan, Fits
		case Refuted:
			return planOf(q.load(pick)), Refuted
		}
	}
	return nil, Unknown
}

// dueAsIn returns the tasks with the inner jobs due when they end in a
// schedule, so that taking the most urgent first keeps that schedule's order.
func (q *Sequencer) dueAsIn(schedule, all []task) []task {
	endOf := make([]int64, len(q.slot.Jobs))
	for _, t := range schedule {
		if j := t.step.Job(); q.slot.IsInner(&q.slot.Jobs[j]) {
			endOf[j] = t.due
		}
	}
	tasks := slices.Clone(all)
	for i := range tasks {
		if end := endOf[tasks[i].step.Job()]; end > 0 {
			tasks[i].due = end
		}
	}
	slot.SortBy(tasks, func(t task) int64 { return t.due })
	return tasks
}

func planOf(tasks []task) slot.Plan {
	plan := make(slot.Plan, len(tasks))
	for i, t := range tasks {
		plan[i] = t.step
	}
	return plan
}
