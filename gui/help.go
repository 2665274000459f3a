package gui

import (
	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/cli"
	"otif/internal/message"
)

// showNotes lists what the planner should check, and what the plan rests on.
func (w *window) showNotes() {
	body := ui.Column(8)
	for _, warning := range w.warnings() {
		body.Add(ui.Notice(look.Remainder, ui.Paragraph(words.Say(warning), sketch.Body)))
	}
	section := func(heading string, rows []fyne.CanvasObject) {
		if len(rows) > 0 {
			body.Add(ui.Pad(0, 4, ui.Column(4, append([]fyne.CanvasObject{ui.Label(heading, sketch.Strong)}, rows...)...)))
		}
	}
	section(words.T("How the file was read"), paragraphs(w.readingNotes()))
	if plan := w.session.Plan; plan != nil {
		var facts, changes []fyne.CanvasObject
		for _, fact := range plan.Basis {
			facts = append(facts, term(words.Say(fact.Label), words.Say(fact.Value)))
		}
		for _, change := range plan.Changes[:min(len(plan.Changes), mostListed)] {
			changes = append(changes, term(change.Number, words.Say(change.What)))
		}
		if more := len(plan.Changes) - mostListed; more > 0 {
			changes = append(changes, ui.Label(words.T("…and %d more.", more), sketch.Quiet))
		}
		section(words.T("What the plan rests on"), facts)
		section(words.T("Changes since the saved plan"), changes)
	}
	w.dialogs.New(words.T("Warnings and notes"), 620, body).Main(words.T("Close"), nil).Show()
}

// mostListed keeps a dialog's list to what anyone would read.
const mostListed = 100

func paragraphs(texts []message.Text) (rows []fyne.CanvasObject) {
	for _, text := range texts {
		rows = append(rows, ui.Paragraph(words.Say(text), sketch.Body))
	}
	return rows
}

func term(name, meaning string) fyne.CanvasObject {
	return ui.Panes(10, ui.AtLeast(150, 0, ui.Column(0, ui.Paragraph(name, sketch.Quiet))), ui.Grow(ui.Column(0, ui.Paragraph(meaning, sketch.Body))))
}

func (w *window) showKeys() {
	w.dialogs.New(words.T("Words and keys"), 620,
		ui.Column(5,
			term(words.T("In full"), words.T("The whole order is made by its due date.")),
			term(words.T("Split"), words.T("A first fragment is made by the due date, and the remainder later.")),
			term(words.T("Served"), words.T("In full or split: the customer gets something on time.")),
			term(words.T("Proven"), words.T("No other plan has as many orders in full and as many served, and more of either.")),
		),
		ui.Rule(),
		ui.Column(5,
			term(words.T("Arrow keys"), words.T("Step through your choices, or up and down the orders.")),
			term(words.T("Tab"), words.T("Go to the next control. Space presses it.")),
			term(words.T("Enter"), words.T("On an order: why is it not in full?")),
			term(words.T("Space"), words.T("On an order: decide on it.")),
			term(words.T("Esc"), words.T("Close a dialog, stop the search, or clear the selection.")),
			term(words.T("Alt"), words.T("Open the menus, which list every other shortcut.")),
			term(words.T("Mouse wheel"), words.T("Zoom the plan. Drag it to move along.")),
		),
	).Main(words.T("Close"), nil).Show()
}

func (w *window) showAbout() {
	w.tell(title+" "+cli.Version(), words.T("Chooses which orders ship on time and in full, and which are split. It works on this computer alone, and sends nothing anywhere."))
}
