package schedule

import "otif/core/internal/plant"

// These serve callers that first put a job where they want it, and then make room.

// Added returns the changeover time that a job would add before the run at index,
// whether or not it fits there, or plant.MaxTime if it would make a forbidden pair.
func (s *Schedule) Added(job *plant.Job, index int) Time {
	line, runs := &s.plant.Lines[job.Line], s.lines[job.Line]
	_, family := s.before(int(job.Line), index)
	into, out, direct := changeover(line, family, job), Time(0), Time(0)
	if index < len(runs) {
		out, direct = line.Changeovers.Time(job.Family, runs[index].Family), runs[index].Changeover
	}
	if into == plant.Forbidden || out == plant.Forbidden {
		return plant.MaxTime
	}
	return into + out - direct
}

// Freed returns the busy time that taking out the run at index would save.
func (s *Schedule) Freed(line, index int) Time {
	runs := s.lines[line]
	freed := runs[index].Length + runs[index].Changeover
	if index+1 < len(runs) {
		_, family := s.before(line, index)
		freed += runs[index+1].Changeover - s.plant.Lines[line].Changeovers.Time(family, runs[index+1].Family)
	}
	return freed
}

// Overrun returns the first run on a line, from index from on, that breaks the
// schedule, and by how much: it is late, follows a family that it may not, or makes
// its remainder on another line late. The index is -1 if there is none.
func (s *Schedule) Overrun(line, from int) (index int, excess Time) {
	runs := s.lines[line]
	for i := from; i < len(runs); i++ {
		run := &runs[i]
		deadline := run.Deadline
		if run.Part == plant.First && s.remainders > 0 && run.Slack() < 0 {
			if remainder, ok := s.half(&run.Job); ok && remainder.Line != line {
				deadline = min(deadline, s.latestOn(line, remainder))
			}
		}
		if run.End > deadline || run.Changeover == plant.Forbidden {
			return i, max(run.End-deadline, 1)
		}
	}
	return -1, 0
}
