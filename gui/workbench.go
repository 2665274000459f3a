package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"otif/gui/internal/cards"
	"otif/gui/internal/chart"
	"otif/gui/internal/edit"
	"otif/gui/internal/look"
	"otif/gui/internal/session"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
)

// The workbench answers three questions: what are my choices, what does this one
// look like, and what happens to each order. It joins the cards to the session.
type workbench struct {
	content fyne.CanvasObject
	session *session.Session
	changed func() // the layout or the commands may have

	toolbar   *cards.Toolbar
	situation *cards.Situation
	choices   *cards.Choices
	board     *cards.Board
	lists     *cards.Lists
	// These lie over a plan that the settings no longer have: for good, or until the search has one.
	veil, outdated *ui.Drawing

	left  fyne.CanvasObject
	split ui.Split
	wide  bool // the board has the whole window

	shown *planner.Plan
	// selected is an index into the plan's orders, or chart.NoOrder. Its key finds it again in the next plan.
	selected    int
	selectedKey string
}

func newWorkbench(w *window) *workbench {
	s, tips := w.session, ui.NewTips()
	b := &workbench{session: s, selected: chart.NoOrder, changed: w.refresh, situation: cards.NewSituation(w.showNotes)}
	b.toolbar = cards.NewToolbar(tips, cards.ToolbarActions{
		Open: w.chooseAndOpen, Shifts: w.editCalendar, Undo: s.Undo, Redo: s.Redo, Replan: w.replan, Compare: w.compare, WhatIf: w.whatIf,
		Save: func() { w.save(nil) }, MoveWeeks: w.moveWeeks, Weeks: w.weekMenu,
		Lines: func() []*fyne.MenuItem { return edit.LineItems(w.editing(), w.book()) },
	})
	b.choices = cards.NewChoices(cards.ChoicesActions{
		Pick: s.Pick, BackToInForce: s.BackToInForce, TakeOffer: s.TakeOffer, Stop: s.Stop, Longer: s.SearchLonger, Costs: s.Costs,
		Measure: w.countingMenu, Wait: w.waitMenu, Keep: w.keepMenu,
	})
	b.lists = cards.NewLists(cards.ListActions{
		Select: b.selectOrder, OrderMenu: w.showOrderMenu, WhyNot: w.whyNot, Decisions: w.decisionItems, Changed: w.refresh, Tell: w.dialogs.Tell,
		OnCustomer: func(name string) []*fyne.MenuItem { return edit.CustomerItems(w.editing(), name) },
	})
	b.board = cards.NewBoard(tips, b.setWide, w.refresh)
	b.board.Chart.OnSelected, b.board.Chart.OnMenu, b.board.Chart.Preview, b.board.Chart.OnDrop = b.selectOrder, w.showOrderMenu, b.preview, w.dropRun
	s.Watched = func() bool {
		return b.selected != chart.NoOrder || b.board.Chart.Hovered || b.lists.Table().Hovered || w.dialogs.AnyOpen()
	}
	fade := func(p *sketch.Pen, all sketch.Box) { p.Fill(all, look.Veil, 0) }
	b.veil, b.outdated = ui.NewDrawing(fyne.Size{}, fade), ui.NewDrawing(fyne.Size{}, fade)

	b.left = ui.AtLeast(340, 0, b.choices.Content)
	all := ui.Panes(ui.Gutter, b.left, ui.Grow(container.NewStack(container.New(&b.split, b.board.Content, b.lists.Content), b.outdated)))
	page := ui.Column(2, b.situation.Content, ui.Grow(container.NewStack(all, b.veil)), ui.Gap(4))
	b.content = container.NewStack(ui.Column(0, b.toolbar.Content, ui.Grow(ui.Pad(ui.Gutter, 2, page))), tips.Drawing)
	return b
}

// update shows the session as it now is.
func (b *workbench) update(toolbar cards.ToolbarState, situation cards.SituationState) {
	s := b.session
	b.toolbar.Show(toolbar)
	b.situation.Show(situation)
	b.choices.Show(choicesOf(s))
	ui.ShowIf(s.Err != nil, b.veil)
	ui.ShowIf(s.Err == nil && s.Searching && !s.Current(), b.outdated)
	if b.shown != s.Plan {
		b.showPlan(s.Plan)
	}
	b.shareHeight()
	b.changed()
}

func (b *workbench) showPlan(plan *planner.Plan) {
	before := b.shown
	b.shown = plan
	if before != nil && before.Now != plan.Now { // the story of an order would hide the sum of the changes
		b.selectedKey = ""
	}
	b.selected = slices.IndexFunc(plan.Orders, func(o report.Order) bool { return o.Key == b.selectedKey })
	b.board.Show(&plan.Plan, b.session.Load, b.selected)
	b.lists.Show(&plan.Plan, plan.Plant().Settings(), b.session.Review, b.selected)
	news := len(plan.Changes)+len(plan.Broken) > 0 || before != nil && before.Now != plan.Now
	replanned := news && plan.IsKept && (before == nil || before.Plant() != plan.Plant())
	if replanned || before != nil && len(plan.Broken) > len(before.Broken) {
		b.lists.Turn(cards.ChangesPage)
	}
}

// shareHeight gives the board more of the room, the more lines it has.
func (b *workbench) shareHeight() {
	const first, further, most = 0.42, 0.035, 0.62
	b.split.Share = first
	if b.shown != nil {
		b.split.Share = min(first+further*float32(len(b.shown.Lines)-1), most)
	}
}

func (b *workbench) setWide(wide bool) {
	b.wide = wide
	ui.ShowIf(!wide, b.left)
	ui.ShowIf(!wide, b.lists.Content)
	b.board.ShowWide(wide)
	b.changed()
	ui.TakeFocus(b.board.Chart)
}

// selectOrder selects an order everywhere.
func (b *workbench) selectOrder(order int) {
	b.selected, b.selectedKey = order, ""
	if order != chart.NoOrder {
		b.selectedKey = b.shown.Orders[order].Key
	}
	b.board.Chart.Select(order)
	b.lists.Select(order)
}

func (b *workbench) preview(from report.RunRef, line, index int) report.Preview {
	if !b.session.Current() {
		return report.Preview{Text: message.New("The plan is still being worked out.")}
	}
	b.session.Hold()
	return b.shown.Preview(from, line, index)
}

func (b *workbench) typedKey(key *fyne.KeyEvent) {
	switch escape := key.Name == fyne.KeyEscape; {
	case escape && b.session.Searching:
		b.session.Stop()
	case escape && b.wide:
		b.setWide(false)
	case escape:
		b.lists.Orders.Search.SetText("")
		b.selectOrder(chart.NoOrder)
		ui.CanvasOf(b.content).Unfocus()
	case b.session.Front != nil && !b.wide:
		b.choices.Front.Step(key)
	}
}

// choicesOf returns the front as the card shows it.
func choicesOf(s *session.Session) cards.ChoicesState {
	state := cards.ChoicesState{
		Choices: chart.Choices{Picked: s.Picked, Ghost: s.Ghost.Points, Searching: s.Searching},
		Failed:  s.Err != nil, Counting: edit.Counting(s.Settings), Wait: edit.Wait(s.Settings), WaitCost: words.Say(s.Ghost.Cost),
		MoreFull: s.MoreFull, MoreServed: s.MoreServed, Complete: s.Plan == nil, Settled: s.Progress(),
	}
	if !s.Ghost.Cost.IsZero() {
		state.GhostName = words.T("No wait limit")
	}
	if len(s.Settings.History) > 0 {
		state.Keep = edit.Keep(s.Settings)
	}
	if s.Offer != nil {
		state.Offer = &s.Offer.Difference
	}
	if front := s.Front; front != nil {
		state.Points, state.Status, state.Complete = front.Points, words.Say(front.Status), front.Complete
	}
	if s.Searching && !s.Current() {
		state.Status = ""
	}
	plan, marked := s.Plan, s.InForce
	if plan == nil {
		return state
	}
	state.Plan, state.Measure, state.Clock, state.Fines = &plan.Plan, plan.Measure, plan.Clock, plan.Fines
	if s.Picked == session.NoPoint {
		marked = plan
	}
	if marked != nil {
		state.InForce, state.InForceName = &marked.Point, words.T("The plan shown")
		if marked.IsKept {
			state.InForceName = words.T("Saved plan")
		} else if marked != plan {
			state.InForceName = words.T("Your own plan")
		}
	}
	return state
}
