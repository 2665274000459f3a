package candidate

import (
	"slices"

	"otif/core/internal/plant"
)

// A turn is a piece's place at the start of a line.
type turn struct {
	line, place int32
	part        plant.Part
	running     bool // then it may be whole or split
}

// forceTurns puts each line's running order first and its frozen pieces next.
// It sets the lines' Forced and From, and returns the turns by piece.
func forceTurns(p *plant.Plant, frozen [][]plant.Piece, lines []Line) map[int]turn {
	turns := map[int]turn{}
	force := func(line int, piece plant.Piece, running bool) {
		if _, forced := turns[piece.Key()]; !forced {
			turns[piece.Key()] = turn{int32(line), int32(len(lines[line].Forced)), piece.Part, running}
			lines[line].Forced = append(lines[line].Forced, piece.Key())
		}
	}
	for i := range p.Orders {
		for _, route := range p.Orders[i].Routes {
			if route.Running {
				force(route.Line, plant.Piece{Order: i}, true)
				lines[route.Line].From = plant.NoFamily
			}
		}
	}
	for line, pieces := range frozen {
		for _, piece := range pieces {
			force(line, piece, false)
		}
	}
	return turns
}

// turnOf returns a job's Turn, or false if the forced pieces rule it out.
func (s *Set) turnOf(job *plant.Job) (int32, bool) {
	if _, split := s.turns[2*int(job.Order)+1]; split && job.Part.Whole() {
		return Free, false
	}
	if t, forced := s.turns[job.Key()]; forced {
		return t.place, t.line == job.Line && (t.running || t.part.Whole() == job.Part.Whole())
	}
	return Free, true
}

// narrowToTurns writes the forced sequence into the windows, where the bound sees it.
// It loses only plans that could start some run earlier.
func (l *Line) narrowToTurns() {
	if len(l.Forced) == 0 {
		return
	}
	byTurn := make([][]*Run, len(l.Forced))
	for i := range l.Runs {
		if run := &l.Runs[i]; run.Turn != Free {
			byTurn[run.Turn] = append(byTurn[run.Turn], run)
		}
	}
	var earliest, latest plant.Time // the ends of the turns so far
	family := l.From
	for _, runs := range byTurn {
		if len(runs) == 0 {
			break
		}
		change := max(l.Changeovers.Time(family, runs[0].Family), 0)
		readyFrom, readyBy := earliest+change, latest+change
		earliest, latest, family = plant.Never, 0, runs[0].Family
		for _, run := range runs {
			// A remainder may have to wait for its first fragment on another line.
			if run.Part != plant.Remainder {
				run.Deadline = min(run.Deadline, l.Earliest(&run.Job, readyBy)+run.Length)
			}
			run.Release = l.Earliest(&run.Job, readyFrom)
			earliest, latest = min(earliest, run.Release+run.Length), max(latest, run.Deadline)
		}
	}
	for i := range l.Runs {
		if run := &l.Runs[i]; run.Turn == Free {
			run.Release = max(run.Release, earliest)
		}
	}
	l.Runs = slices.DeleteFunc(l.Runs, func(run Run) bool { return run.Release+run.Length > run.Deadline })
}
