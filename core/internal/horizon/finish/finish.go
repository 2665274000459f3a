// Package finish is the last pass over a plan. Prizes say nothing of when a
// remainder runs, or of the work that earns none; this pass gives all of it the
// earliest date that costs no prize.
package finish

import (
	"cmp"
	"slices"

	"otif/core/internal/horizon/model"
)

// Runs returns a plan's runs by line and start, with the remainders pulled
// forward, and the carried remainders and the other orders where they fit.
func Runs(p *model.Plant, plan model.Plan) []Run {
	t := newTimetables(p, plan)
	orders := byPrize(p)
	for _, j := range orders {
		t.placeWhole(j, model.Full)
	}
	t.settleRemainders(orders)
	for _, j := range orders {
		t.placeWhole(j, model.Full) // a remainder may have moved out of its way
		t.placeWhole(j, model.Late)
	}
	return t.runs()
}

// timetables hold one timetable for each line and week.
type timetables struct {
	plant  *model.Plant
	tables [][]timetable
	placed []bool // by order, whole or as a first fragment
	// remainders has each order that owes one: nil while it has no place.
	remainders map[int]*timetable
}

func newTimetables(p *model.Plant, plan model.Plan) *timetables {
	t := &timetables{p, make([][]timetable, len(p.Weeks)), make([]bool, len(p.Orders)), map[int]*timetable{}}
	for line, bounds := range p.Weeks {
		for week := range len(bounds) - 1 {
			w := p.Week(line, week)
			t.tables[line] = append(t.tables[line], timetable{week: w, spare: w.To - w.From})
		}
	}
	for s, column := range plan.Columns {
		slot := &p.Slots[s]
		table := &t.tables[slot.Line][slot.Week]
		for _, id := range column {
			option := &p.Options[id]
			run := Run{Order: int(option.Order), Line: slot.Line, Week: slot.Week, Part: option.Part, End: option.Length}
			table.bookings = append(table.bookings, booking{Run: run, window: option.Window, owed: t.owed(run.Order, run.Part)})
			t.note(run, table)
		}
		table.retime()
	}
	return t
}

// owed reports whether a run is a remainder: this plan's, or one from before
// it, which comes as a required order that earns nothing.
func (t *timetables) owed(order int, part model.Part) bool {
	o := &t.plant.Orders[order]
	return part == model.Remainder || part == model.Full && o.Required && o.Prize[model.Full] == 0
}

func (t *timetables) note(run Run, table *timetable) {
	t.placed[run.Order] = true
	if t.owed(run.Order, run.Part) {
		t.remainders[run.Order] = table
	} else if _, ok := t.remainders[run.Order]; run.Part == model.First && !ok {
		t.remainders[run.Order] = nil
	}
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

// placeWhole books an order that has no run yet, if there is room.
func (t *timetables) placeWhole(order int, part model.Part) {
	if t.placed[order] {
		return
	}
	if o, ok := t.earliest(order, part); ok {
		t.book(o)
	}
}

// settleRemainders moves and places remainders until none can start earlier.
func (t *timetables) settleRemainders(orders []int) {
	for _, table := range t.remainders {
		if table != nil {
			table.hold()
		}
	}
	for moved := true; moved; {
		moved = false
		for _, j := range orders {
			if _, owes := t.remainders[j]; owes && t.pull(j) {
				moved = true
			}
		}
	}
}

// pull gives an order's remainder an earlier place, or its first, and reports
// whether there was one.
func (t *timetables) pull(order int) bool {
	from := t.remainders[order]
	if from == nil {
		o, ok := t.earliest(order, model.Remainder)
		if ok {
			t.book(o).hold()
		}
		return ok
	}
	place, old := from.removeOwed(order)
	o, ok := t.earliest(order, old.Part)
	if !ok || !t.earlier(o.Run, old.Run) {
		from.insert(place, old)
		return false
	}
	t.book(o).hold()
	from.hold()
	return true
}

// An opening is a place where a booking fits.
type opening struct {
	booking
	place int
}

func (t *timetables) book(o opening) *timetable {
	table := &t.tables[o.Line][o.Week]
	table.insert(o.place, o.booking)
	t.note(o.Run, table)
	return table
}

// earliest returns the first opening for a part on any of its order's lines.
func (t *timetables) earliest(order int, part model.Part) (best opening, found bool) {
	for _, route := range t.plant.Orders[order].Routes {
		o, ok := t.firstOn(route, part)
		if ok && (!found || t.earlier(o.Run, best.Run)) {
			best, found = o, true
		}
	}
	best.Order, best.owed = order, t.owed(order, part)
	return best, found
}

func (t *timetables) firstOn(route model.Route, part model.Part) (opening, bool) {
	for week := range t.tables[route.Line] {
		table := &t.tables[route.Line][week]
		window, length := route.Window(part).Within(table.week), route.Length[model.Full]
		switch part {
		case model.Remainder:
			length = route.Length[part]
		case model.Late:
			window.To = table.week.To
		}
		if !window.Holds(length) {
			continue
		}
		if start, place, ok := table.room(window, length); ok {
			if part == model.Late {
				window.To = start + length // held, like a remainder
			}
			run := Run{Line: route.Line, Week: week, Part: part, Start: start, End: start + length}
			return opening{booking{Run: run, window: window}, place}, true
		}
	}
	return opening{}, false
}

// earlier compares the starts of two runs. Lines have different axes, so within
// a week it goes by the share of the line's working time that has passed.
func (t *timetables) earlier(a, b Run) bool {
	passed := func(r Run) float64 {
		week := t.plant.Week(r.Line, r.Week)
		return float64(r.Start-week.From) / float64(week.To-week.From)
	}
	return cmp.Or(cmp.Compare(a.Week, b.Week), cmp.Compare(passed(a), passed(b))) < 0
}

func (t *timetables) runs() []Run {
	var runs []Run
	for _, tables := range t.tables {
		for _, table := range tables {
			for _, b := range table.bookings {
				runs = append(runs, b.Run)
			}
		}
	}
	return runs
}
