package cards

import (
	"cmp"
	"slices"

	"otif/gui/internal/chart"
	"otif/gui/internal/grid"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// changes lists what differs from the saved plan: promises broken, then runs moved, then the rest.
type changes struct {
	table  *grid.Grid
	orders []int // by row; chart.NoOrder for one that is gone
}

func newChanges(do ListActions) *changes {
	c := &changes{table: grid.NewTable()}
	c.table.Empty = words.T("Nothing has changed since the saved plan.")
	c.table.OnSelected = func(row int) {
		do.Select(c.orders[row])
		c.table.Select(row)
	}
	c.table.OnActivated, c.table.OnMenu = do.WhyNot, do.OrderMenu
	return c
}

func (c *changes) show(plan *report.Plan, selected int) {
	var rows [][]grid.Cell
	c.orders = nil
	add := func(order int, kind grid.Cell, number, customer, line, what string) {
		row := []grid.Cell{kind, {Text: number}, {Text: customer}, {Text: line}, {Text: what}}
		rows, c.orders = append(rows, row), append(c.orders, order)
	}
	for _, broken := range plan.Broken {
		order, line := plan.Orders[broken.Order], ""
		if len(order.Runs) > 0 {
			line = plan.Lines[order.Runs[len(order.Runs)-1].Line].Name
		} else if at := slices.IndexFunc(plan.Changes, func(c report.Change) bool { return c.Order == broken.Order }); at >= 0 {
			line = plan.Changes[at].Line
		}
		kind := grid.Cell{Text: words.T("Promise broken"), Style: sketch.Strong.In(look.Late.Ink)}
		add(broken.Order, kind, order.Number, order.Customer, line, brokenInWords(plan.Clock, broken))
	}
	sorted := slices.Clone(plan.Changes)
	slices.SortStableFunc(sorted, func(a, b report.Change) int { return cmp.Compare(rankOf(plan, a), rankOf(plan, b)) })
	for _, change := range sorted {
		told := change.Kind == report.Worse && slices.ContainsFunc(plan.Broken, func(b report.Broken) bool { return b.Order == change.Order })
		if !told {
			add(change.Order, kindCell(change.Kind), change.Number, change.Customer, change.Line, words.Say(change.What))
		}
	}
	c.table.Fill(withoutEmptyColumns([]grid.Column{
		{Title: words.T("Change")}, {Title: words.T("Order")}, {Title: words.T("Customer")}, {Title: words.T("Line")},
		{Title: words.T("What happened"), Width: 200, Grow: 1},
	}, rows))
	c.table.Selected = c.rowOf(selected)
}

func changesInShort(plan *report.Plan) string {
	short := words.T("Since the saved plan: %s, %s.",
		words.N(len(plan.Broken), "%d promise broken", "%d promises broken"), words.N(plan.Summary.Moved, "%d run moved", "%d runs moved"))
	shifted := 0
	for _, change := range plan.Changes {
		if change.Kind == report.Shifted {
			shifted++
		}
	}
	if shifted == 0 {
		return short
	}
	return short + " " + words.N(shifted, "%d order keeps its place, at another time.", "%d orders keep their places, at other times.")
}

// rankOf puts what the floor has to hear of before the dates of orders that are not on the board,
// and last the many runs that only follow the one before them.
func rankOf(plan *report.Plan, change report.Change) int {
	kinds := []report.ChangeKind{report.Moved, report.Worse, report.Added, report.Removed, report.Better, report.Shifted, report.Completed}
	if change.Kind == report.Worse && change.Order >= 0 && (plan.Orders[change.Order].Counted || len(plan.Orders[change.Order].Runs) > 0) {
		return -1
	}
	return slices.Index(kinds, change.Kind)
}

func (c *changes) rowOf(order int) int {
	if order == chart.NoOrder {
		return grid.NoRow
	}
	return slices.Index(c.orders, order)
}

func (c *changes) reveal(order int) { c.table.Select(c.rowOf(order)) }

func brokenInWords(clock report.Clock, b report.Broken) string {
	if !b.Now.Known {
		return words.T("Was %v, and now has no date. %s", clock.Until(b.Was), b.Cause)
	}
	return words.T("Was %v, now %v. %s", clock.Until(b.Was), clock.Until(clock.DayEnd(b.Now.At)), b.Cause)
}

func kindCell(kind report.ChangeKind) grid.Cell {
	styles := map[report.ChangeKind]sketch.Style{
		report.Worse: sketch.Strong.In(look.Split.Ink), report.Better: sketch.Strong.In(look.Full.Ink), report.Moved: sketch.Strong,
		report.Shifted: sketch.Quiet, report.Completed: sketch.Quiet,
	}
	return grid.Cell{Text: words.Say(kind.Label()), Style: styles[kind]}
}

// withoutEmptyColumns leaves out the columns in which no row says anything.
func withoutEmptyColumns(columns []grid.Column, rows [][]grid.Cell) ([]grid.Column, [][]grid.Cell) {
	for column := len(columns) - 1; column >= 0; column-- {
		if !slices.ContainsFunc(rows, func(row []grid.Cell) bool { return row[column].Text != "" || row[column].Bar != nil }) {
			columns = slices.Delete(columns, column, column+1)
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	return columns, rows
}
