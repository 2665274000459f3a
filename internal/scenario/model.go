package scenario

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/worktime"
)

// model returns the factory of the front, and adds to the remarks what it has to say on the way.
func (c *Scenario) model(washes changeovers, demands []worktime.Demand) core.Factory {
	f := core.Factory{Horizon: c.Time(c.End), Day: core.Time(c.DayLength()), Orders: make([]core.FactoryOrder, len(c.Orders))}
	for line := range c.Lines {
		l := core.FactoryLine{Working: c.Working(c.Lines[line].Axis), Changeovers: washes.tables[line]}
		if washes.starts != nil {
			l.StartFamily = washes.starts[line]
		}
		if !c.CrossesWeeks() {
			for _, end := range c.WeekEnds(line, demands[line]) {
				l.WeekEnds = append(l.WeekEnds, c.Time(end))
			}
		}
		f.Lines = append(f.Lines, l)
	}
	for i := range c.Orders {
		o, mapped := &c.Orders[i], &f.Orders[i]
		mapped.Uncounted = true
		if o.Finished || o.LeftOut() {
			continue
		}
		c.mapOrder(mapped, i)
		if washes.families != nil {
			mapped.Family = washes.families[i]
		}
		if washes.holdSetup != nil && washes.holdSetup[i] {
			mapped.Routes = changed(mapped.Routes, func(r *core.FactoryRoute) { r.Setup = 0 })
		}
		if o.Decided.Kind != order.NoPin || o.Decided.Line != core.AnyLine || o.Decided.Rest != nil {
			c.Add(c.applyDecision(mapped, i))
		}
	}
	var remarks message.Remarks
	c.lastDates, remarks = c.setLastDates(f.Orders)
	c.Add(remarks)
	if c.Saved != nil && !c.Settings.Keep.Nothing {
		f = c.holding(f, c.Saved.Begun)
	}
	return f
}

// Working returns an axis's periods on the Factory's clock. A plain line always works.
func (c *Scenario) Working(axis calendar.Axis) (working []core.Window) {
	if !c.Clock.Dated() {
		return nil
	}
	for _, period := range axis.Periods() {
		if last := len(working) - 1; last >= 0 && working[last].To == c.Time(period.From) {
			working[last].To = c.Time(period.To)
		} else {
			working = append(working, core.Window{From: c.Time(period.From), To: c.Time(period.To)})
		}
	}
	return working
}

func (c *Scenario) mapOrder(mapped *core.FactoryOrder, i int) {
	o := &c.Orders[i]
	*mapped = core.FactoryOrder{
		Release: max(c.Time(c.Release(i)), 0), Due: core.Never, Routes: o.Routes, Product: o.Product, Importance: importanceOf(o),
		Uncounted: o.Remainder || c.Overdue(i) || o.Deadline > c.CountUntil(),
	}
	if o.Due.Given {
		mapped.Due = c.Time(o.By)
	}
	if !mapped.Uncounted && c.Goal != core.Counts {
		mapped.Amount, mapped.FirstAmount = amountsOf(o, &c.Settings)
	}
	if idle := func(r core.FactoryRoute) bool { return c.Lines[r.Line].Axis.Capacity() == 0 }; slices.ContainsFunc(o.Routes, idle) {
		mapped.Routes = slices.DeleteFunc(slices.Clone(o.Routes), idle)
	}
	if grace, limited := c.Grace(); limited && o.Due.Given && !o.UnderWay && !c.wasSplitPast(i, o.Deadline+grace) {
		// Where the weeks stand alone a remainder follows the due date, as column generation has it.
		mapped.Grace.To = max(c.Time(o.Deadline+grace), 0)
		if !c.CrossesWeeks() {
			mapped.Grace.From = max(c.Time(min(o.Deadline, c.End)), 0)
		}
	}
}

// wasSplitPast reports whether the plan in force has an order's remainder after the end of its grace,
// which then lay beyond the slot. A slot that has moved on must not take the first fragment back.
func (c *Scenario) wasSplitPast(i int, graceEnd calendar.Moment) bool {
	if c.Saved == nil || !c.Saved.Begun || c.Saved.Of[i] == nil || c.IsLetGo(i) {
		return false
	}
	runs := c.Saved.Of[i].Runs
	return len(runs) == 2 && runs[1].End > graceEnd
}

// Release returns when an order may start. A day without a time begins with its
// own first shift, not with the end of the night before.
func (c *Scenario) Release(i int) calendar.Moment {
	o := &c.Orders[i]
	from := o.From
	if o.Release.WholeDay && from == o.Release.At && from+calendar.Day > c.Slot.From {
		for _, route := range o.Routes {
			from = max(from, c.AfterNight(route.Line, o.From))
		}
	}
	return from
}

// Soonest returns when an order could be complete if it had its lines to itself.
func (c *Scenario) Soonest(i int, routes []core.FactoryRoute) calendar.Moment {
	soonest := worktime.Never
	for _, route := range routes {
		soonest = min(soonest, c.endOf(route.Line, c.Release(i), route.Run+route.Setup))
	}
	return soonest
}

// endOf returns when work that may start at a moment is over on a line, or Never.
func (c *Scenario) endOf(line int, from calendar.Moment, length core.Time) calendar.Moment {
	axis := &c.Lines[line].Axis
	if end := axis.Before(from) + length; end <= axis.Capacity() {
		return axis.End(end)
	}
	return worktime.Never
}

// changed returns a copy of some routes with a change made to each.
func changed(routes []core.FactoryRoute, change func(*core.FactoryRoute)) []core.FactoryRoute {
	routes = slices.Clone(routes)
	for i := range routes {
		change(&routes[i])
	}
	return routes
}

// ReleaseInWords returns an order's release as a message's argument, with no time that the file did not give.
func (c *Scenario) ReleaseInWords(o *backlog.Order) any {
	if c.Clock.Dated() && o.From == o.From.Midnight() {
		return c.Clock.Until(o.From + calendar.Day)
	}
	return c.Clock.When(o.From)
}
