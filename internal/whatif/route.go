package whatif

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/overtime"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/settings"
	"otif/internal/solving"
	"otif/internal/worktime"
)

// RouteTo looks for the least overtime with which the most full plan reaches a
// target OTIF, from 0 to 1, and returns that plan. It is the subject if nothing is to change.
func (s Subject) RouteTo(ctx context.Context, limits solving.Limits, target float64) (report.Route, solving.Plan, error) {
	summary := s.Report.Summary
	switch {
	case !(target > 0 && target <= 1):
		return report.Route{}, s.Plan, message.New("The target OTIF must be above 0 and no more than 100 percent.")
	case !s.Clock.Dated():
		return report.Route{}, s.Plan, message.New("Overtime by day needs dates, and this file has plain numbers.")
	case summary.Due == 0:
		return report.Route{}, s.Plan, message.New("No order is due in the slot, so it has no OTIF. Choose another week, or more weeks.")
	}
	needed := int(math.Ceil(target*float64(summary.Due) - 1e-9))
	if summary.OnTimeInFull >= needed {
		return s.routeOf(target, needed, findings{plan: s.Plan}), s.Plan, nil
	}
	limits.Persist = false
	r := router{budget: limits.Budget(), random: rand.New(rand.NewPCG(1, 2))} // seeded, so that Steps repeat
	var err error
	r.base, err = scenario.New(s.Book, countingDue(s.Scenario))
	if err != nil {
		return report.Route{}, s.Plan, err
	}
	for _, l := range r.base.Lines {
		r.openings = append(r.openings, overtime.Openings(l.Calendar, r.base.Slot))
	}
	found, err := r.search(ctx, s.SequencesIn(r.base), needed)
	if err != nil {
		return report.Route{}, s.Plan, err
	}
	if found.plan.Scenario == nil || onTime(found.plan) <= summary.OnTimeInFull {
		found.plan, found.overtime = s.Plan, nil
	}
	return s.routeOf(target, needed, found), found.plan, nil
}

// countingDue returns settings under which the most full plan has the best OTIF.
func countingDue(c *scenario.Scenario) settings.Settings {
	s := c.Settings.Clone()
	s.Measure, s.Horizon.ByPrizes = report.ByOrders, false
	for i := range c.Orders {
		if o := &c.Orders[i]; o.Deadline > c.Slot.To && c.Counted(i) || o.Deadline <= c.Slot.To && o.Deadline > c.CountUntil() {
			s.CountDue, s.DueBy = true, 0
		}
	}
	return s
}

func onTime(plan solving.Plan) int {
	return explain.Outline(plan.Scenario, plan.Schedule).Summary.OnTimeInFull
}

// withOvertime returns a scenario's settings with more overtime.
func withOvertime(c *scenario.Scenario, list []report.Overtime) settings.Settings {
	s := c.Settings.Clone()
	for _, o := range list {
		if o.Line == "" {
			s.Calendar.Overtime = append(s.Calendar.Overtime, o.Span)
			continue
		}
		if s.Horizon.Calendars == nil {
			s.Horizon.Calendars = map[string]settings.Calendar{}
		}
		line, name := c.Lines[c.Lines.Named(o.Line)], o.Line
		own := worktime.Own(s.Horizon.Calendars, line)
		for known := range s.Horizon.Calendars {
			if (worktime.Lines{line}).Named(known) == 0 {
				name = known
			}
		}
		own.Overtime = append(slices.Clip(own.Overtime), o.Span)
		s.Horizon.Calendars[name] = own
	}
	return s
}

// hopeless returns the orders that are due in the slot and cannot be on time in a
// scenario, even with all of their lines to themselves at once.
func hopeless(c *scenario.Scenario) (orders []int) {
	for i := range c.Orders {
		o := &c.Orders[i]
		if o.Finished || o.Remainder || c.Overdue(i) || o.Deadline > c.Slot.To {
			continue
		}
		var best, together float64 // shares of the order
		for _, route := range c.Factory.Orders[i].Routes {
			axis, length := &c.Lines[route.Line].Axis, route.Run
			if !route.Running {
				length += route.Setup
			}
			from := o.From
			for _, fix := range c.Factory.Orders[i].Fixes {
				from = min(from, c.Moment(fix.Start))
			}
			share := float64(max(axis.Before(o.By)-axis.Before(from), 0)) / float64(length)
			best, together = max(best, share), together+share
		}
		if best < 1 && (!o.Splits() || together < 1) {
			orders = append(orders, i)
		}
	}
	return orders
}

func (s Subject) routeOf(target float64, needed int, found findings) report.Route {
	before, after := s.Report, s.Report
	if found.plan.Scenario != s.Scenario {
		after, _ = explain.Plan(found.plan.Scenario, found.plan.Schedule)
	}
	route := report.Route{
		Target: target, Reached: after.Summary.OnTimeInFull >= needed, Overtime: found.overtime, Hopeless: found.hopeless, Difference: explain.Difference(before, after),
	}
	route.From, _ = before.Summary.OTIF()
	route.To, _ = after.Summary.OTIF()
	for _, o := range found.overtime {
		route.Length += o.Length
	}
	route.Proven = route.Length == 0
	if !route.Reached {
		route.Proven = before.Summary.Due-len(found.hopeless) < needed
	}
	route.Text = s.routeInWords(route)
	if after == before {
		return route
	}
	now, then := &found.plan.Settings, &s.Settings
	if now.CountDue != then.CountDue || now.DueBy != then.DueBy || scenario.MeasureOf(*now) != scenario.MeasureOf(*then) {
		route.Text = route.Text.Then(message.New("For that, the front has to count the orders that are due in the slot (--count due --measure orders)."))
	}
	if _, replans := s.Steady(); replans {
		route.Text = route.Text.Then(message.Count(after.Summary.Moved, "It takes the plan with most orders in full, which moves %d run of the saved one.", "It takes the plan with most orders in full, which moves %d runs of the saved one."))
	}
	route.Text = route.Text.Then(sideEffects(before, after))
	return route
}

func (s Subject) routeInWords(route report.Route) (text message.Text) {
	target, from, to, length := report.Percent(route.Target), report.Percent(route.From), report.Percent(route.To), s.Clock.Length(route.Length)
	switch {
	case route.Reached && route.To == route.From:
		return message.New("No overtime is needed: the plan's OTIF is %s.", to)
	case route.Reached && route.Length == 0:
		return message.New("No overtime is needed: another plan raises OTIF from %s to %s.", from, to)
	case route.Reached:
		return message.New("With %s of overtime, OTIF rises from %s to %s. That is the least that the search found; less may do.", length, from, to)
	case route.Proven:
		text = message.New("An OTIF of %s is out of reach, even with a shift more before and after each day and work on every free day.", target)
	default:
		text = message.New("The search did not reach an OTIF of %s, even with a shift more before and after each day and work on every free day.", target)
	}
	switch {
	case route.To == route.From:
		text = text.Then(message.New("The search found no overtime that raises it above %s.", from))
	case route.Length == 0:
		text = text.Then(message.New("The most that the search found is %s, up from %s, by another plan and no overtime.", to, from))
	default:
		text = text.Then(message.New("The most that the search found is %s, up from %s, with %s of overtime.", to, from, length))
	}
	if n := len(route.Hopeless); n > 0 {
		text = text.Then(message.Count(n, "No overtime helps %d order, as it is left out or has too little time before its due date: %s.",
			"No overtime helps %d orders, as they are left out or have too little time before their due dates: %s.", s.Names(route.Hopeless)))
	}
	return text
}
