// Package scantest builds sheets for tests.
package scantest

import (
	"strings"

	"otif/internal/table"
)

// Sheets reads sheets that each start with a line "# name", and have bars between their cells.
func Sheets(text string) (sheets []*table.Sheet) {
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
