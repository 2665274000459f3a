package transitions

import (
	"slices"
	"strings"

	"otif/internal/changeover"
	"otif/internal/orderbook/phrase"
)

// An Attribute is a column that a table may go by: one of the orders, or of their products.
type Attribute struct {
	Header string
	// Values has one text for each order.
	Values []string
	// ByProduct, if not nil, returns the value of every product that the book has, with an open order or without.
	ByProduct func() map[string]string
	// Family says that its header names it the family, Chosen that the planner did, and Remembered that saved settings do.
	Family, Chosen, Remembered bool
	// Use is called if a table goes by it.
	Use func()
}

// An attributeValues is an attribute's distinct values.
type attributeValues struct {
	Attribute
	spelling map[string]string // by phrase.Key
	loose    map[string]string // the keys, by phrase.Compact
	orders   map[string]int    // by phrase.Key
	filled   int
}

func valuesOf(a Attribute) attributeValues {
	v := attributeValues{Attribute: a, spelling: map[string]string{}, loose: map[string]string{}, orders: map[string]int{}}
	for _, value := range a.Values {
		key := phrase.Key(value)
		if key == "" {
			continue
		}
		if v.orders[key] == 0 {
			v.spelling[key] = strings.TrimSpace(value)
			if !strings.ContainsAny(key, "0123456789+") { // 1.5 is not 15
				v.loose[phrase.Compact(value)] = key
			}
		}
		v.orders[key]++
		v.filled++
	}
	delete(v.loose, "")
	return v
}

// keyOf returns the key of the value that a table's name stands for, or "".
func (v attributeValues) keyOf(name string) string {
	if key := phrase.Key(name); v.orders[key] > 0 {
		return key
	}
	return v.loose[phrase.Compact(name)]
}

// spell returns a table's name as the orders spell it: one value, the values of a list, or a wildcard.
func (v attributeValues) spell(name string) []string {
	if key := v.keyOf(name); key != "" && !strings.Contains(name, changeover.Any) {
		return []string{v.spelling[key]}
	}
	parts := phrase.Split(name)
	if len(parts) < 2 || !slices.ContainsFunc(parts, func(part string) bool { return v.keyOf(part) != "" }) {
		return []string{wildcard(name)}
	}
	var names []string
	for _, part := range parts {
		names = append(names, v.spell(strings.TrimSpace(part))...)
	}
	return names
}

// covered returns how many orders have a value among a table's names.
func (v attributeValues) covered(names []string) (orders int) {
	hit := map[string]bool{}
	for _, name := range names {
		for _, own := range v.spell(name) {
			key := phrase.Key(own)
			hit[key] = true
			if own != changeover.Any && strings.Contains(own, changeover.Any) {
				for value := range v.orders {
					hit[value] = hit[value] || changeover.Fits(key, value)
				}
			}
		}
	}
	for key, isHit := range hit {
		if isHit {
			orders += v.orders[key]
		}
	}
	return orders
}

// isEvident reports whether more than its shape says that the layer is one of changeovers.
func (l layer) isEvident() bool {
	return l.hinted() || len(sidesIn(l.heading)) == 2 || l.statedUnit(l.header) != ""
}

// join returns the attribute that a layer goes by, or -1. Its values decide; between equals, its header does.
func (l layer) join(attributes []attributeValues, named bool) int {
	names, words := l.usedNames(), phrase.Words(strings.Join(l.captions(), " "))
	// With nothing but its shape to go by, a table has to know most of the orders.
	sure := named || l.isEvident()
	best, bestScore := -1, 0
	for i, a := range attributes {
		covered := a.covered(names)
		if covered == 0 || 2*covered < a.filled && !sure {
			continue
		}
		if a.Chosen || a.Remembered && 2*covered > a.filled {
			return i
		}
		score := 4 * covered
		if slices.ContainsFunc(phrase.Words(a.Header), func(word string) bool { return slices.Contains(words, word) }) {
			score += 2
		}
		if a.Family {
			score++
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}
