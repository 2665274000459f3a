package core

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// tinyFactory returns a factory of at most that many pieces. Each kind of rule is
// left out of many, so that the others meet in every combination.
func tinyFactory(rng *rand.Rand, pieces int) Factory {
	lines := 1 + rng.IntN(3)
	f := Factory{Horizon: 7 + Time(rng.IntN(20/lines)), Day: 5}
	if lines > 1 {
		pieces--
	}
	table := tinyChangeovers(rng)
	calendars, weeks := rng.IntN(3) == 0, rng.IntN(4) == 0
	for range lines {
		if rng.IntN(4) == 0 {
			table = tinyChangeoversOf(rng, table.Families)
		}
		f.Lines = append(f.Lines, tinyLine(rng, table, f.Horizon, calendars, weeks))
	}
	ruleOdds, grace := []int{0, 0, 1, 2, 3}[rng.IntN(5)], rng.IntN(4)
	for pieces > 0 {
		order := tinyOrder(rng, lines, f.Horizon, pieces > 1 && rng.IntN(4) > 0)
		order.Family = table.Families[rng.IntN(len(table.Families))]
		if grace < 2 {
			order.Grace = Window{Time(grace) * min(order.Due, f.Horizon), min(max(order.Due, 0), f.Horizon) + 3 + Time(rng.IntN(8))}
		}
		for range 2 {
			if rng.IntN(6) < ruleOdds {
				addTinyRule(rng, &order, f.Horizon)
			}
		}
		pieces--
		if slices.ContainsFunc(order.Routes, func(r FactoryRoute) bool { return r.First > 0 }) {
			pieces--
		}
		f.Orders = append(f.Orders, order)
	}
	if rng.IntN(5) == 0 {
		f.Orders[0].Routes[0].Running, f.Orders[0].Fixes = true, nil
	}
	if rng.IntN(6) == 0 {
		freezeSome(rng, &f)
	}
	return f
}

func tinyChangeovers(rng *rand.Rand) *Changeovers {
	var families []string
	for i := range 1 + rng.IntN(4) {
		families = append(families, fmt.Sprint("F", i))
	}
	return tinyChangeoversOf(rng, families)
}

// tinyChangeoversOf has times long enough for detours to pay, and now and then forbidden pairs.
func tinyChangeoversOf(rng *rand.Rand, families []string) *Changeovers {
	table, forbidding, longest := &Changeovers{Families: families}, rng.IntN(3) == 0, []int{2, 4, 12}[rng.IntN(3)]
	for from := range families {
		row := make([]Time, len(families))
		for to := range row {
			if from == to && rng.IntN(4) > 0 {
				continue
			}
			row[to] = Time(rng.IntN(longest))
			if forbidding && rng.IntN(3) == 0 {
				row[to] = Forbidden
			}
		}
		table.Times = append(table.Times, row)
	}
	return table
}

func tinyLine(rng *rand.Rand, table *Changeovers, horizon Time, calendar, weeks bool) FactoryLine {
	var line FactoryLine
	if rng.IntN(6) > 0 {
		line.Changeovers = table
		if rng.IntN(2) == 0 {
			line.StartFamily = table.Families[0]
		}
	}
	for from, until := Time(rng.IntN(4)-1), horizon*Time(1+rng.IntN(3)); calendar && from < until; {
		to := from + 3 + Time(rng.IntN(10))
		line.Working, from = append(line.Working, Window{from, to}), to+1+Time(rng.IntN(3))
	}
	for end, week := Time(3+rng.IntN(6)), Time(5+rng.IntN(6)); weeks && end < 2*horizon; end += week {
		line.WeekEnds = append(line.WeekEnds, end)
	}
	return line
}

func tinyOrder(rng *rand.Rand, lines int, horizon Time, splits bool) FactoryOrder {
	// Quarters add up exactly.
	quarters := 1 + rng.IntN(40)
	order := FactoryOrder{
		Release: Time(rng.IntN(int(horizon))) - 2*horizon/3, Amount: float64(quarters) / 4, FirstAmount: float64(rng.IntN(quarters+1)) / 4,
	}
	order.Due = horizon + 2 - Time(rng.IntN(int(horizon))*rng.IntN(3)/2)
	if rng.IntN(12) == 0 {
		order.Due = Never
	}
	for _, line := range rng.Perm(lines)[:1+rng.IntN(lines)] {
		route := FactoryRoute{Line: line, Run: Time(1 + rng.IntN(9)), Setup: Time(rng.IntN(4) / 3)}
		if splits && route.Run > 1 && rng.IntN(8) > 0 {
			route.First = 1 + Time(rng.IntN(int(route.Run)/2))
		}
		order.Routes = append(order.Routes, route)
	}
	return order
}

func addTinyRule(rng *rand.Rand, order *FactoryOrder, horizon Time) {
	date := 3 + Time(rng.IntN(int(horizon+horizon/2)))
	switch rng.IntN(12) {
	case 0:
		order.Need = MustServe
	case 1:
		order.Need = MustBeFull
	case 2, 3:
		order.DoneBy = date + 3
	case 4:
		fix := Fix{Part: Part(rng.IntN(4)), Start: Time(rng.IntN(int(horizon))), Line: []int{AnyLine, order.Routes[0].Line}[rng.IntN(2)]}
		order.Fixes = []Fix{fix}
	case 5, 6, 7:
		order.Promised = date
	case 8, 9:
		order.LastDate = date
	case 10:
		order.PromisedFirst = true
	case 11:
		order.Uncounted = true
	}
}

// freezeSome freezes a piece or two of orders that are not running.
func freezeSome(rng *rand.Rand, f *Factory) {
	for i := 1; i < min(3, len(f.Orders)); i++ {
		route, part := f.Orders[i].Routes[0], Full
		if route.First > 0 && rng.IntN(2) == 0 {
			part = First
		}
		line := &f.Lines[route.Line]
		line.Previous, line.Frozen = append(line.Previous, Piece{i, part}), line.Frozen+1
		if last := f.Orders[i].Routes[len(f.Orders[i].Routes)-1]; part == First && last.First > 0 && rng.IntN(2) == 0 {
			line = &f.Lines[last.Line]
			line.Previous, line.Frozen = append(line.Previous, Piece{i, Remainder}), line.Frozen+1
		}
	}
}
