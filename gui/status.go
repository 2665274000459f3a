package gui

import (
	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// A searchStatus shows how far the search has got, with Stop or "Search longer".
type searchStatus struct {
	*window
	content fyne.CanvasObject

	text         *ui.Text
	bar          *ui.Drawing
	share        float32
	stop, longer *ui.Button
}

func newSearchStatus(w *window) *searchStatus {
	s := &searchStatus{window: w, text: ui.Excerpt("", sketch.Caption, 2)}
	s.bar = ui.NewDrawing(fyne.NewSize(0, 4), func(p *sketch.Pen, b sketch.Box) {
		p.Fill(b, look.Well, 2)
		b.W *= max(0.02, min(s.share, 1))
		p.Fill(b, look.Accent, 2)
	})
	s.stop = ui.NewButton(words.T("Stop"), nil, w.session.Stop)
	s.longer = ui.NewButton(words.T("Search longer"), nil, w.session.SearchLonger)
	s.content = ui.AtLeast(0, 32, ui.Row(10, ui.Grow(ui.Column(4, s.text, s.bar)), s.stop, s.longer))
	return s
}

func (s *searchStatus) update(text string, share float64, complete bool) {
	searching := s.session.Searching
	if searching && text == "" {
		text = words.T("Searching…")
	}
	s.text.SetText(text)
	s.share = float32(share)
	s.bar.Refresh()
	ui.ShowIf(searching, s.bar)
	ui.ShowIf(searching, s.stop)
	ui.ShowIf(!searching && !complete && s.session.Err == nil, s.longer)
}
