package pricing

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"otif/core/internal/horizon/bestpath"
	"otif/core/internal/horizon/model"
)

// Values gives what an option is worth to its slot.
type Values func(option int32) int64

// Trim returns the runs of a column that are worth something, and their sum.
func (value Values) Trim(column model.Column) (model.Column, int64) {
	var sum int64
	return column.Without(func(id int32) bool {
		v := value(id)
		sum += max(v, 0)
		return v <= 0
	}), sum
}

// A Request asks for the best columns of a slot.
type Request struct {
	Value Values
	// Known is a column to beat. It may be empty.
	Known model.Column
	// Floor is a value to beat as well.
	Floor int64
	// Width is the beam of the search, and Columns the most columns to return.
	Width, Columns int
}

// An Offer answers a request.
type Offer struct {
	Columns []model.Column // best first; the known one, trimmed, if none beats it
	Value   int64          // of the first column, or the floor if that is more
	Bound   int64          // no path through the ranking is worth more
}

// A Pricer serves one goroutine.
type Pricer struct {
	plant   *model.Plant
	solver  bestpath.Solver
	steps   []bestpath.Step
	ranking Ranking
	dues    []int64 // by option; 0 outside Sampled
}

// New returns a pricer whose labels take about memoryLimit bytes at most.
func New(p *model.Plant, memoryLimit int64) *Pricer {
	return &Pricer{plant: p, solver: bestpath.Solver{MemoryLimit: memoryLimit}, dues: make([]int64, len(p.Options))}
}

// Price searches a ranking. The paths of a relaxation need not be real columns.
func (pr *Pricer) Price(ctx context.Context, ranking Ranking, r Request) Offer {
	pr.steps = pr.steps[:0]
	for i := range ranking {
		pr.addStep(&ranking[i], r.Value)
	}
	known, value := r.Value.Trim(r.Known)
	answer := pr.solver.Solve(ctx, bestpath.Query{Steps: pr.steps, Known: max(value, r.Floor), Width: r.Width, Paths: r.Columns})
	offer := Offer{Value: answer.Value, Bound: answer.Bound}
	for _, path := range answer.Paths {
		offer.Columns = append(offer.Columns, path)
	}
	if len(offer.Columns) == 0 {
		offer.Columns = []model.Column{known}
	}
	return offer
}

func (pr *Pricer) addStep(item *model.Item, value Values) {
	step := bestpath.Step{Release: item.From, Due: item.To}
	for m, id := range item.Options {
		if id != model.None && item.Holds(pr.plant.Options[id].Length) {
			step.Modes[m] = bestpath.Mode{Length: pr.plant.Options[id].Length, Value: value(id), ID: id}
		}
	}
	if step.Modes[0].Value > 0 || step.Modes[1].Value > 0 {
		pr.steps = append(pr.steps, step)
	}
}

// Sampled is a restriction, whose paths are real columns: each outer item gets
// one of its places in the Repeated ranking. The runs of the kept column get
// theirs, so that it stays a path, and the others one at random. The ranking is
// valid until the next call.
func (pr *Pricer) Sampled(slot *model.Slot, nested []model.Item, kept model.Column, rng *rand.Rand) Ranking {
	if len(nested) == 0 {
		return slot.Items
	}
	due := int64(math.MaxInt64)
	for _, id := range slices.Backward(kept) {
		due = min(due, pr.plant.Options[id].To)
		pr.dues[id] = due
	}
	pr.ranking = pr.ranking[:0]
	for _, item := range slot.Items {
		due := pr.keptDue(item)
		if due == 0 {
			due = pr.randomDue(item, nested, rng)
		}
		pr.ranking = append(pr.ranking, dueAt(item, due))
	}
	for _, id := range kept {
		pr.dues[id] = 0
	}
	pr.ranking.sort()
	return pr.ranking
}

func (pr *Pricer) keptDue(item model.Item) (due int64) {
	for _, id := range item.Options {
		if id != model.None {
			due = max(due, pr.dues[id])
		}
	}
	return due
}

// randomDue returns the first due date that the item may take after a random
// point of its window.
func (pr *Pricer) randomDue(item model.Item, nested []model.Item, rng *rand.Rand) int64 {
	point := item.From + rng.Int64N(item.To-item.From)
	for _, inner := range nested[dueAfter(nested, point):] {
		if inner.To >= item.To {
			break
		}
		if mayPrecede(pr.plant, item, inner) {
			return inner.To
		}
	}
	return item.To
}
