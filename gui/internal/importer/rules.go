package importer

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/form"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
)

// editRules asks for what stands in where a row gives nothing, and which rows to plan.
func (s *Screen) editRules() {
	o, f, none := s.options.Clone(), form.New(0), words.T("None")
	share, pack, batch := form.NumberEntry(o.FirstShare, none), form.NumberEntry(o.Pack, none), form.NumberEntry(o.MinBatch, none)
	rate, setup, dayHours := form.NumberEntry(o.Rate, none), ui.NewEntry(o.Setup, words.T("Such as 20 min")), form.NumberEntry(o.DayHours, "24")
	hidden := ui.NewCheck(words.T("Plan hidden and filtered rows too"), o.IncludeHidden, nil)
	closed := ui.NewCheck(words.T("Plan finished and cancelled orders too"), o.IncludeClosed, nil)
	held := ui.NewCheck(words.T("Plan orders on hold too"), o.IncludeHeld, nil)
	made := ui.NewCheck(words.T("Plan the whole quantity ordered, whatever has been made"), o.IncludeMade, nil)
	statuses := ui.NewEntry(strings.Join(o.ClosedStatuses, ", "), none)
	filterRow, filters := s.filterEditor(o.Where)

	rates := words.T("Rates from another file…")
	if o.RatesFile != "" {
		rates = words.T("Rates from %s…", filepath.Base(o.RatesFile))
	}
	store := func() bool {
		f.Reset()
		o.FirstShare, o.Pack, o.MinBatch = f.Number(share), f.Number(pack), f.Number(batch)
		o.Rate, o.Setup, o.DayHours = f.Number(rate), strings.TrimSpace(setup.Text), f.Number(dayHours)
		o.IncludeHidden, o.IncludeClosed, o.IncludeHeld, o.IncludeMade = hidden.Checked, closed.Checked, held.Checked, made.Checked
		o.ClosedStatuses, o.Where = form.SplitList(statuses.Text), filters()
		if f.OK() {
			s.change(o)
		}
		return f.OK()
	}
	s.Dialogs.New(words.T("Fragments, rates and rows"), 600,
		ui.Label(words.T("Where a row does not say"), sketch.Strong),
		ui.Evenly(ui.Field(words.T("First fragment (%%)"), share), ui.Field(words.T("Pack size"), pack), ui.Field(words.T("Minimum batch"), batch)),
		ui.Evenly(ui.Field(words.T("Pieces an hour"), rate), ui.Field(words.T("Setup time"), setup), ui.Field(words.T("Hours in a day of run time"), dayHours)),
		ui.Row(0, ui.NewButton(rates, nil, func() {
			s.ChooseFile(words.T("Choose the file with the rates"), func(path string) { o.RatesFile, o.RatesSheet = path, "" })
		})),
		ui.Rule(), ui.Label(words.T("Which rows to plan"), sketch.Strong), filterRow,
		ui.Field(words.T("Your own words for a finished order, with commas between them"), statuses),
		ui.Column(0, hidden, closed, held, made), f.Problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Apply"), store).Show()
	s.Dialogs.Canvas.Focus(share)
}

// filterEditor edits the filters on one column, and keeps those on any other.
func (s *Screen) filterEditor(where []orderbook.Filter) (row fyne.CanvasObject, read func() []orderbook.Filter) {
	headers, edited := []string{words.T("Any")}, ""
	if s.book != nil {
		for _, column := range s.book.Columns {
			headers = append(headers, column.Header)
		}
	}
	var values []string
	var others []orderbook.Filter
	for _, filter := range where {
		if edited == "" || filter.Header == edited {
			edited, values = filter.Header, append(values, filter.Value)
		} else {
			others = append(others, filter)
		}
	}
	if edited != "" && !slices.Contains(headers, edited) {
		headers = append(headers, edited)
	}
	header, value := ui.NewSelect(headers, max(0, slices.Index(headers, edited)), nil), ui.NewEntry(strings.Join(values, "; "), "")
	row = ui.Evenly(ui.Field(words.T("Only rows whose column"), header), ui.Field(words.T("holds (semicolons between values)"), value))
	return row, func() []orderbook.Filter {
		filters := slices.Clone(others)
		for item := range strings.SplitSeq(value.Text, ";") {
			item = strings.TrimSpace(item)
			if item != "" && header.SelectedIndex() > 0 {
				filters = append(filters, orderbook.Filter{Header: header.Selected, Value: item})
			}
		}
		return filters
	}
}
