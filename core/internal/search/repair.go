package search

import (
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// repaired returns a sound schedule with as much of some sequences as fits.
func repaired(p *plant.Plant, lines [][]plant.Piece) *schedule.Schedule {
	jobs, _ := jobsOf(p, lines)
	s := schedule.Load(p, jobs)
	if s == nil {
		for line := range jobs {
			jobs[line] = slices.DeleteFunc(jobs[line], func(job plant.Job) bool { return job.Part == plant.Remainder })
		}
		s = schedule.Load(p, jobs)
	}
	for place, broken := s.Broken(); broken; place, broken = s.Broken() {
		run := *s.At(place)
		s.Remove(place.Line, place.Index, place.Index+1)
		if remainder, ok := s.Remainder(int(run.Order)); ok {
			s.Remove(remainder.Line, remainder.Index, remainder.Index+1)
		}
	}
	return s
}

// asLate gives whole orders the part that claims least, so that one that is no longer
// on time keeps its place. An annealer counts those as full again that are on time.
func asLate(p *plant.Plant, lines [][]plant.Piece) [][]plant.Piece {
	lines = slices.Clone(lines)
	for line := range lines {
		lines[line] = slices.Clone(lines[line])
		for i, piece := range lines[line] {
			if piece.Order < 0 || piece.Order >= len(p.Orders) || piece.Part == plant.Remainder {
				continue
			}
			switch o := &p.Orders[piece.Order]; {
			case piece.Part == plant.First && o.Job(plant.First, line) != nil:
			case o.Job(plant.Late, line) != nil:
				lines[line][i].Part = plant.Late
			default:
				lines[line][i].Part = plant.Full
			}
		}
	}
	return lines
}

// stripped returns a schedule without the runs that a test picks, nor those that cannot stay without them.
func stripped(s *schedule.Schedule, needless func(*plant.Job) bool) *schedule.Schedule {
	lines := s.Sequences()
	for line := range lines {
		runs := s.Runs(line)
		lines[line] = lines[line][:0]
		for i := range runs {
			if !needless(&runs[i].Job) {
				lines[line] = append(lines[line], runs[i].Piece())
			}
		}
	}
	return repaired(s.Plant(), lines)
}

// crossed returns what fits of a's runs up to a share of their time, and of b's after it.
func crossed(a, b *schedule.Schedule, share float64) *schedule.Schedule {
	p := a.Plant()
	lines, other := a.Sequences(), b.Sequences()
	for line := range lines {
		runs := a.Runs(line)
		if len(runs) == 0 {
			continue
		}
		moment := Time(share * float64(min(runs[len(runs)-1].End, p.Lines[line].Horizon)))
		lines[line] = append(lines[line][:a.IndexAt(line, moment)], other[line][b.IndexAt(line, moment):]...)
	}
	return repaired(p, lines)
}
