package chart

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// factsAt returns the lines of a tip on whatever is under a position.
func (s *scene) factsAt(at fyne.Position) []string {
	if ref, changeover, found := s.runAt(at); changeover {
		return s.changeoverFacts(ref)
	} else if found {
		return s.runFacts(ref)
	}
	if line, found := s.nameAt(at); found {
		return s.lineFacts(line)
	}
	if !s.plot.Holds(at) {
		return s.loadAt(at)
	}
	l := s.laneNear(at.Y)
	line := &s.plan.Lines[l.line]
	for _, saved := range line.Saved {
		span := calendar.Span{From: saved.Start, To: saved.End}
		if l.ghost.H > 0 && s.across(l.ghost.Inset(0, -2), span).Holds(at) {
			number := words.T("An order that is gone")
			if saved.Order >= 0 {
				number = s.plan.Orders[saved.Order].Number
			}
			return []string{joined(number, words.T("Saved plan")), s.during(span)}
		}
	}
	if line.FrozenUntil != 0 && s.across(l.all, s.frozenHours(l.line)).Holds(at) {
		return []string{words.T("Frozen until %s", When(s.plan.Clock, line.FrozenUntil))}
	}
	return nil
}

func (s *scene) runFacts(ref report.RunRef) []string {
	run, clock := s.plan.Run(ref), s.plan.Clock
	order := s.plan.Orders[run.Order]
	var quantity, due, was string
	if s.plan.Quantities {
		quantity = words.T("%s pieces", words.Number(run.Quantity, 2))
	}
	if order.Due.Given {
		due = words.T("Due %v", Due(clock, order))
	}
	for i, line := range s.plan.Lines {
		saved := slices.IndexFunc(line.Saved, func(saved report.SavedRun) bool { return saved.Order == run.Order })
		if run.Moved && saved >= 0 && was == "" {
			was = words.T("The saved plan had it on %s, from %s.", s.lineName(i), When(clock, line.Saved[saved].Start))
		}
	}
	return []string{
		joined(order.Number, words.Say(run.Label), stateOf(run)),
		joined(order.Customer, order.ProductInFull(), order.Family),
		joined(s.during(spanOf(run)), words.Say(clock.Total(run.Length))),
		joined(quantity, due),
		words.Say(run.Note),
		was,
	}
}

func stateOf(run report.Run) string {
	if run.Frozen && !run.Running {
		return joined(words.T("Frozen"), badgeOf(run).meaning())
	}
	return badgeOf(run).meaning()
}

func (s *scene) changeoverFacts(ref report.RunRef) []string {
	line, run := &s.plan.Lines[ref.Line], s.plan.Run(ref)
	order := s.plan.Orders[run.Order]
	from, to := line.StartFamily, cmp.Or(order.Family, order.Number)
	if ref.Run > 0 {
		before := s.plan.Orders[line.Runs[ref.Run-1].Order]
		from = cmp.Or(before.Family, before.Number)
	}
	between := words.T("To %s", to)
	if from != "" {
		between = words.T("From %s to %s", from, to)
	}
	return []string{joined(words.T("Changeover"), words.Say(s.plan.Clock.Total(run.Changeover))), between, s.during(changeoverOf(run))}
}

func (s *scene) lineFacts(index int) []string {
	line, hint := &s.plan.Lines[index], words.T("Click to show this line alone.")
	if len(s.lines) == 1 {
		hint = words.T("Click to show all lines.")
	}
	return []string{
		s.lineName(index),
		words.T("Runs take %s of %s, and changeovers %s.", s.roughly(line.Busy), s.roughly(line.Capacity), s.roughly(line.Changeover)),
		hint,
	}
}

// during returns a span in words, with its day once if it ends on the same.
func (s *scene) during(span calendar.Span) string {
	end := When(s.plan.Clock, span.To)
	if s.plan.Clock.Dated() && span.From.Midnight() == span.To.Midnight() {
		end = words.Clock(span.To)
	}
	return When(s.plan.Clock, span.From) + " – " + end
}

// joined sets the parts that are not empty in a row.
func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}
