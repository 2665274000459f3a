package core

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Each run is as long as one may be, so all three end on time only far past MaxTime.
func TestSolveCountsRunsThatEndPastMaxTime(t *testing.T) {
	order := FactoryOrder{Release: math.MinInt64, Due: math.MaxInt64, Amount: 1, Routes: []FactoryRoute{{Run: MaxTime, First: 1}}}
	for lines := 1; lines <= 2; lines++ {
		for goal := range Prizes + 1 {
			factory := Factory{Horizon: Never, Lines: make([]FactoryLine, lines), Orders: []FactoryOrder{order, order, order}}
			solution, err := Solve(t.Context(), factory, SolveSettings{Goal: goal})
			if err != nil || !solution.Complete || solution.Choices[0].Full != 3 {
				t.Errorf("%d lines, goal %d: got %+v, %v", lines, goal, solution.Choices, err)
			}
		}
	}
}

func TestEmptyFactoriesHaveAProvenSchedule(t *testing.T) {
	lines, orders := make([]FactoryLine, 2), make([]FactoryOrder, 2)
	for _, factory := range []Factory{{}, {Lines: lines}, {Orders: orders}, {Horizon: 5, Lines: lines[:1], Orders: orders}} {
		for goal := range Prizes + 1 {
			solution, err := Solve(t.Context(), factory, SolveSettings{Goal: goal})
			if err != nil || !solution.Complete {
				t.Fatalf("%+v, goal %d: got %+v, %v", factory, goal, solution, err)
			}
			schedule, err := solution.Choices[0].Schedule(t.Context())
			if err != nil || len(schedule.Unplaced) != len(factory.Orders) {
				t.Errorf("%+v, goal %d: got %+v, %v", factory, goal, schedule, err)
			}
		}
	}
}

// The plans of this front need more than the limit, and they count against it in every call.
func TestResumeKeepsToTheMemoryLimit(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	factory := Factory{Horizon: 20_000, Lines: make([]FactoryLine, 1)}
	for range 600 {
		run := Time(20 + rng.IntN(100))
		factory.Orders = append(factory.Orders, FactoryOrder{Due: factory.Horizon, Routes: []FactoryRoute{{Run: run, First: run / 2}}})
	}
	settings := SolveSettings{Settings: Settings{Workers: 1, MemoryLimit: 40_000}}
	solution, err := Solve(t.Context(), factory, settings)
	if err != nil || solution.Stop != OutOfMemory {
		t.Fatalf("got stop %d, %v", solution.Stop, err)
	}
	again, err := solution.Resume(t.Context(), settings)
	if err != nil || again.Stop != OutOfMemory || len(again.Choices) != len(solution.Choices) {
		t.Errorf("%d choices became %d, with stop %d, %v", len(solution.Choices), len(again.Choices), again.Stop, err)
	}
	again, err = again.Resume(t.Context(), SolveSettings{})
	if err != nil || !again.Complete {
		t.Errorf("with more memory: complete is %t, %v", again.Complete, err)
	}
}
