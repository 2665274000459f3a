package grid

import (
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// takeUnitRow joins a row of units, or of formats such as "dd.mm.yyyy", to the header above it.
func (g *Grid) takeUnitRow() {
	if g.Area.Top+1 >= g.Area.Bottom {
		return
	}
	units := map[*Column]string{}
	others, overNumbers := 0, 0
	for _, c := range g.Columns {
		switch cell := c.Cell(g.Area.Top + 1); {
		case cells.IsBlank(cell):
		case cell.Kind != table.Text || cells.IsMeasure(cell) || cells.IsDate(cell):
			return
		case isUnit(cell.Text):
			units[c] = cell.Text
			if below := c.Cell(g.Area.Top + 2); (cells.IsMeasure(below) || cells.IsDate(below)) && !phrase.No[phrase.Compact(cell.Text)] && !phrase.Yes[phrase.Compact(cell.Text)] {
				overNumbers++
			}
		default:
			others++
		}
	}
	if overNumbers == 0 || others > 1 || others == len(units) {
		return
	}
	g.Area.Top++
	for c, unit := range units {
		if with := vocab.MeaningOf(c.Header + " " + unit); with.Unit != "" && with.Best() >= c.Meaning.Best() {
			c.Meaning = with
		}
	}
}

var kindWords = phrase.SetOf("date, text, number, no, nr, code, id, dd, mm, yy, yyyy, hh, ss, tt, jj, jjjj, gg, aa, aaaa, eur, usd, gbp, chf, y, n, /")

func isUnit(text string) bool {
	rest, _, _ := cells.CutUnit(phrase.Words(text))
	return len(phrase.Without(rest, kindWords)) == 0 || strings.HasPrefix(text, "[") || strings.HasPrefix(text, "(")
}
