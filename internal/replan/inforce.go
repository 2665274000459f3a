package replan

import (
	"cmp"
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// InForce is the saved plan that the floor and the customers have.
type InForce struct {
	Plan *settings.SavedPlan
	// Of holds what it says of each open order, or nil for one that is new to it.
	Of []*settings.SavedOrder
	// Gone are its orders that are not among the open ones.
	Gone []*settings.SavedOrder
	// Lines holds its runs that are left, in sequence.
	Lines [][]Run
	// Overlaps says that it covers some of the slot. Begun says that its time has
	// come; until then it is a draft, and any other point may take its place.
	Overlaps, Begun bool
	// Elsewhere are its orders on lines that are not being planned.
	Elsewhere []*settings.SavedOrder
}

// A Run is one that is left of a saved plan.
type Run struct {
	core.Piece
	*settings.SavedRun
}

// InForce returns the plan in force, or nil. It also returns the orders without
// those that it has on a line which is not being planned.
func (in Input) InForce() (*InForce, []backlog.Order, message.Remarks) {
	var remarks message.Remarks
	slot, clock := in.Frame.Slot, in.Frame.Clock
	plan := in.Settings.LatestPlan(func(plan *settings.SavedPlan) bool {
		return plan.Scale == clock.Scale && plan.Slot.From <= slot.From && (clock.Dated() || !plan.Inherited)
	})
	if plan == nil {
		plan = in.Settings.LatestPlan(func(plan *settings.SavedPlan) bool { // the slot has been made to start sooner
			return plan.Scale == clock.Scale && clock.Dated() && plan.Slot.From < slot.To
		})
	}
	if plan == nil {
		return nil, in.Orders, remarks
	}
	f := &InForce{Plan: plan, Overlaps: slot.From < plan.Slot.To, Begun: plan.Slot.From < slot.From || in.Settings.Now != 0, Lines: make([][]Run, len(in.Lines))}
	of, setAside := make([]*settings.SavedOrder, len(in.Orders)), backlog.SetAsideNumbers(in.Book)
	for i, index := range Match(plan, in.Orders, in.Book) {
		switch saved := &plan.Orders[i]; {
		case index >= 0:
			of[index] = saved
		case in.isElsewhere(saved.Runs) || setAside[saved.Number] && len(saved.Runs) == 0:
			f.Elsewhere = append(f.Elsewhere, saved)
		default:
			f.Gone = append(f.Gone, saved)
		}
	}
	var orders []backlog.Order
	var staying []string
	for i, o := range in.Orders {
		runs := runsLeft(of[i], &o)
		if of[i] != nil && in.isElsewhere(of[i].Runs) && f.Overlaps && in.mayStayElsewhere(&o) {
			f.Elsewhere = append(f.Elsewhere, of[i])
			if !o.Finished {
				staying = append(staying, o.Number)
			}
			continue
		}
		for j := range runs {
			if line := in.lineOf(runs[j].Line); line >= 0 && o.RouteOn(line) != nil {
				f.Lines[line] = append(f.Lines[line], Run{core.Piece{Order: len(orders), Part: partOf(j, len(runs))}, &runs[j]})
			}
		}
		orders, f.Of = append(orders, o), append(f.Of, of[i])
	}
	for _, runs := range f.Lines {
		slices.SortFunc(runs, func(a, b Run) int { return cmp.Compare(a.Start, b.Start) })
	}
	if n := len(staying); n > 0 {
		remarks.Warn(message.Count(n, "%d order stays on a line that is not being planned, where the saved plan has it: %s. To plan it here, keep nothing of that plan.",
			"%d orders stay on lines that are not being planned, where the saved plan has them: %s. To plan them here, keep nothing of that plan.", strings.Join(staying, ", ")))
	}
	return f, orders, remarks
}

// lineOf takes a plant's only line for the one without a name.
func (in Input) lineOf(name string) int {
	if len(in.Lines) == 1 && name == "" {
		return 0
	}
	return in.Lines.Named(name)
}

func (in Input) isElsewhere(runs []settings.SavedRun) bool {
	return len(runs) > 0 && in.Lines[0].Name != "" &&
		!slices.ContainsFunc(runs, func(run settings.SavedRun) bool { return run.Line == "" || in.Lines.Named(run.Line) >= 0 })
}

func (in Input) mayStayElsewhere(o *backlog.Order) bool {
	decided := slices.ContainsFunc(in.Settings.Decisions, func(d settings.Decision) bool { return d.Order == o.Number && in.Lines.Named(d.Line) >= 0 })
	return !in.Settings.Keep.Nothing && !decided && !o.UnderWay
}

// runsLeft returns no run for work that is made, and one for an order that can no longer be split.
func runsLeft(saved *settings.SavedOrder, o *backlog.Order) []settings.SavedRun {
	switch {
	case saved == nil || o.Finished || len(saved.Runs) == 0:
		return nil
	case o.Remainder && saved.Runs[0].First:
		return saved.Runs[1:]
	case !o.Splits():
		return saved.Runs[:1]
	}
	return saved.Runs
}

func partOf(run, runs int) core.Part {
	switch {
	case runs == 1:
		return core.Full
	case run == 0:
		return core.First
	}
	return core.Remainder
}

// Sequence returns a line's runs for core.FactoryLine, with the frozen ones first.
// Those are the runs that start in the next working hours, unless their material
// has slipped. Where the floor is far behind, its arrears are not all frozen.
func (f *InForce) Sequence(line int, frame worktime.Frame, orders []backlog.Order, frozenFor core.Time) (previous []core.Piece, frozen int) {
	axis, work := &frame.Lines[line].Axis, core.Time(0)
	var slipped []core.Piece
	for _, run := range f.Lines[line] {
		if run.First && run.Part == core.Full && orders[run.Order].Splits() {
			run.Part = core.First // format 1 has no place for a remainder past its slot
		}
		o := &orders[run.Order]
		soon := run.Start < f.Plan.Slot.To && axis.Before(run.Start) < frozenFor && work < 2*frozenFor
		switch {
		case o.LeftOut() || o.RouteOn(line) == nil:
		case soon && o.From > max(run.Start, frame.Slot.From):
			slipped = append(slipped, run.Piece)
		case soon && frozen == len(previous):
			previous, frozen = append(previous, run.Piece), frozen+1
			if run.Start < frame.Slot.From && !o.UnderWay {
				work += run.Length
			}
		default:
			previous = append(previous, run.Piece)
		}
	}
	return slices.Insert(previous, frozen, slipped...), frozen
}

// A Promise is what the plan in force said of an order.
type Promise struct {
	// By, if not 0, is the end of the day by which all of it is to be made. Called says that the call list gave it.
	By     calendar.Moment
	Called bool
	// Provisional is as in a report.Call.
	Provisional bool
	// First says that its first fragment is to be on time.
	First bool
}

// PromiseTo returns the promise on an open order. A due date that has been put off takes the promise along.
func (f *InForce) PromiseTo(index int, o *backlog.Order) Promise {
	if f == nil || f.Of[index] == nil || o.Finished {
		return Promise{}
	}
	saved := f.Of[index]
	p := Promise{By: saved.Promised, Called: saved.Called, Provisional: saved.Provisional}
	p.First = saved.PromisedFirst && !o.Remainder && o.Deadline >= settings.Or(saved.Due, worktime.Never)
	if p.By != 0 && o.Deadline > p.By && o.Deadline != settings.Or(saved.Due, worktime.Never) {
		p.By, p.Called = o.Deadline, false
		if p.By == worktime.Never {
			p.By = 0
		}
	}
	return p
}
