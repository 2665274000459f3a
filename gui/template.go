package gui

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"

	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/xlsxio"
)

// saveTemplate writes a blank order book, and offers to open it.
func (w *window) saveTemplate() {
	w.askForTarget(words.T("Start a blank workbook"), words.T("Orders.xlsx"), func(path string) {
		w.writeNew(path, false, xlsxio.Template, func() { w.offerTemplate(path) })
	})
}

// writeNew makes a file in the background, and asks before it replaces one.
func (w *window) writeNew(path string, replace bool, content func() ([]byte, error), written func()) {
	w.jobs.Go(func() func() {
		data, err := content()
		if err == nil {
			err = writeFile(path, data, replace)
		}
		return func() {
			switch {
			case errors.Is(err, fs.ErrExist):
				w.askToReplace(path, func() { w.writeNew(path, true, content, written) })
			case err != nil:
				w.dialogs.Tell(words.T("The file was not written"), words.T("%s cannot be written (%v). Choose another name or folder.", filepath.Base(path), err))
			default:
				written()
			}
		}
	})
}

func writeFile(path string, data []byte, replace bool) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) && replace {
		return atomic.WriteFile(path, bytes.NewReader(data))
	} else if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

func (w *window) offerTemplate(path string) {
	w.prefs.AddRecent(path)
	w.savePreferences()
	if w.session == nil && w.importer == nil {
		w.showHome()
	}
	w.dialogs.New(words.T("The blank workbook is ready"), 460,
		ui.Paragraph(words.T("Type your orders into %s, save it, and open it here.", filepath.Base(path)), sketch.Body)).
		Button(words.T("Close"), nil).Main(words.T("Open the workbook"), func() { w.launch(path) }).Show()
}
