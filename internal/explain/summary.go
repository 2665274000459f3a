package explain

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
)

// isDue reports whether an order's OTIF is this plan's. What an earlier plan finished or split was its hit or its miss.
func isDue(plan *report.Plan, o *report.Order) bool {
	return o.Deadline > plan.Slot.From && o.Deadline <= plan.Slot.To && o.Outcome != report.Finished && o.Outcome != report.Carried
}

func isHit(o *report.Order) bool {
	return o.Outcome == report.Full || o.Outcome == report.TwoRuns || o.Outcome == report.DueLater
}

func summarise(c *scenario.Scenario, plan *report.Plan) (s report.Summary) {
	counts := map[report.Outcome]*int{
		report.Full: &s.Full, report.Split: &s.Split, report.TwoRuns: &s.Split, report.Late: &s.Late, report.DueLater: &s.DueLater,
		report.Overdue: &s.Overdue, report.Carried: &s.Carried, report.LeftOut: &s.LeftOut, report.Finished: &s.Finished,
	}
	for i := range plan.Orders {
		o := &plan.Orders[i]
		*counts[o.Outcome]++
		if isDue(plan, o) && !c.Orders[i].Remainder {
			s.Due++
			if isHit(o) {
				s.OnTimeInFull++
			} else {
				s.Fines += o.Fine
			}
		}
		if o.Done.Known && o.Done.At > o.Deadline {
			s.DaysLate += math.Ceil(float64(o.Done.At-o.Deadline) / float64(c.DayLength()))
		}
		if o.Counted {
			s.QuantityOrdered, s.ValueOrdered = s.QuantityOrdered+o.Quantity, s.ValueOrdered+o.Value
			s.Quantity, s.Value = s.Quantity+o.OnTime, s.Value+valueOnTime(o)
			if !o.Outcome.Served() {
				s.NotServed++
			}
		}
	}
	for line, l := range plan.Lines {
		s.Capacity, s.Busy, s.Changeover = s.Capacity+l.Capacity, s.Busy+l.Busy, s.Changeover+l.Changeover
		for i := range l.Runs {
			if run := &l.Runs[i]; !run.Counted {
				s.Fill += min(run.Length, l.Capacity-c.Lines[line].Axis.Before(run.Start))
			}
		}
	}
	return s
}

func valueOnTime(o *report.Order) float64 {
	switch o.Outcome {
	case report.Full, report.TwoRuns:
		return o.Value
	case report.Split:
		return o.FirstValue()
	}
	return 0
}

func headline(plan *report.Plan) message.Text {
	s := &plan.Summary
	owed := slices.ContainsFunc(plan.Orders, func(o report.Order) bool {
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

func customers(plan *report.Plan) (list []report.Customer) {
	byName := map[string]*report.Customer{}
	for i := range plan.Orders {
		o := &plan.Orders[i]
		if o.Customer == "" || !isDue(plan, o) {
			continue
		}
		key := strings.ToLower(o.Customer)
		customer := cmp.Or(byName[key], &report.Customer{Name: o.Customer})
		byName[key], customer.Due = customer, customer.Due+1
		if isHit(o) {
			customer.OnTimeInFull++
		} else {
			customer.LateValue, customer.Fines = customer.LateValue+o.Value-valueOnTime(o), customer.Fines+o.Fine
		}
	}
	for _, key := range slices.Sorted(maps.Keys(byName)) {
		list = append(list, *byName[key])
	}
	return list
}
