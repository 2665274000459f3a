package gui

import (
	"context"
	"time"

	"otif/gui/internal/words"
)

// watchDisk looks every two seconds for a change to the file on screen, until stop is called.
func (w *window) watchDisk() (stop func()) {
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		for tick := time.Tick(2 * time.Second); ; {
			select {
			case <-ctx.Done():
				return
			case <-tick:
				w.jobs.Post(w.checkDisk)
			}
		}
	}()
	return stop
}

func (w *window) checkDisk() {
	file := w.fileOnScreen()
	if file == nil || file.changed || file.document.Path() == "" || w.dialogs.AnyOpen() {
		return
	}
	document := file.document
	w.jobs.Go(func() func() {
		changed := document.ChangedOnDisk()
		return func() {
			if !changed || file != w.fileOnScreen() {
				return
			}
			file.changed = true
			if w.importer != nil {
				w.importer.Announce(file.changeInWords())
			}
			w.sessionChanged()
		}
	})
}

// fileOnScreen returns the file being imported, or else the one being planned, or nil.
func (w *window) fileOnScreen() *openFile {
	if w.importer != nil {
		return w.importing
	}
	return w.file
}

func (f *openFile) changeInWords() string {
	return words.T("%s has been saved since you opened it here.", f.document.Name())
}
