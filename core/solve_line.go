package core

import (
	"context"
	"slices"
	"time"

	"otif/core/internal/oneline"
	"otif/core/internal/plant"
	"otif/core/internal/slot"
)

// A lineSolver sends the paper's problem straight to the exact front. Its fronts
// take less time than building the model of a plant would.
type lineSolver struct {
	in       *instance
	reporter *reporter
}

// isPlainLine reports whether a factory is one line in one slot, with no rule but Needs, that the exact front can take alone.
func isPlainLine(spec plant.Spec) bool {
	if spec.Goal != plant.Counts || len(spec.Lines) != 1 {
		return false
	}
	line := &spec.Lines[0]
	if line.Changeovers != nil || line.Frozen > 0 || slices.ContainsFunc(line.WeekEnds, func(end int64) bool { return end > 0 && end < spec.Horizon }) {
		return false
	}
	narrow := 0
	for i := range spec.Orders {
		o := &spec.Orders[i]
		if o.Release > 0 && o.Due < spec.Horizon {
			narrow++
		}
		if o.DoneBy != 0 || len(o.Fixes) > 0 || o.Promised != 0 || o.LastDate != 0 || o.PromisedFirst ||
			o.Grace.To >= 1 && o.Grace.To <= spec.Horizon || len(o.Routes) > 0 && o.Routes[0].Running {
			return false
		}
	}
	return narrow <= oneline.MostNarrow
}

func (l *lineSolver) begin(ctx context.Context, settings SolveSettings) error {
	spec := &l.in.spec
	axis := plant.NewAxis(spec.Lines[0].Working)
	jobs := make([]slot.Job, 0, len(spec.Orders))
	for i := range spec.Orders {
		o := &spec.Orders[i]
		order := Order{Release: Time(axis.Work(o.Release)), Due: Time(axis.Work(o.Due)), Need: Need(o.Need), Uncounted: o.Uncounted}
		for _, route := range o.Routes {
			order.Duration = Time(route.Run + route.Setup)
			if route.First > 0 {
				order.First = Time(route.First + route.Setup)
			}
		}
		jobs = appendJob(jobs, i, order)
	}
	var err error
	l.reporter, err = newReporter(ctx, axis.Work(spec.Horizon), jobs, l.in.facts, settings.Settings, settings.AnyConflict)
	return err
}

func (l *lineSolver) solve(ctx context.Context, settings SolveSettings, started time.Time) (Solution, error) {
	if l.reporter != nil {
		l.reporter.front.Renew(ctx, settings.memoryLimit())
	} else if err := l.begin(ctx, settings); err != nil {
		return Solution{}, err
	}
	var progress func(Result)
	if settings.Progress != nil {
		progress = func(result Result) { settings.Progress(l.solutionOf(result, settings.Engine)) }
	}
	result, err := l.reporter.run(ctx, FrontSettings{Settings: settings.Settings, Engine: settings.Engine, Progress: progress}, started)
	if err != nil {
		return Solution{}, err
	}
	return l.solutionOf(result, settings.Engine), nil
}

func (l *lineSolver) solutionOf(result Result, engine Engine) Solution {
	jobs := l.reporter.front.Slot.Jobs
	choices := convert(result.Points, func(p Point) Choice {
		return Choice{
			Score:  Score{p.Full, p.Served, float64(p.Full), float64(p.Served)},
			Proven: p.Proven, FullBound: float64(p.FullBound), ServedBound: float64(p.ServedBound), Proof: p.Proof,
			in: l.in, byPaper: engine == Paper, plan: func() [][]plant.Piece {
				return [][]plant.Piece{convert(p.plan, func(step slot.Step) plant.Piece {
					return plant.Piece{Order: int(jobs[step.Job()].Order), Part: plant.Part(partOf(step))}
				})}
			},
		}
	})
	return Solution{Choices: choices, Complete: result.Complete, Stop: result.Stop, Settled: result.Settled, Elapsed: result.Elapsed, Stats: result.Stats}
}
