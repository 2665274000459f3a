package session

import (
	"cmp"
	"context"
	"slices"
	"time"

	"otif/internal/planner"
	"otif/internal/report"
)

// UsualWorth is the share of its prize that a split order earns where nothing says otherwise.
const UsualWorth = 0.5

// An Outcome is where one worth of a split has led a plan by prizes.
type Outcome struct {
	Worth *float64 // nil for the file's own prizes
	report.Point
}

// IsFor reports whether the outcome is that of a worth.
func (o Outcome) IsFor(worth *float64) bool {
	return o.Worth == worth || o.Worth != nil && worth != nil && *o.Worth == *worth
}

func (o Outcome) worthOrUsual() float64 {
	if o.Worth == nil {
		return UsualWorth
	}
	return *o.Worth
}

// extendTrail notes a plan, in place of an earlier one for the same worth.
func (s *Session) extendTrail(worth *float64, plan *planner.Plan) {
	point := report.Point{Full: plan.Summary.Full, Served: plan.Summary.Served(), Proven: plan.Prizes.Proven, Proof: plan.Proof}
	s.Trail = append(slices.DeleteFunc(s.Trail, func(o Outcome) bool { return o.IsFor(worth) }), Outcome{worth, point})
	slices.SortStableFunc(s.Trail, func(a, b Outcome) int { return cmp.Compare(a.worthOrUsual(), b.worthOrUsual()) })
}

// explore tries some other worths briefly, so that the trade-off shows before
// the planner has touched the slider.
func (s *Session) explore() {
	const brief = 400 * time.Millisecond
	untried := slices.DeleteFunc([]float64{0, 1, 0.25, 0.75}, func(worth float64) bool {
		return slices.ContainsFunc(s.Trail, func(o Outcome) bool { return o.IsFor(&worth) })
	})
	document, base := s.Document, s.Settings.Clone()
	s.explorer.Go(func(ctx context.Context, show func(func())) {
		var limits planner.Search
		limits.TimeLimit = brief
		for _, worth := range untried {
			base.Horizon.SplitWorth = &worth
			horizon, err := document.Horizon(base)
			if err != nil || ctx.Err() != nil {
				return
			}
			// Without a plan, the worth is merely left for the slider to try.
			if plan, err := horizon.Solve(ctx, limits, nil); err == nil {
				show(func() {
					s.extendTrail(&worth, plan)
					s.changed()
				})
			}
		}
	})
}
