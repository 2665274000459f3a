package transitions

import (
	"cmp"
	"fmt"
	"slices"

	"otif/core"
	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
)

// tables returns a layer's table for each line that it names, with the orders' spelling of its names.
func (l layer) tables(c *content, by attributeValues, knownLines []string) (tables []changeover.Table) {
	spelled := make([][]string, len(l.names))
	for i, name := range l.names {
		spelled[i] = by.spell(name)
	}
	var lines []string
	pairs := map[string][]changeover.Pair{}
	for _, text := range c.lines {
		for _, line := range l.linesOf(text, knownLines) {
			if !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
			pairs[line] = append(pairs[line], c.pairs[text]...)
		}
	}
	for _, line := range lines {
		t := changeover.Table{Name: l.name, Source: l.sheet.Name, By: by.Header, Line: line, Untimed: c.untimed}
		if line != "" && (len(lines) > 1 || !slices.Contains(scan.LinesIn(l.name, knownLines), line)) {
			t.Name += ", " + line
		}
		t.Names, t.Pairs = respell(pairs[line], spelled, l.matrix)
		if twice := repeatedPairs(t); !l.matrix && len(twice) > 0 {
			c.warn(message.New("The changeover table %q gives different times for one pair (%s). The longest counts.", t.Name, phrase.List(twice)))
		}
		if line == "" || !slices.Contains(lines, "") {
			t = withBlanks(t, c)
		}
		tables = append(tables, t)
	}
	return tables
}

// respell numbers the names anew, each of which may have become several. A matrix keeps them all, in its order.
func respell(pairs []changeover.Pair, spelled [][]string, keepAll bool) ([]string, []changeover.Pair) {
	var names nameIndex
	indexes := make([][]int, len(spelled))
	indexesOf := func(old int) []int {
		if indexes[old] == nil {
			for _, name := range spelled[old] {
				indexes[old] = append(indexes[old], names.of(name))
			}
		}
		return indexes[old]
	}
	for old := range spelled {
		if keepAll {
			indexesOf(old)
		}
	}
	all := make([]changeover.Pair, 0, len(pairs))
	for _, p := range pairs {
		for _, from := range indexesOf(p.From) {
			for _, to := range indexesOf(p.To) {
				all = append(all, changeover.Pair{From: from, To: to, Time: p.Time})
			}
		}
	}
	return names.names, all
}

type pairKey [2]int

func timesByPair(pairs []changeover.Pair) map[pairKey]core.Time {
	times := make(map[pairKey]core.Time, len(pairs))
	for _, p := range pairs {
		times[pairKey{p.From, p.To}] = p.Time
	}
	return times
}

func repeatedPairs(t changeover.Table) (names []string) {
	const most, mostPairs = 5, 100_000
	if len(t.Pairs) > mostPairs {
		t.Pairs = t.Pairs[:mostPairs]
	}
	last := timesByPair(t.Pairs)
	for _, p := range t.Pairs {
		if other := last[pairKey{p.From, p.To}]; other != p.Time && min(other, p.Time) >= 0 && len(names) < most {
			names = append(names, t.Names[p.From]+" → "+t.Names[p.To])
		}
	}
	return names
}

// withBlanks gives the pairs that a table lacks their meaning, and says which.
func withBlanks(t changeover.Table, c *content) changeover.Table {
	if c.blanks == changeover.BlanksMirror {
		given := timesByPair(t.Pairs)
		for _, p := range t.Pairs {
			if _, found := given[pairKey{p.To, p.From}]; !found {
				t.Pairs = append(t.Pairs, changeover.Pair{From: p.To, To: p.From, Time: p.Time})
			}
		}
		c.note(message.New("In the changeover table %q, a blank pair takes the time of the change the other way.", t.Name))
	}
	switch {
	case c.rest != changeover.Missing:
		return withEntry(t, changeover.Any, changeover.Any, c.rest)
	case slices.Contains(t.Names, changeover.Any) && c.blanks != "" && hasDefault(t):
	case c.blanks == changeover.BlanksZero:
		if !t.Untimed {
			c.note(message.New("In the changeover table %q, a blank pair takes no time.", t.Name))
		}
		return withEntry(t, changeover.Any, changeover.Any, 0)
	case c.blanks == changeover.BlanksForbidden:
		// Only among its own names: a family that it has never heard of would have no place at all.
		given, count := timesByPair(t.Pairs), len(t.Pairs)
		for from, a := range t.Names {
			for to, b := range t.Names {
				if _, found := given[pairKey{from, to}]; !found && from != to && !isCovered(t, given, from, to) && !isWild(a) && !isWild(b) {
					t.Pairs = append(t.Pairs, changeover.Pair{From: from, To: to, Time: core.Forbidden})
				}
			}
		}
		count = len(t.Pairs) - count
		if count > 0 {
			c.warn(message.Count(count, "%d pair is blank in the changeover table %q, and was taken as not allowed.", "%d pairs are blank in the changeover table %q, and were taken as not allowed.", t.Name))
		}
	}
	return t
}

func hasDefault(t changeover.Table) bool {
	wild := slices.Index(t.Names, changeover.Any)
	return slices.ContainsFunc(t.Pairs, func(p changeover.Pair) bool { return p.From == wild && p.To == wild })
}

// isCovered reports whether an entry for any family speaks of a pair.
func isCovered(t changeover.Table, given map[pairKey]core.Time, from, to int) bool {
	wild := slices.Index(t.Names, changeover.Any)
	_, toAny := given[pairKey{from, wild}]
	_, fromAny := given[pairKey{wild, to}]
	return toAny || fromAny
}

// withEntry returns the table with one pair set.
func withEntry(t changeover.Table, from, to string, time core.Time) changeover.Table {
	return overlaid(t, changeover.Table{Names: []string{from, to}, Pairs: []changeover.Pair{{From: 0, To: 1, Time: time}}}, true)
}

// overlaid returns a table with another's pairs too, which replace its own or stand beside them.
func overlaid(t, other changeover.Table, replace bool) changeover.Table {
	var names nameIndex
	for _, name := range t.Names {
		names.of(name)
	}
	var added []changeover.Pair
	for _, p := range other.Pairs {
		added = append(added, changeover.Pair{From: names.of(other.Names[p.From]), To: names.of(other.Names[p.To]), Time: p.Time})
	}
	t.Names, t.Pairs = names.names, slices.Clone(t.Pairs)
	if replaced := timesByPair(added); replace {
		t.Pairs = slices.DeleteFunc(t.Pairs, func(p changeover.Pair) bool { _, is := replaced[pairKey{p.From, p.To}]; return is })
	}
	t.Pairs = append(t.Pairs, added...)
	return t
}

// isRival reports whether two tables speak of the same changes.
func isRival(a, b changeover.Table) bool {
	return a.By == b.By && a.Line == b.Line && a.Untimed == b.Untimed
}

// isCopy reports whether two tables give the same times, leaving aside those that are 0.
func isCopy(a, b changeover.Table) bool {
	both := overlaid(a, b, false)
	timed := func(pairs []changeover.Pair) []changeover.Pair {
		pairs = slices.DeleteFunc(pairs, func(p changeover.Pair) bool { return p.Time == 0 })
		slices.SortFunc(pairs, func(p, q changeover.Pair) int { return cmp.Or(p.From-q.From, p.To-q.To) })
		return pairs
	}
	return slices.Equal(timed(both.Pairs[:len(a.Pairs)]), timed(both.Pairs[len(a.Pairs):]))
}

// uniqueName tells a table from the earlier ones of its sheet.
func uniqueName(t changeover.Table, earlier []changeover.Table) string {
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s (%d)", t.Name, n)
		if n == 1 {
			name = t.Name
		}
		if !slices.ContainsFunc(earlier, func(e changeover.Table) bool { return e.Name == name }) {
			return name
		}
	}
}

// onOneLine returns the tables of a plan whose one line has no name. Line is the one that
// all orders name, if they do. Otherwise the longest time of any line counts.
func onOneLine(tables []changeover.Table, line string) (merged []changeover.Table, mixed []string) {
	var own []changeover.Table
	hasLine := slices.ContainsFunc(tables, func(t changeover.Table) bool { return t.Line != "" && t.Line == line })
	for _, t := range tables {
		if t.Line == "" {
			merged = append(merged, t)
			continue
		}
		if t.Line != line && (hasLine || line != "" && slices.ContainsFunc(tables, func(common changeover.Table) bool { return common.Line == "" && common.By == t.By })) {
			continue
		}
		if !slices.Contains(mixed, t.Line) {
			mixed = append(mixed, t.Line)
		}
		isOtherLine := t.Line != mixed[0]
		t.Line = ""
		if at := slices.IndexFunc(own, func(o changeover.Table) bool { return isRival(o, t) }); at >= 0 && isOtherLine {
			own[at] = overlaid(own[at], t, false)
		} else {
			own = append(own, t)
		}
	}
	common := len(merged)
	for _, t := range own {
		if at := slices.IndexFunc(merged[:common], func(o changeover.Table) bool { return isRival(o, t) }); at >= 0 {
			merged[at] = overlaid(merged[at], t, len(mixed) == 1)
		} else {
			merged = append(merged, t)
		}
	}
	return merged, mixed
}
