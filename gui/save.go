package gui

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"otif/gui/internal/edit"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/planner"
	"otif/internal/settings"
)

// A saving is one attempt to save the plan on screen, through its retries.
type saving struct {
	*window
	plan    *planner.Plan
	options planner.SaveOptions
	// then, if not nil, is what the planner was about to do; it replaces the offer to open the file.
	then func()
}

// save offers to add the plan to the workbook, or asks for a new one where it cannot be.
func (w *window) save(then func()) {
	w.withPlan(func() {
		s, document := saving{window: w, plan: w.session.Plan, then: then}, w.session.Document
		if document.Path() == "" || !isWorkbook(document.Name()) {
			s.toCopy()
			return
		}
		ways := []planner.OldPlans{planner.KeepPlans, planner.ReplacePlans, planner.RemovePlans, planner.RemovePlans}
		earlier := ui.Field(words.T("Earlier plan sheets that you have not edited"), ui.NewSelect([]string{
			words.T("Keep them"), words.T("Replace those of the same week"), words.T("Remove them all"),
			words.T("Remove them all, and those of release 1.0 even if edited"),
		}, 0, func(i int) { s.options.OldPlans, s.options.Unchecked = ways[i], i == len(ways)-1 }))
		ui.ShowIf(len(document.PlanSheets()) > 0, earlier)
		ask := w.dialogs.New(words.T("Save this plan"), 540,
			ui.Paragraph(words.Say(s.plan.Headline), sketch.Strong),
			ui.Paragraph(words.T("The plan goes on new sheets in %s. Your own sheets stay exactly as they are.", document.Name()), sketch.Body), earlier)
		columns := ui.NewButton(words.T("Choose…"), nil, func() {
			ask.Close()
			w.chooseSheetColumns(func() { w.save(then) })
		})
		own := cmp.Or(strings.Join(w.session.Settings.SheetColumns, ", "), words.T("None"))
		ask.Append(ui.Field(words.T("Your columns on the run lists"), ui.Row(8, ui.Grow(ui.Paragraph(own, sketch.Body)), columns))).
			Button(words.T("Cancel"), nil).Button(words.T("Save a copy…"), func() { s.toCopy() }).
			Main(words.T("Save in the workbook"), func() { s.to(document.Path(), false) }).Show()
	})
}

// chooseSheetColumns goes on to then, which may be nil, once they are chosen.
func (w *window) chooseSheetColumns(then func()) {
	edit.SheetColumns(w.editing(), w.book(), func(headers []string) {
		w.session.Amend(func(s *settings.Settings) { s.SheetColumns = headers })
		if then != nil {
			then()
		}
	})
}

func (w *window) saveCopy() {
	w.withPlan(func() { saving{window: w, plan: w.session.Plan}.toCopy() })
}

// withPlan lets a search end first, so that the plan saved is the one that
// stays on screen, and not a rough one met on the way. For a plan that stays anyway it stops the search.
func (w *window) withPlan(use func()) {
	s, wanted := w.session, true
	waiting := w.dialogs.New(words.T("Searching…"), 460, ui.Paragraph(words.T("The plan is still improving. You can save it when the search ends, or stop the search now."), sketch.Body)).
		Button(words.T("Cancel"), nil).Submit(words.T("Stop"), func() bool { s.Stop(); return false })
	waiting.OnClose(func() { wanted = false })
	s.StopIfHeld()
	if s.Solving() {
		waiting.Show()
	}
	s.WhenSettled(func() {
		goOn := wanted && s.Err == nil
		waiting.Close()
		if goOn {
			use()
		}
	})
}

func isWorkbook(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".xlsx" || extension == ".xlsm"
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func (s saving) toCopy() {
	document := s.session.Document
	extension := ".xlsx"
	if isWorkbook(document.Name()) {
		extension = filepath.Ext(document.Name())
	}
	name := words.T("%s plan", stem(document.Name())) + extension
	s.askForTarget(words.T("Save a copy with the plan"), name, func(path string) { s.to(path, false) })
}

func (s saving) to(path string, replace bool) {
	waiting := s.dialogs.New(words.T("Saving %s…", filepath.Base(path)), 380)
	waiting.Show()
	work := s.session
	document := work.Document
	s.options.Replace, s.options.Language = replace, words.Locale()
	s.jobs.Go(func() func() {
		saved, err := document.Save(s.plan, path, s.options)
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
	done := s.dialogs.New(words.T("The plan is saved"), 520,
		ui.Paragraph(words.T("New in %s: %s.", filepath.Base(path), strings.Join(saved.Sheets, ", ")), sketch.Body))
	if len(saved.Removed) > 0 {
		done.Append(ui.Paragraph(words.N(len(saved.Removed), "%d earlier sheet was removed.", "%d earlier sheets were removed."), sketch.Quiet))
	}
	for _, warning := range saved.Warnings {
		done.Append(ui.Banner(look.Remainder, words.Say(warning)))
	}
	done.Button(words.T("Close"), nil).Main(words.T("Open the workbook"), func() { s.launch(path) }).Show()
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
