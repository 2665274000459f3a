package core

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"otif/core/internal/check"
)

// CheckHorizon reports the first way in which a result's plan breaks the rules
// of the plant, or differs from what the result says of it. It shares no code
// with the solver.
func CheckHorizon(plant Plant, result HorizonResult) error {
	if err := plant.validate(); err != nil {
		return err
	}
	if err := checkListing(plant, result); err != nil {
		return err
	}
	facts, lines := plant.facts(result.Runs)
	earned, err := check.New(facts).Plan(lines)
	if fault, ok := errors.AsType[*check.RunError](err); ok && fault.Order >= len(plant.Orders) {
		return fmt.Errorf("the remainder of order %d, from %d on line %d: %w", fault.Order-len(plant.Orders), fault.Start, fault.Line, fault.Err)
	} else if err != nil {
		return err
	}
	return checkTotals(result, earned)
}

// checkListing checks that runs and leftovers are well formed, and name each piece of each order once.
func checkListing(plant Plant, result HorizonResult) error {
	tallies := make([]partTally, len(plant.Orders))
	for i, run := range result.Runs {
		if err := checkLineRun(plant, run); err != nil {
			return fmt.Errorf("order %d, %v run from %d on line %d: %w", run.Order, run.Part, run.Start, run.Line, err)
		}
		if i > 0 && run.Line < result.Runs[i-1].Line {
			return fmt.Errorf("the runs of orders %d and %d are out of sequence", result.Runs[i-1].Order, run.Order)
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
	return nil
}

func checkLineRun(plant Plant, run LineRun) error {
	switch {
	case run.Order < 0 || run.Order >= len(plant.Orders):
		return errors.New("there is no such order")
	case run.Part > Late:
		return errors.New("there is no such part")
	case plant.routeOf(run) == nil:
		return errors.New("the order may not run on this line")
	}
	weeks := plant.Lines[run.Line].Weeks
	if run.Week < 0 || run.Week >= len(weeks)-1 || run.Start < weeks[run.Week] || run.End > weeks[run.Week+1] {
		return fmt.Errorf("it is not inside week %d", run.Week)
	}
	return nil
}

func (p Plant) routeOf(run LineRun) *Route {
	routes := p.Orders[run.Order].Routes
	if at := slices.IndexFunc(routes, func(r Route) bool { return r.Line == run.Line }); at >= 0 {
		return &routes[at]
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
	}
	return nil
}

// facts restates a plant and its runs for the checker. Each route has a window of its
// own, and so has its remainder. So an order gets only the route that it takes, and
// its remainder is a further order that does not count, numbered after all the plant's.
func (p Plant) facts(runs []LineRun) (*check.Factory, [][]check.Run) {
	facts := &check.Factory{Lines: make([]check.Line, len(p.Lines)), Orders: make([]check.Order, 2*len(p.Orders)), Horizon: int64(MaxTime)}
	for i, o := range p.Orders {
		facts.Orders[i] = check.Order{Amount: o.Prize, FirstAmount: o.SplitPrize, MustServe: o.Need == MustServe, MustBeFull: o.Need == MustBeFull}
	}
	lines := make([][]check.Run, len(p.Lines))
	for _, run := range runs {
		route, claim := p.routeOf(run), run.claim()
		window, length := route.OnTime, route.Duration
		if run.Part == Remainder {
			window, length, claim.Piece = route.Grace, route.Remainder, check.Piece{Order: len(p.Orders) + run.Order, Part: check.Full}
		}
		o := &facts.Orders[claim.Order]
		o.Release, o.Due, o.Uncounted = int64(window.From), int64(window.To), run.Part == Remainder
		o.Routes = []check.Route{{Line: run.Line, Run: int64(length), First: int64(route.First)}}
		lines[run.Line] = append(lines[run.Line], claim)
	}
	return facts, lines
}

func checkTotals(result HorizonResult, earned check.Result) error {
	const summationError = 1e-9
	switch {
	case result.Full != earned.Full || result.Served != earned.Served:
		return fmt.Errorf("the plan has %d full and %d served, not %d and %d", earned.Full, earned.Served, result.Full, result.Served)
	case math.IsNaN(result.Value) || math.Abs(result.Value-earned.ServedAmount) > summationError*earned.ServedAmount:
		return fmt.Errorf("the plan earns %g, not %g", earned.ServedAmount, result.Value)
	case math.IsNaN(result.Bound) || result.Bound < result.Value || result.Proven && result.Bound != result.Value:
		return fmt.Errorf("the bound %g does not go with the value %g", result.Bound, result.Value)
	}
	return nil
}
