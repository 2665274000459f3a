package planner

import "otif/internal/settings"

// SettingsToStore spares a test the writing of a workbook.
func (p *Plan) SettingsToStore() settings.Settings { return p.solved.Record(&p.Plan) }
