package cards

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"otif/gui/internal/chart"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// ChoicesActions are what the controls around the front do.
type ChoicesActions struct {
	Pick                                   func(point int)
	BackToInForce, TakeOffer, Stop, Longer func()
	Costs                                  func(point int) *report.Costs
	Measure, Wait, Keep                    ui.Items
}

// ChoicesState is the front, with all that stands around it.
type ChoicesState struct {
	chart.Choices
	Plan   *report.Plan // nil until there is one
	Failed bool         // the settings have no plan
	// The rules of the front, in words. One with none is not shown.
	Counting, Wait, Keep string
	WaitCost             string
	// The steps to the neighbouring points are nil at the ends. Offer leads from a plan off the front to a better one.
	MoreFull, MoreServed, Offer *report.Difference

	Status   string
	Settled  float64 // the share of the search that is done
	Complete bool
}

// Choices shows the front, the plan in words, and a step either way.
type Choices struct {
	Content fyne.CanvasObject
	Front   *chart.Front

	counting, wait, keep         *ui.Chip
	rules                        fyne.CanvasObject
	tick                         *ui.Drawing
	verdict                      *ui.Text // in place of the chart
	sentence, delivered, remarks *ui.Text
	steps                        fyne.CanvasObject
	moreServed, moreFull, offer  *ui.Tile

	status       *ui.Text
	progress     *ui.Drawing
	settled      float32
	stop, longer *ui.Button
}

// NewChoices returns a card with no front yet.
func NewChoices(do ChoicesActions) *Choices {
	c := &Choices{Front: chart.NewFront(do.Pick), counting: ui.NewChip(do.Measure), wait: ui.NewChip(do.Wait), keep: ui.NewChip(do.Keep)}
	c.Front.OnInForce, c.Front.Costs = do.BackToInForce, do.Costs
	c.rules = ui.Row(6, c.wait, c.keep)
	c.tick, c.verdict = ui.NewDrawing(fyne.NewSquareSize(52), drawTick), ui.Paragraph("", sketch.Title.Centred())
	c.sentence, c.delivered = ui.Paragraph("", sketch.Heading), ui.Excerpt("", sketch.Note, 1)
	step := func(key fyne.KeyName) func() { return func() { c.Front.Step(&fyne.KeyEvent{Name: key}) } }
	c.moreServed, c.moreFull = ui.NewTile("", step(fyne.KeyLeft), "", "").Backwards(), ui.NewTile("", step(fyne.KeyRight), "", "")
	c.offer = ui.NewTile("", do.TakeOffer, "", "", "")
	c.offer.Ground = look.Full.Tint

	c.remarks = ui.Excerpt("", sketch.Note.In(look.Ink), 6)
	// The tiles come and go in a room of their own, so that the chart keeps its size under the pointer.
	c.steps = ui.AtLeast(0, 2*c.moreFull.MinSize().Height+4, ui.Column(4, c.moreServed, c.moreFull, c.offer, c.remarks))

	c.status = ui.Excerpt("", sketch.Caption, 3)
	c.progress = ui.NewDrawing(fyne.NewSize(0, 4), func(p *sketch.Pen, b sketch.Box) {
		p.Fill(b, look.Well, 2)
		b.W *= max(0.02, min(c.settled, 1))
		p.Fill(b, look.Accent, 2)
	})
	c.stop, c.longer = ui.NewButton(words.T("Stop"), nil, do.Stop), ui.NewButton(words.T("Search longer"), nil, do.Longer)

	c.Content = ui.Card(ui.Pad(12, 8, ui.Column(6,
		ui.Row(6, ui.Label(words.T("Your choices"), sketch.Strong), ui.Space(), c.counting), c.rules,
		ui.Grow(container.NewStack(c.Front, ui.Pad(36, 0, ui.Column(10, ui.Space(), c.tick, c.verdict, ui.Space())))),
		ui.AtLeast(0, 40, ui.Column(1, c.sentence, c.delivered)),
		c.steps,
		ui.AtLeast(0, 3*sketch.Caption.LineHeight(), ui.Row(10, ui.Grow(ui.Column(4, ui.Grow(c.status), c.progress)), c.stop, c.longer)),
	)))
	return c
}

func drawTick(p *sketch.Pen, b sketch.Box) {
	at := b.Centre()
	p.Dot(at, b.H/2, look.Full.Tint, look.None, 0)
	p.Line(at.AddXY(-11, 1), at.AddXY(-3, 9), look.Full.Ink, 3)
	p.Line(at.AddXY(-4, 9), at.AddXY(11, -8), look.Full.Ink, 3)
}

// Show brings the card up to date.
func (c *Choices) Show(s ChoicesState) {
	for chip, text := range map[*ui.Chip]string{c.counting: s.Counting, c.wait: s.Wait, c.keep: s.Keep} {
		chip.SetText(text)
		ui.ShowIf(text != "", chip)
	}
	ui.ShowIf(s.Wait+s.Keep != "", c.rules)

	verdict := verdictOn(s)
	c.verdict.SetText(verdict)
	c.Front.Set(s.Choices)
	ui.ShowIf(verdict == "", c.Front)
	ui.ShowIf(verdict != "" && s.Plan != nil && s.Plan.Summary.Full > 0 && s.Plan.Summary.Overdue == 0, c.tick)
	c.describe(s, verdict == "")

	steps := s.MoreFull != nil || s.MoreServed != nil
	ui.ShowIf(steps, c.moreServed)
	ui.ShowIf(steps, c.moreFull)
	showStep(c.moreServed, s.MoreServed, words.T("No plan here serves more orders."))
	showStep(c.moreFull, s.MoreFull, words.T("No plan here has more orders in full."))
	ui.ShowIf(s.Offer != nil, c.offer)
	if s.Offer != nil {
		c.offer.Set(words.T("Take a better plan"), append([]string{words.Say(s.Offer.Text)}, swapLines(s.Offer)...)...)
	}

	ui.ShowIf(verdict == "" || s.Offer != nil, c.steps)

	proof := ""
	if s.Plan != nil && !s.Searching && (!s.Complete || s.Picked == chart.NoPoint) {
		proof = words.Say(s.Plan.Proof)
	}
	c.remarks.SetText(strings.TrimSpace(proof + "\n" + s.WaitCost))
	ui.ShowIf(!steps && s.Offer == nil, c.remarks)
	if steps {
		s.Status = strings.TrimSpace(cmp.Or(proof, s.Status) + " " + s.WaitCost)
		if proof != "" { // there is room for one of the two, and a point's tip has the proof
			s.Status = cmp.Or(s.WaitCost, proof)
		}
	}

	if s.Searching && s.Status == "" {
		s.Status = words.T("Searching…")
	}
	c.status.SetText(s.Status)
	c.settled = float32(s.Settled)
	c.progress.Refresh()
	ui.ShowIf(s.Searching, c.progress)
	ui.ShowIf(s.Searching, c.stop)
	ui.ShowIf(!s.Searching && !s.Complete && !s.Failed, c.longer)
}

// verdictOn returns what to say in place of a chart that would show no choice.
func verdictOn(s ChoicesState) string {
	switch {
	case s.Plan == nil && s.Failed:
		return words.T("No plan yet.")
	case s.Plan == nil:
		return words.T("Working out your choices…")
	case s.Plan.Summary.Split+s.Plan.Summary.NotServed == 0 && len(s.Points) <= 1:
		return words.Say(s.Plan.Headline)
	}
	return ""
}

func (c *Choices) describe(s ChoicesState, charted bool) {
	sentence, onTime := "", ""
	if plan := s.Plan; plan != nil {
		onTime = delivered(plan)
		if charted {
			sentence = words.Say(plan.Headline)
		} else if plan.Summary.Overdue > 0 {
			sentence = words.N(plan.Summary.Overdue, "%d order is already overdue.", "%d orders are already overdue.")
		}
	}
	c.sentence.SetText(sentence)
	c.delivered.SetText(onTime)
	ui.ShowIf(sentence != "", c.sentence)
	ui.ShowIf(c.delivered.Text != "", c.delivered)
}

// delivered returns the quantity and the value that a plan gets out on time.
func delivered(plan *report.Plan) string {
	sum := plan.Summary
	quantity, ordered, value := words.Number(sum.Quantity, 0), words.Number(sum.QuantityOrdered, 0), words.Number(sum.Value, 0)
	switch {
	case sum.Served()+sum.NotServed == 0:
		return ""
	case plan.Quantities && plan.Values:
		const room = 314
		whole := words.T("On time: %s of %s pieces, worth %s.", quantity, ordered, value)
		return cmp.Or(sketch.Note.FirstToFit(room, whole), words.T("On time: %s pieces, worth %s.", quantity, value))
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
	tile.Set(words.Say(step.Text), swapLines(step)...)
}

// swapLines name as many orders as a tile has room for.
func swapLines(step *report.Difference) []string {
	const room = 272
	var better, worse []string
	for named := 3; named > 0; named-- {
		better = append(better, words.T("Better off: %s", words.Swaps(step.Gains, named)))
		worse = append(worse, words.T("Worse off: %s", words.Swaps(step.Losses, named)))
	}
	return []string{cmp.Or(sketch.Caption.FirstToFit(room, better...), better[2]), cmp.Or(sketch.Caption.FirstToFit(room, worse...), worse[2])}
}
