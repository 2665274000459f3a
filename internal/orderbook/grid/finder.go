package grid

import (
	"slices"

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

// In returns the table in an area, whose first row is its header.
func (f *Finder) In(sheet *table.Sheet, area table.Range) *Grid {
	g := f.gridAt(sheet, area, false)
	g.Area.Bottom = min(area.Bottom, len(sheet.Rows)-1)
	g.nameColumns()
	return g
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
