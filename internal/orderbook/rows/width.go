package rows

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/table"
)

// checkWidth catches a separator inside a value, which moves every field after it.
func checkWidth(g *grid.Grid, row int, log *finding.Log) {
	const rowsSearched = 50
	sheet := g.Sheet
	width, fields := len(sheet.Rows[g.Area.Top].Cells), sheet.Rows[row].Cells
	if sheet.Separator == 0 || len(fields) <= width || len(fields) <= g.Area.Right+1 {
		return
	}
	filled := slices.IndexFunc(fields[width:], func(c table.Cell) bool { return c.Kind != table.Empty })
	below := sheet.Rows[g.Area.Top+1:]
	if filled >= 0 || slices.ContainsFunc(below[:min(len(below), rowsSearched)], func(row table.Row) bool { return len(row.Cells) == width }) {
		log.Bad(sheet, row, width+max(filled, 0),
			message.New("The row has %d fields and the header %d. Put quotes around any value that holds %q.", len(fields), width, string(sheet.Separator)))
	}
}
