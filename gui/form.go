package gui

import (
	"cmp"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// A form reads the entries of a dialog, and shows the first that it cannot read.
type form struct {
	problem *ui.Text
	near    calendar.Moment // a date without a year is taken to be near this
}

func newForm(w *window) *form {
	f := &form{problem: ui.Paragraph("", sketch.Body.In(look.Late.Ink)), near: calendar.At(w.now())}
	if w.session != nil && !w.session.Settings.Slot.Empty() {
		f.near = w.session.Settings.Slot.From
	}
	f.reset()
	return f
}

func (f *form) reset() {
	f.problem.SetText("")
	f.problem.Hide()
}

func (f *form) ok() bool { return f.problem.Text == "" }

func (f *form) fail(problem string) {
	if f.ok() {
		f.problem.SetText(problem)
		f.problem.Show()
	}
}

func isBlank(e *ui.Entry) bool { return strings.TrimSpace(e.Text) == "" }

func numberEntry(x float64, hint string) *ui.Entry { return ui.NewEntry(words.NumberToEdit(x), hint) }

// number is 0 for a blank entry.
func (f *form) number(e *ui.Entry) float64 {
	x, ok := words.ParseNumber(e.Text)
	if !ok {
		f.fail(words.T("%q is not a number. Write it like %s.", e.Text, words.NumberToEdit(12.5)))
	}
	return x
}

func (f *form) date(e *ui.Entry) calendar.Moment {
	day, ok := words.ParseDate(e.Text, f.near)
	if !ok {
		f.fail(words.T("%q is not a date. Write it like %s.", e.Text, words.Date(f.near)))
	}
	return day
}

// timeOfDay is blank for a blank entry.
func (f *form) timeOfDay(e *ui.Entry, blank calendar.Moment) calendar.Moment {
	if isBlank(e) {
		return blank
	}
	at, err := calendar.ParseTimeOfDay(e.Text)
	if err != nil {
		f.fail(words.T("%q is not a time of day. Write it like 14:30.", e.Text))
	}
	return at
}

// A momentEntry is a date with its time of day.
type momentEntry struct{ date, time *ui.Entry }

func newMomentEntry(m calendar.Moment) momentEntry {
	return momentEntry{ui.NewEntry(words.Date(m), ""), ui.NewEntry(words.Clock(m), "")}
}

func (e momentEntry) row() fyne.CanvasObject {
	return ui.Row(4, ui.AtLeast(104, 0, e.date), ui.AtLeast(60, 0, e.time))
}

func (f *form) moment(e momentEntry) calendar.Moment { return f.date(e.date) + f.timeOfDay(e.time, 0) }

// span reads the time between two moments; a blank last time is the end of its day.
func (f *form) span(from, to momentEntry) calendar.Span {
	span := calendar.Span{From: f.moment(from), To: f.date(to.date) + f.timeOfDay(to.time, calendar.Day)}
	if span.Empty() {
		f.fail(words.T("The end, %v, is not after the start, %v.", span.To, span.From))
	}
	return span
}

// count is 0 for a blank entry.
func (f *form) count(e *ui.Entry) int {
	n, err := strconv.Atoi(cmp.Or(strings.TrimSpace(e.Text), "0"))
	if err != nil || n < 0 {
		f.fail(words.T("%q is not a whole number.", e.Text))
	}
	return n
}

// splitList returns the items of a list with commas.
func splitList(text string) (items []string) {
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
