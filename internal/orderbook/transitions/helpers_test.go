package transitions

import (
	"fmt"
	"strings"

	"otif/internal/changeover"
	"otif/internal/orderbook/scan/scantest"
)

// inputOf has three orders, on lines L1 and L2.
func inputOf(text string) Input {
	attributes := []Attribute{
		{Header: "Order", Values: []string{"1", "2", "3"}},
		{Header: "Colour", Values: []string{"Red", "Blue", "White"}},
		{Header: "Pack", Values: []string{"Jar", "Jar", "Tube"}},
		{Header: "Group", Values: []string{"010", "020", "030"}},
		{Header: "Class", Values: []string{"A", "B", "C"}},
	}
	for i := range attributes {
		attributes[i].Use = func() {}
	}
	in := Input{Sheets: scantest.Sheets(text), Lines: []string{"L1", "L2"}, KnownLines: []string{"L1", "L2"}, Attributes: func() []Attribute { return attributes }}
	for _, sheet := range in.Sheets {
		in.Sources = append(in.Sources, Source{Sheet: sheet})
	}
	return in
}

// outcome returns a line's times between the three orders, and all that the planner is warned of.
func outcome(r Reading, line string, scale int64) (times, said string, set changeover.Set) {
	set, families := r.Set(scale, []int{0, 1, 2}, []string{"Rose", "Sky", "Snow"})
	said = fmt.Sprint(r.log.Warnings)
	for _, p := range r.log.Problems {
		said += p.Text().String()
	}
	between, warnings := set.Between(line, families)
	if between != nil {
		times = strings.NewReplacer("[[", "", "]]", "", "] [", ", ", "-1", "x").Replace(fmt.Sprint(between.Times))
	}
	return times, strings.NewReplacer("[", "", "]", "").Replace(said + fmt.Sprint(warnings)), set
}
