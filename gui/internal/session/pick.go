package session

import (
	"context"
	"slices"
	"time"

	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
)

// NoPoint is Picked while the plan is none of the front's points.
const NoPoint = -1

// A Result is a plan with all that the window shows around it.
type Result struct {
	Plant  *planner.Plant
	Load   report.Load
	Review report.Review
	Plan   *planner.Plan // nil until there is one

	Front  *planner.Front // nil until the search has a point
	Picked int
	// InForce, if not nil, is the saved plan or the planner's own, to which there is a way back from any point.
	InForce *planner.Plan
	// The steps to the neighbouring points are nil at the ends.
	MoreFull, MoreServed *report.Difference
	Offer                *planner.Offer // of a better plan, if Plan is off the front
}

// A Ghost is a front to set the present one against: that before the last change or, with a Cost, that without the longest wait.
type Ghost struct {
	Points []report.Point
	Cost   message.Text
}

// Pick chooses a point of the front. Picked changes at once, and Plan follows.
// It does nothing while the settings have no plan.
func (s *Session) Pick(point int) {
	if s.Err != nil || s.Front == nil {
		return
	}
	s.Picked, s.aim = point, aim{near: &s.Front.Points[point], hold: s.solving && !s.stale}
	if point == 0 {
		s.aim.near = nil
	}
	if !s.stale || !s.solving && s.next.Front != nil { // otherwise the front to come is picked from
		s.build()
	}
	s.changed()
}

// TakeOffer goes from a plan off the front to the better one that is offered.
func (s *Session) TakeOffer() {
	if s.Offer != nil {
		s.Pick(s.Offer.Point)
	}
}

// BackToInForce leaves the front's points for the plan in force.
func (s *Session) BackToInForce() {
	if s.Err == nil && !s.stale && s.InForce != nil {
		s.Picked, s.aim = NoPoint, aim{plan: s.InForce, near: s.aim.near, steady: true}
		s.build()
	}
}

// Hold keeps the plan on screen when the search ends, since the planner is at work on it.
func (s *Session) Hold() {
	if s.solving && !s.stale && !s.building {
		s.aim.plan, s.aim.carried = s.Plan, false
	}
}

// Costs returns what a point costs besides its misses, or nil until that has been worked out in the background.
func (s *Session) Costs(point int) *report.Costs {
	costs, asked := s.costs[point]
	if front, known := s.Front, s.costs; !asked && !s.solving && !s.building {
		s.coster.Go(func(_ context.Context, show func(func())) {
			found := front.Costs(point)
			show(func() {
				known[point] = found
				s.changed()
			})
		})
	}
	return costs
}

// Current reports whether the plan on screen is one for the settings.
func (s *Session) Current() bool { return s.Plan != nil && s.Err == nil && !s.stale }

// build makes the plan that is aimed at, on the latest front.
func (s *Session) build() {
	s.building = true
	known, wanted, searching := s.next, s.aim, s.solving
	s.picker.Go(func(ctx context.Context, show func(func())) {
		result, err := known.at(ctx, wanted, searching && !wanted.hold)
		show(func() {
			if err != nil {
				s.fail(err)
				return
			}
			s.building = false
			if s.aim.hold {
				s.aim.plan, s.aim.hold = result.Plan, false
			}
			s.take(result)
		})
		if err == nil && ctx.Err() == nil && !searching && result.Front != nil {
			result = result.withSteps(ctx)
			show(func() {
				s.MoreFull, s.MoreServed, s.Offer = result.MoreFull, result.MoreServed, result.Offer
				s.changed()
			})
		}
	})
}

// at returns the result for an aim. A draft is made at once, without the last preferences.
func (r Result) at(ctx context.Context, wanted aim, draft bool) (_ Result, err error) {
	front := r.Front
	r.Plan, r.Picked = wanted.plan, NoPoint
	if front == nil {
		return r, nil
	}
	if wanted.carried && front.Kept != nil {
		r.Plan = front.Kept
	}
	if r.InForce == nil || r.InForce.IsKept && front.Kept != nil {
		r.InForce = front.Kept
	}
	point := 0
	if wanted.near != nil {
		point = front.Nearest(*wanted.near)
	}
	switch {
	case r.Plan != nil:
		r.Plan = front.Beside(r.Plan)
	case draft:
		r.Plan, err = front.Draft(point)
	default:
		r.Plan, err = front.Plan(ctx, point)
	}
	if err == nil {
		r.Picked = r.Plan.Picked
	}
	return r, err
}

// withSteps adds the ways on from the plan, which take as long to find as it did.
func (r Result) withSteps(ctx context.Context) Result {
	if r.Picked == NoPoint {
		r.Offer = r.Front.Offer(ctx, r.Plan)
		return r
	}
	if r.Picked > 0 {
		r.MoreFull = new(r.Front.Step(r.Picked, r.Picked-1))
	}
	if r.Picked+1 < len(r.Front.Points) && ctx.Err() == nil {
		r.MoreServed = new(r.Front.Step(r.Picked, r.Picked+1))
	}
	return r
}

// take makes a result the one shown.
func (s *Session) take(result Result) {
	if result.Front != s.Front || s.costs == nil {
		s.costs = map[int]*report.Costs{}
	} else if result.Picked != NoPoint { // the tiles keep their words for the moment that the new ones take
		result.MoreFull, result.MoreServed = s.MoreFull, s.MoreServed
	}
	s.Result, s.Err, s.stale, s.taken = result, nil, false, time.Now()
	if latest := s.next.Front; latest != nil && (latest != result.Front || result.Plan == s.next.Plan && s.solving) {
		s.follow(latest)
	}
	if !s.solving && s.Front != nil && slices.EqualFunc(s.Ghost.Points, s.Front.Points, samePlace) {
		s.Ghost = Ghost{}
	}
	s.announce()
}

// follow sets the plan on screen against a newer front, whose steps are worked out only when the search ends.
func (s *Session) follow(front *planner.Front) {
	at := s.Plan.Point
	if s.building && s.aim.plan == nil && s.Picked != NoPoint {
		at = s.Front.Points[s.Picked]
	}
	s.Front, s.MoreFull, s.MoreServed, s.Offer, s.costs = front, nil, nil, nil, map[int]*report.Costs{}
	s.Picked = slices.IndexFunc(front.Points, func(p report.Point) bool { return samePlace(p, at) })
}

func samePlace(a, b report.Point) bool {
	return a.FullAmount == b.FullAmount && a.ServedAmount == b.ServedAmount
}

// priceTheWait shows the front without the longest wait, unless there is a change to show.
func (s *Session) priceTheWait(front *planner.Front) {
	changed := s.Ghost.Points != nil && !slices.EqualFunc(s.Ghost.Points, front.Points, samePlace)
	if s.Settings.LongestWait == nil || changed && s.Ghost.Cost.IsZero() {
		return
	}
	limits := s.limits
	s.ghostMaker.Go(func(ctx context.Context, show func(func())) {
		// The front stands without this figure, so a failure is not shown.
		free, cost, err := front.WithoutWait(ctx, limits)
		if err == nil && free != nil && !slices.EqualFunc(free.Points, front.Points, samePlace) {
			show(func() {
				s.Ghost = Ghost{free.Points, cost}
				s.changed()
			})
		}
	})
}
