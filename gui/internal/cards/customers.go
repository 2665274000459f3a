package cards

import (
	"cmp"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/chart"
	"otif/gui/internal/grid"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
	"otif/internal/settings"
)

// customers shows how the plan treats each customer, the worst served first.
type customers struct {
	content fyne.CanvasObject
	table   *grid.Grid
	bars    *chart.Shares
	decide  *ui.Button

	names    []string // by row
	selected string
}

func newCustomers(do ListActions) *customers {
	c := &customers{table: grid.NewTable(), bars: chart.NewShareRows()}
	items := func() []*fyne.MenuItem { return do.OnCustomer(c.selected) }
	c.decide = ui.DropDown(words.T("Decide for this customer"), items).Raised()
	c.table.OnSelected = func(row int) {
		c.selected = c.names[row]
		c.decide.Enable()
	}
	c.table.OnMenu = func(at fyne.Position) {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items()...), ui.CanvasOf(c.table), at)
	}
	c.content = ui.Panes(12, ui.GrowBy(tableWeight, c.table), beside(container.NewVScroll(ui.Pad(8, 0, c.bars))))
	return c
}

// tableWeight is a table's share of the spare width, against the chart beside it.
const tableWeight = 1.4

func beside(bars fyne.CanvasObject) fyne.CanvasObject { return ui.Grow(ui.Pad(0, 4, bars)) }

func shareOf(label string, part, whole int) chart.Share {
	return chart.Share{Label: label, Share: float64(part) / float64(max(whole, 1)), Known: whole > 0, Note: words.T("%d of %d orders", part, whole)}
}

func percentCell(share chart.Share, style sketch.Style) grid.Cell {
	if !share.Known {
		return grid.Cell{Text: "–", Style: sketch.Quiet}
	}
	return grid.Cell{Text: words.Percent(share.Share), Style: style}
}

func countCell(n int) grid.Cell { return grid.Cell{Text: strconv.Itoa(n)} }

func moneyCell(known bool, amount float64) grid.Cell {
	if !known {
		return grid.Cell{}
	}
	return grid.Cell{Text: words.Number(amount, 0)}
}

func (c *customers) show(plan *report.Plan, s settings.Settings) {
	missed := func(c report.Customer) float64 { return float64(c.Due-c.OnTimeInFull) / float64(max(c.Due, 1)) }
	sorted := slices.Clone(plan.Customers)
	slices.SortStableFunc(sorted, func(a, b report.Customer) int { return cmp.Compare(missed(b), missed(a)) })
	var rows [][]grid.Cell
	var shares []chart.Share
	c.names = nil
	for _, customer := range sorted {
		share, decision := shareOf(customer.Name, customer.OnTimeInFull, customer.Due), s.OnCustomer(customer.Name)
		important := ""
		if decision.Important {
			important = words.T("More important")
		}
		shares, c.names = append(shares, share), append(c.names, customer.Name)
		rows = append(rows, []grid.Cell{
			{Text: customer.Name}, countCell(customer.Due), countCell(customer.OnTimeInFull), percentCell(share, sketch.Strong),
			moneyCell(plan.Values, customer.LateValue), moneyCell(plan.Fines, customer.Fines),
			{Text: words.Dotted(words.Pin(decision.Kind), important), Style: sketch.Body.In(look.Accent)},
		})
	}
	c.table.Fill(withoutEmptyColumns([]grid.Column{
		{Title: words.T("Customer"), Width: 110, Grow: 1}, {Title: words.T("Due"), Right: true}, {Title: words.T("On time"), Right: true, Spare: 1},
		{Title: words.T("OTIF"), Right: true}, {Title: words.T("Late value"), Right: true}, {Title: words.T("Fines"), Right: true}, {Title: words.T("Decision"), Width: 110},
	}, rows))
	c.bars.Set(shares)
	c.table.Selected = slices.Index(c.names, c.selected)
	c.decide.EnableIf(c.table.Selected != grid.NoRow)
}
