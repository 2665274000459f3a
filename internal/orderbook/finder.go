package orderbook

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A finder looks for headers.
type finder struct {
	wanted   phrase.Set // the headers that the planner has named
	lines    []string
	meanings map[string]meaning
}

func newFinder(o Options) *finder {
	f := &finder{wanted: phrase.Set{}, lines: o.Lines, meanings: map[string]meaning{}}
	for _, columns := range []map[Field]string{o.Columns, o.Remembered.Columns} {
		for _, header := range columns {
			f.wanted[phrase.Compact(header)] = header != ""
		}
	}
	return f
}

// gridsOn returns a sheet's Excel tables, and its likeliest header outside them.
func (f *finder) gridsOn(sheet *table.Sheet) []*grid {
	var grids []*grid
	for _, area := range sheet.Tables {
		// Rows typed right under a table belong to it, whether or not it grew.
		for area.Bottom+1 < len(sheet.Rows) && !isBlankRow(sheet.Rows[area.Bottom+1], area) {
			area.Bottom++
		}
		area.Bottom = min(area.Bottom, len(sheet.Rows)-1)
		grids = append(grids, f.gridAt(sheet, area, false))
	}
	free := f.likeliestGrid(sheet)
	if free != nil && !slices.ContainsFunc(grids, func(g *grid) bool { return g.area.Top == free.area.Top && 2*g.score >= free.score }) {
		grids = append(grids, free)
	}
	return grids
}

func (f *finder) likeliestGrid(sheet *table.Sheet) *grid {
	const rowsSearched = 60
	var best *grid
	searched := 0
	for row := 0; row < len(sheet.Rows) && searched < rowsSearched; row++ {
		if len(sheet.Rows[row].Cells) == 0 {
			continue
		}
		searched++
		g := f.gridAtRow(sheet, row)
		lowerHalf := best != nil && row == best.area.Top+1 && g.score == best.score && isHeading(sheet.Rows[row]) && g.score >= scoreSure
		if best == nil || g.score > best.score || lowerHalf {
			best = g
		}
	}
	return best
}

// gridAtRow reads a row as a header, or as the lower half of one if that says more.
func (f *finder) gridAtRow(sheet *table.Sheet, row int) *grid {
	area := table.Range{Top: row, Bottom: len(sheet.Rows) - 1, Right: table.MaxColumns - 1}
	single := f.gridAt(sheet, area, false)
	if row > 0 && namesIn(sheet.Rows[row-1]) >= 1 && isHeading(sheet.Rows[row-1]) && isHeading(sheet.Rows[row]) && !isBanner(sheet.Rows[row-1]) {
		if double := f.gridAt(sheet, area, true); double.score > single.score {
			return double
		}
	}
	return single
}

func (f *finder) gridAt(sheet *table.Sheet, area table.Range, double bool) *grid {
	g := &grid{sheet: sheet, area: area}
	width := 0
	for row := area.Top; row >= 0 && row < len(sheet.Rows) && (row == area.Top || double && row == area.Top-1); row-- {
		width = max(width, len(sheet.Rows[row].Cells))
	}
	g.area.Right = min(area.Right, width-1)
	for i := area.Left; i <= g.area.Right; i++ {
		upper, lower := "", headerText(sheet.Cell(area.Top, i))
		if double {
			upper = headerText(sheet.Cell(area.Top-1, i))
		}
		if upper != "" || lower != "" {
			g.columns = append(g.columns, f.columnOf(g, i, upper, lower))
		}
	}
	g.score = f.scoreOf(g)
	return g
}

func headerText(cell table.Cell) string {
	return strings.Join(strings.Fields(clipHeader(cell.Shown())), " ")
}

func clipHeader(text string) string {
	const longest = 250
	return strings.ToValidUTF8(text[:min(len(text), longest)], "")
}

// columnOf reads a header of one row or two. The upper may be half of the name
// ("Due" over "date"), or a group's ("Hours" over "First fragment").
func (f *finder) columnOf(g *grid, index int, upper, lower string) *column {
	c := &column{grid: g, Column: Column{Index: index}, leaf: lower}
	if upper == "" || lower == "" || upper == lower {
		c.Header = max(upper, lower)
		c.leaf, c.meaning = c.Header, f.meaningOf(c.Header)
		return c
	}
	c.Header = upper + " " + lower
	c.meaning = f.meaningOf(c.Header)
	own, group := f.meaningOf(lower), f.meaningOf(upper)
	if len(own.words) > 0 && bestScore(own) > bestScore(c.meaning) {
		if c.meaning = own; own.unit == "" {
			c.meaning.unit = group.unit
		}
	}
	if isWhole := wholeWords[keyOf(own.words)]; isWhole && bestScore(group) > bestScore(c.meaning) {
		c.meaning = group
	}
	return c
}

var wholeWords = phrase.SetOf("full, whole, total, all, intero, totale, gesamt, voll, complet, completo")

func (f *finder) meaningOf(header string) meaning {
	m, known := f.meanings[header]
	if !known {
		m = meaningOf(header)
		f.meanings[header] = m
	}
	return m
}

func bestScore(m meaning) int {
	best := 0
	for _, candidate := range m.matches {
		best = max(best, min(candidate.score, scoreSure))
	}
	return best
}

// scoreOf adds up the roles that a header row names, each once. With none, the
// widest row of names wins.
func (f *finder) scoreOf(g *grid) int {
	byRole := map[Field]int{}
	score := 0
	if g.area.Top < len(g.sheet.Rows) {
		score = min(namesIn(g.sheet.Rows[g.area.Top]), 20)
	}
	for _, c := range g.columns {
		if f.wanted[phrase.Compact(c.Header)] || c.lineAmong(f.lines) != "" {
			byRole[Field(c.Header)] = scoreSure
		}
		best := bestScore(c.meaning)
		for _, m := range c.meaning.matches {
			if min(m.score, scoreSure) == best {
				if c.meaning.unit != "" {
					best += 25 // lets a row of units join the header above it
				}
				byRole[m.field] = max(byRole[m.field], best)
				break
			}
		}
	}
	for _, s := range byRole {
		score += s
	}
	if g.area.Top < len(g.sheet.Rows) && !isHeading(g.sheet.Rows[g.area.Top]) {
		score /= 2
	}
	return score
}

// isHeading reports whether a row has no number, date or time in it.
func isHeading(row table.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return cells.IsMeasure(c) || cells.IsDate(c) })
}

// isBanner reports whether a row has a single text, at its start.
func isBanner(row table.Row) bool {
	first := slices.IndexFunc(row.Cells, func(c table.Cell) bool { return c.Kind != table.Empty })
	return first == 0 && namesIn(row) == 1
}

func namesIn(row table.Row) int {
	n := 0
	for i, c := range row.Cells {
		if c.Kind == table.Text && !phrase.IsDigitAt(c.Text, 0) && (!c.Merged || c.Text != row.Cell(i-1).Text) {
			n++
		}
	}
	return n
}
