package planner

import (
	"cmp"
	"math"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// A past is a saved plan, followed up to some moment and set against the file.
type past struct {
	plan   *settings.SavedPlan
	orders []pastOrder // one for each of the plan's
}

// A pastOrder is how far the saved plan got with one order.
type pastOrder struct {
	*settings.SavedOrder
	index  int     // into the basis's orders; -1 if it has no row
	inFile float64 // the amount that the file lists now
	left   float64 // the amount that the plan leaves
	split  bool    // its first fragment is made
	// run is the one under way, if any, with rest of its time to go and runLeft of its amount.
	run     *settings.SavedRun
	rest    core.Time
	runLeft float64
}

// earlierPlan returns the saved plan from which the slot takes over, or nil.
// One that starts with the slot is being replaced, and has made nothing.
func (b *basis) earlierPlan() *settings.SavedPlan {
	return b.settings.LatestPlan(func(plan *settings.SavedPlan) bool {
		if b.book.Plain {
			return plan.Scale != 0 && plan.Inherited
		}
		return plan.Scale == 0 && plan.Slot.From < b.slot.From
	})
}

func (b *basis) pastOf(plan *settings.SavedPlan, until calendar.Moment) past {
	p := past{plan, make([]pastOrder, len(plan.Orders))}
	for i, index := range b.match(plan) {
		saved, inFile := &plan.Orders[i], 0.0
		if index >= 0 {
			inFile = b.orders[index].listed
			if saved.WasTrial() && !b.orders[index].trial {
				saved = asBooked(*saved, inFile)
			}
		}
		p.orders[i] = pastOrder{SavedOrder: saved, index: index, inFile: inFile, left: saved.Left, split: saved.Outcome == report.Carried}
	}
	for name := range plan.Working {
		p.follow(name, b.workedSince(plan, name, until))
	}
	return p
}

// workedSince returns a line's working time in a saved plan, less the downtime
// that has come to light since.
func (b *basis) workedSince(plan *settings.SavedPlan, name string, until calendar.Moment) calendar.Axis {
	if b.book.Plain {
		return unbroken(plan.Slot)
	}
	c := calendar.Calendar{Overtime: plan.Working[name], Downtime: b.settings.Calendar.Downtime}
	if line := b.lineNamed(name); line >= 0 {
		c.Downtime = b.lines[line].calendar.Downtime
	}
	if until >= plan.Slot.To {
		until = plan.Slot.To + calendar.Day // with the last night shift
	}
	axis := c.Axis(calendar.Span{From: plan.Slot.From, To: until})
	if until == b.settings.Now {
		return axis.Within(calendar.Span{From: always, To: until})
	}
	return axis
}

// follow runs a line's saved runs in sequence, each as planned or as soon after as it could.
func (p past) follow(line string, worked calendar.Axis) {
	type step struct {
		order *pastOrder
		run   *settings.SavedRun
	}
	var steps []step
	for i := range p.orders {
		for j, run := range p.orders[i].Runs {
			if run.Line == line {
				steps = append(steps, step{&p.orders[i], &p.orders[i].Runs[j]})
			}
		}
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.run.Start, b.run.Start) })
	var t core.Time
	for _, s := range steps {
		t = max(t, worked.Before(s.run.Start))
		if t >= worked.Capacity() {
			return
		}
		s.order.work(s.run, min(s.run.Length, worked.Capacity()-t))
		t += s.run.Length
	}
}

func (o *pastOrder) work(run *settings.SavedRun, elapsed core.Time) {
	made := run.Amount
	if elapsed < run.Length {
		made = share(run.Amount, max(elapsed-run.Setup, 0), run.Length-run.Setup)
		o.run, o.rest, o.runLeft = run, run.Length-elapsed, run.Amount-made
	} else if run.First {
		o.split = true
	}
	if o.left -= made; same(o.left+made, made) {
		o.left = 0
	}
}

// share returns part/whole of an amount, in whole pieces if the amount is.
func share(amount float64, part, whole core.Time) float64 {
	result := amount * float64(part) / float64(max(whole, 1))
	if amount == math.Trunc(amount) {
		return math.Floor(result + 1e-9)
	}
	return result
}

// same compares amounts, which sums of decimals leave a little off.
func same(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }

// fileShowsProgress reports whether the file has less, or nothing, of some
// order on which the plan has worked.
func (p past) fileShowsProgress() bool {
	return slices.ContainsFunc(p.orders, func(o pastOrder) bool { return o.worked() && o.booked() })
}

func (o *pastOrder) worked() bool { return o.left < o.Listed || o.run != nil }
func (o *pastOrder) booked() bool { return o.inFile < o.Listed && !same(o.inFile, o.Listed) }

// match finds each saved order among the basis's, by its number. Rows that
// share one are told apart by product and due date, and then by sequence.
func (b *basis) match(plan *settings.SavedPlan) []int {
	found := slices.Repeat([]int{-1}, len(plan.Orders))
	free := b.byNumber()
	sameProduct := func(s *settings.SavedOrder, o *order) bool {
		return s.Product == o.Product || s.Product == "" || o.Product == ""
	}
	sameDue := func(s *settings.SavedOrder, o *order) bool {
		return sameProduct(s, o) && (s.Due == nil && o.deadline == never || s.Due != nil && *s.Due == o.deadline)
	}
	tests := []func(*settings.SavedOrder, *order) bool{sameDue, sameProduct}
	if !b.book.Has(orderbook.OrderNumber) {
		tests = tests[:1] // a number that was made up from a row says little
	}
	for _, matches := range tests {
		for i := range plan.Orders {
			saved := &plan.Orders[i]
			rows := free[saved.Number]
			if found[i] >= 0 {
				continue
			}
			if at := slices.IndexFunc(rows, func(j int) bool { return matches(saved, &b.orders[j]) }); at >= 0 {
				found[i] = rows[at]
				free[saved.Number] = slices.Delete(rows, at, at+1)
			}
		}
	}
	return found
}
