package gui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/chart"
	"otif/gui/internal/grid"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// The ordersCard lists what happens to each order, and explains the selected one.
type ordersCard struct {
	*workbench
	content fyne.CanvasObject

	filter *ui.Segments
	search *ui.Entry
	table  *grid.Grid

	name, reason   *ui.Text
	whyNot, decide *ui.Button

	columns    []orderColumn
	rows       []int  // indexes into the plan's orders
	sortedBy   string // a column's title
	descending bool
}

// orderFilters are the positions of the filter switch.
var orderFilters = []func(report.Order) bool{
	func(report.Order) bool { return true },
	func(o report.Order) bool { return o.Outcome == report.Full },
	func(o report.Order) bool { return o.Outcome == report.Split },
	func(o report.Order) bool { return !o.Outcome.Served() && o.Counted },
	func(o report.Order) bool { return !o.Outcome.Served() && !o.Counted },
}

func newOrdersCard(b *workbench) *ordersCard {
	c := &ordersCard{workbench: b, sortedBy: words.T("Start")}
	c.filter = ui.NewSegments(func(int) { c.narrow() }, filterLabels(nil)...)
	c.filter.Hide()
	c.search = ui.NewEntry("", words.T("Search"))
	c.search.OnChanged = func(string) { c.narrow() }
	c.search.OnSubmitted = func(string) { c.focusTable() }

	c.table = grid.New(func(row, column int) grid.Cell { return c.columns[column].cell(c.shown.Orders[c.rows[row]]) })
	c.table.OnSelected = func(row int) { b.selectOrder(c.rows[row]) }
	c.table.OnActivated = b.showWhyNot
	c.table.OnMenu = b.showOrderMenu
	c.table.OnSorted = func(column int) { c.sortBy(c.columns[column].Title) }

	c.name, c.reason = ui.Excerpt("", sketch.Strong, 1), ui.Excerpt("", sketch.Note, 2)
	c.whyNot = ui.NewButton(words.T("Why not this order?"), nil, b.showWhyNot)
	c.decide = dropDown(words.T("Decide"), b.decisionItems).Raised()
	c.describe()

	header := ui.Row(12, ui.Label(words.T("Orders"), sketch.Strong), c.filter, ui.Space(), ui.AtLeast(130, 0, c.search))
	footer := ui.AtLeast(0, 54, ui.Row(8, ui.Grow(ui.Column(0, c.name, c.reason)), c.whyNot, c.decide))
	c.content = ui.Card(ui.Column(0, ui.Pad(12, 6, header), ui.Grow(ui.Pad(4, 0, c.table)), ui.Rule(), ui.Pad(12, 3, footer)))
	return c
}

// filterLabels names each filter with its count. The last is left out while it would be empty.
func filterLabels(orders []report.Order) []string {
	counts := make([]int, len(orderFilters))
	for i, passes := range orderFilters {
		for _, order := range orders {
			counts[i] += position(passes(order))
		}
	}
	labels := []string{words.T("All %d", counts[0]), words.T("In full %d", counts[1]), words.T("Split %d", counts[2]), words.T("Not served %d", counts[3])}
	if counts[4] > 0 {
		labels = append(labels, words.T("Other %d", counts[4]))
	}
	return labels
}

func (c *ordersCard) update() {
	labels := filterLabels(c.shown.Orders)
	c.filter.Set(c.filter.Chosen%len(labels), labels...)
	ui.ShowIf(true, c.filter)
	c.columns = orderColumns(&c.shown.Plan)
	c.table.Columns = make([]grid.Column, len(c.columns))
	for i, column := range c.columns {
		c.table.Columns[i] = column.Column
	}
	c.table.Empty = words.T("No order matches.")
	watched := c.table.ShowsSelected()
	c.list()
	if watched { // the order may have moved far, and the planner wants to see what became of it
		c.table.Select(c.table.Selected)
	}
	c.describe()
}

// list filters and sorts the orders.
func (c *ordersCard) list() {
	if c.shown == nil {
		return
	}
	orders, terms := c.shown.Orders, strings.Fields(strings.ToLower(c.search.Text))
	c.rows = c.rows[:0]
	for i, order := range orders {
		if orderFilters[c.filter.Chosen](order) && matches(order, terms) {
			c.rows = append(c.rows, i)
		}
	}
	sorted := slices.IndexFunc(c.columns, func(column orderColumn) bool { return column.Title == c.sortedBy })
	if sorted != grid.NoColumn {
		compare, sign := c.columns[sorted].compare, 1-2*position(c.descending)
		slices.SortFunc(c.rows, func(a, b int) int { return cmp.Or(sign*compare(&orders[a], &orders[b]), a-b) })
	}
	c.table.Rows, c.table.SortedBy, c.table.Descending = len(c.rows), sorted, c.descending
	c.table.Selected = slices.Index(c.rows, c.selected)
	c.table.Refresh()
}

func matches(order report.Order, terms []string) bool {
	if len(terms) == 0 {
		return true
	}
	text := strings.ToLower(strings.Join([]string{order.Number, order.Customer, order.Product, words.Say(order.Outcome.Label())}, " "))
	return !slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(text, term) })
}

func (c *ordersCard) narrow() {
	c.list()
	c.table.ScrollToTop()
}

// sortBy sorts by a column, or turns the sorting round if it already does.
func (c *ordersCard) sortBy(title string) {
	c.sortedBy, c.descending = title, title == c.sortedBy && !c.descending
	c.narrow()
	c.updateMenus()
}

// focusTable hands the keyboard to the table, with an order selected.
func (c *ordersCard) focusTable() {
	c.Canvas().Focus(c.table)
	if c.table.Selected == grid.NoRow && len(c.rows) > 0 {
		c.selectOrder(c.rows[0])
	}
}

// reveal scrolls to the selected order, and drops a filter that hides it.
func (c *ordersCard) reveal() {
	if c.selected != chart.NoOrder && !slices.Contains(c.rows, c.selected) {
		c.filter.Set(0)
		c.search.SetText("")
		c.list()
	}
	c.table.Select(slices.Index(c.rows, c.selected))
	c.describe()
}

// describe explains the selected order under the table.
func (c *ordersCard) describe() {
	selected := c.selected != chart.NoOrder
	ui.ShowIf(selected, c.name)
	ui.ShowIf(selected, c.decide)
	if !selected {
		c.whyNot.Hide()
		c.reason.SetText(words.T("Click an order to see why it is where it is. Right-click it to decide for yourself."))
		return
	}
	order := c.shown.Orders[c.selected]
	c.name.SetText(orderName(order))
	c.reason.SetText(orderStory(&c.shown.Plan, order))
	ui.ShowIf(c.canAskWhyNot(), c.whyNot)
}

func orderName(order report.Order) string {
	return strings.Join(slices.DeleteFunc([]string{order.Number, order.Customer, order.Product}, func(s string) bool { return s == "" }), " · ")
}

// orderStory says why an order is not in full, and when it is complete.
func orderStory(plan *report.Plan, order report.Order) string {
	sentences := []string{words.Say(order.Reason)}
	if order.Outcome == report.Split && plan.Quantities {
		sentences = append(sentences, words.T("%s of %s pieces are on time.", words.Number(order.OnTime, 2), words.Number(order.Quantity, 2)))
	}
	switch done := order.Done; {
	case done.Known && done.Estimate:
		sentences = append(sentences, words.T("Complete by about %v.", plan.Clock.When(done.At)))
	case done.Known:
		sentences = append(sentences, words.T("Complete by %v.", plan.Clock.When(done.At)))
	}
	return strings.TrimSpace(strings.Join(sentences, " "))
}
