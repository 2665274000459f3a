package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/chart"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// The timelineCard shows the plan as a Gantt chart.
type timelineCard struct {
	*workbench
	content fyne.CanvasObject

	figures *ui.Text
	gantt   *chart.Board
}

const zoomStep = 2.0

func newTimelineCard(b *workbench) *timelineCard {
	c := &timelineCard{workbench: b, gantt: chart.NewBoard()}
	c.gantt.OnSelected, c.gantt.OnMenu = b.selectOrder, b.showOrderMenu
	c.figures = ui.Excerpt("", sketch.Note, 1)
	zoom := ui.Row(0,
		b.tips.Button(words.T("Zoom out"), theme.ZoomOutIcon(), func() { c.gantt.Zoom(1 / zoomStep) }),
		b.tips.Button(words.T("Zoom in"), theme.ZoomInIcon(), func() { c.gantt.Zoom(zoomStep) }))
	header := ui.Row(10, ui.Label(words.T("The plan"), sketch.Strong), ui.Grow(c.figures), zoom)
	c.content = ui.Card(ui.Pad(12, 6, ui.Column(2, header, ui.Grow(c.gantt))))
	return c
}

func (c *timelineCard) update() {
	c.figures.SetText(figuresOf(c.shown.Summary))
	c.gantt.Selected = c.selected
	c.gantt.Set(&c.shown.Plan, c.session.Load)
}

// figuresOf returns the figures that the morning meeting asks for.
func figuresOf(summary report.Summary) string {
	busy := words.T("%s busy", words.Percent(summary.Utilisation()))
	if otif, ok := summary.OTIF(); ok {
		return words.T("OTIF %s (%d of %d due)", words.Percent(otif), summary.OnTimeInFull, summary.Due) + " · " + busy
	}
	return busy
}
