package dates

import (
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Loose returns the job that makes a piece on a line with no claim beyond the
// decisions, or nil: for a whole order that is its Late job, if it may be late.
func Loose(p *plant.Plant, piece plant.Piece, line int) *plant.Job {
	o := &p.Orders[piece.Order]
	switch {
	case !piece.Part.Whole():
		return o.Job(piece.Part, line)
	case o.Need == plant.Optional:
		return o.Job(plant.Late, line)
	}
	return o.Job(plant.Full, line)
}

// Jobs returns the Loose jobs of sequences, and whether every piece has one.
func Jobs(p *plant.Plant, sequences [][]plant.Piece) (jobs [][]plant.Job, complete bool) {
	jobs = make([][]plant.Job, len(p.Lines))
	for line, pieces := range sequences {
		jobs[line] = slices.Grow(jobs[line], len(pieces))
		for _, piece := range pieces {
			job := Loose(p, piece, line)
			if job == nil {
				return nil, false
			}
			jobs[line] = append(jobs[line], *job)
		}
	}
	return jobs, true
}

// Load times sequences with Loose jobs. It returns nil unless that gives a sound schedule.
func Load(p *plant.Plant, sequences [][]plant.Piece) *schedule.Schedule {
	jobs, complete := Jobs(p, sequences)
	if !complete {
		return nil
	}
	return schedule.LoadSound(p, jobs)
}

// Join makes the run in a place its whole order, if it is a first fragment whose
// order may be late there, and reports whether it was.
func Join(s *schedule.Schedule, place schedule.Place) bool {
	run := s.At(place)
	whole := s.Plant().Orders[run.Order].Job(plant.Late, place.Line)
	if run.Part != plant.First || whole == nil {
		return false
	}
	if remainder, placed := s.Remainder(int(run.Order)); placed {
		s.Remove(remainder.Line, remainder.Index, remainder.Index+1)
	}
	s.Replace(whole, place.Index)
	return true
}
