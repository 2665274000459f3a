package review

import (
	"cmp"
	"slices"

	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// observe sets an export against the plan before it. It returns what that settles,
// and the export's rows with what stays pending.
func observe(plan *settings.SavedPlan, e Export) (settings.Findings, []settings.SavedOrder) {
	rows, at, left := slices.Clone(e.Rows), match(plan, e.Rows), traces(e.Book)
	idle, axes := e.idleSince(plan), axesOf(plan)
	var findings settings.Findings
	var work settings.Work
	signs := make([]trace, len(plan.Orders))
	for i := range plan.Orders {
		o, listed := &plan.Orders[i], 0.0
		if hasNoRow(*o) {
			continue
		}
		if t, traced := left[o.Number]; at[i] >= 0 {
			signs[i].sign, listed = settings.StillOpen, rows[at[i]].Listed
		} else if signs[i] = t; !traced && !lastRunBegun(o, e.At) {
			signs[i].sign = settings.GoneEarly
		}
		if at[i] >= 0 || slices.Contains([]settings.Sign{settings.Gone, settings.GoneEarly, settings.Closed}, signs[i].sign) {
			work = addWork(work, o, plannedBy(o, axes, e.At), listed, signs[i].sign)
		}
	}
	// A file that shows none of the plan's work may be the old one, and then its rows say nothing.
	current := work.Made > 0 || e.Progress == settings.ByFile
	if current {
		findings.Work = &work
	}
	add := func(f settings.Finding) {
		if f.OnTime != "" || f.Kept != "" {
			findings.Orders = append(findings.Orders, f)
		}
	}
	isOpen := func(row *settings.SavedOrder) bool {
		return current && e.Progress != settings.ByPlan && row.Outcome != report.Finished
	}
	known := make([]bool, len(rows))
	for i := range plan.Orders {
		switch o := &plan.Orders[i]; {
		case hasNoRow(*o):
		case at[i] >= 0:
			row := &rows[at[i]]
			var settled []settings.Finding
			settled, row.Pending = judgeListed(o, row, e.At, isOpen(row))
			for _, f := range settled {
				add(f)
			}
			known[at[i]] = true
		default:
			add(judgeUnlisted(o, signs[i], calendar.Span{From: plan.Slot.From, To: idle}, e.At, current))
		}
	}
	for i := range rows {
		if row := &rows[i]; !known[i] && dueOf(row) <= e.At && (isOpen(row) || dueOf(row) <= plan.Slot.From) {
			row.Pending.Missed = true
			if dueOf(row) > plan.Slot.From {
				f := findingOn(row, settings.StillOpen)
				f.OnTime = report.Missed
				add(f)
			}
		}
	}
	return findings, rows
}

func dueOf(o *settings.SavedOrder) calendar.Moment { return settings.Or(o.Due, worktime.Never) }

// promiseOn returns the first date that was given for an order and is still to be judged, or 0.
func promiseOn(o *settings.SavedOrder) calendar.Moment { return cmp.Or(o.Pending.Promised, o.Promised) }

func plannedOnTime(o *settings.SavedOrder) bool {
	if last := len(o.Runs) - 1; last >= 0 && (o.Outcome == report.Carried || o.Outcome == report.DueLater) {
		return !o.Runs[last].First && o.Runs[last].End <= dueOf(o)
	}
	return o.Outcome == report.Full || o.Outcome == report.TwoRuns || o.Pending.Planned
}

func lastRunBegun(o *settings.SavedOrder, by calendar.Moment) bool {
	last := len(o.Runs) - 1
	return o.Outcome == report.Finished || last >= 0 && !o.Runs[last].First && o.Runs[last].Start < by
}

func findingOn(o *settings.SavedOrder, sign settings.Sign) settings.Finding {
	return settings.Finding{Number: o.Number, Product: o.Product, Customer: o.Customer, Due: settings.Or(o.Due, 0), Planned: plannedOnTime(o), Sign: sign}
}

// judgeListed judges an order that still has a row. Open says that the row can be believed.
func judgeListed(o, row *settings.SavedOrder, now calendar.Moment, open bool) (settled []settings.Finding, pending settings.Pending) {
	pending = settings.Pending{Missed: o.Pending.Missed, Promised: promiseOn(o)}
	if due := dueOf(row); due != dueOf(o) {
		// The new date may have been agreed in time, or the number may have come again.
		old := findingOn(o, settings.Redated)
		if dueOf(o) <= now && due > now && !pending.Missed {
			old.OnTime = report.Unknown
		}
		if pending.Promised != 0 && due > pending.Promised {
			if pending.Promised <= now {
				old.Promised, old.Kept = pending.Promised, report.Unknown
			}
			pending.Promised = 0
		}
		settled = append(settled, old)
	}
	f := findingOn(o, settings.StillOpen)
	f.Due = settings.Or(row.Due, 0)
	if open && dueOf(row) <= now && !pending.Missed {
		f.OnTime, pending.Missed = report.Missed, true
	}
	if open && pending.Promised != 0 && pending.Promised <= now {
		f.Promised, f.Kept, pending.Promised = pending.Promised, report.Missed, 0
	}
	pending.Planned = f.Planned && row.Outcome == report.Finished
	return append(settled, f), pending
}

// judgeUnlisted judges an order that is no longer among the open ones. If it was made, that was within a span.
func judgeUnlisted(o *settings.SavedOrder, t trace, within calendar.Span, now calendar.Moment, current bool) settings.Finding {
	f := findingOn(o, t.sign)
	from, to := worktime.Always, within.To // when it was finished
	if end := endOf(t.finished); t.finished.Given && end > within.From && t.finished.At <= now {
		from, to, f.Finished = t.finished.At, end, end
	}
	verdict := func(date calendar.Moment) report.Verdict {
		switch made := t.sign == settings.Gone || t.sign == settings.Closed; {
		case t.sign == settings.Cancelled:
			return report.Cancelled
		case made && to <= date:
			return report.Met
		case made && from >= date, t.sign == settings.StillOpen && current && date <= now:
			return report.Missed
		}
		return report.Unknown
	}
	if o.Due != nil && !o.Pending.Missed {
		f.OnTime = verdict(*o.Due)
	}
	if date := promiseOn(o); date != 0 && t.sign != settings.Cancelled {
		f.Promised, f.Kept = date, verdict(date)
	}
	return f
}

func endOf(date order.Date) calendar.Moment {
	if date.WholeDay {
		return date.At + calendar.Day
	}
	return date.At
}

// axesOf returns each line's working time in a saved plan.
func axesOf(plan *settings.SavedPlan) map[string]calendar.Axis {
	axes := map[string]calendar.Axis{}
	for line, spans := range plan.Working {
		periods := make([]calendar.Period, len(spans))
		for i, span := range spans {
			periods[i] = calendar.Period{Span: span, Shift: span}
		}
		axes[line] = calendar.NewAxis(periods)
	}
	return axes
}

// plannedBy returns how much of what an order's row listed the plans had made by a moment.
func plannedBy(o *settings.SavedOrder, axes map[string]calendar.Axis, until calendar.Moment) float64 {
	planned := max(o.Listed-o.Left, 0)
	for _, run := range o.Runs {
		if axis := axes[run.Line]; run.End <= until {
			planned += run.Amount
		} else if run.Start < until {
			planned += backlog.Share(run.Amount, max(axis.Before(until)-axis.Before(run.Start)-run.Setup, 0), run.Length-run.Setup)
		}
	}
	return min(order.Tidy(planned), o.Listed)
}

// addWork counts an order of which an export lists so much. A row that went before
// its time counts only for what was planned of it, as it may have been cancelled.
func addWork(work settings.Work, o *settings.SavedOrder, planned, listed float64, sign settings.Sign) settings.Work {
	made := max(o.Listed-listed, 0)
	work.Planned, work.Made = order.Tidy(work.Planned+planned), order.Tidy(work.Made+min(made, planned))
	if sign != settings.GoneEarly {
		work.Besides = order.Tidy(work.Besides + max(made-planned, 0))
	}
	if planned == o.Listed {
		work.OrdersPlanned++
		if listed == 0 {
			work.OrdersMade++
		}
	}
	return work
}
