// Package finish is core.Horizon's last pass over a plan. Prizes say nothing of when
// a remainder runs, or of the work that earns none; this pass gives all of it the
// earliest date that costs no prize. It stands apart from package complete because
// the lines of a core.Plant share no clock.
package finish

import (
	"cmp"
	"slices"

	"otif/core/internal/horizon/model"
)

// A Run is a part of an order at its time.
type Run struct {
	Order, Line, Week int
	Part              model.Part
	Start, End        int64
}

// Runs returns a plan's runs by line and start, with the remainders pulled
// forward, and the carried remainders and the other orders where they fit.
func Runs(p *model.Plant, plan model.Plan) []Run {
	w, orders := newWeeks(p, plan), byPrize(p)
	for _, j := range orders {
		w.placeWhole(j, model.Full)
	}
	w.settleRemainders(orders)
	for _, j := range orders {
		w.placeWhole(j, model.Full) // a remainder may have moved out of its way
		w.placeWhole(j, model.Late)
	}
	return w.runs()
}

func byPrize(p *model.Plant) []int {
	orders := make([]int, len(p.Orders))
	for j := range orders {
		orders[j] = j
	}
	slices.SortStableFunc(orders, func(a, b int) int {
		return cmp.Compare(p.Orders[b].Prize[model.Full], p.Orders[a].Prize[model.Full])
	})
	return orders
}

// placeWhole places an order that has no run yet, if there is room.
func (w *weeks) placeWhole(order int, part model.Part) {
	if _, placed := w.Outcome(order); placed {
		return
	}
	if o, ok := w.earliest(order, part); ok {
		w.insert(o)
	}
}

// settleRemainders moves and places remainders until none can start earlier.
func (w *weeks) settleRemainders(orders []int) {
	for slot := range w.slots {
		w.hold(slot)
	}
	for moved := true; moved; {
		moved = false
		for _, j := range orders {
			if w.pull(j) {
				moved = true
			}
		}
	}
}

// pull gives an order's remainder an earlier place, or its first, and reports whether there was one.
func (w *weeks) pull(order int) bool {
	place, placed := w.owedPlace(order)
	if !placed {
		if _, begun := w.Outcome(order); !begun || w.heads[order] != model.First {
			return false
		}
		o, ok := w.earliest(order, model.Remainder)
		if ok {
			w.insert(o)
			w.hold(int(o.job.Line))
		}
		return ok
	}
	old := w.remove(place)
	o, ok := w.earliest(order, old.Part)
	if !ok || !w.earlier(o.Run, old.Run) {
		w.insert(old)
		return false
	}
	w.insert(o)
	w.hold(int(o.job.Line))
	w.hold(place.Line)
	return true
}

// earliest returns the first opening for a part on any of its order's lines.
func (w *weeks) earliest(order int, part model.Part) (best opening, found bool) {
	for _, route := range w.model.Orders[order].Routes {
		o, ok := w.firstOn(order, route, part)
		if ok && (!found || w.earlier(o.Run, best.Run)) {
			best, found = o, true
		}
	}
	return best, found
}

func (w *weeks) firstOn(order int, route model.Route, part model.Part) (opening, bool) {
	for week := range len(w.model.Weeks[route.Line]) - 1 {
		span := w.model.Week(route.Line, week)
		window, length := route.Window(part).Within(span), route.Length[model.Full]
		switch part {
		case model.Remainder:
			length = route.Length[part]
		case model.Late:
			window.To = span.To
		}
		if !window.Holds(length) {
			continue
		}
		if o, ok := w.firstOpening(w.jobOf(order, part, route.Line, week, window, length), part); ok {
			if part == model.Late {
				o.job.Deadline = o.End // held, like a remainder
			}
			return o, true
		}
	}
	return opening{}, false
}

// earlier compares the starts of two runs. Lines have different axes, so within
// a week it goes by the share of the line's working time that has passed.
func (w *weeks) earlier(a, b Run) bool {
	passed := func(r Run) float64 {
		week := w.model.Week(r.Line, r.Week)
		return float64(r.Start-week.From) / float64(week.To-week.From)
	}
	return cmp.Or(cmp.Compare(a.Week, b.Week), cmp.Compare(passed(a), passed(b))) < 0
}
