package check

import (
	"errors"
	"fmt"
	"slices"
)

// A Checker checks plans for one factory, one at a time.
type Checker struct {
	factory *Factory
	made    []made // by order
	// bound lists the orders with a rule that speaks of more than one run.
	bound []int
}

// made is what a plan does with one order.
type made struct {
	placed, unplaced         parts
	end                      int64 // of the whole order, or of its first fragment
	remainderStart, finished int64
}

// parts has a bit for each Part.
type parts uint8

const (
	full      parts = 1 << Full
	first     parts = 1 << First
	remainder parts = 1 << Remainder
	late      parts = 1 << Late
)

// New returns a checker for a factory, which must not change afterwards.
func New(factory *Factory) *Checker {
	c := &Checker{factory: factory, made: make([]made, len(factory.Orders))}
	for i := range factory.Orders {
		o := &factory.Orders[i]
		if o.MustServe || o.MustBeFull || o.Uncounted || factory.hasRuleInTime(o) {
			c.bound = append(c.bound, i)
		}
	}
	return c
}

// Schedule checks a whole schedule: each piece of every order has a run, or is among the unplaced.
func (c *Checker) Schedule(lines [][]Run, unplaced []Piece) (Result, error) {
	result, err := c.Plan(lines)
	if err != nil {
		return Result{}, err
	}
	for _, piece := range unplaced {
		if !c.exists(piece) || c.made[piece.Order].unplaced != 0 {
			return Result{}, fmt.Errorf("order %d is wrongly listed as unplaced", piece.Order)
		}
		c.made[piece.Order].unplaced = 1 << piece.Part
	}
	for i, m := range c.made {
		if all := m.placed | m.unplaced; m.placed&m.unplaced != 0 || m.unplaced&(full|first) != 0 ||
			all != full && all != late && all != first|remainder {
			return Result{}, fmt.Errorf("order %d is not made exactly once", i)
		}
	}
	return result, nil
}

// A RunError says which rule one run breaks.
type RunError struct {
	Run
	Line int
	Err  error
}

func (e *RunError) Error() string {
	return fmt.Sprintf("order %d, from %d on line %d: %v", e.Order, e.Start, e.Line, e.Err)
}

// Plan checks runs that may leave out the work for which no decision asks.
func (c *Checker) Plan(lines [][]Run) (Result, error) {
	if len(lines) != len(c.factory.Lines) {
		return Result{}, fmt.Errorf("the plan has %d lines", len(lines))
	}
	clear(c.made)
	var result Result
	for line, runs := range lines {
		w := c.factory.walk(line)
		for _, run := range runs {
			if !c.exists(run.Piece) {
				return Result{}, fmt.Errorf("there is no order %d with a part %d", run.Order, run.Part)
			}
			if err := errors.Join(w.follow(run), c.note(&result, run.Piece, run.Start, run.End)); err != nil {
				return Result{}, &RunError{run, line, err}
			}
		}
	}
	for i, m := range c.made {
		if m.placed&remainder != 0 && (m.placed&first == 0 || m.remainderStart < m.end) {
			return Result{}, fmt.Errorf("order %d: its remainder does not follow a first fragment", i)
		}
	}
	return c.judge(result)
}

func (c *Checker) exists(piece Piece) bool {
	return piece.Order >= 0 && piece.Order < len(c.made) && piece.Part <= Late
}

var errTwice = errors.New("runs twice")

// note books a run, and adds it to the score.
func (c *Checker) note(result *Result, piece Piece, start, end int64) error {
	m, order := &c.made[piece.Order], &c.factory.Orders[piece.Order]
	if m.placed != 0 && (m.placed|1<<piece.Part != first|remainder || m.placed == first|remainder) {
		return errTwice
	}
	m.placed |= 1 << piece.Part
	if piece.Part == Remainder {
		m.remainderStart = start
	} else {
		m.end = end
	}
	if piece.Part != First {
		m.finished = end
	}
	switch {
	case order.Uncounted:
	case piece.Part == Full:
		result.Full, result.FullAmount = result.Full+1, result.FullAmount+order.Amount
		result.Served, result.ServedAmount = result.Served+1, result.ServedAmount+order.Amount
	case piece.Part == First:
		result.Served, result.ServedAmount = result.Served+1, result.ServedAmount+order.FirstAmount
	}
	return nil
}

// judge checks the decisions, and lists the misses.
func (c *Checker) judge(result Result) (Result, error) {
	for _, i := range c.bound {
		order, m := &c.factory.Orders[i], c.made[i]
		if err := c.decisions(order, m); err != nil {
			return Result{}, fmt.Errorf("order %d %w", i, err)
		}
		if m.after(order.Promised) || m.after(order.LastDate) || order.PromisedFirst && m.placed&(full|first) == 0 {
			result.Missed = append(result.Missed, i)
		}
	}
	return result, nil
}

// after reports whether a date is given, and the order is not all made by it.
func (m made) after(date int64) bool {
	return date != 0 && (m.finished == 0 || m.finished > date)
}

func (f *Factory) graceBinds(o *Order) bool { return o.Grace.To >= 1 && o.Grace.To <= f.Horizon }

func (o *Order) running() bool {
	return slices.ContainsFunc(o.Routes, func(r Route) bool { return r.Running })
}

// hasRuleInTime reports whether anything but its release and due date says when an order is to run.
func (f *Factory) hasRuleInTime(o *Order) bool {
	return o.running() || len(o.Fixes) > 0 || o.DoneBy != 0 || o.Promised != 0 || o.LastDate != 0 || o.PromisedFirst || f.graceBinds(o)
}

func (c *Checker) decisions(order *Order, m made) error {
	splitAsked := order.MustServe || order.PromisedFirst || len(order.Fixes) > 0
	for _, fix := range order.Fixes {
		wanted := parts(1) << fix.Part
		if fix.Part.whole() {
			wanted = full | late
		}
		if m.placed&wanted == 0 {
			return errors.New("lacks its fixed piece")
		}
	}
	split := m.placed&first != 0
	switch {
	case (order.MustBeFull || order.MustServe) && m.placed == 0:
		return errors.New("must run, and does not")
	case order.MustBeFull && m.placed != full:
		return errors.New("must be full, and may not run as that part")
	case order.MustServe && m.placed&(full|first) == 0:
		return errors.New("must be served")
	case m.after(order.DoneBy):
		return fmt.Errorf("must be done by %d", order.DoneBy)
	case split && c.factory.graceBinds(order) && m.after(order.Grace.To):
		return fmt.Errorf("must have its remainder by %d", order.Grace.To)
	case split && order.Uncounted && !splitAsked:
		return errors.New("is split, though it does not count")
	case m.placed&^remainder == 0 && order.running():
		return errors.New("is running, and does not go on")
	}
	return nil
}
