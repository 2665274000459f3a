package grid

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Finder looks for headers.
type Finder struct {
	wanted   phrase.Set // the headers that the planner has named
	lines    vocab.LineNames
	meanings map[string]vocab.Meaning
}

// NewFinder returns a finder that also knows some headers and lines that the planner has named.
func NewFinder(headers, lines []string) *Finder {
	f := &Finder{wanted: phrase.Set{}, lines: vocab.NamesOfLines(lines), meanings: map[string]vocab.Meaning{}}
	for _, header := range headers {
		f.wanted[phrase.Compact(header)] = header != ""
	}
	return f
}

// On returns a sheet's Excel tables, and those outside them that stand under or beside each other.
func (f *Finder) On(sheet *table.Sheet) []*Grid {
	var grids []*Grid
	for _, area := range sheet.Tables {
		// Rows typed right under a table belong to it, whether or not it grew.
		for area.Bottom+1 < len(sheet.Rows) && !IsBlankRow(sheet.Rows[area.Bottom+1], area) {
			area.Bottom++
		}
		area.Bottom = min(area.Bottom, len(sheet.Rows)-1)
		grids = append(grids, f.gridAt(sheet, area, false))
	}
	declared := slices.Clone(grids)
	for _, rows := range f.bandsOn(sheet) {
		for _, free := range f.sideBySide(f.likeliestGrid(sheet, rows)) {
			if !slices.ContainsFunc(declared, func(g *Grid) bool {
				return g.Area.Top == free.Area.Top && g.Overlaps(free.Area) && 2*g.Score >= free.Score
			}) {
				grids = append(grids, free)
			}
		}
	}
	return finished(grids)
}

// InRow returns the table whose header is in a given row, if that holds anything.
func (f *Finder) InRow(sheet *table.Sheet, row int) []*Grid {
	if row >= len(sheet.Rows) {
		return nil
	}
	return finished([]*Grid{f.gridAtRow(sheet, row, len(sheet.Rows)-1)})
}

func finished(grids []*Grid) []*Grid {
	grids = slices.DeleteFunc(grids, func(g *Grid) bool { return len(g.Columns) == 0 })
	for _, g := range grids {
		g.takeUnitRow()
		g.nameColumns()
		for _, c := range g.Columns {
			c.Meaning.Matches = slices.DeleteFunc(slices.Clone(c.Meaning.Matches), func(m vocab.Match) bool { return m.Cued && !c.bearsOut(m.Field) })
		}
	}
	return grids
}

// A band is some rows of a sheet, edges included.
type band struct{ top, bottom int }

// bandsOn cuts a sheet wherever a header of another kind follows a table and a blank row.
func (f *Finder) bandsOn(sheet *table.Sheet) []band {
	const mostBands, mostTried = 20, 200
	bands := []band{{0, len(sheet.Rows) - 1}}
	var above *Grid
	afterGap, tried := true, 0
	for row := 0; row+1 < len(sheet.Rows) && len(bands) < mostBands && tried < mostTried; row++ {
		switch own := sheet.Rows[row]; {
		case IsBlankRow(own, wholeRow):
			afterGap = true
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
				bands[len(bands)-1].bottom = row - 1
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

// takeUnitRow joins a row of units, or of formats such as "dd.mm.yyyy", to the header above it.
func (g *Grid) takeUnitRow() {
	if g.Area.Top+1 >= g.Area.Bottom {
		return
	}
	units := map[*Column]string{}
	others := 0
	for _, c := range g.Columns {
		switch cell := c.Cell(g.Area.Top + 1); {
		case cells.IsBlank(cell):
		case cell.Kind != table.Text || cells.IsMeasure(cell) || cells.IsDate(cell):
			return
		case isUnit(cell.Text):
			units[c] = cell.Text
		default:
			others++
		}
	}
	if len(units) == 0 || others > len(units)+1 {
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
