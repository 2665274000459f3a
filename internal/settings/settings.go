// Package settings holds every choice that shapes a plan, and the versioned
// text in which a workbook stores them.
package settings

import (
	"maps"
	"slices"

	"otif/core/calendar"
	"otif/internal/orderbook"
	"otif/internal/report"
)

// Settings are a plain value whose zero is the default. Copies share their
// slices and maps, so Clone one before changing those in place.
//
// Moments are wall-clock minutes. What also serves a book in plain numbers says so.
type Settings struct {
	Read orderbook.Options `json:"-"` // stored as a reading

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

	Measure report.Measure `json:"measure,omitzero"`
	// LongestWait is the weeks that an order may wait past its due date; nil is no limit.
	LongestWait *float64 `json:"longest_wait,omitempty"`

	// StartFamilies says, by line, what it is set up for. The name "" stands for every other line.
	StartFamilies map[string]StartFamily `json:"start_families,omitempty"`
	// SharedSetup says that a run needs no setup after one of the same product.
	SharedSetup bool `json:"shared_setup,omitzero"`

	Keep Keep `json:"keep,omitzero"`

	Decisions []Decision         `json:"decisions,omitempty"`
	Customers []CustomerDecision `json:"customers,omitempty"`
	Trials    []Trial            `json:"trials,omitempty"`
	Horizon   Horizon            `json:"horizon,omitzero"`

	// SheetColumns are the headers of the planner's own columns that the run lists carry.
	SheetColumns []string `json:"sheet_columns,omitempty"`
	// Scenarios never change, and clones share them.
	Scenarios []Scenario `json:"scenarios,omitempty"`
	// History holds the plans saved, oldest first. They never change, and clones share them.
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

// A StartFamily is what the planner says that a line is set up for.
type StartFamily struct {
	Family string `json:"family"`
	// At is the start of the slot for which it was said, once a plan is saved. It says nothing of any other.
	At calendar.Moment `json:"at,omitzero"`
}

// Keep says what a replan holds on to.
type Keep struct {
	// Nothing plans afresh: no frozen runs, no promises, and no cost of a move.
	Nothing bool `json:"nothing,omitzero"`
	// Frozen is in working hours, or a plain book's unit; nil is DefaultFrozen.
	Frozen *float64 `json:"frozen,omitempty"`
	// Firm is the first weeks of a plan in which what it says is a promise; nil is DefaultFirm.
	Firm *int `json:"firm,omitempty"`
	// LetGo names, as a Decision does, the orders whose promises need not hold.
	// LetGoAll frees them all. Both last until the next save.
	LetGo    []string `json:"let_go,omitempty"`
	LetGoAll bool     `json:"let_go_all,omitzero"`
}

// What a replan holds on to unless the planner says otherwise.
const (
	DefaultFrozen = 8.0 // hours
	DefaultFirm   = 2   // weeks
)

// Horizon holds the weeks and lines that are planned, and what is earned in them.
type Horizon struct {
	// ByPrizes asks for the one plan that earns most, in place of a front.
	ByPrizes bool `json:"on,omitzero"`
	Weeks    int  `json:"weeks,omitzero"` // 0 is one week, or the whole of a longer Slot
	// Grace is the weeks that a remainder has after the due date; nil is
	// DefaultGrace for the plan that earns most, and no limit for a front.
	Grace *int `json:"grace,omitempty"`
	// CrossWeeks lets a run go on into the next week; nil allows it in a dated book alone.
	CrossWeeks *bool `json:"cross_weeks,omitempty"`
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
	s.Customers, s.Scenarios, s.SheetColumns = slices.Clone(s.Customers), slices.Clone(s.Scenarios), slices.Clone(s.SheetColumns)
	s.StartFamilies, s.Keep.LetGo = maps.Clone(s.StartFamilies), slices.Clone(s.Keep.LetGo)
	s.Horizon.Grace, s.Horizon.SplitWorth, s.Horizon.CrossWeeks = copied(s.Horizon.Grace), copied(s.Horizon.SplitWorth), copied(s.Horizon.CrossWeeks)
	s.LongestWait, s.Keep.Frozen, s.Keep.Firm = copied(s.LongestWait), copied(s.Keep.Frozen), copied(s.Keep.Firm)
	return s
}

func copied[T any](optional *T) *T {
	if optional == nil {
		return nil
	}
	return new(*optional)
}

// Or returns an optional setting's value, or else its default.
func Or[T any](optional *T, usual T) T {
	if optional == nil {
		return usual
	}
	return *optional
}

func (c Calendar) clone() Calendar {
	return Calendar{c.Shifts, slices.Clone(c.Holidays), slices.Clone(c.Overtime), slices.Clone(c.Downtime)}
}

// ForNewExport returns what carries over to another file: the mapping, the
// calendar, the decisions and the saved plans, but not the slot, the trials or the scenarios.
func (s Settings) ForNewExport() Settings {
	s = s.Clone()
	s.Slot, s.Now, s.DueBy, s.Trials, s.Progress = calendar.Span{}, 0, 0, nil, Automatic
	s.Scenarios, s.StartFamilies = nil, nil
	for i := range s.History {
		s.History[i].Inherited = true
	}
	return s
}
