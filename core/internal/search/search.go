// Package search finds good plans for a plant of any size, by ruin and recreate
// under simulated annealing, after Christiaens and Vanden Berghe (2020). It proves
// nothing. docs/search.md has the method and its figures.
//
// A search goes in rounds. Each round is a list of annealings that depends only on
// the archive and the round's number, so the workers' timing cannot change it.
package search

import (
	"context"
	"math"
	"time"

	"otif/core/internal/parallel"
	"otif/core/internal/plant"
)

// Limits end one Run, as does its context.
type Limits struct {
	Workers int
	// Steps, if positive, makes the Run repeatable with any number of Workers, as
	// long as its context lasts and nobody else adds to the archive.
	Steps int64
	// Memory caps the bytes of the plans that are kept; 0 is no cap.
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
	elite   []Plan
	rounds  int
	steps   int64
	// improved is the count of steps at the end of the last round that brought something.
	improved int64
	// speed is one worker's steps in a second, in the last round.
	speed float64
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

// Steps returns the steps of all Runs so far.
func (s *Search) Steps() int64 { return s.steps }

// Run searches until a limit ends it or the plans have stopped improving. It
// leaves at least one plan in the archive, even if ctx has already ended.
func (s *Search) Run(ctx context.Context, limits Limits) {
	workers := max(limits.Workers, 1)
	for len(s.walkers) < workers {
		s.walkers = append(s.walkers, newWalker(s.book))
	}
	if limits.Memory > 0 {
		s.archive.limit(limits.Memory / 4)
	}
	s.takeStarts(ctx)
	began := s.steps
	s.improved = s.steps
	for ctx.Err() == nil && len(s.book.active) > 0 && !s.perfect() {
		left, width := int64(math.MaxInt64), workers
		if deadline, ok := ctx.Deadline(); limits.Steps > 0 {
			left, width = limits.Steps-(s.steps-began), repeatableWidth
		} else if ok && s.speed > 0 {
			left = max(int64(time.Until(deadline).Seconds()*s.speed)*int64(workers), 1)
		}
		if left <= 0 || !limits.Persist && s.stalled(began) {
			return
		}
		s.runRound(ctx, s.nextRound(width, left, limits.Persist), workers, limits.Steps > 0)
	}
}

// repeatableWidth is the number of workers that a repeatable search plans for.
const repeatableWidth = 2

// takeStarts turns each start into a plan, with whatever else fits.
func (s *Search) takeStarts(ctx context.Context) {
	w := s.walkers[0]
	for i, lines := range s.starts {
		if i > 0 && ctx.Err() != nil {
			s.starts = s.starts[i:]
			return
		}
		w.dice, w.seen = newDice(0, i), s.archive.snapshot()
		whole := repaired(s.book.plant, lines, false)
		w.start(whole, newAim(s.book, 0.5))
		w.start(stripped(whole, s.book.needless), newAim(s.book, 0.5))
		w.fill()
		s.archive.merge(w.seen.plans...)
	}
	s.starts = nil
}

// needless reports whether a run neither gains nor keeps a rule.
func (b *book) needless(job *plant.Job) bool {
	e := &b.entries[job.Order]
	return !job.Part.OnTime() && (!e.binds || e.urgency == optional && job.Part == plant.Late)
}

// perfect reports whether every order has all that it could have alone.
func (s *Search) perfect() bool {
	var most plant.Score
	for _, order := range s.book.active {
		if length := s.book.entries[order].length; length[plant.Full] > 0 {
			most = most.Plus(s.book.plant.Orders[order].Gains[plant.Full])
		} else if length[plant.First] > 0 {
			most = most.Plus(s.book.plant.Orders[order].Gains[plant.First])
		}
	}
	best := s.archive.snapshot().plans[0]
	return best.Faults == s.book.unavoidable && best.Score == most
}

// stalled reports whether the search has gone as long without a gain as it took to make the last.
func (s *Search) stalled(began int64) bool {
	patience := int64(T.patience) * int64(max(len(s.book.active), 20))
	return s.steps-s.improved > max(patience, s.improved-began)
}

// An annealing is one task of a round.
type annealing struct {
	from      Plan // with no lines, it starts from nothing
	mate      Plan
	share float64
	sweep bool
	aim       aim
	hot, cold float64
	steps     int64
}

func (s *Search) runRound(ctx context.Context, round []annealing, workers int, repeatable bool) {
	known, version, began := s.archive.snapshot(), s.archive.Version(), time.Now()
	found, steps := make([][]Plan, len(round)), make([]int64, len(round))
	parallel.For(workers, len(round), func(worker, task int) {
		if ctx.Err() != nil {
			return
		}
		w, publish := s.walkers[worker], func([]Plan) {}
		w.dice, w.seen = newDice(s.rounds+1, task), known.clone()
		if s.book.plant.Goal == plant.Prizes {
			w.seen.plans = nil
		}
		if !repeatable {
			publish = func(plans []Plan) { s.archive.merge(plans...) }
		}
		steps[task] = w.anneal(ctx, round[task], !repeatable, publish)
		publish(w.seen.plans)
		found[task] = w.seen.plans
	})
	before := s.steps
	for task := range round {
		s.archive.merge(found[task]...)
		s.steps += steps[task]
		if s.book.plant.Goal == plant.Prizes && len(found[task]) > 0 {
			s.admit(found[task][0])
		}
	}
	s.rounds++
	s.speed = float64(s.steps-before) / float64(workers) / max(time.Since(began).Seconds(), 1e-3)
	if s.archive.Version() != version {
		s.improved = s.steps
	}
}

