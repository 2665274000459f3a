// Package settings holds every choice that shapes a plan, and the versioned
// text in which a workbook stores them.
package settings

import (
	"maps"
	"slices"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/orderbook"
)

// Settings are a plain value whose zero is the default. Copies share their
// slices and maps, so Clone one before changing those in place.
//
// Moments are wall-clock minutes. What also serves a book in plain numbers says so.
type Settings struct {
	Read orderbook.Options `json:"read,omitzero"`

	// Slot is the time to plan. If it is empty, the week of Now or the one that
	// the orders suggest is taken.
	Slot calendar.Span `json:"slot,omitzero"`
	// Now, if not 0, plans only what is left of the slot.
	Now      calendar.Moment `json:"now,omitzero"`
	Progress Progress        `json:"progress,omitzero"`

	Calendar Calendar `json:"calendar,omitzero"`
	// CutOff is the time of day at which a due date without a time ends; 0 is the day's end.
	CutOff calendar.Moment `json:"cut_off,omitzero"`
	// Margin brings every due date forward, by hours or by a plain book's unit.
	Margin float64 `json:"margin,omitzero"`

	// CountDue counts only the orders due by DueBy or, if that is 0, by the
	// slot's end. DueBy is a Moment, or a number in a plain book's unit.
	CountDue       bool    `json:"count_due,omitzero"`
	DueBy          float64 `json:"due_by,omitzero"`
	ReserveOverdue bool    `json:"reserve_overdue,omitzero"`

	Decisions []Decision `json:"decisions,omitempty"`
	Trials    []Trial    `json:"trials,omitempty"`
	Horizon   Horizon    `json:"horizon,omitzero"`

	// History holds the last few plans saved, oldest first. They never change, and clones share them.
	History []SavedPlan `json:"history,omitempty"`
}

// DefaultShifts are worked where a Calendar gives none.
const DefaultShifts = "Mon-Fri 08:00-16:00"

// A Calendar is a calendar.Calendar as it is stored.
type Calendar struct {
	Shifts   string            `json:"shifts,omitzero"` // as calendar.ParseShifts reads them
	Holidays []calendar.Moment `json:"holidays,omitempty"`
	Overtime []calendar.Span   `json:"overtime,omitempty"`
	Downtime []calendar.Span   `json:"downtime,omitempty"`
}

// Progress says who knows what has been made since the saved plan.
type Progress string

// The sources of progress.
const (
	// Automatic believes the file if it shows any progress, and the saved plan otherwise.
	Automatic Progress = ""
	ByPlan    Progress = "plan"
	ByFile    Progress = "file"
)

// A Decision is the planner's word on one order. It outranks the pin column,
// which a Kind of NoPin therefore clears.
type Decision struct {
	// Order is an order's number, for every row that has it, or a number and
	// "#2" for the second such row alone.
	Order string        `json:"order"`
	Kind  order.PinKind `json:"kind"`
	// Start of a fixed order is a Moment, or a number in a plain book's unit.
	Start float64 `json:"start,omitzero"`
	// Line, if not empty, is the one on which a fixed order runs.
	Line string `json:"line,omitzero"`
	// Row finds the order again when the rows that share its number are sorted, or some leave.
	Row SharedRow `json:"row,omitzero"`
}

// A SharedRow describes one of several rows with one number.
type SharedRow struct {
	Of      int             `json:"of"` // how many there were
	Product string          `json:"product,omitzero"`
	Due     calendar.Moment `json:"due,omitzero"` // the end of the due date
}

// A Trial is an order that the file does not hold yet.
type Trial struct {
	Number string `json:"number"`
	// Duration and First are hours, or numbers in a plain book's unit. First may be 0.
	Duration float64 `json:"duration"`
	First    float64 `json:"first,omitzero"`
	// Release and Due are Moments, or numbers in a plain book's unit; 0 is none.
	Release float64 `json:"release,omitzero"`
	Due     float64 `json:"due,omitzero"`
	// WholeDay says that Due is a day's start, and lasts until the cut-off.
	WholeDay bool    `json:"whole_day,omitzero"`
	Quantity float64 `json:"quantity,omitzero"`
}

// Horizon holds what only a plan by prizes uses.
type Horizon struct {
	// On says that the last plan saved was one by prizes.
	On    bool `json:"on,omitzero"`
	Weeks int  `json:"weeks,omitzero"` // 0 is one week, or the whole of a longer Slot
	// Grace is the weeks that a remainder has after the due date; nil is DefaultGrace.
	Grace *int `json:"grace,omitempty"`
	// SplitWorth, from 0 to 1, replaces every split prize by that share of the prize.
	SplitWorth *float64 `json:"split_worth,omitempty"`
	// Calendars are by line. A line's shifts replace the common ones; the rest is added.
	Calendars map[string]Calendar `json:"calendars,omitempty"`
}

// DefaultGrace is in weeks.
const DefaultGrace = 2

// Clone returns settings that can be changed in place without changing s.
func (s Settings) Clone() Settings {
	s.Read, s.Calendar = s.Read.Clone(), s.Calendar.clone()
	s.Decisions, s.Trials, s.History = slices.Clone(s.Decisions), slices.Clone(s.Trials), slices.Clone(s.History)
	s.Horizon.Calendars = maps.Clone(s.Horizon.Calendars)
	for line, c := range s.Horizon.Calendars {
		s.Horizon.Calendars[line] = c.clone()
	}
	if s.Horizon.Grace != nil {
		s.Horizon.Grace = new(*s.Horizon.Grace)
	}
	if s.Horizon.SplitWorth != nil {
		s.Horizon.SplitWorth = new(*s.Horizon.SplitWorth)
	}
	return s
}

func (c Calendar) clone() Calendar {
	return Calendar{c.Shifts, slices.Clone(c.Holidays), slices.Clone(c.Overtime), slices.Clone(c.Downtime)}
}

// Decide returns s with d in place of any earlier decision on that order.
func (s Settings) Decide(d Decision) Settings {
	others := slices.DeleteFunc(slices.Clone(s.Decisions), func(old Decision) bool { return old.Order == d.Order })
	s.Decisions = append(others, d)
	return s
}

// ForNewExport returns what carries over to another file: the mapping, the
// calendar, the decisions and the saved plans, but not the slot or the trials.
func (s Settings) ForNewExport() Settings {
	s = s.Clone()
	s.Slot, s.Now, s.DueBy, s.Trials, s.Progress = calendar.Span{}, 0, 0, nil, Automatic
	for i := range s.History {
		s.History[i].Inherited = true
	}
	return s
}
