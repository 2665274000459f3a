package transitions

import (
	"slices"
	"strings"

	"otif/internal/changeover"
)

// partDivider joins the parts of a name in a list with several columns on each side,
// such as a code and a description, or a colour and a pack.
const partDivider = "\x00"

// joinParts finds the attribute of each part of a layer's names, and keeps the parts that have one.
// Where these differ, the layer goes by a new attribute that has them all, which it adds.
func (l joined) joinParts(attributes []attributeValues) (joined, []attributeValues) {
	part := func(name string, index int) string {
		parts := strings.Split(name, partDivider)
		return parts[min(index, len(parts)-1)] // a cell may hold the divider itself
	}
	var parts, by, covered []int
	for index := range strings.Count(l.names[0], partDivider) + 1 {
		own := l.withNames(func(name string) string { return part(name, index) })
		if a := own.join(attributes, l.Named); a >= 0 && !slices.Contains(by, a) {
			parts, by, covered = append(parts, index), append(by, a), append(covered, attributes[a].covered(own.usedNames()))
		}
	}
	for i := len(by) - 1; i >= 0; i-- {
		if 3*covered[i] < 2*slices.Max(covered) { // it matches by chance
			parts, by = slices.Delete(parts, i, i+1), slices.Delete(by, i, i+1)
		}
	}
	if len(by) < 2 {
		l.layer, l.by = l.withNames(func(name string) string { return part(name, append(parts, 0)[0]) }), append(by, -1)[0]
		return l, attributes
	}
	var each []attributeValues
	for _, a := range by {
		each = append(each, attributes[a])
	}
	l.layer = l.withNames(func(name string) string {
		values := make([]string, len(each))
		for i, a := range each {
			values[i] = a.spell(part(name, parts[i]))[0]
		}
		if slices.ContainsFunc(values, func(value string) bool { return value != changeover.Any }) {
			return strings.Join(values, plus)
		}
		return changeover.Any
	})
	compound := compoundOf(each)
	l.by = slices.IndexFunc(attributes, func(a attributeValues) bool { return a.Header == compound.Header })
	if l.by < 0 {
		l.by, attributes = len(attributes), append(attributes, valuesOf(compound))
	}
	return l, attributes
}

const plus = " + "

func (l layer) withNames(rename func(string) string) layer {
	l.names = slices.Clone(l.names)
	for i, name := range l.names {
		l.names[i] = rename(name)
	}
	return l
}

// compoundOf returns an attribute such as "Colour + Pack". An order that lacks one part has no value.
func compoundOf(each []attributeValues) Attribute {
	compound := Attribute{Header: each[0].Header, Values: slices.Clone(each[0].Values), Use: func() {
		for _, a := range each {
			a.Use()
		}
	}}
	for _, a := range each[1:] {
		compound.Header += plus + a.Header
		for i, value := range a.Values {
			if compound.Values[i] == "" || value == "" {
				compound.Values[i] = ""
			} else {
				compound.Values[i] += plus + value
			}
		}
	}
	return compound
}
