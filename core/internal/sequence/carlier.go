package sequence

import (
	"slices"

	"otif/core/internal/meter"
)

// A carlier decides whether tasks fit their windows, by the branching of
// J. Carlier, "The one-machine sequencing problem" (1982).
type carlier struct {
	meter *meter.Meter
	tasks []task
	nodes int // left to visit

	byRelease []int32
	ready     []int32 // latest due first
	placed    []placement
}

type placement struct {
	task  int32
	start int64
}

// latestSchedule looks for a schedule in which the tasks run late, by solving
// the mirror image. It returns them in sequence, each due when it ends there.
func (q *Sequencer) latestSchedule(tasks []task, nodes int) ([]task, Verdict) {
	end := q.slot.End
	c := carlier{meter: q.meter, nodes: nodes, tasks: make([]task, len(tasks)), byRelease: make([]int32, len(tasks))}
	for i, t := range tasks {
		c.tasks[i] = t.mirrored(end)
		c.byRelease[len(tasks)-1-i] = int32(i) // nearly sorted, as tasks tend to come by due date
	}
	verdict := c.branch()
	q.Work += int64((nodes - c.nodes) * len(tasks))
	if verdict != Fits {
		return nil, verdict
	}
	schedule := make([]task, 0, len(tasks))
	for _, p := range slices.Backward(c.placed) {
		t := tasks[p.task]
		t.due = end - p.start
		schedule = append(schedule, t)
	}
	return schedule, Fits
}

// branch schedules greedily. If a task is late, either the unbroken work
// before it is too much in any order, or it was held up by a less urgent task,
// which in any schedule that fits runs before all of that work or after all of it.
func (c *carlier) branch() Verdict {
	c.nodes--
	if c.nodes < 0 || c.meter.Stopped() {
		return Unknown
	}
	if c.mostUrgentFirst() {
		return Fits
	}
	at := len(c.placed) - 1
	late := c.tasks[c.placed[at].task]
	work, release := late.length, late.release
	var holdUp *task
	for ; at > 0 && holdUp == nil; at-- {
		before := &c.tasks[c.placed[at-1].task]
		if c.placed[at-1].start+before.length < c.placed[at].start {
			break
		}
		if before.due > late.due {
			holdUp = before
		} else {
			work, release = work+before.length, min(release, before.release)
		}
	}
	if holdUp == nil || release+work > late.due {
		return Refuted
	}
	original := *holdUp
	after, ahead := original, original
	after.release, ahead.due = release+work, late.due-work
	for _, narrowed := range []task{after, ahead} {
		if narrowed.release+narrowed.length <= narrowed.due {
			*holdUp = narrowed
			if verdict := c.branch(); verdict != Refuted {
				return verdict
			}
		}
	}
	*holdUp = original
	return Refuted
}

// mostUrgentFirst always runs the released task that is due soonest, and
// reports whether all are on time. It stops at the first that is not.
func (c *carlier) mostUrgentFirst() bool {
	// Few releases change between calls, so insertion sorts fastest.
	for i, moving := range c.byRelease {
		for ; i > 0 && c.tasks[c.byRelease[i-1]].release > c.tasks[moving].release; i-- {
			c.byRelease[i] = c.byRelease[i-1]
		}
		c.byRelease[i] = moving
	}
	c.ready, c.placed = c.ready[:0], c.placed[:0]
	var now int64
	for waiting := c.byRelease; len(c.placed) < len(c.tasks); {
		if len(c.ready) == 0 {
			now = max(now, c.tasks[waiting[0]].release)
		}
		for ; len(waiting) > 0 && c.tasks[waiting[0]].release <= now; waiting = waiting[1:] {
			c.makeReady(waiting[0])
		}
		next := c.ready[len(c.ready)-1]
		c.ready, c.placed = c.ready[:len(c.ready)-1], append(c.placed, placement{next, now})
		now += c.tasks[next].length
		if now > c.tasks[next].due {
			return false
		}
	}
	return true
}

func (c *carlier) makeReady(i int32) {
	at := len(c.ready)
	c.ready = append(c.ready, i)
	for ; at > 0 && c.tasks[c.ready[at-1]].due < c.tasks[i].due; at-- {
		c.ready[at] = c.ready[at-1]
	}
	c.ready[at] = i
}
