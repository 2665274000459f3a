package explain

import (
	"slices"
	"strings"

	"otif/core"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
)

// advise returns what the planner should know before handing the plan over.
func advise(c *scenario.Scenario, plan *report.Plan) []message.Text {
	where := func(holds func(i int, o *report.Order) bool) (found []int) {
		for i := range plan.Orders {
			if holds(i, &plan.Orders[i]) {
				found = append(found, i)
			}
		}
		backlog.ByDeadline(c.Orders, found)
		return found
	}
	var advice []message.Text
	for _, give := range []func(*scenario.Scenario, *report.Plan, finder) message.Text{
		brokenAdvice, unplacedAdvice, overdueAdvice, reservedAdvice, waitAdvice, lengthAdvice, countingAdvice, dueLaterAdvice, setupAdvice,
	} {
		if text := give(c, plan, where); !text.IsZero() {
			advice = append(advice, text)
		}
	}
	return advice
}

// A finder returns the orders for which something holds, oldest first.
type finder func(holds func(i int, o *report.Order) bool) []int

func brokenAdvice(c *scenario.Scenario, plan *report.Plan, _ finder) message.Text {
	var orders []int
	for _, b := range plan.Broken {
		orders = append(orders, b.Order)
	}
	if orders == nil {
		return message.Text{}
	}
	return message.Count(len(orders), "%d promise is broken: %s.", "%d promises are broken: %s.", c.Names(orders))
}

func unplacedAdvice(c *scenario.Scenario, _ *report.Plan, where finder) message.Text {
	found := where(func(_ int, o *report.Order) bool {
		return !o.Done.Known && o.Outcome != report.Finished && o.Outcome != report.LeftOut
	})
	if found == nil {
		return message.Text{}
	}
	return message.Count(len(found), "%d order has no date, as no line has a place for all of it: %s.", "%d orders have no date, as no line has a place for the whole of each: %s.", c.Names(found))
}

func overdueAdvice(c *scenario.Scenario, _ *report.Plan, where finder) message.Text {
	overdue := where(func(_ int, o *report.Order) bool { return o.Outcome == report.Overdue })
	if overdue == nil {
		return message.Text{}
	}
	made := where(func(_ int, o *report.Order) bool {
		return o.Outcome == report.Overdue && o.Done.Known && !o.Done.Estimate
	})
	switch len(made) {
	case len(overdue):
		return message.Count(len(overdue), "%d order is overdue (%s); the plan has room for it.", "%d orders are overdue (%s); the plan has room for them all.", c.Names(overdue))
	case 0:
		return message.Count(len(overdue), "%d order is overdue (%s), and is not finished in the time planned.", "%d orders are overdue (%s), and none is finished in the time planned.", c.Names(overdue))
	}
	return message.New("%d orders are overdue (%s); the plan has room for %d of them.", len(overdue), c.Names(overdue), len(made))
}

func reservedAdvice(c *scenario.Scenario, _ *report.Plan, where finder) message.Text {
	found := where(func(i int, o *report.Order) bool {
		last := c.Factory.Orders[i].LastDate
		return last != 0 && c.Moment(last) <= c.End && o.Promised == 0 && o.Done.Estimate && (c.LastDate(i) == 0 || o.Done.At <= c.LastDate(i))
	})
	if found == nil {
		return message.Text{}
	}
	return message.Count(len(found), "%d overdue order or open remainder does not fit in the slot beside the other work that must run: %s.",
		"%d overdue orders or open remainders do not fit in the slot beside the other work that must run: %s.", c.Names(found))
}

// usualWait is how many weeks past its due date an order may wait without a word, where no longest wait is set.
const usualWait = 2

func waitAdvice(c *scenario.Scenario, _ *report.Plan, where finder) message.Text {
	if c.Settings.LongestWait != nil {
		found := where(func(i int, o *report.Order) bool { return c.LastDate(i) != 0 && o.Done.At > c.LastDate(i) })
		if found == nil {
			return message.Text{}
		}
		return message.Count(len(found), "%d order goes past the longest wait: %s.", "%d orders go past the longest wait: %s.", strings.Join(backlog.Picked(c.Keys(), found), ", "))
	}
	found := where(func(_ int, o *report.Order) bool { return o.Done.Known && o.Done.At > o.Deadline+usualWait*c.Week })
	if found == nil || !c.Clock.Dated() { // plain numbers need not be weeks
		return message.Text{}
	}
	return message.Count(len(found), "%d order is made more than two weeks after its due date: %s. To prevent that, set a longest wait (--longest-wait).",
		"%d orders are made more than two weeks after their due dates: %s. To prevent that, set a longest wait (--longest-wait).", c.Names(found))
}

func lengthAdvice(c *scenario.Scenario, _ *report.Plan, where finder) message.Text {
	if c.CrossesWeeks() {
		return message.Text{}
	}
	long := where(func(i int, o *report.Order) bool {
		routes := c.Factory.Orders[i].Routes
		return len(routes) > 0 && !o.Running && c.Release(i) < c.Slot.To && !slices.ContainsFunc(routes, func(r core.FactoryRoute) bool {
			return lengthOf(r, core.Full) <= roomIn(c, r.Line, core.Window{To: c.Lines[r.Line].Axis.Before(c.End + c.Week)})
		})
	})
	if long == nil {
		return message.Text{}
	}
	return message.Count(len(long), "%d order is longer than a week, and no run crosses a week's end: %s. Let runs cross weeks, or divide it.",
		"%d orders are longer than a week, and no run crosses a week's end: %s. Let runs cross weeks, or divide them.", c.Names(long))
}

// countingAdvice speaks up only with evidence: an order due in the slot that is not
// in full, and whose window holds at least as much work that is due after the slot.
func countingAdvice(c *scenario.Scenario, plan *report.Plan, where finder) message.Text {
	canWait := func(i int, o *report.Order) bool {
		mapped := &c.Factory.Orders[i]
		return o.Outcome.Served() && o.Deadline > c.Slot.To && mapped.Need == core.Optional && mapped.Fixes == nil && !o.Running
	}
	later := where(canWait)
	if c.Settings.CountDue || later == nil {
		return message.Text{}
	}
	without := *plan
	without.Lines = slices.Clone(plan.Lines)
	for line, l := range plan.Lines {
		without.Lines[line].Runs = slices.DeleteFunc(slices.Clone(l.Runs), func(run report.Run) bool { return canWait(run.Order, &plan.Orders[run.Order]) })
	}
	crowd := newCrowd(c, &without)
	for _, i := range where(func(i int, o *report.Order) bool {
		return (o.Outcome == report.Late || o.Outcome == report.Split) && o.Counted && o.Deadline <= c.Slot.To && !o.Running && c.Factory.Orders[i].Fixes == nil
	}) {
		if f := crowd.nearest(i, core.Full); f.needed > 0 && f.wash != core.Forbidden && f.free >= f.needed+f.wash {
			return message.Count(len(later),
				"This plan makes %d order that is due after the slot (%s), in time that order %s lacks to be in full by its date. To prevent that, count only the orders that are due.",
				"This plan makes %d orders that are due after the slot (%s), in time that order %s lacks to be in full by its date. To prevent that, count only the orders that are due.",
				c.Names(later), c.Keys()[i])
		}
	}
	return message.Text{}
}

func dueLaterAdvice(c *scenario.Scenario, _ *report.Plan, where finder) message.Text {
	later := where(func(_ int, o *report.Order) bool { return o.Outcome == report.DueLater && o.Done.Known && !o.InTime() })
	if later == nil {
		return message.Text{}
	}
	return message.Count(len(later), "%d order due later is estimated to miss its date: %s.", "%d orders due later are estimated to miss their dates: %s.", c.Names(later))
}

// setupAdvice also sets the plan's AskSharedSetup.
func setupAdvice(c *scenario.Scenario, plan *report.Plan, _ finder) message.Text {
	if !c.Book.Changeovers.Empty() || c.Settings.SharedSetup {
		return message.Text{}
	}
	var repeated int
	var spent core.Time
	for _, l := range plan.Lines {
		for i := 1; i < len(l.Runs); i++ {
			run, before := &l.Runs[i], &l.Runs[i-1]
			if product := plan.Orders[run.Order].Product; run.Setup > 0 && product != "" && run.Order != before.Order && product == plan.Orders[before.Order].Product {
				repeated, spent = repeated+1, spent+run.Setup
			}
		}
	}
	plan.AskSharedSetup = repeated > 0
	if repeated == 0 {
		return message.Text{}
	}
	return message.Count(repeated, "%d run has a setup straight after a run of the same product, which takes %s. Does it need one? If not, share setups (--shared-setup).",
		"%d runs have a setup straight after a run of the same product, which takes %s. Do they need one? If not, share setups (--shared-setup).", c.Clock.Length(spent))
}
