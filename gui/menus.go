package gui

import (
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/look"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// control returns Ctrl, or on macOS Command, with a key.
func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

// command returns a menu item. Fyne fires a shortcut even when its item is
// disabled or a dialog is open, so the action checks for itself.
func (w *window) command(label string, enabled bool, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Disabled: !enabled, Shortcut: shortcut, Action: func() {
		if enabled && !w.dialogs.AnyOpen() {
			action()
		}
	}}
}

// editCommand is a command whose shortcut belongs to the entry in which the user is typing, if any.
func (w *window) editCommand(label string, enabled bool, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	item := w.command(label, enabled, shortcut, action)
	onPlan := item.Action
	item.Action = func() {
		if entry, typing := w.Canvas().Focused().(*ui.Entry); typing {
			entry.TypedShortcut(shortcut)
		} else {
			onPlan()
		}
	}
	return item
}

func ticked(on bool, item *fyne.MenuItem) *fyne.MenuItem {
	item.Checked = on
	return item
}

func submenu(label string, items ...*fyne.MenuItem) *fyne.MenuItem {
	if len(items) == 0 {
		return &fyne.MenuItem{Label: label, Disabled: true}
	}
	return &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items...)}
}

// updateMenus replaces the menu bar only if it differs, as that closes an open menu.
func (w *window) updateMenus() {
	menus := []*fyne.Menu{
		w.fileMenu(), w.editMenu(), w.planMenu(), fyne.NewMenu(words.T("Order"), w.orderItems()...), w.viewMenu(), w.helpMenu(),
	}
	var state strings.Builder
	for _, menu := range menus {
		describeMenu(&state, menu)
	}
	if state.String() != w.menuState {
		w.menuState = state.String()
		w.SetMainMenu(fyne.NewMainMenu(menus...))
	}
}

func describeMenu(state *strings.Builder, menu *fyne.Menu) {
	for _, item := range menu.Items {
		fmt.Fprintln(state, item.Label, item.Disabled, item.Checked)
		if item.ChildMenu != nil {
			describeMenu(state, item.ChildMenu)
		}
	}
}

func (w *window) fileMenu() *fyne.Menu {
	guarded := func(label string, open func()) *fyne.MenuItem {
		return w.command(label, true, nil, func() { w.ifNothingIsLost(open) })
	}
	var recent []*fyne.MenuItem
	for _, path := range w.prefs.Recent {
		recent = append(recent, guarded(filepath.Join(filepath.Base(filepath.Dir(path)), filepath.Base(path)), func() { w.open(path) }))
	}
	open := w.bench != nil
	quit := w.command(words.T("Quit"), true, control(fyne.KeyQ), w.quit)
	quit.IsQuit = true
	shiftS := &desktop.CustomShortcut{KeyName: fyne.KeyS, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
	return fyne.NewMenu(words.T("File"),
		w.command(words.T("Open…"), true, control(fyne.KeyO), w.chooseAndOpen),
		submenu(words.T("Recent files"), recent...),
		submenu(words.T("Samples"), guarded(words.T("Try the sample"), w.openWeekSample), guarded(words.T("Try several lines"), w.openLinesSample)),
		w.command(words.T("Start a blank workbook")+"…", true, nil, w.saveTemplate),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Check the columns")+"…", open, control(fyne.KeyI), w.checkColumns),
		w.command(words.T("Reload and keep my decisions"), open && w.session.Document.Path() != "", control(fyne.KeyR), w.reload),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Save plan")+"…", w.hasPlan(), control(fyne.KeyS), func() { w.save(nil) }),
		w.command(words.T("Save a copy…"), w.hasPlan(), shiftS, w.saveCopy),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Close"), open, control(fyne.KeyW), w.closeFile), quit,
	)
}

func (w *window) editMenu() *fyne.Menu {
	open := w.bench != nil
	return fyne.NewMenu(words.T("Edit"),
		w.editCommand(words.T("Undo"), open && w.session.CanUndo(), &fyne.ShortcutUndo{}, func() { w.session.Undo() }),
		w.editCommand(words.T("Redo"), open && w.session.CanRedo(), &fyne.ShortcutRedo{}, func() { w.session.Redo() }),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Find an order"), open, control(fyne.KeyF), func() { w.Canvas().Focus(w.bench.orders.search) }),
		w.command(words.T("Go to the orders"), open, control(fyne.KeyL), func() { w.bench.orders.focusTable() }),
	)
}

func (w *window) planMenu() *fyne.Menu {
	open := w.bench != nil
	horizon, searching := open && w.session.Settings.Horizon.ByPrizes, open && w.session.Searching
	return fyne.NewMenu(words.T("Plan"), append(w.weekItems(),
		ticked(open && w.session.Settings.CountDue, w.command(words.T("Count only the orders now due"), open && !horizon, control(fyne.KeyD), func() {
			w.countDue(!w.session.Settings.CountDue)
		})),
		w.command(words.T("Shifts, holidays and downtime")+"…", open, control(fyne.KeyK), w.editCalendar),
		fyne.NewMenuItemSeparator(),
		ticked(horizon, w.command(words.T("Several weeks"), open, control(fyne.KeyB), func() { w.setHorizon(!horizon) })),
		w.command(words.T("Lines and weeks…"), horizon, nil, w.editHorizon),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("What if…"), w.hasFront(), control(fyne.KeyT), w.showWhatIf),
		w.command(words.T("Warnings and notes")+"…", open, control(fyne.KeyJ), w.showNotes),
		w.command(words.T("Stop"), searching, nil, func() { w.session.Stop() }),
		w.command(words.T("Search longer"), open && !searching, nil, func() { w.session.SearchLonger() }),
	)...)
}

func (w *window) viewMenu() *fyne.Menu {
	var sorts []*fyne.MenuItem
	if w.bench != nil {
		for _, column := range w.bench.orders.columns {
			sorts = append(sorts, ticked(column.Title == w.bench.orders.sortedBy, w.command(column.Title, true, nil, func() { w.bench.orders.sortBy(column.Title) })))
		}
	}
	mode := func(label string, mode look.Mode) *fyne.MenuItem {
		return ticked(w.prefs.Theme == string(mode), w.command(label, true, nil, func() { w.setTheme(mode) }))
	}
	language := func(label string, language words.Language) *fyne.MenuItem {
		return ticked(w.prefs.Language == string(language), w.command(label, true, nil, func() { w.setLanguage(language) }))
	}
	system, plan := words.T("As the system"), w.hasPlan()
	return fyne.NewMenu(words.T("View"),
		w.command(words.T("Zoom in"), plan, control(fyne.KeyUp), func() { w.bench.timeline.gantt.Zoom(zoomStep) }),
		w.command(words.T("Zoom out"), plan, control(fyne.KeyDown), func() { w.bench.timeline.gantt.Zoom(1 / zoomStep) }),
		w.command(words.T("Show the whole plan"), plan, control(fyne.Key0), func() { w.bench.timeline.gantt.Fit() }),
		submenu(words.T("Sort the orders by"), sorts...),
		fyne.NewMenuItemSeparator(),
		submenu(words.T("Theme"), mode(system, look.System), mode(words.T("Light"), look.Light), mode(words.T("Dark"), look.Dark)),
		submenu(words.T("Language"), language(system, words.System), language("English", words.English), language("Italiano", words.Italian)),
	)
}

func (w *window) helpMenu() *fyne.Menu {
	return fyne.NewMenu(words.T("Help"),
		w.command(words.T("Words and keys"), true, nil, w.showKeys),
		w.command(words.T("Open the log"), true, nil, func() { w.launch(w.log.Path) }),
		w.command(words.T("About OTIF Planner"), true, nil, w.showAbout),
	)
}
