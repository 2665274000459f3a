package sequence

import (
	"math"

	"otif/core/internal/bitset"
	"otif/core/internal/slot"
)

// gapEffort is how many tasks the search of one gap may look at, beyond two passes over all.
const gapEffort = 1000

// A filler runs the most urgent task whenever it is released, which never
// harms. Until then it fills the gap with others, or else waits.
type filler struct {
	slot  *slot.Slot
	tasks []task // by due date
	// lenient leaves out an optional task that would be late, rather than fail.
	lenient bool

	unhurried    int     // the tasks from here on are due no sooner than the plan must end
	laterRelease []int64 // the least release from each task on
	taskOfJob    []int32 // 1 + its index, for the unhurried tasks
	open         bitset.Set
	plan         slot.Plan

	// The search of one gap.
	gapEnd          int64
	effort          int
	chosen, closest []int32
	closestEnd      int64
}

func newFiller(s *slot.Slot) filler {
	n := len(s.Jobs)
	return filler{slot: s, tasks: make([]task, 0, n+1), laterRelease: make([]int64, n), taskOfJob: make([]int32, n), open: bitset.New(n)}
}

// run returns a plan of the tasks that is done by end, if it finds one.
func (f *filler) run(end int64) (slot.Plan, bool) {
	f.prepare(end)
	now, ok := f.runHeads(f.unhurried, end)
	if !ok || f.open.Next(0) >= 0 && f.open.Next(0) < f.unhurried {
		return nil, false
	}
	// Tasks that are due together are best run by release.
	for _, j := range f.slot.ByRelease {
		if i := int(f.taskOfJob[j]) - 1; i >= 0 && f.open.Has(i) {
			now, ok = f.place(&f.tasks[i], now, end)
			if !ok {
				return nil, false
			}
		}
	}
	if now > end {
		return nil, false
	}
	plan := f.plan
	f.plan = nil
	return plan, true
}

// runHeads plans from the start until a time, or until no task before last is
// open. It returns when it ended, or false if a task is late.
func (f *filler) runHeads(last int, until int64) (now int64, ok bool) {
	for head := f.open.Next(0); head >= 0 && head < last && now < until; head = f.open.Next(head) {
		t := &f.tasks[head]
		if now < t.release {
			now = f.fillBefore(head, now, min(t.release, until))
			continue
		}
		now, ok = f.place(t, now, t.due)
		if !ok {
			return now, false
		}
		f.open.Remove(head)
	}
	return now, true
}

// place runs a task next, and returns when the line is free again, or false if that is after due.
func (f *filler) place(t *task, now, due int64) (int64, bool) {
	end := max(now, t.release) + t.length
	if end > due {
		return now, f.lenient && !f.slot.Jobs[t.step.Job()].Mandatory
	}
	f.plan = append(f.plan, t.step)
	return end, true
}

func (f *filler) prepare(end int64) {
	f.plan = f.plan[:0]
	if cap(f.plan) < len(f.tasks) {
		f.plan = make(slot.Plan, 0, len(f.tasks))
	}
	f.open = f.open[:bitset.Words(len(f.tasks))]
	f.open.Fill(len(f.tasks))
	clear(f.taskOfJob)
	f.unhurried = len(f.tasks)
	release := int64(math.MaxInt64)
	for i := len(f.tasks) - 1; i >= 0; i-- {
		t := &f.tasks[i]
		release = min(release, t.release)
		f.laterRelease[i] = release
		if t.due >= end {
			f.unhurried, f.taskOfJob[t.step.Job()] = i, int32(i+1)
		}
	}
}

// fillBefore gets nearer to the end of the gap before the head, by running tasks or by waiting, and returns the time then.
func (f *filler) fillBefore(head int, now, gapEnd int64) int64 {
	f.gapEnd, f.effort = gapEnd, 2*len(f.tasks)+gapEffort
	f.chosen, f.closest, f.closestEnd = f.chosen[:0], f.closest[:0], now
	f.extend(head, now, 0, f.slot.End)
	if len(f.closest) == 0 {
		return f.nextUsefulRelease(head, now)
	}
	for _, i := range f.closest {
		f.open.Remove(int(i))
		f.plan = append(f.plan, f.tasks[i].step)
	}
	return f.closestEnd
}

// extend tries each open task from first on as the next of the chosen ones,
// which so far end at now. The tasks passed over must run afterwards: they take
// passed in all, and are late unless the chosen ones end by limit.
func (f *filler) extend(first int, now, passed, limit int64) {
	var triedLength int64
	for i := f.open.Next(first); i >= 0 && f.effort > 0 && now < f.gapEnd; i = f.open.Next(i + 1) {
		if now >= limit || f.laterRelease[i] > now {
			break
		}
		f.effort--
		t := &f.tasks[i]
		if end := now + t.length; t.release <= now && end <= limit && t.length != triedLength {
			triedLength, f.chosen = t.length, append(f.chosen, int32(i))
			f.extend(i+1, end, passed, limit)
			f.chosen = f.chosen[:len(f.chosen)-1]
		}
		passed += t.length
		limit = min(limit, t.due-passed)
	}
	if now > f.closestEnd {
		f.closest, f.closestEnd = append(f.closest[:0], f.chosen...), now
	}
	if now >= f.gapEnd {
		f.effort = 0
	}
}

// nextUsefulRelease returns when the head is released, or sooner a task that fits before it.
func (f *filler) nextUsefulRelease(head int, now int64) int64 {
	until, lastStart := f.tasks[head].release, f.tasks[head].due-f.tasks[head].length
	for i := f.open.Next(head + 1); i >= 0 && f.laterRelease[i] < until; i = f.open.Next(i + 1) {
		if t := &f.tasks[i]; t.release > now && t.release+t.length <= lastStart {
			until = min(until, t.release)
		}
	}
	return until
}
