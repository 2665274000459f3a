package cards

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/chart"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// ZoomStep is how much one press magnifies the board.
const ZoomStep = 2.0

// A Board is the card with the plan's runs. The window sets the callbacks of its Chart.
type Board struct {
	Content fyne.CanvasObject
	Chart   *chart.Board

	plan          *report.Plan
	colouring     chart.Colouring
	figures       *ui.Text
	colour, lines *ui.Chip
	widen, narrow *ui.IconButton
	changed       func()
}

// NewBoard returns an empty board. setWide asks for the whole window, or gives
// it back, and changed hears that the card has to be laid out again.
func NewBoard(tips *ui.Tips, setWide func(bool), changed func()) *Board {
	c := &Board{Chart: chart.NewBoard(), figures: ui.Excerpt("", sketch.Note, 1), changed: changed}
	c.colour, c.lines = ui.NewChip(c.colourItems), ui.NewChip(c.lineItems)
	c.Chart.OnLines = c.restate
	c.widen = tips.Button(words.T("Give the board the whole window"), theme.ViewFullScreenIcon(), func() { setWide(true) })
	c.narrow = tips.Button(words.T("Show the choices and the orders again"), theme.ViewRestoreIcon(), func() { setWide(false) })
	c.ShowWide(false)
	c.state()
	icons := ui.Row(0,
		tips.Button(words.T("Zoom out"), theme.ZoomOutIcon(), func() { c.Chart.Zoom(1 / ZoomStep) }),
		tips.Button(words.T("Zoom in"), theme.ZoomInIcon(), func() { c.Chart.Zoom(ZoomStep) }), c.widen, c.narrow)
	header := ui.Row(8, ui.Label(words.T("The plan"), sketch.Strong), ui.Grow(c.figures), c.lines, c.colour, icons)
	c.Content = ui.Card(ui.Pad(12, 3, ui.Column(0, header, ui.Grow(c.Chart))))
	return c
}

// ShowWide says whether the board has the whole window.
func (c *Board) ShowWide(wide bool) {
	ui.ShowIf(!wide, c.widen)
	ui.ShowIf(wide, c.narrow)
}

// Show puts a plan on the board, with an order selected.
func (c *Board) Show(plan *report.Plan, load report.Load, selected int) {
	c.plan, c.Chart.Selected = plan, selected
	c.figures.SetText(Figures(plan))
	c.Chart.Set(plan, load)
	if !slices.Contains(chart.Colourings(plan), c.colouring) {
		c.colouring = chart.ByOutcome
		c.Chart.ColourBy(c.colouring)
	}
	c.state()
}

// state says on the chips how the board is shown. A chip with nothing to choose is left out.
func (c *Board) state() {
	ui.ShowIf(c.plan != nil && len(chart.Colourings(c.plan)) > 1, c.colour)
	ui.ShowIf(c.plan != nil && len(c.plan.Lines) > 1, c.lines)
	if c.plan == nil {
		return
	}
	c.colour.SetText(words.T("Colour: %s", c.colouring.Label()))
	if shown := c.Chart.Lines(); len(shown) == len(c.plan.Lines) {
		c.lines.SetText(words.T("Show: every line"))
	} else {
		c.lines.SetText(words.T("Show: %d of %d lines", len(shown), len(c.plan.Lines)))
	}
}

func (c *Board) restate() {
	c.state()
	c.changed()
}

func (c *Board) colourItems() (items []*fyne.MenuItem) {
	for _, colouring := range chart.Colourings(c.plan) {
		items = append(items, ui.Ticked(colouring == c.colouring, fyne.NewMenuItem(colouring.Label(), func() {
			c.colouring = colouring
			c.Chart.ColourBy(colouring)
			c.restate()
		})))
	}
	return items
}

// lineItems show a line alone and then, one by one, others beside it.
func (c *Board) lineItems() []*fyne.MenuItem {
	shown := c.Chart.Lines()
	if len(shown) == len(c.plan.Lines) {
		shown = nil
	}
	item := func(label string, ticked bool, lines []int) *fyne.MenuItem {
		return ui.Ticked(ticked, fyne.NewMenuItem(label, func() {
			c.Chart.ShowLines(lines...)
			c.restate()
		}))
	}
	items := []*fyne.MenuItem{item(words.T("Every line"), shown == nil, nil), fyne.NewMenuItemSeparator()}
	for i, line := range c.plan.Lines {
		items = append(items, item(line.Name, slices.Contains(shown, i), ui.Toggled(shown, i)))
	}
	return items
}

// Figures returns those that the morning meeting asks for.
func Figures(plan *report.Plan) string {
	sum, otif, changeovers, fines := plan.Summary, "", "", ""
	if share, ok := sum.OTIF(); ok {
		otif = words.T("OTIF %s (%d of %d due)", words.Percent(share), sum.OnTimeInFull, sum.Due)
	}
	if sum.Changeover > 0 {
		changeovers = words.T("%v of changeovers", plan.Clock.Total(sum.Changeover))
	}
	if plan.Fines {
		fines = words.T("fines %s", words.Number(sum.Fines, 0))
	}
	return words.Dotted(otif, words.T("%s busy", words.Percent(sum.Utilisation())), changeovers, fines)
}
