package gui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"otif/gui/internal/chart"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
	"otif/internal/settings"
)

// The choicesCard shows the front, the chosen point in words, and a step either way.
type choicesCard struct {
	*window
	content fyne.CanvasObject

	count                *ui.Segments
	front                *chart.Front
	tick                 *ui.Drawing
	verdict              *ui.Text // in place of the chart
	sentence, delivered  *ui.Text
	moreServed, moreFull *ui.Tile
	status               *searchStatus
}

func newChoicesCard(w *window) *choicesCard {
	c := &choicesCard{window: w, status: newSearchStatus(w)}
	c.count = ui.NewSegments(func(i int) { w.countDue(i == 1) }, words.T("All orders"), words.T("Only those due"))
	c.front = chart.NewFront(c.pick)
	c.tick, c.verdict = ui.NewDrawing(fyne.NewSquareSize(52), drawTick), ui.Paragraph("", sketch.Title.Centred())
	c.sentence, c.delivered = ui.Paragraph("", sketch.Heading), ui.Paragraph("", sketch.Note)
	c.moreServed = ui.NewTile("", func() { c.step(1) }, "", "").Backwards()
	c.moreFull = ui.NewTile("", func() { c.step(-1) }, "", "")
	c.content = card(
		ui.Row(6, ui.Label(words.T("Your choices"), sketch.Strong), ui.Space(), c.count),
		ui.Grow(container.NewStack(c.front, ui.Pad(36, 0, ui.Column(10, ui.Space(), c.tick, c.verdict, ui.Space())))),
		ui.Column(1, c.sentence, c.delivered),
		ui.Column(6, c.moreServed, c.moreFull),
		c.status.content,
	)
	return c
}

func drawTick(p *sketch.Pen, b sketch.Box) {
	at := b.Centre()
	p.Dot(at, b.H/2, look.Full.Tint, look.None, 0)
	p.Line(at.AddXY(-11, 1), at.AddXY(-3, 9), look.Full.Ink, 3)
	p.Line(at.AddXY(-4, 9), at.AddXY(11, -8), look.Full.Ink, 3)
}

func card(rows ...fyne.CanvasObject) fyne.CanvasObject {
	return ui.Card(ui.Pad(12, 8, ui.Column(8, rows...)))
}

func (w *window) countDue(only bool) {
	w.session.Change(func(s *settings.Settings) { s.CountDue = only })
}

func (c *choicesCard) pick(point int) {
	c.session.Pick(point)
	c.front.Set(chart.Choices{Points: c.session.Front.Points, Ghost: c.session.Ghost, Picked: c.session.Picked})
}

func (c *choicesCard) step(by int) {
	if point := c.session.Picked + by; point >= 0 && point < len(c.session.Front.Points) {
		c.pick(point)
	}
}

func (c *choicesCard) update() {
	s := c.session
	c.count.Set(position(s.Settings.CountDue))
	verdict := c.verdictOn()
	c.verdict.SetText(verdict)
	ui.ShowIf(verdict == "", c.front)
	ui.ShowIf(verdict != "" && s.Plan != nil && s.Plan.Summary.Full > 0 && s.Plan.Summary.Overdue == 0, c.tick)
	several := s.Front != nil && len(s.Front.Points) > 1
	ui.ShowIf(several, c.moreServed)
	ui.ShowIf(several, c.moreFull)
	if s.Front == nil {
		c.status.update("", 0, true)
		return
	}
	c.front.Set(chart.Choices{Points: s.Front.Points, Ghost: s.Ghost, Picked: s.Picked})
	switch overdue := s.Plan.Summary.Overdue; {
	case verdict == "":
		c.sentence.SetText(words.Say(s.Plan.Headline))
	case overdue > 0:
		c.sentence.SetText(words.N(overdue, "%d order is already overdue.", "%d orders are already overdue."))
	default:
		c.sentence.SetText("")
	}
	proof := ""
	if !s.Front.Complete {
		proof = words.Say(s.Plan.Proof)
	}
	c.delivered.SetText(strings.TrimSpace(delivered(&s.Plan.Plan) + " " + proof))
	ui.ShowIf(c.delivered.Text != "", c.delivered)
	showStep(c.moreServed, s.MoreServed, words.T("No plan here serves more orders."))
	showStep(c.moreFull, s.MoreFull, words.T("No plan here has more orders in full."))
	c.status.update(words.Say(s.Front.Status), s.Front.Settled, s.Front.Complete)
}

// verdictOn returns what to say in place of a chart that would show no choice.
func (w *window) verdictOn() string {
	switch s := w.session; {
	case s.Plan == nil && s.Err != nil:
		return words.T("No plan yet.")
	case s.Plan == nil:
		return words.T("Working out your choices…")
	case s.Plan.Summary.Split+s.Plan.Summary.NotServed == 0:
		return words.Say(s.Plan.Headline)
	}
	return ""
}

// delivered returns the quantity and the value that a plan gets out on time.
func delivered(plan *report.Plan) string {
	sum := plan.Summary
	quantity, ordered, value := words.Number(sum.Quantity, 0), words.Number(sum.QuantityOrdered, 0), words.Number(sum.Value, 0)
	switch {
	case sum.Served()+sum.NotServed == 0:
		return ""
	case plan.Quantities && plan.Values:
		return words.T("On time: %s of %s pieces, worth %s.", quantity, ordered, value)
	case plan.Quantities:
		return words.T("On time: %s of %s pieces.", quantity, ordered)
	case plan.Values:
		return words.T("On time: orders worth %s.", value)
	}
	return ""
}

// showStep puts on a tile what a step gains and costs, and the orders that it changes.
func showStep(tile *ui.Tile, step *report.Difference, atTheEnd string) {
	if step == nil {
		tile.Disable(atTheEnd)
		return
	}
	tile.Set(words.Say(step.Text), words.T("Better off: %s", swapList(step.Gains)), words.T("Worse off: %s", swapList(step.Losses)))
}

func swapList(swaps []report.Swap) string {
	const named = 3
	var numbers []string
	for _, swap := range swaps[:min(len(swaps), named)] {
		numbers = append(numbers, swap.Number)
	}
	if len(swaps) == 0 {
		return "–"
	}
	if len(swaps) > named {
		return words.T("%s and %d more", strings.Join(numbers, ", "), len(swaps)-named)
	}
	return strings.Join(numbers, ", ")
}
