package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/plant"
)

// settledOptions turns every choice of sheet and column into a remembered one,
// so that an export which lacks one is guessed at, rather than refused.
func settledOptions(in plant.Input, site *plant.Plant, firstUnitGuessed bool) Options {
	o, role := in.Options.Clone(), in.Orders.Role
	kept := Mapping{
		Sheet:     in.Orders.Sheet.Name,
		Columns:   map[Field]string{},
		DateOrder: cmp.Or(in.Values.Spelled.Order, o.Remembered.DateOrder),
		Decimal:   cmp.Or(in.Values.Spelled.Decimal, o.Remembered.Decimal),
	}
	if rates := site.Rates(); rates != nil && rates.Role[Rate] != nil {
		kept.Columns[Rate] = rates.Role[Rate].Header
	}
	if header := o.Remembered.Columns[Family]; header != "" && in.Orders.Find(header) == nil && plant.Context(in.Survey, o).FamilyElsewhere {
		kept.Columns[Family] = header
	}
	if o.AppliesEfficiency() {
		o.Efficiency = Apply
	}
	for field, header := range o.Columns {
		// "No column" and a column's second role cannot be remembered, and stay as given.
		if c := role[field]; header != "" && (c == nil || slices.Contains(in.Orders.Columns, c)) {
			kept.Columns[field] = header
			delete(o.Columns, field)
		}
	}
	for field, c := range role {
		if slices.Contains(in.Orders.Columns, c) && (field != Family || kept.Columns[Family] == "") {
			kept.Columns[field] = c.Header
		}
	}
	if c := role[FirstFragment]; c != nil && firstUnitGuessed {
		kept.Units = map[Field]Unit{FirstFragment: c.Unit}
	} else if unit := o.Remembered.Units[FirstFragment]; c != nil && c.Unit == unit {
		kept.Units = o.Remembered.Units
	}
	if len(o.Lines) == 0 && len(site.Lines) > 0 {
		o.Lines = []string{AllLines}
	}
	o.Sheet, o.Remembered, o.Ignore = "", kept, settledIgnore(in.Orders, o.Ignore)
	return o
}

// settledIgnore adds the remaining quantities that were passed over, to tell
// them from one that is new in a later export.
func settledIgnore(orders *mapping.Table, ignore []string) []string {
	quantity := orders.Role[Quantity]
	for _, c := range orders.Columns {
		switch {
		case c.Field != "":
			ignore = slices.DeleteFunc(ignore, func(header string) bool { return header == c.Header })
		case c.IsFree() && c.IsRemaining() && c.Share(cells.IsMeasure) > 0 && quantity != nil && !quantity.IsRemaining():
			ignore = append(ignore, c.Header)
		}
	}
	return ignore
}
