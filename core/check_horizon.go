package core

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// CheckHorizon reports the first way in which a result's plan breaks the rules
// of the plant, or differs from what the result says of it. It shares no code
// with the solver.
func CheckHorizon(plant Plant, result HorizonResult) error {
	if err := plant.validate(); err != nil {
		return err
	}
	tallies := make([]partTally, len(plant.Orders))
	for _, run := range result.Runs {
		if err := checkLineRun(plant, run); err != nil {
			return fmt.Errorf("order %d, %v run from %d on line %d: %w", run.Order, run.Part, run.Start, run.Line, err)
		}
		tallies[run.Order].placed[run.Part]++
	}
	for _, left := range result.Beyond {
		if left.Order < 0 || left.Order >= len(tallies) || left.Part != Remainder && left.Part != Late {
			return fmt.Errorf("order %d: no %v part can be left for after the horizon", left.Order, left.Part)
		}
		tallies[left.Order].beyond[left.Part]++
	}
	for i, tally := range tallies {
		if err := tally.check(plant.Orders[i]); err != nil {
			return fmt.Errorf("order %d: %w", i, err)
		}
	}
	if err := checkLineSequence(result.Runs); err != nil {
		return err
	}
	return checkHorizonTotals(plant, result, tallies)
}

func checkLineRun(plant Plant, run LineRun) error {
	if run.Order < 0 || run.Order >= len(plant.Orders) {
		return errors.New("there is no such order")
	}
	routes := plant.Orders[run.Order].Routes
	at := slices.IndexFunc(routes, func(r Route) bool { return r.Line == run.Line })
	if at < 0 {
		return errors.New("the order may not run on this line")
	}
	weeks := plant.Lines[run.Line].Weeks
	if run.Week < 0 || run.Week >= len(weeks)-1 || run.Start < weeks[run.Week] || run.End > weeks[run.Week+1] {
		return fmt.Errorf("it is not inside week %d", run.Week)
	}
	return checkRunOnRoute(run.Run, routes[at])
}

func checkRunOnRoute(run Run, route Route) error {
	length, window := route.Duration, route.OnTime
	switch run.Part {
	case Full:
	case First:
		length = route.First
	case Remainder:
		length, window = route.Remainder, route.Grace
	case Late:
		if run.End <= window.To {
			return errors.New("it is on time")
		}
		window.To = MaxTime
	default:
		return errors.New("there is no such part")
	}
	switch {
	case run.End <= run.Start || run.End-run.Start != length:
		return fmt.Errorf("it lasts %d, and the part takes %d", run.End-run.Start, length)
	case run.Start < window.From || run.End > window.To:
		return fmt.Errorf("it is outside its window from %d to %d", window.From, window.To)
	}
	return nil
}

// A partTally counts how often a result mentions each part of one order.
type partTally struct {
	placed, beyond [Late + 1]int
}

func (t partTally) check(order PlantOrder) error {
	outcomes := t.placed[Full] + t.placed[First] + t.placed[Late] + t.beyond[Late]
	remainders := t.placed[Remainder] + t.beyond[Remainder]
	switch {
	case outcomes != 1:
		return fmt.Errorf("it has %d outcomes", outcomes)
	case remainders != t.placed[First]:
		return fmt.Errorf("it has %d first fragments and %d remainders", t.placed[First], remainders)
	case t.beyond[Remainder] > 0 && !order.Carry:
		return errors.New("its remainder may not be carried")
	case order.Need == MustBeFull && t.placed[Full] == 0:
		return errors.New("it must be full")
	case order.Need == MustServe && t.placed[Full]+t.placed[First] == 0:
		return errors.New("it must be served")
	}
	return nil
}

func checkLineSequence(runs []LineRun) error {
	for i := 1; i < len(runs); i++ {
		before, run := runs[i-1], runs[i]
		if cmp.Or(cmp.Compare(before.Line, run.Line), cmp.Compare(before.End, run.Start)) > 0 {
			return fmt.Errorf("the runs of orders %d and %d overlap or are out of sequence", before.Order, run.Order)
		}
	}
	return nil
}

func checkHorizonTotals(plant Plant, result HorizonResult, tallies []partTally) error {
	const summationError = 1e-9
	var full, split int
	var value float64
	for i, tally := range tallies {
		full += tally.placed[Full]
		split += tally.placed[First]
		value += float64(tally.placed[Full])*plant.Orders[i].Prize + float64(tally.placed[First])*plant.Orders[i].SplitPrize
	}
	switch {
	case result.Full != full || result.Served != full+split:
		return fmt.Errorf("the plan has %d full and %d served, not %d and %d", full, full+split, result.Full, result.Served)
	case math.IsNaN(result.Value) || math.Abs(result.Value-value) > summationError*value:
		return fmt.Errorf("the plan earns %g, not %g", value, result.Value)
	case math.IsNaN(result.Bound) || result.Bound < result.Value || result.Proven && result.Bound != result.Value:
		return fmt.Errorf("the bound %g does not go with the value %g", result.Bound, result.Value)
	}
	return nil
}
