package cards

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"otif/gui/internal/chart"
	"otif/gui/internal/grid"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
	"otif/internal/settings"
)

// ListActions are what the tables under the board do.
type ListActions struct {
	Select     func(order int)
	OrderMenu  func(at fyne.Position)
	WhyNot     func() // on the selected order
	Decisions  ui.Items
	OnCustomer func(name string) []*fyne.MenuItem
	Tell       func(heading, text string)
	// Changed hears that the card has to be laid out again.
	Changed func()
}

// A Page is one of the tables under the board.
type Page int

// The pages, in the order of their tabs.
const (
	ChangesPage Page = iota
	OrdersPage
	CustomersPage
	PastPage
)

// Lists is the card under the board: a tab for each table that has something to show, and the selected order's story.
type Lists struct {
	Content fyne.CanvasObject
	Orders  *Orders
	Page    Page

	changes   *changes
	customers *customers
	past      *past
	tabs      *ui.Segments
	pages     []Page // of the tabs
	bodies    map[Page]fyne.CanvasObject
	copied    *ui.Text

	plan               *report.Plan
	story, footer      fyne.CanvasObject
	hint, name, reason *ui.Text
	whyNot, decide     *ui.Button
	do                 ListActions
}

// NewLists returns the card with no plan yet.
func NewLists(do ListActions) *Lists {
	c := &Lists{do: do, Orders: newOrders(do), changes: newChanges(do), customers: newCustomers(do), past: newPast(do), Page: OrdersPage, pages: []Page{OrdersPage}}
	c.tabs = ui.NewSegments(func(i int) { c.Turn(c.pages[i]) }, words.T("Orders")).AsTabs()
	c.bodies = map[Page]fyne.CanvasObject{OrdersPage: c.Orders.Table, ChangesPage: c.changes.table, CustomersPage: c.customers.table, PastPage: c.past.content}
	c.copied = ui.Excerpt("", sketch.Caption.Right(), 1)
	for _, table := range []*grid.Grid{c.Orders.Table, c.changes.table, c.customers.table, c.past.table} {
		table.OnCopied = func(rows int) { c.copied.SetText(words.N(rows, "%d row copied", "%d rows copied")) }
	}

	c.name, c.reason = ui.Excerpt("", sketch.Strong, 1), ui.Excerpt("", sketch.Note, 2)
	c.whyNot = ui.NewButton(words.T("Why not this order?"), nil, do.WhyNot)
	c.decide = ui.DropDown(words.T("Decide"), do.Decisions).Raised()
	c.story = ui.AtLeast(0, 52, ui.Row(8, ui.Grow(ui.Column(0, c.name, c.reason)), c.whyNot, c.decide))
	c.hint = ui.Excerpt("", sketch.Caption, 1)
	c.footer = ui.Column(0, ui.Rule(), ui.Pad(12, 2, ui.Column(0, c.hint, c.story)))
	c.describe(chart.NoOrder)
	c.showPage()

	header := ui.AtLeast(0, 32, ui.Row(8, c.tabs, ui.Grow(c.copied), c.Orders.controls, c.customers.decide, c.past.controls, ui.Gap(2)))
	body := container.NewStack(c.bodies[ChangesPage], c.bodies[OrdersPage], c.bodies[CustomersPage], c.bodies[PastPage])
	c.Content = ui.Card(ui.Column(0, ui.Pad(1, 3, header), ui.Grow(ui.Pad(4, 0, body)), c.footer, ui.Gap(1)))
	return c
}

// Show lists a plan, with an order selected. The settings hold the decisions on customers.
func (c *Lists) Show(plan *report.Plan, s settings.Settings, review report.Review, selected int) {
	c.plan = plan
	c.Orders.show(plan, selected)
	c.changes.show(plan, selected)
	c.customers.show(plan, s)
	c.past.show(review)
	c.describe(selected)

	var labels []string
	c.pages = nil
	tab := func(page Page, shown bool, label string) {
		if shown {
			c.pages, labels = append(c.pages, page), append(labels, label)
		}
	}
	tab(ChangesPage, c.changes.table.Rows > 0 || plan.Now != 0 && plan.Replanned, words.T("Changes"))
	tab(OrdersPage, true, words.T("Orders"))
	tab(CustomersPage, len(plan.Customers) > 0, words.T("Customers"))
	tab(PastPage, review.Total.OTIF.Met+review.Total.OTIF.Missed+len(review.Periods) > 0, words.T("How did it go?"))
	c.tabs.Set(0, labels...)
	c.showPage()
}

// Turn shows a page, if there is a tab for it.
func (c *Lists) Turn(page Page) {
	if c.Has(page) {
		c.Page = page
		c.showPage()
		c.do.Changed()
	}
}

// Has reports whether there is a tab for a page.
func (c *Lists) Has(page Page) bool { return slices.Contains(c.pages, page) }

func (c *Lists) showPage() {
	if !c.Has(c.Page) {
		c.Page = OrdersPage
	}
	c.tabs.Set(slices.Index(c.pages, c.Page))
	for page, body := range c.bodies {
		ui.ShowIf(page == c.Page, body)
	}
	ui.ShowIf(c.Page == OrdersPage && c.plan != nil, c.Orders.controls)
	ui.ShowIf(c.Page == CustomersPage, c.customers.decide)
	ui.ShowIf(c.Page == PastPage, c.past.controls)
	ui.ShowIf(c.Page <= OrdersPage, c.footer)
	c.copied.SetText("")
	if c.Page == ChangesPage {
		c.hint.SetText(changesInShort(c.plan))
	} else {
		c.hint.SetText(words.T("Click an order to see why it is where it is. Right-click it to decide for yourself."))
	}
}

// Table returns the one on screen.
func (c *Lists) Table() *grid.Grid {
	return map[Page]*grid.Grid{OrdersPage: c.Orders.Table, ChangesPage: c.changes.table, CustomersPage: c.customers.table, PastPage: c.past.table}[c.Page]
}

// Select marks an order, and tells its story.
func (c *Lists) Select(order int) {
	if order != chart.NoOrder && c.Page > OrdersPage {
		c.Page = OrdersPage
	}
	c.describe(order)
	c.showPage()
	ui.Relayout(c.Content) // the story takes room from the tables
	c.Orders.reveal(order)
	c.changes.reveal(order)
	c.do.Changed()
}

func (c *Lists) describe(selected int) {
	ui.ShowIf(selected == chart.NoOrder, c.hint)
	ui.ShowIf(selected != chart.NoOrder, c.story)
	if selected == chart.NoOrder {
		return
	}
	order := c.plan.Orders[selected]
	c.name.SetText(words.Dotted(order.Number, order.Customer, order.ProductInFull()))
	c.reason.SetText(orderStory(c.plan, selected))
	ui.ShowIf(order.Outcome != report.Full, c.whyNot)
}

// orderStory says why an order is not in full, and when it is complete.
func orderStory(plan *report.Plan, index int) string {
	order := plan.Orders[index]
	if at := slices.IndexFunc(plan.Broken, func(b report.Broken) bool { return b.Order == index }); at >= 0 {
		return words.Say(plan.Broken[at].Text)
	}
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
	if order.Promised != 0 {
		sentences = append(sentences, words.T("Promised for %v.", plan.Clock.Until(order.Promised)))
	}
	return strings.TrimSpace(strings.Join(sentences, " "))
}
