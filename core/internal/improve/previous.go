package improve

import (
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/moves"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// layPrevious times the previous sequences, less the pieces that can no longer
// stay. A first fragment that is now late becomes the whole order. It also tells
// which lines have changed: those that say so, and those that had to be mended.
func layPrevious(p *plant.Plant, origins moves.Origins) (laid *schedule.Schedule, changed []bool) {
	changed = make([]bool, len(p.Lines))
	jobs, split := make([][]plant.Job, len(p.Lines)), make([]bool, len(p.Orders))
	for line := range p.Lines {
		for i, piece := range p.Lines[line].Previous {
			if origin := origins[piece.Key()]; int(origin.Line) != line || int(origin.Index) != i {
				continue
			}
			job := dates.Loose(p, piece, line)
			if job == nil && piece.Part == plant.First {
				job = dates.Loose(p, plant.Piece{Order: piece.Order, Part: plant.Late}, line)
			}
			if job != nil {
				jobs[line] = append(jobs[line], *job)
				split[piece.Order] = split[piece.Order] || job.Part == plant.First
			}
		}
	}
	for _, keepsRemainders := range []bool{true, false} {
		for line := range jobs {
			jobs[line] = slices.DeleteFunc(jobs[line], func(job plant.Job) bool {
				return job.Part == plant.Remainder && (!split[job.Order] || !keepsRemainders)
			})
		}
		laid = schedule.Load(p, jobs)
		if laid != nil {
			break
		}
	}
	for place, broken := laid.Broken(); broken; place, broken = laid.Broken() {
		repair(laid, place)
	}
	for line := range p.Lines {
		l := &p.Lines[line]
		changed[line] = !l.Unchanged || !slices.EqualFunc(l.Previous, laid.Runs(line), func(piece plant.Piece, run schedule.Run) bool {
			return piece.Order == int(run.Order) && piece.Part.Whole() == run.Part.Whole()
		})
	}
	return laid, changed
}

// repair makes a broken run whole, if it is a first fragment that may be, or takes it out.
func repair(s *schedule.Schedule, place schedule.Place) {
	run := *s.At(place)
	if run.Changeover != plant.Forbidden && dates.Join(s, place) {
		return
	}
	if remainder, placed := s.Remainder(int(run.Order)); placed && run.Part == plant.First {
		s.Remove(remainder.Line, remainder.Index, remainder.Index+1)
	}
	s.Remove(place.Line, place.Index, place.Index+1)
}
