package survey

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// roleByShape is what a table is by itself, before the orders are known. It may be empty.
func roleByShape(g *grid.Grid, claims []Claim) option.Role {
	claimed := slices.IndexFunc(claims, func(c Claim) bool { return g.Overlaps(c.Area) })
	isCalendar := isCalendar(g)
	switch {
	case len(g.Columns) == 0 && g.Sheet.Unread.IsZero():
		return option.NotesRole
	case !isCalendar && namesOrders(g) && (claimed < 0 || g.Names(vocab.ScoreLikely, vocab.OrderNumber)):
		return option.OrdersRole
	case claimed >= 0 && (claims[claimed].Role == option.ChangeoversRole || !tellsOfLines(g) && !g.Names(vocab.ScoreLikely, vocab.Rate, vocab.Setup)):
		return claims[claimed].Role
	case isCalendar:
		return option.ShiftsRole
	}
	return ""
}

// namesOrders reports whether the headers name both work and a date for it.
func namesOrders(g *grid.Grid) bool {
	// A header that only may mean so needs values to match: "Day" and "End" also head a table of shifts.
	names := func(suits func(table.Cell) bool, least int, fields ...vocab.Field) bool {
		return g.Names(vocab.ScoreSure, fields...) || slices.ContainsFunc(fields, func(field vocab.Field) bool {
			c := g.Best(field, least)
			return c != nil && c.Share(suits) > 0
		})
	}
	isDay := func(cell table.Cell) bool {
		return cells.MayBeDate(cell) || cells.IsMeasure(cell) && !cells.ShowsClock(cell)
	}
	return g.Area.Bottom > g.Area.Top && names(cells.IsMeasure, 1, vocab.Duration, vocab.Quantity, vocab.Remaining, vocab.BatchTime) && names(isDay, vocab.ScoreWeak-5, vocab.Due)
}

// isCalendar knows hours by day, or by line and day: a row stands for no order, product or customer.
func isCalendar(g *grid.Grid) bool {
	at := slices.IndexFunc(g.Columns, (*grid.Column).HoldsDates)
	if at < 0 || g.Names(vocab.ScoreWeak, vocab.OrderNumber, vocab.Product, vocab.Customer, vocab.Quantity, vocab.Remaining) || g.Names(vocab.ScoreLikely, vocab.Due) {
		return false
	}
	byLine := g.Best(vocab.LineName, vocab.ScoreLikely)
	overADay := func(cell table.Cell) bool {
		n, _ := cells.Roughly(cell)
		return n > 24
	}
	daily := len(g.Columns[at].Sample()) >= 5 && g.Columns[at].Variety() == 1
	namesRows := g.Any(func(c *grid.Column) bool {
		return c != byLine && !c.HoldsNumbers() && c.HoldsCodes() && c.Share(func(cell table.Cell) bool { return strings.ContainsAny(cell.Text, "0123456789") }) > 0.5
	})
	hours := g.Any(func(c *grid.Column) bool {
		return c != byLine && c.HoldsNumbers() && (c.Share(overADay) == 0 || c.Meaning.Unit == cells.Minutes)
	})
	return (byLine != nil || daily) && hours && !namesRows
}

// tellsOfLines reports whether a header gives something that only a table of lines has.
func tellsOfLines(g *grid.Grid) bool {
	machines := g.Best(vocab.Machines, vocab.ScoreSure)
	return g.Names(vocab.ScoreLikely, vocab.Barred, vocab.Allowed) || machines != nil && machines.HoldsNumbers() ||
		g.Names(vocab.ScoreLikely, vocab.LineName) && g.Names(vocab.ScoreLikely, vocab.Efficiency)
}

// settleRole gives a table that is not the orders its role, by what it shares with them.
func (t *Table) settleRole(orders *grid.Grid, o option.Options) {
	switch {
	case t.Sureness == vocab.Chosen:
		if t.Role == option.LinesRole && len(t.Columns) > 0 {
			t.Lines = cmp.Or(namesOfLines(t.Grid, orders, o), t.Columns[0])
		}
		return
	case t.Role != "" && (o.RatesSheet == "" || phrase.Compact(t.Sheet.Name) != phrase.Compact(o.RatesSheet)):
		return
	case isNotes(t.Grid, orders):
		t.Role = option.NotesRole
		return
	}
	switch names := namesOfLines(t.Grid, orders, o); {
	case names != nil && hasRowForEach(t.Grid, names):
		t.Role, t.Lines, t.Sureness = option.LinesRole, names, vocab.Sure
	case t.Names(vocab.ScoreLikely, vocab.Product, vocab.Family, vocab.Rate, vocab.PieceTime):
		t.Role = option.ProductsRole
	default:
		t.Role, t.Sureness = option.UnknownRole, ""
	}
}

// isNotes knows prose, and a glossary: a column that lists the orders' headers.
func isNotes(g, orders *grid.Grid) bool {
	isProse := func(cell table.Cell) bool { return cell.Kind == table.Text && strings.Count(cell.Text, " ") > 4 }
	if g.Area.Bottom <= g.Area.Top || len(g.Columns) == 1 && g.Columns[0].Share(isProse) > 0.3 {
		return len(g.Columns) > 0
	}
	const rowsSearched = 100
	for _, c := range g.Columns[:min(len(g.Columns), 3)] {
		listed, filled := map[*grid.Column]bool{}, 0
		for row := range min(g.Area.Bottom+1, rowsSearched) {
			if text := c.Cell(row).Text; text != "" {
				filled++
				listed[orders.Find(text)] = true
			}
		}
		delete(listed, nil)
		if len(listed) >= 3 && 3*len(listed) > filled {
			return true
		}
	}
	return false
}

// namesOfLines finds the column that names lines: by its header, by the lines that the orders or the planner name, or by the sheet's name.
func namesOfLines(g, orders *grid.Grid, o option.Options) *grid.Column {
	if len(g.Columns) == 0 {
		return nil
	}
	named := slices.Clone(o.NamedLines())
	for _, cell := range sampleOf(cmp.Or(orders.Find(o.Columns[vocab.LineName]), orders.Best(vocab.LineName, vocab.ScoreLikely))) {
		named = append(named, phrase.Split(cell.Shown())...)
	}
	known, first := vocab.NamesOfLines(named), g.Columns[0]
	headed := slices.DeleteFunc(slices.Clone(g.Columns), func(c *grid.Column) bool {
		return c.Meaning.Match(vocab.LineName).Score < vocab.ScoreLikely || c != first && c.Meaning.Match(vocab.Machines).Score >= vocab.ScoreSure && c.HoldsNumbers()
	})
	// The orders may go by a line's description.
	if i := slices.IndexFunc(g.Columns, func(c *grid.Column) bool { return c.HoldsNames() && c.Names(known) > 0 }); i >= 0 && len(headed) > 0 {
		headed = append(headed, g.Columns[i])
	}
	switch {
	case len(headed) > 0:
		// Of "Line ID" and "Line name", the one that the orders use.
		return slices.MaxFunc(headed, func(a, b *grid.Column) int {
			return cmp.Or(cmp.Compare(a.Names(known), b.Names(known)), a.Meaning.Match(vocab.LineName).Score-b.Meaning.Match(vocab.LineName).Score)
		})
	case first.Names(known) > 0.5 && !first.HoldsNumbers(), vocab.MeaningOf(g.Sheet.Name).Match(vocab.LineName).Score >= vocab.ScoreSure && len(g.Columns) > 1:
		return first
	}
	return nil
}

func sampleOf(c *grid.Column) []table.Cell {
	if c == nil {
		return nil
	}
	return c.Sample()
}

// hasRowForEach reports whether a table has a row for each line, rather than for each product.
func hasRowForEach(g *grid.Grid, names *grid.Column) bool {
	if g.Names(vocab.ScoreLikely, vocab.Barred, vocab.Allowed) {
		return true
	}
	rows := g.RowsWith(names)
	if family := g.Best(vocab.Family, vocab.ScoreLikely); family != nil && family.Index < names.Index && !scan.SaysNow(family.Header) {
		return false
	}
	product, number := g.Best(vocab.Product, vocab.ScoreLikely), g.Best(vocab.OrderNumber, vocab.ScoreLikely)
	listsProducts := product != nil && product.Index > names.Index && product.Share(func(cell table.Cell) bool { return len(phrase.Split(cell.Text)) > 1 }) > 0.3
	return (product == nil || listsProducts || scan.SaysNow(product.Header)) && (number == nil || scan.SaysNow(number.Header)) && len(names.Distinct(rows)) == len(rows)
}
