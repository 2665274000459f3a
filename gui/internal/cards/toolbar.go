// Package cards holds the parts of the workbench. Each shows the plain data
// that it is given, and knows nothing of the window but its callbacks.
package cards

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// ToolbarActions are what the toolbar's controls do.
type ToolbarActions struct {
	Open, Shifts, Undo, Redo, Replan, Compare, WhatIf, Save func()
	MoveWeeks                                               func(by int)
	Weeks, Lines                                            ui.Items
}

// ToolbarState is what the toolbar says. A control with no words is not shown.
type ToolbarState struct {
	Weeks, Lines, Shifts      string
	Dated                     bool
	CanUndo, CanRedo, HasPlan bool
	// Saved says that there is a saved plan to go on from, and Scenarios that some are kept.
	Saved, Scenarios bool
}

// A Toolbar says what is being planned, and holds the main button.
type Toolbar struct {
	Content fyne.CanvasObject

	arrows                        fyne.CanvasObject
	weeks, lines, shifts          *ui.Button
	undo, redo                    *ui.IconButton
	replan, compare, whatIf, save *ui.Button
}

// NewToolbar returns a toolbar that says nothing yet.
func NewToolbar(tips *ui.Tips, do ToolbarActions) *Toolbar {
	t := &Toolbar{weeks: ui.DropDown("", do.Weeks), lines: ui.DropDown("", do.Lines)}
	// The arrows stand before the label, whose width changes, so that they stay under the pointer.
	t.arrows = ui.Row(0,
		tips.Button(words.T("Previous week"), theme.NavigateBackIcon(), func() { do.MoveWeeks(-1) }),
		tips.Button(words.T("Next week"), theme.NavigateNextIcon(), func() { do.MoveWeeks(1) }))
	t.shifts = ui.NewButton("", theme.CalendarIcon(), do.Shifts).Flat()
	t.undo = tips.Button(words.T("Undo"), theme.ContentUndoIcon(), do.Undo)
	t.redo = tips.Button(words.T("Redo"), theme.ContentRedoIcon(), do.Redo)
	t.replan = ui.NewButton(words.T("Replan…"), nil, do.Replan)
	t.compare = ui.NewButton(words.T("Compare…"), nil, do.Compare)
	t.whatIf = ui.NewButton(words.T("What if…"), nil, do.WhatIf)
	t.save = ui.NewButton(words.T("Save plan"), theme.DocumentSaveIcon(), do.Save).Primary()

	open := tips.Button(words.T("Open an order book"), theme.FolderOpenIcon(), do.Open)
	t.Content = ui.TopBar(ui.Row(6, open, ui.Row(0, t.arrows, t.weeks), t.lines, t.shifts, ui.Space(),
		ui.Row(0, t.undo, t.redo), t.replan, t.compare, t.whatIf, t.save))
	return t
}

// Show brings the toolbar up to date.
func (t *Toolbar) Show(s ToolbarState) {
	const widestLines = 130
	t.weeks.SetText(s.Weeks)
	t.lines.SetText(sketch.Strong.Shorten(s.Lines, widestLines))
	t.shifts.SetText(s.Shifts)
	ui.ShowIf(s.Dated && s.Weeks != "", t.arrows)
	ui.ShowIf(s.Weeks != "", t.weeks)
	ui.ShowIf(s.Lines != "", t.lines)
	ui.ShowIf(s.Dated && s.Saved, t.replan)
	ui.ShowIf(s.Scenarios, t.compare)
	t.undo.EnableIf(s.CanUndo)
	t.redo.EnableIf(s.CanRedo)
	for _, button := range []*ui.Button{t.compare, t.whatIf, t.save} {
		button.EnableIf(s.HasPlan)
	}
}
