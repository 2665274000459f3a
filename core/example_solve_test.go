package core_test

import (
	"context"
	"fmt"
	"log"

	"otif/core"
)

// Three orders would fit by their run times alone. But going back from dark to
// light takes a wash, so the urgent dark order costs both light ones.
func ExampleSolve() {
	washes := &core.Changeovers{Families: []string{"light", "dark"}, Times: [][]core.Time{{0, 1}, {4, 0}}}
	factory := core.Factory{
		Horizon: 10,
		Lines:   []core.FactoryLine{{Changeovers: washes, StartFamily: "light"}},
		Orders: []core.FactoryOrder{
			{Family: "dark", Due: 4, Routes: []core.FactoryRoute{{Run: 3}}},
			{Family: "light", Due: 9, Routes: []core.FactoryRoute{{Run: 2}}},
			{Family: "light", Due: 9, Routes: []core.FactoryRoute{{Run: 3}}},
		},
	}
	solution, err := core.Solve(context.Background(), factory, core.SolveSettings{})
	if err != nil {
		log.Fatal(err)
	}
	best := solution.Choices[0]
	fmt.Println(best.Full, "in full, proven:", best.Proven)

	schedule, err := best.Schedule(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range schedule.Lines[0] {
		fmt.Printf("order %d, %v: %d to %d, after a changeover of %d\n", run.Order, run.Part, run.Start, run.End, run.Changeover)
	}
	// Output:
	// 2 in full, proven: true
	// order 1, full: 0 to 2, after a changeover of 0
	// order 2, full: 2 to 5, after a changeover of 0
	// order 0, late: 6 to 9, after a changeover of 1
}

// twoLines has five orders for two lines and ten hours. The second line is slower,
// and takes only light orders. Each long order has a first fragment.
func twoLines() core.Factory {
	washes := &core.Changeovers{Families: []string{"light", "dark"}, Times: [][]core.Time{{0, 1}, {4, 0}}}
	light := func(run, first core.Time) core.FactoryOrder {
		return core.FactoryOrder{Family: "light", Due: 10, Routes: []core.FactoryRoute{
			{Line: 0, Run: run, First: first},
			{Line: 1, Run: 2 * run, First: 2 * first},
		}}
	}
	dark := func(run, first core.Time) core.FactoryOrder {
		return core.FactoryOrder{Family: "dark", Due: 10, Routes: []core.FactoryRoute{{Line: 0, Run: run, First: first}}}
	}
	return core.Factory{
		Horizon: 10,
		Lines:   []core.FactoryLine{{Changeovers: washes, StartFamily: "light"}, {}},
		Orders:  []core.FactoryOrder{light(5, 3), light(5, 4), light(6, 2), dark(4, 2), dark(5, 2)},
	}
}

// The front is the choice between finishing orders and serving more customers.
func ExampleSolve_severalLines() {
	solution, err := core.Solve(context.Background(), twoLines(), core.SolveSettings{})
	if err != nil {
		log.Fatal(err)
	}
	for _, choice := range solution.Choices {
		fmt.Println(choice.Full, "in full,", choice.Served, "served")
	}
	fmt.Println("complete:", solution.Complete)
	// Output:
	// 3 in full, 3 served
	// 2 in full, 4 served
	// 1 in full, 5 served
	// complete: true
}

// A search that is stopped at once has plans all the same, and can be taken up again.
func ExampleSolution_Resume() {
	stopped, stop := context.WithCancel(context.Background())
	stop()
	solution, err := core.Solve(stopped, twoLines(), core.SolveSettings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("has a plan:", len(solution.Choices) > 0, "complete:", solution.Complete)

	solution, err = solution.Resume(context.Background(), core.SolveSettings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("at most", solution.Choices[0].FullBound, "in full, complete:", solution.Complete)
	// Output:
	// has a plan: true complete: false
	// at most 3 in full, complete: true
}

// The front counts only what is on time. The schedule also places the remainder
// and the late order, past the horizon if need be.
func ExampleChoice_Schedule() {
	factory := core.Factory{
		Horizon: 8,
		Lines:   []core.FactoryLine{{}},
		Orders: []core.FactoryOrder{
			{Due: 4, Routes: []core.FactoryRoute{{Run: 4}}},
			{Due: 8, Routes: []core.FactoryRoute{{Run: 9, First: 3, Setup: 1}}},
			{Due: -1, Importance: 5, Routes: []core.FactoryRoute{{Run: 2}}},
		},
	}
	solution, err := core.Solve(context.Background(), factory, core.SolveSettings{})
	if err != nil {
		log.Fatal(err)
	}
	schedule, err := solution.Choices[0].Schedule(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range schedule.Lines[0] {
		fmt.Printf("order %d, %v: %d to %d\n", run.Order, run.Part, run.Start, run.End)
	}
	// Output:
	// order 0, full: 0 to 4
	// order 1, first: 4 to 8
	// order 2, late: 8 to 10
	// order 1, remainder: 10 to 17
}

// A move may make a run late, but may not break a decision.
func ExampleSchedule_Move() {
	factory := core.Factory{
		Horizon: 10,
		Lines:   []core.FactoryLine{{}},
		Orders: []core.FactoryOrder{
			{Due: 3, Need: core.MustBeFull, Routes: []core.FactoryRoute{{Run: 3}}},
			{Due: 6, Routes: []core.FactoryRoute{{Run: 3}}},
			{Due: 9, Routes: []core.FactoryRoute{{Run: 3}}},
		},
	}
	schedule, err := core.Settle(context.Background(), factory, core.SettleSettings{})
	if err != nil {
		log.Fatal(err)
	}
	moved, err := schedule.Move(core.Place{Index: 2}, core.Place{Index: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(schedule.Full, "in full before,", moved.Full, "after")

	_, err = schedule.Move(core.Place{Index: 2}, core.Place{Index: 0})
	fmt.Println(err)
	// Output:
	// 3 in full before, 2 after
	// that breaks the decision on order 0
}

// The line will stand still from 2 to 4. That would make the promised third run
// late, so it changes places with the second, which has time. The first is frozen.
func ExampleSettle() {
	factory := core.Factory{
		Horizon: 20,
		Lines: []core.FactoryLine{{
			Working:  []core.Window{{From: 0, To: 2}, {From: 4, To: 40}},
			Previous: []core.Piece{{Order: 0}, {Order: 1}, {Order: 2}},
			Frozen:   1,
		}},
		Orders: []core.FactoryOrder{
			{Due: 20, Routes: []core.FactoryRoute{{Run: 3}}},
			{Due: 20, Routes: []core.FactoryRoute{{Run: 3}}},
			{Due: 9, Promised: 9, Routes: []core.FactoryRoute{{Run: 3}}},
		},
	}
	schedule, err := core.Settle(context.Background(), factory, core.SettleSettings{})
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range schedule.Lines[0] {
		fmt.Printf("order %d: %d to %d\n", run.Order, run.Start, run.End)
	}
	fmt.Println(len(schedule.Moved), "moved,", len(schedule.Missed), "promises broken")
	// Output:
	// order 0: 0 to 5
	// order 2: 5 to 8
	// order 1: 8 to 11
	// 1 moved, 0 promises broken
}
