// Package grid finds the tables on a sheet: their headers, and the columns under them.
package grid

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Grid is a header and the rows under it.
type Grid struct {
	Sheet   *table.Sheet
	Area    table.Range // from the header's lower row
	Columns []*Column
	Score   int // how much its header says
}

// IsBlankRow reports whether a row has nothing in the columns of an area.
func IsBlankRow(row table.Row, area table.Range) bool {
	for i := area.Left; i <= min(area.Right, len(row.Cells)-1); i++ {
		if row.Cells[i].Kind != table.Empty {
			return false
		}
	}
	return true
}

// nameColumns gives every column that holds anything a header of its own.
func (g *Grid) nameColumns() {
	named := map[int]bool{}
	for _, c := range g.Columns {
		named[c.Index] = true
	}
	for i := g.Area.Left; i <= g.Area.Right; i++ {
		c := &Column{Grid: g, Index: i, Header: "Column " + table.ColumnName(i)}
		if !named[i] && len(c.Sample()) > 0 {
			g.Columns = append(g.Columns, c)
		}
	}
	slices.SortFunc(g.Columns, func(a, b *Column) int { return a.Index - b.Index })
	seen := map[string]int{}
	for _, c := range g.Columns {
		key := strings.ToLower(c.Header)
		seen[key]++
		if seen[key] > 1 {
			c.Header = fmt.Sprintf("%s (%d)", c.Header, seen[key])
		}
	}
}

// Find returns the column with a header, in any case or spacing.
func (g *Grid) Find(header string) *Column {
	key := phrase.Compact(header)
	for _, same := range []func(*Column) bool{
		func(c *Column) bool { return c.Header == header },
		func(c *Column) bool { return key != "" && phrase.Compact(c.Header) == key },
		func(c *Column) bool { return key != "" && phrase.Compact(c.Leaf) == key },
	} {
		if i := slices.IndexFunc(g.Columns, same); i >= 0 {
			return g.Columns[i]
		}
	}
	return nil
}

// FindOrLetter also takes a column's letter.
func (g *Grid) FindOrLetter(header string) *Column {
	if c := g.Find(header); c != nil {
		return c
	}
	if i := slices.IndexFunc(g.Columns, func(c *Column) bool { return table.ColumnName(c.Index) == header }); i >= 0 {
		return g.Columns[i]
	}
	return nil
}

// Best returns the column whose header best names a role, with at least some score.
func (g *Grid) Best(field vocab.Field, least int) *Column {
	var best *Column
	var top vocab.Match
	for _, c := range g.Columns {
		m := c.Meaning.Match(field)
		if m.Score >= least && (m.Score > top.Score || m.Score == top.Score && m.Rank < top.Rank) {
			best, top = c, m
		}
	}
	return best
}

// Headers returns those of all columns.
func (g *Grid) Headers() []string {
	headers := make([]string, len(g.Columns))
	for i, c := range g.Columns {
		headers[i] = c.Header
	}
	return headers
}

// RowsWith returns the rows that have something in a column.
func (g *Grid) RowsWith(c *Column) (rows []int) {
	for row := g.Area.Top + 1; row <= g.Area.Bottom; row++ {
		if !cells.IsBlank(c.Cell(row)) {
			rows = append(rows, row)
		}
	}
	return rows
}

// Fingerprint is the same for the same set of headers, in any order or case.
func (g *Grid) Fingerprint() string {
	headers := g.Headers()
	keys := make([]string, len(headers))
	for i, header := range headers {
		keys[i] = phrase.Compact(header)
	}
	slices.Sort(keys)
	sum := sha256.Sum256([]byte(strings.Join(keys, "\n")))
	return hex.EncodeToString(sum[:8])
}

// Overlaps reports whether the table shares a cell with an area.
func (g *Grid) Overlaps(area table.Range) bool {
	return g.Area.Top <= area.Bottom && area.Top <= g.Area.Bottom && g.Area.Left <= area.Right && area.Left <= g.Area.Right
}

// Any reports whether some column passes a test.
func (g *Grid) Any(test func(*Column) bool) bool { return slices.ContainsFunc(g.Columns, test) }

// Names reports whether a header names one of some roles, with at least some score.
func (g *Grid) Names(least int, fields ...vocab.Field) bool {
	return slices.ContainsFunc(fields, func(field vocab.Field) bool { return g.Best(field, least) != nil })
}
