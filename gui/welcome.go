package gui

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"otif/assets"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// newWelcome returns the screen with no file open.
func (w *window) newWelcome() fyne.CanvasObject {
	const width, recentShown = 720, 4
	icon := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	icon.FillMode = canvas.ImageFillContain
	masthead := ui.Row(14, ui.AtLeast(64, 64, icon), ui.Grow(ui.Column(0,
		ui.Label(title, sketch.Style{Size: 24, Bold: true}),
		ui.Paragraph(words.T("More orders than line time? See your best choices, pick one, and save the plan in your workbook."), sketch.Quiet),
	)))
	dropTarget := ui.On(look.Card, look.Border, 12, ui.Pad(24, 34, ui.Column(8,
		ui.Label(words.T("Drop your order book here"), sketch.Heading.Centred()),
		ui.Label(words.T("An Excel workbook or a CSV file, just as you keep it"), sketch.Quiet.Centred()),
		ui.Pad(0, 6, container.NewCenter(ui.NewButton(words.T("Open…"), theme.FolderOpenIcon(), w.chooseAndOpen).Primary())),
	)))
	starts := ui.Column(6, ui.Label(words.T("No file at hand?"), sketch.Caption))
	for _, sample := range samples() {
		starts.Add(ui.NewTile(sample.label, func() { w.openSample(sample) }, sample.about))
	}
	starts.Add(ui.NewTile(words.T("Start a blank workbook"), w.saveTemplate, words.T("With the columns ready, and help on each")))
	lists := []fyne.CanvasObject{starts}
	if recent := w.prefs.Recent; len(recent) > 0 {
		files := ui.Column(6, ui.Label(words.T("Recent files"), sketch.Caption))
		for _, path := range recent[:min(len(recent), recentShown)] {
			files.Add(ui.NewTile(filepath.Base(path), func() { w.open(path) }, filepath.Dir(path)))
		}
		lists = []fyne.CanvasObject{files, starts}
	}
	page := ui.Column(20, masthead, dropTarget, ui.Evenly(lists...))
	return container.NewCenter(ui.Pad(16, 16, ui.AtLeast(width, 0, page)))
}
