package gui

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"otif/core/calendar"
	"otif/gui/internal/importer"
	"otif/gui/internal/prefs"
	"otif/gui/internal/session"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/settings"
)

// An openFile is a file on its way to the workbench, and what was learnt on that way.
type openFile struct {
	document *planner.Document
	settings settings.Settings
	book     *orderbook.Book // nil if err says why
	err      error

	// headers is the fingerprint of the unaided reading, under which the settings are remembered.
	headers string
	// settled says that the settings were stored or remembered, so that there is nothing to ask.
	settled    bool
	recognised bool
	// lastBook is the workbook of the last plan for such orders, which this one could take over.
	lastBook    string
	settingsErr error // of stored settings that cannot be used
	changed     bool  // on disk, since it was read
	reloaded    bool  // the session goes on with it
	// scenarios holds, by name, the plans of those that have been made from this reading.
	scenarios map[string]*planner.Plan
}

func (w *window) chooseAndOpen() {
	w.ifNothingIsLost(func() { w.askForFile(words.T("Open an order book"), w.open) })
}

func (w *window) open(path string) {
	memory := w.prefs.Clone()
	w.load(filepath.Base(path), func() (*openFile, error) {
		document, err := planner.Open(path)
		if err != nil {
			return nil, err
		}
		return examine(document, memory), nil
	})
}

// reload reads the file again, and keeps the decisions.
func (w *window) reload() {
	file := *w.file
	file.settings = w.session.Settings.Clone()
	w.reopen(file, true)
}

// reopen reads a file from disk again, with the settings that it has.
func (w *window) reopen(old openFile, settled bool) {
	goesOn := old.reloaded || w.session != nil && w.session.Document == old.document
	before, _, _ := old.document.Stored() // unreadable settings were reported on opening, and count as none
	w.load(old.document.Name(), func() (*openFile, error) {
		document, err := planner.Open(old.document.Path())
		if err != nil {
			return nil, err
		}
		file := &openFile{document: document, settings: old.settings, headers: old.headers, settled: settled, reloaded: goesOn}
		if after, found, err := document.Stored(); found && err == nil {
			file.settings = file.settings.CatchUp(before, after)
		}
		file.read()
		return file, nil
	})
}

// examine finds the settings for a file: its own, those remembered for its headers, or guesses.
func examine(document *planner.Document, memory *prefs.Preferences) *openFile {
	file := &openFile{document: document, settings: document.Opening(settings.Settings{})}
	file.read()
	if file.book != nil {
		file.headers = file.book.Fingerprint
	}
	stored, found, err := document.Stored()
	file.settingsErr = err
	if found && err == nil {
		file.settings, file.settled = document.Opening(stored), true
		file.read()
	} else if remembered, book, found := memory.Recall(file.headers); found {
		known := *file
		known.settings, known.settled, known.recognised = document.Opening(remembered), true, true
		if _, err := os.Stat(book); err == nil && book != document.Path() {
			known.lastBook = book
		}
		known.read()
		if known.book != nil {
			return &known
		}
	}
	return file
}

func (f *openFile) read() { f.book, f.err = f.document.Read(planner.ReadingOf(f.settings)) }

// load reads a file in the background, and goes on to the workbench or to the import screen.
func (w *window) load(name string, read func() (*openFile, error)) {
	const patience = 300 * time.Millisecond
	waiting := w.dialogs.New(words.T("Opening %s…", name), 380).Button(words.T("Cancel"), nil)
	waiting.OnClose(w.opener.Abandon)
	w.opener.Go(func(_ context.Context, show func(func())) {
		defer time.AfterFunc(patience, func() { show(waiting.Show) }).Stop()
		file, err := read()
		show(func() {
			waiting.Close()
			w.opener.Abandon()
			w.loaded(name, file, err)
		})
	})
}

func (w *window) loaded(name string, file *openFile, err error) {
	if err != nil {
		w.log.Info().Err(err).Str("file", name).Msg("not opened")
		w.dialogs.New(words.T("%s did not open", name), 480, ui.Paragraph(w.explain(err), sketch.Body)).
			Button(words.T("Choose another file…"), w.chooseAndOpen).Main(words.T("Close"), nil).Show()
		return
	}
	w.log.Info().Str("file", name).Bool("settled", file.settled).Msg("opened")
	if file.settled && file.book != nil && file.book.Err() == nil && !importer.HasDoubts(file.book) {
		w.plan(file)
	} else {
		w.showImport(file)
	}
	if file.settingsErr != nil {
		w.dialogs.Tell(words.T("The stored settings were not used"), w.explain(file.settingsErr))
	}
}

// checkColumns goes back from the workbench to the import screen.
func (w *window) checkColumns() {
	file := *w.file
	file.settings, file.book, file.scenarios = w.session.Settings.Clone(), w.book(), nil
	w.showImport(&file)
	w.importer.Change(func(*orderbook.Options) {})
}

func (w *window) showImport(file *openFile) {
	with := func(options orderbook.Options) openFile {
		next := *file
		next.settings.Read = options
		return next
	}
	reading := with(file.settings.Read) // a copy for the reader's goroutine
	host := importer.Host{
		Name: file.document.Name(), Sheets: file.document.Sheets(),
		Read: func(options orderbook.Options) (*orderbook.Book, error) {
			s := reading.settings
			s.Read = options
			book, err := reading.document.Read(planner.ReadingOf(s))
			if err == nil && !reading.settled && len(book.FoundLines) > 1 && len(options.Lines) == 0 { // a corrected column has shown lines
				return reading.document.Read(planner.ReadingOf(reading.document.Opening(s)))
			}
			return book, err
		},
		Dialogs: &w.dialogs, Jobs: &w.jobs, Explain: w.explain, ChooseFile: w.askForFile, Relayout: w.relayout, Cancel: w.showHome,
		Accept: func(options orderbook.Options, book *orderbook.Book) {
			accepted := with(options)
			accepted.book = book
			w.plan(&accepted)
		},
	}
	if file.document.Path() != "" {
		host.ReadAgain = func(options orderbook.Options) { w.reopen(with(options), false) }
	}
	if w.importer != nil {
		w.importer.Close()
	}
	w.bench, w.importing, w.importer = nil, file, importer.New(host, file.settings.Read, file.book, file.err)
	w.show(file.document.Name()+" – "+title, w.importer.Content)
	if file.changed {
		w.importer.Announce(file.changeInWords())
	} else {
		w.importer.Show()
	}
}

// plan takes a file that has been read to the workbench.
func (w *window) plan(file *openFile) {
	skipBad := file.settings.Read.SkipBad
	file.settings.Read = file.book.Settled()
	file.settings.Read.SkipBad = skipBad
	same := w.session != nil && w.session.Document == file.document
	w.bench = nil // it is that of the file before
	switch {
	case same || file.reloaded:
		w.session.Reload(file.document, file.settings)
	default:
		if w.session != nil {
			w.session.Close()
		}
		if !file.settled { // the weeks can be suggested only now that the orders are read
			file.settings = file.document.Opening(file.settings)
		}
		w.session = session.New(file.document, file.settings, w.limits, &w.jobs, w.sessionChanged)
		w.session.Start()
	}
	w.file, file.reloaded = file, false
	w.remember(file.document.Path(), "")
	w.showHome()
}

// remember notes a file as recent, and the session's settings as those for its headers.
func (w *window) remember(recent, planned string) {
	if recent == "" {
		return
	}
	w.prefs.AddRecent(recent)
	if w.file.headers != "" && w.session.Document.Path() != "" {
		if err := w.prefs.Remember(w.file.headers, w.session.Settings, planned); err != nil {
			w.log.Warn().Err(err).Msg("remembering the headers")
		}
	}
	w.savePreferences()
}

// takeOver brings in the calendar, the decisions and the saved plans of an earlier workbook.
// Weeks that were only suggested are suggested afresh, to follow those plans.
func (w *window) takeOver(path string) {
	current := w.session
	w.jobs.Go(func() func() {
		earlier, err := planner.SettingsFrom(path)
		return func() {
			if err != nil {
				w.dialogs.Tell(words.T("Nothing was taken over"), w.explain(err))
			} else if w.session == current {
				w.file.recognised = false
				suggested := !current.Suggestion.IsZero()
				current.Change(func(s *settings.Settings) {
					*s = current.Document.Opening(s.TakeOver(earlier))
					if suggested {
						s.Slot = calendar.Span{}
					}
				})
			}
		}
	})
}
