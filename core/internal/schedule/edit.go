package schedule

import (
	"slices"

	"otif/core/internal/plant"
)

// Insert puts a job before the run at index on its line. A first fragment or a
// remainder whose other half is placed must have passed Fit there.
func (s *Schedule) Insert(job *plant.Job, index int) {
	s.Splice(int(job.Line), index, index, *job)
}

// Replace puts a job in the stead of the run at index on its line, to change its
// part or its deadline.
func (s *Schedule) Replace(job *plant.Job, index int) (sound bool) {
	return s.Splice(int(job.Line), index, index+1, *job)
}

// Remove takes the runs from index from up to to off a line. That breaks a sound
// schedule where they were a detour or stood between a forbidden pair: removing
// the run then at from, again and again, mends it.
func (s *Schedule) Remove(line, from, to int) (sound bool) { return s.Splice(line, from, to) }

// Splice puts jobs in the stead of the runs from index from up to to, and reports
// whether a sound schedule has stayed so. It must not make a first fragment wait
// for its own remainder; Load finds out whether a sequence does.
func (s *Schedule) Splice(line, from, to int, jobs ...plant.Job) (sound bool) {
	s.touch(line)
	runs, linked := s.lines[line], s.remainders > 0
	var halves []int // the keys of the other halves of what comes and goes
	for i := from; i < to; i++ {
		s.changeovers -= max(runs[i].Changeover, 0)
		s.leave(&runs[i].Job)
		if linked && !runs[i].Part.Whole() {
			halves = append(halves, runs[i].Key()^1)
		}
	}
	after, size := from+len(jobs), len(runs)
	if after != to {
		runs = slices.Grow(runs, max(after-to, 0))[:max(size, size+after-to)]
		copy(runs[after:], runs[to:size])
		runs = runs[:size+after-to]
		s.lines[line] = runs
	}
	for i := range jobs {
		runs[from+i] = Run{Job: jobs[i], End: -1, Latest: -plant.Never}
		s.enter(&jobs[i], from+i)
	}
	last := min(after, len(runs)-1)
	for i := from; i <= last; i++ {
		s.setChangeover(line, i)
	}
	s.retime(line, from, after, halves)
	for i := from; i <= last; i++ {
		if runs[i].Changeover == plant.Forbidden || runs[i].Slack() < 0 {
			return false
		}
	}
	return true
}

func (s *Schedule) enter(job *plant.Job, index int) {
	s.setLocation(job.Key(), location{job.Line, int32(index), job.Part, true})
	s.score = s.score.Plus(s.plant.Orders[job.Order].Gains[job.Part])
	s.work += job.Length
	if job.Part == plant.Remainder {
		s.remainders++
	}
}

func (s *Schedule) leave(job *plant.Job) {
	s.setLocation(job.Key(), location{})
	s.score = s.score.Minus(s.plant.Orders[job.Order].Gains[job.Part])
	s.work -= job.Length
	if job.Part == plant.Remainder {
		s.remainders--
	}
}

func (s *Schedule) setChangeover(line, index int) {
	run := &s.lines[line][index]
	s.changeovers -= max(run.Changeover, 0)
	_, family := s.before(line, index)
	run.Changeover = changeover(&s.plant.Lines[line], family, &run.Job)
	s.changeovers += max(run.Changeover, 0)
}

// before returns when the line is free for a run at index, and what it is then set up for.
func (s *Schedule) before(line, index int) (free Time, family int32) {
	if index == 0 {
		return 0, s.plant.Lines[line].StartFamily
	}
	previous := &s.lines[line][index-1]
	return previous.End, previous.Family
}

func changeover(line *plant.Line, from int32, job *plant.Job) Time {
	if job.Running {
		return 0
	}
	return line.Changeovers.Time(from, job.Family)
}
