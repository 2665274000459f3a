package planner

import (
	"context"
	"slices"

	"otif/core"
	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/solving"
	"otif/internal/whatif"
)

// A Plan is a checked plan that a Document can save.
type Plan struct {
	report.Plan
	// Advice is the part of Warnings that is about this plan rather than the file or the settings.
	Advice []message.Text
	// IsKept says that it is the saved plan, carried on.
	IsKept bool

	plant  *Plant
	solved solving.Plan
	front  *Front // that it is set against, or nil
	alone  *Plan  // as it was before that
}

func (p *Plant) newPlan(schedule core.Schedule) *Plan {
	explained, advice := explain.Plan(p.scenario, schedule)
	plan := &Plan{Plan: *explained, Advice: advice, plant: p, solved: solving.Plan{Scenario: p.scenario, Schedule: schedule}}
	plan.Warnings = slices.Concat(p.ofFile, plan.Warnings)
	return plan
}

// advise adds to the advice of a plan that nobody has seen yet. The text may say nothing.
func (p *Plan) advise(text message.Text) {
	if !text.IsZero() {
		p.Advice, p.Warnings = append(slices.Clip(p.Advice), text), append(slices.Clip(p.Warnings), text)
	}
}

// withoutFront returns a copy that can be set against another front.
func (p *Plan) withoutFront() *Plan {
	if p.alone != nil {
		p = p.alone
	}
	plan := *p
	plan.alone = p
	return &plan
}

// place says where the plan stands against its front. No plan earns more than bound.
func (p *Plan) place(point report.Point, bound float64) {
	point.Costs = p.Point.Costs
	p.Point, p.Proof = point, point.Proof
	if p.plant.scenario.Goal == core.Prizes {
		p.Prizes = &report.Prizes{Value: point.ServedAmount, Bound: max(bound, point.ServedAmount), Proven: point.Proven}
		return
	}
	p.Front = slices.Clone(p.front.Points)
	if p.Picked >= 0 {
		p.Front[p.Picked] = point
	}
}

// Plant returns what the plan is of.
func (p *Plan) Plant() *Plant { return p.plant }

func (p *Plan) subject() whatif.Subject {
	return whatif.Subject{Plan: p.solved, Report: &p.Plan, OnFront: p.Picked >= 0 && !p.IsKept || p.IsKept && p.Picked >= 0 && !p.solved.Saved.Begun}
}

// WhyNot says why one of Orders is not in full and, by solving again, what forcing
// it in would cost. The time limit is for the whole answer.
func (p *Plan) WhyNot(ctx context.Context, search Search, order int) (report.WhyNot, error) {
	return p.subject().WhyNot(ctx, search.Limits, order)
}

// Promise says by when a trial order can be complete with no served order getting
// less, and what its own due date would cost if that is sooner.
func (p *Plan) Promise(ctx context.Context, search Search, trial settings.Trial) (report.Promise, error) {
	return p.subject().Promise(ctx, search.Limits, trial)
}

// Try returns the plan that is nearest to this one under other settings that read
// the file the same way, and what going there gains and costs.
func (p *Plan) Try(ctx context.Context, search Search, s settings.Settings) (*Plan, report.Difference, error) {
	other, err := newPlant(p.plant.Book(), s, p.plant.ofFile)
	if err != nil {
		return nil, report.Difference{}, err
	}
	solved, _, err := p.subject().Try(ctx, search.Budget().Share(1), other.scenario)
	if err != nil {
		return nil, report.Difference{}, err
	}
	plan := other.planAround(solved)
	return plan, p.To(plan), nil
}

// To returns what going to another plan of the same book gains and costs.
func (p *Plan) To(other *Plan) report.Difference { return explain.Difference(&p.Plan, &other.Plan) }

// Preview says what moving one run would do, with every other run left in its
// sequence. The index counts the runs of the line without the one that moves.
func (p *Plan) Preview(from report.RunRef, line, index int) report.Preview {
	return p.subject().Preview(from, line, index)
}

// Drop returns the settings in which a run is fixed where Preview shows it, and
// the plan with it there, for the Plant of those settings to settle Around.
func (p *Plan) Drop(from report.RunRef, line, index int) (settings.Settings, *Plan, error) {
	s, moved, err := p.subject().Drop(from, line, index)
	if err != nil {
		return s, nil, err
	}
	return s, p.plant.planAround(moved), nil
}

// Compare sets some plans of one book side by side.
func Compare(plans ...*Plan) report.Comparison {
	reports := make([]*report.Plan, len(plans))
	for i, plan := range plans {
		reports[i] = &plan.Plan
	}
	return explain.Compare(reports)
}

// forSheets returns the report with the costs of every point, unless the front is too large to work them out.
func (p *Plan) forSheets(language message.Locale) *report.Plan {
	const mostRuns = 10_000
	plan := p.Plan
	plan.Language, plan.Front = language, slices.Clone(p.Front)
	if len(p.Front)*len(p.Orders) <= mostRuns {
		for i := range plan.Front {
			if i != p.Picked {
				plan.Front[i].Costs = p.front.Costs(i)
			}
		}
	}
	return &plan
}
