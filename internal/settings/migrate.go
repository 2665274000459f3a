package settings

import (
	"otif/core/calendar"
	"otif/internal/report"
)

// fromVersion1 restates what release 1.0 stored. Its weeks and grace held for a
// plan by prizes alone, and it kept no promises, though its plans had made them.
func fromVersion1(s Settings) Settings {
	if !s.Horizon.ByPrizes {
		s.Horizon.Weeks, s.Horizon.Grace = 0, nil
	}
	for _, plan := range s.History {
		for i := range plan.Orders {
			o := &plan.Orders[i]
			if o.Details != nil {
				o.Customer = o.Details.Customer
			}
			if o.Due != nil && plan.Scale == 0 {
				promiseAsVersion1(o, plan.Slot)
			}
		}
	}
	return s
}

// promiseAsVersion1 knows only the dates inside the slot, as the estimates were not stored.
func promiseAsVersion1(o *SavedOrder, slot calendar.Span) {
	firm := *o.Due <= min(slot.From.Monday()+DefaultFirm*calendar.Week, slot.To)
	o.PromisedFirst = firm && o.Outcome == report.Split
	if len(o.Runs) == 0 {
		return
	}
	switch last := o.Runs[len(o.Runs)-1]; {
	case last.First:
	case last.End > *o.Due:
		o.Promised, o.Called = (last.End-1).Midnight()+calendar.Day, true
	case firm:
		o.Promised = *o.Due
	}
}
