package gui

import (
	"errors"
	"net/url"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"otif/gui/internal/importer"
	"otif/gui/internal/jobs"
	"otif/gui/internal/look"
	"otif/gui/internal/prefs"
	"otif/gui/internal/session"
	"otif/gui/internal/sketch"
	"otif/gui/internal/system"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/cli"
	"otif/internal/message"
	"otif/internal/planner"
)

// A window shows one of three screens: the welcome, the import, or the workbench.
type window struct {
	fyne.Window
	app     fyne.App
	prefs   *prefs.Preferences
	log     system.Log
	jobs    jobs.Runner
	opener  jobs.Latest
	dialogs ui.Dialogs

	// The world outside, which tests replace.
	now        func() time.Time
	chooseFile func(system.FileRequest) (string, error)
	openURL    func(*url.URL) error
	limits     planner.Search

	// file and session are nil until a file has been read.
	file    *openFile
	session *session.Session
	// At most one of these is on screen; with neither, the welcome is.
	importer  *importer.Screen
	importing *openFile
	bench     *workbench

	menuState string
}

// newWindow returns a window on its welcome screen. post runs a function on
// the window's goroutine.
func newWindow(app fyne.App, preferences *prefs.Preferences, log system.Log, post func(func())) *window {
	app.Settings().SetTheme(look.Theme(look.Mode(preferences.Theme)))
	w := &window{
		Window: app.NewWindow(title), app: app, prefs: preferences, log: log,
		now: time.Now, chooseFile: system.ChooseFile, openURL: app.OpenURL,
	}
	w.jobs = jobs.Runner{Post: post, Crashed: w.crashed}
	w.opener.Runner, w.dialogs.Canvas = &w.jobs, w.Canvas()
	w.SetPadded(false)
	w.SetCloseIntercept(w.quit)
	w.SetOnDropped(func(_ fyne.Position, dropped []fyne.URI) { w.dropped(dropped) })
	w.Canvas().SetOnTypedKey(w.typedKey)
	w.showHome()
	return w
}

// start opens what the command line names, and says what went wrong before there was a window.
func (w *window) start(launch cli.Launch, preferencesErr error) {
	switch {
	case launch.File != "":
		w.open(launch.File)
	case launch.Sample:
		w.openSample(weekSample())
	}
	if preferencesErr != nil {
		w.dialogs.Tell(words.T("Preferences"), w.explain(preferencesErr))
	}
	if report := w.log.LastCrash; report != "" {
		w.dialogs.New(words.T("OTIF Planner closed unexpectedly last time"), 460,
			ui.Paragraph(words.T("Your workbook is unharmed. The details are in %s.", report), sketch.Body)).
			Button(words.T("Open the log"), func() { w.launch(report) }).Main(words.T("Close"), nil).Show()
	}
}

// showHome shows the workbench if a file is open, and else the welcome.
func (w *window) showHome() {
	if w.importer != nil {
		w.importer.Close()
	}
	w.importer, w.importing, w.bench = nil, nil, nil
	if w.session == nil {
		w.show(title, w.newWelcome())
		return
	}
	w.bench = newWorkbench(w)
	w.show(w.session.Document.Name()+" – "+title, w.bench.content)
	w.sessionChanged()
}

// show fills the window with a screen, which scrolls if the window is too small for it.
func (w *window) show(heading string, screen fyne.CanvasObject) {
	scroll := container.NewScroll(screen)
	scroll.SetMinSize(fyne.NewSize(640, 400))
	w.SetTitle(heading)
	w.SetContent(ui.On(look.Page, look.None, 0, scroll))
	w.refresh()
}

// refresh follows any change to what is on screen.
func (w *window) refresh() {
	w.relayout()
	w.updateMenus()
}

// relayout takes two passes, as wrapped text learns its width in the first.
func (w *window) relayout() {
	ui.Relayout(w.Content())
	ui.Relayout(w.Content())
}

func (w *window) sessionChanged() {
	if w.bench != nil {
		w.bench.update(toolbarOf(w.session, w.book()), situationOf(w.session, w.banners()))
	}
}

// typedKey gets the keys that no focused control wants.
func (w *window) typedKey(key *fyne.KeyEvent) {
	switch {
	case w.dialogs.TypedKey(key):
	case key.Name == fyne.KeyF1:
		w.showKeys()
	case w.importer != nil && w.session != nil && key.Name == fyne.KeyEscape:
		w.showHome()
	case w.importer != nil:
		w.importer.TypedKey(key)
	case w.bench != nil:
		w.bench.typedKey(key)
	}
}

func (w *window) dropped(files []fyne.URI) {
	if len(files) > 0 && !w.dialogs.AnyOpen() {
		w.ifNothingIsLost(func() { w.open(files[0].Path()) })
	}
}

// quit does nothing during a save, which ending the program would cut short.
func (w *window) quit() {
	if !w.dialogs.Holding() {
		w.ifNothingIsLost(w.end)
	}
}

// end drops what is running first, as a Fyne that has shut down runs each
// result on the goroutine that posts it.
func (w *window) end() {
	w.dialogs.CloseAll()
	w.opener.Abandon()
	if w.importer != nil {
		w.importer.Close()
	}
	if w.session != nil {
		w.session.Close()
	}
	w.Close()
}

func (w *window) closeFile() {
	w.ifNothingIsLost(func() {
		w.session.Close()
		w.file, w.session = nil, nil
		w.showHome()
	})
}

// ifNothingIsLost goes on at once, or after asking what to do with unsaved decisions.
func (w *window) ifNothingIsLost(goOn func()) {
	if w.session == nil || !w.session.Unsaved() {
		goOn()
		return
	}
	ask := w.dialogs.New(words.T("Save your decisions first?"), 460,
		ui.Paragraph(words.T("Your decisions, scenarios and changes to the calendar are stored only when you save a plan."), sketch.Body)).
		Button(words.T("Discard them"), goOn).Button(words.T("Cancel"), nil)
	if w.session.Err == nil {
		ask.Main(words.T("Save plan"), func() { w.save(goOn) })
	}
	ask.Show()
}

func (w *window) setTheme(mode look.Mode) {
	w.prefs.Theme = string(mode)
	w.savePreferences()
	w.app.Settings().SetTheme(look.Theme(mode))
	w.updateMenus()
}

func (w *window) setLanguage(language words.Language) {
	if err := words.Use(language); err != nil {
		w.dialogs.Tell(words.T("Language"), w.explain(err))
		return
	}
	w.prefs.Language = string(language)
	w.savePreferences()
	if w.importer != nil {
		w.importer.Show()
		w.updateMenus()
	} else {
		w.showHome()
	}
}

// savePreferences only logs a failure, which costs the planner no work.
func (w *window) savePreferences() {
	if err := w.prefs.Save(); err != nil {
		w.log.Warn().Err(err).Msg("saving the preferences")
	}
}

// explain returns an error as a plain sentence with a next step.
func (w *window) explain(err error) string {
	if text, ok := errors.AsType[message.Text](err); ok {
		return words.Say(text)
	}
	w.log.Error().Err(err).Msg("unexpected failure")
	return words.T("Something unexpected went wrong (%v). Try again; if it keeps happening, the log at %s has the details.", err, w.log.Path)
}

func (w *window) crashed(cause error, stack []byte) {
	w.log.Error().Err(cause).Bytes("stack", stack).Msg("crashed")
	w.dialogs.CloseAll() // one may be waiting for that job
	w.dialogs.Tell(words.T("Something went wrong"), words.T("OTIF Planner met a fault of its own. Your workbook is unharmed. The details are in %s.", w.log.Path))
}

// launch opens a file in the program that the system has for it.
func (w *window) launch(path string) {
	// Every system's opener takes a plain path, while Windows misreads accents in a file URL.
	if err := w.openURL(&url.URL{Opaque: path}); err != nil {
		w.log.Warn().Err(err).Str("file", path).Msg("launching")
		w.dialogs.Tell(words.T("The file did not open"), words.T("No program on this computer would open it. You can find it at %s.", path))
	}
}
