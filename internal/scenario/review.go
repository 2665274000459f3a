package scenario

import (
	"otif/internal/replan"
	"otif/internal/report"
	"otif/internal/review"
	"otif/internal/settings"
)

// Review says how the plans saved in some settings went, up to the file as it is now.
func (c *Scenario) Review(s settings.Settings) report.Review { return review.Of(s, c.export()) }

func (c *Scenario) export() review.Export {
	in := replan.Input{Book: c.Book, Rules: c.rules}
	e := review.Export{Book: c.Book, At: c.Slot.From, Progress: c.Settings.Progress, Lines: c.Lines}
	finished := map[int]bool{} // by row
	for i := range c.Orders {
		finished[c.Orders[i].Row] = c.Orders[i].Finished
	}
	for _, o := range c.rules.List(c.Book) {
		o.Finished = finished[o.Row]
		e.Rows = append(e.Rows, in.Listing(&o))
	}
	return e
}
