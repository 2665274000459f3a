package core

import (
	"context"
	"errors"
	"slices"
	"time"

	"otif/core/internal/check"
	"otif/core/internal/dates"
	"otif/core/internal/parallel"
	"otif/core/internal/plant"
	"otif/core/internal/portfolio"
)

// A plantSolver turns a portfolio's standing into checked choices.
type plantSolver struct {
	in        *instance
	table     *dates.Table
	portfolio *portfolio.Portfolio
	checked   map[plant.Score]Choice // those of the last solution
}

func (s *plantSolver) solve(ctx context.Context, settings SolveSettings, started time.Time) (Solution, error) {
	for _, start := range settings.Start {
		s.portfolio.Warm(plantSequences(start))
	}
	stopStreaming := stream(settings.Progress, func() (Solution, error) { return s.solution(1, started) })
	defer stopStreaming()
	conflict := s.portfolio.Run(ctx, portfolio.Limits{
		Workers: settings.workers(), Memory: settings.memoryLimit(),
		Steps: max(settings.Steps, 0), Persist: settings.Persist, AnyConflict: settings.AnyConflict,
	})
	stopStreaming()
	if conflict != nil {
		return Solution{}, &ConflictError{Orders: conflict.Orders, Smallest: conflict.Smallest}
	}
	solution, err := s.solution(settings.workers(), started)
	solution.Stop = Finished
	if !solution.Complete && ctx.Err() != nil {
		solution.Stop = stopOf(ctx)
	}
	return solution, err
}

func (s *plantSolver) solution(workers int, started time.Time) (Solution, error) {
	standing := s.portfolio.Standing()
	if len(standing.Points) == 0 {
		return Solution{}, ErrNoPlanYet
	}
	choices, faults := make([]Choice, len(standing.Points)), make([]error, len(standing.Points))
	parallel.For(workers, len(choices), func(_, i int) {
		point := standing.Points[i]
		choice, known := s.checked[point.Score]
		if !known || !slices.EqualFunc(choice.plan(), point.Lines, slices.Equal) {
			choice, faults[i] = s.check(point.Lines)
		}
		choices[i] = s.bounded(choice, point)
	})
	if fault := errors.Join(faults...); fault != nil {
		return Solution{}, invalidPlan(fault)
	}
	s.checked = make(map[plant.Score]Choice, len(choices))
	for i, point := range standing.Points {
		s.checked[point.Score] = choices[i]
	}
	return Solution{
		Choices: choices, Complete: standing.Complete, Stop: Running, Settled: standing.Settled,
		Elapsed: time.Since(started), Stats: Stats(s.portfolio.Labels()),
	}, nil
}

func (s *plantSolver) check(lines [][]plant.Piece) (Choice, error) {
	plan := dates.Load(s.table.Plant, lines)
	if plan == nil {
		return Choice{}, errUnsound
	}
	result, fault := check.New(s.in.facts).Plan(claimsOf(runsOf(s.table, plan)))
	return Choice{Score: s.in.scoreOf(result), in: s.in, plan: func() [][]plant.Piece { return lines }}, fault
}

// bounded gives a choice the bounds of its point.
func (s *plantSolver) bounded(choice Choice, point portfolio.Point) Choice {
	p := s.table.Plant
	above := func(amount float64, score, bound int64) float64 {
		if bound <= score {
			return amount
		}
		return max(amount, float64(bound)*p.Unit)
	}
	choice.Proven, choice.Proof = point.Proven, point.Proof
	choice.ServedBound = above(choice.ServedAmount, point.Score.Served, point.Bound.Served)
	choice.FullBound = choice.ServedBound
	if p.Goal != plant.Prizes {
		choice.FullBound = above(choice.FullAmount, point.Score.Full, point.Bound.Full)
	}
	return choice
}
