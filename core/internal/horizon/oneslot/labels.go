package oneslot

import (
	"context"
	"math"

	"otif/core/internal/horizon/jobs"
	"otif/core/internal/horizon/model"
	"otif/core/internal/label"
	"otif/core/internal/meter"
	"otif/core/internal/slot"
	"otif/core/internal/timepath"
)

// Labels runs the label search with ever wider beams, until one cuts nothing.
type Labels struct {
	plant   *model.Plant
	view    *jobs.View
	workers int
	memory  int64

	gain  [][slot.Modes]int64 // in steps of the plant's resolution
	tuner *timepath.Tuner     // nil before the first search
	width int                 // of the next search
	work  float64             // that it is expected to take
}

const (
	firstWidth = 4
	widening   = 4
	// tuning is the steps that improve the bound before each search, times the root of its width.
	tuning = 30
)

// NewLabels prepares the search of a plant that Suits.
func NewLabels(p *model.Plant, workers int, memory int64) *Labels {
	l := &Labels{plant: p, view: jobs.Of(p, &p.Slots[0]), workers: workers, memory: memory, width: firstWidth}
	// Each label of each layer is extended by the jobs that are open at its time.
	var open, splittable float64
	for _, job := range l.view.Jobs {
		open += float64(job.Due-job.Release) / float64(l.view.End)
		splittable += float64(min(job.Length[slot.Split], 1))
	}
	l.work = firstWidth * float64(len(l.view.Jobs)) * (1 + splittable/4) * open
	return l
}

// Search looks for a plan worth more than the cutoff, as long as the next beam is
// expected to stay within the budget. It returns the best plan that it met,
// which may be no plan, and a bound.
func (l *Labels) Search(ctx context.Context, cutoff int64, budget float64) (best model.Plan, bound int64) {
	best, bound = model.Plan{Value: model.NoPlan}, l.plant.Total
	resolution, m := l.plant.Resolution(), meter.New(ctx, l.memory)
	for cutoff < bound && l.work <= budget {
		if l.tuner == nil {
			l.startTuner()
		}
		wanted := (cutoff + 1) * resolution
		l.tuner.Tune(m, tuning*int(math.Sqrt(float64(l.width))), wanted)
		bound = l.tuner.Bound().Value / resolution

		result := label.Search(m, l.view.Slot, label.Query{Gain: l.gain, Bound: l.tuner.Bound(), MinGain: wanted, Width: l.width, Workers: l.workers})
		for _, found := range result.Best {
			if found.Gain > cutoff*resolution {
				best = planOf(l.plant, l.view.Column(found.Plan()))
				cutoff = best.Value
			}
		}
		l.width, l.work = widening*l.width, widening*float64(result.Work)
		if result.Exhaustive {
			bound = cutoff
		} else if m.Stopped() {
			l.work = math.Inf(1) // a wider beam would run out of memory again
		}
	}
	return best, max(bound, cutoff)
}

func (l *Labels) startTuner() {
	p, resolution := l.plant, l.plant.Resolution()
	l.gain = make([][slot.Modes]int64, len(l.view.Jobs))
	prices, start := p.FirstPrices(), make([]int64, len(l.view.Jobs))
	for id, option := range p.Options {
		step := l.view.Step(int32(id))
		l.gain[step.Job()][step.Mode()] = p.Orders[option.Order].Prize[option.Part] * resolution
		start[step.Job()] = int64(prices[option.Order].Once * float64(resolution))
	}
	const firstStepSize = 0.005 // of all prizes
	l.tuner = timepath.NewTuner(timepath.NewGraph(l.view.Slot), l.gain, 0, start, 0, int64(firstStepSize*float64(p.Total*resolution)))
}
