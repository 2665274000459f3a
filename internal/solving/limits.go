// Package solving runs core on a scenario: for its front, to carry the saved plan
// on, or to settle around a plan that was shown. Its errors are in the planner's words.
package solving

import (
	"context"
	"time"

	"otif/core"
)

// Limits bound a search. The zero value has the default ones.
type Limits struct {
	core.Settings
	Engine core.Engine
	// Steps and Persist are as in core.SolveSettings.
	Steps   int64
	Persist bool
}

// A Budget is limits that several searches share, from the moment when it was made.
type Budget struct {
	limits Limits
	began  time.Time
}

// Budget starts the clock.
func (l Limits) Budget() Budget {
	if l.TimeLimit == 0 && l.Steps > 0 {
		l.TimeLimit = -1
	} else if l.TimeLimit == 0 {
		l.TimeLimit = core.DefaultTimeLimit
	}
	return Budget{l, time.Now()}
}

// Share returns limits for one of some searches that are still to come.
func (b Budget) Share(searches int) Limits {
	const least = 5 * time.Millisecond // to return some plan
	l := b.limits
	if l.TimeLimit > 0 {
		l.TimeLimit = max((l.TimeLimit-time.Since(b.began))/time.Duration(max(searches, 1)), min(least, l.TimeLimit))
	}
	return l
}

// Finishing returns a context for the preferences of the plan that is picked. They get
// the time that is left, and at least the blink that they need for an ordinary book.
func (b Budget) Finishing(ctx context.Context) (context.Context, context.CancelFunc) {
	const blink = 150 * time.Millisecond
	l := b.Share(1)
	if l.TimeLimit > 0 {
		l.TimeLimit = max(l.TimeLimit, blink)
	}
	return l.Within(ctx)
}

// Within returns a context that ends with the time limit.
func (l Limits) Within(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.TimeLimit <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, l.TimeLimit)
}

// For returns the limits as core takes them.
func (l Limits) For(goal core.Goal) core.SolveSettings {
	return core.SolveSettings{Settings: l.Settings, Goal: goal, Engine: l.Engine, Steps: l.Steps, Persist: l.Persist}
}
