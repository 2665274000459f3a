// Package plancheck checks a finished plan on the wall clock, fill included.
// The checkers in core see only working time and the solver's own runs; this
// one shares no code with the calendar's axis or with whatever placed the runs.
package plancheck

import (
	"errors"
	"fmt"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/report"
)

// Rules are what a plan has to obey.
type Rules struct {
	Lines  []Hours
	Orders []Order
	// Lengths are by line, and then by order.
	Lengths [][]Lengths
}

// Lengths say how long each part of an order takes on a line, 0 if it cannot run there.
type Lengths [core.Late + 1]core.Time

// An Order holds one order's rules.
type Order struct {
	Release, Due calendar.Moment
	Barred       bool // it has no run at all
	MustRun      bool
	IsRemainder  bool // its first fragment was made before the slot
	// Fixed says that no working time passes between Start and its first run.
	Fixed bool
	Start calendar.Moment
}

// made is what a plan's runs make of one order.
type made struct {
	whole, first, remainder  int8
	start                    calendar.Moment // of the whole or the first fragment
	firstEnd, remainderStart calendar.Moment
	line                     int32
}

// Check returns the first fault in the runs of each line, which are to have
// these numbers of orders counted as full and as served.
func (r Rules) Check(lines [][]report.Run, full, served int) error {
	orders := make([]made, len(r.Orders))
	for line, runs := range lines {
		for i, run := range runs {
			if i > 0 && run.Start < runs[i-1].End {
				return fmt.Errorf("order %d: its run overlaps that of order %d", run.Order, runs[i-1].Order)
			}
			if err := r.checkRun(&run, line); err != nil {
				return fmt.Errorf("order %d: %w", run.Order, err)
			}
			orders[run.Order].add(&run, line)
			if run.Counted {
				served--
				if run.Part == core.Full {
					full--
				}
			}
		}
	}
	for i, m := range orders {
		if err := r.checkOrder(r.Orders[i], m); err != nil {
			return fmt.Errorf("order %d: %w", i, err)
		}
	}
	if full != 0 || served != 0 {
		return fmt.Errorf("the runs are %d full and %d served orders short of the plan's counts", full, served)
	}
	return nil
}

func (r Rules) checkRun(run *report.Run, line int) error {
	if run.Order < 0 || run.Order >= len(r.Orders) {
		return errors.New("there is no such order")
	}
	order, hours := &r.Orders[run.Order], &r.Lines[line]
	length := r.Lengths[line][run.Order][run.Part]
	switch {
	case order.Barred || length == 0:
		return fmt.Errorf("its %v run is not allowed", run.Part)
	case run.Length != length || hours.Between(run.Start, run.End) != length:
		return fmt.Errorf("its %v run has %d of working time, not %d", run.Part, hours.Between(run.Start, run.End), length)
	case hours.Between(run.Start, run.Start+1) == 0 || hours.Between(run.End-1, run.End) == 0:
		return errors.New("its run starts or ends off shift")
	case run.Start < order.Release:
		return errors.New("its run starts before the release")
	case run.Counted && (run.End > order.Due || run.Part == core.Late || run.Part == core.Remainder):
		return errors.New("its run is counted but not on time")
	}
	return nil
}

func (m *made) add(run *report.Run, line int) {
	const enough = 2 // to show a duplicate
	switch run.Part {
	case core.Remainder:
		m.remainder, m.remainderStart = min(m.remainder+1, enough), run.Start
		if m.first == 0 {
			m.start, m.line = run.Start, int32(line)
		}
		return
	case core.First:
		m.first, m.firstEnd = min(m.first+1, enough), run.End
	default:
		m.whole = min(m.whole+1, enough)
	}
	m.start, m.line = run.Start, int32(line)
}

func (r Rules) checkOrder(order Order, m made) error {
	runs := m.whole + m.first + m.remainder
	switch {
	case runs > 1 && (m.whole > 0 || m.first != 1 || m.remainder != 1):
		return errors.New("some of it is made twice")
	case m.first > 0 && m.remainder > 0 && m.remainderStart < m.firstEnd:
		return errors.New("its remainder starts before its first fragment ends")
	case m.remainder > 0 && m.first == 0 && !order.IsRemainder:
		return errors.New("its remainder has no first fragment")
	case order.MustRun && runs == 0:
		return errors.New("it must run and does not")
	case order.Fixed && (m.start < order.Start || r.Lines[m.line].Between(order.Start, m.start) > 0):
		return errors.New("it does not start when it is fixed to")
	}
	return nil
}
