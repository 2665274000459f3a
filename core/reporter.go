package core

import (
	"context"
	"slices"
	"time"

	"otif/core/internal/check"
	"otif/core/internal/front"
	"otif/core/internal/oneline"
	"otif/core/internal/parallel"
	"otif/core/internal/slot"
)

// Below this many runs, waking other workers takes longer than checking.
const runsWorthSharing = 10_000

// A reporter runs the exact front, and turns its archive into Results. No plan gets into one unchecked.
type reporter struct {
	front   *oneline.Front
	facts   *check.Factory
	layOut  func(slot.Plan) []Run // for Point.Runs
	checked []checked             // the last result's plans
}

// checked is a plan with what the checker said of it.
type checked struct {
	plan         slot.Plan
	full, served int
	fault        error
}

// newReporter begins the front of some jobs, whose Order is their index in facts.
func newReporter(ctx context.Context, capacity int64, jobs []slot.Job, facts *check.Factory, settings Settings, anyConflict bool) (*reporter, error) {
	f, conflict := oneline.New(ctx, capacity, jobs, settings.memoryLimit(), anyConflict)
	switch {
	case conflict != nil:
		return nil, &ConflictError{Orders: conflict.Orders, Smallest: conflict.Smallest}
	case f == nil:
		return nil, ErrNoPlanYet
	}
	return &reporter{front: f, facts: facts}, nil
}

func (r *reporter) run(ctx context.Context, settings FrontSettings, started time.Time) (Result, error) {
	stopStreaming := stream(settings.Progress, func() (Result, error) { return r.result(1, started) })
	defer stopStreaming()
	finished := r.front.Run(settings.workers(), settings.Engine == Paper)
	stopStreaming()
	result, err := r.result(settings.workers(), started)
	result.Stop = Finished
	if !result.Complete && !finished {
		result.Stop = stopOf(ctx)
	}
	return result, err
}

func (r *reporter) result(workers int, started time.Time) (Result, error) {
	standing := r.front.Archive.Standing()
	points := standing.Points
	if fault := r.check(points, workers); fault != nil {
		return Result{}, invalidPlan(fault)
	}
	result := Result{Points: make([]Point, len(points)), Stop: Running, Settled: standing.Settled(), Stats: Stats(r.front.Labels())}
	for i, p := range points {
		counts := r.checked[i]
		moreFull, moreServed := p.FullBound-p.Full, p.ServedBound-len(p.Plan)
		result.Points[i] = Point{
			Full: counts.full, Served: counts.served, Proven: moreFull == 0 && moreServed == 0,
			FullBound: counts.full + moreFull, ServedBound: counts.served + moreServed, Proof: p.Proof.String(),
			plan: p.Plan, layOut: r.layOut,
		}
	}
	result.Complete, result.Elapsed = result.Settled == 1, time.Since(started)
	return result, nil
}

// check checks the plans that are new since the last result.
func (r *reporter) check(points []front.Point, workers int) error {
	if len(points)*len(r.front.Slot.Jobs) < runsWorthSharing {
		workers = 1
	}
	checkers, verdicts := make([]func(slot.Plan) checked, workers), make([]checked, len(points))
	parallel.For(workers, len(points), func(worker, i int) {
		plan := points[i].Plan
		at, known := slices.BinarySearchFunc(r.checked, len(plan), func(c checked, runs int) int { return len(c.plan) - runs })
		if known && slices.Equal(r.checked[at].plan, plan) {
			verdicts[i] = r.checked[at]
			return
		}
		if checkers[worker] == nil {
			checkers[worker] = r.newChecker()
		}
		verdicts[i] = checkers[worker](plan)
	})
	r.checked = verdicts
	for _, verdict := range verdicts {
		if verdict.fault != nil {
			return verdict.fault
		}
	}
	return nil
}

// newChecker returns a check of plans, for one goroutine.
func (r *reporter) newChecker() func(slot.Plan) checked {
	jobs := r.front.Slot.Jobs
	sequencer, err := check.NewSequencer(r.facts)
	pieces := make([]check.Piece, len(jobs))
	return func(plan slot.Plan) checked {
		if err != nil {
			return checked{fault: err}
		}
		for i, step := range plan {
			pieces[i] = check.Piece{Order: int(jobs[step.Job()].Order), Part: check.Part(partOf(step))}
		}
		full, served, fault := sequencer.Check(pieces[:len(plan)])
		return checked{plan, full, served, fault}
	}
}
