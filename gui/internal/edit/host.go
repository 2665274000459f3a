// Package edit holds the dialogs that change the settings of a plan.
package edit

import (
	"strings"

	"otif/core/calendar"
	"otif/gui/internal/form"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/settings"
)

// A Host is all that a dialog knows of the window.
type Host struct {
	Dialogs  *ui.Dialogs
	Settings settings.Settings
	// Near is the start of the time planned, or else today.
	Near calendar.Moment
	// Change edits the settings, as one step to undo.
	Change func(edit func(*settings.Settings))
}

// submit is a dialog's main button: read returns the edit, which is made if the form is then OK.
func (h Host) submit(f *form.Form, read func() func(*settings.Settings)) func() bool {
	return f.Submit(func() func() {
		edit := read()
		return func() { h.Change(edit) }
	})
}

// A Line is a line with the calendar in force.
type Line struct {
	Name     string
	Calendar calendar.Calendar
	// OwnShifts says that the workbook gives this line shifts of its own.
	OwnShifts bool
}

// Names returns the lines' names.
func Names(lines []Line) (names []string) {
	for _, line := range lines {
		names = append(names, line.Name)
	}
	return names
}

// CalendarOf returns what the settings say of one line's working time or, for "", of every line's.
func CalendarOf(s settings.Settings, line string) settings.Calendar {
	if line == "" {
		return s.Calendar
	}
	return s.Horizon.Calendars[storedName(s, line)]
}

func setCalendar(s *settings.Settings, line string, c settings.Calendar) {
	line = storedName(*s, line)
	switch {
	case line == "":
		s.Calendar = c
	case c.Shifts == "" && len(c.Holidays)+len(c.Overtime)+len(c.Downtime) == 0:
		delete(s.Horizon.Calendars, line)
	case s.Horizon.Calendars == nil:
		s.Horizon.Calendars = map[string]settings.Calendar{line: c}
	default:
		s.Horizon.Calendars[line] = c
	}
}

// storedName returns a line's name as the settings spell it, which the command line may have done in another case.
func storedName(s settings.Settings, line string) string {
	for name := range s.Horizon.Calendars {
		if strings.EqualFold(name, line) {
			return name
		}
	}
	return line
}

// OnCalendar returns the edit that changes one line's calendar or, for "", every line's.
func OnCalendar(line string, change func(*settings.Calendar)) func(*settings.Settings) {
	return func(s *settings.Settings) {
		c := CalendarOf(*s, line)
		change(&c)
		setCalendar(s, line, c)
	}
}

// Capacity edits the calendar of a book in plain numbers.
func Capacity(h Host) {
	f := form.New(h.Near)
	capacity, margin := form.NumberEntry(h.Settings.Read.Capacity, ""), form.NumberEntry(h.Settings.Margin, "0")
	h.Dialogs.New(words.T("Capacity"), 420,
		ui.Evenly(ui.Field(words.T("Working time in a week"), capacity), ui.Field(words.T("Safety margin"), margin)), f.Problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Apply"), h.submit(f, func() func(*settings.Settings) {
		length, early := f.Number(capacity), f.Number(margin)
		if length == 0 {
			f.Fail(words.T("Give a number above zero."))
		}
		return func(s *settings.Settings) { s.Read.Capacity, s.Margin = length, early }
	})).Show()
	h.Dialogs.Canvas.Focus(capacity)
}
