package schedule

import "otif/core/internal/plant"

// Weights say what a place costs besides the time that the job and its changeovers take.
type Weights struct {
	Idle float64 // for each unit that the line waits before the job
	// Tight is for each unit by which the job's slack falls short of Ample. Within
	// a batch it leads to the order of due dates.
	Tight float64
	Ample Time
	// Early is for each unit by which a late run or a remainder ends before its line
	// does: the sooner it runs, the more it is in the way of work that could be on time.
	Early float64
	// Blind hides every place whose index, modulo 64, is a set bit.
	Blind uint64
}

// Cheapest returns the place, from index from on, where a job fits and costs least,
// or -1 if each costs more than limit. It is a Probe's loop, made fast.
func (s *Schedule) Cheapest(job *plant.Job, from int, weights *Weights, limit float64) (index int, cost float64) {
	line, runs := &s.plant.Lines[job.Line], s.lines[job.Line]
	to := len(runs) + 1
	if !job.Part.Whole() && s.locations[job.Key()^1].taken {
		probe := s.Probe(job)
		job, from, to = &probe.job, max(from, probe.From), probe.To
	} else if soonest := job.Release + job.Length; len(runs) > 0 && runs[0].Latest < soonest {
		from = max(from, dueBefore(runs, soonest))
	}
	table, length := line.Changeovers, job.Length
	into, out := table.Times[job.Family:], table.Times[int(job.Family)*table.Size:]
	index, cost = -1, limit
	most, lastStart := Time(min(cost, float64(plant.Never)))-length, job.Deadline-length
	for i := from; i < to; i++ {
		if 0 < i && i < len(runs) {
			previous, next := &runs[i-1], &runs[i]
			if previous.End > lastStart {
				break
			}
			room := next.Latest - previous.End - length
			if room < 0 {
				continue
			}
			if both := into[int(previous.Family)*table.Size] + out[next.Family]; both > room || both-next.Changeover > most {
				continue
			}
		}
		trial, ok := fit(line, runs, job, i, i)
		if !ok || weights.Blind>>(i&63)&1 != 0 {
			continue
		}
		here := float64(length+trial.Added) + weights.Idle*float64(trial.Idle) + weights.Tight*float64(max(weights.Ample-trial.Slack, 0))
		if !job.Part.OnTime() && i < len(runs) {
			here += weights.Early * float64(max(runs[len(runs)-1].End-trial.End, 0))
		}
		if here <= cost {
			index, cost, most = i, here, Time(here)-length
		}
	}
	return index, cost
}
