// Package complete gives the work that a plan leaves out its place, in one sweep
// through time: whichever line is free first takes a waiting piece if that costs
// no planned run its deadline, and otherwise its next planned run.
//
// It is list scheduling, in O(n (f + log n)) for n pieces of f families.
package complete

import (
	"otif/core/internal/dates"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Plan returns a sound plan's schedule with all other work added. Its runs keep
// their lines, sequence, outcomes and dates. What fits nowhere is left out.
func Plan(table *dates.Table, plan *schedule.Schedule) *schedule.Schedule {
	return complete(table, table.Hold(plan, dates.Matters), func(job plant.Job) plant.Job { return job })
}

// AtItsScore is Plan, but puts no further counted order on time: one that could be waits until it is late.
func AtItsScore(table *dates.Table, plan *schedule.Schedule) *schedule.Schedule {
	return complete(table, table.Hold(plan, func(o *plant.Order) bool { return dates.Counts(o) || dates.Matters(o) }), table.KeptLate)
}

func complete(table *dates.Table, plan *schedule.Schedule, restrict func(plant.Job) plant.Job) *schedule.Schedule {
	p := table.Plant
	s := sweep{table: table, lines: make([]line, len(p.Lines)), waits: make([]bool, len(p.Orders)), plan: plan, restrict: restrict}
	planned := uncouple(plan)
	for i := range s.lines {
		s.lines[i] = newLine(&p.Lines[i], planned.Runs(i))
	}
	var total plant.Time
	for i := range p.Orders {
		total += p.Orders[i].Work
		if _, placed := plan.Outcome(i); !placed {
			s.offer(i, plant.Late, 0)
		}
	}
	s.campaign = runsInCampaign * (total / int64(max(len(p.Orders), 1)))
	for l := s.firstFree(); l != nil; l = s.firstFree() {
		s.advance(l)
	}
	jobs := make([][]plant.Job, len(p.Lines))
	for i := range jobs {
		jobs[i] = s.lines[i].made
	}
	done := schedule.Load(p, jobs)
	for order, waits := range s.waits {
		if waits {
			s.squeeze(done, order)
		}
	}
	return done
}

// runsInCampaign is how far, in runs of average length, work is pulled forward to save a changeover.
const runsInCampaign = 25

// uncouple fixes a moment between each first fragment and its remainder on another
// line, so that each line can use its slack without a look at the others.
func uncouple(s *schedule.Schedule) *schedule.Schedule {
	p := s.Plant()
	var jobs [][]plant.Job
	for line := range p.Lines {
		for i, run := range s.Runs(line) {
			if run.Part != plant.Remainder {
				continue
			}
			if first, _ := s.Head(int(run.Order)); first.Line != line {
				if jobs == nil {
					jobs = s.Jobs()
				}
				head := &jobs[first.Line][first.Index]
				head.Deadline = min(head.Deadline, p.Lines[first.Line].Work(p.Lines[line].Start(run.Start())))
				jobs[line][i].Release = run.Start()
			}
		}
	}
	if jobs == nil {
		return s
	}
	return schedule.Load(p, jobs)
}

type sweep struct {
	table    *dates.Table
	plan     *schedule.Schedule
	restrict func(plant.Job) plant.Job
	lines    []line
	waits    []bool // by order: one of its pieces is on offer
	campaign plant.Time
}

// offer lets a piece wait on each of its lines, from a moment of the clock on.
func (s *sweep) offer(order int, part plant.Part, from plant.Time) {
	o := &s.table.Plant.Orders[order]
	s.waits[order] = true
	for i := range o.Jobs[part] {
		job := &o.Jobs[part][i]
		l, d := &s.lines[job.Line], s.table.Of(job)
		w := waiting{job: job, release: max(s.restrict(*job).Release, l.Work(from)), due: d.Due}
		w.date = d.Next(w.release + job.Length)
		if job.Deadline < l.Length() {
			w.date = min(w.date, job.Deadline)
		}
		w.urgency, w.delay = min(w.date, max(w.due, l.Horizon)), float64(job.Length)/o.Importance
		l.unreleased.push(w, releasedSooner)
		l.idle = false
	}
}

func (s *sweep) firstFree() (first *line) {
	for i := range s.lines {
		if l := &s.lines[i]; !l.idle && (first == nil || l.clock < first.clock) {
			first = l
		}
	}
	return first
}

// advance gives a line its next run, or lets time pass until something is released.
func (s *sweep) advance(l *line) {
	l.admit(s.waits)
	if w, found := l.choose(s.waits, s.campaign); found {
		s.waits[w.job.Order] = false
		job := *w.job
		job.Release = w.release
		l.run(job)
		made := &l.made[len(l.made)-1]
		*made = s.table.Held(&schedule.Run{Job: s.restrict(*w.job), End: l.free}, false)
		return
	}
	if len(l.unreleased) > 0 && (len(l.planned) == 0 || l.unreleased[0].release < l.planned[0].Release) {
		l.waitUntil(l.unreleased[0].release)
		return
	}
	l.idle = len(l.planned) == 0
	if l.idle {
		return
	}
	job := s.restrict(l.planned[0].Job)
	l.planned = l.planned[1:]
	l.run(job)
	if job.Part == plant.First {
		if _, placed := s.plan.Remainder(int(job.Order)); !placed {
			s.offer(int(job.Order), plant.Remainder, l.End(l.free))
		}
	}
}

// squeeze puts a piece that the sweep could not place into the last place that takes it.
func (s *sweep) squeeze(done *schedule.Schedule, order int) {
	part := plant.Late
	if _, split := done.Outcome(order); split {
		part = plant.Remainder
	}
	for _, job := range s.table.Plant.Orders[order].Jobs[part] {
		job = s.restrict(job)
		probe := done.Probe(&job)
		for index := probe.To - 1; index >= probe.From; index-- {
			if _, fits := probe.Fit(index); fits {
				done.Insert(&job, index)
				return
			}
		}
	}
}
