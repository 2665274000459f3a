// Package plant is the one model of a plant that the engines share: validated
// once, and never changed afterwards.
//
// Each line has its own axis of working time, which maps to a clock that all
// share. Every way to make a piece of an order is a Job, with a window on its
// line's axis, so that an engine needs to know little of calendars or decisions.
package plant

import (
	"math"
	"slices"

	"otif/core/internal/integer"
)

// A Plant is read by many goroutines at once, and written by none.
type Plant struct {
	Lines        []Line
	Orders       []Order
	Horizon, Day Time // on the common clock
	Goal         Goal
	// Unit is the amount that one unit of gain stands for; 1 for Counts.
	Unit float64
}

// A Score is a plan's place on the front, in whole units of gain. For Prizes,
// Full counts orders whatever the Unit.
type Score struct{ Full, Served int64 }

// Plus returns the sum of two scores.
func (s Score) Plus(t Score) Score { return Score{s.Full + t.Full, s.Served + t.Served} }

// Minus returns the difference of two scores.
func (s Score) Minus(t Score) Score { return Score{s.Full - t.Full, s.Served - t.Served} }

// Covers reports whether s is at least as good as t on both axes.
func (s Score) Covers(t Score) bool { return s.Full >= t.Full && s.Served >= t.Served }

// New checks a spec and builds its model, which shares the spec's slices.
func New(spec Spec) (*Plant, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	p := &Plant{
		Lines: make([]Line, len(spec.Lines)), Orders: make([]Order, len(spec.Orders)),
		Horizon: spec.Horizon, Day: spec.Day, Goal: spec.Goal,
	}
	tables := map[*ChangeoverSpec]*Changeovers{}
	for i, line := range spec.Lines {
		if tables[line.Changeovers] == nil {
			tables[line.Changeovers] = newChangeovers(line.Changeovers)
		}
		p.Lines[i] = newLine(line, spec.Horizon, tables[line.Changeovers])
	}
	if err := p.validateFamilies(spec); err != nil {
		return nil, err
	}
	for i, order := range spec.Orders {
		p.Orders[i] = p.newOrder(i, order)
	}
	p.Unit = setGains(p.Orders, spec.Goal)
	return p, nil
}

// Bare returns a plant of lines that always work and orders that gain nothing, for a caller that makes its own jobs.
func Bare(lines, orders int) *Plant {
	return &Plant{Lines: slices.Repeat([]Line{{Changeovers: newChangeovers(nil)}}, lines), Orders: make([]Order, orders)}
}

// gainDigits is how many digits of the sum of all amounts count.
const gainDigits = 11

// setGains turns amounts into the smallest whole numbers that keep their
// proportions, so that a bound can be rounded down, and returns their unit.
func setGains(orders []Order, goal Goal) float64 {
	var total float64
	for i := range orders {
		if !orders[i].Uncounted {
			total += orders[i].Amount
		}
	}
	scale := 1.0
	if goal != Counts && total > 0 {
		scale = math.Pow10(min(gainDigits-int(math.Floor(math.Log10(total))), 300))
	}
	gains := func(o *Order) (whole, first int64) {
		switch {
		case o.Uncounted:
			return 0, 0
		case goal == Counts:
			return 1, 1
		}
		return int64(math.Round(o.Amount * scale)), int64(math.Round(o.FirstAmount * scale))
	}
	var divisor int64
	for i := range orders {
		whole, first := gains(&orders[i])
		divisor = integer.GCD(integer.GCD(divisor, whole), first)
	}
	divisor = max(divisor, 1)
	for i := range orders {
		o := &orders[i]
		whole, first := gains(o)
		o.Gains[Full] = Score{whole / divisor, whole / divisor}
		o.Gains[First] = Score{0, first / divisor}
		if goal == Prizes && !o.Uncounted {
			o.Gains[Full].Full = 1
		}
	}
	return float64(divisor) / scale
}
