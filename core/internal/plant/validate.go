package plant

import (
	"errors"
	"fmt"
	"slices"
)

// maxAmount keeps the sum of all amounts finite.
const maxAmount = 1e100

// Validate checks all of a spec but that its changeovers know its families, which New does.
func (s Spec) Validate() error {
	switch {
	case s.Horizon < 0 || s.Horizon > Never:
		return fmt.Errorf("horizon %d is not between 0 and %d", s.Horizon, Never)
	case s.Day < 0:
		return fmt.Errorf("the length of a day, %d, is negative", s.Day)
	case s.Goal > Prizes:
		return fmt.Errorf("unknown goal %d", s.Goal)
	}
	checked := map[*ChangeoverSpec]bool{nil: true}
	for i, line := range s.Lines {
		err := line.validate(len(s.Orders))
		if err == nil && !checked[line.Changeovers] {
			checked[line.Changeovers] = true
			err = line.Changeovers.validate()
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", i, err)
		}
	}
	running := map[int]int{}
	for i, order := range s.Orders {
		if err := order.validate(len(s.Lines), s.Goal); err != nil {
			return fmt.Errorf("order %d: %w", i, err)
		}
		for _, route := range order.Routes {
			if !route.Running {
				continue
			}
			if other, taken := running[route.Line]; taken {
				return fmt.Errorf("orders %d and %d are both running on line %d", other, i, route.Line)
			}
			running[route.Line] = i
		}
	}
	return nil
}

func (l LineSpec) validate(orders int) error {
	for i, w := range l.Working {
		if w.To < w.From || i > 0 && w.From < l.Working[i-1].To {
			return fmt.Errorf("working stretch %d, from %d to %d, is out of order", i, w.From, w.To)
		}
	}
	if !slices.IsSorted(l.WeekEnds) {
		return errors.New("its week ends do not ascend")
	}
	if l.Frozen < 0 || l.Frozen > len(l.Previous) {
		return fmt.Errorf("%d runs are frozen, of %d previous ones", l.Frozen, len(l.Previous))
	}
	for i, piece := range l.Previous {
		if piece.Order < 0 || piece.Order >= orders || piece.Part > Late {
			return fmt.Errorf("previous run %d: there is no part %d of order %d", i, piece.Part, piece.Order)
		}
	}
	return nil
}

func (c *ChangeoverSpec) validate() error {
	if len(c.Times) != len(c.Families) {
		return fmt.Errorf("changeovers have %d rows for %d families", len(c.Times), len(c.Families))
	}
	seen := make(map[string]bool, len(c.Families))
	for from, name := range c.Families {
		if seen[name] {
			return fmt.Errorf("changeovers list family %q twice", name)
		}
		seen[name] = true
		if len(c.Times[from]) != len(c.Families) {
			return fmt.Errorf("changeovers from %q have %d times for %d families", name, len(c.Times[from]), len(c.Families))
		}
		for to, t := range c.Times[from] {
			if t < Forbidden || t > MaxTime {
				return fmt.Errorf("changeover %d from %q to %q is not between 0 and %d", t, name, c.Families[to], MaxTime)
			}
		}
	}
	return nil
}

func (o OrderSpec) validate(lines int, goal Goal) error {
	for _, amount := range []float64{o.Amount, o.FirstAmount, o.Importance} {
		if valid := amount >= 0 && amount <= maxAmount; !valid {
			return fmt.Errorf("amount or importance %v is not between 0 and %v", amount, maxAmount)
		}
	}
	switch {
	case goal != Counts && o.FirstAmount > o.Amount:
		return fmt.Errorf("first amount %v is above its amount %v", o.FirstAmount, o.Amount)
	case o.Need > MustBeFull:
		return fmt.Errorf("unknown need %d", o.Need)
	}
	for i, r := range o.Routes {
		switch {
		case r.Line < 0 || r.Line >= lines:
			return fmt.Errorf("there is no line %d", r.Line)
		case r.Run <= 0 || r.Run > MaxTime:
			return fmt.Errorf("run %d is not between 1 and %d", r.Run, MaxTime)
		case r.First < 0 || r.First >= r.Run:
			return fmt.Errorf("first fragment %d is not between 0 and %d", r.First, r.Run-1)
		case r.Setup < 0 || r.Setup > MaxTime:
			return fmt.Errorf("setup %d is not between 0 and %d", r.Setup, MaxTime)
		}
		for _, earlier := range o.Routes[:i] {
			if earlier.Line == r.Line {
				return fmt.Errorf("it has two routes on line %d", r.Line)
			}
			if earlier.Running && r.Running {
				return fmt.Errorf("it is running on both line %d and line %d", earlier.Line, r.Line)
			}
		}
	}
	for _, fix := range o.Fixes {
		if fix.Part > Late || fix.Line < AnyLine || fix.Line >= lines {
			return fmt.Errorf("a fix names part %d on line %d, which does not exist", fix.Part, fix.Line)
		}
	}
	return nil
}

func (p *Plant) validateFamilies(spec Spec) error {
	lacks := func(line int, family string) bool {
		index := p.Lines[line].Changeovers.index
		return index != nil && index[family] == NoFamily
	}
	for i, line := range spec.Lines {
		if line.StartFamily != "" && lacks(i, line.StartFamily) {
			return fmt.Errorf("line %d: its changeovers lack its start family %q", i, line.StartFamily)
		}
	}
	for i, order := range spec.Orders {
		for _, route := range order.Routes {
			if lacks(route.Line, order.Family) {
				return fmt.Errorf("order %d: the changeovers of line %d lack its family %q", i, route.Line, order.Family)
			}
		}
	}
	return nil
}
