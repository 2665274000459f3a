package explain

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/replan"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/settings"
	"otif/internal/worktime"
)

func missesDate(c *scenario.Scenario, plan *report.Plan, i int) bool {
	by, done := c.Promise(i).By, plan.Orders[i].Done
	return by != 0 && (!done.Known || done.At > by)
}

// Breaks reports whether a plan gives an order less than the plan in force promised.
func Breaks(c *scenario.Scenario, plan *report.Plan, i int) bool {
	if missesDate(c, plan, i) {
		return true
	}
	o := &plan.Orders[i]
	return c.Promise(i).First && !o.InTime() && (len(o.Runs) == 0 || plan.Run(o.Runs[0]).End+calendar.Moment(o.Cooling) > o.Deadline)
}

// broken lists the promises that a plan cannot keep, the soonest first.
func broken(c *scenario.Scenario, plan *report.Plan) (list []report.Broken) {
	for i := range plan.Orders {
		if !Breaks(c, plan, i) {
			continue
		}
		o := &plan.Orders[i]
		b := report.Broken{Order: i, Was: c.Promise(i).By, Now: o.Done, Cause: cause(c, plan, i)}
		what := message.New("order %s", o.Key)
		if !missesDate(c, plan, i) {
			b.Was, what = o.Deadline, message.New("a first part of order %s", o.Key)
			if len(o.Runs) > 0 {
				b.Now = report.Finish{At: plan.Run(o.Runs[0]).End + calendar.Moment(o.Cooling), Known: true}
			}
		}
		was := message.New("The saved plan promised %s for %v.", what, plan.Clock.Until(b.Was))
		if o.Customer != "" {
			was = message.New("%s was promised %s for %v.", o.Customer, what, plan.Clock.Until(b.Was))
		}
		now := message.New("It has no date now.")
		if b.Now.Known && plan.Clock.DayEnd(b.Now.At) == plan.Clock.DayEnd(b.Was) {
			now = message.New("It is now ready at %v.", plan.Clock.When(b.Now.At))
		} else if b.Now.Known {
			now = message.New("Its date is now %v.", dayOf(plan.Clock, b.Now.At))
		}
		b.Text = was.Then(now).Then(b.Cause)
		list = append(list, b)
	}
	slices.SortStableFunc(list, func(a, b report.Broken) int { return cmp.Compare(a.Was, b.Was) })
	return list
}

// cause names what has changed, first for the order itself and then for its line.
func cause(c *scenario.Scenario, plan *report.Plan, i int) message.Text {
	o, saved := &c.Orders[i], c.Saved.Of[i]
	switch {
	case o.LeftOut():
		return message.New("You left it out.")
	case len(saved.Runs) > 0 && o.From > saved.Runs[0].Start && o.From > c.Slot.From:
		return message.New("Its material is not there until %v.", c.ReleaseInWords(o))
	case o.Decided.Kind == order.Fixed || o.Decided.Rest != nil:
		return message.New("You fixed its start.")
	case c.Promise(i).By <= c.Slot.From:
		return message.New("It was not made by then.")
	case c.IsLetGo(i):
		return message.New("You let go of that promise.")
	case o.Listed > saved.Listed && saved.Listed > 0:
		return message.New("The order has grown.")
	case len(saved.Runs) == 0:
		return message.New("Other work has to go first.")
	}
	run := saved.Runs[len(saved.Runs)-1]
	if line := c.Lines.Named(run.Line); line >= 0 && !c.CrossesWeeks() && !o.UnderWay &&
		run.Length > roomIn(c, line, core.Window{To: c.Lines[line].Axis.Before(c.End + c.Week)}) {
		return message.New("It is longer than a week, and no run crosses a week's end.")
	}
	var causes, frozen message.Text
	if line := c.Lines.Named(run.Line); line >= 0 {
		causes, frozen = causesOn(c, plan, line, i, max(run.End, c.Promise(i).By)), frozenAhead(c, plan, line, i)
	}
	switch {
	case !causes.IsZero():
	case c.Behind:
		causes = message.New("The floor is behind the saved plan.")
	case !c.Saved.Begun:
		causes = message.New("This choice gives its time to other orders.")
	default:
		causes = message.New("Other work that was promised needs its time.")
	}
	return causes.Then(frozen)
}

// frozenAhead names the frozen runs that go before an order although they are due after
// its promise. They outrank it, which only the planner can overrule.
func frozenAhead(c *scenario.Scenario, plan *report.Plan, line, late int) message.Text {
	var orders []int
	for _, run := range plan.Lines[line].Runs {
		if !run.Frozen || run.Order == late {
			break
		}
		if by := c.Promise(late).By; !run.Running && !run.Fixed && run.End > c.Release(late) && run.Start < by && plan.Orders[run.Order].Deadline > by {
			orders = append(orders, run.Order)
		}
	}
	if orders == nil {
		return message.Text{}
	}
	return message.Count(len(orders), "%d frozen run goes first, though it is due later: %s. Freezing fewer hours (--frozen) may help.",
		"%d frozen runs go first, though they are due later: %s. Freezing fewer hours (--frozen) may help.", c.Names(orders))
}

// causesOn names what has taken a line's time before a moment.
func causesOn(c *scenario.Scenario, plan *report.Plan, line, late int, until calendar.Moment) (causes message.Text) {
	name := c.Lines[line].Name
	if lost := lostTime(c, line, until); lost > 0 && name != "" {
		causes = message.New("%s has lost %s of working time.", name, c.Clock.Length(lost))
	} else if lost > 0 {
		causes = message.New("The line has lost %s of working time.", c.Clock.Length(lost))
	}
	if ahead := newAhead(c, plan, line, late); ahead != nil {
		causes = causes.Then(message.New("It waits for %s (new, or by your decision).", c.Names(ahead)))
	}
	switch {
	case c.Behind && name == "":
		return causes.Then(message.New("The floor is behind the saved plan."))
	case c.Behind && slices.ContainsFunc(c.Saved.Lines[line], func(run replan.Run) bool { return run.End <= c.Slot.From }):
		return causes.Then(message.New("%s is behind the saved plan.", name))
	}
	return causes
}

// lostTime returns how much less a line works before a moment than the saved plan had it.
func lostTime(c *scenario.Scenario, line int, until calendar.Moment) (lost core.Time) {
	l, working := &c.Lines[line], c.Saved.Plan.Working[c.Lines[line].Name]
	if !c.Clock.Dated() || len(working) == 0 {
		return 0
	}
	now := l.Calendar.Axis(calendar.Span{From: working[0].From - 1, To: until + 1})
	for _, span := range working {
		span = span.Within(calendar.Span{From: worktime.Always, To: until})
		if !span.Empty() {
			lost += core.Time(span.To-span.From) - (now.Before(span.To) - now.Before(span.From))
		}
	}
	return lost
}

// newAhead returns the orders with a decision, new ones among them, that a line makes before an order's promised date.
func newAhead(c *scenario.Scenario, plan *report.Plan, line, late int) (orders []int) {
	for _, run := range plan.Lines[line].Runs {
		mapped := &c.Factory.Orders[run.Order]
		decided := mapped.Need != core.Optional || mapped.DoneBy != 0 || len(mapped.Fixes) > 0
		isNews := c.Saved.Of[run.Order] == nil || decided && (run.Moved || c.Saved.Of[run.Order].Outcome != plan.Orders[run.Order].Outcome)
		if run.Order != late && run.Start < c.Promise(late).By && isNews && !slices.Contains(orders, run.Order) {
			orders = append(orders, run.Order)
		}
	}
	return orders
}

// savedDone returns when the plan in force had an order ready.
func savedDone(saved *settings.SavedOrder, o *report.Order) (calendar.Moment, bool) {
	if len(saved.Runs) == 0 || saved.Runs[len(saved.Runs)-1].First {
		return 0, false
	}
	return saved.Runs[len(saved.Runs)-1].End + calendar.Moment(o.Cooling), true
}
