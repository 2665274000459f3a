package gui

import (
	"errors"
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"

	"otif/core"
	"otif/gui/internal/look"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/settings"
)

// updateBanner shows what needs an answer: why there is no plan, and news of
// the file. Both may stand at once, as the cure for one is often made in Excel.
func (b *workbench) updateBanner() {
	file, err := b.file, b.session.Err
	state := fmt.Sprint(err, err != nil && b.session.CanUndo(), file.changed, file.recognised)
	if state == b.bannered { // new buttons would lose the keyboard
		return
	}
	b.bannered = state
	b.banner.RemoveAll()
	add := func(mark look.Mark, text string, actions ...fyne.CanvasObject) {
		b.banner.Add(ui.Column(2, notice(mark, text, actions...), ui.Gap(0)))
	}
	if err != nil {
		add(look.Late, b.explain(err), b.waysOut()...)
	}
	switch {
	case file.changed:
		add(look.Split, file.changeInWords(), ui.NewButton(words.T("Reload and keep my decisions"), nil, b.reload).Primary())
	case file.recognised && file.lastBook != "":
		add(look.Full, words.T("These columns are those of %s. Take over its decisions and open remainders?", filepath.Base(file.lastBook)), b.takeOverOffer()...)
	case file.recognised:
		add(look.Full, words.T("You have opened these columns before, so they are read the same way."), b.takeOverOffer()...)
	}
}

func (b *workbench) takeOverOffer() []fyne.CanvasObject {
	accept := ui.NewButton(words.T("Check the columns"), nil, b.checkColumns)
	if book := b.file.lastBook; book != "" {
		accept = ui.NewButton(words.T("Take over"), nil, func() { b.takeOver(book) }).Primary()
	}
	return []fyne.CanvasObject{accept, ui.NewButton(words.T("Dismiss"), nil, func() {
		b.file.recognised = false
		b.update()
	}).Flat()}
}

// waysOut returns the next steps from settings that have no plan.
func (b *workbench) waysOut() (buttons []fyne.CanvasObject) {
	s := b.session
	if conflict, ok := errors.AsType[*planner.Conflict](s.Err); ok {
		buttons = append(buttons, ui.NewButton(words.T("Drop these decisions"), nil, func() {
			s.Change(func(next *settings.Settings) {
				for _, key := range conflict.Keys {
					*next = next.Decide(settings.Decision{Order: key, Kind: order.NoPin})
				}
			})
		}))
	}
	if _, ok := errors.AsType[*orderbook.NotReadyError](s.Err); ok {
		buttons = append(buttons, ui.NewButton(words.T("Check the columns"), nil, b.checkColumns))
	}
	if errors.Is(s.Err, core.ErrNoPlanYet) {
		buttons = append(buttons, ui.NewButton(words.T("Search longer"), nil, s.SearchLonger))
	}
	if s.CanUndo() {
		buttons = append(buttons, ui.NewButton(words.T("Undo"), nil, s.Undo).Primary())
	}
	return buttons
}
