package portfolio

import (
	"context"
	"slices"
	"sort"

	"otif/core/internal/front"
	"otif/core/internal/oneline"
	"otif/core/internal/plant"
	"otif/core/internal/restate"
	"otif/core/internal/slot"
)

// A lineFront is the exact front on a statement of one line.
type lineFront struct {
	statement restate.Statement
	front     *oneline.Front
	// offset turns the engine's counts, in which every job counts, into a score.
	offset plant.Score
	taken  map[[2]int]bool // the counts of the plans that have been handed over
}

func newLineFront(ctx context.Context, statement restate.Statement, limits Limits) (*lineFront, *Conflict) {
	l := &lineFront{statement: statement, offset: statement.Base, taken: map[[2]int]bool{}}
	var capacity plant.Time
	jobs := make([]slot.Job, len(statement.Tasks))
	for i := range statement.Tasks {
		task := &statement.Tasks[i]
		if task.WholeGain == (plant.Score{}) && len(task.First) > 0 {
			task.Whole, task.First = task.First, nil // it gains nothing by the longer run
		}
		job := slot.Job{Order: int32(i), Mandatory: task.Required}
		for mode, ways := range [slot.Modes][]plant.Job{slot.Split: task.First, slot.Whole: task.Whole} {
			if len(ways) > 0 {
				job.Release, job.Due, job.Length[mode] = ways[0].Release, max(job.Due, ways[0].Deadline), ways[0].Length
			}
		}
		if task.Required && len(task.First) == 0 {
			l.offset = l.offset.Plus(task.WholeGain).Minus(plant.Score{Full: 1, Served: 1})
		}
		jobs[i], capacity = job, max(capacity, job.Due)
	}
	begun, conflict := oneline.New(ctx, capacity, jobs, limits.Memory, limits.AnyConflict)
	switch {
	case conflict != nil:
		return nil, conflictOf(statement, conflict.Orders, conflict.Smallest)
	case begun == nil:
		return nil, nil
	}
	l.front = begun
	return l, nil
}

// conflictOf names the orders of some tasks.
func conflictOf(statement restate.Statement, tasks []int, smallest bool) *Conflict {
	c := &Conflict{}
	for _, i := range tasks {
		task := &statement.Tasks[i]
		c.Orders = append(c.Orders, int(slices.Concat(task.Whole, task.First)[0].Order))
	}
	c.Orders = slices.Compact(c.Orders)
	c.Smallest = smallest && !statement.Loose || len(c.Orders) == 1
	return c
}

func (l *lineFront) run(ctx context.Context, limits Limits) *Conflict {
	if limits.Steps > 0 {
		// The exact front counts no steps. It is repeatable if it ends, as it nearly always does at once.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, usualTime)
		defer cancel()
	}
	l.front.Renew(ctx, limits.Memory)
	l.front.Run(limits.Workers, false)
	return nil
}

func (l *lineFront) pending() (pending []pendingPlan, _ upperBound) {
	standing := l.front.Archive.Standing()
	for _, point := range standing.Points {
		if counts := [2]int{point.Full, len(point.Plan)}; !l.taken[counts] {
			pending = append(pending, func() [][]plant.Piece {
				l.taken[counts] = true
				return [][]plant.Piece{l.piecesOf(point.Plan)}
			})
		}
	}
	return pending, lineBound{standing, l.offset, len(l.front.Slot.Jobs)}
}

func (l *lineFront) piecesOf(plan slot.Plan) []plant.Piece {
	pieces := slices.Grow(slices.Clone(l.statement.Opening[0]), len(plan))
	for _, step := range plan {
		task := &l.statement.Tasks[l.front.Slot.Jobs[step.Job()].Order]
		pieces = append(pieces, [slot.Modes][]plant.Job{slot.Split: task.First, slot.Whole: task.Whole}[step.Mode()][0].Piece())
	}
	return pieces
}

type lineBound struct {
	standing *front.Standing
	offset   plant.Score
	jobs     int
}

const byExactFront = "the exact front"

func (c lineBound) Full(served int64) (int64, string) {
	full := c.standing.Possible(int(served - c.offset.Served))
	if full < 0 {
		return -1, byExactFront
	}
	return int64(full) + c.offset.Full, byExactFront
}

func (c lineBound) Served(full int64) (int64, string) {
	least := int(max(full-c.offset.Full, 0))
	served := sort.Search(c.jobs+1, func(served int) bool { return c.standing.Possible(served) < least }) - 1
	return int64(served) + c.offset.Served, byExactFront
}
