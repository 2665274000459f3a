package plant

import (
	"slices"

	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// A key is a column that a table may be by, and its value for an order's row.
type key struct {
	*mapping.Column
	of func(orderRow int) string
	// through is the table of products that has the column, if the orders do not.
	through *Products
}

func keysOfOrders(in Input) (keys []key) {
	for _, c := range in.Orders.Columns {
		if c.MayBeKey() {
			keys = append(keys, key{Column: c, of: c.Key})
		}
	}
	return keys
}

// joinThroughAnother joins a table such as speeds by format, where another gives each product its format.
func joinThroughAnother(t *mapping.Table, in Input) *Products {
	for _, other := range in.Survey.With(option.ProductsRole) {
		bridge := join(mapping.Over(other.Grid), keysOfOrders(in), in.Rows)
		if bridge == nil || other.Grid == t.Grid {
			continue
		}
		var keys []key
		for _, c := range bridge.Columns {
			if t.Find(c.Header) != nil {
				keys = append(keys, key{c, func(row int) string { return c.Key(append(slices.Clip(bridge.RowsOf(row)), -1)[0]) }, bridge})
			}
		}
		if p := join(t, keys, in.Rows); p != nil {
			other.Used = true
			return p
		}
	}
	return nil
}

// join finds the column and the key that share the most values, whatever their headers. It returns nil if none do.
func join(t *mapping.Table, candidates []key, rows []int) *Products {
	const columnsSearched, rowsSearched = 12, 200
	p := &Products{Table: t, rows: map[string][]int{}, rowsByLine: map[[2]string][]int{}, lines: phrase.Set{}, orderKeys: map[int]string{}}
	searched, best := rows[:min(len(rows), rowsSearched)], 0.0
	var by key
	for _, own := range t.Columns[:min(len(t.Columns), columnsSearched)] {
		if own.IsUsed() && own.Field != vocab.Family {
			continue
		}
		keys := phrase.Set{}
		for _, row := range t.RowsWith(own.Column) {
			keys[own.Key(row)] = true
		}
		for _, other := range candidates {
			shared := len(slices.DeleteFunc(slices.Clone(searched), func(row int) bool { return !keys[other.of(row)] }))
			// The more values a key tells apart, the likelier it is the one that the table is by.
			score := float64(shared) / float64(max(1, len(searched))) * (1 + float64(len(keys))/float64(t.Area.Bottom-t.Area.Top+1))
			related := phrase.Compact(own.Header) == phrase.Compact(other.Header) || other.Column == other.Table.Products() && own.Meaning.Match(vocab.Product).Score > 0
			if related {
				score += 0.1
			}
			if score > best && (related || 2*shared > len(searched)) {
				best, p.Key, by = score, own, other
			}
		}
	}
	if p.Key == nil {
		return nil
	}
	p.OrderKey = by.Column
	if by.through != nil {
		p.OrderKey, p.isThroughAnother = by.through.OrderKey, true
	}
	for _, row := range t.RowsWith(p.Key.Column) {
		p.rows[p.Key.Key(row)] = append(p.rows[p.Key.Key(row)], row)
	}
	for _, row := range rows {
		p.orderKeys[row] = by.of(row)
	}
	return p
}
