package replan

import (
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// An Input is the file as it is now, and the time that is to be planned.
type Input struct {
	Book     *orderbook.Book
	Settings settings.Settings
	Rules    backlog.Rules
	Frame    worktime.Frame
	Lines    worktime.Lines
	Orders   []backlog.Order
}

// A State is the plant when the slot starts.
type State struct {
	// Orders are the Input's as far as they are left, and after them the open remainders that the file lacks.
	Orders []backlog.Order
	// Setups holds what the saved plan left each line set up for. It is nil without one.
	Setups []Setup
	// ByFile says that the file, not the saved plan, told what has been made, and
	// Behind that this is less than the plan had made.
	ByFile, Behind bool
	message.Remarks

	// oldStatus marks the orders whose status "in progress" is no news, as the saved plan was made with it.
	oldStatus map[int]bool
}

// Advance takes out finished work, carries open remainders over, and puts running work on its line.
func (in Input) Advance() State {
	state := State{Orders: in.Orders}
	var underWay map[int]*followed
	if plan := in.earlierPlan(); plan != nil {
		state, underWay = in.takeOver(plan)
	}
	if len(underWay) > 0 || in.Settings.Now != 0 && in.Frame.Clock.Dated() {
		state = in.resume(state, underWay)
	}
	return state
}

// earlierPlan returns the saved plan from which the slot takes over, or nil.
// One that starts with the slot is being replaced, and has made nothing.
func (in Input) earlierPlan() *settings.SavedPlan {
	return in.Settings.LatestPlan(func(plan *settings.SavedPlan) bool {
		if in.Book.Plain {
			return plan.Scale != 0 && plan.Inherited
		}
		return plan.Scale == 0 && plan.Slot.From < in.Frame.Slot.From
	})
}

// A handover is the work of one takeOver.
type handover struct {
	in   Input
	plan *settings.SavedPlan
	State
	underWay map[int]*followed
	// The orders that the planner is told about.
	finished, begun, again, unbooked, withoutRow, rowLeft []int
	elsewhere, reused, madeWithoutRow                     []string
}

// takeOver also returns the orders that the saved plan has running.
func (in Input) takeOver(plan *settings.SavedPlan) (State, map[int]*followed) {
	h := handover{in: in, plan: plan, State: State{Orders: slices.Clone(in.Orders)}, underWay: map[int]*followed{}}
	saved, steps := in.follow(plan, in.Frame.Slot.From)
	stillRunning := slices.ContainsFunc(saved, func(p followed) bool {
		return p.index >= 0 && p.Waiting && p.left == 0 && in.Orders[p.index].Running && in.Settings.Now != 0
	})
	mode := in.Settings.Progress
	h.ByFile = mode == settings.ByFile || mode == settings.Automatic && (showProgress(saved) || stillRunning)
	if in.Book.Plain && mode == settings.Automatic && !h.ByFile {
		return State{Orders: in.Orders}, nil // with no dates, only progress tells a new week from the same one again
	}
	h.Behind = h.ByFile && slices.ContainsFunc(saved, func(p followed) bool {
		return p.index >= 0 && p.Listed > 0 && less(p.left, min(p.inFile, p.Left)) && (p.left == 0 || p.booked())
	})
	closed, setAside, listed := backlog.ClosedNumbers(in.Book), backlog.SetAsideNumbers(in.Book), backlog.ByNumber(in.Orders)
	for i := range saved {
		switch p := &saved[i]; {
		case p.index >= 0:
			h.update(p)
		case p.Details == nil || !p.split || closed[p.Number]:
		case p.Outcome == report.Carried && same(p.Listed, p.Left): // the file listed the remainder itself, so its row left as any other does
		case p.left <= 0:
			if p.Listed == 0 {
				h.madeWithoutRow = append(h.madeWithoutRow, p.Number)
			}
		case setAside[p.Number]:
			h.elsewhere = append(h.elsewhere, p.Number)
		case slices.ContainsFunc(listed[p.Number], func(j int) bool { return sameProduct(p.SavedOrder, &in.Orders[j]) && !isMatched(saved, j) }):
			h.reused = append(h.reused, p.Number)
		default:
			h.carryWithoutRow(p)
		}
	}
	h.Setups = h.setups(steps)
	if !h.ByFile {
		h.oldStatus = startedAlready(saved)
	}
	h.tell()
	return h.State, h.underWay
}

func isMatched(saved []followed, index int) bool {
	return slices.ContainsFunc(saved, func(p followed) bool { return p.index == index })
}

// update sets what is left of an order that the file holds.
func (h *handover) update(p *followed) {
	o := &h.Orders[p.index]
	left, doubted := h.leftOf(p)
	if doubted && p.worked() {
		h.again = append(h.again, p.index)
	}
	o.Made = order.Tidy(o.Listed - left)
	if left <= 0 {
		o.Finished = true
		h.finished = append(h.finished, p.index)
		return
	}
	started := less(left, max(p.Listed, p.Left))
	var fragmentLeft float64
	if len(p.Runs) > 0 && p.Runs[0].First {
		fragmentLeft = order.Tidy(left - (p.Left - p.Runs[0].Amount))
		o.Remainder = started && (fragmentLeft <= 0 || p.split && !h.Behind)
	}
	o.Remainder = o.Remainder || p.Outcome == report.Carried && (started || !doubted)
	if o.Remainder {
		o.Postponed, fragmentLeft = h.mayWait(p), 0
	}
	if p.run != nil && (started || p.run.Running && o.Running || !doubted && !h.Behind && h.in.Settings.Progress != settings.ByFile) {
		h.underWay[p.index] = p
	}
	switch {
	case o.Made > 0 && o.Remainder && h.ByFile:
		h.unbooked = append(h.unbooked, p.index)
	case o.Made > 0:
		h.begun = append(h.begun, p.index)
	}
	if started || o.Remainder || h.underWay[p.index] != nil {
		*o = h.in.Rules.Shrunk(*o, left, fragmentLeft)
		h.keepLengths(o, p, left)
	}
}

// leftOf settles between the amount in the file and the one that the plan leaves.
// Work is taken as made only when nothing speaks against it; where something does, it is doubted.
func (h *handover) leftOf(p *followed) (left float64, doubted bool) {
	o, mode := &h.Orders[p.index], h.in.Settings.Progress
	// Nobody gives a new date to what is made, and nothing is made before its material is there.
	clock := h.in.Frame.Clock
	redated := clock.Dated() && clock.DayEnd(o.Deadline) != clock.DayEnd(settings.Or(p.Due, worktime.Never))
	unreleased := clock.Dated() && len(p.Runs) > 0 && o.Release.Given && o.Release.At > p.Runs[0].Start &&
		o.Release.At != settings.Or(p.Release, worktime.Always)
	switch {
	case o.Trial:
		return min(p.inFile, p.left), false
	case mode == settings.ByFile, h.ByFile && p.booked():
		return p.inFile, false
	case mode == settings.Automatic && (unreleased || redated && p.left == 0):
		return p.inFile, true
	case p.Listed == 0 && h.ByFile && p.left == 0:
		return p.inFile, false
	case p.Listed == 0 || p.booked():
		return min(p.inFile, p.left), false
	case h.ByFile && p.left == 0:
		return p.inFile, true
	case h.Behind && p.Outcome != report.Carried:
		return p.inFile, true
	case h.Behind && less(p.left, p.Left):
		return p.Left + p.inFile - p.Listed, true
	case same(p.inFile, p.Listed):
		return p.left, false
	}
	return p.left + p.inFile - p.Listed, false // with what was added to the order since
}

func (h *handover) mayWait(p *followed) bool {
	sameWeek := h.in.Frame.Clock.Dated() && h.in.Frame.Slot.From.Monday() == h.plan.Slot.From.Monday()
	return sameWeek && (p.Outcome != report.Carried || p.Postponed)
}

// keepLengths gives the runs that are left of an order the lengths that the saved
// plan has for them. Cutting the order again may round another way, and a minute
// more would move every later run.
func (h *handover) keepLengths(o *backlog.Order, p *followed, left float64) {
	const rounding = 2
	if !same(left, p.left) || !h.in.Frame.Clock.Dated() || len(p.Runs) == 0 {
		return
	}
	if p.run != nil {
		if route := o.RouteOn(h.in.Lines.Named(p.run.Line)); route != nil && route.First > 0 && p.run.First {
			route.Run, route.First = route.Run-route.First+p.rest, p.rest
		} else if route != nil && !p.run.First {
			route.Run = p.rest
		}
	}
	last := &p.Runs[len(p.Runs)-1]
	if route := o.RouteOn(h.in.Lines.Named(last.Line)); route != nil && last != p.run && !last.First {
		if run := route.First + last.Length - last.Setup; max(run-route.Run, route.Run-run) <= rounding && run > route.First {
			route.Run = run
		}
	}
}

// carryWithoutRow makes an order of a remainder that the file does not hold.
func (h *handover) carryWithoutRow(p *followed) {
	d, book := p.Details, h.in.Book
	rescaled := func(t core.Time) core.Time {
		return core.Time(order.RoundUp(float64(t)*float64(book.Scale)/float64(max(h.plan.Scale, 1)), 1e-6))
	}
	source := &order.Order{
		Number: p.Number, Customer: d.Customer, Product: p.Product, Family: p.Family,
		Duration: max(rescaled(d.Duration), 1), Setup: rescaled(d.Setup), Quantity: d.Quantity, Value: d.Value,
	}
	if at := slices.IndexFunc(book.Orders, func(o order.Order) bool { return p.Product != "" && o.Product == p.Product }); at >= 0 {
		source.Description = book.Orders[at].Description
	}
	if p.Due != nil {
		source.Due = order.Date{At: *p.Due, Given: true}
		if book.Plain { // the new slot's axis starts where the old one ended
			source.Due.At = calendar.Moment(rescaled(core.Time(*p.Due - h.plan.Slot.To)))
		}
	}
	if len(d.OnLine) > 0 && len(book.Lines) > 0 {
		for _, l := range h.in.Lines {
			source.OnLine = append(source.OnLine, rescaled(d.OnLine[l.Name]))
		}
		if slices.Max(source.OnLine) == 0 {
			h.elsewhere = append(h.elsewhere, p.Number)
			return
		}
	}
	o := h.in.Rules.Shrunk(h.in.Rules.New(source), h.in.Rules.Amount(source)*p.left/p.Left, 0)
	o.Remainder, o.Postponed = true, h.mayWait(p)
	h.keepLengths(&o, p, p.left)
	p.index, h.Orders = len(h.Orders), append(h.Orders, o)
	h.withoutRow = append(h.withoutRow, p.index)
	if p.Listed > 0 {
		h.rowLeft = append(h.rowLeft, p.index)
	}
	if p.run != nil {
		h.underWay[p.index] = p
	}
}

// tell names every order of which work is taken as made, however many there are.
func (h *handover) tell() {
	keys := backlog.Keys(h.Orders)
	all := func(orders []int) string { return strings.Join(backlog.Picked(keys, orders), ", ") }
	if n := len(h.finished); n > 0 {
		h.Warn(message.Count(n, "%d order that the file still lists is taken as finished, as the saved plan has it made by now: %s.",
			"%d orders that the file still lists are taken as finished, as the saved plan has them made by now: %s.", all(h.finished)))
	}
	if n := len(h.begun); n > 0 {
		h.Warn(message.Count(n, "%d order that the file still lists whole is taken as partly made, as the saved plan has it by now: %s.",
			"%d orders that the file still lists whole are taken as partly made, as the saved plan has them by now: %s.", all(h.begun)))
	}
	if n := len(h.again); n > 0 {
		h.Warn(message.Count(n, "The file shows no progress on %d order that the saved plan has started by now, so it is planned again: %s.",
			"The file shows no progress on %d orders that the saved plan has started by now, so they are planned again: %s.", all(h.again)))
	}
	if n := len(h.unbooked); n > 0 {
		h.Warn(message.Count(n, "The file lists %d split order as if nothing were made. Only its remainder is planned: %s.",
			"The file lists %d split orders as if nothing were made. Only their remainders are planned: %s.", all(h.unbooked)))
	}
	if n := len(h.elsewhere); n > 0 {
		h.Warn(message.Count(n, "%d open remainder is not planned, as its row is now left out or on another line: %s.",
			"%d open remainders are not planned, as their rows are now left out or on other lines: %s.", strings.Join(h.elsewhere, ", ")))
	}
	if n := len(h.reused); n > 0 {
		h.Warn(message.Count(n, "%d open remainder is not planned, as its number now belongs to a new order: %s.",
			"%d open remainders are not planned, as their numbers now belong to new orders: %s.", strings.Join(h.reused, ", ")))
	}
	if n := len(h.madeWithoutRow); n > 0 {
		h.Warn(message.Count(n, "%d remainder that the file does not hold is taken as made, as the saved plan has it by now: %s.",
			"%d remainders that the file does not hold are taken as made, as the saved plan has them by now: %s.", strings.Join(h.madeWithoutRow, ", ")))
	}
	if frame := h.in.Frame; len(h.withoutRow) > 0 && frame.Clock.Dated() && frame.Slot.From >= h.plan.Slot.To+calendar.Week {
		h.Warn(message.New("The saved plan ended with %v. Leave out those of its remainders that have been made since: %s.", frame.Clock.Until(h.plan.Slot.To), all(h.withoutRow)))
	}
	if n := len(h.rowLeft); n > 0 {
		h.Warn(message.Count(n, "%d split order has left the file, and its remainder is still planned. If that has been made, leave it out: %s.",
			"%d split orders have left the file, and their remainders are still planned. Leave out those that have been made: %s.", all(h.rowLeft)))
	}
	if n := len(h.withoutRow); n > 0 {
		h.Note(message.Count(n, "%d open remainder that the file does not hold is taken from the saved plan: %s.",
			"%d open remainders that the file does not hold are taken from the saved plan: %s.", all(h.withoutRow)))
	}
}
