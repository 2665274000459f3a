package search

import (
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A draft is a schedule in the middle of a step, with the orders that the step has touched.
type draft struct {
	s      *schedule.Schedule
	pool   []pooled
	pooled []bool // by order
	// touched lists the lines whose pieces have changed.
	touched []int
	// orphans are orders that have lost their first fragment, and may still have a remainder.
	orphans []int32
	// locked is how many runs at the head of each line the step leaves alone.
	locked []int
	// thawing lets the step take out frozen runs, and put required orders among them.
	thawing bool
	pins    *frozen
}

type pooled struct {
	order int32
	key   float64
}

func newDraft(b *book) draft {
	return draft{pooled: make([]bool, len(b.plant.Orders)), locked: make([]int, len(b.plant.Lines)), pins: b.frozen}
}

func (d *draft) begin(thawing bool) {
	d.s.Begin()
	for _, item := range d.pool {
		d.pooled[item.order] = false
	}
	d.pool, d.touched, d.thawing = d.pool[:0], d.touched[:0], thawing
	if thawing {
		clear(d.locked)
	} else {
		d.lock()
	}
}

func (d *draft) lock() {
	if d.pins.any {
		for line := range d.locked {
			d.locked[line] = d.pins.prefix(d.s, line)
		}
	}
}

// note adds an order to those that the step will try to place.
func (d *draft) note(order int32) {
	if !d.pooled[order] {
		d.pooled[order], d.pool = true, append(d.pool, pooled{order: order})
	}
}

func (d *draft) touch(line int) {
	for _, touched := range d.touched {
		if touched == line {
			return
		}
	}
	d.touched = append(d.touched, line)
}

// splice is Schedule.Splice, which also notes the orders that it takes off.
func (d *draft) splice(line, from, to int, jobs ...plant.Job) (sound bool) {
	runs := d.s.Runs(line)
	for i := from; i < to; i++ {
		d.discard(&runs[i].Job)
	}
	d.touch(line)
	return d.s.Splice(line, from, to, jobs...)
}

func (d *draft) discard(job *plant.Job) {
	d.note(job.Order)
	if job.Part == plant.First {
		d.orphans = append(d.orphans, job.Order)
	}
}

// cut takes out a stretch of runs, with any that cannot stay without them.
func (d *draft) cut(line, from, to int) {
	for sound := d.splice(line, from, to); !sound; {
		sound = d.splice(line, from, from+1)
	}
	d.dropOrphans()
}

func (d *draft) dropOrphans() {
	for len(d.orphans) > 0 {
		order := int(d.orphans[len(d.orphans)-1])
		d.orphans = d.orphans[:len(d.orphans)-1]
		if part, placed := d.s.Outcome(order); placed && part == plant.First {
			continue
		}
		if place, ok := d.s.Remainder(order); ok {
			d.cut(place.Line, place.Index, place.Index+1)
		}
	}
}

// takeOut removes an order's runs, except those that are locked.
func (d *draft) takeOut(order int32) {
	d.note(order)
	if place, ok := d.s.Remainder(int(order)); ok && place.Index >= d.locked[place.Line] {
		d.cut(place.Line, place.Index, place.Index+1)
	}
	if place, ok := d.s.Head(int(order)); ok && place.Index >= d.locked[place.Line] {
		d.cut(place.Line, place.Index, place.Index+1)
	}
}

// bind moves an order's deadline up to the dates that it keeps, and counts it as
// full if it is whole and happens to be on time.
func (d *draft) bind(order int) {
	place, ok := d.s.Remainder(order)
	if !ok {
		place, _ = d.s.Head(order)
	}
	p, run := d.s.Plant(), *d.s.At(place)
	if full := p.Orders[order].Job(plant.Full, place.Line); run.Part == plant.Late && full != nil && run.End <= full.Deadline {
		run.Job = *full
		d.touch(place.Line)
	}
	if run.Deadline = keptDeadline(p, &run); run.Job != d.s.At(place).Job {
		d.s.Replace(&run.Job, place.Index)
	}
}
