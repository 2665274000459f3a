package core

import "fmt"

// Check returns how many counted orders a plan makes in full and serves, or
// the first rule of the problem that it breaks. Runs must come in sequence.
// It shares no code with the solvers.
func Check(problem Problem, runs []Run) (full, served int, err error) {
	hasRun := make([]bool, len(problem.Orders))
	var free Time
	for _, run := range runs {
		if run.Order < 0 || run.Order >= len(problem.Orders) {
			return 0, 0, fmt.Errorf("there is no order %d", run.Order)
		}
		order := &problem.Orders[run.Order]
		length, isFull := order.First, 0
		if duration := order.Duration; run.Part == Full {
			length, isFull = duration, 1
		}
		var fault string
		switch {
		case hasRun[run.Order]:
			fault = "runs twice"
		case run.Part > First || length <= 0 || order.Need == MustBeFull && isFull == 0:
			fault = "may not run as that part"
		case run.Start < free:
			fault = "starts before the line is free"
		case run.Start < order.Release:
			fault = "starts before its release"
		case run.End > order.Due || run.End > problem.Capacity:
			fault = "ends too late"
		case run.End < run.Start || run.End-run.Start != length:
			fault = "has the wrong length"
		}
		if fault != "" {
			return 0, 0, fmt.Errorf("order %d (%v, %d to %d) %s", run.Order, run.Part, run.Start, run.End, fault)
		}
		hasRun[run.Order], free = true, run.End
		if !order.Uncounted {
			full, served = full+isFull, served+1
		}
	}
	for i := range problem.Orders {
		if problem.Orders[i].Need != Optional && !hasRun[i] {
			return 0, 0, fmt.Errorf("order %d must run and does not", i)
		}
	}
	return full, served, nil
}
