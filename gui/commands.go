package gui

import (
	"slices"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/ask"
	"otif/gui/internal/edit"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/settings"
)

func (w *window) hasPlan() bool {
	return w.bench != nil && w.session.Plan != nil && w.session.Err == nil
}

// book returns the file as the plan on screen reads it.
func (w *window) book() *orderbook.Book {
	if plant := w.session.Plant; plant != nil {
		return plant.Book()
	}
	return w.file.book
}

func (w *window) dated() bool { return w.bench != nil && !w.book().Plain }

// editing returns what a dialog needs to change the settings.
func (w *window) editing() edit.Host {
	h := edit.Host{Dialogs: &w.dialogs, Settings: w.session.Settings, Near: w.session.Settings.Slot.From, Change: w.session.Change}
	if h.Near == 0 {
		h.Near = calendar.At(w.now())
	}
	return h
}

// lines returns those of the last plan, or else one with the usual shifts, so that a calendar with no plan can be mended.
func (w *window) lines() (lines []edit.Line) {
	if w.session.Plant == nil {
		shifts, _ := calendar.ParseShifts(settings.DefaultShifts)
		return []edit.Line{{Calendar: calendar.Calendar{Shifts: shifts}}}
	}
	for _, line := range w.session.Plant.Lines() {
		own := slices.ContainsFunc(w.book().Lines, func(l orderbook.Line) bool { return l.Name == line.Name && l.Calendar.Shifts != "" })
		lines = append(lines, edit.Line{Name: line.Name, Calendar: line.Calendar, OwnShifts: own})
	}
	return lines
}

// asking opens a question on the plan, which then stays on screen for as long as the search runs.
func (w *window) asking(open func(ask.Host)) {
	if s := w.session; s.Current() {
		s.Hold()
		open(ask.Host{Host: w.editing(), Jobs: &w.jobs, Explain: w.explain, Search: w.limits, Plant: s.Plant, Plan: s.Plan, Lines: w.lines(), Adopt: s.Adopt})
	}
}

func (w *window) whatIf() { w.asking(func(h ask.Host) { ask.WhatIf(h, w.keepScenario) }) }

func (w *window) keepScenario() { w.asking(func(h ask.Host) { ask.Keep(h, w.scenarios()) }) }

func (w *window) compare() { w.asking(func(h ask.Host) { ask.Compare(h, w.scenarios()) }) }

func (w *window) scenarios() ask.Scenarios {
	if w.file.scenarios == nil {
		w.file.scenarios = map[string]*planner.Plan{}
	}
	return ask.Scenarios{Document: w.session.Document, Plans: w.file.scenarios, Amend: w.session.Amend}
}

func (w *window) editCalendar() {
	if w.dated() {
		edit.Calendar(w.editing(), w.lines())
	} else {
		edit.Capacity(w.editing())
	}
}

func (w *window) editRules() { edit.Rules(w.editing(), w.book(), w.lines()) }

func (w *window) replan() { edit.FromNow(w.editing(), calendar.At(w.now()), w.lines()) }

func (w *window) moveWeeks(by int) {
	if slot, step := w.session.Settings.Slot, calendar.Moment(by)*calendar.Week; !slot.Empty() {
		w.session.Change(edit.ToSlot(calendar.Span{From: slot.From + step, To: slot.To + step}))
	}
}

// weekItems are the commands that choose the time to plan.
func (w *window) weekItems() []*fyne.MenuItem {
	dated := w.dated()
	return []*fyne.MenuItem{
		w.command(words.T("This week"), dated, nil, func() { w.session.Change(edit.ToSlot(calendar.WeekOf(calendar.At(w.now())))) }),
		w.command(words.T("Previous week"), dated, control(fyne.KeyPageUp), func() { w.moveWeeks(-1) }),
		w.command(words.T("Next week"), dated, control(fyne.KeyPageDown), func() { w.moveWeeks(1) }),
		w.command(words.T("Choose the dates…"), dated, control(fyne.KeyG), func() { edit.Dates(w.editing()) }),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Replan from now…"), dated, control(fyne.KeyN), w.replan),
		w.command(words.T("Take over last week's workbook…"), w.bench != nil, nil, func() {
			w.askForFile(words.T("Choose last week's workbook"), w.takeOver)
		}),
	}
}

func (w *window) weekMenu() []*fyne.MenuItem {
	return slices.Concat(edit.WeekItems(w.editing()), []*fyne.MenuItem{fyne.NewMenuItemSeparator()}, w.weekItems())
}

func (w *window) countingMenu() []*fyne.MenuItem {
	return edit.CountingItems(w.editing(), planner.Measures(w.book()), w.book())
}

func (w *window) waitMenu() []*fyne.MenuItem {
	return append(edit.WaitItems(w.editing()), fyne.NewMenuItemSeparator(), w.rulesItem())
}

func (w *window) keepMenu() []*fyne.MenuItem {
	return append(edit.KeepItems(w.editing()), fyne.NewMenuItemSeparator(),
		w.command(words.T("What would letting go of all promises gain?"), w.hasPlan() && !w.session.Settings.Keep.LetGoAll, nil, func() {
			w.asking(func(h ask.Host) {
				free := h.Settings.Clone()
				free.Keep.LetGoAll = true
				ask.LetGo(h, words.T("Let go of all promises?"), free)
			})
		}), w.rulesItem())
}

func (w *window) rulesItem() *fyne.MenuItem {
	return w.command(words.T("Rules of the plan")+"…", w.bench != nil, nil, w.editRules)
}
