package importer

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/table"
)

// HasDoubts reports whether the planner should look at some guess.
func HasDoubts(book *orderbook.Book) bool { return slices.ContainsFunc(book.Columns, isDoubtful) }

func isDoubtful(c orderbook.Column) bool { return c.Field != "" && c.Sureness == orderbook.Doubtful }

// notices returns what stands between this reading and a plan, the most pressing first.
func (s *Screen) notices() (notices []fyne.CanvasObject) {
	add := func(mark look.Mark, text string, controls ...fyne.CanvasObject) {
		notices = append(notices, ui.Banner(mark, text, controls...))
	}
	if s.news != "" {
		add(look.Split, s.news, ui.NewButton(words.T("Read the file again"), nil, s.readAgain).Primary())
	}
	book := s.book
	if book == nil {
		add(look.Late, s.Explain(s.err))
		return notices
	}
	for _, question := range book.Questions {
		add(look.Split, words.Say(question.Text), s.answers(question)...)
	}
	if len(book.Problems) > 0 {
		text := words.N(len(book.Problems), "%d cell cannot be read.", "%d cells cannot be read.") + " " + words.Say(book.Problems[0].Text())
		add(look.Late, text, ui.NewButton(words.T("Show all"), nil, s.showProblems))
	} else if len(book.Questions) == 0 && len(book.Orders) == 0 {
		add(look.Late, s.Explain(book.Err()))
	}
	if doubts := doubtsInWords(book); doubts != "" {
		add(look.Remainder, doubts)
	}
	for _, offer := range book.Offers {
		add(look.Full, words.Say(offer.Text), s.answers(offer)...)
	}
	if len(book.Questions)+len(book.Problems) == 0 && !book.Has(orderbook.FirstFragment) && s.options.FirstShare == 0 && !canSplit(book) {
		add(look.Full, words.T("The file gives no first fragments, so no order can be split."),
			ui.NewButton(words.T("Let half of an order go first"), nil, func() { s.Change(func(o *orderbook.Options) { o.FirstShare = 50 }) }))
	}
	return notices
}

func canSplit(book *orderbook.Book) bool {
	for i := range book.Orders {
		if book.Orders[i].First > 0 {
			return true
		}
	}
	return false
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

// answers returns the controls that answer a question.
func (s *Screen) answers(question orderbook.Question) (controls []fyne.CanvasObject) {
	const roomForButtons = 70 // letters
	var labels []string
	answer := func(i int) { s.change(s.options.Answer(question, question.Choices[i])) }
	for i, choice := range question.Choices {
		labels = append(labels, words.Say(choice.Label))
		controls = append(controls, ui.NewButton(labels[i], nil, func() { answer(i) }))
	}
	if len(strings.Join(labels, "    ")) > roomForButtons {
		controls = []fyne.CanvasObject{ui.DropDown(words.T("Choose"), func() (items []*fyne.MenuItem) {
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
		controls = append(controls, ui.NewButton(words.T("Use the calendar"), nil, func() { s.Change(func(o *orderbook.Options) { o.Capacity = 0 }) }))
	}
	return controls
}

func (s *Screen) numberAnswer(hint string, set func(*orderbook.Options, float64)) []fyne.CanvasObject {
	entry := ui.NewEntry("", hint)
	s.answer = entry
	entry.OnSubmitted = func(text string) {
		if x, ok := words.ParseNumber(text); ok && x > 0 {
			s.Change(func(o *orderbook.Options) { set(o, x) })
		} else {
			s.Dialogs.Tell(hint, words.T("Give a number above zero."))
		}
	}
	return []fyne.CanvasObject{ui.AtLeast(190, 0, entry), ui.NewButton(words.T("Use it"), nil, func() { entry.OnSubmitted(entry.Text) })}
}

func (s *Screen) readAgain() { s.ReadAgain(s.options) }

func (s *Screen) chooseRates() {
	s.ChooseFile(words.T("Choose the file with the rates"), func(path string) {
		s.Change(func(o *orderbook.Options) { o.RatesFile, o.RatesSheet = path, "" })
	})
}

func (s *Screen) showProblems() {
	var problems []string
	for _, problem := range s.book.Problems {
		problems = append(problems, words.Say(problem.Text()))
	}
	d := s.Dialogs.New(words.N(len(problems), "%d cell cannot be read.", "%d cells cannot be read."), 680,
		ui.Paragraph(words.T("Correct them in Excel, save, and read the file again. Or go on without their rows."), sketch.Quiet), ui.List(problems))
	if s.ReadAgain != nil {
		d.Button(words.T("Read the file again"), s.readAgain)
	}
	d.Main(words.T("Close"), nil).Show()
}
