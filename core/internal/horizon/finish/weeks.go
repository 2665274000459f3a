package finish

import (
	"otif/core/internal/horizon/model"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// weeks is a schedule whose lines are the plant's slots: one for each line and week.
// A first fragment stands in it as a whole order, since windows alone keep it before its remainder.
type weeks struct {
	*schedule.Schedule
	model *model.Plant
	slots []slot
	first []int        // by line, the slot of its first week
	heads []model.Part // by order, the true part of its run on time, or late
}

type slot struct {
	line, week int
	spare      int64
}

// An opening is a place where a job fits, with the run that it would be.
type opening struct {
	Run
	job   plant.Job
	index int
}

func newWeeks(p *model.Plant, plan model.Plan) *weeks {
	w := &weeks{model: p, heads: make([]model.Part, len(p.Orders))}
	for line, bounds := range p.Weeks {
		w.first = append(w.first, len(w.slots))
		for week := range len(bounds) - 1 {
			w.slots = append(w.slots, slot{line, week, bounds[week+1] - bounds[week]})
		}
	}
	jobs := make([][]plant.Job, len(w.slots))
	for s, column := range plan.Columns {
		for _, id := range column {
			option := &p.Options[id]
			job := w.jobOf(int(option.Order), option.Part, p.Slots[s].Line, p.Slots[s].Week, option.Window, option.Length)
			jobs[job.Line] = append(jobs[job.Line], job)
			w.note(&job, option.Part)
		}
	}
	w.Schedule = schedule.Load(plant.Bare(len(w.slots), len(p.Orders)), jobs)
	return w
}

func (w *weeks) jobOf(order int, part model.Part, line, week int, window model.Window, length int64) plant.Job {
	job := plant.Job{Release: window.From, Deadline: window.To, Length: length, Order: int32(order), Line: int32(w.first[line] + week)}
	if part == model.Remainder {
		job.Part = plant.Remainder
	}
	return job
}

func (w *weeks) note(job *plant.Job, part model.Part) {
	w.slots[job.Line].spare -= job.Length
	if part != model.Remainder {
		w.heads[job.Order] = part
	}
}

// owed reports whether a job is a remainder: this plan's, or one from before
// it, which comes as a required order that earns nothing.
func (w *weeks) owed(job *plant.Job) bool {
	o := &w.model.Orders[job.Order]
	return job.Part == plant.Remainder || w.heads[job.Order] == model.Full && o.Required && o.Prize[model.Full] == 0
}

func (w *weeks) owedPlace(order int) (schedule.Place, bool) {
	if place, placed := w.Head(order); placed && w.owed(&w.At(place).Job) {
		return place, true
	}
	return w.Remainder(order)
}

// hold forbids delaying a slot's remainders. Only on-time runs make way, so every
// move is a gain and the moves come to an end.
func (w *weeks) hold(slot int) {
	for i, run := range w.Runs(slot) {
		if run.Deadline > run.End && w.owed(&run.Job) {
			run.Deadline = run.End
			w.Replace(&run.Job, i)
		}
	}
}

func (w *weeks) firstOpening(job plant.Job, part model.Part) (opening, bool) {
	s := &w.slots[job.Line]
	if job.Length > s.spare {
		return opening{}, false
	}
	probe := w.Probe(&job)
	for index := probe.From; index < probe.To; index++ {
		if trial, fits := probe.Fit(index); fits {
			return opening{Run{int(job.Order), s.line, s.week, part, trial.End - job.Length, trial.End}, job, index}, true
		}
	}
	return opening{}, false
}

func (w *weeks) insert(o opening) {
	w.Insert(&o.job, o.index)
	w.note(&o.job, o.Part)
}

// remove takes out a run, and returns the opening that would put it back.
func (w *weeks) remove(place schedule.Place) opening {
	run := w.At(place)
	old := opening{w.runOf(run), run.Job, place.Index}
	w.slots[place.Line].spare += run.Length
	w.Remove(place.Line, place.Index, place.Index+1)
	return old
}

func (w *weeks) runOf(run *schedule.Run) Run {
	s, part := &w.slots[run.Line], w.heads[run.Order]
	if run.Part == plant.Remainder {
		part = model.Remainder
	}
	return Run{int(run.Order), s.line, s.week, part, run.Start(), run.End}
}

func (w *weeks) runs() (runs []Run) {
	for slot := range w.slots {
		for _, run := range w.Runs(slot) {
			runs = append(runs, w.runOf(&run))
		}
	}
	return runs
}
