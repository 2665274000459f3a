package model

import "slices"

// A Column is a schedule for one slot: options in a sequence in which each,
// started as early as it can be, ends within its window. Columns are shared and
// never changed; dropping options from one gives another.
type Column []int32

// Without returns the column less the options that drop picks, asked in sequence.
func (c Column) Without(drop func(option int32) bool) Column {
	return slices.DeleteFunc(slices.Clone(c), drop)
}

// A Count is how many runs of each part of one order a draft holds.
type Count [Remainder + 1]int32

// OnTime counts the runs in full and the first fragments.
func (c Count) OnTime() int32 { return c[Full] + c[First] }

// A Draft has a column for each slot. The columns may disagree: an order may
// run twice, or a first fragment lack its remainder.
type Draft struct {
	Plant   *Plant
	Columns []Column
	Counts  []Count // by order
}

// NewDraft returns a draft of the given columns; nil leaves every slot empty.
func NewDraft(p *Plant, columns []Column) *Draft {
	d := &Draft{p, make([]Column, len(p.Slots)), make([]Count, len(p.Orders))}
	for slot, column := range columns {
		d.Set(slot, column)
	}
	return d
}

// Set replaces a slot's column, and returns the old one.
func (d *Draft) Set(slot int, column Column) Column {
	old := d.Columns[slot]
	d.count(old, -1)
	d.count(column, +1)
	d.Columns[slot] = column
	return old
}

func (d *Draft) count(column Column, by int32) {
	for _, id := range column {
		option := &d.Plant.Options[id]
		d.Counts[option.Order][option.Part] += by
	}
}

// Earning returns the part for which an order earns its prize, if there is one.
func (d *Draft) Earning(order int32) (part Part, ok bool) {
	count := d.Counts[order]
	if count[Full] > 0 {
		return Full, true
	}
	return First, count[First] > 0 && (count[Remainder] > 0 || d.Plant.Orders[order].Carry)
}

// Drop removes the runs that pick chooses, asking for one at a time with the
// counts up to date.
func (d *Draft) Drop(pick func(option *Option, count Count) bool) {
	for slot, column := range d.Columns {
		d.Columns[slot] = column.Without(func(id int32) bool {
			option := &d.Plant.Options[id]
			count := &d.Counts[option.Order]
			if !pick(option, *count) {
				return false
			}
			count[option.Part]--
			return true
		})
	}
}

// A Plan is a column for each slot, all in agreement.
type Plan struct {
	Columns []Column
	Value   int64 // NoPlan if a required order is missing
}

// NoPlan is the value of a plan that does not exist.
const NoPlan = -1

// Plan drops every run that earns nothing, and returns what is left.
func (d *Draft) Plan() Plan {
	d.Drop(func(option *Option, count Count) bool {
		part, ok := d.Earning(option.Order)
		return !ok || count[option.Part] > 1 || (option.Part == Full) != (part == Full)
	})
	plan := Plan{Columns: slices.Clone(d.Columns)}
	for j, order := range d.Plant.Orders {
		if part, ok := d.Earning(int32(j)); ok {
			plan.Value += order.Prize[part]
		} else if order.Required {
			return Plan{Value: NoPlan}
		}
	}
	return plan
}
