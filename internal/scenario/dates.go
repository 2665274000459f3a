package scenario

import (
	"math"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/replan"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// setLastDates applies the longest wait, the time reserved for overdue orders, and
// the rule that an open remainder runs in this slot. It returns the last dates that have to be stored.
func (c *Scenario) setLastDates(orders []core.FactoryOrder) (stored []calendar.Moment, remarks message.Remarks) {
	if c.Settings.LongestWait != nil {
		stored = make([]calendar.Moment, len(orders))
	}
	var tooLong []int
	for i := range orders {
		o, mapped := &c.Orders[i], &orders[i]
		carried := o.Remainder && !o.Postponed && !c.holdsPromise(i)
		reserved := c.Settings.ReserveOverdue && !o.Remainder && c.Overdue(i)
		if len(mapped.Routes) == 0 || stored == nil && !carried && !reserved {
			continue
		}
		last, soonest := worktime.Never, c.Soonest(i, mapped.Routes)
		if stored != nil && o.Due.Given && soonest != worktime.Never {
			last, stored[i] = c.lastDate(i, soonest)
			last -= calendar.Moment(o.Cooling)
		}
		switch grace, limited := c.Grace(); {
		case !carried && !reserved:
		case soonest > c.End:
			tooLong = append(tooLong, i)
		case carried && limited:
			last = min(last, c.End, max(o.Deadline+grace, c.FirstMonday()+c.Week, soonest))
		default:
			last = min(last, c.End)
		}
		if last != worktime.Never {
			mapped.LastDate = max(c.Time(last), 1)
		}
	}
	if n := len(tooLong); n > 0 {
		remarks.Warn(message.Count(n, "%d overdue order or open remainder cannot be made within the slot, so no time is reserved for it: %s.",
			"%d overdue orders or open remainders cannot be made within the slot, so no time is reserved for them: %s.", c.Names(tooLong)))
	}
	return stored, remarks
}

// lastDate is an order's due date plus the longest wait or, where that cannot be met
// any more, a week after it could first be done. That one is stored, so that it never slides.
func (c *Scenario) lastDate(i int, soonest calendar.Moment) (date, toStore calendar.Moment) {
	o, wait := &c.Orders[i], *c.Settings.LongestWait
	date = o.Deadline + calendar.Moment(math.Round(wait*float64(c.Week)))
	if c.hasSavedWait() && c.Saved.Of[i] != nil && c.Saved.Of[i].LastDate > date {
		date, toStore = c.Saved.Of[i].LastDate, c.Saved.Of[i].LastDate
	}
	if ready := soonest + calendar.Moment(o.Cooling); ready > date {
		date = c.Clock.DayEnd(ready) + c.Week
		toStore = date
	}
	return date, toStore
}

// hasSavedWait reports whether the plan in force was made under the same longest wait.
func (c *Scenario) hasSavedWait() bool {
	return c.Saved != nil && c.Settings.LongestWait != nil && settings.Or(c.Saved.Plan.LongestWait, -1) == *c.Settings.LongestWait
}

// LastDate returns the end of the longest wait for an order, or 0.
func (c *Scenario) LastDate(i int) calendar.Moment {
	if c.lastDates == nil || !c.Orders[i].Due.Given || len(c.Factory.Orders[i].Routes) == 0 {
		return 0
	}
	date, _ := c.lastDate(i, c.Slot.From)
	return max(date, c.lastDates[i])
}

// Promise returns what the plan in force said of an order.
func (c *Scenario) Promise(i int) replan.Promise { return c.Saved.PromiseTo(i, &c.Orders[i]) }

// IsLetGo reports whether the planner has freed an order of its promise.
func (c *Scenario) IsLetGo(i int) bool {
	keep := &c.Settings.Keep
	return keep.Nothing || keep.LetGoAll || len(keep.LetGo) > 0 && (slices.Contains(keep.LetGo, c.Orders[i].Number) || slices.Contains(keep.LetGo, c.Keys()[i]))
}

func (c *Scenario) holdsPromise(i int) bool {
	return c.Saved != nil && c.Saved.Begun && c.Promise(i).By > c.Slot.From && !c.IsLetGo(i)
}

// FrozenFor returns the working time in which a replan keeps the saved runs.
func (c *Scenario) FrozenFor() core.Time {
	if c.Saved == nil || !c.Saved.Overlaps || c.Settings.Keep.Nothing || !c.Clock.Dated() && c.Settings.Keep.Frozen == nil {
		return 0
	}
	return min(c.Clock.Ticks(settings.Or(c.Settings.Keep.Frozen, settings.DefaultFrozen)), core.MaxTime)
}

// holding returns a factory with the saved plan's sequences and, if that plan binds, its frozen runs and promises.
func (c *Scenario) holding(f core.Factory, binds bool) core.Factory {
	f.Lines, f.Orders = slices.Clone(f.Lines), slices.Clone(f.Orders)
	for line := range f.Lines {
		if l := &f.Lines[line]; c.Saved.Overlaps {
			l.Previous, l.Frozen = c.Saved.Sequence(line, c.Frame, c.Orders, c.FrozenFor())
			if !binds {
				l.Frozen = 0
			}
		}
	}
	for i := range f.Orders {
		promise, mapped := c.Promise(i), &f.Orders[i]
		if !binds || len(mapped.Routes) == 0 || c.IsLetGo(i) {
			continue
		}
		if promise.By != 0 {
			mapped.Promised = max(c.Time(promise.By-calendar.Moment(c.Orders[i].Cooling)), 0)
			// An order whose promise breaks must not go to the back: it has a week more.
			if soonest := c.Soonest(i, mapped.Routes); soonest != worktime.Never {
				fallback := c.Time(max(promise.By, c.Clock.DayEnd(soonest)) + c.Week)
				// A last date that the saved plan gave up is not won back at the cost of other promises.
				givenUp := mapped.LastDate < mapped.Promised && c.hasSavedWait() && !c.Settings.ReserveOverdue
				if mapped.LastDate == 0 || fallback < mapped.LastDate || givenUp {
					mapped.LastDate = fallback
				}
			}
		}
		mapped.PromisedFirst = promise.First && !c.Overdue(i)
	}
	return f
}

// Steady returns the factory in which the plan in force is carried on. There is
// none if no plan covers the slot, or nothing is kept.
func (c *Scenario) Steady() (f core.Factory, ok bool) {
	if c.Saved == nil || !c.Saved.Overlaps || c.Settings.Keep.Nothing {
		return f, false
	}
	return c.holding(c.Factory, true), true
}

// SavedSequences returns what is left of the plan in force, for a search to start from. It may be nil.
func (c *Scenario) SavedSequences() (sequences [][]core.Piece) {
	if c.Saved == nil {
		return nil
	}
	for line := range c.Lines {
		previous, _ := c.Saved.Sequence(line, c.Frame, c.Orders, 0)
		sequences = append(sequences, previous)
	}
	return sequences
}
