package sequence

import (
	"cmp"
	"slices"

	"otif/core/internal/slot"
)

// shrink drops and shortens tasks that do not fit together, for as long as
// Carlier's branching still refutes them within the given nodes.
func (q *Sequencer) shrink(tasks []task, nodes int) []slot.Step {
	refuted := func(tasks []task) bool {
		_, verdict := q.latestSchedule(tasks, nodes)
		return verdict == Refuted
	}
	// Conflicts are local, so whole stretches of the due dates can go at once.
	for stretch := len(tasks); stretch > 1; {
		stretch = (stretch + 3) / 4
		for at := 0; at < len(tasks) && !q.meter.Stopped(); {
			if fewer := slices.Delete(slices.Clone(tasks), at, min(at+stretch, len(tasks))); refuted(fewer) {
				tasks = fewer
			} else {
				at += stretch
			}
		}
	}
	for i, t := range tasks {
		if shortest := q.slot.Jobs[t.step.Job()].Shortest(); shortest != t.step.Mode() {
			tasks[i] = taskOf(q.slot, slot.StepOf(t.step.Job(), shortest))
			if !refuted(tasks) {
				tasks[i] = t
			}
		}
	}
	return planOf(tasks)
}

// tightConflict looks for a conflict among the tasks with little time to spare,
// where the branching on the others cannot hide it.
func (q *Sequencer) tightConflict(tasks []task, nodes int) ([]slot.Step, bool) {
	tight := slices.DeleteFunc(slices.Clone(tasks), func(t task) bool { return t.due-t.release >= 2*t.length })
	if _, verdict := q.latestSchedule(tight, nodes); verdict != Refuted {
		return nil, false
	}
	return q.shrink(tight, nodes), true
}

// overloadConflict returns the steps that overload some interval, or nil.
func (q *Sequencer) overloadConflict(pick slot.Pick) []slot.Step {
	work := make([]int64, len(pick))
	for j, mode := range pick {
		work[j] = q.slot.Jobs[j].Length[mode]
	}
	overloads := slot.NewLoadTest(q.slot).Overloads(work)
	if len(overloads) == 0 {
		return nil
	}
	return overloadOf(overloads[0], q.longestFirst(pick))
}

func (q *Sequencer) longestFirst(pick slot.Pick) []task {
	tasks := slices.Clone(q.load(pick))
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(b.length, a.length) })
	return tasks
}

// overloadOf returns the fewest steps that overload an interval, or nil, given tasks longest first.
func overloadOf(v slot.Interval, tasks []task) []slot.Step {
	var held []slot.Step
	room := v.Length()
	for _, t := range tasks {
		if v.From <= t.release && t.due <= v.To {
			held, room = append(held, t.step), room-t.length
			if room < 0 {
				return held
			}
		}
	}
	return nil
}

// conflictEffort caps, in tasks handled, the search for a smaller conflict.
const conflictEffort = 1 << 20

// SmallestConflict returns a conflict within a pick that has the fewest steps,
// given any conflict in it. If that takes too long it returns the smallest
// that it found, and false.
func (q *Sequencer) SmallestConflict(pick slot.Pick, known []slot.Step) (conflict []slot.Step, smallest bool) {
	search := conflictSearch{Sequencer: q, tasks: q.longestFirst(pick), best: known, mostWork: q.Work + conflictEffort, exact: true}
	search.tryOverloads()
	// Without inner jobs, whatever overloads no interval fits.
	if slices.ContainsFunc(search.tasks, func(t task) bool { return q.slot.IsInner(&q.slot.Jobs[t.step.Job()]) }) {
		// A conflict that is no overload is small and tight, and easily missed among the subsets.
		if tight, refuted := q.tightConflict(search.tasks, nodesPerEffort); refuted && len(tight) < len(search.best) {
			search.best = tight
		}
		search.trySubsets(nil, 0)
	}
	return search.best, search.exact
}

type conflictSearch struct {
	*Sequencer
	tasks    []task // longest first
	best     []slot.Step
	mostWork int64
	exact    bool
}

func (c *conflictSearch) spend(effort int) bool {
	c.Work += int64(effort)
	ok := c.Work < c.mostWork && !c.meter.Stopped()
	c.exact = c.exact && ok
	return ok
}

// tryOverloads overloads each interval with its longest tasks.
func (c *conflictSearch) tryOverloads() {
	var releases, dues []int64
	for _, t := range c.tasks {
		releases, dues = append(releases, t.release), append(dues, t.due)
	}
	slices.Sort(releases)
	slices.Sort(dues)
	releases, dues = slices.Compact(releases), slices.Compact(dues)
	for _, from := range releases {
		for _, to := range slices.Backward(dues) {
			if to <= from || !c.spend(len(c.tasks)/16) {
				break
			}
			if held := overloadOf(slot.Interval{From: from, To: to}, c.tasks); held != nil && len(held) < len(c.best) {
				c.best = held
			}
		}
	}
}

// trySubsets looks for a smaller conflict made of chosen and tasks from next on.
func (c *conflictSearch) trySubsets(chosen []task, next int) {
	for i := next; i < len(c.tasks) && len(chosen)+1 < len(c.best) && c.spend(len(c.tasks)); i++ {
		if _, verdict := c.latestSchedule(slices.Concat(chosen, c.tasks[i:]), nodesPerEffort); verdict == Fits {
			return
		}
		more := append(slices.Clip(chosen), c.tasks[i])
		switch _, verdict := c.latestSchedule(more, nodesPerEffort); verdict {
		case Refuted:
			c.best = planOf(more)
		case Unknown:
			c.exact = false
		case Fits:
			c.trySubsets(more, i+1)
		}
	}
}
