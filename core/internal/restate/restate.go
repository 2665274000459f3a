// Package restate puts a plant without changeovers into the terms of the exact
// front and of column generation: tasks with windows, some of them required.
//
// Those terms cannot say everything. A Relaxed statement loses no plan, so its
// bounds hold; a Strict one gives up some plans so that more of its own keep the
// rules. Both leave out what can wait until after the horizon, so their plans
// still have to be completed and rated.
package restate

import (
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/plant"
)

// A Task is a choice of at most one job among Whole and First.
type Task struct {
	// Whole jobs may be of any part. Remainder, if not empty, has to follow First.
	Whole, First, Remainder []plant.Job
	WholeGain, FirstGain    plant.Score
	Required                bool
}

// Options say how to restate.
type Options struct {
	Strict bool
	// DecisionsOnly passes over frozen runs, promises and last dates. Otherwise all that can hold alone must hold.
	DecisionsOnly bool
	// Links says that the engine can tie a remainder to its first fragment.
	Links bool
}

// A Statement is a plant restated.
type Statement struct {
	Tasks []Task
	// Opening holds the running and frozen pieces that come before the tasks, and Base their gain.
	Opening [][]plant.Piece
	Base    plant.Score
	// Missed is the work that misses its dates even with the lines to itself.
	Missed plant.Time
	// Loose says that the Strict and the Relaxed statements differ.
	Loose bool
}

type restater struct {
	Statement
	Options
	*dates.Table
	free   []plant.Time // by line, after its opening
	opened map[int]opened
}

// Of restates a plant. It reports false if the opening or a required order does not fit.
func Of(table *dates.Table, options Options) (Statement, bool) {
	p := table.Plant
	r := restater{Options: options, Table: table, free: make([]plant.Time, len(p.Lines)), opened: map[int]opened{}}
	r.Opening, r.Tasks = make([][]plant.Piece, len(p.Lines)), make([]Task, 0, len(p.Orders))
	if !options.DecisionsOnly && !r.open() {
		return Statement{}, false
	}
	for i := range p.Orders {
		if !r.add(&p.Orders[i], r.waysOf(i)) {
			return Statement{}, false
		}
	}
	return r.Statement, !slices.ContainsFunc(r.Tasks, func(t Task) bool { return len(t.Whole)+len(t.First) == 0 })
}

// ways are the jobs that an order has left.
type ways struct {
	full, first, remainder, late []plant.Job
	mustServe, mustFinish        bool
	begun, finished              bool // by the opening
}

func (r *restater) waysOf(order int) ways {
	o, opened := &r.Plant.Orders[order], r.opened[order]
	w := ways{begun: opened.begun, finished: opened.done != 0, mustServe: o.Need != plant.Optional}
	if w.finished {
		r.Missed += o.Missed(opened.served, opened.done)
		return w
	}
	by := plant.Never
	if o.Dated() && !r.DecisionsOnly {
		served, done := r.soonest(o, opened)
		r.Missed += o.Missed(served, done)
		w.mustServe = w.mustServe || served && o.PromisedFirst
		for _, date := range [...]plant.Time{o.Promised, o.LastDate} {
			if date != 0 && done <= date {
				by = min(by, date)
			}
		}
	}
	w.full, w.first = r.within(o.Jobs[plant.Full], by), r.within(o.Jobs[plant.First], plant.Never)
	w.remainder, w.late = r.within(o.Jobs[plant.Remainder], by), r.within(o.Jobs[plant.Late], by)
	if len(w.remainder) == 0 && (by != plant.Never || o.RemainderBinds) {
		w.first = nil
	}
	w.mustFinish = by != plant.Never || o.Required
	if w.begun {
		w.mustFinish = by != plant.Never || o.RemainderBinds
	} else if w.mustFinish && !slices.ContainsFunc(w.late, func(job plant.Job) bool { return r.Outcome(&job, job.Deadline) == plant.Late }) {
		w.mustServe = true
	}
	return w
}

// soonest returns the best that an order could do with the lines to itself.
func (r *restater) soonest(o *plant.Order, opened opened) (served bool, done plant.Time) {
	end := func(part plant.Part, from plant.Time) plant.Time {
		soonest := plant.Never
		for _, job := range o.Jobs[part] {
			line := &r.Plant.Lines[job.Line]
			if end := line.Earliest(&job, max(r.free[job.Line], line.Work(from))) + job.Length; end <= job.Deadline {
				soonest = min(soonest, line.End(end))
			}
		}
		return soonest
	}
	if opened.begun {
		return true, end(plant.Remainder, 0)
	}
	full, first := end(plant.Full, 0), end(plant.First, 0)
	return min(full, first) < plant.Never, min(full, end(plant.Late, 0), end(plant.Remainder, first))
}

// within returns the jobs that fit between their line's opening and a moment of the clock.
func (r *restater) within(jobs []plant.Job, by plant.Time) []plant.Job {
	if by == plant.Never && len(r.opened) == 0 {
		return jobs
	}
	var fitting []plant.Job
	for _, job := range jobs {
		line := &r.Plant.Lines[job.Line]
		job.Release, job.Deadline = max(job.Release, r.free[job.Line]), min(job.Deadline, line.Work(by))
		if line.Earliest(&job, 0)+job.Length <= job.Deadline {
			fitting = append(fitting, job)
		}
	}
	return fitting
}

// pressing reports whether there are jobs, and each has to start before the horizon.
func (r *restater) pressing(jobs []plant.Job) bool {
	return len(jobs) > 0 && !slices.ContainsFunc(jobs, func(job plant.Job) bool {
		return job.Deadline-job.Length >= r.Plant.Lines[job.Line].Horizon
	})
}

// require adds a task that has no choice of outcome.
func (r *restater) require(jobs []plant.Job, gain plant.Score) {
	r.Tasks = append(r.Tasks, Task{Whole: jobs, WholeGain: gain, Required: true})
}

func (r *restater) add(o *plant.Order, w ways) (fits bool) {
	switch {
	case w.finished:
		return true
	case w.begun:
		if w.mustFinish && r.pressing(w.remainder) {
			r.require(w.remainder, plant.Score{})
		}
		return !w.mustFinish || len(w.remainder) > 0
	case w.mustServe && len(w.full)+len(w.first) == 0:
		return false
	}
	task := Task{Whole: w.full, First: w.first, WholeGain: o.Gains[plant.Full], FirstGain: o.Gains[plant.First], Required: w.mustServe}
	if !w.mustServe && w.mustFinish && r.pressing(w.late) {
		r.addLate(task, w)
	} else if len(w.first) > 0 && r.pressing(w.remainder) && (w.mustFinish || o.RemainderBinds) {
		r.addSplit(o, task, w)
	} else {
		r.offer(task)
	}
	return true
}

// offer adds a task as it is, unless no plan needs it.
func (r *restater) offer(task Task) {
	if task.Required || task.WholeGain != (plant.Score{}) && len(task.Whole)+len(task.First) > 0 {
		r.Tasks = append(r.Tasks, task)
	}
}

// addLate adds an order that has to start within the horizon, on time or not.
func (r *restater) addLate(task Task, w ways) {
	gains := task.WholeGain != plant.Score{} && len(w.full) > 0
	if len(w.first) == 0 && !gains {
		r.require(w.late, plant.Score{})
		return
	}
	r.Loose = true
	switch {
	case !r.Strict:
		r.offer(task)
	case gains:
		r.require(w.full, task.WholeGain)
	default:
		r.require(w.late, plant.Score{})
	}
}

// addSplit adds an order whose remainder, if it is split, has to start within the horizon.
func (r *restater) addSplit(o *plant.Order, task Task, w ways) {
	// An engine keeps the two pieces in order only by their windows.
	var firstBy plant.Time
	for _, job := range w.first {
		firstBy = max(firstBy, r.Plant.Lines[job.Line].End(job.Deadline))
	}
	var after []plant.Job
	for _, job := range w.remainder {
		job.Release = max(job.Release, r.Plant.Lines[job.Line].Work(firstBy))
		if job.Release+job.Length <= job.Deadline {
			after = append(after, job)
		}
	}
	apart := slices.Equal(after, w.remainder)
	switch {
	case r.Links && (apart || r.Strict):
		task.Remainder, r.Loose = after, r.Loose || !apart
		if len(after) == 0 {
			task.First = nil
		}
		r.offer(task)
	case r.Links || !task.Required:
		r.Loose = r.Loose || r.Links
		r.offer(task)
	case r.Strict && len(w.full) > 0 && (len(after) == 0 || o.Gains[plant.Full] == plant.Score{}):
		r.Loose = true
		r.require(w.full, task.WholeGain)
	case r.Strict || apart && len(w.full) == 0:
		r.Loose = r.Loose || !apart || len(w.full) > 0
		r.require(w.first, task.FirstGain)
		r.require(after, plant.Score{})
	default:
		r.Loose = true
		r.requirePieces(task, w)
	}
}

// requirePieces relaxes a required order on one line. A run in full is its two
// pieces side by side, so both are required, with the gain of the better outcome.
func (r *restater) requirePieces(task Task, w ways) {
	first, rest, gain := w.first[0], w.remainder[0], task.FirstGain
	if len(w.full) > 0 {
		full := w.full[0]
		rest.Length, gain = full.Length-first.Length, task.WholeGain
		rest.Release, rest.Deadline = min(rest.Release, full.Release+first.Length), max(rest.Deadline, full.Deadline)
	}
	r.require([]plant.Job{first}, gain)
	r.require([]plant.Job{rest}, plant.Score{})
}
