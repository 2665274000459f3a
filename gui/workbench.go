package gui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/chart"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/message"
	"otif/internal/planner"
)

// The workbench answers three questions: what are my choices, what does this
// one look like, and what happens to each order.
type workbench struct {
	*window
	content fyne.CanvasObject

	toolbar  *toolbar
	headline *ui.Text
	detail   *ui.Text
	notes    *ui.Button
	banner   *fyne.Container
	bannered string      // what the banner was built from
	veil     *ui.Drawing // over a plan that the settings no longer have

	tips *ui.Tips

	choices  *choicesCard
	worth    *worthCard
	timeline *timelineCard
	orders   *ordersCard

	shown *planner.Plan
	// selected is an index into the plan's orders, or chart.NoOrder. Its key
	// finds it again in the next plan.
	selected    int
	selectedKey string
}

const gutter = 10

func newWorkbench(w *window) *workbench {
	b := &workbench{window: w, selected: chart.NoOrder, banner: ui.Column(0), tips: ui.NewTips()}
	b.toolbar, b.choices, b.worth = newToolbar(w, b.tips), newChoicesCard(w), newWorthCard(w)
	b.timeline, b.orders = newTimelineCard(b), newOrdersCard(b)
	b.headline, b.detail = ui.Label("", sketch.Strong), ui.Excerpt("", sketch.Quiet, 1)
	b.notes = ui.NewButton("", theme.InfoIcon(), w.showNotes).Flat()

	b.veil = ui.NewDrawing(fyne.Size{}, func(p *sketch.Pen, all sketch.Box) { p.Fill(all, look.Veil, 0) })

	situation := ui.AtLeast(0, 32, ui.Row(8, ui.Pad(2, 0, b.headline), ui.Grow(b.detail), b.notes))
	left := ui.AtLeast(348, 0, container.NewStack(b.choices.content, b.worth.content))
	cards := ui.Panes(gutter, left, ui.Grow(ui.Column(gutter, ui.GrowBy(0.25, b.timeline.content), ui.Grow(b.orders.content))))
	page := ui.Column(4, situation, b.banner, ui.Grow(container.NewStack(cards, b.veil)), ui.Gap(2))
	b.content = container.NewStack(ui.Column(0, b.toolbar.content, ui.Grow(ui.Pad(gutter, 4, page))), b.tips.Drawing)
	return b
}

// update shows the session as it now is.
func (b *workbench) update() {
	s := b.session
	b.toolbar.update()
	b.updateSituation()
	b.updateBanner()
	ui.ShowIf(s.Err != nil, b.veil)
	byPrizes := s.Front == nil && (s.Plan != nil || s.Settings.Horizon.ByPrizes)
	ui.ShowIf(!byPrizes, b.choices.content)
	ui.ShowIf(byPrizes, b.worth.content)
	if byPrizes {
		b.worth.update()
	} else {
		b.choices.update()
	}
	if b.shown != s.Plan {
		b.shown, b.selected = s.Plan, chart.NoOrder
		for i, order := range s.Plan.Orders {
			if order.Key == b.selectedKey {
				b.selected = i
			}
		}
		b.timeline.update()
		b.orders.update()
	}
	b.relayout()
	b.updateMenus()
}

// selectOrder selects an order everywhere.
func (b *workbench) selectOrder(order int) {
	b.selected, b.selectedKey = order, ""
	if order != chart.NoOrder {
		b.selectedKey = b.shown.Orders[order].Key
	}
	b.timeline.gantt.Select(order)
	b.orders.reveal()
	b.relayout()
	b.updateMenus()
}

func (b *workbench) typedKey(key *fyne.KeyEvent) {
	switch {
	case key.Name == fyne.KeyEscape && b.session.Searching:
		b.session.Stop()
	case key.Name == fyne.KeyEscape:
		b.orders.search.SetText("")
		b.selectOrder(chart.NoOrder)
		b.Canvas().Unfocus()
	case b.session.Front != nil:
		b.choices.front.Step(key)
	case b.shown != nil:
		b.worth.trail.Step(key)
	}
}

func (b *workbench) updateSituation() {
	s := b.session
	if s.Err != nil && s.Plan != nil { // the figures at hand are those of other settings
		b.headline.SetText(words.T("No plan yet."))
		b.detail.SetText(words.T("The faded plan is the one from before your change."))
		b.notes.Hide()
		return
	}
	headline, detail := words.Say(s.Load.Headline), ""
	warnings, notes := b.warnings(), b.readingNotes()
	if overflow := s.Load.Overflow; overflow != nil && overflow.Available < s.Load.Capacity {
		detail = words.Say(overflow.Text)
	} else if len(warnings) > 0 {
		detail = words.Say(warnings[0])
	}
	if s.Plan != nil && s.Plan.Prizes != nil {
		headline = words.T("%s, %s.", words.N(len(s.Plan.Orders), "%d order", "%d orders"), words.N(len(s.Plan.Lines), "%d line", "%d lines"))
		detail = cmp.Or(detail, words.Say(b.file.book.PrizeRule))
	}
	b.headline.SetText(headline)
	b.detail.SetText(detail)

	label, icon := words.N(len(notes), "%d note", "%d notes"), theme.InfoIcon()
	if len(warnings) > 0 {
		label, icon = words.N(len(warnings), "%d warning", "%d warnings"), theme.NewColoredResource(theme.WarningIcon(), look.Split.Solid)
	}
	if label != b.notes.Text {
		b.notes.Icon = icon
		b.notes.SetText(label)
	}
	ui.ShowIf(len(warnings)+len(notes) > 0, b.notes)
}

func (w *window) warnings() []message.Text {
	switch s := w.session; {
	case s.Plan != nil:
		return s.Plan.Warnings
	case s.Scope != nil:
		return s.Scope.Warnings()
	}
	return nil
}

// readingNotes returns the rules that were applied, beginning with the choice of the week.
func (w *window) readingNotes() (notes []message.Text) {
	s := w.session
	if !s.Suggestion.IsZero() {
		notes = append(notes, s.Suggestion)
	}
	if s.Scope != nil {
		notes = append(notes, s.Scope.Notes()...)
	}
	return notes
}
