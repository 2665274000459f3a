package overtime

import (
	"context"
	"math/rand/v2"
	"slices"

	"otif/core"
	"otif/internal/scenario"
	"otif/internal/worktime"
)

// A Proposal is overtime, and the sequences for which it should be enough.
type Proposal struct {
	Hours     Hours
	Sequences [][]core.Piece
}

// Fit changes a schedule, which may have had any overtime, so that just so many of
// the counted orders are in full, for as little overtime as it can find. It adds
// the cheapest orders or drops the dearest, and then tries exchanges.
func Fit(ctx context.Context, c *scenario.Scenario, openings [][]Opening, schedule core.Schedule, full int, random *rand.Rand) (Proposal, bool) {
	p, d := newPlant(c, openings, schedule)
	for n := schedule.Full; n != full && d.cost() < impossible; {
		if ctx.Err() != nil {
			return Proposal{}, false
		}
		if n < full {
			d, n = p.cheapest(d, p.orders(d, false), true), n+1
		} else if next := p.cheapest(d, sample(p.orders(d, true), random), false); next.cost() < impossible {
			d, n = next, n-1
		} else {
			break
		}
	}
	if d.cost() == impossible {
		return Proposal{}, false
	}
	for range exchanges {
		if ctx.Err() != nil || d.cost() < perMinute {
			break
		}
		if next := p.exchange(d, random); next.cost() <= d.cost() {
			d = next
		}
	}
	proposal := Proposal{Sequences: make([][]core.Piece, len(d.jobs))}
	for line, jobs := range d.jobs {
		proposal.Hours = append(proposal.Hours, p.lines[line].hours(jobs))
		for _, j := range jobs {
			proposal.Sequences[line] = append(proposal.Sequences[line], j.Piece)
		}
	}
	return proposal, true
}

// The effort on one Fit.
const (
	exchanges  = 200
	sampleSize = 12
)

func sample(orders []int, random *rand.Rand) []int {
	random.Shuffle(len(orders), func(i, j int) { orders[i], orders[j] = orders[j], orders[i] })
	return orders[:min(len(orders), sampleSize)]
}

// orders returns the counted ones that are late or, of those on time, the ones on a line with overtime.
func (p plant) orders(d draft, onTime bool) (orders []int) {
	for line, jobs := range d.jobs {
		for _, j := range jobs {
			if onTime && d.onTime[j.Order] && d.costs[line] >= perMinute {
				orders = append(orders, j.Order)
			}
		}
	}
	for i := range d.onTime {
		if !onTime && !d.onTime[i] && p.Counted(i) {
			orders = append(orders, i)
		}
	}
	return orders
}

// exchange lets a few orders go, and takes in as many: the same ones in better places, or others.
func (p plant) exchange(d draft, random *rand.Rand) draft {
	late, out := sample(p.orders(d, false), random), sample(p.orders(d, true), random)
	out = out[:min(len(out), 1+random.IntN(3))]
	for _, order := range out {
		d = p.place(d, order, false, true)
	}
	late = append(late[:len(late)/(1+random.IntN(2))], out...)
	for range out {
		d = p.cheapest(d, slices.DeleteFunc(slices.Clone(late), func(order int) bool { return d.onTime[order] }), true)
	}
	for _, order := range out {
		if !d.onTime[order] {
			d = p.place(d, order, false, false)
		}
	}
	return d
}

// cheapest returns the best draft in which one of some orders is on time, or is not.
func (p plant) cheapest(d draft, orders []int, onTime bool) draft {
	best := d.with(0, nil, impossible)
	for _, order := range orders {
		if next := p.place(d, order, onTime, false); next.cost() < best.cost() {
			best = next
		}
	}
	return best
}

// place puts all of an order where it costs least: by its due date, or only by the
// date that it has to keep. With aside it gets no place for now, unless it cannot move.
func (p plant) place(d draft, order int, onTime, aside bool) draft {
	o, deadline := &p.Factory.Orders[order], p.kept[order]
	if len(o.Fixes) > 0 || d.cost() == impossible || !onTime && !aside && deadline <= p.due(order) {
		return d.with(0, nil, impossible)
	}
	d.onTime = slices.Clone(d.onTime)
	if onTime {
		deadline = min(deadline, p.due(order))
	}
	d.onTime[order] = onTime
	stays := false
	for line, jobs := range d.jobs {
		if !slices.ContainsFunc(jobs, func(j job) bool { return j.Order == order }) {
			continue
		}
		var rest []job
		for _, j := range jobs {
			if j.Order != order {
				rest = append(rest, j)
			} else if j.stays && j.Part != core.Remainder {
				whole := p.whole(order, p.routeOn(order, line), deadline)
				whole.leads, whole.stays, stays = j.leads, true, true
				rest = append(rest, whole)
			}
		}
		d = d.with(line, rest, p.lines[line].need(rest))
	}
	if stays || aside || deadline == worktime.Never {
		return d
	}
	best := d.with(0, nil, impossible)
	for _, route := range o.Routes {
		jobs, c := p.lines[route.Line].insert(d.jobs[route.Line], p.whole(order, route, deadline))
		if next := d.with(route.Line, jobs, c); next.cost() < best.cost() {
			best = next
		}
	}
	return best
}
