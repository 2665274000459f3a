package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/settings"
)

// The toolbar says what is being planned, and holds the main button.
type toolbar struct {
	*window
	content fyne.CanvasObject

	weeks              fyne.CanvasObject
	week, line, shifts *ui.Button
	scope              *ui.Segments
	undo, redo         *ui.IconButton
	whatIf, save       *ui.Button
}

func newToolbar(w *window, tips *ui.Tips) *toolbar {
	t, s := &toolbar{window: w}, w.session
	t.week = dropDown("", w.weekItems)
	t.weeks = ui.Row(0,
		tips.Button(words.T("Previous week"), theme.NavigateBackIcon(), func() { w.moveSlot(-1) }), t.week,
		tips.Button(words.T("Next week"), theme.NavigateNextIcon(), func() { w.moveSlot(1) }))
	t.line = dropDown("", w.lineItems)
	t.shifts = ui.NewButton("", theme.CalendarIcon(), w.editCalendar).Flat()
	t.scope = ui.NewSegments(func(i int) { w.setHorizon(i == 1) }, words.T("One week"), words.T("Several weeks"))
	t.undo = tips.Button(words.T("Undo"), theme.ContentUndoIcon(), s.Undo)
	t.redo = tips.Button(words.T("Redo"), theme.ContentRedoIcon(), s.Redo)
	t.whatIf = ui.NewButton(words.T("What if…"), nil, w.showWhatIf)
	t.save = ui.NewButton(words.T("Save plan"), theme.DocumentSaveIcon(), func() { w.save(nil) }).Primary()

	open := tips.Button(words.T("Open an order book"), theme.FolderOpenIcon(), w.chooseAndOpen)
	row := ui.Row(6, open, t.scope, t.weeks, t.line, t.shifts, ui.Space(), ui.Row(0, t.undo, t.redo), t.whatIf, t.save)
	t.content = topBar(row)
	return t
}

func topBar(row fyne.CanvasObject) fyne.CanvasObject {
	return ui.Column(0, ui.On(look.Card, look.None, 0, ui.Pad(gutter, 6, row)), ui.Rule())
}

// dropDown returns a flat button that opens a menu.
func dropDown(label string, items func() []*fyne.MenuItem) *ui.Button {
	b := ui.NewButton(label, theme.MenuDropDownIcon(), nil).Flat().IconLast()
	b.OnTapped = func() { ui.ShowMenuUnder(b, items()...) }
	return b
}

func (t *toolbar) update() {
	s := t.session
	ui.ShowIf(t.dated() && !s.Settings.Slot.Empty(), t.weeks)
	t.week.SetText(t.slotName())
	t.shifts.SetText(t.calendarName())
	lines := s.Settings.Read.Lines
	ui.ShowIf(len(t.file.book.FoundLines) > 1 && len(lines) == 1 && !s.Settings.Horizon.ByPrizes, t.line)
	if len(lines) == 1 {
		t.line.SetText(sketch.Strong.Shorten(lines[0], 140))
	}
	t.scope.Set(position(s.Settings.Horizon.ByPrizes))
	t.undo.EnableIf(s.CanUndo())
	t.redo.EnableIf(s.CanRedo())
	t.whatIf.EnableIf(t.hasFront())
	t.save.EnableIf(t.hasPlan())
}

// position returns where a switch of two positions stands.
func position(second bool) int {
	if second {
		return 1
	}
	return 0
}

func (w *window) dated() bool { return !w.file.book.Plain }
func (w *window) hasPlan() bool {
	return w.bench != nil && w.session.Plan != nil && w.session.Err == nil
}
func (w *window) hasFront() bool { return w.hasPlan() && w.session.Front != nil }

func (w *window) slotName() string {
	s := w.session
	slot := s.Settings.Slot
	if s.Settings.Horizon.ByPrizes && s.Settings.Horizon.Weeks > 0 {
		slot.To = slot.From.Monday() + calendar.Moment(s.Settings.Horizon.Weeks)*calendar.Week
	}
	_, number := slot.From.Time().ISOWeek()
	switch oneWeek := slot == calendar.WeekOf(slot.From); {
	case s.Settings.Now != 0:
		return words.T("Week %d · from %v", number, s.Settings.Now)
	case oneWeek:
		return words.T("Week %d", number) + " · " + words.Days(slot)
	}
	return words.Days(slot)
}

func (w *window) calendarName() string {
	plan := w.session.Plan
	switch {
	case plan == nil || w.dated() && (plan.Prizes != nil || w.session.Err != nil):
		return words.T("Shifts")
	case w.dated():
		return words.T("Shifts: %v", plan.Clock.Length(plan.Summary.Capacity))
	}
	return words.T("Capacity: %s", words.Number(w.session.Settings.Read.Capacity, 6))
}

func (w *window) lineItems() (items []*fyne.MenuItem) {
	for _, name := range w.file.book.FoundLines {
		items = append(items, ticked(slices.Contains(w.session.Settings.Read.Lines, name), fyne.NewMenuItem(name, func() {
			w.session.Change(func(s *settings.Settings) { s.Read.Lines = []string{name} })
		})))
	}
	return items
}
