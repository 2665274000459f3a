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
	w.askForTarget(words.T("Start a blank workbook"), w.startFolder(), words.T("Orders.xlsx"), w.saveTemplateAs)
}

func (w *window) saveTemplateAs(path string, replace bool) {
	w.jobs.Go(func() func() {
		err := writeTemplate(path, replace)
		return func() {
			switch {
			case errors.Is(err, fs.ErrExist):
				w.askToReplace(path, func() { w.saveTemplateAs(path, true) })
			case err != nil:
				w.tell(words.T("The workbook was not written"), words.T("%s cannot be written (%v). Choose another name or folder.", filepath.Base(path), err))
			default:
				w.offerTemplate(path)
			}
		}
	})
}

func writeTemplate(path string, replace bool) error {
	template, err := xlsxio.Template()
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) && replace {
		return atomic.WriteFile(path, bytes.NewReader(template))
	} else if err != nil {
		return err
	}
	_, err = file.Write(template)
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
