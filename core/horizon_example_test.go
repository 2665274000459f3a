package core_test

import (
	"context"
	"fmt"
	"log"

	"otif/core"
)

// One line and one week: the prizes decide which orders are full, and which split.
func ExampleHorizon_prizes() {
	order := func(prize float64, duration, first, due core.Time) core.PlantOrder {
		route := core.Route{Duration: duration, First: first, OnTime: core.Window{To: due}}
		return core.PlantOrder{Prize: prize, SplitPrize: prize / 2, Carry: true, Routes: []core.Route{route}}
	}
	plant := core.Plant{
		Lines:  []core.Line{{Weeks: []core.Time{0, 40}}},
		Orders: []core.PlantOrder{order(10, 24, 8, 24), order(9, 20, 12, 32), order(4, 12, 0, 40)},
	}
	result, err := core.Horizon(context.Background(), plant, core.HorizonSettings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("value", result.Value, "proven", result.Proven)
	for _, run := range result.Runs {
		fmt.Printf("order %d %v %d-%d\n", run.Order, run.Part, run.Start, run.End)
	}
	// Output:
	// value 18 proven true
	// order 0 first 0-8
	// order 1 full 8-28
	// order 2 full 28-40
}

// Two lines and two weeks of 40 hours. Order 0 is too long for its window, and
// is split; its remainder takes the other line, because order 1 must be full.
func ExampleHorizon() {
	weeks := core.Line{Weeks: []core.Time{0, 40, 80}}
	onTime, grace := core.Window{To: 16}, core.Window{From: 16, To: 56}
	plant := core.Plant{
		Lines: []core.Line{weeks, weeks},
		Orders: []core.PlantOrder{
			{Prize: 1, SplitPrize: 0.5, Routes: []core.Route{
				{Line: 0, Duration: 30, First: 12, Remainder: 18, OnTime: onTime, Grace: grace},
				{Line: 1, Duration: 40, First: 18, Remainder: 22, OnTime: onTime, Grace: grace},
			}},
			{Prize: 1, Need: core.MustBeFull, Routes: []core.Route{{Line: 0, Duration: 25, OnTime: core.Window{To: 40}}}},
			{Prize: 1, Routes: []core.Route{{Line: 0, Duration: 20, OnTime: core.Window{To: 8}}}},
			{Prize: 1, Routes: []core.Route{{Line: 1, Duration: 50, OnTime: core.Window{To: 80}}}},
		},
	}
	result, err := core.Horizon(context.Background(), plant, core.HorizonSettings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("value", result.Value, "gap", result.Gap())
	for _, run := range result.Runs {
		fmt.Printf("line %d week %d: order %d %v %d-%d\n", run.Line, run.Week, run.Order, run.Part, run.Start, run.End)
	}
	for _, left := range result.Beyond {
		fmt.Println("past the horizon: order", left.Order)
	}
	// Output:
	// value 1.5 gap 0
	// line 0 week 0: order 0 first 0-12
	// line 0 week 0: order 1 full 12-37
	// line 0 week 1: order 2 late 40-60
	// line 1 week 0: order 0 remainder 16-38
	// past the horizon: order 3
}
