package core

import (
	"fmt"

	"otif/core/internal/check"
)

// Check returns how many counted orders a plan makes in full and serves, or
// the first rule of the problem that it breaks. Runs must come in sequence.
// It shares no code with the solvers.
func Check(problem Problem, runs []Run) (full, served int, err error) {
	for _, run := range runs {
		if run.Part > First {
			return 0, 0, fmt.Errorf("order %d (%v, %d to %d) may not run as that part", run.Order, run.Part, run.Start, run.End)
		}
	}
	facts := problem.facts()
	for i := range facts.Orders {
		// A Problem lets any order be split. A factory's uncounted ones need a reason, such as this.
		facts.Orders[i].PromisedFirst = facts.Orders[i].Uncounted
	}
	result, err := check.New(facts).Plan([][]check.Run{convert(runs, Run.claim)})
	return result.Full, result.Served, err
}

// facts restates a problem for the checker, as one line that always works.
func (p Problem) facts() *check.Factory {
	facts := &check.Factory{Lines: make([]check.Line, 1), Orders: make([]check.Order, len(p.Orders)), Horizon: int64(p.Capacity)}
	routes := make([]check.Route, len(p.Orders))
	for i, o := range p.Orders {
		routes[i] = check.Route{Run: int64(o.Duration), First: int64(o.First)}
		facts.Orders[i] = check.Order{
			Release: int64(o.Release), Due: int64(o.Due), Routes: routes[i : i+1],
			Uncounted: o.Uncounted, MustServe: o.Need == MustServe, MustBeFull: o.Need == MustBeFull,
		}
	}
	return facts
}

// claim restates a run in working time, which has no pause and no changeover.
func (r Run) claim() check.Run {
	return check.Run{
		Piece: check.Piece{Order: r.Order, Part: check.Part(r.Part)},
		Start: int64(r.Start), End: int64(r.End), Length: int64(r.End - r.Start),
	}
}
