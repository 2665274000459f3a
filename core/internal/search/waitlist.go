package search

import "otif/core/internal/plant"

// A waitlist holds, for each line, the orders that might gain by coming onto it.
// Orders that no longer would are dropped only when they are drawn.
type waitlist struct {
	lines  [][]waiter
	listed [][]bool // by line, then order
	// owed holds each order's faults in the schedule that was last kept.
	owed []Faults
}

// A waiter is an order with its window on a line: the one for being on time, if it has that.
type waiter struct {
	order    int32
	from, to Time
}

func newWaitlist(p *plant.Plant) waitlist {
	l := waitlist{lines: make([][]waiter, len(p.Lines)), listed: make([][]bool, len(p.Lines)), owed: make([]Faults, len(p.Orders))}
	for line := range l.listed {
		l.listed[line] = make([]bool, len(p.Orders))
	}
	return l
}

func (l *waitlist) reset() {
	clear(l.owed)
	for line := range l.lines {
		l.lines[line] = l.lines[line][:0]
		clear(l.listed[line])
	}
}

// lacks reports whether an order could do better by being placed anew. A first
// fragment without rules is not counted: it grows in its place, where there is slack.
func (l *waitlist) lacks(d *draft, order int32) bool {
	part, placed := d.s.Outcome(int(order))
	e := &d.entries[order]
	if e.binds && (e.least.Less(l.owed[order]) || !placed && e.urgency == pinned) {
		return true
	}
	return d.values[order][plant.Full] > 0 && e.length != [2]float64{} &&
		(!placed || part == plant.Late || part == plant.First && e.binds)
}

// offer lists an order if it lacks something.
func (l *waitlist) offer(d *draft, order int32) {
	if !l.lacks(d, order) {
		return
	}
	parts := d.plant.Orders[order].Jobs[:]
	if d.entries[order].urgency == optional {
		parts = parts[:plant.First+1]
	}
	for _, jobs := range parts {
		for i := range jobs {
			if job := &jobs[i]; !l.listed[job.Line][order] {
				l.listed[job.Line][order] = true
				l.lines[job.Line] = append(l.lines[job.Line], waiter{order, job.Release, job.Deadline})
			}
		}
	}
}

// draw looks for an order that lacks something, is not yet part of the step, and
// whose window on a line meets the given one.
func (l *waitlist) draw(d *draft, line int, from, to Time) (int32, bool) {
	const tries = 8
	for try := 0; try < tries && len(l.lines[line]) > 0; try++ {
		list := l.lines[line]
		i := d.rng.below(len(list))
		switch w := list[i]; {
		case d.pooled[w.order] || w.from >= to || w.to <= from:
		case l.lacks(d, w.order):
			return w.order, true
		default:
			l.listed[line][w.order], list[i] = false, list[len(list)-1]
			l.lines[line] = list[:len(list)-1]
		}
	}
	return 0, false
}
