package cards

import (
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/chart"
	"otif/gui/internal/grid"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// past shows how the saved plans went, as far as the exports that followed them tell.
type past struct {
	content, controls fyne.CanvasObject
	table             *grid.Grid

	review   report.Review
	by       *ui.Segments
	weeks    *chart.Shares
	chart    fyne.CanvasObject // that holds weeks
	headline *ui.Text
}

// The positions of the switch.
const (
	byWeek = iota
	byCustomer
	byPeriod
	byOrder
)

func newPast(do ListActions) *past {
	c := &past{table: grid.NewTable(), weeks: chart.NewShares(), headline: ui.Excerpt("", sketch.Note, 2)}
	c.by = ui.NewSegments(func(int) {
		c.list()
		c.table.ScrollToTop()
		do.Changed()
	}, words.T("By week"), words.T("By customer"), words.T("Planned and made"), words.T("Each order"))
	c.chart = ui.Grow(ui.Pad(8, 4, c.weeks))
	notes := ui.NewButton(words.T("What the files show…"), nil, func() {
		var lines []string
		for _, note := range c.review.Notes {
			lines = append(lines, words.Say(note))
		}
		do.Tell(words.T("What the files show"), strings.Join(lines, "\n"))
	}).Flat()
	c.controls = c.by
	const tableWeight = 1.4 // its share of the spare width, against the chart
	c.content = ui.Column(0, ui.Grow(ui.Panes(12, ui.GrowBy(tableWeight, c.table), c.chart)),
		ui.Rule(), ui.Pad(8, 0, ui.Row(8, ui.Grow(c.headline), notes)))
	return c
}

func (c *past) show(review report.Review) {
	c.review = review
	c.headline.SetText(words.Say(review.Headline))
	c.list()
}

func (c *past) list() {
	ui.ShowIf(c.by.Chosen == byWeek, c.chart)
	var names []string
	var records []report.Record
	switch c.by.Chosen {
	case byWeek:
		for _, week := range c.review.Weeks {
			_, number := week.Week.From.Time().ISOWeek()
			names, records = append(names, words.T("Week %d", number)), append(records, week.Record)
		}
		c.weeks.Set(c.listRecords(words.T("Week"), names, records))
	case byCustomer:
		for _, customer := range c.review.Customers {
			names, records = append(names, customer.Name), append(records, customer.Record)
		}
		c.listRecords(words.T("Customer"), names, records)
	case byPeriod:
		c.listPeriods()
	case byOrder:
		c.listOrders()
	}
}

// listRecords fills the table, and returns the shares for its chart.
func (c *past) listRecords(title string, names []string, records []report.Record) (shares []chart.Share) {
	var rows [][]grid.Cell
	for i, record := range records {
		otif, planned := record.OTIF, shareOf("", record.PlannedOnTime, record.OTIF.Count())
		share := shareOf(names[i], otif.Met, otif.Count())
		_, share.Most, _ = otif.Share()
		share.Known = otif.Met+otif.Missed > 0
		shares = append(shares, share)
		if c.by.Chosen == byWeek { // the weeks have a chart of their own
			share.Known = false
		}
		rows = append(rows, []grid.Cell{
			{Text: names[i]}, countCell(otif.Count()), percentCell(planned, sketch.Body),
			{Text: words.Say(otif.Text()), Style: sketch.Strong}, barCell(share), {Text: words.Say(record.Promises.Text())},
		})
	}
	c.table.Fill(withoutEmptyColumns([]grid.Column{
		{Title: title, Width: 100, Grow: 1}, {Title: words.T("Orders due"), Right: true}, {Title: words.T("OTIF planned"), Right: true, Spare: 1},
		{Title: words.T("OTIF"), Right: true}, barColumn, {Title: words.T("Promises kept"), Right: true},
	}, rows))
	return shares
}

func (c *past) listPeriods() {
	planned, made, besides := words.T("Hours planned"), words.T("Made of that"), words.T("Made besides")
	if c.review.Quantities {
		planned = words.T("Pieces planned")
	}
	var rows [][]grid.Cell
	for _, p := range c.review.Periods {
		rows = append(rows, []grid.Cell{
			{Text: words.Days(p.Span)}, countCell(p.OrdersPlanned), countCell(p.OrdersMade),
			{Text: words.Number(p.Planned, 1)}, {Text: words.Number(p.Made, 1)}, {Text: words.Number(p.Besides, 1)},
		})
	}
	c.table.Fill([]grid.Column{
		{Title: words.T("Between two exports"), Grow: 1}, {Title: words.T("Orders to complete"), Right: true}, {Title: words.T("Orders completed"), Right: true},
		{Title: planned, Right: true}, {Title: made, Right: true}, {Title: besides, Right: true, Spare: 1},
	}, rows)
}

func (c *past) listOrders() {
	var rows [][]grid.Cell
	for _, o := range c.review.Orders {
		rows = append(rows, []grid.Cell{
			{Text: o.Number}, {Text: o.Customer}, {Text: words.Day(o.Due - 1), Value: report.Day(o.Due - 1).String()},
			{Text: words.Say(o.Verdict.Label()), Style: sketch.Style{Bold: o.Verdict == report.Missed}}, {Text: words.Say(o.Evidence), Style: sketch.Quiet},
		})
	}
	c.table.Fill(withoutEmptyColumns([]grid.Column{
		{Title: words.T("Order")}, {Title: words.T("Customer")}, {Title: words.T("Due")}, {Title: words.T("Outcome")}, {Title: words.T("What the files show"), Width: 200, Grow: 1},
	}, rows))
}
