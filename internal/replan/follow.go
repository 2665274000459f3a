package replan

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// A followed order is one of a saved plan, with how far that plan got with it.
type followed struct {
	*settings.SavedOrder
	index  int     // among the open orders; -1 if it has no row
	inFile float64 // the amount that the file lists now
	left   float64 // the amount that the plan leaves
	split  bool    // its first fragment is made
	// run is the one under way, if any, with rest of its time to go.
	run  *settings.SavedRun
	rest core.Time
}

// A step is a saved run, and how much of it and of its changeover had been worked.
type step struct {
	order            *followed
	run              *settings.SavedRun
	changed, elapsed core.Time
}

func (o *followed) worked() bool { return o.left < o.Listed || o.run != nil }
func (o *followed) booked() bool { return less(o.inFile, o.Listed) }

// follow runs a saved plan up to a moment. It returns its orders, and each line's runs in sequence.
func (in Input) follow(plan *settings.SavedPlan, until calendar.Moment) ([]followed, map[string][]step) {
	orders, steps := make([]followed, len(plan.Orders)), map[string][]step{}
	setAside := backlog.SetAsideNumbers(in.Book)
	for i, index := range Match(plan, in.Orders, in.Book) {
		saved, inFile := &plan.Orders[i], 0.0
		if index >= 0 {
			inFile = in.Orders[index].Listed
			if saved.WasTrial() && !in.Orders[index].Trial {
				saved = asBooked(*saved, inFile)
			}
		} else if setAside[saved.Number] {
			inFile = saved.Listed // a row that was not read says nothing of progress
		}
		orders[i] = followed{SavedOrder: saved, index: index, inFile: inFile, left: saved.Left, split: saved.Outcome == report.Carried}
		for j, run := range saved.Runs {
			steps[run.Line] = append(steps[run.Line], step{order: &orders[i], run: &saved.Runs[j]})
		}
	}
	for line, sequence := range steps {
		slices.SortFunc(sequence, func(a, b step) int { return cmp.Compare(a.run.Start, b.run.Start) })
		work(sequence, in.workedSince(plan, line, until))
	}
	return orders, steps
}

// asBooked measures a saved trial order as the row that has taken its place does.
func asBooked(trial settings.SavedOrder, listed float64) *settings.SavedOrder {
	trial.Runs = slices.Clone(trial.Runs)
	for i := range trial.Runs {
		trial.Runs[i].Amount *= listed / trial.Left
	}
	trial.Listed, trial.Left = listed, listed
	return &trial
}

// workedSince returns a line's working time in a saved plan, less the downtime
// and the holidays that have come to light since.
func (in Input) workedSince(plan *settings.SavedPlan, name string, until calendar.Moment) calendar.Axis {
	if !in.Frame.Clock.Dated() {
		return worktime.Unbroken(plan.Slot)
	}
	spans := plan.Working[name]
	if len(spans) == 0 {
		return calendar.Axis{}
	}
	now := calendar.Calendar{Downtime: in.Settings.Calendar.Downtime}
	if line := in.Lines.Named(name); line >= 0 {
		now = in.Lines[line].Calendar
	}
	then := calendar.Calendar{Overtime: spans, Downtime: slices.Concat(now.Downtime, lostToHolidays(now))}
	// A slot that starts with a day takes over after the night shift before it.
	axis := then.Axis(calendar.Span{From: spans[0].From - 1, To: spans[len(spans)-1].To + 1})
	if until != in.Settings.Now && until == until.Midnight() {
		for _, shift := range (calendar.Calendar{Shifts: now.Shifts}).Axis(calendar.Span{From: until - calendar.Day, To: until}).Periods() {
			until = max(until, shift.To)
		}
	}
	return axis.Within(calendar.Span{From: worktime.Always, To: until})
}

// lostToHolidays returns the shifts of a calendar's holidays, less the overtime worked in them.
func lostToHolidays(c calendar.Calendar) (lost []calendar.Span) {
	unworked := calendar.Calendar{Shifts: c.Shifts, Downtime: c.Overtime}
	for _, day := range c.Holidays {
		for _, period := range unworked.Axis(calendar.Span{From: day.Midnight(), To: day.Midnight() + calendar.Day}).Periods() {
			lost = append(lost, period.Span)
		}
	}
	return lost
}

// work makes a line's runs in sequence, each as planned or as soon after as it could.
func work(sequence []step, worked calendar.Axis) {
	var t core.Time
	for i := range sequence {
		s := &sequence[i]
		if s.run.Changeover > 0 {
			t = max(t, worked.Before(s.run.ChangeoverStart))
			s.changed = min(max(worked.Capacity()-t, 0), s.run.Changeover)
		}
		t = max(t+s.run.Changeover, worked.Before(s.run.Start))
		if t >= worked.Capacity() && !s.run.Running {
			return
		}
		s.elapsed = min(s.run.Length, worked.Capacity()-t)
		s.order.work(s.run, s.elapsed)
		t += s.run.Length
	}
}

func (o *followed) work(run *settings.SavedRun, elapsed core.Time) {
	made := run.Amount
	if elapsed < run.Length {
		made = backlog.Share(run.Amount, max(elapsed-run.Setup, 0), run.Length-run.Setup)
		o.run, o.rest = run, run.Length-elapsed
	} else if run.First {
		o.split = true
	}
	o.left -= made
	if same(o.left+made, made) {
		o.left = 0
	}
}

// ShowsProgress reports whether the file has less, or nothing, of some order on
// which a saved plan had worked by a moment.
func (in Input) ShowsProgress(plan *settings.SavedPlan, until calendar.Moment) bool {
	orders, _ := in.follow(plan, until)
	return showProgress(orders)
}

func showProgress(orders []followed) bool {
	return slices.ContainsFunc(orders, func(o followed) bool { return o.worked() && o.booked() })
}
