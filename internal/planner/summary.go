package planner

import (
	"otif/internal/message"
	ordr "otif/internal/order"
	"otif/internal/report"
	"slices"
)

func (o *order) isLeftOut() bool { return o.pin.Kind == ordr.LeaveOut && !o.finished }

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
	p.Headline = p.headline()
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

func (p *Plan) headline() message.Text {
	s := &p.Summary
	owed := slices.ContainsFunc(p.Orders, func(o report.Order) bool {
		return (o.Outcome == report.Overdue || o.Outcome == report.Carried) && (!o.Done.Known || o.Done.Estimate)
	})
	switch {
	case s.Served()+s.NotServed == 0:
		return message.New("No order can be counted in this slot.")
	case s.Split == 0 && s.NotServed == 0 && s.Late == 0 && !owed:
		return message.Count(s.Full, "Everything fits: %d order in full.", "Everything fits: all %d orders in full.")
	}
	return message.Count(s.Full, "%d order in full, %d split, %d not served.", "%d orders in full, %d split, %d not served.", s.Split, s.NotServed)
}
