package gui

import (
	"errors"
	"path/filepath"
	"strings"

	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/planner"
)

// A saving is one attempt to save the plan on screen, through its retries.
type saving struct {
	*window
	plan *planner.Plan
	// then, if not nil, is what the planner was about to do; it replaces the offer to open the file.
	then func()
}

// save offers to add the plan to the workbook, or asks for a new one where it cannot be.
func (w *window) save(then func()) {
	w.withPlan(func() {
		s, document := saving{w, w.session.Plan, then}, w.session.Document
		if document.Path() == "" || !isWorkbook(document.Name()) {
			s.toCopy()
			return
		}
		w.dialogs.New(words.T("Save this plan"), 480,
			ui.Paragraph(words.Say(s.plan.Headline), sketch.Strong),
			ui.Paragraph(words.T("The plan goes on new sheets in %s. Your own sheets stay exactly as they are.", document.Name()), sketch.Body)).
			Button(words.T("Cancel"), nil).Button(words.T("Save a copy…"), s.toCopy).
			Main(words.T("Save in the workbook"), func() { s.to(document.Path(), false) }).Show()
	})
}

func (w *window) saveCopy() {
	w.withPlan(func() { saving{window: w, plan: w.session.Plan}.toCopy() })
}

// withPlan lets a search end first, so that the plan saved is the one that
// stays on screen, and not a rough one met on the way.
func (w *window) withPlan(use func()) {
	s, wanted := w.session, true
	waiting := w.dialogs.New(words.T("Searching…"), 460, ui.Paragraph(words.T("The plan is still improving. You can save it when the search ends, or stop the search now."), sketch.Body)).
		Button(words.T("Cancel"), nil).Submit(words.T("Stop"), func() bool { s.Stop(); return false })
	waiting.OnClosed = func() { wanted = false }
	if s.Solving() {
		waiting.Show()
	}
	s.WhenSettled(func() {
		goOn := wanted && s.Err == nil
		if waiting.Close(); goOn {
			use()
		}
	})
}

func isWorkbook(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".xlsx" || extension == ".xlsm"
}

func (s saving) toCopy() {
	document := s.session.Document
	extension := ".xlsx"
	if isWorkbook(document.Name()) {
		extension = filepath.Ext(document.Name())
	}
	name := words.T("%s plan", strings.TrimSuffix(document.Name(), filepath.Ext(document.Name()))) + extension
	s.askForTarget(words.T("Save a copy with the plan"), s.startFolder(), name, s.to)
}

func (s saving) to(path string, replace bool) {
	waiting := s.dialogs.New(words.T("Saving %s…", filepath.Base(path)), 380)
	waiting.Show()
	work := s.session
	document := work.Document
	s.jobs.Go(func() func() {
		saved, err := document.Save(s.plan, path, replace)
		return func() {
			waiting.Close()
			if err != nil {
				s.failed(path, replace, err)
			} else if s.session == work {
				s.succeeded(path, saved)
			}
		}
	})
}

func (s saving) succeeded(path string, saved planner.Saved) {
	s.log.Info().Str("file", path).Strs("sheets", saved.Sheets).Msg("saved")
	s.session.Saved(saved.Settings)
	s.remember(path, path)
	s.sessionChanged()
	if s.then != nil {
		s.then()
		return
	}
	s.dialogs.New(words.T("The plan is saved"), 480,
		ui.Paragraph(words.T("New in %s: %s.", filepath.Base(path), strings.Join(saved.Sheets, ", ")), sketch.Body)).
		Button(words.T("Close"), nil).Main(words.T("Open the workbook"), func() { s.launch(path) }).Show()
}

func (s saving) failed(path string, replace bool, err error) {
	s.log.Info().Err(err).Str("file", path).Msg("not saved")
	if errors.Is(err, planner.ErrExists) {
		s.askToReplace(path, func() { s.to(path, true) })
		return
	}
	ask := s.dialogs.New(words.T("The plan is not saved yet"), 500, ui.Paragraph(s.explain(err), sketch.Body)).
		Button(words.T("Cancel"), nil).Button(words.T("Save a copy…"), s.toCopy)
	if errors.Is(err, planner.ErrChanged) {
		ask.Main(words.T("Reload and keep my decisions"), s.reload)
	} else {
		ask.Main(words.T("Try again"), func() { s.to(path, replace) })
	}
	ask.Show()
}

func (w *window) askToReplace(path string, replace func()) {
	w.dialogs.New(words.T("Replace %s?", filepath.Base(path)), 460,
		ui.Paragraph(words.T("Another file has that name. If you replace it, all that it holds is lost."), sketch.Body)).
		Button(words.T("Replace"), replace).Main(words.T("Cancel"), nil).Show()
}
