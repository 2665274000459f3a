// Package sealed carries a plan through xlsxio's exported signatures. Anyone can name
// its type, and only this module can look inside, so the report's fields stay free to change.
package sealed

import "otif/internal/report"

// A Plan holds one checked plan.
type Plan struct{ report *report.Plan }

// Of seals a plan.
func Of(plan *report.Plan) *Plan { return &Plan{plan} }

// Open returns what was sealed, or nil.
func Open(plan *Plan) *report.Plan {
	if plan == nil {
		return nil
	}
	return plan.report
}
