package planner

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	ordr "otif/internal/order"
)

// A role says how an order gets its place in a plan.
type role uint8

const (
	open     role = iota // the solver decides, within the order's dates and its need
	waiting              // it gets only time that the plan leaves free
	reserved             // it must run, and cannot be on time
	placed               // it is running, or fixed at a start
	excluded             // it has no run in this slot
)

func (b *basis) assignRoles() error {
	countUntil := b.countUntil()
	for i := range b.orders {
		o := &b.orders[i]
		o.counted = !o.remainder && !b.isOverdue(o) && o.deadline <= countUntil
		if o.pin.Kind == ordr.NoPin && o.counted && !o.finished && !o.running {
			continue
		}
		if err := b.assignRole(i); err != nil {
			return err
		}
	}
	b.reserve()
	return nil
}

// countUntil is the last due date that counts.
func (b *basis) countUntil() calendar.Moment {
	switch {
	case !b.settings.CountDue || b.byPrizes:
		return never
	case b.settings.DueBy != 0:
		return b.moment(b.settings.DueBy)
	}
	return b.slot.To
}

func (b *basis) assignRole(i int) error {
	o := &b.orders[i]
	if o.pin.Kind == ordr.Fixed && o.pin.Start < b.slot.From && !o.finished && !o.running {
		if !o.remainder {
			b.warn(message.New("Order %s is fixed at %v, before the slot, so it is planned like any other.", b.keys()[i], b.clock.When(o.pin.Start)))
		}
		o.pin, o.line = ordr.Pin{}, anyLine
	}
	mustServe := o.pin.Kind == ordr.MustServe && !o.remainder // which has been served
	mandatory := mustServe || o.pin.Kind == ordr.MustBeFull
	switch {
	case o.finished || o.pin.Kind == ordr.LeaveOut:
		o.role, o.counted = excluded, false
	case o.running:
		b.placeRunning(o)
	case o.pin.Kind == ordr.Fixed:
		return b.placeFixed(i)
	case mandatory && o.release >= b.slot.To:
		b.note(message.New("The decision on order %s waits for a later slot, as its material is not there until %v.", b.keys()[i], b.releaseOf(o)))
	case mandatory && (o.remainder || b.isOverdue(o)):
		o.role, o.need = reserved, core.MustBeFull
	case o.pin.Kind == ordr.MustBeFull:
		o.need = core.MustBeFull
	case mustServe:
		o.need = core.MustServe
	case !o.counted:
		o.role = waiting
	}
	return nil
}

func (b *basis) placeRunning(o *order) {
	o.place(o.First > 0)
	window := b.window(o, o.line)
	o.counted = o.counted && b.lines[o.line].axis.End(window.To) <= o.due
}

func (o *order) place(asFragment bool) {
	o.role, o.need, o.asFragment = placed, core.MustBeFull, asFragment
	if asFragment {
		o.need = core.MustServe
	}
}

// placeFixed runs a fixed order in full and on time if it can, or else its
// first fragment on time, or else in full and late.
func (b *basis) placeFixed(i int) error {
	o := &b.orders[i]
	if o.pin.Start >= b.slot.To && !b.worksFrom(o) {
		o.role, o.counted = excluded, false
		return nil
	}
	if o.pin.Start < o.release {
		return b.conflict([]int{i}, true)
	}
	counted := o.counted
	for _, way := range []struct{ asFragment, onTime bool }{{false, true}, {true, true}, {false, false}} {
		o.place(way.asFragment)
		o.counted = way.onTime // which makes window heed the due date
		for line := range b.lines {
			if window := b.window(o, line); window.To > window.From {
				o.counted = counted && way.onTime
				b.warnOfFixed(i, line, window, way.onTime)
				return nil
			}
		}
	}
	return b.conflict([]int{i}, true)
}

// worksFrom reports whether some line has working time left at a fixed order's start.
func (b *basis) worksFrom(o *order) bool {
	for _, l := range b.lines {
		if l.axis.Before(o.pin.Start) < l.axis.Capacity() {
			return true
		}
	}
	return false
}

func (b *basis) warnOfFixed(i, line int, window core.Window, onTime bool) {
	o, key := &b.orders[i], b.keys()[i]
	axis, when := b.lines[line].axis, b.clock.When(o.pin.Start)
	if start := axis.Start(window.From); start != o.pin.Start {
		b.warn(message.New("Order %s is fixed at %v, when the line is not working, so it starts at %v.", key, when, b.clock.When(start)))
	}
	if !onTime && !o.remainder && !b.isOverdue(o) {
		b.warn(message.New("Order %s is fixed at %v and ends after its due date, so it is not counted.", key, when))
	}
}

// window returns where on a line's axis the solver may put an order's whole
// run or its first fragment. It is empty where there is no such place.
func (b *basis) window(o *order, line int) core.Window {
	axis := &b.lines[line].axis
	switch o.role {
	case placed:
		return b.placedWindow(o, line)
	case reserved:
		return core.Window{From: b.releaseOn(*axis, o), To: b.reservedUntil(o, line)}
	}
	from := b.releaseOn(*axis, o)
	return core.Window{From: from, To: max(from, axis.Before(o.due))}
}

func (b *basis) placedWindow(o *order, line int) core.Window {
	l := &b.lines[line]
	length, first := o.lengths(line)
	if o.asFragment {
		length = first
	}
	var from core.Time
	if !o.running {
		from = l.axis.Before(o.pin.Start)
	}
	switch {
	case length == 0, length > l.room(from), o.line != anyLine && o.line != line:
	case !o.running && o.counted && from+length > l.axis.Before(o.due):
	case !o.running && o.line == anyLine && l.axis.Start(from) != o.pin.Start && b.startsPunctually(o):
	default:
		return core.Window{From: from, To: from + length}
	}
	return core.Window{}
}

// startsPunctually reports whether a line that may run a fixed order is working at its start.
func (b *basis) startsPunctually(o *order) bool {
	for line, l := range b.lines {
		if whole, _ := o.lengths(line); whole > 0 && l.axis.Before(o.pin.Start+1) > l.axis.Before(o.pin.Start) {
			return true
		}
	}
	return false
}
