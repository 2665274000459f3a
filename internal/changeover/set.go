// Package changeover holds a plant's tables of changeovers, and works out from
// them what each line needs between two families.
package changeover

import (
	"cmp"
	"slices"
	"strings"
)

// A Set is the tables in force. Its zero value has none. It never changes.
//
// A family is one value for each attribute that the tables go by, such as
// "Clear gel / Tube" where there is a table for bulk and one for pack format.
type Set struct {
	tables  []Table
	combine Combine
	// attributes are the distinct Table.By, and spellings the known values of each, by key.
	attributes []string
	spellings  []map[string]string
	// families holds the values of the orders' families, and products their families, both by key.
	families map[string][]string
	products map[string]string
	recent   *recent
}

// An Item is an order or a product, as the tables see it.
type Item struct {
	Product string
	// Values are by Table.By.
	Values map[string]string
}

const divider = " / "

// NewSet returns a set, and the family of each item.
func NewSet(tables []Table, combine Combine, items []Item) (Set, []string) {
	families := make([]string, len(items))
	if len(tables) == 0 {
		return Set{}, families
	}
	s := Set{tables: tables, combine: combine, families: map[string][]string{}, products: map[string]string{}, recent: &recent{}}
	for _, t := range tables {
		if !slices.Contains(s.attributes, t.By) {
			s.attributes, s.spellings = append(s.attributes, t.By), append(s.spellings, map[string]string{})
		}
		for _, name := range t.Names {
			if name != Same && name != Any {
				spell(s.spellings[slices.Index(s.attributes, t.By)], name)
			}
		}
	}
	for i, item := range items {
		values := make([]string, len(s.attributes))
		for a, by := range s.attributes {
			values[a] = spell(s.spellings[a], cmp.Or(strings.TrimSpace(item.Values[by]), Blank))
		}
		families[i] = strings.Join(values, divider)
		s.families[key(families[i])] = values
		if product := key(item.Product); product != "" && s.products[product] == "" {
			s.products[product] = families[i]
		}
	}
	return s, families
}

// spell returns the first spelling of a value that it was given.
func spell(spellings map[string]string, value string) string {
	k := key(value)
	if _, known := spellings[k]; !known {
		spellings[k] = value
	}
	return spellings[k]
}

// Empty reports whether there is no table.
func (s Set) Empty() bool { return len(s.tables) == 0 }

// Tables returns the tables, which must not be changed.
func (s Set) Tables() []Table { return s.tables }

// Family returns the set's spelling of a family that the planner typed, or of a
// product's family. Known is false if no table or order has it. Where there are
// tables the family is never empty.
func (s Set) Family(familyOrProduct string) (family string, known bool) {
	if s.Empty() {
		return familyOrProduct, false
	}
	values, known := s.valuesOf(familyOrProduct)
	if family, isProduct := s.products[key(familyOrProduct)]; isProduct && s.families[key(familyOrProduct)] == nil && (!known || slices.Contains(values, Blank)) {
		return family, true
	}
	return strings.Join(values, divider), known
}

// valuesOf takes a family apart. One that was typed may give its values in any order, or only some.
func (s Set) valuesOf(family string) (values []string, known bool) {
	values = slices.Repeat([]string{Blank}, len(s.attributes))
	if key(family) == "" {
		return values, false
	}
	if values, found := s.families[key(family)]; found {
		return values, true
	}
	var strange []string
	for _, part := range s.parts(family) {
		a := 0
		for a < len(values) && (values[a] != Blank || s.spellings[a][key(part)] == "") {
			a++
		}
		if a < len(values) {
			values[a] = s.spellings[a][key(part)]
		} else if part != Blank {
			strange = append(strange, part)
		}
	}
	known = len(strange) == 0
	for a := range values {
		if values[a] == Blank && len(strange) > 0 {
			values[a], strange = strange[0], strange[1:]
		}
	}
	return values, known
}

func (s Set) parts(family string) []string {
	parts := []string{family}
	isValue := slices.ContainsFunc(s.spellings, func(known map[string]string) bool { return known[key(family)] != "" })
	if !isValue && strings.Contains(family, divider) {
		parts = strings.SplitN(family, divider, len(s.attributes))
	} else if !isValue {
		parts = strings.SplitN(family, "/", len(s.attributes))
	}
	for i, part := range parts {
		parts[i] = cmp.Or(strings.TrimSpace(part), Blank)
	}
	return parts
}
