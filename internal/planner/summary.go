package planner

import (
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
)

func (o *order) isLeftOut() bool { return o.pin.Kind == orderbook.LeaveOut && !o.finished }

func (p *Plan) summarise() {
	s := &p.Summary
	counts := map[report.Outcome]*int{
		report.Full: &s.Full, report.Split: &s.Split, report.Late: &s.Late, report.DueLater: &s.DueLater,
		report.Overdue: &s.Overdue, report.Carried: &s.Carried, report.LeftOut: &s.LeftOut, report.Finished: &s.Finished,
	}
	for i := range p.Orders {
		o, planned := &p.basis.orders[i], &p.Orders[i]
		*counts[planned.Outcome]++
		// What an earlier plan finished or split was its hit or its miss.
		if o.deadline > p.Slot.From && o.deadline <= p.Slot.To && !o.finished && !o.remainder {
			if s.Due++; planned.Outcome == report.Full {
				s.OnTimeInFull++
			}
		}
		if o.counted {
			addCounted(s, planned)
		}
	}
	for _, l := range p.Lines {
		s.Capacity, s.Busy = s.Capacity+l.Capacity, s.Busy+l.Busy
		for i := range l.Runs {
			if !l.Runs[i].Counted {
				s.Fill += l.Runs[i].Length
			}
		}
	}
	p.Headline = headline(s)
}

func addCounted(s *report.Summary, o *report.Order) {
	s.QuantityOrdered, s.ValueOrdered = s.QuantityOrdered+o.Quantity, s.ValueOrdered+o.Value
	s.Quantity, s.Value = s.Quantity+o.OnTime, s.Value+valueOnTime(o)
	if !o.Outcome.Served() {
		s.NotServed++
	}
}

func valueOnTime(o *report.Order) float64 {
	switch {
	case o.Outcome == report.Full:
		return o.Value
	case o.Outcome != report.Split:
		return 0
	case o.Quantity > 0:
		return o.Value * o.OnTime / o.Quantity
	}
	return o.Value * float64(max(o.First-o.Setup, 0)) / float64(max(o.Duration-o.Setup, 1))
}

func headline(s *report.Summary) message.Text {
	switch {
	case s.Served()+s.NotServed == 0:
		return message.New("No order can be counted in this slot.")
	case s.Split == 0 && s.NotServed == 0 && s.Late == 0:
		return message.Count(s.Full, "Everything fits: %d order in full.", "Everything fits: all %d orders in full.")
	}
	return message.Count(s.Full, "%d order in full, %d split, %d not served.", "%d orders in full, %d split, %d not served.", s.Split, s.NotServed)
}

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
