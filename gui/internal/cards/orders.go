package cards

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/chart"
	"otif/gui/internal/grid"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// Orders lists what happens to each order.
type Orders struct {
	Table  *grid.Grid
	Search *ui.Entry
	// Rows are indexes into the plan's orders.
	Rows []int
	// SortedBy is a column's title.
	SortedBy string

	controls   fyne.CanvasObject
	filter     *ui.Segments
	plan       *report.Plan
	selected   int
	columns    []orderColumn
	descending bool
	do         ListActions
}

// orderFilters are the positions of the filter switch.
var orderFilters = []func(report.Order) bool{
	func(report.Order) bool { return true },
	func(o report.Order) bool { return o.Outcome == report.Full },
	func(o report.Order) bool { return o.Outcome.Served() && o.Outcome != report.Full },
	func(o report.Order) bool { return !o.Outcome.Served() && o.Counted },
	func(o report.Order) bool { return !o.Outcome.Served() && !o.Counted },
}

func newOrders(do ListActions) *Orders {
	c := &Orders{do: do, SortedBy: words.T("Start"), selected: chart.NoOrder, Search: ui.NewEntry("", words.T("Search"))}
	c.filter = ui.NewSegments(func(int) { c.narrow() }, filterLabels(nil)...)
	c.Search.OnChanged = func(string) { c.narrow() }
	c.Search.OnSubmitted = func(string) { c.Focus() }
	c.controls = ui.Row(8, c.filter, ui.AtLeast(110, 0, c.Search))

	c.Table = grid.New(func(row, column int) grid.Cell { return c.columns[column].cell(c.plan.Orders[c.Rows[row]]) })
	c.Table.OnSelected = func(row int) { do.Select(c.Rows[row]) }
	c.Table.OnActivated, c.Table.OnMenu = do.WhyNot, do.OrderMenu
	c.Table.OnSorted = func(column int) { c.SortBy(c.columns[column].Title) }
	return c
}

// filterLabels names each filter with its count. The last is left out while it would be empty.
func filterLabels(orders []report.Order) []string {
	counts := make([]int, len(orderFilters))
	for i, passes := range orderFilters {
		for _, order := range orders {
			if passes(order) {
				counts[i]++
			}
		}
	}
	labels := []string{words.T("All %d", counts[0]), words.T("In full %d", counts[1]), words.T("Split %d", counts[2]), words.T("Not served %d", counts[3])}
	if counts[4] > 0 {
		labels = append(labels, words.T("Other %d", counts[4]))
	}
	return labels
}

func (c *Orders) show(plan *report.Plan, selected int) {
	c.plan, c.selected, c.columns = plan, selected, orderColumns(plan)
	labels := filterLabels(plan.Orders)
	c.filter.Set(c.filter.Chosen%len(labels), labels...)
	c.Table.Columns = make([]grid.Column, len(c.columns))
	for i, column := range c.columns {
		c.Table.Columns[i] = column.Column
	}
	c.Table.Empty = words.T("No order matches.")
	watched := c.Table.ShowsSelected()
	c.list()
	if watched { // the order may have moved far, and the planner wants to see what became of it
		c.Table.Select(c.Table.Selected)
	}
}

// list filters and sorts the orders.
func (c *Orders) list() {
	if c.plan == nil {
		return
	}
	orders, terms := c.plan.Orders, strings.Fields(strings.ToLower(c.Search.Text))
	c.Rows = c.Rows[:0]
	for i, order := range orders {
		if orderFilters[c.filter.Chosen](order) && matches(order, terms) {
			c.Rows = append(c.Rows, i)
		}
	}
	sorted := slices.IndexFunc(c.columns, func(column orderColumn) bool { return column.Title == c.SortedBy })
	if sorted != grid.NoColumn {
		compare, sign := c.columns[sorted].compare, 1
		if c.descending {
			sign = -1
		}
		slices.SortFunc(c.Rows, func(a, b int) int { return cmp.Or(sign*compare(&orders[a], &orders[b]), a-b) })
	}
	c.Table.Rows, c.Table.SortedBy, c.Table.Descending = len(c.Rows), sorted, c.descending
	c.Table.Selected = slices.Index(c.Rows, c.selected)
	c.Table.Refresh()
}

func matches(order report.Order, terms []string) bool {
	if len(terms) == 0 {
		return true
	}
	text := strings.ToLower(strings.Join([]string{order.Number, order.Customer, order.ProductInFull(), order.Family, words.Say(order.Outcome.Label())}, " "))
	return !slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(text, term) })
}

func (c *Orders) narrow() {
	c.list()
	c.Table.ScrollToTop()
}

// SortBy sorts by a column, or turns the sorting round if it already does.
func (c *Orders) SortBy(title string) {
	c.SortedBy, c.descending = title, title == c.SortedBy && !c.descending
	c.narrow()
	c.do.Changed()
}

// Focus hands the keyboard to the table, with an order selected.
func (c *Orders) Focus() {
	ui.TakeFocus(c.Table)
	if c.Table.Selected == grid.NoRow && len(c.Rows) > 0 {
		c.do.Select(c.Rows[0])
	}
}

// reveal scrolls to an order, and drops a filter that hides it.
func (c *Orders) reveal(order int) {
	c.selected = order
	if order != chart.NoOrder && !slices.Contains(c.Rows, order) {
		c.filter.Set(0)
		c.Search.SetText("")
		c.list()
	}
	c.Table.Select(slices.Index(c.Rows, order))
}
