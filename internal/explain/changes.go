package explain

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/settings"
)

// A placed run is one with its line.
type placed struct {
	*report.Run
	line string
}

// changes lists how a plan differs from the one in force, the gravest first.
func changes(c *scenario.Scenario, plan *report.Plan) (list []report.Change) {
	runs := make([][]placed, len(plan.Orders))
	for _, l := range plan.Lines {
		for _, sequence := range [][]report.Run{l.Runs, l.Later} {
			for i := range sequence {
				run, at := &sequence[i], len(runs[sequence[i].Order])
				if run.Part == core.First {
					at = 0
				}
				runs[run.Order] = slices.Insert(runs[run.Order], at, placed{run, l.Name})
			}
		}
	}
	for i := range plan.Orders {
		o, before := &plan.Orders[i], c.Saved.Of[i]
		change := report.Change{Order: i, Number: o.Number, Customer: o.Customer, Product: o.ProductInFull()}
		if len(runs[i]) > 0 {
			change.Line = runs[i][0].line
		} else if before != nil && len(before.Runs) > 0 {
			change.Line = before.Runs[0].Line
		}
		if before == nil {
			change.Kind, change.What = report.Added, message.New("New order: %s.", o.Outcome.Label())
		} else {
			change.Kind, change.What = changeOf(plan, before, o, runs[i])
		}
		if !change.What.IsZero() {
			list = append(list, change)
		}
	}
	closed := backlog.ClosedNumbers(c.Book)
	for _, before := range c.Saved.Gone {
		if before.Outcome != report.Finished {
			list = append(list, departure(plan, before, closed[before.Number]))
		}
	}
	slices.SortStableFunc(list, func(a, b report.Change) int { return cmp.Compare(a.Kind, b.Kind) })
	return list
}

func departure(plan *report.Plan, before *settings.SavedOrder, closed bool) report.Change {
	change := report.Change{Order: -1, Number: before.Number, Customer: before.Customer, Product: before.Product, Kind: report.Completed}
	runs := before.Runs
	if len(runs) > 0 {
		change.Line = runs[0].Line
	}
	switch {
	case closed:
		change.What = message.New("The file shows it as finished or cancelled.")
	case len(runs) > 0 && runs[len(runs)-1].End <= plan.Slot.From && !runs[len(runs)-1].First:
		change.What = message.New("Finished.")
	default:
		change.Kind, change.What = report.Removed, message.New("It is no longer among the orders.")
	}
	return change
}

// changeOf returns an empty text for an order that is as it was.
func changeOf(plan *report.Plan, before *settings.SavedOrder, o *report.Order, runs []placed) (report.ChangeKind, message.Text) {
	was, now, clock := before.Outcome, o.Outcome, plan.Clock
	wasDone, wasDated := savedDone(before, o)
	staysInTime := wasDated && before.Due != nil && wasDone <= *before.Due && o.InTime()
	var newDate message.Text
	if wasDated && o.Done.Known && clock.DayEnd(wasDone) != clock.DayEnd(o.Done.At) && !staysInTime {
		newDate = message.New("Its date is %v instead of %v.", dayOf(clock, o.Done.At), dayOf(clock, wasDone))
	}
	var newLine message.Text
	if n := len(before.Runs); n > 0 && len(runs) > 0 {
		if from, to := before.Runs[n-1].Line, runs[len(runs)-1]; from != to.line && from != "" && to.line != "" && n == len(runs) {
			newLine = message.New("It moves from %s to %s, at %v.", from, to.line, clock.When(to.Start))
		}
	}
	// An outcome may change with the slot alone, as an order falls due or its first fragment is made.
	comparable := now != report.Carried && !staysInTime
	switch {
	case now == report.Finished && was == now:
		return 0, message.Text{}
	case now == report.Finished:
		return report.Completed, message.New("Finished.")
	case comparable && now.Rank() < was.Rank(), now == report.LeftOut && was != now:
		return report.Worse, message.New("Was: %s. Now: %s.", was.Label(), now.Label()).Then(newDate).Then(newLine)
	case comparable && now.Rank() > was.Rank():
		return report.Better, message.New("Was: %s. Now: %s.", was.Label(), now.Label()).Then(newDate).Then(newLine)
	case !newDate.IsZero() && o.Done.At > wasDone:
		return report.Worse, newDate.Then(newLine)
	case !newDate.IsZero():
		return report.Better, newDate.Then(newLine)
	}
	saved := before.Runs
	fragmentMade := now == report.Carried && len(saved) > 0 && saved[0].First
	if fragmentMade {
		saved = saved[1:]
	}
	made, moved, kind := message.New("Its first fragment is made."), move(plan, saved, runs), report.Shifted
	if len(runs) != len(saved) || slices.ContainsFunc(runs, func(run placed) bool { return run.Moved }) {
		kind = report.Moved
	}
	switch {
	case !fragmentMade:
		return kind, moved
	case moved.IsZero():
		return report.Completed, made
	}
	return kind, made.Then(moved)
}

// move speaks only of runs that one of the two plans has in the slot.
func move(plan *report.Plan, before []settings.SavedRun, runs []placed) message.Text {
	when := plan.Clock.When
	for i, run := range runs {
		switch {
		case run.Start >= plan.End && (i >= len(before) || before[i].Start >= plan.End):
		case i >= len(before):
			return message.New("It has a new run, at %v.", when(run.Start))
		case run.line != before[i].Line && run.line != "" && before[i].Line != "":
			return message.New("It moves from %s to %s, at %v.", before[i].Line, run.line, when(run.Start))
		case run.Moved:
			return message.New("It has another place in the sequence: %v instead of %v.", when(run.Start), when(before[i].Start))
		case run.Start != before[i].Start && !run.Running:
			return message.New("It starts at %v instead of %v.", when(run.Start), when(before[i].Start))
		case run.End != before[i].End:
			return message.New("It ends at %v instead of %v.", when(run.End), when(before[i].End))
		}
	}
	if len(before) > len(runs) && before[len(runs)].Start < plan.End {
		return message.New("Its run at %v is dropped.", when(before[len(runs)].Start))
	}
	return message.Text{}
}
