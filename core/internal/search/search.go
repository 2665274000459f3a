// Package search finds good plans for a plant of any size, by ruin and recreate
// under simulated annealing, after Christiaens and Vanden Berghe (2020). It proves
// nothing. docs/search.md has the method and its figures.
//
// A search goes in rounds. A round is a list of annealings that depends only on
// what earlier rounds found, so the workers' timing cannot change it.
package search

import (
	"context"
	"math"
	"time"

	"otif/core/internal/parallel"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Limits end one Run, as does its context.
type Limits struct {
	Workers int
	// Steps, if positive, makes the Run repeatable with any number of Workers, as
	// long as its context lasts and nobody else adds to the archive.
	Steps int64
	// Memory, if positive, is that of the whole solver. The search keeps its plans within about a quarter.
	Memory int64
	// Persist goes on even when the plans have stopped improving.
	Persist bool
}

// A Search holds what a later Run resumes from. Only one goroutine may call it at a time.
type Search struct {
	instance  *instance
	archive   *Archive
	annealers []*annealer
	starts    [][][]plant.Piece // that have yet to be taken in
	elite     elite
	rounds    int
	steps     int64
	speed     float64 // one worker's steps in a second, in the last round
}

// New returns a search that adds its plans to an archive, and starts from the lines' Previous sequences.
func New(p *plant.Plant, archive *Archive) *Search {
	previous := make([][]plant.Piece, len(p.Lines))
	for line := range previous {
		previous[line] = p.Lines[line].Previous
	}
	return &Search{instance: newInstance(p, archive.frozen), archive: archive, starts: [][][]plant.Piece{previous}}
}

// Warm gives the next Run an earlier plan to start from. What no longer fits is passed over.
func (s *Search) Warm(lines [][]plant.Piece) { s.starts = append(s.starts, lines) }

// repeatableWidth is the number of workers that a repeatable search plans its rounds for.
const repeatableWidth = 2

// Run searches until a limit ends it, no order could do better or the plans have
// stopped improving. It leaves at least one plan in the archive, even if ctx has
// already ended.
func (s *Search) Run(ctx context.Context, limits Limits) {
	workers := max(limits.Workers, 1)
	// Every plan of the front has to be checked once the time is up, which must not take long.
	const largestFront = 10 << 20
	s.archive.Limit(largestFront)
	if limits.Memory > 0 {
		// Each worker holds a front of its own besides the archive's, but they share most plans.
		s.archive.Limit(limits.Memory / 8)
	}
	s.annealers = append(s.annealers, make([]*annealer, max(workers-len(s.annealers), 0))...)
	s.takeStarts(ctx)
	began, stagnation := s.steps, newStagnation(s.instance, s.steps)
	for ctx.Err() == nil && len(s.instance.active) > 0 {
		known := s.archive.snapshot()
		at := roundState{plans: known.plans, elite: s.elite, rounds: s.rounds, spent: s.steps, left: math.MaxInt64, width: workers}
		if deadline, timed := ctx.Deadline(); limits.Steps > 0 {
			at.left, at.width = limits.Steps-(s.steps-began), repeatableWidth
		} else if timed && s.speed > 0 {
			at.left = int64(max(time.Until(deadline).Seconds()*s.speed, 1)) * int64(workers)
		}
		best := known.plans[0]
		perfect := best.Faults == s.instance.unavoidable && best.Score == s.instance.ideal
		if stalled := stagnation.stalled(known.plans, s.steps); at.left <= 0 || perfect || stalled && !limits.Persist {
			return
		}
		s.runRound(ctx, planRound(s.instance, at), known, workers, limits.Steps > 0)
	}
}

func (s *Search) annealer(worker int) *annealer {
	if s.annealers[worker] == nil {
		s.annealers[worker] = newAnnealer(s.instance)
	}
	return s.annealers[worker]
}

// takeStarts turns each start into a plan, with whatever else fits.
func (s *Search) takeStarts(ctx context.Context) {
	w, middle := s.annealer(0), newAim(s.instance, middleShare)
	for ; len(s.starts) > 0; s.starts = s.starts[1:] {
		w.seen = s.archive.snapshot()
		if ctx.Err() != nil && len(w.seen.plans) > 0 {
			return
		}
		// The first start sorts out which whole orders are on time, so that the late ones can go.
		w.rng = newRNG(0, len(s.starts))
		w.start(repaired(s.instance.plant, asLate(s.instance.plant, s.starts[0])), middle)
		w.start(stripped(w.s, s.instance.needless), middle)
		w.fill()
		s.archive.merge(w.seen.plans...)
	}
	if s.rounds > 0 || s.instance.plant.Goal == plant.Prizes {
		return
	}
	// On a large plant it takes many steps to get from one end of the front to the other.
	for _, share := range sweepShares {
		if ctx.Err() == nil {
			w.start(schedule.New(s.instance.plant), newAim(s.instance, share))
			w.fill()
			s.archive.merge(w.seen.plans...)
		}
	}
}

// runRound takes in the results in the order of the round. Unless it has to be
// repeatable, the archive also gets them as they come.
func (s *Search) runRound(ctx context.Context, round []annealing, known front, workers int, repeatable bool) {
	results, began := make([]result, len(round)), time.Now()
	parallel.For(workers, len(round), func(worker, task int) {
		if ctx.Err() != nil {
			return
		}
		w, clock := s.annealer(worker), clock{ctx: ctx}
		w.rng, w.seen = newRNG(s.rounds+1, task), known.clone()
		if !repeatable {
			clock.deadline, _ = ctx.Deadline()
			clock.archive = s.archive
		}
		results[task] = w.anneal(&clock, round[task])
	})
	var steps int64
	for _, r := range results {
		s.archive.merge(r.seen...)
		steps += r.steps
	}
	s.elite = s.elite.with(results, s.archive.snapshot().plans)
	s.rounds, s.steps = s.rounds+1, s.steps+max(steps, 1)
	s.speed = float64(steps) / float64(workers) / max(time.Since(began).Seconds(), 1e-3)
}
