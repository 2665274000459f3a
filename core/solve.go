package core

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"otif/core/internal/plant"
	"otif/core/internal/portfolio"
)

// A Goal says what Solve looks for.
type Goal uint8

const (
	// Counts is the front of orders in full against orders served.
	Counts Goal = iota
	// Amounts is the front of the Amount in complete orders against the amount
	// on time, first fragments included, in some fifteen well-spread points.
	Amounts
	// Prizes is the one plan with the greatest amount on time and, among those,
	// the most orders in full.
	Prizes
)

// SolveSettings steer Solve.
type SolveSettings struct {
	Settings
	Goal Goal
	// Engine chooses the method for Counts on one line that has no changeovers, no
	// week ends, nothing running or frozen, and no rule but Needs.
	Engine Engine
	// Steps, if positive, ends the search after that many steps in place of a
	// time. The result is then the same on every run, with any number of Workers.
	// The exact front of one line without changeovers counts no steps: it is
	// repeatable if it ends within the time limit, or else DefaultTimeLimit.
	Steps int64
	// Persist uses the whole TimeLimit unless all is proven. Without it, the
	// search ends early once it has stopped improving.
	Persist bool
	// Start holds plans to start from, as a sequence for each line. They may be
	// of an earlier state of the factory: what no longer fits is passed over.
	Start [][][]Piece
	// Progress, if not nil, receives the choices so far, about ten times a second.
	// Calls never overlap, come from another goroutine, and end before Solve returns.
	// They must not call Resume, which waits for the search to end.
	Progress func(Solution)
	// AnyConflict spares the search for a smallest conflict, for callers that
	// only ask whether there is one.
	AnyConflict bool
}

// A Solution is the choices as far as the search got.
type Solution struct {
	// Choices go from most full to most served, and none dominates another. There
	// is at least one, and for Prizes exactly one.
	Choices []Choice
	// Complete says that every choice is proven and none is missing, but for the
	// points of Amounts that are left out on purpose.
	Complete bool
	Stop     Stop
	// Settled is the share of the search, from 0 to 1, that is done.
	Settled float64
	Elapsed time.Duration
	Stats   Stats

	search *resumable
}

// A Score is where a plan stands on the front.
type Score struct {
	// Full and Served count the orders on time: whole, and whole or split.
	Full, Served int
	// FullAmount and ServedAmount are the front's axes. For Counts they repeat the counts.
	FullAmount, ServedAmount float64
}

// A Choice is one point of the front, with a plan that has passed the checker.
type Choice struct {
	Score
	// Proven says that no plan dominates this one, among those that keep the
	// decisions and frozen runs and miss no more promised work. For Prizes it says
	// that none has a greater ServedAmount.
	Proven bool
	// FullBound is the most that FullAmount can be with ServedAmount no lower, and
	// ServedBound the most that ServedAmount can be with FullAmount no lower. For
	// Prizes, ServedBound holds for every plan.
	FullBound, ServedBound float64
	// Proof names, for people to read, the argument that gave the bound.
	Proof string

	in   *instance
	plan func() [][]plant.Piece // the pieces that count, or keep a rule
	// byPaper says that the paper's program found it, whose results are shown as they are.
	byPaper bool
}

// A solver searches one instance, and goes on where it stopped if it is called again.
type solver interface {
	solve(ctx context.Context, settings SolveSettings, started time.Time) (Solution, error)
}

// A resumable lets the copies of a Solution take turns at their solver.
type resumable struct {
	sync.Mutex
	solver
}

var (
	errNotSolved = errors.New("the value does not come from Solve or Settle")
	errUnsound   = errors.New("its runs cannot all be timed")
)

// Solve returns the best choices for a factory. Decisions come first, then the
// frozen runs, then promises and last dates, and then the Goal.
//
// A limit or a cancelled context is no error: the solution then has the best
// plans found, with their bounds. Decisions that contradict each other give a
// *ConflictError, or ErrNoPlanYet if a limit comes first.
func Solve(ctx context.Context, factory Factory, settings SolveSettings) (Solution, error) {
	started := time.Now()
	solver, err := newInstance(factory, settings.Goal).solver()
	if err != nil {
		return Solution{}, err
	}
	return (&resumable{solver: solver}).run(ctx, settings, started)
}

func (in *instance) solver() (solver, error) {
	if isPlainLine(in.spec) {
		return &lineSolver{in: in}, in.spec.Validate()
	}
	table, err := in.table()
	if err != nil {
		return nil, err
	}
	return &plantSolver{in: in, table: table, portfolio: portfolio.New(table)}, nil
}

func (r *resumable) run(ctx context.Context, settings SolveSettings, started time.Time) (Solution, error) {
	if settings.Engine > Paper {
		return Solution{}, fmt.Errorf("unknown engine %d", settings.Engine)
	}
	r.Lock()
	defer r.Unlock()
	if _, counts := r.solver.(*plantSolver); counts && settings.Steps > 0 && settings.TimeLimit == 0 {
		settings.TimeLimit = -1
	}
	ctx, cancel := settings.withTimeLimit(ctx)
	defer cancel()
	if report := settings.Progress; report != nil {
		settings.Progress = func(solution Solution) {
			solution.search = r
			report(solution)
		}
	}
	solution, err := r.solve(ctx, settings, started)
	if err != nil {
		return Solution{}, err
	}
	solution.search = r
	return solution, nil
}

// Resume searches on from where s ended, with its plans and bounds, and with the same Goal.
func (s Solution) Resume(ctx context.Context, settings SolveSettings) (Solution, error) {
	if s.search == nil {
		return Solution{}, errNotSolved
	}
	return s.search.run(ctx, settings, time.Now())
}
