package importer

import (
	"slices"

	"fyne.io/fyne/v2"

	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/changeover"
	"otif/internal/orderbook"
	"otif/internal/report"
)

func tableTitle(t changeover.Table) string {
	if t.Line != "" {
		return words.T("By %s, on %s", t.By, t.Line)
	}
	return words.T("By %s", t.By)
}

// changeoversPage shows one table as a matrix to type in.
func (s *Screen) changeoversPage(t changeover.Table) fyne.CanvasObject {
	options := s.options.Changeovers
	at := slices.IndexFunc(options.Typed, func(typed changeover.Typed) bool { return typed.Name == t.Name })
	var typed []changeover.Entry
	if at >= 0 {
		typed = options.Typed[at].Entries
	}
	clock, help := report.Clock{}, words.T("Minutes from the family of each row to that of each column.")
	if s.book.Plain {
		clock, help = report.Clock{Scale: s.book.Scale}, words.T("Time from the family of each row to that of each column.")
	}
	s.matrix.set(t, typed, clock)

	undo := ui.NewButton(words.T("Undo my corrections"), nil, func() {
		s.Change(func(o *orderbook.Options) { o.Changeovers = o.Changeovers.WithoutTyped(t.Name) })
	})
	if t.Source == "" {
		undo.SetText(words.T("Remove the table"))
	}
	ui.ShowIf(at >= 0, undo)
	ways := []changeover.Combine{changeover.Sum, changeover.Longest}
	combine := ui.NewSelect([]string{words.T("Tables add up"), words.T("The longest counts")}, max(0, slices.Index(ways, options.Combine)), func(i int) {
		s.Change(func(o *orderbook.Options) { o.Changeovers.Combine = ways[i] })
	})
	combineBox := ui.AtLeast(170, 0, combine)
	ui.ShowIf(len(s.book.Changeovers.Tables()) > 1, combineBox)
	head := ui.AtLeast(0, 32, ui.Row(8, ui.Grow(ui.Column(0, ui.Excerpt(t.Name, sketch.Strong, 1), ui.Excerpt(help, sketch.Caption, 1))), combineBox, undo))
	foot := ui.Paragraph(words.T("Click a cell and type a time, or \"no\" for a change that is not allowed. Delete takes back what you typed. An empty cell takes the table's longest time. Your own sheet is not changed."), sketch.Caption)
	return ui.Column(0, ui.Pad(12, 8, head), ui.Rule(), ui.Grow(ui.Pad(12, 8, s.matrix)), ui.Rule(), ui.Pad(12, 6, foot))
}

func (s *Screen) typeChangeover(t changeover.Table, entry changeover.Entry) {
	options := s.options.Clone()
	options.Changeovers = options.Changeovers.WithEntry(t, entry)
	s.try(options, words.T("The time was not changed"))
}

// askForNewTable starts a table to type, or takes one from another file.
func (s *Screen) askForNewTable() {
	var headers []string
	for _, column := range s.book.Columns {
		headers = append(headers, column.Header)
	}
	product, _ := s.book.Column(orderbook.Product)
	by := ui.NewSelect(headers, max(0, slices.Index(headers, product.Header)), nil)
	s.Dialogs.New(words.T("Changeovers"), 520,
		ui.Paragraph(words.T("Does the line need washing or resetting between some orders? Give the times, and the plan keeps like orders together."), sketch.Quiet),
		ui.Field(words.T("The time depends on the column"), by),
	).Button(words.T("Cancel"), nil).Button(words.T("From another file…"), func() {
		s.ChooseFile(words.T("Choose the file with the changeovers"), func(path string) {
			options := s.options.Clone()
			options.Changeovers.Files = append(options.Changeovers.Files, path)
			s.try(options, words.T("No table was added"))
		})
	}).Main(words.T("Type the table"), func() {
		t, options := changeover.Table{Name: words.T("Changeovers by %s", by.Selected), By: by.Selected}, s.options.Clone()
		options.Changeovers, s.page = options.Changeovers.WithEntry(t, changeover.Entry{}), page{changeovers: t.Name}
		s.try(options, words.T("No table was added"))
	}).Show()
}
