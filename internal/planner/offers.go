package planner

import (
	"context"
	"slices"

	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/settings"
)

// An Offer is a point that is better than a plan off the front.
type Offer struct {
	Point int
	report.Difference
	// Advice is the sentence among the plan's warnings that makes the same offer.
	Advice message.Text
}

// Offer returns the fullest point that beats a plan of the same settings, or nil if none does.
func (f *Front) Offer(ctx context.Context, plan *Plan) *Offer {
	_, advice := explain.OffFront(f.Plant.scenario, f.solution, plan.solved.Schedule.Score)
	if advice.IsZero() {
		return nil
	}
	point := max(0, slices.IndexFunc(f.Points, func(p report.Point) bool {
		return p.FullAmount >= plan.Point.FullAmount && p.ServedAmount >= plan.Point.ServedAmount
	}))
	better, err := f.Plan(ctx, point)
	if err != nil {
		return nil
	}
	return &Offer{point, plan.To(better), advice}
}

// Scenario plans a kept scenario afresh on the book and the saved plans of s, at the point nearest to the one that was picked.
func (d *Document) Scenario(ctx context.Context, search Search, s settings.Settings, kept settings.Scenario) (*Plan, error) {
	plant, err := d.Plant(s.InScenario(kept))
	if err != nil {
		return nil, err
	}
	front, err := plant.Solve(ctx, search, nil)
	if err != nil {
		return nil, err
	}
	if saved := front.Kept; saved != nil && saved.Point.FullAmount == kept.Full && saved.Point.ServedAmount == kept.Served {
		return saved, nil
	}
	return front.Plan(ctx, front.Nearest(report.Point{FullAmount: kept.Full, ServedAmount: kept.Served}))
}

// Measures returns those in which a book's front can be measured.
func Measures(book *orderbook.Book) []report.Measure { return scenario.Measures(book) }
