package core

import (
	"context"
	"errors"
)

// An Engine is a way to compute the front.
type Engine uint8

const (
	// Exact proves the whole front, given time.
	Exact Engine = iota
	// Paper is the dynamic program of Casazza, Ceselli and Righini. It is
	// exact only when no order has both its dates inside the slot.
	Paper
)

// FrontSettings steer Front.
type FrontSettings struct {
	Settings
	Engine Engine
	// Progress, if not nil, receives the front so far, about ten times a
	// second while the search runs. Calls never overlap, come from another
	// goroutine, and end before Front returns.
	Progress func(Result)
}

// Front returns every best trade-off between orders full and orders served.
//
// A limit or a cancelled context is no error: the result then has the best
// plans found, with their bounds. Needs that contradict each other give a
// *ConflictError.
func Front(ctx context.Context, problem Problem, settings FrontSettings) (Result, error) {
	if err := problem.validate(); err != nil {
		return Result{}, err
	}
	return Result{}, errors.ErrUnsupported
}
