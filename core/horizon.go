package core

import (
	"context"
	"time"

	"otif/core/internal/horizon"
)

// HorizonSettings steer Horizon.
type HorizonSettings struct {
	Settings
	// Progress, if not nil, receives the best plan so far: the first at once,
	// then up to ten times a second while the plan or the bound improves. Calls
	// never overlap, come from another goroutine, and end before Horizon returns.
	Progress func(HorizonResult)
}

// A HorizonResult is a plan that has passed CheckHorizon, and how good it is.
type HorizonResult struct {
	// Runs are sorted by line, then by start. Besides the runs that earn, they
	// hold the remainders and the Late orders for which there was room.
	Runs []LineRun
	// Beyond lists, by order, the work left for after the horizon.
	Beyond []Leftover
	// Full and Served count the orders that run on time: whole, and whole or split.
	Full, Served int
	// Value is the sum of the prizes earned. No plan earns more than Bound.
	Value, Bound float64
	// Proven says that no plan earns more than Value, which Bound then equals.
	Proven  bool
	Stop    Stop
	Elapsed time.Duration
}

// Gap returns the share of the bound, from 0 to 1, that the plan may be missing.
func (r HorizonResult) Gap() float64 {
	if r.Bound <= r.Value {
		return 0
	}
	return (r.Bound - r.Value) / r.Bound
}

// A LineRun is a run on one line of a plant, on that line's axis.
type LineRun struct {
	Run
	Line, Week int
}

// A Leftover is work that has no place within the horizon.
type Leftover struct {
	Order int  // index into the plant's orders
	Part  Part // Remainder, or Late for the whole order
}

// Horizon returns the plan that earns the most prizes on a plant.
//
// Remainders run as early as the spare time allows. Carried remainders, and
// then the orders that earn nothing, take the room that is left.
//
// Prizes count to eleven digits of their sum: plans that differ by less may be
// taken for equal.
//
// A limit or a cancelled context is no error: the result then has the best plan
// found and a bound. Needs that contradict each other give a *ConflictError,
// and a limit that comes before any plan meets them gives ErrNoPlanYet.
func Horizon(ctx context.Context, plant Plant, settings HorizonSettings) (HorizonResult, error) {
	if err := plant.validate(); err != nil {
		return HorizonResult{}, err
	}
	ctx, cancel := settings.withTimeLimit(ctx)
	defer cancel()
	results := newHorizonResults(plant)
	limits := horizon.Limits{Workers: settings.workers(), Memory: settings.memoryLimit()}

	stopReports := results.stream(settings.Progress)
	defer stopReports()
	conflict := horizon.Search(ctx, results.model, limits, results.incumbent)
	stopReports()
	if conflict != nil {
		return HorizonResult{}, &ConflictError{Orders: conflict.Orders, Smallest: conflict.Smallest}
	}

	result, err := results.best()
	if err != nil {
		return HorizonResult{}, err
	}
	result.Stop = Finished
	if !result.Proven {
		result.Stop = stopOf(ctx)
	}
	return result, nil
}
