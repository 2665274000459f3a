package scenario

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/settings"
)

func (c *Scenario) applyDecision(mapped *core.FactoryOrder, i int) (remarks message.Remarks) {
	o, d := &c.Orders[i], c.Orders[i].Decided
	if d.Rest != nil && d.Rest.Start >= c.Slot.From {
		part := core.Remainder
		if o.Remainder {
			part = core.Full
		}
		if o.Remainder && !o.UnderWay || o.Splits() {
			mapped.Fixes = append(mapped.Fixes, core.Fix{Part: part, Start: c.Time(d.Rest.Start), Line: d.Rest.Line})
		}
	}
	if o.UnderWay {
		return remarks
	}
	if d.Kind == order.Fixed {
		return c.fix(mapped, i)
	}
	if d.Line != core.AnyLine {
		mapped.Routes = slices.DeleteFunc(slices.Clone(mapped.Routes), func(r core.FactoryRoute) bool { return r.Line != d.Line })
	}
	mandatory := d.Kind == order.MustBeFull || d.Kind == order.MustServe && !o.Remainder // which has been served
	switch {
	case d.Kind == order.NeverSplit && d.Rest == nil:
		mapped.Routes = changed(mapped.Routes, func(r *core.FactoryRoute) { r.First = 0 })
	case !mandatory:
	case d.ByCustomer && (o.Remainder || c.Overdue(i) || o.Deadline > c.Slot.To):
	case d.ByCustomer && c.Soonest(i, mapped.Routes) > o.By:
		remarks.Warn(message.New("Order %s cannot be in full whatever else gives way, so the decision on %s does not cover it.", c.Keys()[i], o.Customer))
	case o.From >= c.Slot.To:
		remarks.Note(message.New("The decision on order %s waits for a later slot, as it cannot start until %v.", c.Keys()[i], c.ReleaseInWords(o)))
	case o.Remainder || c.Overdue(i):
		mapped.DoneBy = c.Time(c.End)
	case d.Kind == order.MustBeFull:
		mapped.Need = core.MustBeFull
	default:
		mapped.Need = core.MustServe
	}
	return remarks
}

// fix runs a fixed order in full and on time if it can, or else its first
// fragment on time, or else in full and late, unless the decision says which.
func (c *Scenario) fix(mapped *core.FactoryOrder, i int) (remarks message.Remarks) {
	o, d, key := &c.Orders[i], c.Orders[i].Decided, c.Keys()[i]
	when := c.Clock.When(d.Start)
	if d.Start < c.Slot.From {
		if !o.Remainder {
			remarks.Warn(message.New("Order %s is fixed at %v, before the slot, so it is planned like any other.", key, when))
		}
		return remarks
	}
	lines := c.linesToStartOn(mapped.Routes, d)
	if len(lines) == 0 || len(mapped.Fixes) > 0 && o.Remainder {
		return remarks // Contradiction tells of the first
	}
	onTime := func(part core.Part) []core.FactoryRoute {
		return slices.DeleteFunc(slices.Clone(lines), func(r core.FactoryRoute) bool {
			length := r.Run
			if part == core.First {
				length = r.First
			}
			return length == 0 || c.endOf(r.Line, d.Start, length+r.Setup) > min(o.By, c.End)
		})
	}
	part, whole, first := core.Full, onTime(core.Full), onTime(core.First)
	switch wantsFirst := d.Piece == settings.FirstPiece || len(mapped.Fixes) > 0; {
	case len(first) > 0 && (wantsFirst || d.Piece == settings.BestPiece && len(whole) == 0):
		part, lines = core.First, first
	case len(whole) > 0:
		lines = whole
	case !o.Remainder && !c.Overdue(i) && c.endOf(lines[0].Line, d.Start, lines[0].Run+lines[0].Setup) > o.By:
		remarks.Warn(message.New("Order %s is fixed at %v and ends after its due date, so it is not counted.", key, when))
	}
	fix := core.Fix{Part: part, Start: c.Time(d.Start), Line: lines[0].Line}
	if len(lines) > 1 {
		fix.Line, mapped.Routes = core.AnyLine, lines
	}
	if part == core.Full {
		mapped.Fixes = nil // there is no remainder to fix
	}
	mapped.Fixes = append(mapped.Fixes, fix)
	if axis := &c.Lines[lines[0].Line].Axis; !c.worksAt(lines[0].Line, d.Start) && axis.Before(d.Start) < axis.Capacity() {
		remarks.Warn(message.New("Order %s is fixed at %v, when the line is not working, so it starts at %v.", key, when, c.Clock.When(axis.Start(axis.Before(d.Start)))))
	}
	return remarks
}

// linesToStartOn prefers the lines that are working at a fixed start.
func (c *Scenario) linesToStartOn(routes []core.FactoryRoute, d backlog.Decided) []core.FactoryRoute {
	allowed := slices.DeleteFunc(slices.Clone(routes), func(r core.FactoryRoute) bool { return d.Line != core.AnyLine && r.Line != d.Line })
	if working := slices.DeleteFunc(slices.Clone(allowed), func(r core.FactoryRoute) bool { return !c.worksAt(r.Line, d.Start) }); len(working) > 0 {
		return working
	}
	return allowed
}

func (c *Scenario) worksAt(line int, m calendar.Moment) bool {
	return c.Lines[line].Axis.Before(m+1) > c.Lines[line].Axis.Before(m)
}

// Contradiction returns a *core.ConflictError for a decision that the facts of its own order rule out, or else nil.
func (c *Scenario) Contradiction() error {
	for i := range c.Orders {
		o := &c.Orders[i]
		d := &o.Decided
		if o.Finished || o.LeftOut() {
			continue
		}
		fixed := d.Kind == order.Fixed && d.Start >= c.Slot.From && !o.UnderWay
		if fixed && d.Start < o.From || c.BarredLine(i) != core.AnyLine {
			return &core.ConflictError{Orders: []int{i}, Smallest: true}
		}
	}
	return nil
}

// BarredLine returns the line to which a decision ties an order that may not run there, or core.AnyLine.
func (c *Scenario) BarredLine(i int) int {
	o := &c.Orders[i]
	if line := o.Decided.Line; line != core.AnyLine && !o.UnderWay && o.RouteOn(line) == nil {
		return line
	}
	if rest := o.Decided.Rest; rest != nil && rest.Line != core.AnyLine && !o.UnderWay && o.RouteOn(rest.Line) == nil {
		return rest.Line
	}
	return core.AnyLine
}

// Decide returns the settings with a decision on one of Orders, whose key it fills in.
func (c *Scenario) Decide(i int, d settings.Decision) settings.Settings {
	d = backlog.OnRow(d, c.Orders, i)
	s := c.Settings.Clone().Decide(d)
	// With no pin column and no decision on the whole number to outrank, taking one back leaves no trace.
	if o := &c.Orders[i]; d == (settings.Decision{Order: o.Number}) && o.Pin.Kind == order.NoPin {
		s.Decisions = s.Decisions[:len(s.Decisions)-1]
	}
	return s
}
