package whatif

import (
	"errors"
	"slices"

	"otif/core"
	"otif/internal/backlog"
	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/solving"
)

// moved returns the subject with one run in another place, and that run. The
// index counts the runs of the line without the one that moves.
func (s Subject) moved(from report.RunRef, line, index int) (core.Schedule, report.Run, error) {
	run := s.Schedule.Lines[from.Line][from.Run]
	schedule, err := s.Schedule.Move(core.Place{Line: from.Line, Index: from.Run}, core.Place{Line: line, Index: index})
	if refusal, ok := errors.AsType[*core.MoveError](err); ok {
		return schedule, report.Run{}, s.refusal(refusal, run.Order, line)
	} else if err != nil {
		return schedule, report.Run{}, err
	}
	// A late first fragment is joined to its remainder, which may shift the places.
	runs, at := schedule.Lines[line], -1
	for i := range runs {
		if runs[i].Order == run.Order && (at < 0 || max(i-index, index-i) < max(at-index, index-at)) {
			at = i
		}
	}
	if at < 0 {
		return schedule, report.Run{}, message.New("Its first fragment would be late there.")
	}
	return schedule, explain.Run(s.Scenario, line, runs[at]), nil
}

func (s Subject) refusal(e *core.MoveError, moved, line int) message.Text {
	key, other := s.Keys()[moved], ""
	if e.Order >= 0 {
		other = s.Keys()[e.Order]
	}
	switch e.Obstacle {
	case core.NotItsLine:
		if s.Orders[moved].RouteOn(line) != nil && s.Orders[moved].Decided.Line != core.AnyLine {
			return message.New("A decision ties %s to another line.", key)
		}
		return message.New("%s may not run on %s.", key, s.Lines[line].Name)
	case core.ForbiddenPair:
		if e.Order < 0 {
			return message.New("The table of changeovers forbids that after what the line is set up for.")
		}
		return message.New("The table of changeovers forbids what would then follow %s.", other)
	case core.AlreadyRunning:
		return message.New("%s is already running.", other)
	case core.BreaksDecision:
		return message.New("That would break the decision on %s.", other)
	case core.PiecesReversed:
		return message.New("A remainder cannot come before its first fragment.")
	}
	return message.New("The line has no working time left for %s.", other)
}

// Preview says what moving one run would do, with every other run left in its sequence.
func (s Subject) Preview(from report.RunRef, line, index int) report.Preview {
	schedule, run, err := s.moved(from, line, index)
	if err != nil {
		text, ok := errors.AsType[message.Text](err)
		if !ok {
			text = message.New("%s", err.Error())
		}
		return report.Preview{Text: text}
	}
	after := explain.Outline(s.Scenario, schedule)
	p := report.Preview{Allowed: true, Start: run.Start, End: run.End, Changeover: changeoverOf(schedule) - changeoverOf(s.Schedule)}
	var broken []int
	for i := range after.Orders {
		was, now := &s.Report.Orders[i], &after.Orders[i]
		if gain := standing(now) - standing(was); gain < 0 {
			p.Late = append(p.Late, i)
		} else if gain > 0 {
			p.OnTime = append(p.OnTime, i)
		}
		if explain.Breaks(s.Scenario, after, i) && !explain.Breaks(s.Scenario, s.Report, i) {
			broken = append(broken, i)
		}
	}
	p.Text = message.New("Nothing becomes late.")
	if len(p.Late) > 0 {
		p.Text = message.Count(len(p.Late), "%d order becomes late: %s.", "%d orders become late: %s.", s.Names(p.Late))
	}
	p.Text = s.wait(schedule, line, run).Then(p.Text)
	if len(broken) > 0 {
		p.Text = p.Text.Then(message.Count(len(broken), "%d promise would break.", "%d promises would break."))
	}
	if len(p.OnTime) > 0 {
		p.Text = p.Text.Then(message.New("Better off: %s.", s.Names(p.OnTime)))
	}
	if p.Changeover > 0 {
		p.Text = p.Text.Then(message.New("Changeovers take %s more.", s.Clock.Total(p.Changeover)))
	} else if p.Changeover < 0 {
		p.Text = p.Text.Then(message.New("Changeovers take %s less.", s.Clock.Total(-p.Changeover)))
	}
	return p
}

// wait says so if a run's line stands idle until the order's release.
func (s Subject) wait(schedule core.Schedule, line int, run report.Run) message.Text {
	o, axis := &s.Orders[run.Order], &s.Lines[line].Axis
	start, free := axis.Before(run.Start), core.Time(0)
	for _, other := range schedule.Lines[line] {
		if end := s.Moment(other.End); end <= run.Start {
			free = axis.Before(end)
		}
	}
	if o.UnderWay || axis.Before(s.Release(run.Order)) != start || free+run.Changeover >= start {
		return message.Text{}
	}
	return message.New("It cannot start before %v, and the line waits.", s.ReleaseInWords(o))
}

func standing(o *report.Order) int {
	if o.InTime() {
		return report.Full.Rank()
	}
	return o.Outcome.Rank()
}

// changeoverOf goes past the slot, lest pushing a changeover out of it look like a saving.
func changeoverOf(schedule core.Schedule) (total core.Time) {
	for _, runs := range schedule.Lines {
		for i := range runs {
			total += runs[i].Changeover
		}
	}
	return total
}

// Drop returns the settings in which a run is fixed where Preview shows it, and the plan with it there.
func (s Subject) Drop(from report.RunRef, line, index int) (settings.Settings, solving.Plan, error) {
	schedule, run, err := s.moved(from, line, index)
	if err != nil {
		return settings.Settings{}, solving.Plan{}, err
	}
	var d settings.Decision
	key := backlog.OnRow(d, s.Orders, run.Order).Order
	if at := slices.IndexFunc(s.Settings.Decisions, func(old settings.Decision) bool { return old.Order == key }); at >= 0 {
		d = s.Settings.Decisions[at]
	}
	switch start, name := s.Clock.Stored(run.Start), s.Lines[line].Name; run.Part {
	case core.Remainder:
		d.Rest = (settings.Place{Given: true, Start: start, Line: name})
		if d.Kind != order.Fixed || s.Orders[run.Order].Remainder {
			d = settings.Decision{Rest: d.Rest}
		}
	case core.First:
		d.Kind, d.Start, d.Line, d.Piece = order.Fixed, start, name, settings.FirstPiece
	default:
		d = settings.Decision{Kind: order.Fixed, Start: start, Line: name, Piece: settings.WholePiece}
	}
	return s.Decide(run.Order, d), solving.Plan{Scenario: s.Scenario, Schedule: schedule}, nil
}
