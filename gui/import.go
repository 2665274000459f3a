package gui

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/jobs"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/settings"
	"otif/internal/table"
)

// The importScreen shows how a file is read, and lets the planner correct it.
type importScreen struct {
	*window
	file   *openFile
	reader jobs.Latest
	// reading says that file.book is not yet that of the latest correction.
	reading bool
	preview *preview
	accept  *ui.Button
	answer  *ui.Entry // of an open question, if one is to be typed
}

// checkColumns goes back from the workbench to the import screen.
func (w *window) checkColumns() {
	file := *w.file
	file.settings, file.lines = w.session.Settings.Clone(), [2][]string{}
	w.showImport(&file)
	w.importer.change(func(*settings.Settings) {})
}

func (w *window) showImport(file *openFile) {
	w.bench, w.importer = nil, &importScreen{window: w, file: file, reader: jobs.Latest{Runner: &w.jobs}}
	w.importer.show()
}

func hasDoubts(book *orderbook.Book) bool { return slices.ContainsFunc(book.Columns, isDoubtful) }

func isDoubtful(c orderbook.Column) bool { return c.Field != "" && c.Sureness == orderbook.Doubtful }

// change reads the file again with other settings.
func (s *importScreen) change(edit func(*settings.Settings)) {
	s.file.settings = s.file.settings.Clone()
	edit(&s.file.settings)
	s.reading = true
	next := *s.file
	s.reader.Go(func(_ context.Context, show func(func())) {
		next.read()
		show(func() {
			s.file, s.reading = &next, false
			s.show()
		})
	})
}

func (s *importScreen) setOptions(options orderbook.Options) {
	s.change(func(next *settings.Settings) { next.Read = options })
}

func (s *importScreen) options() orderbook.Options { return s.file.settings.Read.Clone() }

// show builds the screen for the current reading.
func (s *importScreen) show() {
	book := s.file.book
	s.answer, s.accept = nil, ui.NewButton(s.acceptLabel(), nil, s.goOn).Primary()
	s.accept.EnableIf(book != nil && len(book.Questions) == 0 && len(book.Orders) > 0)
	heading := ui.Column(0,
		ui.Label(words.T("Is this how your orders should be read?"), sketch.Heading),
		ui.Excerpt(words.T("Each column of %s has its meaning above it. Change any that is wrong.", s.file.document.Name()), sketch.Quiet, 1))
	bar := topBar(ui.Row(8, ui.Grow(ui.Pad(4, 2, heading)), ui.NewButton(words.T("Cancel"), nil, s.showHome), s.accept))

	page := ui.Column(8, s.notices()...)
	sheet := ui.Column(0, ui.Pad(12, 8, s.sourceRow()))
	if book != nil {
		s.preview = newPreview(s, s.preview)
		sheet.Add(ui.Grow(s.preview.content))
	}
	page.Add(ui.Grow(ui.Card(sheet)))
	s.window.show(s.file.document.Name()+" – "+title, ui.Column(0, bar, ui.Grow(ui.Pad(gutter, gutter, page))))
	if book != nil {
		s.preview.restore()
	}
	if s.answer != nil {
		s.Canvas().Focus(s.answer)
	}
}

func (s *importScreen) acceptLabel() string {
	book := s.file.book
	switch {
	case book == nil || len(book.Questions) > 0 || len(book.Orders) == 0:
		return words.T("Plan the orders")
	case len(book.Problems) > 0:
		return words.N(len(book.Orders), "Plan %d order, without the bad rows", "Plan %d orders, without the bad rows")
	}
	return words.N(len(book.Orders), "Plan %d order", "Plan %d orders")
}

// goOn takes the reading to the workbench, without its bad rows.
func (s *importScreen) goOn() {
	if s.reading {
		return
	}
	s.file.settings.Read.SkipBad = len(s.file.book.Problems) > 0
	s.plan(s.file)
}

func (s *importScreen) typedKey(key *fyne.KeyEvent) {
	switch {
	case ui.IsEnter(key):
		s.accept.Tapped(nil)
	case key.Name == fyne.KeyEscape && s.session != nil:
		s.showHome()
	}
}

// sourceRow says where the orders are.
func (s *importScreen) sourceRow() fyne.CanvasObject {
	var names []string
	for _, sheet := range s.file.document.Sheets() {
		names = append(names, sheet.Name)
	}
	name, row, summary := s.options().Sheet, s.options().HeaderRow, ""
	if book := s.file.book; book != nil {
		name, row = book.Sheet, book.HeaderRow
		for _, left := range book.LeftOut {
			summary += words.Say(left.Text()) + " "
		}
	}
	const rowsOffered = 40
	rows := make([]string, max(row, rowsOffered))
	for i := range rows {
		rows[i] = strconv.Itoa(i + 1)
	}
	return ui.Row(8,
		ui.Label(words.T("Sheet"), sketch.Quiet),
		ui.AtLeast(170, 0, ui.NewSelect(names, slices.Index(names, name), func(i int) { s.setOptions(s.options().WithSheet(names[i])) })),
		ui.Label(words.T("Headers in row"), sketch.Quiet),
		ui.AtLeast(72, 0, ui.NewSelect(rows, row-1, func(i int) {
			options := s.options().WithSheet(name)
			options.HeaderRow = i + 1
			s.setOptions(options)
		})),
		ui.Grow(ui.Pad(6, 0, ui.Excerpt(summary, sketch.Caption, 2))),
		ui.NewButton(words.T("Fragments, rates and rows…"), nil, s.editRules),
	)
}

// notices returns what stands between this reading and a plan, the most pressing first.
func (s *importScreen) notices() (notices []fyne.CanvasObject) {
	if s.file.changed {
		notices = append(notices, notice(look.Split, s.file.changeInWords(), ui.NewButton(words.T("Read the file again"), nil, s.readAgain).Primary()))
	}
	book := s.file.book
	if book == nil {
		return append(notices, notice(look.Late, s.explain(s.file.err)))
	}
	for _, question := range book.Questions {
		notices = append(notices, notice(look.Split, words.Say(question.Text), s.answers(question)...))
	}
	if len(book.Problems) > 0 {
		text := words.N(len(book.Problems), "%d cell cannot be read.", "%d cells cannot be read.") + " " + words.Say(book.Problems[0].Text())
		notices = append(notices, notice(look.Late, text, ui.NewButton(words.T("Show all"), nil, s.showProblems)))
	} else if len(book.Questions) == 0 && len(book.Orders) == 0 {
		notices = append(notices, notice(look.Late, s.explain(book.Err())))
	}
	if doubts := doubtsInWords(book); doubts != "" {
		notices = append(notices, notice(look.Remainder, doubts))
	}
	if len(book.Questions)+len(book.Problems) == 0 && !book.Has(orderbook.FirstFragment) && s.options().FirstShare == 0 {
		notices = append(notices, notice(look.Full, words.T("The file gives no first fragments, so no order can be split."),
			ui.NewButton(words.T("Let half of an order go first"), nil, func() {
				s.change(func(next *settings.Settings) { next.Read.FirstShare = 50 })
			})))
	}
	return notices
}

// doubtsInWords gives a line to each of the first few doubtful guesses.
func doubtsInWords(book *orderbook.Book) string {
	const shown = 4
	var lines []string
	for _, c := range book.Columns {
		if isDoubtful(c) && len(lines) < shown {
			lines = append(lines, words.T("Column %s, %q, is read as: %s. %s", table.ColumnName(c.Index), c.Header, c.Field.Label(), c.Doubt))
		}
	}
	return strings.Join(lines, "\n")
}

func notice(mark look.Mark, text string, controls ...fyne.CanvasObject) fyne.CanvasObject {
	return ui.Notice(mark, ui.Row(8, append([]fyne.CanvasObject{ui.Grow(ui.Paragraph(text, sketch.Body))}, controls...)...))
}

// answers returns the controls that answer a question.
func (s *importScreen) answers(question orderbook.Question) (controls []fyne.CanvasObject) {
	const roomForButtons = 80 // letters
	var labels []string
	answer := func(i int) { s.setOptions(s.options().Answer(question, question.Choices[i])) }
	for i, choice := range question.Choices {
		labels = append(labels, words.Say(choice.Label))
		controls = append(controls, ui.NewButton(labels[i], nil, func() { answer(i) }))
	}
	if len(strings.Join(labels, "    ")) > roomForButtons {
		controls = []fyne.CanvasObject{dropDown(words.T("Choose"), func() (items []*fyne.MenuItem) {
			for i, label := range labels {
				items = append(items, fyne.NewMenuItem(label, func() { answer(i) }))
			}
			return items
		}).Raised()}
	}
	switch question.Topic {
	case orderbook.AskRate:
		controls = append(s.numberAnswer(words.T("Pieces an hour"), func(o *orderbook.Options, rate float64) { o.Rate = rate }),
			ui.NewButton(words.T("Rates from another file…"), nil, s.chooseRates))
	case orderbook.AskCapacity:
		controls = s.numberAnswer(words.T("Working time in a week"), func(o *orderbook.Options, capacity float64) { o.Capacity = capacity })
	case orderbook.AskCalendar:
		controls = append(controls, ui.NewButton(words.T("Use the calendar"), nil, func() {
			s.change(func(next *settings.Settings) { next.Read.Capacity = 0 })
		}))
	}
	return controls
}

func (s *importScreen) numberAnswer(hint string, set func(*orderbook.Options, float64)) []fyne.CanvasObject {
	entry := ui.NewEntry("", hint)
	s.answer = entry
	entry.OnSubmitted = func(text string) {
		if x, ok := words.ParseNumber(text); ok && x > 0 {
			s.change(func(next *settings.Settings) { set(&next.Read, x) })
		} else {
			s.tell(hint, words.T("Give a number above zero."))
		}
	}
	return []fyne.CanvasObject{ui.AtLeast(190, 0, entry), ui.NewButton(words.T("Use it"), nil, func() { entry.OnSubmitted(entry.Text) })}
}

func (s *importScreen) readAgain() { s.reopen(*s.file, false) }

func (s *importScreen) chooseRates() {
	s.askForFile(words.T("Choose the file with the rates"), func(path string) {
		s.change(func(next *settings.Settings) { next.Read.RatesFile, next.Read.RatesSheet = path, "" })
	})
}

func (s *importScreen) showProblems() {
	problems := s.file.book.Problems
	list := ui.Column(5)
	for _, problem := range problems[:min(len(problems), mostListed)] {
		list.Add(ui.Paragraph(words.Say(problem.Text()), sketch.Body))
	}
	if more := len(problems) - mostListed; more > 0 {
		list.Add(ui.Label(words.T("…and %d more.", more), sketch.Quiet))
	}
	d := s.dialogs.New(words.N(len(problems), "%d cell cannot be read.", "%d cells cannot be read."), 680,
		ui.Paragraph(words.T("Correct them in Excel, save, and read the file again. Or go on without their rows."), sketch.Quiet), list)
	if s.file.document.Path() != "" {
		d.Button(words.T("Read the file again"), s.readAgain)
	}
	d.Main(words.T("Close"), nil).Show()
}
