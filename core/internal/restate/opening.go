package restate

import (
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/plant"
)

// opened is what the opening makes of one order.
type opened struct {
	begun, served bool
	done          plant.Time // on the clock; 0 while a remainder is left
}

// open starts each line with its running order and its frozen pieces, and reports whether they fit.
func (r *restater) open() bool {
	for line := range r.Plant.Lines {
		l := &r.Plant.Lines[line]
		frozen := l.Previous[:l.Frozen]
		if running, found := r.running(line); found {
			at := slices.IndexFunc(frozen, func(p plant.Piece) bool { return p.Order == running && p.Part != plant.Remainder })
			if at >= 0 {
				frozen = slices.Delete(slices.Clone(frozen), at, at+1)
			}
			if !r.goOn(line, running) {
				return false
			}
		}
		for _, piece := range frozen {
			if !r.run(dates.Loose(r.Plant, piece, line)) {
				return false
			}
		}
	}
	return true
}

func (r *restater) running(line int) (order int, found bool) {
	order = slices.IndexFunc(r.Plant.Orders, func(o plant.Order) bool {
		return o.Required && slices.ContainsFunc(o.Routes, func(route plant.RouteSpec) bool { return route.Running && route.Line == line })
	})
	return order, order >= 0
}

// goOn opens a line with its running order. Where that may be split, a Relaxed
// statement gives it the time of the first fragment and the best of both outcomes.
func (r *restater) goOn(line, order int) bool {
	o := &r.Plant.Orders[order]
	whole, first := dates.Loose(r.Plant, plant.Piece{Order: order}, line), o.Job(plant.First, line)
	if first == nil {
		return r.run(whole)
	}
	r.Loose = r.Loose || whole != nil
	inFull := o.Job(plant.Full, line) != nil
	if r.Strict && inFull {
		return r.run(whole)
	}
	if r.Strict || whole == nil {
		return r.run(first)
	}
	r.run(first)
	r.opened[order] = opened{begun: true, served: true, done: r.Plant.Lines[line].End(first.Length)}
	if inFull {
		r.Base = r.Base.Plus(o.Gains[plant.Full]).Minus(o.Gains[plant.First])
	}
	return true
}

func (r *restater) run(job *plant.Job) bool {
	if job == nil {
		return false
	}
	line, order := &r.Plant.Lines[job.Line], int(job.Order)
	end, was := line.Earliest(job, r.free[job.Line])+job.Length, r.opened[order]
	if end > job.Deadline || was.done != 0 || was.begun != (job.Part == plant.Remainder) {
		return false
	}
	part := r.Outcome(job, end)
	now := opened{begun: true, served: was.served || part.OnTime()}
	if part != plant.First {
		now.done = line.End(end)
	}
	r.opened[order], r.free[job.Line] = now, end
	r.Base = r.Base.Plus(r.Plant.Orders[order].Gains[part])
	r.Opening[job.Line] = append(r.Opening[job.Line], plant.Piece{Order: order, Part: part})
	return true
}
