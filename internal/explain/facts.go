package explain

import (
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
)

// facts returns what a reader of the plan needs to know about its settings.
func facts(c *scenario.Scenario) (list []report.Fact) {
	s := &c.Settings
	add := func(label, value message.Text) { list = append(list, report.Fact{Label: label, Value: value}) }
	if c.Clock.Dated() {
		list = calendarFacts(c)
	}
	for _, table := range c.Book.Changeovers.Tables() {
		add(message.New("Changeovers"), message.New("%s", table.Name))
	}
	if s.SharedSetup && c.Book.Changeovers.Empty() {
		add(message.New("Setups"), message.New("None between runs of one product"))
	}
	if s.Margin > 0 {
		add(message.New("Safety margin"), c.Clock.Length(c.Clock.Ticks(s.Margin)))
	}
	if scenario.MeasureOf(*s) == report.ByPrize {
		add(message.New("Prizes"), c.Book.PrizeRule)
		if worth := s.Horizon.SplitWorth; worth != nil {
			add(message.New("A split is worth"), message.New("%v%% of the order's prize", report.Rounded(100**worth)))
		}
	}
	if grace, limited := c.Grace(); limited {
		add(message.New("Grace for remainders"), message.Count(int(grace/max(c.Week, 1)), "%d week", "%d weeks"))
	}
	if s.CountDue {
		add(message.New("Counted"), message.New("Orders due by %v", c.Clock.Until(c.CountUntil())))
	} else {
		add(message.New("Counted"), message.New("All orders"))
	}
	if s.LongestWait != nil {
		add(message.New("Longest wait, in weeks"), message.New("%v", report.Rounded(*s.LongestWait)))
	}
	if !c.CrossesWeeks() && c.Clock.Dated() {
		add(message.New("Week's end"), message.New("No run goes on over it"))
	}
	if s.ReserveOverdue {
		add(message.New("Overdue orders"), message.New("Time is reserved for them"))
	}
	return list
}

func calendarFacts(c *scenario.Scenario) (list []report.Fact) {
	inSlot := func(spans []calendar.Span) (texts []message.Text) {
		for _, span := range spans {
			if !span.Within(c.Slot).Empty() {
				texts = append(texts, message.New("%v to %v", span.From, span.To))
			}
		}
		return texts
	}
	for _, l := range c.Lines {
		add := func(label message.Text, values ...message.Text) {
			if len(c.Lines) > 1 {
				label = message.New("%s, %s", label, l.Name)
			}
			if len(values) > 0 {
				list = append(list, report.Fact{Label: label, Value: message.Joined(values)})
			}
		}
		var holidays []message.Text
		for _, day := range l.Calendar.Holidays {
			if day >= c.Slot.From.Midnight() && day < c.Slot.To {
				holidays = append(holidays, message.New("%v", report.Day(day)))
			}
		}
		add(message.New("Shifts"), message.New("%v", l.Calendar.Shifts))
		add(message.New("Holidays"), holidays...)
		add(message.New("Overtime"), inSlot(l.Calendar.Overtime)...)
		add(message.New("Downtime"), inSlot(l.Calendar.Downtime)...)
	}
	if cutOff := c.Settings.CutOff; cutOff > 0 {
		list = append(list, report.Fact{Label: message.New("Due cut-off"), Value: message.New("%02d:%02d", int(cutOff/calendar.Hour), int(cutOff%calendar.Hour))})
	}
	return list
}
