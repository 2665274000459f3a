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
	// Memory, if positive, is that of the whole solver. The search keeps its plans within a quarter.
	Memory int64
	// Persist goes on even when the plans have stopped improving.
	Persist bool
}

// A Search holds what a later Run resumes from. Only one goroutine may call it at a time.
type Search struct {
	book    *book
	archive *Archive
	walkers []*walker
	starts  [][][]plant.Piece // that have yet to be taken in
	elite   elite
	rounds  int
	steps   int64
	speed   float64 // one worker's steps in a second, in the last round
}

// New returns a search that adds its plans to an archive, and starts from the lines' Previous sequences.
func New(p *plant.Plant, archive *Archive) *Search {
	previous := make([][]plant.Piece, len(p.Lines))
	for line := range previous {
		previous[line] = p.Lines[line].Previous
	}
	return &Search{book: newBook(p, archive.frozen), archive: archive, starts: [][][]plant.Piece{previous}}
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
	s.archive.limit(largestFront)
	if limits.Memory > 0 {
		// Each worker holds a front of its own besides the archive's, but they share most plans.
		s.archive.limit(limits.Memory / 8)
	}
	s.walkers = append(s.walkers, make([]*walker, max(workers-len(s.walkers), 0))...)
	s.takeStarts(ctx)
	began, watch := s.steps, newWatch(s.book, s.steps)
	for ctx.Err() == nil && len(s.book.active) > 0 {
		known := s.archive.snapshot()
		at := standing{plans: known.plans, elite: s.elite, rounds: s.rounds, spent: s.steps, left: math.MaxInt64, width: workers}
		if deadline, timed := ctx.Deadline(); limits.Steps > 0 {
			at.left, at.width = limits.Steps-(s.steps-began), repeatableWidth
		} else if timed && s.speed > 0 {
			at.left = int64(max(time.Until(deadline).Seconds()*s.speed, 1)) * int64(workers)
		}
		best := known.plans[0]
		perfect := best.Faults == s.book.unavoidable && best.Score == s.book.ideal
		if stalled := watch.stalled(known.plans, s.steps); at.left <= 0 || perfect || stalled && !limits.Persist {
			return
		}
		s.runRound(ctx, planRound(s.book, at), known, workers, limits.Steps > 0)
	}
}

func (s *Search) walker(worker int) *walker {
	if s.walkers[worker] == nil {
		s.walkers[worker] = newWalker(s.book)
	}
	return s.walkers[worker]
}

// takeStarts turns each start into a plan, with whatever else fits.
func (s *Search) takeStarts(ctx context.Context) {
	w, middle := s.walker(0), newAim(s.book, middleShare)
	for ; len(s.starts) > 0; s.starts = s.starts[1:] {
		if w.seen = s.archive.snapshot(); ctx.Err() != nil && len(w.seen.plans) > 0 {
			return
		}
		// The first start sorts out which whole orders are on time, so that the late ones can go.
		w.dice = newDice(0, len(s.starts))
		w.start(repaired(s.book.plant, asLate(s.book.plant, s.starts[0])), middle)
		w.start(stripped(w.s, s.book.needless), middle)
		w.fill()
		s.archive.merge(w.seen.plans...)
	}
	if s.rounds > 0 || s.book.plant.Goal == plant.Prizes {
		return
	}
	// On a large plant it takes many steps to get from one end of the front to the other.
	for _, share := range sweepShares {
		if ctx.Err() == nil {
			w.start(schedule.New(s.book.plant), newAim(s.book, share))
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
		w, clock := s.walker(worker), clock{ctx: ctx}
		w.dice, w.seen = newDice(s.rounds+1, task), known.clone()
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
