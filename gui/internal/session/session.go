// Package session is the planner's work on one open file: the settings with
// their undo history, and the latest plan for them. It knows no widget, and is
// used on the window's goroutine alone.
package session

import (
	"encoding/json"
	"slices"
	"sync/atomic"
	"time"

	"otif/gui/internal/jobs"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// A Session is the work on one file. Its fields are for reading.
type Session struct {
	Document *planner.Document
	Settings settings.Settings
	Result
	// Ghost is the front as it was before the last change to this slot.
	Ghost []report.Point
	// Trail holds, for a plan by prizes, where each worth of a split has led.
	Trail []Outcome
	// Suggestion says why this week is shown, until the planner chooses another.
	Suggestion message.Text
	// Searching says that a search is running, and has been for long enough to say so.
	Searching bool
	// Err is why the settings have no plan. Result is then that of earlier settings.
	Err error

	changed                  func()
	solver, picker, explorer jobs.Latest
	limit                    time.Duration
	began                    time.Time
	// wanted is the point to stay near as the front changes; nil is the one last
	// saved for the slot, or else the most full.
	wanted     atomic.Pointer[report.Point]
	solving    bool
	unsolved   bool // Result is not yet that of Settings
	unbuilt    bool // Plan is not yet that of wanted
	waiting    func()
	undo, redo []step
	saved      string // the planner's work as it last was on disk
}

type step struct {
	settings settings.Settings
	wanted   *report.Point
}

// New returns a session that calls changed whenever there is news to show.
// Nothing is solved before Solve.
func New(document *planner.Document, s settings.Settings, runner *jobs.Runner, changed func()) *Session {
	return &Session{
		Document: document, Settings: s, changed: changed, saved: handiwork(s),
		solver: jobs.Latest{Runner: runner}, picker: jobs.Latest{Runner: runner}, explorer: jobs.Latest{Runner: runner},
	}
}

// Close abandons what is running.
func (s *Session) Close() {
	s.solver.Abandon()
	s.picker.Abandon()
	s.explorer.Abandon()
}

// Change edits a copy of the settings, as one step to undo, and solves again.
func (s *Session) Change(edit func(*settings.Settings)) {
	next := s.Settings.Clone()
	edit(&next)
	s.undo, s.redo = append(s.undo, step{s.Settings, s.wanted.Load()}), nil
	s.adopt(next)
}

// Decide takes a decision on one of the plan's orders. A fixed one stays on the line named.
func (s *Session) Decide(order int, pin order.Pin, line string) {
	// The plan's own settings may be some changes behind, so only this order's decision is taken from them.
	key := s.Plan.Orders[order].Key
	onOrder := func(d settings.Decision) bool { return d.Order == key }
	decided := s.Scope.DecideOnLine(order, pin, line).Decisions
	s.Change(func(next *settings.Settings) {
		next.Decisions = slices.DeleteFunc(next.Decisions, onOrder)
		if i := slices.IndexFunc(decided, onOrder); i >= 0 {
			next.Decisions = append(next.Decisions, decided[i])
		}
	})
}

// CanUndo reports whether there is a change to undo.
func (s *Session) CanUndo() bool { return len(s.undo) > 0 }

// CanRedo reports whether there is a change to redo.
func (s *Session) CanRedo() bool { return len(s.redo) > 0 }

// Undo goes back to the settings, and the point, before the last change.
func (s *Session) Undo() { s.travel(&s.undo, &s.redo) }

// Redo takes the last change undone again.
func (s *Session) Redo() { s.travel(&s.redo, &s.undo) }

func (s *Session) travel(from, to *[]step) {
	if len(*from) == 0 {
		return
	}
	target := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, step{s.Settings, s.wanted.Load()})
	s.wanted.Store(target.wanted)
	s.adopt(target.settings)
}

func (s *Session) adopt(next settings.Settings) {
	s.Ghost = nil
	if next.Slot != s.Settings.Slot || next.Horizon.ByPrizes != s.Settings.Horizon.ByPrizes {
		s.wanted.Store(nil)
		s.Suggestion = message.Text{}
	} else if s.Front != nil {
		s.Ghost = s.Front.Points
	}
	if !sameButForWorth(next, s.Settings) {
		s.Trail = nil
	}
	s.Settings = next
	s.Solve()
	s.changed() // at once, so that the next key meets the commands of these settings
}

// Reload goes on with a newer copy of the file, or another way to read it.
// Both are a step to undo only if the settings differ.
func (s *Session) Reload(document *planner.Document, next settings.Settings) {
	s.Document, s.Trail = document, nil
	if fingerprint(next) == fingerprint(s.Settings) {
		s.adopt(next)
	} else {
		s.Change(func(changed *settings.Settings) { *changed = next })
	}
}

// Saved notes that a plan is on disk. Undo does not take that back, so every
// step gets the history of saved plans that the workbook now has.
func (s *Session) Saved(stored settings.Settings) {
	s.saved, s.Settings.History = handiwork(stored), stored.History
	for _, steps := range [][]step{s.undo, s.redo} {
		for i := range steps {
			steps[i].settings.History = stored.History
		}
	}
}

// Unsaved reports whether closing would lose decisions, trial orders or changes to the calendar.
func (s *Session) Unsaved() bool { return handiwork(s.Settings) != s.saved }

func handiwork(s settings.Settings) string {
	return fingerprint(settings.Settings{
		Decisions: s.Decisions, Trials: s.Trials, Calendar: s.Calendar, CutOff: s.CutOff, Margin: s.Margin,
		Horizon: settings.Horizon{Calendars: s.Horizon.Calendars},
	})
}

func sameButForWorth(a, b settings.Settings) bool {
	a.Horizon.SplitWorth, b.Horizon.SplitWorth, a.History, b.History = nil, nil, nil, nil
	return fingerprint(a) == fingerprint(b)
}

func fingerprint(s settings.Settings) string {
	text, _ := json.Marshal(s) // plain data, and no number in it is infinite
	return string(text)
}
