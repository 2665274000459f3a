// Package planttest makes small random plants for tests.
package planttest

import (
	"fmt"
	"math/rand/v2"

	"otif/core/internal/plant"
)

// Random returns a plant with up to three lines that have their own calendars,
// changeovers with detours and forbidden pairs, and now and then week ends.
// With rules, some orders have decisions, promises and last dates.
func Random(rng *rand.Rand, orders int, goal plant.Goal, rules bool) plant.Spec {
	spec := plant.Spec{Horizon: 20 + rng.Int64N(int64(4*orders)), Day: 10, Goal: goal}
	table := randomChangeovers(rng)
	for range 1 + rng.IntN(3) {
		spec.Lines = append(spec.Lines, randomLine(rng, table, spec.Horizon))
	}
	for range orders {
		o := randomOrder(rng, len(spec.Lines), spec.Horizon)
		o.Family = table.Families[rng.IntN(len(table.Families))]
		if rules {
			addRule(rng, &o, spec.Horizon)
		}
		spec.Orders = append(spec.Orders, o)
	}
	if rules && rng.IntN(4) == 0 {
		spec.Orders[0].Routes[0].Running = true
	}
	return spec
}

func randomChangeovers(rng *rand.Rand) *plant.ChangeoverSpec {
	table, size := &plant.ChangeoverSpec{}, 1+rng.IntN(4)
	for from := range size {
		row := make([]plant.Time, size)
		for to := range row {
			if from != to || rng.IntN(4) == 0 {
				row[to] = rng.Int64N(9) + plant.Forbidden
			}
		}
		table.Families, table.Times = append(table.Families, fmt.Sprint("F", from)), append(table.Times, row)
	}
	return table
}

func randomLine(rng *rand.Rand, table *plant.ChangeoverSpec, horizon plant.Time) plant.LineSpec {
	var line plant.LineSpec
	if rng.IntN(5) > 0 {
		line.Changeovers = table
		if rng.IntN(2) == 0 {
			line.StartFamily = table.Families[0]
		}
	}
	if rng.IntN(2) == 0 {
		for from := rng.Int64N(4); from < 4*horizon; {
			to := from + 3 + rng.Int64N(12)
			line.Working, from = append(line.Working, plant.Window{From: from, To: to}), to+1+rng.Int64N(5)
		}
	}
	if rng.IntN(3) == 0 {
		for end := 5 + rng.Int64N(10); end < 2*horizon; end += 15 {
			line.WeekEnds = append(line.WeekEnds, end)
		}
	}
	return line
}

func randomOrder(rng *rand.Rand, lines int, horizon plant.Time) plant.OrderSpec {
	o := plant.OrderSpec{Release: rng.Int64N(horizon) - horizon/2, Amount: float64(2 + rng.IntN(20))}
	o.Due, o.FirstAmount = max(o.Release, 0)+rng.Int64N(horizon), float64(rng.IntN(int(o.Amount)))
	for _, line := range rng.Perm(lines)[:1+rng.IntN(lines)] {
		run := 2 + rng.Int64N(12)
		o.Routes = append(o.Routes, plant.RouteSpec{Line: line, Run: run, First: rng.Int64N(run), Setup: rng.Int64N(2)})
	}
	return o
}

func addRule(rng *rand.Rand, o *plant.OrderSpec, horizon plant.Time) {
	date := 10 + rng.Int64N(2*horizon)
	switch rng.IntN(24) {
	case 0:
		o.Need = plant.MustServe
	case 1:
		o.Need = plant.MustBeFull
	case 2:
		o.DoneBy = date
	case 3:
		o.Fixes = []plant.Fix{{Part: plant.Part(rng.IntN(3)), Start: rng.Int64N(horizon), Line: plant.AnyLine}}
	case 4, 5, 6:
		o.Grace.To = horizon
	case 7, 8, 9:
		o.Promised = date
	case 10, 11:
		o.LastDate = date
	case 12:
		o.Promised, o.LastDate, o.PromisedFirst = date, date+10, true
	case 13:
		o.PromisedFirst = true
	case 14:
		o.Uncounted = true
	}
}
