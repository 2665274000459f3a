package gui

import (
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/cli"
)

func (w *window) showKeys() {
	w.dialogs.New(words.T("Words and keys"), 620,
		ui.Column(5,
			ui.Term(words.T("In full"), words.T("The whole order is made by its due date.")),
			ui.Term(words.T("Split"), words.T("A first fragment is made by the due date, and the remainder later.")),
			ui.Term(words.T("Served"), words.T("In full or split: the customer gets something on time.")),
			ui.Term(words.T("Promise"), words.T("A date that the saved plan gave. A replan keeps it if it can, and says so if it cannot.")),
			ui.Term(words.T("Proven"), words.T("No other plan has as many orders in full and as many served, and more of either.")),
		),
		ui.Rule(),
		ui.Column(5,
			ui.Term(words.T("Arrow keys"), words.T("Step through your choices, or up and down the orders.")),
			ui.Term(words.T("Tab"), words.T("Go to the next control. Space presses it.")),
			ui.Term(words.T("Enter"), words.T("On an order: why is it not in full?")),
			ui.Term(words.T("Space"), words.T("On an order: decide on it.")),
			ui.Term(words.T("Drag a run"), words.T("Move it to another place or line. On the board, Space picks it up, the arrows move it and Enter drops it.")),
			ui.Term(words.T("Ctrl+C"), words.T("Copy a table, to paste it into Excel.")),
			ui.Term(words.T("Esc"), words.T("Close a dialog, stop the search, or clear the selection.")),
			ui.Term(words.T("Alt"), words.T("Open the menus, which list every other shortcut.")),
			ui.Term(words.T("Mouse wheel"), words.T("Zoom the board. Drag beside the runs to move along.")),
		),
	).Main(words.T("Close"), nil).Show()
}

func (w *window) showAbout() {
	w.dialogs.Tell(title+" "+cli.Version(), words.T("Chooses which orders ship on time and in full, and which are split. It works on this computer alone, and sends nothing anywhere."))
}
