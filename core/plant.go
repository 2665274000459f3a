package core

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Plant is several lines over several weeks, with the orders that they may
// run. With one line and one week it is the prize-collecting form of a Problem.
type Plant struct {
	Lines  []Line
	Orders []PlantOrder
}

// A Line has a working-time axis of its own, cut into weeks.
type Line struct {
	// Weeks holds the boundaries: week w is from Weeks[w] to Weeks[w+1], and no
	// run crosses one. They lie between 0 and MaxTime and never decrease; a
	// week in which the line stands still is empty. Week w is the same calendar
	// week on every line.
	Weeks []Time
}

// A PlantOrder is one customer order, with what it earns and where it may run.
//
// To fix an order, give it MustBeFull and one route whose window is as long as
// the run. Work that must be done and earns nothing, such as a remainder left
// from last week, has MustBeFull and no prize, and runs as early as it can.
type PlantOrder struct {
	Prize      float64 // for running in full, on time; not negative
	SplitPrize float64 // for running the first fragment on time; not negative
	Need       Need
	// Carry lets the remainder wait until after the horizon. Without it, the
	// order is split only if the plan also holds its remainder.
	Carry bool
	// Routes has one entry for each line that may run the order.
	Routes []Route
}

// A Route is an order as one line sees it, on that line's axis. Its windows may
// reach outside the horizon, and a part that fits in no week is no error.
type Route struct {
	Line      int  // index into the plant's lines
	Duration  Time // of the run in full; positive
	First     Time // of the first fragment, below Duration; 0 if it cannot run here
	Remainder Time // of the remainder, setup included; 0 if it cannot run here
	// OnTime holds the run in full, or the first fragment.
	OnTime Window
	// Grace holds the remainder. It starts no earlier than OnTime ends.
	Grace Window
}

// A Window is the stretch of a line's axis that a run must lie in.
type Window struct {
	From, To Time
}

// maxPrize keeps the sum of all prizes finite.
const maxPrize = 1e100

func (p Plant) validate() error {
	for i, line := range p.Lines {
		if err := line.validate(); err != nil {
			return fmt.Errorf("line %d: %w", i, err)
		}
	}
	for i, order := range p.Orders {
		if err := order.validate(len(p.Lines)); err != nil {
			return fmt.Errorf("order %d: %w", i, err)
		}
	}
	return nil
}

func (l Line) validate() error {
	switch {
	case len(l.Weeks) < 2:
		return errors.New("a week needs two boundaries")
	case !slices.IsSorted(l.Weeks):
		return errors.New("the week boundaries decrease")
	case l.Weeks[0] < 0 || l.Weeks[len(l.Weeks)-1] > MaxTime:
		return fmt.Errorf("the week boundaries are not between 0 and %d", MaxTime)
	}
	return nil
}

func (o PlantOrder) validate(lines int) error {
	for _, prize := range []float64{o.Prize, o.SplitPrize} {
		if math.IsNaN(prize) || prize < 0 || prize > maxPrize {
			return fmt.Errorf("prize %g is not between 0 and %g", prize, maxPrize)
		}
	}
	if o.Need > MustBeFull {
		return fmt.Errorf("unknown need %d", o.Need)
	}
	for i, route := range o.Routes {
		switch {
		case route.Line < 0 || route.Line >= lines:
			return fmt.Errorf("there is no line %d", route.Line)
		case slices.ContainsFunc(o.Routes[:i], func(r Route) bool { return r.Line == route.Line }):
			return fmt.Errorf("line %d has two routes", route.Line)
		}
		if err := route.validate(); err != nil {
			return fmt.Errorf("line %d: %w", route.Line, err)
		}
	}
	return nil
}

func (r Route) validate() error {
	switch {
	case r.Duration <= 0 || r.Duration > MaxTime:
		return fmt.Errorf("duration %d is not between 1 and %d", r.Duration, MaxTime)
	case r.First < 0 || r.First >= r.Duration:
		return fmt.Errorf("first fragment %d is not between 0 and %d", r.First, r.Duration-1)
	case r.Remainder < 0 || r.Remainder > MaxTime:
		return fmt.Errorf("remainder %d is not between 0 and %d", r.Remainder, MaxTime)
	case r.Remainder > 0 && r.Grace.From < r.Grace.To && r.Grace.From < r.OnTime.To:
		return fmt.Errorf("the grace period starts at %d, before the due date %d", r.Grace.From, r.OnTime.To)
	}
	return nil
}
