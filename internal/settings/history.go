package settings

import (
	"maps"
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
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
	Where []Filter `json:"where,omitempty"`
	// Working holds each line's working time up to the end of the slot's last run, which
	// tells how far a run has got. A line that was not planned again has that of an earlier plan.
	Working map[string][]calendar.Span `json:"working,omitempty"`
	// StartFamilies holds what each line was set up for when its Working began.
	StartFamilies map[string]string `json:"start_families,omitempty"`
	// Changing holds the lines that were still changing over to that family, or had just done so.
	Changing map[string]Changing `json:"changing,omitempty"`
	// LongestWait is the setting under which the orders got their LastDate.
	LongestWait *float64     `json:"longest_wait,omitempty"`
	Orders      []SavedOrder `json:"orders"`
	// Findings is nil in a plan of format 1, and where there is nothing to review.
	Findings *Findings `json:"findings,omitempty"`
}

// Changing is a changeover that has begun, with Left of its working time to go.
type Changing struct {
	From string    `json:"from,omitzero"`
	Left core.Time `json:"left,omitzero"`
}

// A SavedOrder is an order as a saved plan had it. Its amounts are quantities
// or, for an order without one, run time less setup, in minutes or a plain book's unit.
type SavedOrder struct {
	Number  string           `json:"number"`
	Product string           `json:"product,omitzero"`
	Due     *calendar.Moment `json:"due,omitempty"` // the end of the due date
	Outcome report.Outcome   `json:"outcome"`
	// Release is nil if the order had none, or if format 1 saved it.
	Release  *calendar.Moment `json:"release,omitempty"`
	Customer string           `json:"customer,omitzero"`
	Family   string           `json:"family,omitzero"`
	// Waiting says that the file did not have it in progress, so that such a status is news.
	Waiting bool `json:"waiting,omitzero"`

	// Promised, if not 0, is the end of the day by which all of it was said to be
	// made, and Called says that the call list gave that date. PromisedFirst says
	// that its first fragment was said to be on time.
	Promised      calendar.Moment `json:"promised,omitzero"`
	Called        bool            `json:"called,omitzero"`
	Provisional   bool            `json:"provisional,omitzero"` // as a report.Call is
	PromisedFirst bool            `json:"promised_first,omitzero"`
	// LastDate, if not 0, stands in for the due date plus the longest wait, which could not be met any more.
	LastDate calendar.Moment `json:"last_date,omitzero"`
	Pending  Pending         `json:"pending,omitzero"`

	// Postponed says that it is a remainder that need not run before next week.
	Postponed bool `json:"postponed,omitzero"`
	// Listed is the amount in the file, 0 if the file did not hold the order.
	// Left is the amount still to make when the plan began.
	Listed float64 `json:"listed,omitzero"`
	Left   float64 `json:"left,omitzero"`
	// Runs may lie past the slot, where they are estimates. Format 1 lacks those.
	Runs []SavedRun `json:"runs,omitempty"`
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
	// Running says that it was on the line when the plan began.
	Running bool `json:"running,omitzero"`
	// Changeover is the working time of the one before it, which begins at ChangeoverStart.
	Changeover      core.Time       `json:"changeover,omitzero"`
	ChangeoverStart calendar.Moment `json:"changeover_start,omitzero"`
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

// A Filter is an orderbook.Filter as it is stored.
type Filter struct {
	Header string `json:"header"`
	Value  string `json:"value"`
}

// Filters returns the reading's filters as a SavedPlan holds them.
func (s Settings) Filters() (filters []Filter) {
	for _, f := range s.Read.Where {
		filters = append(filters, Filter{f.Header, f.Value})
	}
	return filters
}

// The history reaches back far enough to tell how a year went, and to replan any
// week of it, while the workbook grows only by the work of each week.
const (
	plansKept = 120
	keptWhole = 2 // besides the latest
)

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
	earlier = earlier[max(len(earlier)-plansKept+1, 0):]
	for i := range len(earlier) - keptWhole {
		earlier[i] = earlier[i].upTo(max(earlier[i+1].Slot.From, earlier[i].Slot.From.Monday()+calendar.Week))
	}
	s.History = append(slices.Concat(others, earlier), plan)
	return s
}

// upTo returns the plan without what it said of the time from end on, which a later plan has overtaken.
func (p SavedPlan) upTo(end calendar.Moment) SavedPlan {
	if p.Scale != 0 {
		return p
	}
	p.Orders = slices.DeleteFunc(slices.Clone(p.Orders), func(o SavedOrder) bool {
		touched := o.Left != o.Listed || len(o.Runs) > 0 && o.Runs[0].Start < end
		return !touched && (o.Due == nil || *o.Due > end) && (o.Promised == 0 || o.Promised > end)
	})
	return p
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
	filters := s.Filters()
	for i := range slices.Backward(s.History) {
		if plan := &s.History[i]; !disjoint(plan.Where, filters) && test(plan) {
			return plan
		}
	}
	return nil
}

// disjoint reports whether no row can pass both filters: they test one column, and for no common value.
func disjoint(a, b []Filter) bool {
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
