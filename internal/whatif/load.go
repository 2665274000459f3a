package whatif

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/worktime"
)

// A demand is an order that the slot is asked for, as it would be in full on its fastest line.
type demand struct {
	order    int
	from, by calendar.Moment
	// length includes changeover, which is the least that it can need.
	length, changeover core.Time
	line               int // the only one that may run it, or core.AnyLine
}

// demandsOf returns the orders that count, and the work that must run.
func demandsOf(c *scenario.Scenario) (demands []demand) {
	for i := range c.Factory.Orders {
		mapped, o := &c.Factory.Orders[i], &c.Orders[i]
		d := demand{order: i, from: c.Release(i), by: o.By, length: core.Never, line: core.AnyLine}
		inSlot := func(t core.Time) bool { return t > 0 && t <= c.Factory.Horizon }
		switch {
		case len(mapped.Routes) == 0 || o.From >= c.Slot.To:
			continue
		case o.UnderWay || len(mapped.Fixes) > 0 && o.Decided.Kind == order.Fixed:
			d = placedDemand(c, i)
			if d.length > 0 {
				demands = append(demands, d)
			}
			continue
		case !mapped.Uncounted || mapped.Need != core.Optional:
		case inSlot(mapped.DoneBy) || inSlot(mapped.LastDate) || inSlot(mapped.Promised):
			d.by = c.End
		default:
			continue
		}
		for _, route := range mapped.Routes {
			d.length = min(d.length, route.Run+route.Setup)
		}
		if len(mapped.Routes) == 1 {
			d.line = mapped.Routes[0].Line
		}
		demands = append(demands, d)
	}
	slices.SortStableFunc(demands, func(a, b demand) int { return cmp.Compare(a.by, b.by) })
	addChangeovers(c, demands)
	return demands
}

// placedDemand is the time that a running or fixed order takes of the slot, where it is.
func placedDemand(c *scenario.Scenario, i int) demand {
	mapped := &c.Factory.Orders[i]
	fix := core.Fix{Part: core.First, Line: core.AnyLine}
	if !c.Orders[i].UnderWay {
		fix = mapped.Fixes[len(mapped.Fixes)-1]
	}
	d := demand{order: i, from: c.Moment(fix.Start), by: worktime.Always, length: core.Never, line: fix.Line}
	for _, route := range mapped.Routes {
		if route.Running {
			d.line, route.Setup = route.Line, 0
		} else if c.Orders[i].UnderWay || fix.Line != core.AnyLine && fix.Line != route.Line {
			continue
		}
		if fix.Part == core.First && route.First > 0 {
			route.Run = route.First
		}
		l := &c.Lines[route.Line]
		start := l.Axis.Before(d.from)
		length := min(route.Run+route.Setup, l.Capacity-start)
		d.length = min(d.length, length)
		if length > 0 {
			d.by = max(d.by, l.Axis.End(start+length))
		}
	}
	return d
}

// addChangeovers gives each demand the shortest changeover into its family. The
// first to be due of a family has to come from another, unless a line may start with it.
func addChangeovers(c *scenario.Scenario, demands []demand) {
	type key struct {
		line    int
		family  string
		another bool
	}
	least, seen := map[key]core.Time{}, map[string]bool{}
	into := func(k key) core.Time {
		line := &c.Factory.Lines[k.line]
		if _, known := least[k]; known || line.Changeovers == nil {
			return least[k]
		}
		to, shortest := slices.Index(line.Changeovers.Families, k.family), core.Never
		for from, times := range line.Changeovers.Times {
			if times[to] != core.Forbidden && (from != to || !k.another || line.StartFamily == k.family) {
				shortest = min(shortest, times[to])
			}
		}
		least[k] = shortest % core.Never
		return least[k]
	}
	free := make([]int, len(c.Lines)) // on each line that starts with no family, the demand that is spared most
	for n := range demands {
		d, mapped := &demands[n], &c.Factory.Orders[demands[n].order]
		d.changeover = core.Never
		for _, route := range mapped.Routes {
			d.changeover = min(d.changeover, into(key{route.Line, mapped.Family, !seen[mapped.Family]}))
		}
		seen[mapped.Family] = true
		if c.Orders[d.order].UnderWay {
			d.changeover = 0
		}
	}
	for line := range free {
		for n, d := range demands {
			if d.changeover > demands[free[line]].changeover {
				free[line] = n
			}
		}
		if c.Factory.Lines[line].StartFamily == "" && len(demands) > 0 {
			demands[free[line]].changeover = 0
		}
	}
	for n := range demands {
		demands[n].length += demands[n].changeover
	}
}

// Load sets the orders that count, and the work that must run, against the working time.
func Load(c *scenario.Scenario) report.Load {
	workedBy := func(m calendar.Moment) (t core.Time) {
		for line := range c.Lines {
			t += c.WorkedBy(line, m)
		}
		return t
	}
	load := report.Load{Capacity: workedBy(c.Slot.To)}
	addDay := func(day calendar.Span) {
		load.Days = append(load.Days, report.DayLoad{Day: day, Available: workedBy(day.To) - workedBy(day.From)})
	}
	var ends []core.Time // of each of the slot's days
	for day := c.DayOf(c.Slot.From); day.From < c.Slot.To; day = c.DayOf(day.To) {
		addDay(day)
		ends = append(ends, min(workedBy(day.To), load.Capacity))
	}
	demands := demandsOf(c)
	var later core.Time
	for _, d := range demands {
		load.Demand, load.Changeover = load.Demand+d.length, load.Changeover+d.changeover
		if d.by <= c.End {
			day, _ := slices.BinarySearch(ends, min(max(position(c.Lines, d.by), 1), load.Capacity))
			load.Days[min(day, len(ends)-1)].Demand += d.length
			continue
		}
		later += d.length
		if d.by == worktime.Never {
			continue
		}
		if day := c.DayOf(d.by - 1); day != load.Days[len(load.Days)-1].Day {
			addDay(day)
		}
		load.Days[len(load.Days)-1].Demand += d.length
	}
	var sum core.Time
	for i := range load.Days {
		sum += load.Days[i].Demand
		load.Days[i].Over = max(sum-workedBy(load.Days[i].Day.To), 0)
	}
	load.Overflow = overflow(c, c.Lines, demands, worktime.Never)
	load.Headline = loadHeadline(c, load, later)
	return load
}

func loadHeadline(c *scenario.Scenario, load report.Load, later core.Time) (headline message.Text) {
	demand, capacity := c.Clock.Total(load.Demand-later), c.Clock.Total(load.Capacity)
	switch over := load.Demand-later > load.Capacity; {
	case over && len(c.Lines) > 1:
		headline = message.New("The plant is overbooked: %s of orders, %s of line time.", demand, capacity)
	case over:
		headline = message.New("The line is overbooked: %s of orders, %s of line time.", demand, capacity)
	case load.Overflow != nil && load.Overflow.To <= c.End:
		headline = message.New("There is time in all, but not when it is needed: %s of orders, %s of line time.", demand, capacity)
	default:
		headline = message.New("%s of orders, %s of line time.", demand, capacity)
	}
	if later > 0 {
		headline = headline.Then(message.New("Another %s of orders are due later.", c.Clock.Total(later)))
	}
	if load.Changeover > 0 {
		headline = headline.Then(message.New("That includes %s of changeovers, which no sequence can spare.", c.Clock.Total(load.Changeover)))
	}
	return headline
}
