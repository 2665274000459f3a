package formula

import (
	"cmp"
	"sort"
	"strings"
)

func lookupFunctions() map[string]function {
	return map[string]function{
		"VLOOKUP": {3, 4, func(c scope, args []node) (value, error) { return c.lookUp(args, area.column) }},
		"HLOOKUP": {3, 4, func(c scope, args []node) (value, error) { return c.lookUp(args, area.row) }},
		"XLOOKUP": {3, 4, lookUpIn},
		"MATCH":   {2, 3, match},
		"INDEX":   {2, 3, pick},
	}
}

// area evaluates to a range of a sheet.
func (c scope) area(n node) (area, error) {
	v, err := c.evaluate(n)
	if a, ok := v.grid.(area); ok && err == nil {
		return a, nil
	}
	return area{}, errUnknown
}

// along returns the value at a position of a single row or column.
func (a area) along(position int) (value, error) {
	switch rows, columns := a.size(); {
	case position < 0 || position >= rows*columns:
		return value{}, errUnknown
	case columns == 1:
		return a.at(position, 0)
	case rows == 1:
		return a.at(0, position)
	}
	return value{}, errUnknown
}

// An index spares each lookup a pass over its row or column.
type index struct {
	first map[value]int // the position of each key
	// steps are the numbers and their positions. ascending says that they are in order.
	steps     []step
	ascending bool
	err       error
}

type step struct {
	from     float64
	position int
}

// key is the same for the values that a lookup takes for equal.
func (v value) key() value {
	v.text = strings.ToLower(v.text)
	return v
}

func (b *Book) indexOf(keys area) index {
	const stepsPerKey = 8 // for the memory that it takes
	if known, ok := b.indexes[keys]; ok {
		return known
	}
	x := index{first: map[value]int{}, ascending: true}
	rows, columns := keys.used()
	x.err = b.spend(stepsPerKey * rows * columns)
	for position := 0; position < rows*columns && x.err == nil; position++ {
		var v value
		v, x.err = keys.along(position)
		if _, seen := x.first[v.key()]; !seen {
			x.first[v.key()] = position
		}
		if v.kind == number {
			x.ascending = x.ascending && (len(x.steps) == 0 || v.number > x.steps[len(x.steps)-1].from)
			x.steps = append(x.steps, step{v.number, position})
		}
	}
	b.indexes[keys] = x
	return x
}

// find returns the position of a key. An inexact lookup is known only among numbers in order.
func (c scope) find(key node, keys area, exact bool) (int, error) {
	wanted, err := c.scalar(key)
	if rows, columns := keys.size(); err != nil || min(rows, columns) != 1 || wanted.kind == text && hasWildcard(wanted.text) {
		return 0, errUnknown
	}
	x := c.indexOf(keys)
	if err := cmp.Or(x.err, wanted.err()); err != nil {
		return 0, err
	}
	position, found := x.first[wanted.key()]
	if !exact {
		if wanted.kind != number || !x.ascending {
			return 0, errUnknown
		}
		after := sort.Search(len(x.steps), func(i int) bool { return x.steps[i].from > wanted.number })
		found = after > 0
		if found {
			position = x.steps[after-1].position
		}
	}
	if !found || wanted.kind == blank {
		return 0, errNotAvailable
	}
	return position, nil
}

// optional returns the number at a place among the arguments, or 1.
func (c scope) optional(args []node, place int) (float64, error) {
	if place >= len(args) {
		return 1, nil
	}
	return c.number(args[place])
}

// lookUp is VLOOKUP or HLOOKUP, by the way in which it slices the table.
func (c scope) lookUp(args []node, slice func(area, int) area) (value, error) {
	whole, errArea := c.area(args[1])
	which, errWhich := c.number(args[2])
	inexact, errMode := c.optional(args, 3)
	if err := cmp.Or(errArea, errWhich, errMode); err != nil {
		return value{}, err
	}
	results := slice(whole, int(min(which, maxSteps))-1)
	if which < 1 || results.Right > whole.Right || results.Bottom > whole.Bottom {
		return value{}, errUnknown
	}
	position, err := c.find(args[0], slice(whole, 0), inexact == 0)
	if err != nil {
		return value{}, err
	}
	return results.along(position)
}

func lookUpIn(c scope, args []node) (value, error) {
	wanted, errKey := c.scalar(args[0])
	keys, errKeys := c.area(args[1])
	results, errResults := c.area(args[2])
	sameSize := keys.Bottom-keys.Top == results.Bottom-results.Top && keys.Right-keys.Left == results.Right-results.Left
	// Unlike the older lookups it finds a blank cell, and tells a key that is #N/A from one that is missing.
	if cmp.Or(errKey, errKeys, errResults) != nil || !sameSize || wanted.kind == blank || wanted.kind == failure {
		return value{}, errUnknown
	}
	position, err := c.find(wanted, keys, true)
	if missing, _ := settle(value{}, err); missing.kind == failure && len(args) == 4 {
		return c.scalar(args[3])
	} else if err != nil {
		return value{}, err
	}
	return results.along(position)
}

func match(c scope, args []node) (value, error) {
	keys, errKeys := c.area(args[1])
	mode, errMode := c.optional(args, 2)
	if cmp.Or(errKeys, errMode) != nil || mode < 0 {
		return value{}, errUnknown
	}
	position, err := c.find(args[0], keys, mode == 0)
	return numberOf(float64(position + 1)), err
}

// pick is INDEX.
func pick(c scope, args []node) (value, error) {
	cells, errArea := c.area(args[0])
	row, errRow := c.number(args[1])
	column, errColumn := c.optional(args, 2)
	if err := cmp.Or(errArea, errRow, errColumn); err != nil {
		return value{}, err
	}
	rows, columns := cells.size()
	switch {
	case len(args) == 2 && row >= 1 && row <= float64(max(rows, columns)):
		return cells.along(int(row) - 1)
	case len(args) == 2 || min(row, column) < 1 || row > float64(rows) || column > float64(columns):
		return value{}, errUnknown
	}
	return cells.at(int(row)-1, int(column)-1)
}
