package search

import (
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// repaired returns a sound schedule with as much of some earlier sequences as still
// fits. A whole order that is no longer on time stays in its place as a late one.
func repaired(p *plant.Plant, lines [][]plant.Piece, strict bool) *schedule.Schedule {
	if !strict {
		lines = asLate(p, lines)
	}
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

// asLate gives whole orders the part that claims least. A walker counts those as
// full again that are on time.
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
	return repaired(s.Plant(), lines, true)
}

// crossed returns a's runs before a moment and b's after it, or the reverse.
func crossed(a, b *schedule.Schedule, d *dice) *schedule.Schedule {
	p := a.Plant()
	lines, other := a.Sequences(), b.Sequences()
	share := 0.1 + 0.8*d.share()
	for line := range lines {
		runs := a.Runs(line)
		if len(runs) == 0 {
			continue
		}
		moment := Time(share * float64(min(runs[len(runs)-1].End, p.Lines[line].Horizon)))
		lines[line] = append(lines[line][:a.IndexAt(line, moment)], other[line][b.IndexAt(line, moment):]...)
	}
	return repaired(p, lines, true)
}
