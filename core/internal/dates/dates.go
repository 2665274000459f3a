// Package dates puts each order's due date, promise and last date on the axes of
// its lines, and turns those that a run meets into its deadline, so that no later
// change to the schedule can lose them.
package dates

import (
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Dates are an order's dates on one line's axis, or plant.Never where it has none.
type Dates struct{ Due, Promised, LastDate plant.Time }

// A Table has the Dates of every route of a plant. It never changes.
type Table struct {
	Plant *plant.Plant
	dates []Dates // by order, then line
}

// New returns a plant's table.
func New(p *plant.Plant) *Table {
	t := &Table{p, make([]Dates, len(p.Orders)*len(p.Lines))}
	for i := range p.Orders {
		o := &p.Orders[i]
		for _, route := range o.Routes {
			line := &p.Lines[route.Line]
			given := func(date plant.Time) plant.Time {
				if date == 0 {
					return plant.Never
				}
				return line.Work(date)
			}
			t.dates[i*len(p.Lines)+route.Line] = Dates{line.Work(o.Due), given(o.Promised), given(o.LastDate)}
		}
	}
	return t
}

// Of returns the dates of a job's order on the job's line.
func (t *Table) Of(job *plant.Job) *Dates {
	return &t.dates[int(job.Order)*len(t.Plant.Lines)+int(job.Line)]
}

// Next returns the sooner of the promise and the last date that an end still meets, or plant.Never.
func (d *Dates) Next(end plant.Time) plant.Time {
	next := plant.Never
	if end <= d.Promised {
		next = d.Promised
	}
	if end <= d.LastDate {
		next = min(next, d.LastDate)
	}
	return next
}

// Outcome returns the part that a job makes if it ends then: a whole order is Full exactly if it is on time.
func (t *Table) Outcome(job *plant.Job, end plant.Time) plant.Part {
	switch {
	case !job.Part.Whole():
		return job.Part
	case end <= min(t.Of(job).Due, t.Plant.Lines[job.Line].Horizon):
		return plant.Full
	}
	return plant.Late
}

// Held returns a run's job with a deadline that keeps the dates that it meets.
// If onTime is set, that includes being on time.
func (t *Table) Held(run *schedule.Run, onTime bool) plant.Job {
	job := run.Job
	if job.Part == plant.First {
		return job
	}
	d := t.Of(&job)
	if job.Part == plant.Late && onTime && t.Outcome(&job, run.End) == plant.Full {
		job.Part, job.Deadline = plant.Full, min(job.Deadline, d.Due, t.Plant.Lines[job.Line].Horizon)
	}
	job.Deadline = min(job.Deadline, d.Next(run.End))
	return job
}

// IsHeld reports whether a run's job is already what Held would return.
func (t *Table) IsHeld(run *schedule.Run, onTime bool) bool {
	if run.Part == plant.First {
		return true
	}
	return run.Deadline <= t.Of(&run.Job).Next(run.End) && (!onTime || run.Part != plant.Late || t.Outcome(&run.Job, run.End) == plant.Late)
}

// Hold returns a copy of a schedule in which every run is Held, on time too for the orders that onTime picks.
func (t *Table) Hold(s *schedule.Schedule, onTime func(*plant.Order) bool) *schedule.Schedule {
	jobs, changed := s.Jobs(), false
	for line := range jobs {
		for i := range jobs[line] {
			run := &s.Runs(line)[i]
			jobs[line][i] = t.Held(run, onTime(&t.Plant.Orders[run.Order]))
			changed = changed || jobs[line][i] != run.Job
		}
	}
	if !changed {
		return s.Clone()
	}
	return schedule.Load(t.Plant, jobs)
}

// KeptLate returns a job that, if it is a counted order's Late one, starts so late that it is not on time.
func (t *Table) KeptLate(job plant.Job) plant.Job {
	if job.Part == plant.Late && Counts(&t.Plant.Orders[job.Order]) {
		job.Release = max(job.Release, min(t.Of(&job).Due, t.Plant.Lines[job.Line].Horizon)-job.Length+1)
	}
	return job
}

// Counts reports whether an order is among those that a score counts, even if it gains nothing.
func Counts(o *plant.Order) bool { return !o.Uncounted }

// Matters reports whether being on time earns an order something, or was promised.
func Matters(o *plant.Order) bool { return o.Gains[plant.Full] != plant.Score{} || o.PromisedFirst }
