package core

import (
	"fmt"
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A Place is a position in a schedule: Lines[Line][Index].
type Place struct{ Line, Index int }

// Move returns what would happen if one run went to another place and every
// other run kept its sequence. The index of to counts the runs of its line without
// the one that moves. Runs may become late, and a first fragment that does is
// joined to its remainder. A move that is not allowed gives a *MoveError.
func (s Schedule) Move(from, to Place) (Schedule, error) {
	if s.in == nil {
		return Schedule{}, errNotSolved
	}
	table, err := s.in.table()
	if err != nil {
		return Schedule{}, err
	}
	lines := plantSequences(s.Sequences())
	if !from.within(lines, 0) {
		return Schedule{}, fmt.Errorf("there is no run %d on line %d", from.Index, from.Line)
	}
	piece := lines[from.Line][from.Index]
	lines[from.Line] = slices.Delete(lines[from.Line], from.Index, from.Index+1)
	if !to.within(lines, 1) {
		return Schedule{}, fmt.Errorf("there is no place %d on line %d", to.Index, to.Line)
	}
	lines[to.Line] = slices.Insert(lines[to.Line], to.Index, piece)
	moved, refusal := layMoved(table.Plant, lines, to)
	if refusal != nil {
		return Schedule{}, refusal
	}
	return s.in.scheduleOf(table, moved)
}

func (p Place) within(lines [][]plant.Piece, extra int) bool {
	return p.Line >= 0 && p.Line < len(lines) && p.Index >= 0 && p.Index < len(lines[p.Line])+extra
}

// layMoved times sequences that were sound before the run now at a place came there.
func layMoved(p *plant.Plant, lines [][]plant.Piece, at Place) (*schedule.Schedule, *MoveError) {
	piece := lines[at.Line][at.Index]
	if refusal := refuseLine(p, lines, at); refusal != nil {
		return nil, refusal
	}
	if piece.Part == plant.First && dates.Loose(p, piece, at.Line) == nil {
		lines[at.Line][at.Index].Part = plant.Late // it could never be on time there
		for line := range lines {
			lines[line] = slices.DeleteFunc(lines[line], func(other plant.Piece) bool { return other == plant.Piece{Order: piece.Order, Part: plant.Remainder} })
		}
	}
	jobs, complete := dates.Jobs(p, lines)
	if !complete {
		if p.Orders[piece.Order].Required || piece.Part == plant.Remainder && p.Orders[piece.Order].RemainderBinds {
			return nil, &MoveError{BreaksDecision, piece.Order}
		}
		return nil, &MoveError{NoWorkingTime, piece.Order}
	}
	s := schedule.Load(p, jobs)
	if s == nil {
		return nil, &MoveError{PiecesReversed, piece.Order}
	}
	for place, broken := s.Broken(); broken; place, broken = s.Broken() {
		if run := s.At(place); run.Changeover == plant.Forbidden || !dates.Join(s, place) {
			return nil, refuseRun(s, place)
		}
	}
	return s, nil
}

// refuseLine returns what keeps a run from its place whatever the times.
func refuseLine(p *plant.Plant, lines [][]plant.Piece, at Place) *MoveError {
	piece := lines[at.Line][at.Index]
	routes := p.Orders[piece.Order].Routes
	if !slices.ContainsFunc(routes, func(r plant.RouteSpec) bool { return r.Line == at.Line && (piece.Part.Whole() || r.First > 0) }) {
		return &MoveError{NotItsLine, piece.Order}
	}
	for i, other := range lines[at.Line] {
		for _, route := range p.Orders[other.Order].Routes {
			if route.Running && other.Part != plant.Remainder && (i > 0 || route.Line != at.Line) {
				return &MoveError{AlreadyRunning, other.Order}
			}
		}
	}
	return nil
}

// refuseRun says why a run is broken.
func refuseRun(s *schedule.Schedule, place schedule.Place) *MoveError {
	run := s.At(place)
	switch {
	case run.Changeover == plant.Forbidden && place.Index == 0:
		return &MoveError{ForbiddenPair, -1}
	case run.Changeover == plant.Forbidden:
		return &MoveError{ForbiddenPair, int(s.Runs(place.Line)[place.Index-1].Order)}
	case run.End > s.Plant().Lines[place.Line].Length():
		return &MoveError{NoWorkingTime, int(run.Order)}
	}
	return &MoveError{BreaksDecision, int(run.Order)}
}

// An Obstacle is why a run may not go to a place.
type Obstacle uint8

const (
	NotItsLine     Obstacle = iota // the order has no such route, or cannot be split there
	ForbiddenPair                  // it, or the run after the gap that it leaves, may not follow Order
	AlreadyRunning                 // Order is on the line now, and stays first
	BreaksDecision                 // Order would miss its Need, its Fix or its DoneBy
	PiecesReversed                 // a remainder would come before its first fragment
	NoWorkingTime                  // the line's working time ends before Order is made
)

// A MoveError says why Schedule.Move refused.
type MoveError struct {
	Obstacle Obstacle
	Order    int // index into the factory's orders; -1 for the family that a line starts with
}

func (e *MoveError) Error() string {
	switch e.Obstacle {
	case NotItsLine:
		return fmt.Sprintf("that line cannot make this piece of order %d", e.Order)
	case ForbiddenPair:
		if e.Order < 0 {
			return "the line's first run may not follow its start family"
		}
		return fmt.Sprintf("the changeover after order %d is forbidden", e.Order)
	case AlreadyRunning:
		return fmt.Sprintf("order %d is running, and stays first", e.Order)
	case BreaksDecision:
		return fmt.Sprintf("that breaks the decision on order %d", e.Order)
	case PiecesReversed:
		return fmt.Sprintf("moving order %d there puts a remainder before its first fragment", e.Order)
	}
	return fmt.Sprintf("the line's working time ends before order %d is made", e.Order)
}
