package planner

import (
	"context"
	"errors"
	"sort"
	"time"

	"otif/core"
)

// A least is the outcome of a search for the smallest value that works.
type least struct {
	value         core.Time
	found, proven bool
}

// leastThatFits returns the least value from low to high for which all of a
// problem's orders, which are mandatory, fit. A higher value must never hurt.
func leastThatFits(ctx context.Context, search Search, low, high core.Time, problem func(core.Time) core.Problem) (least, error) {
	began := time.Now()
	// What would not fit with interruptions needs no solver, and the first value that would usually fits without.
	low += core.Time(sort.Search(int(max(high-low+1, 0)), func(i int) bool {
		stretch, demand := worstStretch(problem(low + core.Time(i)).Orders)
		return demand <= stretch.To-stretch.From
	}))
	result := least{proven: true}
	for value := low; low <= high; value = low + (high-low)/2 {
		_, err := core.Front(ctx, problem(value), core.FrontSettings{Settings: search.left(began), AnyConflict: true})
		_, refuted := errors.AsType[*core.ConflictError](err)
		switch {
		case err == nil:
			result.value, result.found, high = value, true, value-1
		case refuted:
			low = value + 1
		case errors.Is(err, core.ErrNoPlanYet):
			result.proven, low = false, value+1
		default:
			return result, err
		}
	}
	return result, nil
}
