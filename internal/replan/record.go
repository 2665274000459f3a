package replan

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// Record returns what later plans need to know of a plan of the Input's orders.
// Lines that it does not cover keep their part of the plan in force, which may be nil.
// LastDates holds, for each order, what stands in for its due date plus the longest wait, or 0.
// Starts, which may be nil, holds the state in which the plan finds each line.
func (in Input) Record(plan *report.Plan, inForce *InForce, lastDates []calendar.Moment, starts []Setup) settings.SavedPlan {
	saved := settings.SavedPlan{
		Slot: plan.Slot, Scale: plan.Clock.Scale, Where: in.Settings.Filters(), LongestWait: in.Settings.LongestWait,
		Working: map[string][]calendar.Span{}, StartFamilies: map[string]string{}, Orders: make([]settings.SavedOrder, len(plan.Orders)),
	}
	calls := make([]report.Call, len(plan.Orders))
	for _, call := range plan.Calls {
		calls[call.Order] = call
	}
	for i := range plan.Orders {
		saved.Orders[i] = in.recordOrder(&in.Orders[i], plan.Orders[i].Outcome)
		in.recordPromise(&saved.Orders[i], &plan.Orders[i], inForce.PromiseTo(i, &in.Orders[i]), calls[i])
		if lastDates != nil {
			saved.Orders[i].LastDate = lastDates[i]
		}
	}
	saved.Changing = map[string]settings.Changing{}
	for line, l := range plan.Lines {
		saved.Working[l.Name] = []calendar.Span{}
		for _, period := range l.Working {
			saved.Working[l.Name] = append(saved.Working[l.Name], period.Span)
		}
		if l.StartFamily != "" {
			saved.StartFamilies[l.Name] = l.StartFamily
		}
		if starts != nil && starts[line].Next != "" {
			saved.Changing[l.Name] = settings.Changing{From: starts[line].Family, Left: starts[line].Left}
		}
		for _, runs := range [][]report.Run{l.Runs, l.Later} {
			for _, run := range runs {
				in.recordRun(&saved.Orders[run.Order], run, l.Name)
			}
		}
	}
	if inForce != nil && len(inForce.Elsewhere) > 0 {
		saved = withOtherLines(saved, inForce)
	}
	return saved
}

func (in Input) recordOrder(o *backlog.Order, outcome report.Outcome) settings.SavedOrder {
	saved := settings.SavedOrder{
		Number: o.Number, Product: o.Product, Customer: o.Customer, Family: o.Family, Outcome: outcome,
		Postponed: o.Postponed, Waiting: !o.Running && !o.Finished,
	}
	if !o.Trial {
		saved.Listed = o.Listed
	}
	if o.Due.Given {
		saved.Due = new(o.Deadline)
	}
	if o.Finished {
		return saved
	}
	saved.Left = in.Rules.Amount(o.Order)
	if o.Release.Given {
		saved.Release = new(o.Release.At)
	}
	if o.Remainder {
		saved.Outcome, saved.Details = report.Carried, in.details(o) // even if it is left out this week
	}
	return saved
}

// recordPromise keeps a date that was given for as long as it holds, since the customer knows no other.
func (in Input) recordPromise(saved *settings.SavedOrder, o *report.Order, given Promise, call report.Call) {
	firm := o.Due.Given && o.Deadline <= min(FirmUntil(in.Frame, in.Settings), in.Frame.Slot.To)
	saved.PromisedFirst = o.Outcome == report.Split && (firm || given.First)
	switch {
	case o.InTime() && firm:
		saved.Promised = o.Deadline
	case call.By != 0:
		saved.Promised, saved.Called, saved.Provisional = call.By, true, call.Provisional
	case o.Done.Known && o.Done.At <= given.By && given.By != 0:
		saved.Promised, saved.Called, saved.Provisional = given.By, given.Called, given.Provisional
	}
}

// FirmUntil returns the end of the weeks in which what a plan says of an order is a promise.
func FirmUntil(frame worktime.Frame, s settings.Settings) calendar.Moment {
	return frame.FirstMonday() + calendar.Moment(settings.Or(s.Keep.Firm, settings.DefaultFirm))*frame.Week
}

func (in Input) recordRun(saved *settings.SavedOrder, run report.Run, line string) {
	o := &in.Orders[run.Order]
	record := settings.SavedRun{
		Line: line, First: run.Part == core.First, Start: run.Start, End: run.End, Length: run.Length, Setup: run.Setup,
		Amount: saved.Left, Running: run.Running, Changeover: run.Changeover, ChangeoverStart: run.ChangeoverStart,
	}
	switch first := in.Rules.FirstAmount(o.Order); {
	case record.First:
		record.Amount = first
		saved.Runs = append([]settings.SavedRun{record}, saved.Runs...)
		if !o.Trial {
			saved.Details = in.details(o)
		}
		return
	case run.Part == core.Remainder && !o.Remainder:
		record.Amount -= first
	}
	saved.Runs = append(saved.Runs, record)
}

func (in Input) details(o *backlog.Order) *settings.Details {
	d := &settings.Details{Customer: o.Customer, Duration: o.Duration, Setup: o.Setup, Quantity: o.Quantity, Value: o.Value}
	for line, length := range o.OnLine {
		if d.OnLine == nil {
			d.OnLine = map[string]core.Time{}
		}
		if length > 0 {
			d.OnLine[in.Lines[line].Name] = length - o.SetupOn(line) + o.Setup
		}
	}
	return d
}

// withOtherLines keeps one history for the plant when only some of its lines are planned again.
func withOtherLines(saved settings.SavedPlan, inForce *InForce) settings.SavedPlan {
	for _, o := range inForce.Elsewhere {
		saved.Orders = append(saved.Orders, *o)
	}
	for name, working := range inForce.Plan.Working {
		if _, planned := saved.Working[name]; !planned {
			saved.Working[name], saved.Where = working, inForce.Plan.Where
			if family := inForce.Plan.StartFamilies[name]; family != "" {
				saved.StartFamilies[name] = family
			}
			if changing, begun := inForce.Plan.Changing[name]; begun {
				saved.Changing[name] = changing
			}
		}
	}
	return saved
}

// Listing returns an order as a saved plan would have it, without any run or promise.
func (in Input) Listing(o *backlog.Order) settings.SavedOrder {
	if o.Finished {
		return in.recordOrder(o, report.Finished)
	}
	return in.recordOrder(o, "")
}
