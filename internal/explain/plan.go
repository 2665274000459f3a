// Package explain turns a checked schedule into a report: each order's outcome
// and reason, the calls to make, and what changed since the saved plan.
package explain

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/worktime"
)

// Plan returns all that follows from a schedule, and the part of its warnings that
// is about the plan rather than the file or the settings.
func Plan(c *scenario.Scenario, schedule core.Schedule) (*report.Plan, []message.Text) {
	plan := Outline(c, schedule)
	plan.Basis = facts(c)
	columns := addOwnColumns(c, plan)
	addSaved(c, plan)
	label(c, plan)
	addReasons(c, plan)
	plan.Customers, plan.Calls, plan.Broken = customers(plan), calls(c, plan), broken(c, plan)
	plan.Replanned = c.Saved != nil && c.Saved.Overlaps
	if plan.Replanned {
		plan.Changes = changes(c, plan)
	}
	advice := slices.Concat(advise(c, plan), columns)
	plan.Warnings = slices.Concat(c.Book.Warnings, c.Warnings, advice)
	return plan, advice
}

// Outline returns a schedule's runs, outcomes and figures, with no sentence but the headline.
func Outline(c *scenario.Scenario, schedule core.Schedule) *report.Plan {
	plan := &report.Plan{
		Sheet: c.Book.Sheet, Clock: c.Clock, Slot: c.Slot, End: c.End, Measure: scenario.MeasureOf(c.Settings),
		Orders: make([]report.Order, len(c.Orders)), Picked: -1,
		Point: report.Point{Full: schedule.Full, Served: schedule.Served, FullAmount: schedule.FullAmount, ServedAmount: schedule.ServedAmount},
	}
	if c.Settings.Now != 0 && c.Clock.Dated() {
		plan.Now = c.Slot.From
	}
	for i, key := range c.Keys() {
		plan.Orders[i] = listed(c, i, key)
		o := &c.Orders[i]
		plan.Quantities, plan.Values, plan.Fines = plan.Quantities || o.Quantity > 0, plan.Values || o.Value > 0, plan.Fines || o.Fine > 0
	}
	for line, runs := range schedule.Lines {
		plan.Lines = append(plan.Lines, lineOf(c, line, runs))
	}
	for index, l := range plan.Lines {
		for i, run := range slices.Concat(l.Runs, l.Later) {
			o := &plan.Orders[run.Order]
			if ref := (report.RunRef{Line: index, Run: i}); i < len(l.Runs) && run.Part == core.First {
				o.Runs = slices.Insert(o.Runs, 0, ref)
			} else if i < len(l.Runs) {
				o.Runs = append(o.Runs, ref)
			}
			credit(c, o, run)
		}
	}
	for i := range plan.Orders {
		settle(c, &plan.Orders[i], i)
	}
	plan.Summary = summarise(c, plan)
	plan.Point.Costs, plan.Headline = new(plan.Summary.Costs), headline(plan)
	return plan
}

func listed(c *scenario.Scenario, i int, key string) report.Order {
	o := &c.Orders[i]
	listed := report.Order{Order: *o.Order, Key: key, Deadline: o.Deadline, Trial: o.Trial, Counted: c.Counted(i), Promised: c.Promise(i).By}
	listed.Pin, listed.Running = o.Decided.Pin, o.UnderWay
	if o.Decided.Rest != nil && listed.Pin.Kind == order.NoPin {
		listed.Pin = order.Pin{Kind: order.Fixed, Start: o.Decided.Rest.Start}
	}
	if o.Quantity > 0 {
		listed.Made = o.Made
	}
	if o.Finished {
		listed.Quantity, listed.FirstQuantity, listed.Value = 0, 0, 0
	} else {
		listed.Balance, listed.BalanceLength = o.Quantity, o.Duration
	}
	return listed
}

func lineOf(c *scenario.Scenario, line int, scheduled []core.FactoryRun) report.Line {
	source := &c.Lines[line]
	l, until := report.Line{Name: source.Name, Capacity: source.Capacity}, c.End
	if c.StartFamilies != nil {
		l.StartFamily = c.StartFamilies[line]
	}
	var bounds []core.Time
	for _, week := range c.Weeks() {
		from := core.Time(0)
		if len(bounds) > 0 {
			from = bounds[len(bounds)-1]
		}
		bounds = append(bounds, min(c.WorkedBy(line, week.To), source.Capacity))
		l.Weeks = append(l.Weeks, report.WeekLoad{Week: week, Capacity: bounds[len(bounds)-1] - from})
	}
	occupy := func(start calendar.Moment, length core.Time) (inSlot core.Time) {
		from := source.Axis.Before(start)
		for week, _ := slices.BinarySearch(bounds, from+1); week < len(bounds) && length > 0; week++ {
			part := min(length, bounds[week]-from)
			l.Weeks[week].Busy += part
			from, length, inSlot = from+part, length-part, inSlot+part
		}
		return inSlot
	}
	for _, s := range scheduled {
		run := Run(c, line, s)
		if run.Start >= c.End {
			l.Later = append(l.Later, run)
			continue
		}
		l.Runs, l.Changeover, until = append(l.Runs, run), l.Changeover+run.Changeover, max(until, run.End)
		l.Busy += occupy(run.ChangeoverStart, run.Changeover) + occupy(run.Start, run.Length)
	}
	l.Working = source.Axis.Within(calendar.Span{From: worktime.Always, To: until}).Periods()
	return l
}

// Run puts a run on the wall clock.
func Run(c *scenario.Scenario, line int, s core.FactoryRun) report.Run {
	o, axis := &c.Orders[s.Order], &c.Lines[line].Axis
	start := axis.Before(c.Moment(s.Start))
	run := report.Run{
		Order: s.Order, Part: s.Part, Start: axis.Start(start), End: c.Moment(s.End), Length: s.Length, Shift: axis.ShiftAt(start),
		Quantity: o.Quantity, Running: o.UnderWay && s.Part != core.Remainder,
	}
	run.Counted = c.Counted(s.Order) && (s.Part == core.Full || s.Part == core.First) && run.End <= min(o.By, c.End)
	if s.Changeover > 0 {
		from := axis.Before(c.Moment(s.ChangeoverStart))
		run.Changeover, run.ChangeoverStart, run.ChangeoverEnd = s.Changeover, axis.Start(from), axis.End(from+s.Changeover)
	}
	for _, route := range c.Factory.Orders[s.Order].Routes {
		if route.Line == line && !run.Running {
			run.Setup = route.Setup
		}
	}
	for _, fix := range c.Factory.Orders[s.Order].Fixes {
		run.Fixed = run.Fixed || (fix.Part == core.Remainder) == (s.Part == core.Remainder)
	}
	switch {
	case s.Part == core.First:
		run.Quantity = o.FirstQuantity
	case s.Part == core.Remainder:
		run.Quantity = order.Tidy(o.Quantity - o.FirstQuantity)
	case o.Remainder:
		run.Part = core.Remainder
	case run.Counted || run.End+calendar.Moment(o.Cooling) <= o.Deadline:
		run.Part = core.Full
	default:
		run.Part = core.Late
	}
	return run
}

// credit notes what one run does for its order.
func credit(c *scenario.Scenario, o *report.Order, run report.Run) {
	if run.Part != core.First {
		o.Done = report.Finish{At: run.End + calendar.Moment(o.Cooling), Known: true, Estimate: run.End > c.End}
	}
	switch {
	case run.Part == core.Remainder && !c.Orders[run.Order].Remainder:
		o.BalanceLength = run.Length
	case run.Counted && run.Part == core.Full:
		o.Outcome, o.OnTime, o.Balance, o.BalanceLength = report.Full, run.Quantity, 0, 0
	case run.Counted:
		o.Outcome, o.OnTime, o.Balance = report.Split, run.Quantity, order.Tidy(o.Quantity-run.Quantity)
	}
}

func settle(c *scenario.Scenario, planned *report.Order, i int) {
	o := &c.Orders[i]
	if planned.Counted && scenario.MeasureOf(c.Settings) == report.ByPrize {
		planned.Prize, planned.SplitPrize = c.Factory.Orders[i].Amount, c.Factory.Orders[i].FirstAmount
		planned.Earned = map[report.Outcome]float64{report.Full: planned.Prize, report.Split: planned.SplitPrize}[planned.Outcome]
	}
	switch inTime := planned.Done.Known && planned.Done.At-calendar.Moment(o.Cooling) <= o.By; {
	case planned.Outcome == report.Split && inTime:
		planned.Outcome, planned.OnTime, planned.Balance, planned.BalanceLength = report.TwoRuns, planned.Quantity, 0, 0
	case planned.Outcome != "":
	case o.Finished:
		planned.Outcome = report.Finished
	case o.LeftOut():
		planned.Outcome = report.LeftOut
	case o.Remainder:
		planned.Outcome = report.Carried
	case c.Overdue(i):
		planned.Outcome = report.Overdue
	case o.Deadline > c.Slot.To, !planned.Counted && inTime:
		planned.Outcome = report.DueLater
	default:
		planned.Outcome = report.Late
	}
}
