// Package form reads what is typed into a dialog, and says what it cannot read.
package form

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

// A Form reads the entries of a dialog, and shows the first that it cannot read.
type Form struct {
	Problem *ui.Text
	Near    calendar.Moment // a date without a year is taken to be near this
}

// New returns a form with no problem.
func New(near calendar.Moment) *Form {
	f := &Form{Problem: ui.Paragraph("", sketch.Body.In(look.Late.Ink)), Near: near}
	f.Reset()
	return f
}

// Reset forgets the problem, before the entries are read again.
func (f *Form) Reset() {
	f.Problem.SetText("")
	f.Problem.Hide()
}

// OK reports whether all has been read without a problem.
func (f *Form) OK() bool { return f.Problem.Text == "" }

// Fail shows a problem, unless there is one already.
func (f *Form) Fail(problem string) {
	if f.OK() {
		f.Problem.SetText(problem)
		f.Problem.Show()
	}
}

// IsBlank reports whether nothing is typed in an entry.
func IsBlank(e *ui.Entry) bool { return strings.TrimSpace(e.Text) == "" }

// NumberEntry returns an entry that is blank for 0.
func NumberEntry(x float64, hint string) *ui.Entry { return ui.NewEntry(words.NumberToEdit(x), hint) }

// Number is 0 for a blank entry.
func (f *Form) Number(e *ui.Entry) float64 {
	x, ok := words.ParseNumber(e.Text)
	if !ok {
		f.Fail(words.T("%q is not a number. Write it like %s.", e.Text, words.NumberToEdit(12.5)))
	}
	return x
}

// Date returns the start of a day.
func (f *Form) Date(e *ui.Entry) calendar.Moment {
	day, ok := words.ParseDate(e.Text, f.Near)
	if !ok {
		f.Fail(words.T("%q is not a date. Write it like %s.", e.Text, words.Date(f.Near)))
	}
	return day
}

// TimeOfDay is blank for a blank entry.
func (f *Form) TimeOfDay(e *ui.Entry, blank calendar.Moment) calendar.Moment {
	if IsBlank(e) {
		return blank
	}
	at, err := calendar.ParseTimeOfDay(e.Text)
	if err != nil {
		f.Fail(words.T("%q is not a time of day. Write it like 14:30.", e.Text))
	}
	return at
}

// A MomentEntry is a date with its time of day.
type MomentEntry struct{ Date, Time *ui.Entry }

// NewMomentEntry returns entries that show a moment.
func NewMomentEntry(m calendar.Moment) MomentEntry {
	return MomentEntry{ui.NewEntry(words.Date(m), ""), ui.NewEntry(words.Clock(m), "")}
}

// Row lays the two entries out.
func (e MomentEntry) Row() fyne.CanvasObject {
	return ui.Row(4, ui.AtLeast(104, 0, e.Date), ui.AtLeast(60, 0, e.Time))
}

// Moment reads a date and its time; a blank time is the start of the day.
func (f *Form) Moment(e MomentEntry) calendar.Moment { return f.Date(e.Date) + f.TimeOfDay(e.Time, 0) }

// Span reads the time between two moments; a blank last time is the end of its day.
func (f *Form) Span(from, to MomentEntry) calendar.Span {
	span := calendar.Span{From: f.Moment(from), To: f.Date(to.Date) + f.TimeOfDay(to.Time, calendar.Day)}
	if span.Empty() {
		f.Fail(words.T("The end, %v, is not after the start, %v.", span.To, span.From))
	}
	return span
}

// Count is 0 for a blank entry.
func (f *Form) Count(e *ui.Entry) int {
	n, err := strconv.Atoi(cmp.Or(strings.TrimSpace(e.Text), "0"))
	if err != nil || n < 0 {
		f.Fail(words.T("%q is not a whole number.", e.Text))
	}
	return n
}

// SplitList returns the items of a list with commas.
func SplitList(text string) (items []string) {
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}

// Until reads a stretch that ends at a time of day, on the next day if need be.
func (f *Form) Until(from MomentEntry, until *ui.Entry) calendar.Span {
	span := calendar.Span{From: f.Moment(from), To: f.Date(from.Date) + f.TimeOfDay(until, calendar.Day)}
	if span.Empty() {
		span.To += calendar.Day
	}
	return span
}

// Submit returns what a dialog's main button does: read returns the action, which is taken only if the form is then OK.
func (f *Form) Submit(read func() (act func())) func() bool {
	return func() bool {
		f.Reset()
		act := read()
		if f.OK() {
			act()
		}
		return f.OK()
	}
}
