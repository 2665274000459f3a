package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/efp"

	"otif/internal/table"
)

// maxReach is the most cells that one formula's ranges may cover. Excelize
// holds a value for each, empty or not, and cannot be stopped meanwhile.
const maxReach = 1_000_000

// affordable returns the formulas that can be worked out in bounded memory.
// Excelize works out every formula that another refers to, stored or not, so
// one that reaches too far leaves only those that refer to nothing.
func (b *book) affordable(unsolved []formula, sheets []*sheet) []formula {
	heights := map[string]int{}
	for _, s := range sheets {
		heights[strings.ToLower(s.Name)] = s.row + 1
	}
	tooFar := func(formulas []string, home string) bool {
		return slices.ContainsFunc(formulas, func(text string) bool { return reach(text, home, heights) > maxReach })
	}
	if !tooFar(b.names, "") && !slices.ContainsFunc(sheets, func(s *sheet) bool { return tooFar(s.formulas, s.Name) }) {
		return unsolved
	}
	return slices.DeleteFunc(unsolved, func(f formula) bool {
		return f.text == "" || isIndirect(f.text) || len(references(f.text)) > 0
	})
}

// isIndirect reports whether a formula's ranges are known only once it is worked out.
func isIndirect(text string) bool { return strings.Contains(strings.ToUpper(text), "INDIRECT(") }

func references(text string) (all []string) {
	parser := efp.ExcelParser()
	for _, token := range parser.Parse(text) {
		if token.TSubType == efp.TokenSubTypeRange {
			all = append(all, token.TValue)
		}
	}
	return all
}

// reach counts the cells in a formula's ranges. Excelize ends a whole column
// at its sheet's last row, unless the sheet has none.
func reach(text, home string, heights map[string]int) (cells int64) {
	if isIndirect(text) {
		return maxReach + 1
	}
	if !strings.Contains(text, ":") {
		return 0
	}
	for _, ref := range references(text) {
		sheet, _, named := strings.Cut(ref, "!")
		if !named {
			sheet = home
		}
		if area := boundsOf(ref); strings.Contains(ref, ":") {
			if height := heights[strings.ToLower(sheet)]; area.Bottom == table.LastRow-1 && height > 0 {
				area.Bottom = max(area.Top, height-1)
			}
			cells += int64(area.Bottom-area.Top+1) * int64(area.Right-area.Left+1)
		}
	}
	return cells
}

// boundsOf returns the rectangle around a range such as A1:B9, A:B or 1:9.
func boundsOf(ref string) table.Range {
	var rows, columns []int
	for corner := range strings.SplitSeq(strings.ReplaceAll(ref, "$", ""), ":") {
		corner = corner[strings.LastIndex(corner, "!")+1:]
		letters := strings.TrimRight(corner, "0123456789")
		if row, err := strconv.Atoi(corner[len(letters):]); err == nil {
			rows = append(rows, min(row, table.LastRow)-1)
		} else {
			rows = append(rows, 0, table.LastRow-1)
		}
		if letters != "" {
			columns = append(columns, min(columnOf(letters), table.MaxColumns-1))
		} else {
			columns = append(columns, 0, table.MaxColumns-1)
		}
	}
	return table.Range{Top: slices.Min(rows), Left: slices.Min(columns), Bottom: slices.Max(rows), Right: slices.Max(columns)}
}
