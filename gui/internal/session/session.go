// Package session is the planner's work on one open file: the settings with
// their undo history, and the latest plan for them. It knows no widget, and is
// used on the window's goroutine alone.
package session

import (
	"encoding/json"
	"reflect"
	"slices"
	"time"

	"otif/gui/internal/jobs"
	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// A Session is the work on one file. Its fields but Watched are for reading.
type Session struct {
	Document *planner.Document
	Settings settings.Settings
	Result
	Ghost Ghost
	// Suggestion says why these weeks are shown, until the planner chooses others.
	Suggestion message.Text
	// Searching says that a search is running, and has been for long enough to say so.
	Searching bool
	// Watched, which may be nil, reports whether the planner is looking closely at the plan, which then does not follow the search.
	Watched func() bool
	// Err is why the settings have no plan. Result is then that of earlier settings.
	Err error

	limits                             planner.Search
	changed                            func()
	solver, picker, ghostMaker, coster jobs.Latest
	costs                              map[int]*report.Costs // of the points of Front that have been asked for
	hurried                            bool                  // the search is to stop as soon as the plan is held
	aim                                aim
	from                               *planner.Plan // what the last search started from
	began, taken                       time.Time     // of the search, and of the plan on screen
	limit                              time.Duration
	solving, building                  bool
	// next is all that is known for Settings. While stale, Result is still for earlier ones.
	next       Result
	stale      bool
	waiting    func()
	undo, redo []step
	saved      string // the planner's work as it last was on disk
}

// An aim is what the planner wants to see.
type aim struct {
	// plan, if not nil, stays on screen whatever the search finds. Otherwise the point nearest to near does; nil is the most full.
	plan *planner.Plan
	near *report.Point
	// hold says that the next plan to be shown becomes plan.
	hold bool
	// steady says that the plan is the saved one or the planner's own work, so that later changes move it as little as they can.
	steady bool
	// carried says that plan is the saved one as it could be carried on at once, which the search may do with fewer moves.
	carried bool
}

type step struct {
	settings settings.Settings
	aim      aim
}

// New returns a session that calls changed whenever there is news to show.
// Nothing is solved before Start.
func New(document *planner.Document, s settings.Settings, limits planner.Search, runner *jobs.Runner, changed func()) *Session {
	latest := jobs.Latest{Runner: runner}
	return &Session{Document: document, Settings: s, limits: limits, changed: changed, saved: handiwork(s), solver: latest, picker: latest, ghostMaker: latest, coster: latest}
}

// Start shows the saved plan, if there is one, and searches for the front.
func (s *Session) Start() { s.search(nil) }

// Close abandons what is running.
func (s *Session) Close() {
	s.solver.Abandon()
	s.picker.Abandon()
	s.ghostMaker.Abandon()
	s.coster.Abandon()
}

// Change edits a copy of the settings, as one step to undo, and solves again.
// The saved plan, if it is on screen, is carried on afresh, as the command line would.
func (s *Session) Change(edit func(*settings.Settings)) {
	next := s.edited(edit)
	if from := s.basis(); startsOver(s.Settings, next) {
		s.advance(next, aim{}, nil)
	} else {
		s.advance(next, aim{near: s.aim.near, hold: s.aim.steady, steady: s.aim.steady, carried: from != nil && from.IsKept && s.aim.steady}, from)
	}
}

// Amend is Change for what does not alter the problem, such as a scenario kept. The plan stays as it is.
func (s *Session) Amend(edit func(*settings.Settings)) {
	s.advance(s.edited(edit), aim{near: s.aim.near, hold: true, steady: s.aim.steady}, s.basis())
}

// Adopt goes over to other settings with a plan that was made for them.
func (s *Session) Adopt(next settings.Settings, plan *planner.Plan) {
	s.advance(next, aim{near: &plan.Point, hold: true}, plan)
}

// Decide takes a decision on one of the plan's orders.
func (s *Session) Decide(order int, decision settings.Decision) {
	s.Change(s.differenceTo(s.Plant.Decide(order, decision)))
}

// Drop puts a run in another place. The rest settles around it, and stays so.
func (s *Session) Drop(from report.RunRef, line, index int) error {
	if !s.Current() {
		return message.New("The plan is still being worked out.")
	}
	decided, moved, err := s.Plan.Drop(from, line, index)
	if err == nil {
		s.advance(s.edited(s.differenceTo(decided)), aim{near: s.aim.near, hold: true, steady: true}, moved)
	}
	return err
}

// differenceTo returns the edit that leads from the plan's decisions to others.
// The plan's own settings may be some changes behind, so nothing else is taken.
func (s *Session) differenceTo(decided settings.Settings) func(*settings.Settings) {
	before := s.Plant.Settings().Decisions
	return func(next *settings.Settings) {
		next.Decisions = slices.DeleteFunc(next.Decisions, func(d settings.Decision) bool {
			return slices.Contains(before, d) && !slices.Contains(decided.Decisions, d)
		})
		for _, d := range decided.Decisions {
			if !slices.Contains(before, d) {
				*next = next.Decide(d)
			}
		}
	}
}

// Reload goes on with a newer copy of the file, or another way to read it.
// Both are a step to undo only if the settings differ.
func (s *Session) Reload(document *planner.Document, next settings.Settings) {
	same := fingerprint(next) == fingerprint(s.Settings)
	s.Document = document
	s.Change(func(changed *settings.Settings) { *changed = next })
	if same {
		s.undo = s.undo[:len(s.undo)-1]
		s.changed()
	}
}

func (s *Session) edited(edit func(*settings.Settings)) settings.Settings {
	next := s.Settings.Clone()
	edit(&next)
	return next
}

// startsOver reports whether other settings start from the saved plan, rather than from the one on screen.
func startsOver(before, after settings.Settings) bool {
	return !sameStretch(before, after) || before.Keep.Nothing != after.Keep.Nothing || before.Progress != after.Progress ||
		!reflect.DeepEqual(before.History, after.History)
}

func sameStretch(a, b settings.Settings) bool {
	return a.Slot == b.Slot && a.Now == b.Now && a.Horizon.Weeks == b.Horizon.Weeks && slices.Equal(a.Read.Lines, b.Read.Lines)
}

// CanUndo reports whether there is a change to undo.
func (s *Session) CanUndo() bool { return len(s.undo) > 0 }

// CanRedo reports whether there is a change to redo.
func (s *Session) CanRedo() bool { return len(s.redo) > 0 }

// Undo goes back to the settings, and the very plan, before the last change.
func (s *Session) Undo() { s.travel(&s.undo, &s.redo) }

// Redo takes the last change undone again.
func (s *Session) Redo() { s.travel(&s.redo, &s.undo) }

func (s *Session) travel(from, to *[]step) {
	if len(*from) == 0 {
		return
	}
	target := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, s.here())
	s.adopt(target.settings, aim{near: target.aim.near, hold: target.aim.hold, steady: target.aim.steady}, target.aim.plan)
}

// here returns the step that leads back to what is on screen, or on its way there.
func (s *Session) here() step {
	at := step{s.Settings, s.aim}
	at.aim.plan = s.basis()
	at.aim.hold = s.aim.hold || s.aim.plan != nil || !s.stale && !s.solving && !s.building
	return at
}

// basis returns the plan that the next change starts from.
func (s *Session) basis() *planner.Plan {
	if s.stale {
		return s.from
	}
	return s.Plan
}

func (s *Session) advance(next settings.Settings, to aim, from *planner.Plan) {
	s.undo, s.redo = append(s.undo, s.here()), nil
	s.adopt(next, to, from)
}

func (s *Session) adopt(next settings.Settings, to aim, from *planner.Plan) {
	s.Ghost = Ghost{}
	if !sameStretch(s.Settings, next) {
		s.Suggestion = message.Text{}
	} else if s.Front != nil && s.Plan != nil && s.Plan.Measure == next.Measure {
		s.Ghost.Points = s.Front.Points
	}
	if next.Measure != s.Settings.Measure {
		to.near = nil
	}
	s.Settings, s.aim = next, to
	s.search(from)
	s.changed() // at once, so that the next key meets the commands of these settings
}

// Saved notes that the plan is on disk. Undo does not take that back, so every
// step gets the history of saved plans that the workbook now has.
func (s *Session) Saved(stored settings.Settings) {
	s.Settings.History, s.Settings.Keep, s.Settings.StartFamilies = stored.History, stored.Keep, stored.StartFamilies
	s.saved, s.aim.steady = handiwork(s.Settings), true
	for _, steps := range [][]step{s.undo, s.redo} {
		for i := range steps {
			steps[i].settings.History = stored.History
		}
	}
}

// Unsaved reports whether closing would lose decisions, trial orders, scenarios or changes to the calendar.
func (s *Session) Unsaved() bool { return handiwork(s.Settings) != s.saved }

func handiwork(s settings.Settings) string {
	work := settings.Settings{
		Decisions: s.Decisions, Customers: s.Customers, Trials: s.Trials, Scenarios: s.Scenarios,
		Calendar: s.Calendar, CutOff: s.CutOff, Margin: s.Margin, Horizon: settings.Horizon{Calendars: s.Horizon.Calendars},
	}
	return fingerprint(work)
}

func fingerprint(s settings.Settings) string {
	text, _ := json.Marshal([]any{s, s.Read}) // plain data, and no number in it is infinite
	return string(text)
}
