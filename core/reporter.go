package core

import (
	"context"
	"slices"
	"time"

	"otif/core/internal/front"
	"otif/core/internal/oneline"
	"otif/core/internal/parallel"
	"otif/core/internal/slot"
)

// Below this many runs, waking other workers takes longer than checking.
const runsWorthSharing = 10_000

// A reporter runs the exact front, and turns its archive into Results. No plan gets into one unchecked.
type reporter struct {
	front    *oneline.Front
	newJudge func() judge
	layOut   func([]Run, slot.Plan) []Run
	checked  []checked // the last result's plans
}

// A judge checks plans, one at a time.
type judge func(slot.Plan) (full, served int, fault error)

// checked is a plan with what a judge said of it.
type checked struct {
	plan         slot.Plan
	full, served int
	fault        error
}

func (r *reporter) run(ctx context.Context, settings FrontSettings, started time.Time) (Result, error) {
	stopStreaming := stream(settings.Progress, func() (Result, error) { return r.result(1, started) })
	finished := r.front.Run(settings.workers(), settings.Engine == Paper)
	stopStreaming()
	result, err := r.result(settings.workers(), started)
	if result.Stop = Finished; !result.Complete && !finished {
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
	judges, verdicts := make([]judge, workers), make([]checked, len(points))
	parallel.For(workers, len(points), func(worker, i int) {
		plan := points[i].Plan
		at, known := slices.BinarySearchFunc(r.checked, len(plan), func(c checked, runs int) int { return len(c.plan) - runs })
		if known && slices.Equal(r.checked[at].plan, plan) {
			verdicts[i] = r.checked[at]
			return
		}
		if judges[worker] == nil {
			judges[worker] = r.newJudge()
		}
		full, served, fault := judges[worker](plan)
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
