package portfolio

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"otif/core/internal/horizon"
	"otif/core/internal/horizon/model"
	"otif/core/internal/plant"
	"otif/core/internal/restate"
)

// columns is column generation on a statement, with each line cut into slots.
type columns struct {
	statement restate.Statement
	model     *model.Plant
	incumbent *horizon.Incumbent
	// scale is the engine's prize for one unit of gain. Where it is above 1, an order in full earns 1 more.
	scale int64
	taken int64 // the value of the plan that was last handed over
}

// newColumns cuts each line at the given moments of its axis.
func newColumns(statement restate.Statement, cuts [][]plant.Time) *columns {
	c := &columns{statement: statement, scale: tieScale(statement.Tasks), taken: model.NoPlan}
	ends, orders := make([]plant.Time, len(cuts)), make([]model.Order, len(statement.Tasks))
	for i, task := range statement.Tasks {
		o := model.Order{Required: task.Required, Carry: len(task.Remainder) == 0}
		o.Prize[model.Full], o.Prize[model.First] = task.WholeGain.Served*c.scale, task.FirstGain.Served*c.scale
		if c.scale > 1 {
			o.Prize[model.Full] += task.WholeGain.Full
		}
		for part, jobs := range [...][]plant.Job{model.Full: task.Whole, model.First: task.First, model.Remainder: task.Remainder} {
			for _, job := range jobs {
				o.Routes, ends[job.Line] = withJob(o.Routes, model.Part(part), job), max(ends[job.Line], job.Deadline)
			}
		}
		orders[i] = o
	}
	weeks := make([][]int64, len(cuts))
	for line, end := range ends {
		inside, _ := slices.BinarySearch(cuts[line], end)
		weeks[line] = slices.Concat([]int64{0}, cuts[line][:inside], []int64{end})
	}
	c.model = model.New(weeks, orders)
	c.incumbent = horizon.NewIncumbent(c.model)
	return c
}

func withJob(routes []model.Route, part model.Part, job plant.Job) []model.Route {
	at := slices.IndexFunc(routes, func(r model.Route) bool { return r.Line == int(job.Line) })
	if at < 0 {
		at, routes = len(routes), append(routes, model.Route{Line: int(job.Line)})
	}
	route := &routes[at]
	route.Length[part] = job.Length
	if part == model.Remainder {
		route.Grace = model.Window{From: job.Release, To: job.Deadline}
	} else {
		route.OnTime = model.Window{From: job.Release, To: max(route.OnTime.To, job.Deadline)}
	}
	return routes
}

// tieScale lets the number of orders in full settle ties between prizes. That
// makes proofs slower, so it is kept for small books and for those in which a
// split earns as much as a run in full.
func tieScale(tasks []restate.Task) int64 {
	const small = 30
	ties, total, scale := len(tasks) <= small, int64(1), int64(len(tasks)+1)
	for _, task := range tasks {
		ties = ties || len(task.First) > 0 && task.FirstGain.Served == task.WholeGain.Served && task.WholeGain.Full > 0
		total += task.WholeGain.Served
	}
	if !ties || total > model.MaxTotal/scale {
		return 1
	}
	return scale
}

func (c *columns) run(ctx context.Context, limits Limits) *Conflict {
	// Each round takes twice as long as the last, and the first about as long as so many steps of the search.
	const stepsInFirstRound = 100_000
	effort := horizon.Limits{Workers: limits.Workers, Memory: limits.Memory}
	if limits.Steps > 0 {
		effort.Rounds = 1 + bits.Len64(uint64(limits.Steps/stepsInFirstRound))
	}
	if conflict := horizon.Search(ctx, c.model, effort, c.incumbent); conflict != nil {
		return conflictOf(c.statement, conflict.Orders, conflict.Smallest)
	}
	return nil
}

func (c *columns) pending() ([]pendingPlan, upperBound) {
	plan, bound := c.incumbent.Best()
	most := prizeBound(max(bound, 0)/c.scale + c.statement.Base.Served)
	if plan.Value <= c.taken {
		return nil, most
	}
	return []pendingPlan{func() [][]plant.Piece {
		c.taken = plan.Value
		return piecesOf(c.statement, c.model, plan)
	}}, most
}

func piecesOf(statement restate.Statement, m *model.Plant, plan model.Plan) [][]plant.Piece {
	lines := make([][]plant.Piece, len(statement.Opening))
	for line := range lines {
		lines[line] = slices.Clone(statement.Opening[line])
	}
	for slot, column := range plan.Columns {
		line := m.Slots[slot].Line
		for _, id := range column {
			option := &m.Options[id]
			task := &statement.Tasks[option.Order]
			lines[line] = append(lines[line], [...][]plant.Job{task.Whole, task.First, task.Remainder}[option.Part][0].Piece())
		}
	}
	return lines
}

// A prizeBound is the most that any plan earns.
type prizeBound int64

func (c prizeBound) Full(int64) (int64, string)   { return math.MaxInt64, "" }
func (c prizeBound) Served(int64) (int64, string) { return int64(c), "column generation" }
