package core

import (
	"slices"

	"otif/core/internal/check"
	"otif/core/internal/dates"
	"otif/core/internal/moves"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A Schedule gives every open order its runs. It has passed the checker, and never changes.
type Schedule struct {
	Score
	// Lines holds each line's runs in sequence, each as early as it can be.
	Lines [][]FactoryRun
	// Unplaced lists the pieces that no line can make: its working time ends
	// first, or every place is forbidden.
	Unplaced []Piece
	// Missed lists, ascending, the orders that miss a promise or their last date.
	Missed []int
	// Moved lists the pieces that are on another line than in the Previous
	// sequences, or in another place among the others. Starting later is no move.
	Moved []Piece

	in *instance
}

// A FactoryRun is work on one order, between two moments of the factory's clock.
// Its Part is Full or First only if it is on time. A whole order that ends after
// the Horizon is Late, even if it is made by its due date.
type FactoryRun struct {
	Run
	// Length is its working time, setup included.
	Length Time
	// Changeover is the working time of the changeover before it, which begins at ChangeoverStart.
	Changeover, ChangeoverStart Time
}

// Sequences returns the pieces on each line, for SolveSettings.Start and FactoryLine.Previous.
func (s Schedule) Sequences() [][]Piece {
	sequences := make([][]Piece, len(s.Lines))
	for line, runs := range s.Lines {
		for _, run := range runs {
			sequences[line] = append(sequences[line], Piece{run.Order, run.Part})
		}
	}
	return sequences
}

// scheduleOf times a schedule's sequences afresh, free of the windows that an
// engine has narrowed, so that each run is as early as it can be.
func (in *instance) scheduleOf(table *dates.Table, made *schedule.Schedule) (Schedule, error) {
	timed := dates.Load(table.Plant, made.Sequences())
	if timed == nil {
		return Schedule{}, invalidPlan(errUnsound)
	}
	return in.checked(table, timed)
}

// checked puts a sound schedule on the clock, and has it checked.
func (in *instance) checked(table *dates.Table, timed *schedule.Schedule) (Schedule, error) {
	p := table.Plant
	s := Schedule{Lines: runsOf(table, timed), in: in}
	for order := range p.Orders {
		if part, placed := timed.Outcome(order); !placed {
			s.Unplaced = append(s.Unplaced, Piece{order, Late})
		} else if part == plant.First && timed.Done(order) == plant.Never {
			s.Unplaced = append(s.Unplaced, Piece{order, Remainder})
		}
	}
	if slices.ContainsFunc(p.Lines, func(l plant.Line) bool { return len(l.Previous) > 0 }) {
		s.Moved = convert(moves.Moved(moves.OriginsOf(p), timed), func(at schedule.Place) Piece {
			run := &s.Lines[at.Line][at.Index]
			return Piece{run.Order, run.Part}
		})
	}
	unplaced := convert(s.Unplaced, func(p Piece) check.Piece { return check.Piece{Order: p.Order, Part: check.Part(p.Part)} })
	result, fault := check.New(in.facts).Schedule(claimsOf(s.Lines), unplaced)
	if fault != nil {
		return Schedule{}, invalidPlan(fault)
	}
	s.Score, s.Missed = in.scoreOf(result), result.Missed
	return s, nil
}
