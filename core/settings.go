package core

import (
	"context"
	"errors"
	"runtime"
	"time"
)

// Settings limit a search. The zero value uses every core and the default limits.
type Settings struct {
	// Workers is the number of goroutines that search; 0 means all cores.
	// A search that ends before its limits gives the same plans on any number.
	Workers int
	// TimeLimit ends the search with the best plans so far. 0 means
	// DefaultTimeLimit; a negative value means no limit.
	TimeLimit time.Duration
	// MemoryLimit caps, in bytes, the labels that the search holds at once.
	// 0 means DefaultMemoryLimit.
	MemoryLimit int64
}

// The limits that apply where Settings gives none.
const (
	DefaultTimeLimit   = 10 * time.Second
	DefaultMemoryLimit = 400 << 20
)

// A Stop says why a search ended.
type Stop uint8

const (
	Finished    Stop = iota // it had nothing left to try
	Running                 // it has not ended: this is a progress report
	OutOfTime               // the time limit, or the context's deadline
	OutOfMemory             // the memory limit
	Cancelled               // the context
)

// ErrNoPlanYet says that a limit ended the search before it had either found a
// plan with every mandatory order or shown that there is none.
var ErrNoPlanYet = errors.New("the search ended before it found a plan with every mandatory order")

func (s Settings) workers() int {
	if s.Workers > 0 {
		return s.Workers
	}
	return runtime.GOMAXPROCS(0)
}

func (s Settings) memoryLimit() int64 {
	if s.MemoryLimit > 0 {
		return s.MemoryLimit
	}
	return DefaultMemoryLimit
}

func (s Settings) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	switch {
	case s.TimeLimit < 0:
		return context.WithCancel(ctx)
	case s.TimeLimit == 0:
		return context.WithTimeout(ctx, DefaultTimeLimit)
	}
	return context.WithTimeout(ctx, s.TimeLimit)
}

// stopOf says why a search that left work undone has ended.
func stopOf(ctx context.Context) Stop {
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return OutOfTime
	case ctx.Err() != nil:
		return Cancelled
	}
	return OutOfMemory
}
