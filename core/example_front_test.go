package core_test

import (
	"context"
	"fmt"
	"log"

	"otif/core"
)

// A line has 10 hours for 15 hours of orders. It can finish two of them, or
// serve all three by splitting two.
func ExampleFront() {
	problem := core.Problem{Capacity: 10, Orders: []core.Order{
		{Due: 6, Duration: 4, First: 3},
		{Due: 10, Duration: 6, First: 3},
		{Release: 5, Due: 10, Duration: 5, First: 3},
	}}
	result, err := core.Front(context.Background(), problem, core.FrontSettings{})
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range result.Points {
		fmt.Printf("%d full, %d served, proven: %t\n", point.Full, point.Served, point.Proven)
	}
	for _, run := range result.Points[1].Runs() {
		fmt.Printf("order %d, %v, %d to %d\n", run.Order, run.Part, run.Start, run.End)
	}
	// Output:
	// 2 full, 2 served, proven: true
	// 1 full, 3 served, proven: true
	// order 0, full, 0 to 4
	// order 1, first, 4 to 7
	// order 2, first, 7 to 10
}
