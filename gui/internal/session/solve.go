package session

import (
	"cmp"
	"context"
	"errors"
	"time"

	"otif/core"
	"otif/internal/planner"
)

const (
	// glimpse is how long a first answer waits for the last, so that a quick search shows no flicker.
	glimpse = 40 * time.Millisecond
	// patience is how long a search may take before the window says that it is searching.
	patience = 150 * time.Millisecond
	// dwell is the least time for which a plan stays on screen while the search improves on it.
	dwell = time.Second
	// longer is the time that "Search longer" adds.
	longer = 30 * time.Second
)

// search shows a valid plan at once: from, settled around the settings, or for nil the saved one. It then finds the front.
func (s *Session) search(from *planner.Plan) {
	s.Close()
	s.from, s.next, s.stale, s.building = from, Result{}, true, false
	document, wanted, limits, hold := s.Document, s.Settings.Clone(), s.limits, s.aim.hold
	s.run(limits, func(ctx context.Context, show func(func()), progress func(*planner.Front)) (*planner.Front, error) {
		began := time.Now()
		plant, err := document.Plant(wanted)
		if err != nil {
			return nil, err
		}
		first := Result{Plant: plant, Load: plant.Load(), Review: plant.Review(), Picked: NoPoint}
		// With no plan to start from, the search finds one or says why it cannot.
		if from == nil {
			first.Plan, _ = plant.Kept(ctx)
		} else {
			first.Plan, _ = plant.Around(ctx, from)
		}
		carried := from == nil && first.Plan != nil
		show(func() { s.begin(first, carried) })
		if first.Plan != nil {
			limits.From = []*planner.Plan{first.Plan}
			if hold || carried {
				show(s.showFirst)
			} else {
				soon := time.AfterFunc(glimpse-time.Since(began), func() { show(s.showFirst) })
				defer soon.Stop()
			}
		}
		return plant.Solve(ctx, limits, progress)
	})
}

// SearchLonger goes on where the last search ended.
func (s *Session) SearchLonger() {
	plant, front, limits := s.next.Plant, s.next.Front, s.limits
	if plant == nil || s.solving {
		return
	}
	limits.TimeLimit = longer
	s.ghostMaker.Abandon()
	s.run(limits, func(ctx context.Context, _ func(func()), progress func(*planner.Front)) (*planner.Front, error) {
		if front == nil {
			return plant.Solve(ctx, limits, progress)
		}
		return front.Resume(ctx, limits, progress)
	})
	s.Searching = true
	s.changed()
}

// Stop ends the search with what it has found.
func (s *Session) Stop() { s.solver.Stop() }

// StopIfHeld ends a search that cannot change the plan on screen.
func (s *Session) StopIfHeld() {
	s.hurried = s.solving && s.aim.hold && s.next.Plant == nil
	if s.aim.plan != nil && !s.aim.carried {
		s.Stop()
	}
}

// Solving reports whether a search has yet to end, however young it is.
func (s *Session) Solving() bool { return s.solving }

// Progress returns the share of the search that is done, or of its time if that is more.
func (s *Session) Progress() float64 {
	share := float64(time.Since(s.began)) / float64(s.limit)
	if front := s.next.Front; front != nil {
		return max(share, front.Settled)
	}
	return share
}

func (s *Session) run(limits planner.Search, solve func(ctx context.Context, show func(func()), progress func(*planner.Front)) (*planner.Front, error)) {
	s.solving, s.began, s.limit = true, time.Now(), cmp.Or(limits.TimeLimit, core.DefaultTimeLimit)
	s.solver.Go(func(ctx context.Context, show func(func())) {
		defer time.AfterFunc(patience, func() {
			show(func() {
				if s.solving {
					s.Searching = true
					s.changed()
				}
			})
		}).Stop()
		front, err := solve(ctx, show, func(sofar *planner.Front) { show(func() { s.improve(sofar) }) })
		stopped := ctx.Err() != nil
		show(func() { s.end(front, err, stopped) })
	})
}

func (s *Session) begin(first Result, carried bool) {
	if s.Settings.Slot.Empty() { // a suggested week stays, whatever else changes
		s.Settings.Slot, s.Suggestion = first.Plant.Settings().Slot, first.Plant.Suggestion()
	}
	if carried {
		s.aim = aim{hold: true, steady: true, carried: true}
	}
	if s.aim.hold {
		s.aim.plan, s.aim.hold = first.Plan, false
	}
	if s.aim.steady {
		first.InForce = first.Plan
	}
	s.next = first
	if s.hurried {
		s.StopIfHeld()
	}
}

func (s *Session) showFirst() {
	if s.stale && s.solving {
		s.take(s.next)
	}
}

// improve shows a better front. The plan follows it now and then, unless it is held or watched, so that it never jumps under the pointer.
func (s *Session) improve(front *planner.Front) {
	s.next.Front = front
	if s.stale {
		if s.next.Plan == nil && !s.building {
			s.build()
		}
		return
	}
	s.follow(front)
	free := s.aim.plan == nil && !s.aim.hold && (s.Watched == nil || !s.Watched())
	if free && s.Picked == NoPoint && !s.building && time.Since(s.taken) > dwell {
		s.build()
	}
	s.changed()
}

func (s *Session) end(front *planner.Front, err error, stopped bool) {
	s.solving, s.Searching, s.hurried = false, false, false
	switch {
	case errors.Is(err, core.ErrNoPlanYet) && s.next.Plan != nil: // stopped so soon that the first plan is the only one
		s.aim.plan = cmp.Or(s.aim.plan, s.next.Plan)
	case err != nil:
		s.fail(err)
		return
	default:
		s.next.Front = front
	}
	s.build()
	if err == nil && !stopped {
		s.priceTheWait(front)
	}
}

func (s *Session) fail(err error) {
	s.picker.Abandon()
	s.Err, s.building, s.Ghost = err, false, Ghost{}
	if s.Plan == nil { // the weeks may be known, so that others can be chosen
		s.Result = Result{Plant: s.next.Plant, Load: s.next.Load}
	}
	s.announce()
}

func (s *Session) announce() {
	s.changed()
	if waiting := s.waiting; waiting != nil {
		s.waiting = nil
		s.WhenSettled(waiting)
	}
}

// WhenSettled calls use once the search has ended, and Plan is that of the
// settings and the point last asked for, or Err says why there is none.
func (s *Session) WhenSettled(use func()) {
	if s.solving || s.building {
		s.waiting = use
	} else {
		use()
	}
}
