package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/chart"
	"otif/gui/internal/look"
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
	gantt   *chart.Gantt
	keys    map[look.Mark]fyne.CanvasObject
}

const zoomStep = 2.0

func newTimelineCard(b *workbench) *timelineCard {
	c := &timelineCard{workbench: b, gantt: chart.NewGantt(b.selectOrder, b.showOrderMenu)}
	c.figures = ui.Excerpt("", sketch.Note, 1)
	legend := ui.Row(12)
	c.keys = map[look.Mark]fyne.CanvasObject{}
	add := func(mark look.Mark, meaning string) {
		c.keys[mark] = ui.Key(mark, meaning)
		c.keys[mark].Hide()
		legend.Add(c.keys[mark])
	}
	add(look.Full, words.T("In full"))
	add(look.Split, words.T("First fragment"))
	add(look.Remainder, words.T("Remainder"))
	add(look.Late, words.T("Late"))
	add(look.Later, words.T("Spare time"))
	zoom := ui.Row(0,
		b.tips.Button(words.T("Zoom out"), theme.ZoomOutIcon(), func() { c.gantt.Zoom(1 / zoomStep) }),
		b.tips.Button(words.T("Zoom in"), theme.ZoomInIcon(), func() { c.gantt.Zoom(zoomStep) }))
	header := ui.Row(10, ui.Label(words.T("The plan"), sketch.Strong), ui.Grow(c.figures), legend, zoom)
	c.content = ui.Card(ui.Pad(12, 6, ui.Column(2, header, ui.Grow(c.gantt))))
	return c
}

func (c *timelineCard) update() {
	c.figures.SetText(figuresOf(c.shown.Summary))
	c.gantt.Selected = c.selected
	c.gantt.Set(&c.shown.Plan, c.session.Load)
	for mark, key := range c.keys {
		ui.ShowIf(slices.ContainsFunc(c.shown.Lines, func(line report.Line) bool {
			return slices.ContainsFunc(line.Runs, func(run report.Run) bool { return chart.MarkOfRun(run) == mark })
		}), key)
	}
}

// figuresOf returns the figures that the morning meeting asks for.
func figuresOf(summary report.Summary) string {
	busy := words.T("%s busy", words.Percent(summary.Utilisation()))
	if otif, ok := summary.OTIF(); ok {
		return words.T("OTIF %s (%d of %d due)", words.Percent(otif), summary.OnTimeInFull, summary.Due) + " · " + busy
	}
	return busy
}
