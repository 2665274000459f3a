package changeover

import (
	"slices"
	"strings"
	"sync"

	"otif/core"
	"otif/internal/message"
)

// A layer is a table, and the one that stands in for the pairs that it lacks, or -1.
type layer struct{ table, fallback int }

// recent keeps the last answer of Between, so that lines with the same tables share it.
type recent struct {
	sync.Mutex
	layers   []layer
	families []string
	times    *core.Changeovers
	warnings []message.Text
}

// Between returns a line's changeovers among some distinct, non-empty families,
// in their order, or nil if no table holds for the line. A pair that a table lacks
// takes that table's longest time, and a warning names it. The result must not be changed.
func (s Set) Between(line string, families []string) (*core.Changeovers, []message.Text) {
	layers := s.layers(line)
	if len(layers) == 0 {
		return nil, nil
	}
	r := s.recent
	r.Lock()
	defer r.Unlock()
	if !slices.Equal(layers, r.layers) || !slices.Equal(families, r.families) {
		r.layers, r.families = layers, slices.Clone(families)
		r.times, r.warnings = s.combined(layers, r.families)
	}
	return r.times, slices.Clone(r.warnings)
}

// layers returns the tables that count on a line. A line's own table takes the
// place of a common one of its kind, which then only fills its gaps.
func (s Set) layers(line string) []layer {
	var layers []layer
	for i, t := range s.tables {
		if t.Line == "" {
			layers = append(layers, layer{i, -1})
		}
	}
	for i, own := range s.tables {
		if own.Line == "" || key(own.Line) != key(line) {
			continue
		}
		refined := -1
		for at, l := range layers {
			common := s.tables[l.table]
			if common.Line == "" && common.By == own.By && common.Untimed == own.Untimed && (refined < 0 || common.Source == own.Source) {
				refined = at
			}
		}
		if refined >= 0 {
			layers[refined] = layer{i, layers[refined].table}
		} else {
			layers = append(layers, layer{i, -1})
		}
	}
	return layers
}

func (s Set) combined(layers []layer, families []string) (*core.Changeovers, []message.Text) {
	total := square(len(families), core.Time(0))
	var warnings []message.Text
	for _, l := range layers {
		values, of := s.distinctValues(s.tables[l.table].By, families)
		times, lacks := s.complete(l, values)
		warnings = append(warnings, lacks...)
		for i, row := range total {
			from := times[of[i]]
			for j := range row {
				row[j] = s.combine.of(row[j], from[of[j]])
			}
		}
	}
	return &core.Changeovers{Families: families, Times: total}, warnings
}

// distinctValues returns the values that some families have of one attribute, and the index of each family's.
func (s Set) distinctValues(by string, families []string) (values []string, of []int) {
	attribute, index := slices.Index(s.attributes, by), map[string]int{}
	for _, family := range families {
		all, _ := s.valuesOf(family)
		k := key(all[attribute])
		if _, seen := index[k]; !seen {
			index[k], values = len(values), append(values, all[attribute])
		}
		of = append(of, index[k])
	}
	return values, of
}

// complete returns a layer's time for every pair of values, and warns of those that it had to make up.
func (s Set) complete(l layer, values []string) ([][]core.Time, []message.Text) {
	t := s.tables[l.table]
	times, longest := t.among(values), t.Longest()
	if l.fallback >= 0 {
		longest = max(longest, s.tables[l.fallback].Longest())
		for i, row := range s.tables[l.fallback].among(values) {
			for j, time := range row {
				if times[i][j] == Missing {
					times[i][j] = time
				}
			}
		}
	}
	strange := make([]bool, len(values))
	for i := range values {
		strange[i] = isAllMissing(times, i)
	}
	for _, m := range t.matches(values) {
		if m.rank == rankExact {
			strange[m.values[0]] = false
		}
	}
	var g gaps
	for i, row := range times {
		if strange[i] && len(values) > 1 && values[i] != Blank {
			g.values.add(values[i])
		}
		for j, time := range row {
			switch {
			case time != Missing:
			case i == j && values[i] != Blank:
				row[j] = 0
			default:
				row[j] = longest
				if !strange[i] && !strange[j] {
					g.pairs.add(values[i], " → ", values[j])
				}
			}
		}
	}
	g.blank = slices.Contains(values, Blank)
	return times, g.warnings(t)
}

func isAllMissing(times [][]core.Time, value int) bool {
	for other := range times {
		if times[value][other] != Missing || times[other][value] != Missing {
			return false
		}
	}
	return true
}

// gaps are what a table lacks.
type gaps struct {
	values, pairs examples
	blank         bool
}

// examples counts things, and keeps the first few for a sentence.
type examples struct {
	count int
	first []string
}

func (e *examples) add(parts ...string) {
	const most = 6
	e.count++
	if e.count <= most {
		e.first = append(e.first, strings.Join(parts, ""))
	} else if e.count == most+1 {
		e.first = append(e.first, "…")
	}
}

func (e examples) String() string { return strings.Join(e.first, ", ") }

func (g gaps) warnings(t Table) (warnings []message.Text) {
	taken := message.New("Each such change takes the table's longest time.")
	if t.Untimed {
		taken = message.New("Each such change is taken as allowed.")
	}
	if n := g.values.count; n > 0 {
		warnings = append(warnings, message.Count(n, "%d family is not in the changeover table %q: %s. %s", "%d families are not in the changeover table %q: %s. %s", t.Name, g.values.String(), taken))
	}
	if n := g.pairs.count; n > 0 {
		warnings = append(warnings, message.Count(n, "%d pair is not in the changeover table %q: %s. %s", "%d pairs are not in the changeover table %q: %s. %s", t.Name, g.pairs.String(), taken))
	}
	if g.blank {
		warnings = append(warnings, message.New("Some orders have nothing under %q, so the changeover table %q gives them no time. %s", t.By, t.Name, taken))
	}
	return warnings
}
