package whatif

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/worktime"
)

// position returns the working time of some lines together before a moment.
func position(lines worktime.Lines, m calendar.Moment) (t core.Time) {
	for i := range lines {
		t += lines[i].Axis.Before(m)
	}
	return t
}

// overflow returns the stretch that is short of the most time, in the whole plant
// or on one line for the orders that have no other. It is nil if none is. No order
// may end after until. Demands are sorted by their dates.
func overflow(c *scenario.Scenario, lines worktime.Lines, demands []demand, until calendar.Moment) *report.Overflow {
	worst := worstStretch(lines, demands, until)
	if worst != nil {
		worst.Text = message.New("The orders that have to run between %v and %v need %s, which is %s more than there is.",
			c.Clock.When(worst.From), c.Clock.When(worst.To), c.Clock.Total(worst.Demand), c.Clock.Total(worst.Demand-worst.Available))
	}
	for line := 0; line < len(lines) && len(lines) > 1; line++ {
		own := slices.DeleteFunc(slices.Clone(demands), func(d demand) bool { return d.line != line })
		if o := worstStretch(lines[line:line+1], own, until); o != nil && (worst == nil || o.Demand-o.Available >= worst.Demand-worst.Available) {
			worst, o.Text = o, message.New("The orders that have to run on %s between %v and %v need %s, which is %s more than there is.",
				lines[line].Name, c.Clock.When(o.From), c.Clock.When(o.To), c.Clock.Total(o.Demand), c.Clock.Total(o.Demand-o.Available))
		}
	}
	if worst != nil && worst.Available == 0 {
		if orders := windowless(c, lines, demands, until); orders != nil {
			worst.Text = message.Count(len(orders), "%d order has no working time between its release and its due date: %s.",
				"%d orders have no working time between their releases and their due dates: %s.", c.Names(orders))
		}
	}
	return worst
}

// windowless returns the orders whose lines do no work from their release to their date.
func windowless(c *scenario.Scenario, lines worktime.Lines, demands []demand, until calendar.Moment) (orders []int) {
	for _, d := range demands {
		if d.by <= until && !slices.ContainsFunc(c.Factory.Orders[d.order].Routes, func(r core.FactoryRoute) bool {
			return lines[r.Line].Axis.Before(d.from) < lines[r.Line].Axis.Before(d.by)
		}) {
			orders = append(orders, d.order)
		}
	}
	return orders
}

// worstStretch returns the stretch whose own orders pass its length by most. If
// there is none, the orders would all fit if they could interrupt each other and share the lines.
func worstStretch(lines worktime.Lines, demands []demand, until calendar.Moment) *report.Overflow {
	windows, starts := make([]core.Window, len(demands)), make([]core.Time, len(demands))
	for i, d := range demands {
		starts[i] = position(lines, d.from)
		windows[i] = core.Window{From: starts[i], To: max(starts[i], position(lines, min(d.by, until)))}
	}
	slices.Sort(starts)
	var worst report.Overflow
	var stretch core.Window
	for _, from := range slices.Compact(starts) {
		var sum, to core.Time
		for i, window := range windows {
			if window.From < from || min(demands[i].by, until) == worktime.Never {
				continue
			}
			length := demands[i].length
			if from > 0 {
				length -= demands[i].changeover // which may be made before the stretch
			}
			sum, to = sum+length, max(to, window.To)
			if sum-(to-from) > worst.Demand-worst.Available {
				worst.Demand, worst.Available, stretch = sum, to-from, core.Window{From: from, To: to}
			}
		}
	}
	if worst.Demand == 0 || position(lines, worktime.Never) == 0 {
		return nil
	}
	worst.To = momentAt(lines, max(stretch.To, 1))
	worst.From = min(momentAt(lines, stretch.From+1)-1, worst.To)
	return &worst
}

// momentAt returns the first moment by which some lines have worked for a time together, or when their work ends.
func momentAt(lines worktime.Lines, t core.Time) calendar.Moment {
	t = min(t, position(lines, worktime.Never))
	low, high := worktime.Always, worktime.Never
	for low < high {
		if middle := low + (high-low)/2; position(lines, middle) >= t {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}
