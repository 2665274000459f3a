package core

import (
	"context"
	"time"

	"otif/core/internal/improve"
)

// SettleSettings steer Settle.
type SettleSettings struct {
	// Goal says what an order on time is worth, and fills the schedule's Score.
	Goal Goal
	// Hold moves a run only for a decision, a promise or a last date, never to gain an order.
	Hold bool
	// Steps caps the effort, and 0 is enough to answer in some hundredths of a second. The result is repeatable.
	Steps int64
	// AnyConflict is as in SolveSettings.
	AnyConflict bool
}

// Settle returns the schedule that stays nearest to the lines' Previous sequences,
// with the orders that they lack fitted in. Decisions, frozen runs, promises and
// last dates come first, as in Solve. After them, one more order on time is worth
// five moves, and the preferences are worth none. If no line has changed and the
// sequences still hold, they are the answer. Its errors are those of Solve. A
// context that ends cuts the effort short, and is no error.
func Settle(ctx context.Context, factory Factory, settings SettleSettings) (Schedule, error) {
	in := newInstance(factory, settings.Goal)
	table, err := in.table()
	if err != nil {
		return Schedule{}, err
	}
	effort := improve.Settings{Hold: settings.Hold, Steps: max(settings.Steps, 0)}
	if settled, decided := improve.Settle(ctx, table, nil, effort); decided {
		return in.scheduleOf(table, settled)
	}
	// The decisions are hard to meet, or cannot be. Solve finds a plan for them to start from, or their conflict.
	const deciding = 200_000
	solver, err := in.solver()
	if err != nil {
		return Schedule{}, err
	}
	solution, err := (&resumable{solver: solver}).run(ctx, SolveSettings{Steps: deciding, AnyConflict: settings.AnyConflict}, time.Now())
	if err != nil {
		return Schedule{}, err
	}
	_, plan, err := solution.Choices[0].timed()
	if err != nil {
		return Schedule{}, err
	}
	settled, _ := improve.Settle(ctx, table, plan, effort)
	return in.scheduleOf(table, settled)
}
