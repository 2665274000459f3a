package improve

import (
	"math"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// The ranks of a cost, from the one that matters most. Less is better in each.
const (
	undecided  = iota // pieces that a decision asks for and the schedule lacks
	unfrozen          // frozen runs out of their place, and runs ahead of them
	missed            // work that misses a promise or a last date
	shortfall         // what the score lacks of its floor
	moveCost          // the price of the moves, less that of the orders on time where they may buy moves
	lostGain          // the goal's measure, negated
	lostFull          // its full axis, negated
	lostWeight        // the importance of the outcomes, negated
	unplaced
	lostRoom // in Settle, the changeover time with the days late at their price in it
	daysLate
	changeover
	splits
	products // changes from one product to another
	alternatives
	lateness // least where each run is early, and those due sooner come first
	ranks
	// The rest only steer the search.
	onTimeWork = iota - 1
	lostServed
	measures
)

// A cost measures a schedule, or a line of it. Its ranks are whole numbers, but
// for the last, so that equal schedules compare equal.
type cost [measures]float64

func (c *cost) add(other *cost) {
	for i := range c {
		c[i] += other[i]
	}
}

// compare goes by the ranks before the given one.
func (c *cost) compare(other *cost, before int) int {
	return slices.Compare(c[:before], other[:before])
}

func one(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// costOf returns what a line's runs add to the cost of the empty schedule.
func (t *objective) costOf(line int, runs []schedule.Run, stayed []bool) (c cost) {
	l, product := &t.Plant.Lines[line], int32(0)
	for i := range runs {
		run := &runs[i]
		o, d, part := &t.orders[run.Order], t.Of(&run.Job), t.Outcome(&run.Job, run.End)
		if part.OnTime() {
			outcome := &o.outcomes[part]
			c[moveCost] -= outcome.price
			c[lostFull] -= outcome.full
			c[lostServed] -= outcome.served
			c[lostWeight] -= outcome.weight
			c[missed] -= o.work * one(o.promisedFirst)
			c[onTimeWork] += float64(run.Length) * one(outcome.served > 0)
		}
		c[undecided] -= one(o.required && part != plant.Remainder || o.remainderBinds && part == plant.Remainder)
		if part == plant.First {
			c[splits]++
			c[undecided] += one(o.remainderBinds)
		} else {
			c[unplaced]--
			c[missed] += o.work * (one(run.End > d.Promised) + one(run.End > d.LastDate) - o.dates)
			if run.End > d.Due {
				c[daysLate] += o.weight * float64((l.End(run.End)-o.due+t.day-1)/t.day)
			}
		}
		c[changeover] += float64(run.Changeover)
		c[products] += one(i > 0 && o.product != product)
		c[alternatives] += one(run.Alternative)
		c[lateness] += o.urgency * float64(run.Length) * (float64(run.End) - float64(run.Length)/2)
		product = o.product
	}
	if t.replans {
		t.addMoves(&c, line, runs, stayed)
	}
	return c
}

func (t *objective) addMoves(c *cost, line int, runs []schedule.Run, stayed []bool) {
	var intruders float64
	for i := range runs {
		run := &runs[i]
		key := run.Key()
		origin, tie := t.origins[key], t.ties[key]
		reshaped := origin.Part.Whole() != run.Part.Whole()
		c[moveCost] += tie.price * (one(!stayed[i]) + one(reshaped))
		switch {
		case tie.frozen && stayed[i]:
			c[unfrozen] += intruders - one(!reshaped)
			intruders = 0
		case !tie.mayLead && !run.Running:
			intruders++
		}
	}
	c[unfrozen] += intruders * one(t.locked[line])
}

// total adds up the lines' costs.
func (t *objective) total(lines []cost) cost {
	c := t.empty
	for i := range lines {
		c.add(&lines[i])
	}
	full, served := -c[lostFull], -c[lostServed]
	c[shortfall] = max(float64(t.floor.Served)-served, 0)
	c[lostGain] = -t.measure(full, served)
	if t.Plant.Goal != plant.Prizes {
		c[shortfall] += max(float64(t.floor.Full)-full, 0)
	} else if served == float64(t.floor.Served) {
		c[shortfall] = max(float64(t.floor.Full)-full, 0) / (float64(t.floor.Full) + 1)
	}
	if t.savesRoom {
		c[lostRoom] = c[changeover] + math.Round(c[daysLate]*t.roomPerDayLate())
	}
	// Leaving a run out is no way to spare its move.
	c[moveCost] += 2 * movePrice * c[unplaced] * one(t.replans)
	return c
}

// roomPerDayLate is the changeover time that a replan spends to spare an average order
// one day late. It has a limit because the orders yet to come will need the room.
func (t *objective) roomPerDayLate() float64 {
	const shareOfDay = 0.05
	return shareOfDay * t.longestDay / t.meanWeight
}
