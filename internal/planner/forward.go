package planner

import (
	"cmp"
	"slices"

	"otif/core"
)

// bringReservedForward moves each reserved run, oldest first, as early as the
// other runs' due dates allow. The solver knows no date for it, and leaves it last.
func (w *Week) bringReservedForward(runs []core.Run) []core.Run {
	var moving []int
	for _, run := range runs {
		if w.orders[run.Order].role == reserved {
			moving = append(moving, run.Order)
		}
	}
	if moving == nil {
		return runs
	}
	w.byDeadline(moving)
	// The solver never idles, so it may have put an order that can wait ahead of
	// one that cannot. In the sequence of their due dates, such runs leave more room.
	orders := w.problem.Orders
	byDue := slices.SortedStableFunc(slices.Values(runs), func(a, b core.Run) int { return cmp.Compare(orders[a.Order].Due, orders[b.Order].Due) })
	ends := moveForward(runs, moving, orders)
	if startEarly(byDue, orders) && slices.Compare(moveForward(byDue, moving, orders), ends) < 0 {
		return byDue
	}
	return runs
}

// moveForward moves some orders' runs, one by one, to the first place that
// holds each, and returns when they end.
func moveForward(runs []core.Run, moving []int, orders []core.Order) (ends []core.Time) {
	orders = slices.Clone(orders)
	for _, i := range moving {
		from := slices.IndexFunc(runs, func(run core.Run) bool { return run.Order == i })
		run := runs[from]
		runs = slices.Delete(runs, from, from+1)
		to := slackOf(runs, orders).firstPlace(orders[i]) // its old place at the latest
		runs = slices.Insert(runs, to, run)
		startEarly(runs, orders)
		orders[i].Due = runs[to].End // no later one gets ahead at its cost
		ends = append(ends, runs[to].End)
	}
	return ends
}

// startEarly starts each run as soon as it can, and reports whether all are then on time.
func startEarly(runs []core.Run, orders []core.Order) (onTime bool) {
	var t core.Time
	onTime = true
	for i, run := range runs {
		start := max(t, orders[run.Order].Release)
		t = start + run.End - run.Start
		runs[i].Start, runs[i].End = start, t
		onTime = onTime && t <= orders[run.Order].Due
	}
	return onTime
}
