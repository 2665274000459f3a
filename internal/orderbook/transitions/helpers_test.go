package transitions

import (
	"fmt"
	"strings"

	"otif/internal/changeover"
	"otif/internal/table"
)

// sheetsOf reads sheets that each start with a line "# name", and have bars between their cells.
func sheetsOf(text string) (sheets []*table.Sheet) {
	for line := range strings.Lines(strings.TrimSpace(text)) {
		line = strings.TrimSpace(line)
		if name, isName := strings.CutPrefix(line, "# "); isName || len(sheets) == 0 {
			if sheets = append(sheets, &table.Sheet{Name: name}); isName {
				continue
			}
			sheets[0].Name = "Sheet2"
		}
		var row table.Row
		for field := range strings.SplitSeq(line, "|") {
			cell := table.Cell{Text: strings.TrimSpace(field)}
			if cell.Text != "" {
				cell.Kind = table.Text
			}
			row.Cells = append(row.Cells, cell)
		}
		last := sheets[len(sheets)-1]
		last.Rows = append(last.Rows, row)
	}
	return sheets
}

// inputOf has three orders, on lines L1 and L2.
func inputOf(text string) Input {
	in := Input{Sheets: sheetsOf(text), Lines: []string{"L1", "L2"}, KnownLines: []string{"L1", "L2"}, Attributes: []Attribute{
		{Header: "Order", Values: []string{"1", "2", "3"}},
		{Header: "Colour", Values: []string{"Red", "Blue", "White"}},
		{Header: "Pack", Values: []string{"Jar", "Jar", "Tube"}},
		{Header: "Group", Values: []string{"010", "020", "030"}},
		{Header: "Class", Values: []string{"A", "B", "C"}},
	}}
	for _, sheet := range in.Sheets {
		in.Sources = append(in.Sources, Source{Name: sheet.Name, Sheet: sheet})
	}
	return in
}

// outcome returns a line's times between the three orders, and all that the planner is warned of.
func outcome(r Reading, line string, scale int64) (times, said string, set changeover.Set) {
	set, families := r.Set(scale, []int{0, 1, 2}, []string{"Rose", "Sky", "Snow"})
	said = fmt.Sprint(r.Warnings)
	for _, p := range r.Problems {
		said += fmt.Sprintf(" %s!%s: %s", p.Sheet, table.CellName(p.Row, p.Column), p.Why)
	}
	between, warnings := set.Between(line, families)
	if between != nil {
		times = strings.NewReplacer("[[", "", "]]", "", "] [", ", ", "-1", "x").Replace(fmt.Sprint(between.Times))
	}
	return times, strings.NewReplacer("[", "", "]", "").Replace(said + fmt.Sprint(warnings)), set
}
