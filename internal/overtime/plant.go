package overtime

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/scenario"
	"otif/internal/worktime"
)

// A plant is a scenario's lines and orders, with the dates that one schedule keeps.
type plant struct {
	*scenario.Scenario
	lines []line
	// kept holds, by order, when it has to be made even if it is late, or Never.
	kept []calendar.Moment
}

// A draft is a sequence for each line. It never changes: a step makes another.
type draft struct {
	jobs   [][]job
	costs  []cost
	onTime []bool // by order: it counts, and is made in one run by its due date
}

func (d draft) cost() (total cost) {
	for _, c := range d.costs {
		total = min(total+c, impossible)
	}
	return total
}

func (d draft) with(line int, jobs []job, c cost) draft {
	d.jobs, d.costs = slices.Clone(d.jobs), slices.Clone(d.costs)
	d.jobs[line], d.costs[line] = jobs, c
	return d
}

// newPlant also returns the schedule as a draft, without the runs that have no date to keep.
func newPlant(c *scenario.Scenario, openings [][]Opening, schedule core.Schedule) (plant, draft) {
	p := plant{Scenario: c, kept: slices.Repeat([]calendar.Moment{worktime.Never}, len(c.Orders))}
	for i, l := range c.Factory.Lines {
		n := len(openings[i])
		p.lines = append(p.lines, line{axis: &c.Lines[i].Axis, openings: openings[i], used: make([]core.Time, n), sums: make([]core.Time, n+1)})
		for _, o := range openings[i] {
			p.lines[i].most = append(p.lines[i].most, o.Length())
		}
		if l.Changeovers != nil {
			p.lines[i].changeovers, p.lines[i].family = l.Changeovers.Times, slices.Index(l.Changeovers.Families, l.StartFamily)
		}
	}
	firsts := map[int]core.FactoryRun{}
	for _, run := range slices.Concat(schedule.Lines...) {
		if run.Part == core.First {
			firsts[run.Order] = run
		} else {
			p.kept[run.Order] = p.keptBy(run)
		}
	}
	d := draft{onTime: make([]bool, len(c.Orders))}
	for i, runs := range schedule.Lines {
		var all []job
		for _, run := range runs {
			all = append(all, p.jobOf(i, run, firsts[run.Order]))
			d.onTime[run.Order] = run.Part == core.Full && c.Counted(run.Order)
		}
		jobs := slices.DeleteFunc(slices.Clone(all), func(j job) bool { return j.deadline.at == worktime.Never && !j.stays })
		if p.lines[i].need(jobs) == impossible { // some run is a bridge over a forbidden changeover
			jobs = all
		}
		d.jobs, d.costs = append(d.jobs, jobs), append(d.costs, p.lines[i].need(jobs))
	}
	return p, d
}

func (p plant) due(order int) calendar.Moment {
	return min(p.Moment(p.Factory.Orders[order].Due), p.End)
}

// keptBy returns the first of the dates that an order's last run keeps, other than a due date that only counts.
func (p plant) keptBy(run core.FactoryRun) calendar.Moment {
	o, kept := &p.Factory.Orders[run.Order], worktime.Never
	dates := []core.Time{o.Promised, o.LastDate, o.DoneBy}
	if run.Part == core.Full && (o.Need != core.Optional || o.PromisedFirst) {
		dates = append(dates, p.Time(p.due(run.Order)))
	} else if run.Part == core.Remainder && o.Grace.To <= p.Factory.Horizon {
		dates = append(dates, o.Grace.To)
	}
	for _, date := range dates {
		if date > 0 && run.End <= date {
			kept = min(kept, p.Moment(date))
		}
	}
	return kept
}

// whole returns the job that makes all of an order on a route.
func (p plant) whole(order int, route core.FactoryRoute, deadline calendar.Moment) job {
	o, l := &p.Factory.Orders[order], &p.lines[route.Line]
	j := job{Piece: core.Piece{Order: order, Part: core.Full}, length: route.Run + route.Setup, release: l.mark(p.Moment(o.Release)), deadline: l.mark(deadline)}
	if changeovers := p.Factory.Lines[route.Line].Changeovers; changeovers != nil {
		j.family = slices.Index(changeovers.Families, o.Family)
	}
	if route.Running {
		j.length, j.release, j.running = route.Run, l.mark(p.Slot.From), true
	}
	return j
}

func (p plant) routeOn(order, line int) core.FactoryRoute {
	routes := p.Factory.Orders[order].Routes
	if i := slices.IndexFunc(routes, func(r core.FactoryRoute) bool { return r.Line == line }); i >= 0 {
		return routes[i]
	}
	return core.FactoryRoute{Line: line} // only overtime gives the line any working time
}

// jobOf is told the order's first fragment, if it has one.
func (p plant) jobOf(line int, run, first core.FactoryRun) job {
	o, l, deadline := &p.Factory.Orders[run.Order], &p.lines[line], p.kept[run.Order]
	if run.Part == core.First || run.Part == core.Full && p.Counted(run.Order) {
		deadline = min(deadline, p.due(run.Order))
	}
	j := p.whole(run.Order, p.routeOn(run.Order, line), deadline)
	j.Part, j.length = run.Part, run.Length
	if run.Part == core.Remainder {
		j.release, j.running = l.mark(p.Moment(first.End)), false
	}
	frozen := p.Factory.Lines[line].Previous[:p.Factory.Lines[line].Frozen]
	j.leads = j.running || slices.ContainsFunc(frozen, func(f core.Piece) bool {
		return f.Order == run.Order && (f.Part == core.Remainder) == (run.Part == core.Remainder)
	})
	j.stays = j.leads
	for _, fix := range o.Fixes {
		if (fix.Part == core.Remainder) == (run.Part == core.Remainder) {
			j.release, j.deadline, j.stays = l.mark(p.Moment(fix.Start)), l.mark(min(deadline, p.Moment(run.End))), true
		}
	}
	return j
}
