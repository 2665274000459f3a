package settings

import (
	"maps"
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/orderbook"
	"otif/internal/report"
)

// A SavedPlan is what later plans need to know about one that was saved.
type SavedPlan struct {
	Slot calendar.Span `json:"slot"`
	// Scale is report.Clock's: it says what the moments and lengths mean.
	Scale int64 `json:"scale,omitzero"`
	// Inherited says that the plan was saved in another workbook.
	Inherited bool `json:"inherited,omitzero"`
	// Where is the filter that chose its rows. It tells apart the plans of lines that share a workbook.
	Where []orderbook.Filter `json:"where,omitempty"`
	// Working holds each line's working time, which tells how far a run has got.
	Working map[string][]calendar.Span `json:"working,omitempty"`
	Orders  []SavedOrder               `json:"orders"`
}

// A SavedOrder is an order as a saved plan had it. Its amounts are quantities
// or, for an order without one, run time less setup, in minutes or a plain book's unit.
type SavedOrder struct {
	Number  string           `json:"number"`
	Product string           `json:"product,omitzero"`
	Due     *calendar.Moment `json:"due,omitempty"` // the end of the due date
	Outcome report.Outcome   `json:"outcome"`
	// Postponed says that it is a remainder that need not run before next week.
	Postponed bool `json:"postponed,omitzero"`
	// Listed is the amount in the file, 0 if the file did not hold the order.
	// Left is the amount still to make when the plan began.
	Listed float64    `json:"listed,omitzero"`
	Left   float64    `json:"left,omitzero"`
	Runs   []SavedRun `json:"runs,omitempty"`
	// Details is kept for an order with a remainder, which a later file may lack.
	Details *Details `json:"details,omitempty"`
}

// WasTrial reports whether the order was a trial order with work left. Any
// other that the file did not hold is a remainder, which has Details.
func (o *SavedOrder) WasTrial() bool { return o.Listed == 0 && o.Left > 0 && o.Details == nil }

// A SavedRun is a run of a saved plan.
type SavedRun struct {
	Line   string          `json:"line,omitzero"`
	First  bool            `json:"first,omitzero"` // it is a first fragment
	Start  calendar.Moment `json:"start"`
	End    calendar.Moment `json:"end"`
	Length core.Time       `json:"length"`
	Setup  core.Time       `json:"setup,omitzero"` // the part of Length that makes nothing
	Amount float64         `json:"amount"`
}

// Details are enough to plan the amount Left of an order without its row.
type Details struct {
	Customer string               `json:"customer,omitzero"`
	Duration core.Time            `json:"duration"`
	Setup    core.Time            `json:"setup,omitzero"`
	OnLine   map[string]core.Time `json:"on_line,omitempty"`
	Quantity float64              `json:"quantity,omitzero"`
	Value    float64              `json:"value,omitzero"`
}

// plansKept lets a planner go back over a week's replans without the workbook
// growing for ever.
const plansKept = 6

// Record returns s with plan as its latest. Plans of the same rows that began
// at the same time or later are dropped, as they rested on what it replaces.
func (s Settings) Record(plan SavedPlan) Settings {
	var others, earlier []SavedPlan
	for _, old := range s.History {
		switch {
		case disjoint(old.Where, plan.Where):
			others = append(others, old)
		case old.precedes(&plan):
			earlier = append(earlier, old)
		}
	}
	s.History = append(slices.Concat(others, earlier[max(len(earlier)-plansKept+1, 0):]), plan)
	return s
}

func (p *SavedPlan) precedes(next *SavedPlan) bool {
	if next.Scale != 0 { // plain slots all start at 0, so only inheritance makes one earlier
		return p.Scale != 0 && p.Inherited
	}
	return p.Scale == 0 && p.Slot.From < next.Slot.From
}

// LatestPlan returns the last saved plan that passes a test, or nil. It passes
// over the plans of rows that the filter now shuts out, such as another line's.
func (s Settings) LatestPlan(test func(*SavedPlan) bool) *SavedPlan {
	for i := range slices.Backward(s.History) {
		if plan := &s.History[i]; !disjoint(plan.Where, s.Read.Where) && test(plan) {
			return plan
		}
	}
	return nil
}

// disjoint reports whether no row can pass both filters: they test one column, and for no common value.
func disjoint(a, b []orderbook.Filter) bool {
	shared := map[string]bool{} // by each header that both test, whether they share a value
	for _, x := range a {
		for _, y := range b {
			if header := strings.ToLower(x.Header); header == strings.ToLower(y.Header) {
				shared[header] = shared[header] || strings.EqualFold(x.Value, y.Value)
			}
		}
	}
	return slices.Contains(slices.Collect(maps.Values(shared)), false)
}
