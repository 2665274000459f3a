package gui

import (
	"slices"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/settings"
)

// weekItems are the commands that choose the time to plan.
func (w *window) weekItems() []*fyne.MenuItem {
	dated := w.bench != nil && w.dated()
	reserved := w.bench != nil && w.session.Settings.ReserveOverdue
	return []*fyne.MenuItem{
		w.command(words.T("This week"), dated, nil, func() { w.setSlot(calendar.WeekOf(calendar.At(w.now()))) }),
		w.command(words.T("Previous week"), dated, control(fyne.KeyPageUp), func() { w.moveSlot(-1) }),
		w.command(words.T("Next week"), dated, control(fyne.KeyPageDown), func() { w.moveSlot(1) }),
		w.command(words.T("Choose the dates…"), dated, control(fyne.KeyG), w.chooseDates),
		w.command(words.T("Plan from now…"), dated, control(fyne.KeyN), w.planFromNow),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Take over last week's workbook…"), w.bench != nil, nil, func() {
			w.askForFile(words.T("Choose last week's workbook"), w.takeOver)
		}),
		ticked(reserved, w.command(words.T("Reserve time for overdue orders"), w.bench != nil, nil, func() {
			w.session.Change(func(s *settings.Settings) { s.ReserveOverdue = !s.ReserveOverdue })
		})),
	}
}

func (w *window) setSlot(slot calendar.Span) {
	w.session.Change(func(s *settings.Settings) { s.Slot, s.Now, s.DueBy = slot, 0, 0 })
}

func (w *window) moveSlot(weeks calendar.Moment) {
	if slot := w.session.Settings.Slot; !slot.Empty() {
		w.setSlot(calendar.Span{From: slot.From + weeks*calendar.Week, To: slot.To + weeks*calendar.Week})
	}
}

// setHorizon switches between one line's front and the plan by prizes.
// Each goes back to the lines that it had.
func (w *window) setHorizon(on bool) {
	w.session.Change(func(s *settings.Settings) {
		w.file.lines[position(s.Horizon.ByPrizes)] = s.Read.Lines
		if on {
			useHorizon(s, w.file.book.FoundLines)
		} else {
			s.Horizon.ByPrizes, s.Read.Lines = false, s.Read.Lines[:min(1, len(s.Read.Lines))]
		}
		if lines := w.file.lines[position(on)]; lines != nil {
			s.Read.Lines = lines
		}
		if w.dated() && !s.Slot.Empty() {
			s.Slot = calendar.WeekOf(s.Slot.From)
		}
	})
}

// useHorizon plans all of some lines, over a month unless the settings know better.
func useHorizon(s *settings.Settings, lines []string) {
	const month = 4
	s.Horizon.ByPrizes = true
	if s.Horizon.Weeks == 0 {
		s.Horizon.Weeks = month
	}
	if len(lines) > 0 {
		s.Read.Lines = lines
	}
}

func (w *window) chooseDates() {
	s, form := w.session.Settings, newForm(w)
	first, last := ui.NewEntry(words.Date(form.near), ""), ui.NewEntry("", words.T("End of that week"))
	if !s.Slot.Empty() && s.Slot != calendar.WeekOf(s.Slot.From) {
		last.SetText(words.Date(s.Slot.To - 1))
	}
	dueBy := ui.NewEntry("", words.T("The last day"))
	if s.DueBy != 0 {
		dueBy.SetText(words.Date(calendar.Moment(s.DueBy) - 1))
	}
	lastField := ui.Field(words.T("Last day"), last)
	ui.ShowIf(!s.Horizon.ByPrizes, lastField)
	w.dialogs.New(words.T("Choose the dates"), 440,
		ui.Paragraph(words.T("Give one day for its whole week, or a first and a last day for any other stretch."), sketch.Quiet),
		ui.Evenly(ui.Field(words.T("First day"), first), lastField),
		ui.Field(words.T("When counting only the orders now due, count those due by"), dueBy), form.problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Apply"), func() bool {
		form.reset()
		slot, by := calendar.WeekOf(form.date(first)), calendar.Moment(0)
		if !isBlank(last) && !s.Horizon.ByPrizes {
			slot = calendar.Span{From: form.date(first), To: form.date(last) + calendar.Day}
		}
		if slot.Empty() {
			form.fail(words.T("The last day comes before the first."))
		}
		if !isBlank(dueBy) {
			by = form.date(dueBy) + calendar.Day
		}
		if form.ok() {
			w.session.Change(func(s *settings.Settings) { s.Slot, s.Now, s.DueBy = slot, 0, float64(by) })
		}
		return form.ok()
	}).Show()
	w.Canvas().Focus(first)
}

func (w *window) planFromNow() {
	s, form := w.session.Settings, newForm(w)
	now := s.Now
	if now == 0 {
		now = calendar.At(w.now())
	}
	when := newMomentEntry(now)
	sources := []settings.Progress{settings.Automatic, settings.ByPlan, settings.ByFile}
	source := ui.NewSelect([]string{
		words.T("The file if it shows progress, or else the saved plan"), words.T("The saved plan: all went as planned"), words.T("The file alone"),
	}, max(0, slices.Index(sources, s.Progress)), nil)
	ask := w.dialogs.New(words.T("Plan from now"), 480,
		ui.Paragraph(words.T("Finished work is left out, running work goes on first, and the rest of the week is planned again."), sketch.Quiet),
		ui.Field(words.T("Now"), when.row()), ui.Field(words.T("What has been made so far is known from"), source), form.problem)
	if s.Now != 0 {
		ask.Button(words.T("Plan the whole week"), func() { w.setSlot(s.Slot) })
	}
	ask.Button(words.T("Cancel"), nil).Submit(words.T("Apply"), func() bool {
		form.reset()
		if now := form.moment(when); form.ok() {
			w.session.Change(func(s *settings.Settings) {
				s.Now, s.Progress = now, sources[source.SelectedIndex()]
				if now < s.Slot.From || now >= s.Slot.To {
					s.Slot = calendar.WeekOf(now)
				}
			})
		}
		return form.ok()
	}).Show()
	w.Canvas().Focus(when.date)
}
