package settings

import (
	"slices"

	"otif/core/calendar"
	"otif/internal/report"
)

// Findings are what the export of a saved plan showed of the plan before it. They
// outlast that plan's orders, which the history trims.
type Findings struct {
	Orders []Finding `json:"orders,omitempty"`
	// Work is nil if the export showed no progress, and so may have been an old one.
	Work *Work `json:"work,omitempty"`
}

// A Finding is what an export showed of an order's due date, of its promise, or of both.
type Finding struct {
	Number   string `json:"n"`
	Product  string `json:"p,omitzero"`
	Customer string `json:"c,omitzero"`
	// Due is the end of the due date. OnTime is empty where only the promise is judged.
	Due    calendar.Moment `json:"due,omitzero"`
	OnTime report.Verdict  `json:"on_time,omitzero"`
	// Planned says that the plan had the order on time and in full.
	Planned  bool            `json:"planned,omitzero"`
	Promised calendar.Moment `json:"promised,omitzero"`
	Kept     report.Verdict  `json:"kept,omitzero"`
	Sign     Sign            `json:"sign,omitzero"`
	// Finished, if not 0, is the end of the day or the moment at which the file says that it was.
	Finished calendar.Moment `json:"finished,omitzero"`
}

// A Sign is what an export had in the place of an order.
type Sign string

// The signs, as they are stored.
const (
	Gone      Sign = ""           // no row, after the plan had begun its last run
	GoneEarly Sign = "gone-early" // no row, before that
	Closed    Sign = "closed"     // a row with nothing left to make
	Cancelled Sign = "cancelled"
	StillOpen Sign = "open"
	Redated   Sign = "redated" // a row with another due date, after the old one had passed
	NotRead   Sign = "not-read"
	NoNews    Sign = "no-news" // a row in an export that shows no progress
)

// Work is a report.Period as it is stored. Its amounts are those of a SavedOrder.
type Work struct {
	Planned       float64 `json:"planned,omitzero"`
	Made          float64 `json:"made,omitzero"`
	Besides       float64 `json:"besides,omitzero"`
	OrdersPlanned int     `json:"orders_planned,omitzero"`
	OrdersMade    int     `json:"orders_made,omitzero"`
}

// Pending is what an order hands on from plan to plan until an export settles it.
type Pending struct {
	// Missed says that it has been found late, which counts once.
	Missed bool `json:"missed,omitzero"`
	// Planned says of a finished order that the plan which made it had it on time.
	Planned bool `json:"planned,omitzero"`
	// Promised, if not 0, is a date that was given before the order's own Promised, and is still to be judged.
	Promised calendar.Moment `json:"promised,omitzero"`
}

// Plans returns the saved plans that LatestPlan chooses from, oldest first.
func (s Settings) Plans() []SavedPlan {
	filters := s.Filters()
	return slices.DeleteFunc(slices.Clone(s.History), func(plan SavedPlan) bool { return disjoint(plan.Where, filters) })
}
