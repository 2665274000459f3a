package core

import (
	"fmt"
	"slices"
	"time"

	"otif/core/internal/front"
	"otif/core/internal/parallel"
	"otif/core/internal/slot"
)

// Below this many runs, waking other workers takes longer than checking.
const runsWorthSharing = 10_000

// A reporter turns a search's ledger into Results. No plan gets into one without passing Check.
type reporter struct {
	problem Problem
	search  *front.Search
	started time.Time
	checked []checked // the last result's plans
}

// checked is a plan with what Check said of it.
type checked struct {
	plan         slot.Plan
	full, served int
	fault        error
}

// stream reports progress until the returned function is called.
func (r *reporter) stream(progress func(Result)) (stop func()) {
	if progress == nil {
		return func() {}
	}
	return inBackground(func(done <-chan struct{}) {
		for waitFor(time.After(progressInterval), done) {
			// A plan that fails here is withheld, and fails again at the end if it is still best.
			if result, err := r.result(1); err == nil {
				progress(result)
			}
		}
	})
}

func (r *reporter) result(workers int) (Result, error) {
	standing := r.search.Ledger.Standing()
	points := standing.Points
	if err := r.check(points, workers); err != nil {
		return Result{}, fmt.Errorf("the solver made an invalid plan: %w", err)
	}
	result := Result{Points: make([]Point, len(points)), Stop: Running, Settled: standing.Settled(), Stats: Stats(r.search.Meter.Labels())}
	problem, jobs := r.problem, r.search.Slot.Jobs
	for i, p := range points {
		counts := r.checked[i]
		moreFull, moreServed := p.FullBound-p.Full, p.ServedBound-len(p.Plan)
		result.Points[i] = Point{
			Full: counts.full, Served: counts.served, Proven: moreFull == 0 && moreServed == 0,
			FullBound: counts.full + moreFull, ServedBound: counts.served + moreServed, Proof: p.Proof.String(),
			runs: func() []Run { return layOut(make([]Run, 0, len(p.Plan)), problem, jobs, p.Plan) },
		}
	}
	result.Complete, result.Elapsed = result.Settled == 1, time.Since(r.started)
	return result, nil
}

// check checks the plans that are new since the last result.
func (r *reporter) check(points []front.Point, workers int) error {
	jobs := r.search.Slot.Jobs
	if len(points)*len(jobs) < runsWorthSharing {
		workers = 1
	}
	runs, verdicts := make([][]Run, workers), make([]checked, len(points))
	parallel.For(workers, len(points), func(worker, i int) {
		plan := points[i].Plan
		at, known := slices.BinarySearchFunc(r.checked, len(plan), func(c checked, runs int) int { return len(c.plan) - runs })
		if known && slices.Equal(r.checked[at].plan, plan) {
			verdicts[i] = r.checked[at]
			return
		}
		if runs[worker] == nil {
			runs[worker] = make([]Run, 0, len(jobs))
		}
		full, served, fault := Check(r.problem, layOut(runs[worker], r.problem, jobs, plan))
		verdicts[i] = checked{plan, full, served, fault}
	})
	r.checked = verdicts
	for _, verdict := range verdicts {
		if verdict.fault != nil {
			return verdict.fault
		}
	}
	return nil
}

// layOut appends a plan's runs, each as early as it can start.
func layOut(runs []Run, problem Problem, jobs []slot.Job, plan slot.Plan) []Run {
	var free Time
	for _, step := range plan {
		index := int(jobs[step.Job()].Order)
		order := &problem.Orders[index]
		// Tables, because a branch on the mode cannot be predicted.
		part := [4]Part{slot.Split: First, slot.Whole: Full}[step.Mode()]
		length := [4]Time{slot.Split: order.First, slot.Whole: order.Duration}[step.Mode()]
		start := max(free, order.Release)
		free = start + length
		runs = append(runs, Run{index, part, start, free})
	}
	return runs
}
