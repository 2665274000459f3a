package portfolio

import (
	"otif/core/internal/plant"
	"otif/core/internal/prove"
	"otif/core/internal/search"
)

// A Standing is the best plans so far that keep the decisions, with their bounds.
type Standing struct {
	Points []Point // from most full to most served
	// Complete says that every point is proven and none is missing.
	Complete bool
	// Settled is the share of the points, and of the gaps beside them, that is proven.
	Settled float64

	leastMissed bool // no plan misses less work
}

// A Point is a plan, and what is known of its rivals.
type Point struct {
	search.Plan
	// Bound has the most of each axis beside as much of the other. For Prizes, Served bounds every plan.
	Bound  plant.Score
	Proof  string
	Proven bool
}

// An upperBound limits each axis given the least on the other, or is negative if no plan has that much. It names its argument.
type upperBound interface {
	Full(served int64) (int64, string)
	Served(full int64) (int64, string)
}

// upperBounds are the lowest of several.
type upperBounds []upperBound

func (cs upperBounds) lowest(of func(upperBound) (int64, string)) (most int64, proof string) {
	for i, c := range cs {
		if bound, why := of(c); i == 0 || bound < most {
			most, proof = bound, why
		}
	}
	return most, proof
}

func (cs upperBounds) Full(served int64) (int64, string) {
	return cs.lowest(func(c upperBound) (int64, string) { return c.Full(served) })
}

func (cs upperBounds) Served(full int64) (int64, string) {
	return cs.lowest(func(c upperBound) (int64, string) { return c.Served(full) })
}

// counting is the bound of every order at its best.
type counting struct{ most plant.Score }

func countingOf(p *plant.Plant) (c counting) {
	for i := range p.Orders {
		if o := &p.Orders[i]; len(o.Jobs[plant.Full]) > 0 {
			c.most = c.most.Plus(o.Gains[plant.Full])
		} else if len(o.Jobs[plant.First]) > 0 {
			c.most = c.most.Plus(o.Gains[plant.First])
		}
	}
	return c
}

func (c counting) Full(served int64) (int64, string) {
	if served > c.most.Served {
		return -1, "counting"
	}
	return c.most.Full, "counting"
}

func (c counting) Served(int64) (int64, string) { return c.most.Served, "counting" }

// Standing returns what is known now.
func (p *Portfolio) Standing() Standing {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	// The prover keeps the frozen runs only once a plan does, so its bounds are read before the plans.
	var proven prove.Bounds
	if p.prover != nil {
		proven = p.prover.Bounds()
	}
	plans := p.archive.Plans()
	if len(plans) == 0 || plans[0].Faults.Unmet > 0 {
		return Standing{}
	}
	faults, all := plans[0].Faults, upperBounds{p.counting}
	if p.prover != nil {
		all = append(all, proven.Missing(faults.Missed))
	}
	standing := Standing{leastMissed: p.proved || faults.Missed == 0 && faults.Thawed == 0}
	for _, s := range p.specialists {
		if s.bounds && s.upperBound != nil && faults.Missed <= s.missed && (faults.Thawed == 0 || s.missed == plant.Never) {
			all = append(all, s.upperBound)
			standing.leastMissed = standing.leastMissed || s.missed != plant.Never
		}
	}
	settled, open := 0, 0
	tally := func(proven bool) {
		if proven {
			settled++
		} else {
			open++
		}
	}
	var least int64 // the least served by a plan that the points so far do not cover
	for _, plan := range plans {
		point := p.pointOf(plan, all)
		standing.Points = append(standing.Points, point)
		tally(point.Proven)
		if p.plant.Goal != plant.Prizes {
			most, _ := all.Full(least)
			tally(p.proved || most <= plan.Score.Full) // a proven front of amounts shows only some of its points
			least = plan.Score.Served + 1
		}
	}
	if most, _ := all.Served(0); p.plant.Goal != plant.Prizes {
		tally(p.proved || most < least)
	}
	standing.Complete, standing.Settled = open == 0, float64(settled)/float64(settled+open)
	return standing
}

func (p *Portfolio) pointOf(plan search.Plan, all upperBound) Point {
	point := Point{Plan: plan}
	point.Bound.Full, point.Proof = all.Full(plan.Score.Served)
	if p.plant.Goal == plant.Prizes {
		point.Bound.Served, point.Proof = all.Served(0)
		point.Proven = point.Bound.Served == plan.Score.Served
	} else {
		point.Bound.Served, _ = all.Served(plan.Score.Full)
		point.Proven = point.Bound == plan.Score
	}
	return point
}
