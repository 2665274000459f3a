package replan

import (
	"maps"
	"slices"

	"otif/core"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/worktime"
)

// resume puts one running order on each line. The file's status column outranks
// the saved plan, but only when planning from now.
func (in Input) resume(state State, underWay map[int]*followed) State {
	state.Orders = slices.Clone(state.Orders)
	orders := state.Orders
	var agreed, byStatus, byPlan []int
	for i := range orders {
		if o := &orders[i]; o.Running && !o.Finished && in.Settings.Now != 0 && underWay[i] == nil && !state.oldStatus[i] {
			byStatus = append(byStatus, i)
		}
	}
	backlog.ByDeadline(orders, byStatus)
	// An order that has only one line must not find it taken by one that has a choice.
	slices.SortStableFunc(byStatus, func(i, j int) int { return len(orders[i].Routes) - len(orders[j].Routes) })
	for _, i := range slices.Sorted(maps.Keys(underWay)) {
		if orders[i].Running {
			agreed = append(agreed, i)
		} else {
			byPlan = append(byPlan, i)
		}
	}
	busy := make([]bool, len(in.Lines))
	var stopped []int
	for _, i := range slices.Concat(agreed, byStatus, byPlan) {
		if line := in.lineToResume(&orders[i], underWay[i], busy); line >= 0 {
			busy[line], orders[i] = true, runningOn(orders[i], line, underWay[i] != nil)
		} else {
			stopped, orders[i].Routes = append(stopped, i), in.Rules.New(orders[i].Order).Routes // with no rest of a setup in its run
		}
	}
	if stopped != nil {
		state.Warn(message.Count(len(stopped), "A line runs one order at a time, so %d order in progress is planned like any other: %s.",
			"A line runs one order at a time, so %d orders in progress are planned like any other: %s.", backlog.ShortList(backlog.Picked(backlog.Keys(orders), stopped))))
	}
	return state
}

// startedAlready returns the open orders that were in progress when their plan was saved.
func startedAlready(saved []followed) map[int]bool {
	if !slices.ContainsFunc(saved, func(p followed) bool { return p.Waiting }) {
		return nil // format 1 has no statuses
	}
	started := map[int]bool{}
	for _, p := range saved {
		started[p.index] = !p.Waiting && p.Outcome != report.Finished && !p.booked()
	}
	return started
}

// lineToResume returns the saved plan's line for an order, or else the first free one that may run it, or else -1.
func (in Input) lineToResume(o *backlog.Order, p *followed, busy []bool) int {
	if p != nil {
		line := in.Lines.Named(p.run.Line)
		if line >= 0 && !busy[line] && o.RouteOn(line) != nil {
			return line
		} else if line < 0 && p.run.Line != "" && in.Lines[0].Name != "" {
			return -1 // it is running on a line that is not being planned
		}
	}
	for _, alternative := range []bool{false, true} {
		for _, route := range o.Routes {
			if !busy[route.Line] && route.Alternative == alternative {
				return route.Line
			}
		}
	}
	return -1
}

// runningOn lets only a first fragment that the saved plan began end before the whole order does.
func runningOn(o backlog.Order, line int, asPlanned bool) backlog.Order {
	running := *o.RouteOn(line)
	running.Running = true
	if !asPlanned || running.First == 0 {
		running.First = 0
		o.Routes = []core.FactoryRoute{running}
	} else {
		o.Routes = slices.Clone(o.Routes)
		*o.RouteOn(line) = running
	}
	o.UnderWay, o.From = true, worktime.Always
	return o
}
