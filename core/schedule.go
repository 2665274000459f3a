package core

import "context"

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
	// Slack is the working time by which it could start later with no run on its
	// line losing its outcome, a promise or a decision. It is at most MaxTime.
	Slack Time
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

// SettleSettings steer Settle.
type SettleSettings struct {
	// Goal says what an order on time is worth, and fills the schedule's Score.
	Goal Goal
	// Hold moves a run only for a decision, a promise or a last date, never to gain an order.
	Hold bool
	// Steps caps the effort, and 0 is enough to answer within a blink. The result is repeatable.
	Steps int64
	// AnyConflict is as in SolveSettings.
	AnyConflict bool
}

// Settle returns the schedule that stays nearest to the lines' Previous sequences,
// with the orders that they lack fitted in. Decisions, frozen runs, promises and
// last dates come first, as in Solve. After them, one more order on time is worth
// five moves, and the preferences are worth none. If no line has changed and the
// sequences still hold, they are the answer. Its errors are those of Solve.
func Settle(ctx context.Context, factory Factory, settings SettleSettings) (Schedule, error) {
	return Schedule{}, errUnbuilt
}

// A Place is a position in a schedule: Lines[Line][Index].
type Place struct{ Line, Index int }

// Move returns what would happen if one run went to another place and every
// other run kept its sequence. The index of to counts the runs of its line without
// the one that moves. Runs may become late, and a first fragment that does is
// joined to its remainder. A move that is not allowed gives a *MoveError.
func (s Schedule) Move(from, to Place) (Schedule, error) { return Schedule{}, errUnbuilt }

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

func (e *MoveError) Error() string { return "the run may not go there" }
