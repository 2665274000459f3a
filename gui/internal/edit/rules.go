package edit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"

	"otif/gui/internal/form"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// optionalEntry is blank for a setting that is left to its default.
func optionalEntry[T int | float64](value *T, hint string) *ui.Entry {
	if value == nil {
		return ui.NewEntry("", hint)
	}
	return ui.NewEntry(cmp.Or(words.NumberToEdit(float64(*value)), "0"), hint)
}

func optional[T any](e *ui.Entry, read func(*ui.Entry) T) *T {
	if form.IsBlank(e) {
		return nil
	}
	return new(read(e))
}

// Rules edits what every plan has to respect.
func Rules(h Host, book *orderbook.Book, lines []Line) {
	s, f, noLimit := h.Settings, form.New(h.Near), words.T("No limit")
	wait, grace := optionalEntry(s.LongestWait, noLimit), optionalEntry(s.Horizon.Grace, noLimit)
	frozen, firm := optionalEntry(s.Keep.Frozen, words.NumberToEdit(settings.DefaultFrozen)), optionalEntry(s.Keep.Firm, strconv.Itoa(settings.DefaultFirm))
	crosses := settings.Or(s.Horizon.CrossWeeks, !book.Plain)
	cross := ui.NewCheck(words.T("A run may go on into the next week"), crosses, nil)
	shared := ui.NewCheck(words.T("A run needs no setup after one of the same product"), s.SharedSetup, nil)
	reserve := ui.NewCheck(words.T("Reserve time for overdue orders"), s.ReserveOverdue, nil)
	setUp, setFamilies := startFamilies(s, book, lines)

	h.Dialogs.New(words.T("Rules of the plan"), 600,
		ui.Label(words.T("How late an order may be"), sketch.Strong),
		ui.Evenly(ui.Field(words.T("Longest wait past its date (weeks)"), wait), ui.Field(words.T("Weeks allowed for a remainder"), grace)),
		ui.Label(words.T("What a replan keeps of the saved plan"), sketch.Strong),
		ui.Evenly(ui.Field(words.T("Runs stay as they are for (working hours)"), frozen), ui.Field(words.T("Dates are promises for (weeks)"), firm)),
		ui.Column(0, cross, shared, reserve), setUp, f.Problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Apply"), h.submit(f, func() func(*settings.Settings) {
		wait, grace, frozen, firm := optional(wait, f.Number), optional(grace, f.Count), optional(frozen, f.Number), optional(firm, f.Count)
		return func(s *settings.Settings) {
			s.LongestWait, s.Horizon.Grace, s.Keep.Frozen, s.Keep.Firm = wait, grace, frozen, firm
			s.SharedSetup, s.ReserveOverdue = shared.Checked, reserve.Checked
			if cross.Checked != crosses {
				s.Horizon.CrossWeeks = new(cross.Checked)
			}
			setFamilies(s)
		}
	})).Show()
	h.Dialogs.Canvas.Focus(wait)
}

// startFamilies asks what each line is set up for, where that can cost a changeover.
func startFamilies(s settings.Settings, book *orderbook.Book, lines []Line) (fyne.CanvasObject, func(*settings.Settings)) {
	const perRow = 3
	section := ui.Column(8, ui.Label(words.T("What each line is set up for at the start"), sketch.Strong))
	ui.ShowIf(!book.Changeovers.Empty(), section)
	if book.Changeovers.Empty() {
		return section, func(*settings.Settings) {}
	}
	var families []string
	for i := range book.Orders {
		families = append(families, book.Orders[i].Family)
	}
	families = slices.Compact(slices.Sorted(slices.Values(families)))
	labels, chosen := append([]string{words.T("As last saved, if known")}, families...), map[string]int{}
	for row := range slices.Chunk(lines, perRow) {
		fields := ui.Evenly()
		for _, line := range row {
			now := 1 + slices.Index(families, s.StartFamilies[line.Name].Family)
			fields.Add(ui.Field(cmp.Or(line.Name, words.T("Line")), ui.NewSelect(labels, now, func(i int) { chosen[line.Name] = i })))
		}
		section.Add(fields)
	}
	return section, func(s *settings.Settings) {
		if s.StartFamilies == nil {
			s.StartFamilies = map[string]settings.StartFamily{}
		}
		for line, i := range chosen {
			delete(s.StartFamilies, line)
			if i > 0 {
				s.StartFamilies[line] = settings.StartFamily{Family: labels[i]}
			}
		}
	}
}

// prizes asks where the prizes come from and what a split earns, and measures the front by them.
func prizes(h Host, book *orderbook.Book) {
	s, f, suggested := h.Settings, form.New(h.Near), words.T("What the file suggests")
	sources, labels := []orderbook.Field{"", orderbook.EqualPrizes}, []string{suggested, words.T("The same for every order")}
	for _, field := range []orderbook.Field{orderbook.Prize, orderbook.Penalty, orderbook.Priority, orderbook.Value} {
		if book.Has(field) {
			sources, labels = append(sources, field), append(labels, words.Say(field.Label()))
		}
	}
	source := ui.NewSelect(labels, max(0, slices.Index(sources, s.Read.PrizeFrom)), nil)
	directions := []orderbook.Direction{"", orderbook.HigherFirst, orderbook.LowerFirst}
	direction := ui.NewSelect([]string{suggested, words.T("Higher numbers"), words.T("Lower numbers")}, max(0, slices.Index(directions, s.Read.PrizeDirection)), nil)
	var percent *float64
	if s.Horizon.SplitWorth != nil {
		percent = new(math.Round(1e4**s.Horizon.SplitWorth) / 100)
	}
	worth := optionalEntry(percent, suggested)

	h.Dialogs.New(words.T("Prizes"), 520,
		ui.Paragraph(words.Say(book.PrizeRule), sketch.Quiet),
		ui.Evenly(ui.Field(words.T("An order's prize"), source), ui.Field(words.T("What matters most"), direction)),
		ui.Field(words.T("A split order is worth this share of a full one (%%)"), worth), f.Problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Measure by prize"), h.submit(f, func() func(*settings.Settings) {
		share := optional(worth, func(e *ui.Entry) float64 { return f.Number(e) / 100 })
		if settings.Or(share, 0) > 1 {
			f.Fail(words.T("A split order cannot be worth more than a full one. Give 100 at most."))
		}
		return func(s *settings.Settings) {
			s.Measure, s.Horizon.SplitWorth = report.ByPrize, share
			s.Read.PrizeFrom, s.Read.PrizeDirection = sources[source.SelectedIndex()], directions[direction.SelectedIndex()]
		}
	})).Show()
	h.Dialogs.Canvas.Focus(worth)
}

// SheetColumns asks which of the planner's own columns the run lists carry, and passes on their headers.
func SheetColumns(h Host, book *orderbook.Book, chosen func(headers []string)) {
	const perRow = 3
	var checks []*ui.Check
	list := ui.Column(0)
	for row := range slices.Chunk(book.Columns, perRow) {
		cells := ui.Evenly()
		for _, column := range row {
			checks = append(checks, ui.NewCheck(sketch.Body.Shorten(column.Header, 150), slices.Contains(h.Settings.SheetColumns, column.Header), nil))
			cells.Add(checks[len(checks)-1])
		}
		for len(cells.Objects) < perRow {
			cells.Add(ui.Gap(0))
		}
		list.Add(cells)
	}
	h.Dialogs.New(words.T("Your columns on the run lists"), 620,
		ui.Paragraph(words.T("Tick what each crew should see beside its runs, such as the batch or a comment."), sketch.Quiet), list,
	).Button(words.T("Cancel"), nil).Main(words.T("Apply"), func() {
		var headers []string
		for i, check := range checks {
			if check.Checked {
				headers = append(headers, book.Columns[i].Header)
			}
		}
		chosen(headers)
	}).Show()
}
