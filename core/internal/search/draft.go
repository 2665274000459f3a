package search

import (
	"math"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A draft is a schedule in the middle of a step, with the orders that the step has touched.
type draft struct {
	*instance
	s   *schedule.Schedule
	rng rng
	// values holds what each order is worth to the aim, in full and split.
	values [][2]float64

	pool   []candidate
	pooled []bool // by order
	// touched lists the lines whose pieces have changed.
	touched []int
	// orphans are orders that have lost their first fragment, and may still have a remainder.
	orphans []int32
	// locked is how many runs at the head of each line are to be left alone.
	locked []int
}

type candidate struct {
	order int32
	key   float64
}

func newDraft(b *instance) draft {
	orders := len(b.plant.Orders)
	return draft{instance: b, values: make([][2]float64, orders), pooled: make([]bool, orders), locked: make([]int, len(b.plant.Lines))}
}

// begin opens a step, which Rollback on the schedule undoes.
func (d *draft) begin() {
	d.s.Begin()
	for _, c := range d.pool {
		d.pooled[c.order] = false
	}
	d.pool, d.touched = d.pool[:0], d.touched[:0]
	d.lock()
}

// lock protects the frozen runs that are in their places.
func (d *draft) lock() {
	if d.frozen.any {
		for line := range d.locked {
			d.locked[line] = d.frozen.prefix(d.s, line)
		}
	}
}

// note adds an order to those that the step tries to place, and rates at its end.
func (d *draft) note(order int32) {
	if !d.pooled[order] {
		d.pooled[order], d.pool = true, append(d.pool, candidate{order: order})
	}
}

func (d *draft) touch(line int) {
	if !slices.Contains(d.touched, line) {
		d.touched = append(d.touched, line)
	}
}

// splice is Schedule.Splice, which also notes the orders that it takes off.
func (d *draft) splice(line, from, to int, jobs ...plant.Job) (sound bool) {
	runs := d.s.Runs(line)
	for i := from; i < to; i++ {
		d.note(runs[i].Order)
		if runs[i].Part == plant.First {
			d.orphans = append(d.orphans, runs[i].Order)
		}
	}
	d.touch(line)
	return d.s.Splice(line, from, to, jobs...)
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

// by returns the job with a deadline no later than a moment of the common clock.
func (d *draft) by(job *plant.Job, done Time) plant.Job {
	sooner := *job
	if done < plant.Never {
		sooner.Deadline = min(job.Deadline, d.plant.Lines[job.Line].Work(done))
	}
	return sooner
}

// bind moves the deadline of a placed order up to the dates that it keeps, so that
// no later step breaks them unseen. A late run that happens to be on time becomes full.
func (d *draft) bind(order int) {
	place, split := d.s.Remainder(order)
	if !split {
		place, _ = d.s.Head(order)
	}
	o, run := &d.plant.Orders[order], d.s.At(place)
	job := run.Job
	if full := o.Job(plant.Full, place.Line); job.Part == plant.Late && full != nil && run.End <= full.Deadline {
		job = *full
		d.touch(place.Line)
	}
	for _, date := range [...]Time{o.Promised, o.LastDate} {
		if date != 0 && job.Part != plant.First {
			if sooner := d.by(&job, date); run.End <= sooner.Deadline {
				job = sooner
			}
		}
	}
	if job != run.Job {
		d.s.Replace(&job, place.Index)
	}
}

// window returns the first and the last index at which a job could go in, if there were room.
func (d *draft) window(job *plant.Job) (first, last int) {
	line := int(job.Line)
	first = max(d.s.IndexAt(line, job.Release), d.locked[line])
	return first, max(d.s.IndexAt(line, job.Deadline-job.Length), first)
}

// likelyPlace returns where in its window a job adds least changeover time, room or
// not. Among equals it leans to the last.
func (d *draft) likelyPlace(job *plant.Job) int {
	index, last := d.window(job)
	for at, least := index, plant.Never; at <= last; at++ {
		if added := d.s.Added(job, at); added < least || added == least && d.rng.below(3) > 0 {
			index, least = at, added
		}
	}
	return index
}

// nobody is no order's number.
const nobody = -1

// force puts a job in whether or not it fits, and sheds what is in its way, but the spared order last.
func (d *draft) force(job *plant.Job, index int, spared int32) {
	line := int(job.Line)
	d.note(job.Order)
	d.splice(line, index, index, *job)
	for late, excess := d.s.Overrun(line, 0); late >= 0; {
		victim, split := d.victim(line, late, excess, spared)
		if split {
			d.splice(line, victim, victim+1, *d.plant.Orders[d.s.Runs(line)[victim].Order].Job(plant.First, line))
		} else {
			d.splice(line, victim, victim+1)
		}
		late, excess = d.s.Overrun(line, victim)
	}
	d.dropOrphans()
}

// victim picks, among a late run and those that push it, the one to take out or to
// split that loses least for the time that it frees, with noise.
func (d *draft) victim(line, late int, excess Time, spared int32) (victim int, split bool) {
	const reach = 40
	runs, least := d.s.Runs(line), math.Inf(1)
	forbidden, first := runs[late].Changeover == plant.Forbidden, late-reach
	victim = late
	if forbidden {
		first = late - 1
	}
	for i := late; i >= max(first, d.locked[line]); i-- {
		run := &runs[i]
		values, freed := &d.values[run.Order], excess
		if i < late && !forbidden {
			freed = min(d.s.Freed(line, i), excess)
		}
		loss, noise := 0.01+float64(d.entries[run.Order].urgency), 1+d.rng.share()
		if run.Part.OnTime() {
			loss += values[run.Part]
		}
		if run.Order == spared {
			noise = 1e6
		}
		if rate := noise * loss / float64(freed); freed > 0 && rate < least {
			victim, split, least = i, false, rate
		}
		if extra := d.extra[line][run.Order]; run.Part == plant.Full && extra < plant.Never && !forbidden && run.Order != spared {
			if rate := noise * (loss - values[plant.First]) / float64(min(extra, excess)); rate < least {
				victim, split, least = i, true, rate
			}
		}
		if i > 0 && !forbidden && run.Start() > runs[i-1].End+run.Changeover {
			break // the line waits here, so what comes before pushes nothing
		}
	}
	return victim, split
}
