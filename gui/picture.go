package gui

import (
	"bytes"
	"image/png"

	"otif/gui/internal/cards"
	"otif/gui/internal/edit"
	"otif/gui/internal/words"
)

// savePicture writes the board, as it is coloured and with the lines that it shows, to a PNG file.
func (w *window) savePicture() {
	weeks := edit.SlotName(w.session.Settings, w.dated())
	picture := w.bench.board.Chart.Picture(words.Dotted(weeks, cards.Figures(&w.bench.shown.Plan)))
	name := words.T("%s plan", stem(w.session.Document.Name())) + ".png"
	w.askForTarget(words.T("Save the board as a picture"), name, func(path string) {
		w.writeNew(path, false, func() ([]byte, error) {
			var file bytes.Buffer
			err := png.Encode(&file, picture)
			return file.Bytes(), err
		}, func() {
			w.dialogs.New(words.T("The picture is saved"), 420).Button(words.T("Close"), nil).Main(words.T("Open the picture"), func() { w.launch(path) }).Show()
		})
	})
}
