package grid

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// likeliestGrid returns the best header among some rows.
func (f *Finder) likeliestGrid(sheet *table.Sheet, rows band) *Grid {
	const rowsSearched = 60
	var best *Grid
	searched := 0
	for row := rows.top; row <= rows.bottom && searched < rowsSearched; row++ {
		if len(sheet.Rows[row].Cells) == 0 {
			continue
		}
		searched++
		g := f.gridAtRow(sheet, row, rows.bottom)
		if len(g.Columns) == 1 && row < rows.bottom && NamesIn(sheet.Rows[row+1]) > 1 && isHeading(sheet.Rows[row+1]) {
			g.Score /= 2 // a title, however much it says
		}
		lowerHalf := best != nil && row == best.Area.Top+1 && g.Score == best.Score && isHeading(sheet.Rows[row]) && g.Score >= vocab.ScoreSure
		if best == nil || g.Score > best.Score || lowerHalf {
			best = g
		}
	}
	return best
}

// gridAtRow reads a row as a header, or as the lower half of one if that says more.
func (f *Finder) gridAtRow(sheet *table.Sheet, row, bottom int) *Grid {
	area := table.Range{Top: row, Bottom: bottom, Right: table.MaxColumns - 1}
	single := f.gridAt(sheet, area, false)
	if row > 0 && NamesIn(sheet.Rows[row-1]) >= 1 && isHeading(sheet.Rows[row-1]) && isHeading(sheet.Rows[row]) && !isBanner(sheet.Rows[row-1]) {
		if double := f.gridAt(sheet, area, true); double.Score > single.Score {
			return double
		}
	}
	return single
}

func (f *Finder) gridAt(sheet *table.Sheet, area table.Range, double bool) *Grid {
	g := &Grid{Sheet: sheet, Area: area}
	width := 0
	for row := area.Top; row >= 0 && row < len(sheet.Rows) && (row == area.Top || double && row == area.Top-1); row-- {
		width = max(width, len(sheet.Rows[row].Cells))
	}
	g.Area.Right = min(area.Right, width-1)
	for i := area.Left; i <= g.Area.Right; i++ {
		upper, lower := "", headerText(sheet.Cell(area.Top, i))
		if double {
			upper = headerText(sheet.Cell(area.Top-1, i))
		}
		if upper != "" || lower != "" {
			g.Columns = append(g.Columns, f.columnOf(g, i, upper, lower))
		}
	}
	g.Score = f.scoreOf(g)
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
func (f *Finder) columnOf(g *Grid, index int, upper, lower string) *Column {
	c := &Column{Grid: g, Index: index, Leaf: lower}
	if upper == "" || lower == "" || upper == lower {
		c.Header = max(upper, lower)
		c.Leaf, c.Meaning = c.Header, f.lookUp(c.Header)
		return c
	}
	c.Header = upper + " " + lower
	c.Meaning = f.lookUp(c.Header)
	own, group := f.lookUp(lower), f.lookUp(upper)
	if len(own.Words) > 0 && own.Best() > c.Meaning.Best() {
		c.Meaning = own
		if own.Unit == "" {
			c.Meaning.Unit = group.Unit
		}
	}
	if isWhole := wholeWords[vocab.KeyOf(own.Words)]; isWhole && group.Best() > c.Meaning.Best() {
		c.Meaning = group
	}
	return c
}

var wholeWords = phrase.SetOf("full, whole, total, all, intero, totale, gesamt, voll, complet, completo")

func (f *Finder) lookUp(header string) vocab.Meaning {
	m, known := f.meanings[header]
	if !known {
		m = vocab.MeaningOf(header)
		f.meanings[header] = m
	}
	return m
}

// scoreOf adds up the roles that a header row names, each once. With none, the
// widest row of names wins.
func (f *Finder) scoreOf(g *Grid) int {
	byRole := map[vocab.Field]int{}
	const mostLines = 2 // more say no more
	score, lines := 0, 0
	if g.Area.Top < len(g.Sheet.Rows) {
		score = min(NamesIn(g.Sheet.Rows[g.Area.Top]), 20)
	}
	for _, c := range g.Columns {
		if f.wanted[phrase.Compact(c.Header)] {
			byRole[vocab.Field(c.Header)] = vocab.ScoreSure
		} else if lines < mostLines && c != g.Columns[0] && c.LineAmong(f.lines) != "" { // a line in the first column starts a row of lines
			byRole[vocab.Field(c.Header)], lines = vocab.ScoreSure, lines+1
		}
		best := c.Meaning.Best()
		for _, m := range c.Meaning.Matches {
			if min(m.Score, vocab.ScoreSure) == best {
				if m.Cued { // as likely a value as a header
					best = vocab.ScoreMention
				}
				if c.Meaning.Unit != "" {
					best += 25 // lets a row of units join the header above it
				}
				byRole[m.Field] = max(byRole[m.Field], best)
				break
			}
		}
	}
	for _, s := range byRole {
		score += s
	}
	if g.Area.Top < len(g.Sheet.Rows) && !isHeading(g.Sheet.Rows[g.Area.Top]) {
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
	return first == 0 && NamesIn(row) == 1
}

// NamesIn counts the cells of a row that could be headers.
func NamesIn(row table.Row) int {
	n := 0
	for i, c := range row.Cells {
		if c.Kind == table.Text && !phrase.IsDigitAt(c.Text, 0) && (!c.Merged || c.Text != row.Cell(i-1).Text) {
			n++
		}
	}
	return n
}
