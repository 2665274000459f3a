package cards

import (
	"cmp"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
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
	table  *grid.Grid
	decide *ui.Button

	names    []string // by row
	selected string
}

func newCustomers(do ListActions) *customers {
	c := &customers{table: grid.NewTable()}
	items := func() []*fyne.MenuItem { return do.OnCustomer(c.selected) }
	c.decide = ui.DropDown(words.T("Decide for this customer"), items).Raised()
	c.table.OnSelected = func(row int) {
		c.selected = c.names[row]
		c.decide.Enable()
	}
	c.table.OnMenu = func(at fyne.Position) {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items()...), ui.CanvasOf(c.table), at)
	}
	return c
}

func shareOf(label string, part, whole int) chart.Share {
	return chart.Share{Label: label, Share: float64(part) / float64(max(whole, 1)), Known: whole > 0, Note: words.T("%d of %d orders", part, whole)}
}

func percentCell(share chart.Share, style sketch.Style) grid.Cell {
	if !share.Known {
		return grid.Cell{Text: "–", Style: sketch.Quiet}
	}
	return grid.Cell{Text: words.Percent(share.Share), Style: style}
}

var barColumn = grid.Column{Width: 110, Grow: 2, Bars: true, Spare: 2}

func barCell(share chart.Share) grid.Cell {
	if !share.Known {
		return grid.Cell{}
	}
	return grid.Cell{Bar: &grid.Bar{Share: share.Share, Most: share.Most}}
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
	c.names = nil
	for _, customer := range sorted {
		share, decision := shareOf(customer.Name, customer.OnTimeInFull, customer.Due), s.OnCustomer(customer.Name)
		important := ""
		if decision.Important {
			important = words.T("More important")
		}
		c.names = append(c.names, customer.Name)
		rows = append(rows, []grid.Cell{
			{Text: customer.Name}, countCell(customer.Due), countCell(customer.OnTimeInFull), percentCell(share, sketch.Strong), barCell(share),
			moneyCell(plan.Values, customer.LateValue), moneyCell(plan.Fines, customer.Fines),
			{Text: words.Dotted(words.Pin(decision.Kind), important), Style: sketch.Body.In(look.Accent)},
		})
	}
	c.table.Fill(withoutEmptyColumns([]grid.Column{
		{Title: words.T("Customer"), Width: 110, Grow: 1}, {Title: words.T("Orders due"), Right: true}, {Title: words.T("On time"), Right: true, Spare: 1},
		{Title: words.T("OTIF"), Right: true}, barColumn,
		{Title: words.T("Late value"), Width: 96, Right: true}, {Title: words.T("Fines"), Width: 80, Right: true}, {Title: words.T("Decision")},
	}, rows))
	c.table.Selected = slices.Index(c.names, c.selected)
	c.decide.EnableIf(c.table.Selected != grid.NoRow)
}
