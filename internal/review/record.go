package review

import (
	"maps"
	"slices"

	"otif/internal/orderbook"
	"otif/internal/settings"
)

// Record returns the settings with a plan as their latest, and in it what its export shows of the plan before.
func Record(s settings.Settings, plan settings.SavedPlan, e Export) settings.Settings {
	if canReview(e.Book) {
		s.History = withFindings(s.History) // before the older ones are trimmed
		plan = observed(s.LatestPlan(startsBefore(e)), plan, e)
	}
	return s.Record(plan)
}

// canReview asks for dates, and for numbers by which to know an order in the next export.
func canReview(book *orderbook.Book) bool { return !book.Plain && book.Has(orderbook.OrderNumber) }

func startsBefore(e Export) func(*settings.SavedPlan) bool {
	return func(plan *settings.SavedPlan) bool { return plan.Findings != nil && plan.Slot.From < e.At }
}

// observed returns a plan with what its export shows of an earlier one, which may be nil.
func observed(earlier *settings.SavedPlan, plan settings.SavedPlan, e Export) settings.SavedPlan {
	if earlier == nil {
		earlier = &settings.SavedPlan{}
		earlier.Slot.From, earlier.Slot.To = e.At, e.At
	}
	findings, rows := observe(earlier, e)
	plan.Findings, plan.Orders = &findings, slices.Clone(plan.Orders)
	for i, row := range match(&plan, rows) {
		if o := &plan.Orders[i]; row >= 0 && !hasNoRow(*o) {
			o.Pending = rows[row].Pending
			if o.Pending.Promised == o.Promised {
				o.Pending.Promised = 0
			}
		}
	}
	return plan
}

// withFindings gives the plans of format 1 the findings that their own orders allow.
// Those plans do not say which rows were passed over, so only ones of the same rows and lines are compared.
func withFindings(history []settings.SavedPlan) []settings.SavedPlan {
	history = slices.Clone(history)
	for i := range history {
		plan := &history[i]
		if plan.Findings != nil || plan.Scale != 0 {
			continue
		}
		e := exportOf(plan)
		earlier := settings.Settings{History: history[:i]}.LatestPlan(func(other *settings.SavedPlan) bool {
			return startsBefore(e)(other) && slices.Equal(other.Where, plan.Where) &&
				slices.Equal(slices.Sorted(maps.Keys(other.Working)), slices.Sorted(maps.Keys(plan.Working)))
		})
		*plan = observed(earlier, *plan, e)
	}
	return history
}
