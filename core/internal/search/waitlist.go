package search

import "otif/core/internal/plant"

// A waitlist holds, for each line, the orders that might gain by coming onto it.
// Orders that no longer would are dropped only when they are drawn.
type waitlist struct {
	plant  *plant.Plant
	lines  [][]waiter
	listed [][]bool // by line, then order
}

// A waiter is an order with the widest window that is of use to it on a line.
type waiter struct {
	order    int32
	from, to Time
}

func newWaitlist(b *book) waitlist {
	lines := len(b.plant.Lines)
	l := waitlist{plant: b.plant, lines: make([][]waiter, lines), listed: make([][]bool, lines)}
	for line := range lines {
		l.listed[line] = make([]bool, len(b.plant.Orders))
	}
	return l
}

func (l *waitlist) reset() {
	for line := range l.lines {
		l.lines[line] = l.lines[line][:0]
		clear(l.listed[line])
	}
}

func (l *waitlist) add(order int32) {
	o := &l.plant.Orders[order]
	parts := o.Jobs[:plant.First+1]
	if o.Required || o.Dated() {
		parts = o.Jobs[:]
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

func (l *waitlist) drop(line, index int) {
	list := l.lines[line]
	l.listed[line][list[index].order] = false
	list[index] = list[len(list)-1]
	l.lines[line] = list[:len(list)-1]
}
