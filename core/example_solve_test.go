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
