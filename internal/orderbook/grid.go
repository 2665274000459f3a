package orderbook

import (
	"fmt"
	"slices"
	"strings"

	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A grid is a header and the rows under it.
type grid struct {
	sheet   *table.Sheet
	area    table.Range // from the header's lower row
	columns []*column
	score   int
}

func isBlankRow(row table.Row, area table.Range) bool {
	for i := area.Left; i <= min(area.Right, len(row.Cells)-1); i++ {
		if row.Cells[i].Kind != table.Empty {
			return false
		}
	}
	return true
}

// nameColumns gives every column that holds anything a header of its own.
func (g *grid) nameColumns() {
	named := map[int]bool{}
	for _, c := range g.columns {
		named[c.Index] = true
	}
	for i := g.area.Left; i <= g.area.Right; i++ {
		c := &column{grid: g, Column: Column{Index: i, Header: "Column " + table.ColumnName(i)}}
		if !named[i] && len(c.sample()) > 0 {
			g.columns = append(g.columns, c)
		}
	}
	slices.SortFunc(g.columns, func(a, b *column) int { return a.Index - b.Index })
	seen := map[string]int{}
	for _, c := range g.columns {
		key := strings.ToLower(c.Header)
		if seen[key]++; seen[key] > 1 {
			c.Header = fmt.Sprintf("%s (%d)", c.Header, seen[key])
		}
	}
}

// find returns the column with a header, in any case or spacing.
func (g *grid) find(header string) *column {
	key := phrase.Compact(header)
	for _, same := range []func(*column) bool{
		func(c *column) bool { return c.Header == header },
		func(c *column) bool { return key != "" && phrase.Compact(c.Header) == key },
		func(c *column) bool { return key != "" && phrase.Compact(c.leaf) == key },
	} {
		if i := slices.IndexFunc(g.columns, same); i >= 0 {
			return g.columns[i]
		}
	}
	return nil
}

// findOrLetter also takes a column's letter.
func (g *grid) findOrLetter(header string) *column {
	if c := g.find(header); c != nil {
		return c
	}
	if i := slices.IndexFunc(g.columns, func(c *column) bool { return table.ColumnName(c.Index) == header }); i >= 0 {
		return g.columns[i]
	}
	return nil
}

// best returns the column whose header best names a role, with at least some score.
func (g *grid) best(field Field, least int) *column {
	var best *column
	var top match
	for _, c := range g.columns {
		m := c.meaning.match(field)
		if m.score >= least && (m.score > top.score || m.score == top.score && m.rank < top.rank) {
			best, top = c, m
		}
	}
	return best
}

func (g *grid) headers() []string {
	headers := make([]string, len(g.columns))
	for i, c := range g.columns {
		headers[i] = c.Header
	}
	return headers
}
