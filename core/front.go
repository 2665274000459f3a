package core

import (
	"context"
	"fmt"
	"slices"
	"time"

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
	jobs := make([]slot.Job, 0, len(problem.Orders))
	for i, order := range problem.Orders {
		jobs = appendJob(jobs, i, order)
	}
	r, err := newReporter(ctx, int64(problem.Capacity), jobs, problem.facts(), settings.Settings, settings.AnyConflict)
	if err != nil {
		return Result{}, err
	}
	ranked := r.front.Slot.Jobs
	r.layOut = func(plan slot.Plan) []Run { return layOut(problem, ranked, plan) }
	return r.run(ctx, settings, started)
}

// appendJob leaves an uncounted order one mode, so that it adds the same to the counts of every plan.
func appendJob(jobs []slot.Job, index int, o Order) []slot.Job {
	job := slot.Job{Release: int64(o.Release), Due: max(int64(o.Due), 0), Order: int32(index), Mandatory: o.Need != Optional}
	if o.Need != MustBeFull {
		job.Length[slot.Split] = int64(o.First)
	}
	if !o.Uncounted || job.Length[slot.Split] == 0 {
		job.Length[slot.Whole] = int64(o.Duration)
	}
	if o.Uncounted && !job.Mandatory {
		return jobs
	}
	return append(jobs, job)
}

// partOf goes by a table, because a branch on the mode cannot be predicted.
func partOf(step slot.Step) Part { return [4]Part{slot.Split: First, slot.Whole: Full}[step.Mode()] }

// layOut returns a plan's runs, each as early as it can start.
func layOut(problem Problem, jobs []slot.Job, plan slot.Plan) []Run {
	runs := make([]Run, 0, len(plan))
	var free Time
	for _, step := range plan {
		index := int(jobs[step.Job()].Order)
		order := &problem.Orders[index]
		start := max(free, order.Release)
		free = start + [4]Time{slot.Split: order.First, slot.Whole: order.Duration}[step.Mode()]
		runs = append(runs, Run{index, partOf(step), start, free})
	}
	return runs
}
