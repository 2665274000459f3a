package gui

import (
	"errors"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"otif/core"
	"otif/gui/internal/cards"
	"otif/gui/internal/edit"
	"otif/gui/internal/look"
	"otif/gui/internal/session"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/settings"
)

func toolbarOf(s *session.Session, book *orderbook.Book) cards.ToolbarState {
	state := cards.ToolbarState{
		Weeks: edit.SlotName(s.Settings, !book.Plain), Lines: edit.LinesName(book), Shifts: words.T("Shifts"), Dated: !book.Plain,
		CanUndo: s.CanUndo(), CanRedo: s.CanRedo(), HasPlan: s.Plan != nil && s.Err == nil,
		Saved: len(s.Settings.History) > 0, Scenarios: len(s.Settings.Scenarios) > 0,
	}
	if book.Plain {
		state.Shifts = words.T("Capacity: %s", words.Number(s.Settings.Read.Capacity, 6))
	} else if state.HasPlan {
		state.Shifts = words.T("Shifts: %v", s.Plan.Clock.Length(s.Plan.Summary.Capacity))
	}
	return state
}

// situationOf leads with the promises that cannot be kept, and else with the load.
func situationOf(s *session.Session, banners []cards.Banner) cards.SituationState {
	if s.Err != nil && s.Plan != nil { // the figures at hand are those of other settings
		return cards.SituationState{Headline: words.T("No plan yet."), Detail: words.T("The faded plan is the one from before your change."), Banners: banners}
	}
	warnings := warningsOf(s)
	state := cards.SituationState{Headline: words.Say(s.Load.Headline), Warnings: len(warnings), Notes: len(notesOf(s)), Banners: banners}
	switch overflow := s.Load.Overflow; {
	case s.Plan != nil && len(s.Plan.Broken) > 0:
		state.Headline = words.N(len(s.Plan.Broken), "%d promise is not kept.", "%d promises are not kept.")
		state.Detail, state.Grave = words.Say(s.Plan.Broken[0].Text), true
	case overflow != nil && overflow.Available < s.Load.Capacity:
		state.Detail = words.Say(overflow.Text)
	case len(warnings) > 0:
		state.Detail = words.Say(warnings[0])
	}
	return state
}

// warningsOf leaves out the offer of a better plan, which the choices make.
func warningsOf(s *session.Session) []message.Text {
	switch {
	case s.Plan != nil:
		return slices.DeleteFunc(slices.Clone(s.Plan.Warnings), func(warning message.Text) bool {
			return s.Offer != nil && warning.String() == s.Offer.Advice.String()
		})
	case s.Plant != nil:
		return s.Plant.Warnings()
	}
	return nil
}

// notesOf returns the rules that were applied, beginning with the choice of the weeks.
func notesOf(s *session.Session) (notes []message.Text) {
	if !s.Suggestion.IsZero() {
		notes = append(notes, s.Suggestion)
	}
	if s.Plant != nil {
		notes = append(notes, s.Plant.Notes()...)
	}
	return notes
}

// showNotes lists what the planner should check, and what the plan rests on.
func (w *window) showNotes() {
	s, body := w.session, ui.Column(8)
	for _, warning := range warningsOf(s) {
		body.Add(ui.Banner(look.Remainder, words.Say(warning)))
	}
	section := func(heading string, rows []fyne.CanvasObject) {
		if len(rows) > 0 {
			body.Add(ui.Pad(0, 4, ui.Column(4, append([]fyne.CanvasObject{ui.Label(heading, sketch.Strong)}, rows...)...)))
		}
	}
	var notes, facts []fyne.CanvasObject
	for _, note := range notesOf(s) {
		notes = append(notes, ui.Paragraph(words.Say(note), sketch.Body))
	}
	if s.Plan != nil {
		load := s.Load.Headline
		if overflow := s.Load.Overflow; overflow != nil && overflow.Available < s.Load.Capacity {
			load = load.Then(overflow.Text)
		}
		facts = append(facts, ui.Term(words.T("Load"), words.Say(load)))
		for _, fact := range s.Plan.Basis {
			facts = append(facts, ui.Term(words.Say(fact.Label), words.Say(fact.Value)))
		}
	}
	section(words.T("How the file was read"), notes)
	section(words.T("What the plan rests on"), facts)
	w.dialogs.New(words.T("Warnings and notes"), 680, body).Main(words.T("Close"), nil).Show()
}

// banners returns what needs an answer: why there is no plan, and news of the
// file. Both may stand at once, as the cure for one is often made in Excel.
func (w *window) banners() (banners []cards.Banner) {
	file := w.file
	add := func(mark look.Mark, text string, answers ...cards.Answer) {
		banners = append(banners, cards.Banner{Mark: mark, Text: text, Answers: answers})
	}
	if err := w.session.Err; err != nil {
		add(look.Late, w.explain(err), waysOut(w.session, w.checkColumns)...)
	}
	dismiss := cards.Answer{Label: words.T("Dismiss"), Do: func() {
		file.recognised = false
		w.sessionChanged()
	}}
	switch {
	case file.changed:
		add(look.Split, file.changeInWords(), cards.Answer{Label: words.T("Reload and keep my decisions"), Main: true, Do: w.reload})
	case file.recognised && file.lastBook != "":
		add(look.Full, words.T("These columns are those of %s. Take over its plan, promises and decisions?", filepath.Base(file.lastBook)),
			cards.Answer{Label: words.T("Take over"), Main: true, Do: func() { w.takeOver(file.lastBook) }}, dismiss)
	case file.recognised:
		add(look.Full, words.T("You have opened these columns before, so they are read the same way."),
			cards.Answer{Label: words.T("Check the columns"), Do: w.checkColumns}, dismiss)
	}
	return banners
}

// waysOut returns the next steps from settings that have no plan.
func waysOut(s *session.Session, checkColumns func()) (answers []cards.Answer) {
	if conflict, ok := errors.AsType[*planner.Conflict](s.Err); ok && len(conflict.Keys)+len(conflict.Customers) > 0 {
		answers = append(answers, cards.Answer{Label: words.T("Drop these decisions"), Do: func() {
			s.Change(func(next *settings.Settings) {
				for _, key := range conflict.Keys {
					*next = next.Decide(settings.Decision{Order: key, Kind: order.NoPin})
				}
				for _, name := range conflict.Customers {
					*next = next.DecideOnCustomer(settings.CustomerDecision{Customer: name, Important: next.OnCustomer(name).Important})
				}
			})
		}})
	}
	if _, ok := errors.AsType[*orderbook.NotReadyError](s.Err); ok {
		answers = append(answers, cards.Answer{Label: words.T("Check the columns"), Do: checkColumns})
	}
	if errors.Is(s.Err, core.ErrNoPlanYet) {
		answers = append(answers, cards.Answer{Label: words.T("Search longer"), Do: s.SearchLonger})
	}
	if s.CanUndo() {
		answers = append(answers, cards.Answer{Label: words.T("Undo"), Main: true, Do: s.Undo})
	}
	return answers
}
