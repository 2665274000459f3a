package sequence

import (
	"math/rand/v2"
	"slices"

	"otif/core/internal/slot"
)

// retry runs the filler on each way of giving the tasks windows, in turn.
//
// The filler mostly fails at its last gap, when few tasks are left to choose
// from. So after the first turn it plans the slot's end first, backwards to a
// random time, and shuffles the tasks that are due together.
func (q *Sequencer) retry(ways [][]task, tries int) (slot.Plan, bool) {
	random := rand.New(rand.NewPCG(uint64(tries), 0))
	for try := 0; try < tries && !q.meter.Stopped(); try++ {
		tasks, end := ways[try%len(ways)], q.slot.End
		var ending slot.Plan
		q.Work += int64(3*len(tasks) + gapEffort)
		if try >= len(ways) {
			var ok bool
			tasks, ending, end, ok = q.planEnding(tasks, random)
			if !ok {
				continue
			}
		}
		q.filler.tasks = append(q.filler.tasks[:0], tasks...)
		if try >= 3*len(ways) {
			shuffleTies(q.filler.tasks, random)
		}
		if plan, ok := q.filler.run(end); ok {
			return append(plan, ending...), true
		}
	}
	return nil, false
}

// planEnding plans the slot from a random time on, as the start of its mirror
// image. It returns the tasks that are left, that plan, and when it starts.
func (q *Sequencer) planEnding(tasks []task, random *rand.Rand) (left []task, ending slot.Plan, start int64, ok bool) {
	f, end := &q.filler, q.slot.End
	f.tasks = f.tasks[:0]
	for _, t := range tasks {
		f.tasks = append(f.tasks, t.mirrored(end))
	}
	slot.SortBy(f.tasks, func(t task) int64 { return t.due })
	shuffleTies(f.tasks, random)
	f.prepare(end)
	length, ok := f.runHeads(len(f.tasks), random.Int64N(end))
	if !ok {
		return nil, nil, 0, false
	}
	ending = slices.Clone(f.plan)
	slices.Reverse(ending)
	planned := make([]bool, len(q.slot.Jobs))
	for _, step := range ending {
		planned[step.Job()] = true
	}
	left = slices.DeleteFunc(slices.Clone(tasks), func(t task) bool { return planned[t.step.Job()] })
	return left, ending, end - length, true
}

func (t task) mirrored(end int64) task { return task{end - t.due, end - t.release, t.length, t.step} }

// shuffleTies mixes the tasks that are due together, leaving the longer ones mostly first.
func shuffleTies(tasks []task, random *rand.Rand) {
	for from, to := 0, 0; from < len(tasks); from = to {
		for to < len(tasks) && tasks[to].due == tasks[from].due {
			to++
		}
		together := tasks[from:to]
		for i := range together {
			k := min(i+random.IntN(len(together)/2+2), len(together)-1)
			together[i], together[k] = together[k], together[i]
		}
	}
}
