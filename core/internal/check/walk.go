package check

import (
	"errors"
	"fmt"
)

// A walk follows one line from run to run.
type walk struct {
	factory  *Factory
	line     *Line
	index    int
	clock    clock
	weekEnds []int64 // those still ahead
	free     int64
	family   string
	runs     int
}

func (f *Factory) walk(line int) walk {
	l := &f.Lines[line]
	return walk{factory: f, line: l, index: line, clock: clockOf(l), weekEnds: l.WeekEnds, family: l.StartFamily}
}

// terms are what the data demands of the next run.
type terms struct {
	length, changeover int64
	release            int64
	exact              bool // it starts at its release, or when the line next works
	running            bool
}

func (w *walk) termsOf(order *Order, part Part) (t terms, err error) {
	var route *Route
	for i := range order.Routes {
		if order.Routes[i].Line == w.index {
			route = &order.Routes[i]
		} else if order.Routes[i].Running && part != Remainder {
			return t, errors.New("is running on another line")
		}
	}
	switch {
	case route == nil:
		return t, errors.New("may not run on this line")
	case part > Late || !part.whole() && route.First <= 0 || part.whole() && route.Run <= 0:
		return t, errors.New("may not run as that part")
	}
	t.length, t.release = [...]int64{route.Run, route.First, route.Run - route.First, route.Run}[part], order.Release
	if route.Running && part != Remainder {
		if w.runs > 0 {
			return t, errors.New("is running, and does not come first")
		}
		return terms{length: t.length, exact: true, running: true}, nil
	}
	t.length += route.Setup
	if part == Remainder {
		t.release = max(t.release, order.Grace.From)
	}
	for _, fix := range order.Fixes {
		if fix.Part != part && (!fix.Part.whole() || !part.whole()) {
			continue
		}
		if fix.Line >= 0 && fix.Line != w.index {
			return t, errors.New("is fixed on another line")
		}
		t.release, t.exact = fix.Start, true
	}
	if w.line.Changeover != nil && (w.runs > 0 || w.family != "") {
		t.changeover = w.line.Changeover(w.family, order.Family)
		if t.changeover < 0 {
			return t, fmt.Errorf("may not follow the family %q", w.family)
		}
	}
	return t, nil
}

// follow checks the times that a schedule gives its next run.
func (w *walk) follow(run Run) error {
	order := &w.factory.Orders[run.Order]
	t, err := w.termsOf(order, run.Part)
	switch {
	case err != nil:
		return err
	case run.Length != t.length:
		return fmt.Errorf("has the wrong length: it is said to take %d, and the part takes %d", run.Length, t.length)
	case run.Changeover != t.changeover:
		return fmt.Errorf("is said to need a changeover of %d, and needs %d", run.Changeover, t.changeover)
	case t.changeover > 0 && run.ChangeoverStart < w.free:
		return errors.New("has its changeover before the line is free")
	case t.changeover > 0:
		w.free = w.clock.spend(run.ChangeoverStart, t.changeover)
	}
	end, err := w.run(order, run.Part, t, run.Start)
	if err == nil && end != run.End {
		return fmt.Errorf("is said to end at %d, and ends at %d", run.End, end)
	}
	return err
}

// run returns the end of a run whose changeover is done.
func (w *walk) run(order *Order, part Part, t terms, start int64) (end int64, err error) {
	switch {
	case start < w.free:
		return 0, errors.New("overlaps what comes before: it starts before the line is free")
	case start < t.release:
		return 0, errors.New("is outside its window: it starts before its release")
	case t.exact && start != new(clockOf(w.line)).resume(max(t.release, 0)):
		return 0, fmt.Errorf("does not start at %d, as it must", t.release)
	case w.clock.resume(start) != start:
		return 0, errors.New("starts while the line stands still")
	}
	end = w.clock.spend(start, t.length)
	for len(w.weekEnds) > 0 && w.weekEnds[0] <= start {
		w.weekEnds = w.weekEnds[1:]
	}
	horizon := w.factory.Horizon
	switch onTime := end <= min(order.Due, horizon); {
	case end == never:
		return 0, errors.New("outlasts the line's working time")
	case !onTime && part <= First:
		return 0, errors.New("is outside its window: it ends too late")
	case onTime && part == Late:
		return 0, errors.New("is called late, but it is on time")
	case len(w.weekEnds) > 0 && w.weekEnds[0] < end && !t.running && (start < horizon || fitsAWeek(w.line, horizon, t.length)):
		return 0, errors.New("crosses the end of a week")
	}
	w.free, w.family = end, order.Family
	w.runs++
	return end, nil
}
