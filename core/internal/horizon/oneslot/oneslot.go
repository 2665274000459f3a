// Package oneslot solves the prize-collecting problem of one line and one week.
//
// Two dynamic programs share the work. The ranked one, over widened windows, is
// fast on thousands of orders; it is exact when no window is nested in another,
// and whenever its pick can be sequenced in the true windows. The front's label
// search with the set Q is exact always, and takes what is left.
package oneslot

import (
	"context"
	"math"

	"otif/core/internal/horizon/jobs"
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/pricing"
	"otif/core/internal/label"
	"otif/core/internal/meter"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
	"otif/core/internal/timepath"
)

// Suits reports whether a plant is one slot with no remainders to place.
func Suits(p *model.Plant) bool {
	for _, option := range p.Options {
		if option.Part == model.Remainder {
			return false
		}
	}
	return len(p.Slots) == 1
}

// A Search can be taken up again, with more effort each time.
type Search struct {
	plant   *model.Plant
	view    *jobs.View
	workers int
	memory  int64
	nested  bool

	relaxed      model.Column // the best path over widened windows so far
	relaxedBound int64
	relaxedExact bool
	relaxedWidth int

	gain  [][slot.Modes]int64 // in steps of the plant's resolution
	tuner *timepath.Tuner
	width int   // of the next label search
	work  int64 // that it is expected to take
}

// New prepares the search of a plant that Suits.
func New(p *model.Plant, workers int, memory int64) *Search {
	s := &Search{plant: p, view: jobs.Of(p, &p.Slots[0]), workers: workers, memory: memory, width: 4, relaxedWidth: 64, relaxedBound: p.Total}
	s.nested = len(pricing.Nested(&p.Slots[0])) > 0
	n := int64(len(s.view.Jobs))
	s.work = int64(min(math.Pow(float64(n), 3)/64, math.MaxInt32*math.MaxInt16))
	return s
}

// Nested reports whether some window is strictly inside another. If none is,
// Ranked alone is exact.
func (s *Search) Nested() bool { return s.nested }

// Ranked runs the ranked program. It returns a plan, which may be no plan, and a bound.
func (s *Search) Ranked(ctx context.Context, pricer *pricing.Pricer, round int) (model.Plan, int64) {
	p := s.plant
	value, bonuses := s.values()
	if !s.relaxedExact {
		request := pricing.Request{Value: value, Known: s.relaxed, Width: s.relaxedWidth, Columns: 1}
		offer := pricer.Price(ctx, pricing.Widened(&p.Slots[0]), request)
		s.relaxed, s.relaxedBound, s.relaxedExact = offer.Columns[0], min(s.relaxedBound, offer.Bound-bonuses), offer.Value == offer.Bound
		s.relaxedWidth = min(16*s.relaxedWidth, 1<<22)
	}
	if !s.nested {
		return s.planOf(s.relaxed), s.relaxedBound
	}
	sequencer, pick := sequence.New(meter.New(ctx, s.memory), s.view.Slot), s.view.Pick(s.relaxed)
	if steps, verdict := sequencer.Thorough(pick, 1<<min(round, 6)); verdict == sequence.Fits {
		return s.planOf(s.view.Column(steps)), s.relaxedBound
	}
	return model.Plan{Value: model.NoPlan}, s.relaxedBound
}

// values are the prizes, with a bonus on each required order that outweighs them all.
func (s *Search) values() (value pricing.Values, bonuses int64) {
	p := s.plant
	for _, order := range p.Orders {
		if order.Required {
			bonuses += p.Total
		}
	}
	return func(id int32) int64 {
		order := &p.Orders[p.Options[id].Order]
		if order.Required {
			return order.Prize[p.Options[id].Part] + p.Total
		}
		return order.Prize[p.Options[id].Part]
	}, bonuses
}

func (s *Search) planOf(column model.Column) model.Plan {
	return model.NewDraft(s.plant, []model.Column{column}).Plan()
}

// Labelled looks for a plan worth more than reached, by label searches of
// growing width while their work is within the budget. The prices start the
// search for its bound. It returns the best plan that it met, and a bound.
func (s *Search) Labelled(ctx context.Context, prices []model.Price, reached, budget int64) (best model.Plan, bound int64) {
	resolution := s.plant.Resolution()
	m := meter.New(ctx, s.memory)
	if s.tuner == nil {
		s.startTuner(prices, reached)
	}
	s.tuner.Tune(m, int(100), (reached+1)*resolution)
	best, bound = model.Plan{Value: model.NoPlan}, s.tuner.Bound().Value/resolution

	for reached < bound && s.work <= budget && !m.Stopped() {
		result := label.Search(m, s.view.Slot, label.Query{
			Gain: s.gain, Bound: s.tuner.Bound(), MinGain: (reached + 1) * resolution, Width: s.width, Workers: s.workers,
		})
		for _, found := range result.Best {
			if found.Gain > reached*resolution {
				best = s.planOf(s.view.Column(found.Plan()))
				reached = best.Value
			}
		}
		if result.Exhaustive {
			return best, reached
		}
		s.width, s.work = 4*s.width, 4*result.Work
	}
	if m.Stopped() {
		s.work = math.MaxInt64 // a wider search would run out of memory again
	}
	return best, bound
}

func (s *Search) startTuner(prices []model.Price, reached int64) {
	p, resolution := s.plant, s.plant.Resolution()
	s.gain = make([][slot.Modes]int64, len(s.view.Jobs))
	start := make([]int64, len(s.view.Jobs))
	for id, option := range p.Options {
		step := s.view.Step(int32(id))
		s.gain[step.Job()][step.Mode()] = p.Orders[option.Order].Prize[option.Part] * resolution
		start[step.Job()] = int64(prices[option.Order].Once * float64(resolution))
	}
	stride := max(reached, 1) * resolution / 100
	s.tuner = timepath.NewTuner(timepath.NewGraph(s.view.Slot), s.gain, 0, start, 0, stride)
}
