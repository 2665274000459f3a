package planner

import (
	"otif/internal/report"
	"otif/internal/settings"
)

// Review says how the saved plans went, as far as their exports and this file show.
func (p *Plant) Review() report.Review { return p.scenario.Review(p.scenario.Settings) }

// reviewToSave returns the review under the settings that a save stores, or nil if it has nothing to tell.
func (p *Plant) reviewToSave(recorded settings.Settings) *report.Review {
	if review := p.scenario.Review(recorded); !review.IsEmpty() {
		return &review
	}
	return nil
}
