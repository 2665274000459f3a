// Package scantest builds sheets for tests.
package scantest

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"otif/internal/table"
)

// Sheets reads sheets that each start with a line "# name", and have bars between their cells.
func Sheets(text string) (sheets []*table.Sheet) {
	for line := range strings.Lines(strings.TrimSpace(text)) {
		line = strings.TrimSpace(line)
		if name, isName := strings.CutPrefix(line, "# "); isName || len(sheets) == 0 {
			sheets = append(sheets, &table.Sheet{Name: name})
			if isName {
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

// Fuzz starts from some texts and from scrambles of them.
func Fuzz(f *testing.F, texts []string, check func(t *testing.T, text string, choice bool)) {
	const scrambles = 1000
	texts = slices.Sorted(slices.Values(texts))
	random := rand.New(rand.NewPCG(1, 2))
	for i := range scrambles {
		f.Add(scramble(random, texts), i%2 == 0)
	}
	for _, text := range texts {
		f.Add(text, false)
	}
	f.Fuzz(check)
}

// scramble returns one of some texts with a few of its cells and breaks taken from the others.
// It keeps more of a table's shape than a fuzzer's bytes do.
func scramble(random *rand.Rand, texts []string) string {
	piecesOfOne := func() []string { return piece.FindAllString(texts[random.IntN(len(texts))], -1) }
	pieces := piecesOfOne()
	for range 1 + random.IntN(4) {
		others := append(piecesOfOne(), "")
		pieces[random.IntN(len(pieces))] = others[random.IntN(len(others))]
	}
	return strings.Join(pieces, "")
}

var piece = regexp.MustCompile(`[^|\n]+|[|\n]`)
