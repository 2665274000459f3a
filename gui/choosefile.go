package gui

import (
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"

	"otif/gui/internal/form"
	"otif/gui/internal/sketch"
	"otif/gui/internal/system"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// startFolder is that of the file on screen, or else where the planner last worked.
func (w *window) startFolder() string {
	if file := w.fileOnScreen(); file != nil && file.document.Path() != "" {
		return filepath.Dir(file.document.Path())
	}
	if len(w.prefs.Recent) > 0 {
		folder := filepath.Dir(w.prefs.Recent[0])
		if _, err := os.Stat(folder); err == nil {
			return folder
		}
	}
	home, _ := os.UserHomeDir()
	return home
}

// askForFile asks for an order book to open.
func (w *window) askForFile(heading string, chosen func(path string)) {
	request := system.FileRequest{
		Title: heading, Folder: w.startFolder(),
		// The formats that cannot be read are offered too, for the message that says what to do with them.
		Kind: words.T("Workbooks and CSV files"), Extensions: []string{"xlsx", "xlsm", "csv", "txt", "tsv", "xls", "xlsb", "ods"},
	}
	if w.chooseFile != nil {
		w.askTheSystem(request, chosen)
		return
	}
	browser := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if err != nil {
			w.dialogs.Tell(heading, w.explain(err))
		} else if file != nil {
			_ = file.Close() // it was only opened to be read
			chosen(file.URI().Path())
		}
	}, w.Window)
	dotted := strings.Fields("." + strings.Join(request.Extensions, " ."))
	browser.SetFilter(storage.NewExtensionFileFilter(dotted))
	w.browse(browser, heading, request.Folder)
}

func (w *window) browse(browser *dialog.FileDialog, heading, folder string) {
	if location, err := storage.ListerForURI(storage.NewFileURI(folder)); err == nil {
		browser.SetLocation(location)
	}
	browser.SetTitleText(heading)
	browser.SetView(dialog.ListView)
	w.dialogs.Host(browser)
	browser.Resize(fyne.NewSize(820, 540).Min(w.Canvas().Size()))
}

// askForTarget asks where to save a file of the type that name has. It writes nothing, and leaves it to chosen to ask about replacing.
func (w *window) askForTarget(heading, name string, chosen func(path string)) {
	folder, extension, kind := w.startFolder(), filepath.Ext(name), words.T("Excel workbook")
	if !isWorkbook(name) {
		kind = words.T("Picture")
	}
	complete := func(path string) string {
		if strings.EqualFold(filepath.Ext(path), extension) {
			return path
		}
		return path + extension
	}
	if w.chooseFile != nil {
		request := system.FileRequest{Title: heading, Folder: folder, Name: name, Kind: kind, Extensions: []string{extension[1:]}}
		w.askTheSystem(request, func(path string) { chosen(complete(path)) })
		return
	}
	// Fyne's own save dialog empties the file chosen, which may be the order book.
	nameEntry, folderEntry := ui.NewEntry(name, ""), ui.NewEntry(folder, "")
	change := ui.NewButton(words.T("Browse…"), nil, func() {
		w.browse(dialog.NewFolderOpen(func(picked fyne.ListableURI, _ error) {
			if picked != nil {
				folderEntry.SetText(picked.Path())
			}
		}, w.Window), heading, folderEntry.Text)
	})
	f := form.New(0)
	ask := w.dialogs.New(heading, 520,
		ui.Field(words.T("File name"), nameEntry), ui.Field(words.T("Folder"), ui.Row(6, ui.Grow(folderEntry), change)), f.Problem)
	ask.Button(words.T("Cancel"), nil).Submit(words.T("Save"), func() bool {
		f.Reset()
		path := strings.TrimSpace(nameEntry.Text)
		if path == "" {
			f.Fail(words.T("Give the file a name."))
		} else if !filepath.IsAbs(path) {
			path = filepath.Join(folderEntry.Text, path)
		}
		if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
			f.Fail(words.T("There is no folder %s. Choose another.", filepath.Dir(path)))
		}
		if f.OK() {
			ask.Close()
			chosen(complete(path))
		}
		return f.OK()
	}).Show()
	w.Canvas().Focus(nameEntry)
	nameEntry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// askTheSystem shows the system's dialog, and holds the window still meanwhile.
func (w *window) askTheSystem(request system.FileRequest, chosen func(path string)) {
	waiting := w.dialogs.New(request.Title, 380, ui.Paragraph(words.T("Choose the file in the other window."), sketch.Quiet))
	waiting.Show()
	choose := w.chooseFile
	w.jobs.Go(func() func() {
		path, err := choose(request)
		return func() {
			waiting.Close()
			if err != nil {
				w.dialogs.Tell(request.Title, w.explain(err))
			} else if path != "" {
				chosen(path)
			}
		}
	})
}
