package core

import (
	"context"
	"fmt"
	"slices"
	"time"

	"otif/core/internal/front"
	"otif/core/internal/meter"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
)

// An Engine is a way to compute the front.
type Engine uint8

const (
	// Exact proves the whole front, given time.
	Exact Engine = iota
	// Paper is the dynamic program of Casazza, Ceselli and Righini. It is
	// exact only when no order has both its dates inside the slot.
	Paper
)

// FrontSettings steer Front.
type FrontSettings struct {
	Settings
	Engine Engine
	// Progress, if not nil, receives the front so far, about ten times a
	// second while the search runs. Calls never overlap, come from another
	// goroutine, and end before Front returns.
	Progress func(Result)
	// AnyConflict spares the search for a smallest conflict, for callers that
	// only ask whether there is one.
	AnyConflict bool
}

// Front returns every best trade-off between orders full and orders served.
// Among the plans of a point it prefers, without proof, the orders due sooner,
// and it starts each run as early as its sequence allows.
//
// A limit or a cancelled context is no error: the result then has the best
// plans found, with their bounds. Needs that contradict each other give a
// *ConflictError, or ErrNoPlanYet if a limit comes first.
func Front(ctx context.Context, problem Problem, settings FrontSettings) (Result, error) {
	started := time.Now()
	if err := problem.validate(); err != nil {
		return Result{}, err
	}
	if settings.Engine > Paper {
		return Result{}, fmt.Errorf("unknown engine %d", settings.Engine)
	}
	ctx, cancel := settings.withTimeLimit(ctx)
	defer cancel()

	// A point builds its runs later, when the caller may have changed its orders.
	problem.Orders = slices.Clone(problem.Orders)
	s, unfit := slot.New(int64(problem.Capacity), jobsOf(problem))
	if len(unfit) > 0 {
		return Result{}, &ConflictError{Orders: unfit[:1], Smallest: true}
	}
	m := meter.New(ctx, settings.memoryLimit())
	search := front.Search{Meter: m, Slot: s, Sequencer: sequence.New(m, s), Workers: settings.workers()}
	least, err := planMandatory(s, search.Sequencer, settings.AnyConflict)
	if err != nil {
		return Result{}, err
	}
	search.Ledger = front.NewLedger(m, s, least)

	reporter := reporter{problem: problem, search: &search, started: started}
	stopStreaming := reporter.stream(settings.Progress)
	finished := false
	if settings.Engine == Paper {
		finished = search.Paper()
	} else {
		search.Exact()
	}
	stopStreaming()

	result, err := reporter.result(search.Workers)
	if result.Stop = Finished; !result.Complete && !finished {
		result.Stop = stopOf(ctx)
	}
	return result, err
}

// jobsOf leaves each uncounted order one mode, so that it adds the same to the counts of every plan.
func jobsOf(problem Problem) []slot.Job {
	jobs := make([]slot.Job, 0, len(problem.Orders))
	for i, o := range problem.Orders {
		job := slot.Job{Release: int64(o.Release), Due: max(int64(o.Due), 0), Order: int32(i), Mandatory: o.Need != Optional}
		if o.Need != MustBeFull {
			job.Length[slot.Split] = int64(o.First)
		}
		if !o.Uncounted || job.Length[slot.Split] == 0 {
			job.Length[slot.Whole] = int64(o.Duration)
		}
		if !o.Uncounted || job.Mandatory {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

// planMandatory returns a plan of the mandatory jobs alone.
func planMandatory(s *slot.Slot, sequencer *sequence.Sequencer, anyConflict bool) (slot.Plan, error) {
	least := s.Least()
	steps, verdict := sequencer.Decide(least)
	switch verdict {
	case sequence.Fits:
		return steps, nil
	case sequence.Unknown:
		return nil, ErrNoPlanYet
	}
	conflict := &ConflictError{}
	if !anyConflict {
		steps, conflict.Smallest = sequencer.SmallestConflict(least, steps)
	}
	for _, step := range steps {
		conflict.Orders = append(conflict.Orders, int(s.Jobs[step.Job()].Order))
	}
	slices.Sort(conflict.Orders)
	return nil, conflict
}
