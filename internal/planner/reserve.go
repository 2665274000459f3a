package planner

import (
	"errors"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/settings"
)

// reserve makes last week's remainders mandatory, and then, if the settings
// ask, the overdue orders: each oldest first, for as long as there is time.
func (b *basis) reserve() {
	var remainders, overdue []int
	for i := range b.orders {
		switch o := &b.orders[i]; {
		case o.role != waiting:
		case o.remainder && !o.postponed:
			remainders = append(remainders, i)
		case b.settings.ReserveOverdue && !o.remainder && b.isOverdue(o):
			overdue = append(overdue, i)
		}
	}
	if remainders == nil && overdue == nil {
		return
	}
	free := b.freeTime()
	b.deduct(free, func(o *order) bool { return o.running })
	if left := b.admit(free, remainders); left != nil {
		b.warn(message.Count(len(left), "%d open remainder does not fit in the slot: %s.", "%d open remainders do not fit in the slot: %s.", b.names(left)))
	}
	b.deduct(free, func(o *order) bool { return !o.running && !o.byRule })
	if left := b.admit(free, overdue); left != nil {
		b.warn(message.Count(len(left), "There is no time to reserve for %d overdue order: %s.", "There is no time to reserve for %d overdue orders: %s.", b.names(left)))
	}
}

// freeTime returns the working time of each line in each week.
func (b *basis) freeTime() [][]core.Time {
	free := make([][]core.Time, len(b.lines))
	for i, l := range b.lines {
		for week := range len(l.bounds) - 1 {
			free[i] = append(free[i], l.bounds[week+1]-l.bounds[week])
		}
	}
	return free
}

func (b *basis) deduct(free [][]core.Time, chosen func(*order) bool) {
	for i := range b.orders {
		if o := &b.orders[i]; o.need != core.Optional && chosen(o) {
			b.claim(free, o)
		}
	}
}

// admit returns the orders for which there was no time.
func (b *basis) admit(free [][]core.Time, orders []int) (left []int) {
	b.byDeadline(orders)
	for _, i := range orders {
		o := &b.orders[i]
		if o.role, o.need, o.byRule = reserved, core.MustBeFull, true; !b.claim(free, o) {
			o.role, o.need = waiting, core.Optional
			left = append(left, i)
		}
	}
	return left
}

// claim takes a mandatory order's least time from the first week that has it.
func (b *basis) claim(free [][]core.Time, o *order) bool {
	for week := range free[0] {
		for line, l := range b.lines {
			length, first := o.lengths(line)
			if o.need == core.MustServe && first > 0 {
				length = first
			}
			window := b.window(o, line)
			inWeek := min(window.To, l.bounds[week+1]) - max(window.From, l.bounds[week])
			if length > 0 && length <= min(inWeek, free[line][week]) {
				free[line][week] -= length
				return true
			}
		}
	}
	return false
}

// reservedUntil is the end of the first week in which a reserved order can run
// or, if that is later, of a remainder's grace period.
func (b *basis) reservedUntil(o *order, line int) core.Time {
	l := &b.lines[line]
	whole, _ := o.lengths(line)
	from := b.releaseOn(l.axis, o)
	for l.room(from) > 0 && l.room(from) < whole {
		from += l.room(from)
	}
	until := from + l.room(from)
	if o.remainder {
		until = max(until, l.axis.Before(o.deadline+b.grace()))
	}
	return until
}

func (b *basis) grace() calendar.Moment {
	weeks := settings.DefaultGrace
	if b.settings.Horizon.Grace != nil {
		weeks = *b.settings.Horizon.Grace
	}
	return calendar.Moment(weeks) * b.weekLength()
}

// relent answers a solver's error. Where reserved work is in a conflict, it
// returns a basis with the youngest such order waiting instead. A remainder
// gives way only to other work that the planner did not decide on.
func (b *basis) relent(err error) (*basis, error) {
	conflict, ok := errors.AsType[*core.ConflictError](err)
	if errors.Is(err, core.ErrNoPlanYet) {
		return nil, &unfinished{message.New("The search stopped before it found a plan that keeps every decision. Search longer, or take a decision back.")}
	} else if !ok {
		return nil, err
	}
	byRule := slices.DeleteFunc(slices.Clone(conflict.Orders), func(i int) bool { return !b.orders[i].byRule })
	decided := slices.ContainsFunc(conflict.Orders, func(i int) bool { return !b.orders[i].byRule && !b.orders[i].running })
	if overdue := slices.DeleteFunc(slices.Clone(byRule), func(i int) bool { return b.orders[i].remainder }); decided || len(overdue) > 0 {
		byRule = overdue
	}
	if len(byRule) == 0 {
		return nil, b.conflict(conflict.Orders, conflict.Smallest)
	}
	b.byDeadline(byRule)
	next := *b
	next.orders, next.warnings = slices.Clone(b.orders), slices.Clone(b.warnings)
	youngest := byRule[len(byRule)-1]
	next.orders[youngest].role, next.orders[youngest].need = waiting, core.Optional
	next.warn(message.New("There is no time to reserve for order %s beside the other work that must run.", b.keys()[youngest]))
	next.derived = new(derived)
	return &next, nil
}
