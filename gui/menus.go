package gui

import (
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/cards"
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
	var tries []*fyne.MenuItem
	for _, sample := range samples() {
		tries = append(tries, guarded(sample.label, func() { w.openSample(sample) }))
	}
	open := w.bench != nil
	quit := w.command(words.T("Quit"), true, control(fyne.KeyQ), w.quit)
	quit.IsQuit = true
	shiftS := &desktop.CustomShortcut{KeyName: fyne.KeyS, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
	return fyne.NewMenu(words.T("File"),
		w.command(words.T("Open…"), true, control(fyne.KeyO), w.chooseAndOpen),
		submenu(words.T("Recent files"), recent...),
		submenu(words.T("Samples"), tries...),
		w.command(words.T("Start a blank workbook")+"…", true, nil, w.saveTemplate),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Check the columns")+"…", open, control(fyne.KeyI), w.checkColumns),
		w.command(words.T("Reload and keep my decisions"), open && w.session.Document.Path() != "", control(fyne.KeyR), w.reload),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Save plan")+"…", w.hasPlan(), control(fyne.KeyS), func() { w.save(nil) }),
		w.command(words.T("Save a copy…"), w.hasPlan(), shiftS, w.saveCopy),
		w.command(words.T("Your columns on the run lists")+"…", w.hasPlan(), nil, func() { w.chooseSheetColumns(nil) }),
		w.command(words.T("Save the board as a picture")+"…", w.hasPlan(), nil, w.savePicture),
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
		&fyne.MenuItem{Label: words.T("Copy the table"), Shortcut: &fyne.ShortcutCopy{}, Action: w.copy},
		w.command(words.T("Find an order"), w.hasPlan(), control(fyne.KeyF), func() { w.Canvas().Focus(w.ordersOnScreen().Search) }),
		w.command(words.T("Go to the orders"), w.hasPlan(), control(fyne.KeyL), func() { w.ordersOnScreen().Focus() }),
	)
}

// copy takes from the entry or the table that has the keyboard, or else from the table on screen.
func (w *window) copy() {
	switch focused := w.Canvas().Focused().(type) {
	case fyne.Shortcutable:
		focused.TypedShortcut(&fyne.ShortcutCopy{})
	default:
		if w.hasPlan() && !w.dialogs.AnyOpen() {
			w.bench.lists.Table().Copy()
		}
	}
}

func (w *window) ordersOnScreen() *cards.Orders {
	w.turnTo(cards.OrdersPage)
	return w.bench.lists.Orders
}

func (w *window) turnTo(page cards.Page) {
	if w.bench.wide {
		w.bench.setWide(false)
	}
	w.bench.lists.Turn(page)
}

func (w *window) planMenu() *fyne.Menu {
	open := w.bench != nil
	searching := open && w.session.Searching
	return fyne.NewMenu(words.T("Plan"), append(w.weekItems(),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Shifts, holidays and downtime")+"…", open, control(fyne.KeyK), w.editCalendar),
		w.rulesItem(),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("What if…"), w.hasPlan(), control(fyne.KeyT), w.whatIf),
		w.command(words.T("Keep this plan as a scenario…"), w.hasPlan(), nil, w.keepScenario),
		w.command(words.T("Compare…"), w.hasPlan() && len(w.session.Settings.Scenarios) > 0, nil, w.compare),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Warnings and notes")+"…", open, control(fyne.KeyJ), w.showNotes),
		w.command(words.T("Stop"), searching, nil, func() { w.session.Stop() }),
		w.command(words.T("Search longer"), open && !searching, nil, func() { w.session.SearchLonger() }),
	)...)
}

func (w *window) viewMenu() *fyne.Menu {
	var sorts []*fyne.MenuItem
	if w.bench != nil {
		orders := w.bench.lists.Orders
		for _, column := range orders.Table.Columns {
			sorts = append(sorts, ui.Ticked(column.Title == orders.SortedBy, w.command(column.Title, true, nil, func() { w.ordersOnScreen().SortBy(column.Title) })))
		}
	}
	mode := func(label string, mode look.Mode) *fyne.MenuItem {
		return ui.Ticked(w.prefs.Theme == string(mode), w.command(label, true, nil, func() { w.setTheme(mode) }))
	}
	language := func(label string, language words.Language) *fyne.MenuItem {
		return ui.Ticked(w.prefs.Language == string(language), w.command(label, true, nil, func() { w.setLanguage(language) }))
	}
	system, plan := words.T("As the system"), w.hasPlan()
	return fyne.NewMenu(words.T("View"),
		w.command(words.T("Zoom in"), plan, control(fyne.KeyUp), func() { w.bench.board.Chart.Zoom(cards.ZoomStep) }),
		w.command(words.T("Zoom out"), plan, control(fyne.KeyDown), func() { w.bench.board.Chart.Zoom(1 / cards.ZoomStep) }),
		w.command(words.T("Show the whole plan"), plan, control(fyne.Key0), func() { w.bench.board.Chart.Fit() }),
		ui.Ticked(plan && w.bench.wide, w.command(words.T("Give the board the whole window"), plan, control(fyne.KeyB), func() { w.bench.setWide(!w.bench.wide) })),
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
