package explain

import (
	"slices"

	"otif/core"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/scenario"
)

// addReasons gives every order that is not in full its reason.
func addReasons(c *scenario.Scenario, plan *report.Plan) {
	crowd := newCrowd(c, plan)
	for i := range plan.Orders {
		if plan.Orders[i].Outcome != report.Full {
			plan.Orders[i].Reason = reason(c, plan, crowd, i)
		}
	}
}

func reason(c *scenario.Scenario, plan *report.Plan, crowd *crowd, i int) message.Text {
	o, planned := &c.Orders[i], &plan.Orders[i]
	switch {
	case o.Finished:
		return message.New("The saved plan has it made by now.")
	case o.LeftOut():
		return message.New("It is left out by your decision.")
	case !planned.Done.Known && len(planned.Runs) == 0:
		return whyUnplaced(c, i)
	case o.Remainder:
		return message.New("It is the remainder of an order that an earlier plan split.")
	case c.Overdue(i):
		return message.New("It was due by %v, before the slot begins.", c.Clock.Until(o.Deadline))
	case planned.Outcome == report.TwoRuns:
		return message.New("It is made in two runs, and both end by its due date.")
	case !planned.Counted && !o.Due.Given:
		return message.New("It has no due date, so it is not counted.")
	case !planned.Counted:
		return message.New("It is due after %v, so it is not counted.", c.Clock.Until(c.CountUntil())).Then(whenMade(planned))
	case o.UnderWay && planned.Outcome == report.Split:
		return message.New("It is already running, and only a part of it is made in this run.")
	case o.UnderWay && planned.InTime() && planned.Done.Estimate:
		return message.New("It is already running, and that run ends after the slot.").Then(whenMade(planned))
	case o.UnderWay:
		return message.New("It is already running, and that run ends after its due date.").Then(whyEarlier(c, i))
	case len(c.Factory.Orders[i].Fixes) > 0 && o.Decided.Kind == order.Fixed:
		return message.New("It is fixed at %v, too late for all of it to be made in time in this slot.", c.Clock.When(o.Decided.Start))
	case len(c.Factory.Orders[i].Fixes) > 0:
		return message.New("Its remainder is fixed by your decision.")
	}
	why := whyItCannotFit(c, i, core.Full)
	if why.IsZero() {
		why = crowd.why(i)
	} else if planned.Outcome != report.Split {
		why = why.Then(crowd.whyNoFragment(i))
	}
	why = why.Then(whyEarlier(c, i))
	if planned.Outcome == report.DueLater {
		return why.Then(whenMade(planned))
	}
	switch {
	case o.Decided.Kind == order.NeverSplit && o.First > 0:
		return why.Then(message.New("By your decision it is not split."))
	case !o.Unsplit.IsZero() && o.Rule.First.Amount == 0: // its row says so
		return why.Then(o.Unsplit)
	case !o.Unsplit.IsZero():
		return message.New("%s It cannot be split. %s", why, o.Unsplit)
	}
	return why
}

func whenMade(o *report.Order) message.Text {
	switch {
	case !o.Due.Given:
		return message.Text{}
	case o.InTime():
		return message.New("It is still made by its due date.")
	}
	return message.New("It is estimated to miss its due date.")
}

func whyUnplaced(c *scenario.Scenario, i int) message.Text {
	routes := c.Factory.Orders[i].Routes
	if len(c.Orders[i].Routes) == 0 {
		return message.New("None of the lines planned may run it.")
	}
	if c.Soonest(i, routes) < c.Slot.To+156*c.Week && slices.ContainsFunc(routes, func(r core.FactoryRoute) bool { return hasForbidden(c.Factory.Lines[r.Line].Changeovers) }) {
		return message.New("The search found no place for it where its family may follow the run before and precede the run after.")
	}
	return message.New("Its lines have no working time for it in the three years after the slot.")
}

func hasForbidden(table *core.Changeovers) bool {
	return table != nil && slices.ContainsFunc(table.Times, func(times []core.Time) bool { return slices.Contains(times, core.Forbidden) })
}

// whyEarlier says so where the safety margin or the time to cool costs an order working time.
func whyEarlier(c *scenario.Scenario, i int) (why message.Text) {
	o := &c.Orders[i]
	if !slices.ContainsFunc(o.Routes, func(r core.FactoryRoute) bool {
		axis := &c.Lines[r.Line].Axis
		return axis.Before(min(o.By, c.End)) < axis.Before(min(o.Deadline, c.End))
	}) {
		return why
	}
	if o.Cooling > 0 {
		why = message.New("It is ready only %s after its run.", c.Clock.Length(o.Cooling))
	}
	if margin := core.Time(o.Deadline-o.By) - o.Cooling; margin > 0 {
		why = why.Then(message.New("The safety margin brings its due date forward by %s.", c.Clock.Length(margin)))
	}
	return why
}

// lengthOf returns how long a part takes on a route, or 0 if it cannot run there.
func lengthOf(route core.FactoryRoute, part core.Part) core.Time {
	switch {
	case part != core.First:
		return route.Run + route.Setup
	case route.First > 0:
		return route.First + route.Setup
	}
	return 0
}

// windowOf returns where on a line's axis an order has to run to count.
func windowOf(c *scenario.Scenario, i, line int) core.Window {
	axis, until := &c.Lines[line].Axis, min(c.Orders[i].By, c.End)
	if c.Factory.Orders[i].DoneBy != 0 {
		until = c.End
	}
	from := axis.Before(c.Release(i))
	return core.Window{From: from, To: max(from, axis.Before(until))}
}

// roomIn returns the longest run that a window of a line's axis can hold.
func roomIn(c *scenario.Scenario, line int, window core.Window) (longest core.Time) {
	for _, end := range c.Factory.Lines[line].WeekEnds {
		if t := c.Lines[line].Axis.Before(c.Moment(end)); t >= window.To {
			break
		} else if t > window.From {
			longest, window.From = max(longest, t-window.From), t
		}
	}
	return max(longest, window.To-window.From)
}

// whyItCannotFit says why a part of an order could not be on time even on an
// empty line, if that is so. It speaks of the line where it comes nearest.
func whyItCannotFit(c *scenario.Scenario, i int, part core.Part) message.Text {
	o, line := &c.Orders[i], -1
	var needed, have core.Time
	for _, route := range c.Factory.Orders[i].Routes {
		length, room := lengthOf(route, part), roomIn(c, route.Line, windowOf(c, i, route.Line))
		if length > 0 && length <= room {
			return message.Text{}
		} else if length > 0 && (line < 0 || length-room < needed-have) {
			line, needed, have = route.Line, length, room
		}
	}
	if line < 0 {
		return message.New("None of the lines planned may run it.")
	}
	l, window, length := &c.Lines[line], windowOf(c, i, line), c.Clock.Length
	untilDue := l.Axis.Before(o.By) - window.From
	untilEnd := o.By > c.End || c.Factory.Orders[i].DoneBy != 0
	switch wholeSlot := roomIn(c, line, core.Window{To: l.Capacity}); {
	case o.From >= c.Slot.To && o.HeldByShelfLife():
		return message.New("Its shelf life does not let it be made before %v, after the slot.", c.ReleaseInWords(o))
	case o.From >= c.Slot.To:
		return message.New("Its material is not there until %v, after the slot.", c.ReleaseInWords(o))
	case l.Capacity == 0:
		return message.New("The slot has no working time for it.")
	case o.From >= o.Deadline && !untilEnd:
		return message.New("Its material is not there until %v, after its due date.", c.ReleaseInWords(o))
	case needed <= window.To-window.From:
		return message.New("No run goes on over a week's end: it needs %s, and no week has more than %s for it.", length(needed), length(have))
	case needed > wholeSlot && untilEnd && needed <= untilDue && c.CrossesWeeks():
		return message.New("It needs %s and the whole slot has %s. Plan more weeks for it to count.", length(needed), length(wholeSlot))
	case needed > wholeSlot && untilEnd && c.CrossesWeeks():
		return message.New("It needs %s and the whole slot has %s. More weeks would hold it, though not by its due date.", length(needed), length(wholeSlot))
	case needed > wholeSlot && untilEnd:
		return message.New("It needs %s, and the slot has no more than %s for one run.", length(needed), length(wholeSlot))
	case needed > window.To:
		return message.New("It is longer than its window: it needs %s, and there are %s before its due date.", length(needed), length(window.To-window.From))
	case o.HeldByShelfLife():
		return message.New("Its shelf life does not let it start before %v: it needs %s, and from then on there are %s.", c.ReleaseInWords(o), length(needed), length(have))
	case untilEnd:
		return message.New("Its material comes too late for this slot: it needs %s, and from %v to the slot's end there are %s.", length(needed), c.ReleaseInWords(o), length(have))
	}
	return message.New("Its material comes too late: it needs %s, and from %v to its due date there are %s.", length(needed), c.ReleaseInWords(o), length(have))
}
