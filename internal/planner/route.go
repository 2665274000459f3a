package planner

import (
	"context"

	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/settings"
)

// A Route is the overtime that reaches a target OTIF, with what it takes to apply it.
type Route struct {
	report.Route
	// Settings have the overtime. Their most full point has the OTIF of Plan, or more, when the search starts From that.
	Settings settings.Settings
	// Plan is of those settings. It is the plan that was asked if nothing is to change.
	Plan *Plan
}

// RouteTo finds the least overtime, by line and day, that raises the plan's OTIF to a
// target from 0 to 1, or else as near to it as it can. The time limit is for the whole answer.
func (p *Plan) RouteTo(ctx context.Context, search Search, target float64) (Route, error) {
	route, solved, err := p.subject().RouteTo(ctx, search.Limits, target)
	if err != nil {
		return Route{}, err
	}
	plan := p
	if solved.Scenario != p.solved.Scenario {
		plan = (&Plant{scenario: solved.Scenario, ofFile: p.plant.ofFile}).newPlan(solved.Schedule)
		plan.Proof = message.New("It has the most orders in full of the plans found on the way to an OTIF of %s.", report.Percent(target))
	}
	return Route{route, plan.plant.Settings(), plan}, nil
}
