package core

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"otif/core/internal/front"
	"otif/core/internal/parallel"
	"otif/core/internal/slot"
)

const (
	progressInterval = 100 * time.Millisecond
	// Below this many runs, waking other workers takes longer than checking.
	runsWorthSharing = 10_000
)

// A reporter turns a search's ledger into Results. No plan gets into one without passing Check.
type reporter struct {
	problem Problem
	search  *front.Search
	started time.Time
	checked []checked // by the number of runs
}

// checked is a plan with the counts that Check gave it.
type checked struct {
	plan         slot.Plan
	full, served int
}

// stream reports progress until the returned function is called.
func (r *reporter) stream(progress func(Result)) (stop func()) {
	if progress == nil {
		return func() {}
	}
	done := make(chan struct{})
	var streaming sync.WaitGroup
	streaming.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(progressInterval):
				// A plan that fails here is withheld, and fails again at the end if it is still best.
				if result, err := r.result(1); err == nil {
					progress(result)
				}
			}
		}
	})
	return func() {
		close(done)
		streaming.Wait()
	}
}

func (r *reporter) result(workers int) (Result, error) {
	standing := r.search.Ledger.Standing()
	points := standing.Points()
	if err := r.check(points, workers); err != nil {
		return Result{}, fmt.Errorf("the solver made an invalid plan: %w", err)
	}
	result := Result{Points: make([]Point, len(points)), Stop: Running, Settled: standing.Settled(), Stats: Stats(r.search.Meter.Labels())}
	problem, jobs := r.problem, r.search.Slot.Jobs
	for i, p := range points {
		counts := r.checked[len(p.Plan)]
		moreFull, moreServed := p.FullBound-p.Full, p.ServedBound-len(p.Plan)
		result.Points[i] = Point{
			Full: counts.full, Served: counts.served, Proven: moreFull == 0 && moreServed == 0,
			FullBound: counts.full + moreFull, ServedBound: counts.served + moreServed, Proof: string(p.Proof),
			runs: func() []Run { return layOut(make([]Run, 0, len(p.Plan)), problem, jobs, p.Plan) },
		}
	}
	result.Complete, result.Elapsed = result.Settled == 1, time.Since(r.started)
	return result, nil
}

// check checks the plans that are new since the last result.
func (r *reporter) check(points []front.Point, workers int) error {
	jobs := r.search.Slot.Jobs
	if r.checked == nil {
		r.checked = make([]checked, len(jobs)+1)
	}
	if len(points)*len(jobs) < runsWorthSharing {
		workers = 1
	}
	runs, faults := make([][]Run, workers), make([]error, len(points))
	parallel.For(workers, len(points), func(worker, i int) {
		plan := points[i].Plan
		entry := &r.checked[len(plan)]
		if len(entry.plan) > 0 && &entry.plan[0] == &plan[0] {
			return
		}
		if runs[worker] == nil {
			runs[worker] = make([]Run, 0, len(jobs))
		}
		full, served, err := Check(r.problem, layOut(runs[worker], r.problem, jobs, plan))
		if faults[i] = err; err == nil {
			*entry = checked{plan, full, served}
		}
	})
	return errors.Join(faults...)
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
