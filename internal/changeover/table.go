package changeover

import (
	"slices"
	"strings"

	"otif/core"
)

// The names that stand for something other than one value.
const (
	// Any matches every value but the one on the other side of the pair. Inside
	// a name, as in "SPF*", it matches any text.
	Any = "*"
	// Same, on either side of a pair, is the value on the other side.
	Same = "="
	// Blank is the value of an order that has none.
	Blank = "(blank)"
)

// Missing is the time of a pair that a table lacks.
const Missing core.Time = -2

// A Table gives the changeovers between the values of one attribute of the orders.
type Table struct {
	// Name is unique in its Set. Source is the sheet or file, and empty if the table was typed.
	Name, Source string
	// By is the header of the column that has the orders' values.
	By string
	// Line is the one line for which it holds, or empty for all.
	Line string
	// Untimed says that it only allows and forbids.
	Untimed bool

	Names []string
	// Of Pairs that match alike, the longest counts.
	Pairs []Pair
}

// A Pair is one entry of a Table. From and To are indexes of its Names.
type Pair struct {
	From, To int
	Time     core.Time // or core.Forbidden
}

// Matrix returns the entries by the indexes of Names, Missing where there is none.
func (t Table) Matrix() [][]core.Time {
	times := square(len(t.Names), Missing)
	for _, p := range t.Pairs {
		times[p.From][p.To] = Longer(times[p.From][p.To], p.Time)
	}
	return times
}

// Longest returns the longest time in the table.
func (t Table) Longest() (longest core.Time) {
	for _, p := range t.Pairs {
		longest = max(longest, p.Time)
	}
	return longest
}

// Longer returns the longer of two times. A forbidden change is longer than any.
func Longer(a, b core.Time) core.Time {
	if a == core.Forbidden || b == core.Forbidden {
		return core.Forbidden
	}
	return max(a, b)
}

func square[T any](n int, value T) [][]T {
	return slices.AppendSeq(make([][]T, 0, n), slices.Chunk(slices.Repeat([]T{value}, n*n), max(n, 1)))
}

// among returns the times between some distinct values, Missing where no entry matches.
// An entry that names a value outranks one with a pattern, and that one outranks Any.
func (t Table) among(values []string) [][]core.Time {
	times, ranks := square(len(values), Missing), square(len(values), int8(-1))
	enter := func(from, to int, rank int8, time core.Time) {
		if rank > ranks[from][to] {
			times[from][to], ranks[from][to] = time, rank
		} else if rank == ranks[from][to] {
			times[from][to] = Longer(times[from][to], time)
		}
	}
	matches := t.matches(values)
	for _, p := range t.Pairs {
		from, to := matches[p.From], matches[p.To]
		if t.Names[p.From] == Same {
			from, to = to, from
		}
		for _, i := range from.values {
			if t.Names[p.From] == Same || t.Names[p.To] == Same {
				enter(i, i, 2*from.rank, p.Time)
				continue
			}
			for _, j := range to.values {
				if i != j || from.rank > rankAny && to.rank > rankAny {
					enter(i, j, from.rank+to.rank, p.Time)
				}
			}
		}
	}
	return times
}

// A match is the values that a name stands for, and how closely.
type match struct {
	values []int
	rank   int8
}

const (
	rankAny int8 = iota
	rankPattern
	_
	rankExact
)

func (t Table) matches(values []string) []match {
	keys, index := make([]string, len(values)), make(map[string]int, len(values))
	for i, value := range values {
		keys[i] = key(value)
		index[keys[i]] = i
	}
	matches := make([]match, len(t.Names))
	for n, name := range t.Names {
		pattern := key(name)
		if i, found := index[pattern]; found {
			matches[n] = match{[]int{i}, rankExact}
			continue
		}
		if name == Same {
			pattern = Any
		} else if !strings.Contains(name, Any) {
			continue
		} else if name != Any {
			matches[n].rank = rankPattern
		}
		for i, value := range values {
			if value != Blank && Fits(pattern, keys[i]) {
				matches[n].values = append(matches[n].values, i)
			}
		}
	}
	return matches
}

// Fits reports whether a text fits a pattern, in which Any stands for any text.
// Unlike path.Match it gives slashes and brackets, which product names have, no meaning.
func Fits(pattern, text string) bool {
	head, pattern, wild := strings.Cut(pattern, Any)
	text, fits := strings.CutPrefix(text, head)
	if !wild {
		return fits && text == ""
	}
	for fits {
		head, pattern, wild = strings.Cut(pattern, Any)
		if !wild {
			return strings.HasSuffix(text, head)
		}
		_, text, fits = strings.Cut(text, head)
	}
	return false
}

// key spells a name so that case and spacing make no difference.
func key(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }
