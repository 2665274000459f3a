package transitions

import (
	"cmp"
	"maps"
	"slices"

	"otif/core"
	"otif/internal/changeover"
	"otif/internal/orderbook/phrase"
)

// Decimals returns how many decimals the times need.
func (r Reading) Decimals() (decimals int) {
	step := core.Time(fine)
	for _, t := range r.tables {
		for _, p := range t.Pairs {
			for p.Time > 0 && p.Time%step != 0 {
				step, decimals = step/10, decimals+1
			}
		}
	}
	return decimals
}

// Set returns the tables in ticks, scale of them to the book's unit, and the family of each of
// some orders. These are given by their products, and their indexes in the attributes' values.
func (r Reading) Set(scale int64, orders []int, products []string) (changeover.Set, []string) {
	step, noise := core.Time(fine/scale), core.Time(0)
	if !r.plain {
		noise = fine / 10_000 // hours typed with six decimals are off by less
	}
	tables := slices.Clone(r.tables)
	for i := range tables {
		tables[i].Pairs = slices.Clone(tables[i].Pairs)
		for j, p := range tables[i].Pairs {
			if p.Time > 0 {
				tables[i].Pairs[j].Time = (p.Time - noise + step - 1) / step
			}
		}
	}
	items := make([]changeover.Item, len(orders))
	var others []changeover.Item
	otherAt, by := map[string]int{}, r.by()
	for _, a := range r.attributes {
		if !slices.Contains(by, a.Header) {
			continue
		}
		for i, order := range orders {
			items[i] = withValue(items[i], products[i], a.Header, a.spelling[phrase.Key(a.Values[order])])
		}
		if a.ByProduct == nil {
			continue
		}
		// A line may be set up for a product that has no open order.
		values := a.ByProduct()
		for _, product := range slices.Sorted(maps.Keys(values)) {
			if _, known := otherAt[product]; !known {
				otherAt[product], others = len(others), append(others, changeover.Item{})
			}
			others[otherAt[product]] = withValue(others[otherAt[product]], product, a.Header, cmp.Or(a.spelling[phrase.Key(values[product])], values[product]))
		}
	}
	set, families := changeover.NewSet(tables, r.combine, append(items, others...))
	return set, families[:len(orders)]
}

func withValue(item changeover.Item, product, header, value string) changeover.Item {
	if item.Values == nil {
		item = changeover.Item{Product: product, Values: map[string]string{}}
	}
	item.Values[header] = value
	return item
}
