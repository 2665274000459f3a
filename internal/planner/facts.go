package planner

import (
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
)

// facts returns what a reader of the plan needs to know about its settings.
func (b *basis) facts() []report.Fact {
	s := &b.settings
	var facts []report.Fact
	add := func(label, value message.Text) { facts = append(facts, report.Fact{Label: label, Value: value}) }
	if b.clock.Dated() {
		facts = b.calendarFacts()
	}
	if s.Margin > 0 {
		add(message.New("Safety margin"), b.clock.Length(b.length(s.Margin)))
	}
	switch {
	case b.byPrizes:
		add(message.New("Prizes"), b.book.PrizeRule)
		if worth := s.Horizon.SplitWorth; worth != nil {
			add(message.New("A split is worth"), message.New("%v%% of the order's prize", report.Rounded(100**worth)))
		}
		add(message.New("Grace for remainders"), message.Count(int(b.grace()/b.weekLength()), "%d week", "%d weeks"))
	case !s.CountDue:
		add(message.New("Counted"), message.New("All orders"))
	default:
		add(message.New("Counted"), message.New("Orders due by %v", b.clock.Until(b.countUntil())))
	}
	if s.ReserveOverdue {
		add(message.New("Overdue orders"), message.New("Time is reserved for them"))
	}
	return facts
}

func (b *basis) calendarFacts() (facts []report.Fact) {
	for _, l := range b.lines {
		add := func(label message.Text, values ...message.Text) {
			if len(b.lines) > 1 {
				label = message.New("%s, %s", label, l.name)
			}
			if len(values) > 0 {
				facts = append(facts, report.Fact{Label: label, Value: joined(values)})
			}
		}
		var holidays []message.Text
		for _, day := range l.calendar.Holidays {
			if day >= b.slot.From.Midnight() && day < b.slot.To {
				holidays = append(holidays, message.New("%v", report.Day(day)))
			}
		}
		add(message.New("Shifts"), message.New("%v", l.calendar.Shifts))
		add(message.New("Holidays"), holidays...)
		add(message.New("Overtime"), b.spansInSlot(l.calendar.Overtime)...)
		add(message.New("Downtime"), b.spansInSlot(l.calendar.Downtime)...)
	}
	if cutOff := b.settings.CutOff; cutOff > 0 {
		facts = append(facts, report.Fact{Label: message.New("Due cut-off"), Value: message.New("%02d:%02d", int(cutOff/calendar.Hour), int(cutOff%calendar.Hour))})
	}
	return facts
}

func (b *basis) spansInSlot(spans []calendar.Span) (texts []message.Text) {
	for _, span := range spans {
		if !span.Within(b.slot).Empty() {
			texts = append(texts, message.New("%v to %v", span.From, span.To))
		}
	}
	return texts
}
