package session

import (
	"context"
	"math"
	"slices"
	"time"

	"otif/core"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// A Scope is what is being planned: a *planner.Week or a *planner.Horizon.
type Scope interface {
	Settings() settings.Settings
	Warnings() []message.Text
	Notes() []message.Text
	Suggestion() message.Text
	DecideOnLine(order int, pin order.Pin, line string) settings.Settings
}

// A Result is a plan with all that the window shows around it.
type Result struct {
	Scope Scope
	Plan  *planner.Plan // nil until there is one
	// The rest is for a point of a front.
	Front  *planner.Front
	Picked int
	Load   report.Load
	// The steps to the neighbouring points are nil at the ends of the front.
	MoreFull, MoreServed *report.Difference

	pickedFor *report.Point
}

// patience is how long a search may take before the window says that it is searching.
const patience = 150 * time.Millisecond

// Solve searches for the settings' plan, and shows each better one on the way.
func (s *Session) Solve() {
	// A plan by prizes is good at once, and spends the rest of any limit on the last of its proof.
	const byPrizes = 3 * time.Second
	if s.Settings.Horizon.ByPrizes {
		s.search(byPrizes)
	} else {
		s.search(core.DefaultTimeLimit)
	}
}

// SearchLonger solves again with six times the time.
func (s *Session) SearchLonger() {
	s.search(6 * s.limit)
	s.Searching = true
	s.changed()
}

// Stop ends the search with what it has found.
func (s *Session) Stop() { s.solver.Stop() }

// TimeUsed returns the share of its time limit that has passed since the last search began.
func (s *Session) TimeUsed() float64 { return float64(time.Since(s.began)) / float64(s.limit) }

func (s *Session) search(limit time.Duration) {
	s.limit, s.began, s.unsolved, s.solving = limit, time.Now(), true, true
	s.Close()
	job := search{session: s, document: s.Document, settings: s.Settings.Clone()}
	job.limits.TimeLimit = limit
	s.solver.Go(func(ctx context.Context, show func(func())) {
		job.show = show
		slow := time.AfterFunc(patience, func() {
			show(func() {
				if s.solving {
					s.Searching = true
					s.changed()
				}
			})
		})
		defer slow.Stop()
		result, err := job.run(ctx)
		show(func() {
			s.solving, s.Searching = false, false
			s.take(result, err)
			if err == nil && result.Front == nil && result.Plan.Stop != core.Cancelled {
				s.explore()
			}
		})
	})
}

// A search is one run of the solver, on its own goroutine.
type search struct {
	session  *Session
	document *planner.Document
	settings settings.Settings
	limits   planner.Search
	show     func(func())
}

func (j search) run(ctx context.Context) (Result, error) {
	if j.settings.Horizon.ByPrizes {
		return j.runHorizon(ctx)
	}
	week, err := j.document.Week(j.settings)
	if err != nil {
		return Result{}, err
	}
	base := Result{Scope: week, Load: week.Load()}
	front, err := week.Solve(ctx, j.limits, func(sofar *planner.Front) {
		if result, err := base.at(sofar, j.session.wanted.Load()); err == nil {
			j.progress(result)
		}
	})
	if err != nil {
		return base, err
	}
	return base.at(front, j.session.wanted.Load())
}

func (j search) runHorizon(ctx context.Context) (Result, error) {
	horizon, err := j.document.Horizon(j.settings)
	if err != nil {
		return Result{}, err
	}
	plan, err := horizon.Solve(ctx, j.limits, func(sofar *planner.Plan) { j.progress(Result{Scope: horizon, Plan: sofar}) })
	return Result{Scope: horizon, Plan: plan}, err
}

func (j search) progress(result Result) {
	j.show(func() {
		j.session.Searching = true
		j.session.take(result, nil)
	})
}

// at returns the result for the point of a front that is nearest to the one wanted.
func (r Result) at(front *planner.Front, wanted *report.Point) (Result, error) {
	r.Front, r.pickedFor, r.MoreFull, r.MoreServed = front, wanted, nil, nil
	if wanted == nil {
		r.Picked, _ = front.AsSaved()
	} else {
		r.Picked = front.Nearest(wanted.Full, wanted.Served)
	}
	var err error
	if r.Plan, err = front.Plan(r.Picked); err != nil {
		return r, err
	}
	if r.Picked > 0 {
		r.MoreFull = new(front.Step(r.Picked, r.Picked-1))
	}
	if r.Picked+1 < len(front.Points) {
		r.MoreServed = new(front.Step(r.Picked, r.Picked+1))
	}
	return r, nil
}

// take makes a result the one shown.
func (s *Session) take(result Result, err error) {
	s.picker.Abandon()
	s.Err, s.unsolved, s.unbuilt = err, false, false
	switch {
	case err == nil:
		s.Result = result
		s.noteResult()
	case s.Plan != nil:
		s.Ghost = nil // it is the front still shown
	case result.Scope != nil: // the week is known, so another can be chosen
		s.Result, s.Settings.Slot = Result{Scope: result.Scope, Load: result.Load}, result.Scope.Settings().Slot
	}
	s.changed()
	if waiting := s.waiting; waiting != nil {
		s.waiting = nil
		s.WhenSettled(waiting)
	}
}

func (s *Session) noteResult() {
	if s.Settings.Slot.Empty() { // a suggested week stays, whatever else changes
		s.Settings.Slot, s.Suggestion = s.Scope.Settings().Slot, s.Scope.Suggestion()
	}
	if s.Front == nil {
		s.extendTrail(s.Settings.Horizon.SplitWorth, s.Plan)
		return
	}
	samePlace := func(a, b report.Point) bool { return a.Full == b.Full && a.Served == b.Served }
	if !s.Searching && slices.EqualFunc(s.Ghost, s.Front.Points, samePlace) {
		s.Ghost = nil
	}
	if s.pickedFor != s.wanted.Load() {
		s.buildPicked()
	}
}

// mostFull is nearest to the most-full point of any front.
var mostFull = &report.Point{Full: math.MaxInt32}

// Pick chooses a point of the front. Picked changes at once, and Plan follows.
// It does nothing while the settings have no plan.
func (s *Session) Pick(point int) {
	if s.Err != nil {
		return
	}
	s.Picked = point
	if point == 0 {
		s.wanted.Store(mostFull)
	} else {
		s.wanted.Store(&s.Front.Points[point])
	}
	if !s.unsolved { // otherwise the front to come is picked from
		s.buildPicked()
	}
}

func (s *Session) buildPicked() {
	s.unbuilt = true
	shown, wanted := s.Result, s.wanted.Load()
	s.picker.Go(func(ctx context.Context, show func(func())) {
		if ctx.Err() == nil {
			result, err := shown.at(shown.Front, wanted)
			show(func() { s.take(result, err) })
		}
	})
}

// Solving reports whether a search has yet to end, however young it is.
func (s *Session) Solving() bool { return s.solving }

// WhenSettled calls use once the search has ended, and Plan is that of the
// settings and the point last asked for, or Err says why there is none.
func (s *Session) WhenSettled(use func()) {
	if s.solving || s.unbuilt {
		s.waiting = use
	} else {
		use()
	}
}
