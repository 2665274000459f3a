// Package importer is the screen that shows how a file is read, and lets the planner correct it.
package importer

import (
	"context"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"otif/gui/internal/jobs"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/table"
)

// A Host is all that the screen knows of the file and of the window.
type Host struct {
	Name   string
	Sheets []table.Sheet
	// Read is called away from the window's goroutine.
	Read func(orderbook.Options) (*orderbook.Book, error)

	Dialogs    *ui.Dialogs
	Jobs       *jobs.Runner
	Explain    func(error) string
	ChooseFile func(heading string, chosen func(path string))
	Relayout   func()

	Accept    func(orderbook.Options, *orderbook.Book)
	Cancel    func()
	ReadAgain func(orderbook.Options) // from disk; nil if the file is not on one
}

// A Screen is the import screen of one file.
type Screen struct {
	Host
	Content *fyne.Container

	options orderbook.Options
	book    *orderbook.Book // nil if err says why
	err     error
	reader  jobs.Latest
	// reading says that book is not yet that of options.
	reading bool
	news    string // of the file on disk

	page    page
	pages   *container.Scroll
	preview *preview
	matrix  *matrix
	accept  *ui.Button
	answer  *ui.Entry // of an open question, if one is to be typed
}

// New returns the screen for a reading: a book, or the error that some options gave. Show fills it.
func New(host Host, options orderbook.Options, book *orderbook.Book, err error) *Screen {
	s := &Screen{Host: host, Content: container.NewStack(), options: options, book: book, err: err, reader: jobs.Latest{Runner: host.Jobs}}
	s.pages, s.matrix = container.NewVScroll(ui.Gap(0)), newMatrix(s.typeChangeover)
	return s
}

// Close abandons a reading that is under way.
func (s *Screen) Close() { s.reader.Abandon() }

// Announce shows that the file has changed on disk, and offers to read it again.
func (s *Screen) Announce(news string) {
	s.news = news
	s.Show()
}

// Change reads the file again with an edit to its options.
func (s *Screen) Change(edit func(*orderbook.Options)) {
	options := s.options.Clone()
	edit(&options)
	s.change(options)
}

func (s *Screen) change(options orderbook.Options) {
	s.read(options, func(book *orderbook.Book, err error) { s.book, s.err = book, err })
}

// try is change, but keeps the reading that there is if the options give none.
func (s *Screen) try(options orderbook.Options, refused string) {
	before := s.options
	s.read(options, func(book *orderbook.Book, err error) {
		if err == nil {
			s.book = book
			return
		}
		s.Dialogs.Tell(refused, s.Explain(err))
		s.change(before)
	})
}

func (s *Screen) read(options orderbook.Options, take func(*orderbook.Book, error)) {
	s.options, s.reading = options, true
	s.reader.Go(func(_ context.Context, show func(func())) {
		book, err := s.Read(options)
		show(func() {
			s.reading = false
			take(book, err)
			s.Show()
		})
	})
}

func (s *Screen) ready() bool {
	return s.book != nil && len(s.book.Questions) == 0 && len(s.book.Orders) > 0
}

// Show builds the screen for the current reading.
func (s *Screen) Show() {
	s.answer, s.accept = nil, ui.NewButton(s.acceptLabel(), nil, s.goOn).Primary()
	s.accept.EnableIf(s.ready())
	heading := ui.Column(0,
		ui.Label(words.T("Is this how your orders should be read?"), sketch.Heading),
		ui.Excerpt(words.T("Each column of %s has its meaning above it. Change any that is wrong.", s.Name), sketch.Quiet, 1))
	bar := ui.TopBar(ui.Row(8, ui.Grow(ui.Pad(4, 2, heading)), ui.NewButton(words.T("Cancel"), nil, s.Cancel), s.accept))

	body, focus := s.currentPage()
	all := ui.Column(6, s.notices()...)
	all.Add(ui.Grow(ui.Panes(ui.Gutter, s.pageList(), ui.Grow(ui.Card(body)))))
	s.Content.Objects = []fyne.CanvasObject{ui.Column(0, bar, ui.Grow(ui.Pad(ui.Gutter, ui.Gutter, all)))}
	s.Content.Refresh()
	s.Relayout()
	if s.Dialogs.AnyOpen() {
		return
	}
	s.Dialogs.Canvas.Unfocus()
	focus()
	if s.answer != nil {
		s.Dialogs.Canvas.Focus(s.answer)
	}
}

func (s *Screen) acceptLabel() string {
	switch {
	case !s.ready():
		return words.T("Plan the orders")
	case len(s.book.Problems) > 0:
		return words.N(len(s.book.Orders), "Plan %d order, without the bad rows", "Plan %d orders, without the bad rows")
	}
	return words.N(len(s.book.Orders), "Plan %d order", "Plan %d orders")
}

// goOn takes the reading to the workbench, without its bad rows.
func (s *Screen) goOn() {
	if !s.reading {
		options := s.options.Clone()
		options.SkipBad = len(s.book.Problems) > 0
		s.Accept(options, s.book)
	}
}

// TypedKey takes the keys that no control wants.
func (s *Screen) TypedKey(key *fyne.KeyEvent) {
	if ui.IsEnter(key) {
		s.accept.Tapped(nil)
	}
}

// ordersPage shows where the orders are, and what each of their columns was taken for.
func (s *Screen) ordersPage() (page fyne.CanvasObject, focus func()) {
	sheet := ui.Column(0, ui.Pad(12, 8, s.sourceRow()))
	if s.book == nil {
		return sheet, func() {}
	}
	s.preview = newPreview(s.book, s.preview, func() orderbook.Options { return s.options }, s.change, s.showNotes)
	sheet.Add(ui.Grow(s.preview.content))
	return sheet, s.preview.restore
}

func (s *Screen) showNotes() {
	s.Dialogs.New(words.T("How the file was read"), 680, ui.List(s.preview.remarks())).Main(words.T("Close"), nil).Show()
}

func (s *Screen) sourceRow() fyne.CanvasObject {
	var names []string
	for _, sheet := range s.Sheets {
		names = append(names, sheet.Name)
	}
	name, row, summary := s.options.Sheet, s.options.HeaderRow, ""
	if s.book != nil {
		name, row = s.book.Sheet, s.book.HeaderRow
		for _, left := range s.book.LeftOut {
			summary += words.Say(left.Text()) + " "
		}
	}
	const rowsOffered = 40
	rows := make([]string, max(row, rowsOffered))
	for i := range rows {
		rows[i] = strconv.Itoa(i + 1)
	}
	source := ui.Row(8, ui.Label(words.T("Sheet"), sketch.Quiet),
		ui.AtLeast(170, 0, ui.NewSelect(names, slices.Index(names, name), func(i int) { s.change(s.options.WithSheet(names[i])) })))
	changeovers := ui.NewButton(words.T("Changeovers…"), nil, s.askForNewTable)
	ui.ShowIf(!s.hasPages(), source)
	ui.ShowIf(!s.hasPages() && s.book != nil, changeovers)
	return ui.Row(8, source,
		ui.Label(words.T("Headers in row"), sketch.Quiet),
		ui.AtLeast(72, 0, ui.NewSelect(rows, row-1, func(i int) {
			options := s.options.WithSheet(name)
			options.HeaderRow = i + 1
			s.change(options)
		})),
		ui.Grow(ui.Pad(6, 0, ui.Excerpt(summary, sketch.Caption, 2))),
		changeovers, ui.NewButton(words.T("Fragments, rates and rows…"), nil, s.editRules),
	)
}
