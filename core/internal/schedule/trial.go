package schedule

import "otif/core/internal/plant"

// A Trial is what putting a job in a place would do.
type Trial struct {
	Index int
	End   Time // of the job
	// Added is the change in the line's changeover time, which a detour makes negative.
	Added Time
	// Idle is how long the line would wait before the job.
	Idle Time
	// Slack is how much later the job could end there.
	Slack Time
}

// A Probe tries one job in many places of a sound schedule, each in O(1). It
// lasts until the schedule changes.
type Probe struct {
	// From and To enclose the indexes at which the job might fit: From <= index < To.
	From, To int

	job  plant.Job // with its window narrowed by its other half
	line *plant.Line
	runs []Run
}

// Probe prepares to try a job. If the job's other half is on another line, it
// passes over places that would push a run across that half: they might make a
// first fragment wait for its remainder, and finding out costs more than O(1).
func (s *Schedule) Probe(job *plant.Job) Probe {
	line := int(job.Line)
	runs := s.lines[line]
	p := Probe{To: len(runs) + 1, job: *job, line: &s.plant.Lines[line], runs: runs}
	if half, ok := s.half(job); ok {
		switch {
		case half.Line == line && job.Part == plant.Remainder:
			p.From = half.Index + 1
		case half.Line == line:
			p.To = half.Index + 1
		case job.Part == plant.Remainder:
			p.job.Release = max(job.Release, s.endOn(line, half))
			p.From = endingBy(runs, p.line.Work(s.plant.Lines[half.Line].Start(s.At(half).Start())))
		default:
			p.job.Deadline = min(job.Deadline, s.latestOn(line, half))
			p.To = startingBefore(runs, s.endOn(line, half)) + 1
		}
	}
	p.From = max(p.From, dueBefore(runs, p.job.Release+job.Length))
	p.To = min(p.To, endingBy(runs, p.job.Deadline-job.Length)+1)
	return p
}

// Fit tries the job before the run at index.
func (p *Probe) Fit(index int) (Trial, bool) {
	if index < p.From || index >= p.To {
		return Trial{}, false
	}
	return fit(p.line, p.runs, &p.job, index, index)
}

// FitInstead tries a job in the stead of the run at index, in O(1). Neither may
// have its other half placed.
func (s *Schedule) FitInstead(job *plant.Job, index int) (Trial, bool) {
	return fit(&s.plant.Lines[job.Line], s.lines[job.Line], job, index, index+1)
}

// fit tries a job in the stead of the runs from index from up to to, at most one.
func fit(line *plant.Line, runs []Run, job *plant.Job, from, to int) (Trial, bool) {
	free, family := Time(0), line.StartFamily
	if from > 0 {
		free, family = runs[from-1].End, runs[from-1].Family
	}
	into := changeover(line, family, job)
	start := line.Earliest(job, free+into)
	t := Trial{Index: from, End: start + job.Length, Added: into, Idle: start - free - into}
	if into == plant.Forbidden || t.End > job.Deadline {
		return t, false
	}
	t.Slack = job.Deadline - t.End
	if from < to {
		t.Added -= runs[from].Changeover
	}
	if to == len(runs) {
		return t, true
	}
	next := &runs[to]
	out := line.Changeovers.Time(job.Family, next.Family)
	t.Added += out - next.Changeover
	t.Slack = min(t.Slack, next.Latest-out-t.End)
	return t, out != plant.Forbidden && t.Slack >= 0
}

// The next three count runs by bisection: all of a run's times ascend along its line.

func endingBy(runs []Run, moment Time) int {
	low, high := 0, len(runs)
	for low < high {
		if mid := (low + high) >> 1; runs[mid].End <= moment {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

func startingBefore(runs []Run, moment Time) int {
	n := endingBy(runs, moment)
	if n < len(runs) && runs[n].Start() < moment {
		n++
	}
	return n
}

// dueBefore counts the runs that have to start before a moment.
func dueBefore(runs []Run, moment Time) int {
	low, high := 0, len(runs)
	for low < high {
		if mid := (low + high) >> 1; runs[mid].Latest < moment {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

// IndexAt returns the index of the first run on a line that ends after a moment of its axis.
func (s *Schedule) IndexAt(line int, moment Time) int { return endingBy(s.lines[line], moment) }
