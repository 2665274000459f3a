package grid

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A band is some rows of a sheet, edges included.
type band struct{ top, bottom int }

// bandsOn cuts a sheet wherever a header of another kind follows a table and a blank row.
func (f *Finder) bandsOn(sheet *table.Sheet) []band {
	const mostBands, mostTried = 20, 200
	bands := []band{{0, len(sheet.Rows) - 1}}
	var above *Grid
	afterGap, gap, tried := true, 0, 0
	for row := 0; row+1 < len(sheet.Rows) && len(bands) < mostBands && tried < mostTried; row++ {
		switch own := sheet.Rows[row]; {
		case IsBlankRow(own, wholeRow):
			if !afterGap {
				afterGap, gap = true, row
			}
			continue
		case isBanner(own):
			continue
		case afterGap && NamesIn(own) > 1 && isHeading(own):
			tried++
			g := f.gridAt(sheet, table.Range{Top: row, Bottom: row + 1, Right: wholeRow.Right}, false)
			if g.Score < 2*vocab.ScoreLikely || IsBlankRow(sheet.Rows[row+1], wholeRow) {
				break
			}
			if above != nil && above.Fingerprint() != g.Fingerprint() {
				bands[len(bands)-1].bottom = gap
				bands = append(bands, band{row, len(sheet.Rows) - 1})
			}
			above = g
		}
		afterGap = false
	}
	return bands
}

var wholeRow = table.Range{Right: table.MaxColumns - 1}

// sideBySide parts a grid at its empty columns, where what stands beyond one is a table of its own.
func (f *Finder) sideBySide(whole *Grid) []*Grid {
	if whole == nil {
		return nil
	}
	for i := 1; i < len(whole.Columns); i++ {
		gap := &Column{Grid: whole, Index: whole.Columns[i].Index - 1}
		if gap.Index == whole.Columns[i-1].Index || len(gap.Sample()) > 0 {
			continue
		}
		left, right := whole.Area, whole.Area
		left.Right, right.Left = gap.Index-1, gap.Index+1
		a, b := f.gridAt(whole.Sheet, left, false), f.gridAt(whole.Sheet, right, false)
		if a.standsApartFrom(b) || b.standsApartFrom(a) {
			return append([]*Grid{a.trimmed()}, f.sideBySide(b.trimmed())...)
		}
	}
	return []*Grid{whole}
}

// standsApartFrom tells a small table beside a longer one from more of its columns, which few rows fill.
func (g *Grid) standsApartFrom(other *Grid) bool {
	if slices.ContainsFunc(g.Sheet.Tables, func(t table.Range) bool {
		return t.Left == g.Area.Left && t.Top == g.Area.Top && t.Right == g.Area.Right
	}) {
		return len(g.trimmed().filledRows()) != len(other.filledRows())
	}
	own := g.filledRows()
	if len(g.Columns) < 2 || len(own) == 0 || own[len(own)-1]-g.Area.Top != len(own) || len(own) >= len(other.filledRows()) {
		return false
	}
	hasKey := g.Columns[0].Meaning.Best() >= vocab.ScoreSure && other.Find(g.Columns[0].Header) != nil
	return hasKey || !slices.ContainsFunc(g.Columns, func(c *Column) bool { return c.Meaning.Best() >= vocab.ScoreLikely })
}

func (g *Grid) filledRows() (rows []int) {
	for row := g.Area.Top + 1; row <= g.Area.Bottom; row++ {
		if !IsBlankRow(g.Sheet.Rows[row], g.Area) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (g *Grid) trimmed() *Grid {
	for g.Area.Bottom > g.Area.Top && IsBlankRow(g.Sheet.Rows[g.Area.Bottom], g.Area) {
		g.Area.Bottom--
	}
	return g
}

// GoesOnIn reports whether a row below the header has its dates and its numbers where the table
// has them. Then it heads no table of its own, however many blank rows lie above it.
func (g *Grid) GoesOnIn(row int) bool {
	dates, like, unlike := 0, 0, 0
	for _, c := range g.Columns {
		cell := c.Cell(row)
		switch isDate := cells.IsDate(cell); {
		case cells.IsBlank(cell):
		case isDate != c.HoldsDates() || !isDate && cells.IsMeasure(cell) != c.HoldsNumbers():
			unlike++
		case isDate:
			dates++
		default:
			like++
		}
	}
	return row > g.Area.Top && dates > 0 && like > 1+4*unlike
}

// SetApart gives an area a table of its own, where it stands under or beside the others with blank cells between.
func (f *Finder) SetApart(grids []*Grid, sheet *table.Sheet, area table.Range) []*Grid {
	const titleRows = 2
	apart := true
	for i, g := range grids {
		if !g.Overlaps(area) {
			continue
		}
		rest := g.Area
		gap := area.Top - 1
		for gap > max(g.Area.Top, area.Top-1-titleRows) && !IsBlankRow(sheet.Rows[gap], g.Area) {
			gap--
		}
		switch {
		case area.Left > g.Area.Left+1 && len((&Column{Grid: g, Index: area.Left - 1}).Sample()) == 0:
			rest.Right = area.Left - 2
		case gap > g.Area.Top+1 && IsBlankRow(sheet.Rows[gap], g.Area):
			rest.Bottom = gap - 1
		default:
			apart = false
			continue
		}
		grids[i] = g.within(rest)
	}
	if apart {
		grids = append(grids, f.In(sheet, area))
	}
	return grids
}

// within returns the part of a table that lies in an area with the same header row.
func (g *Grid) within(area table.Range) *Grid {
	part := &Grid{Sheet: g.Sheet, Area: area, Score: g.Score}
	for _, c := range g.Columns {
		if c.Index <= area.Right {
			part.Columns = append(part.Columns, &Column{Grid: part, Index: c.Index, Header: c.Header, Leaf: c.Leaf, Meaning: c.Meaning})
		}
	}
	return part.trimmed()
}
