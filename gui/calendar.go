package gui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/core/calendar"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/settings"
)

// A calendarEditor edits the shifts, and the holidays, downtime and overtime
// that are exceptions to them: of all lines, or of one.
type calendarEditor struct {
	*window
	dialog *ui.Dialog
	form   *form
	draft  settings.Settings
	line   string // whose calendar is on screen; empty for the common one

	days           [7]*ui.Entry
	exceptions     []*exception
	list           *fyne.Container
	cutOff, margin *ui.Entry
}

type exceptionKind int

const (
	holiday exceptionKind = iota
	downtime
	overtime
)

type exception struct {
	kind     exceptionKind
	from, to momentEntry
}

func (w *window) editCalendar() {
	if !w.dated() {
		w.editCapacity()
		return
	}
	e := &calendarEditor{window: w, form: newForm(w), draft: w.session.Settings.Clone(), list: ui.Column(4)}
	e.cutOff, e.margin = ui.NewEntry("", words.T("End of the day")), numberEntry(e.draft.Margin, "0")
	if e.draft.CutOff != 0 {
		e.cutOff.SetText(words.Clock(e.draft.CutOff))
	}
	dueRules := ui.Evenly(ui.Field(words.T("A due day ends at"), e.cutOff), ui.Field(words.T("Safety margin (h)"), e.margin))
	columns := ui.Panes(24, ui.AtLeast(330, 0, e.shiftsPane()), ui.Grow(ui.Column(12, e.exceptionsPane(), ui.Space(), dueRules)))
	e.dialog = w.dialogs.New(words.T("Shifts, holidays and downtime"), 900, e.linePicker(), columns, e.form.problem)
	e.load()
	e.dialog.Button(words.T("Cancel"), nil).Submit(words.T("Apply"), e.submit).Show()
	w.Canvas().Focus(e.days[0])
}

func (e *calendarEditor) linePicker() fyne.CanvasObject {
	lines := append([]string{""}, e.draft.Read.Lines...)
	var picker *ui.Segments
	picker = ui.NewSegments(func(i int) {
		if e.store() {
			e.line = lines[i]
			e.load()
		}
		picker.Set(slices.Index(lines, e.line))
		e.dialog.Fit()
	}, append([]string{words.T("All lines")}, lines[1:]...)...)
	ui.ShowIf(len(lines) > 1, picker)
	return picker
}

func (e *calendarEditor) shiftsPane() fyne.CanvasObject {
	preset := func(label, hours string) fyne.CanvasObject {
		return ui.NewButton(label, nil, func() {
			for _, day := range e.days[:5] {
				day.SetText(hours)
			}
		})
	}
	pane := ui.Column(4, ui.Label(words.T("Shifts"), sketch.Strong))
	for day := range e.days {
		e.days[day] = ui.NewEntry("", "")
		pane.Add(ui.Row(0, ui.AtLeast(42, 0, ui.Label(words.Weekday(day), sketch.Body)), ui.Grow(e.days[day])))
	}
	pane.Add(ui.Pad(0, 2, ui.Paragraph(words.T("Put commas between shifts. A gap is a break, and 22:00-06:00 runs into the next day."), sketch.Caption)))
	pane.Add(ui.Evenly(
		preset(words.T("One shift"), "08:00-16:00"),
		preset(words.T("Two shifts"), "06:00-14:00, 14:00-22:00"),
		preset(words.T("Three shifts"), "06:00-14:00, 14:00-22:00, 22:00-06:00")))
	return pane
}

func exceptionLabel(kind exceptionKind) string {
	return []string{words.T("Holiday"), words.T("Downtime"), words.T("Overtime")}[kind]
}

func (e *calendarEditor) exceptionsPane() fyne.CanvasObject {
	day := e.form.near.Midnight()
	adder := func(kind exceptionKind, from, to calendar.Moment) fyne.CanvasObject {
		return ui.NewButton(exceptionLabel(kind), theme.ContentAddIcon(), func() {
			added := e.add(kind, calendar.Span{From: day + from, To: day + to})
			e.dialog.Fit()
			e.Canvas().Focus(added.from.date)
		})
	}
	return ui.Column(4, ui.Label(words.T("Exceptions"), sketch.Strong), e.list, ui.Row(6,
		adder(holiday, 0, calendar.Day), adder(downtime, 10*calendar.Hour, 12*calendar.Hour), adder(overtime, 16*calendar.Hour, 18*calendar.Hour)))
}

func (e *calendarEditor) add(kind exceptionKind, span calendar.Span) *exception {
	x := &exception{kind, newMomentEntry(span.From), newMomentEntry(span.To)}
	if kind == holiday {
		x.to.date.SetText(words.Date(span.To - 1))
		for _, time := range []*ui.Entry{x.from.time, x.to.time} {
			time.SetText("")
			time.Hide()
		}
	}
	row := ui.Row(4, ui.AtLeast(84, 0, ui.Label(exceptionLabel(kind), sketch.Body)), x.from.row(), ui.Label("–", sketch.Quiet), x.to.row())
	row.Add(ui.NewButton(words.T("Remove"), nil, func() {
		e.exceptions = slices.DeleteFunc(e.exceptions, func(other *exception) bool { return other == x })
		e.list.Remove(row)
		e.dialog.Fit()
	}).Flat())
	e.exceptions = append(e.exceptions, x)
	e.list.Add(row)
	return x
}

// load puts the draft's calendar for the line on screen.
func (e *calendarEditor) load() {
	c, blank := e.draft.Horizon.Calendars[e.line], words.T("As before")
	if e.line == "" {
		c, blank = e.draft.Calendar, words.T("No work")
		c.Shifts = cmp.Or(c.Shifts, settings.DefaultShifts)
	}
	shifts, _ := calendar.ParseShifts(c.Shifts) // none, if the line has no shifts of its own
	for day, entry := range e.days {
		_, hours, _ := strings.Cut(calendar.Shifts{shifts[day]}.String(), " ")
		entry.SetPlaceHolder(blank)
		entry.SetText(strings.ReplaceAll(hours, ",", ", "))
	}
	e.exceptions = nil
	e.list.RemoveAll()
	for _, days := range joinDays(c.Holidays) {
		e.add(holiday, days)
	}
	for _, span := range c.Downtime {
		e.add(downtime, span)
	}
	for _, span := range c.Overtime {
		e.add(overtime, span)
	}
}

// joinDays returns the stretches of days that follow each other.
func joinDays(days []calendar.Moment) (spans []calendar.Span) {
	for _, day := range slices.Sorted(slices.Values(days)) {
		day = day.Midnight()
		if last := len(spans) - 1; last >= 0 && day <= spans[last].To {
			spans[last].To = day + calendar.Day
		} else {
			spans = append(spans, calendar.Span{From: day, To: day + calendar.Day})
		}
	}
	return spans
}

// store puts what is on screen into the draft, unless some of it cannot be read.
func (e *calendarEditor) store() bool {
	const longestHoliday = 366 * calendar.Day
	e.form.reset()
	c := settings.Calendar{Shifts: e.shifts()}
	for _, x := range e.exceptions {
		switch span := e.form.span(x.from, x.to); {
		case x.kind == downtime:
			c.Downtime = append(c.Downtime, span)
		case x.kind == overtime:
			c.Overtime = append(c.Overtime, span)
		case span.To-span.From > longestHoliday:
			e.form.fail(words.T("The holiday from %v lasts more than a year. Check its last day.", span.From))
		default:
			for day := span.From; day < span.To; day += calendar.Day {
				c.Holidays = append(c.Holidays, day)
			}
		}
	}
	if e.line == "" && c.Shifts == "" {
		e.form.fail(words.T("Give at least one day a shift."))
	}
	switch {
	case !e.form.ok():
	case e.line == "":
		e.draft.Calendar = c
	case e.draft.Horizon.Calendars == nil:
		e.draft.Horizon.Calendars = map[string]settings.Calendar{e.line: c}
	default:
		e.draft.Horizon.Calendars[e.line] = c
	}
	return e.form.ok()
}

func (e *calendarEditor) shifts() string {
	var week calendar.Shifts
	for day, entry := range e.days {
		if isBlank(entry) {
			continue
		}
		monday, err := calendar.ParseShifts("Mon " + entry.Text)
		if err != nil {
			e.form.fail(words.T("%s: %q is not a list of shifts. Write it like 06:00-14:00, 14:30-22:00.", words.Weekday(day), entry.Text))
		}
		week[day] = monday[0]
	}
	return week.String()
}

func (e *calendarEditor) submit() bool {
	if e.store() {
		e.draft.CutOff, e.draft.Margin = e.form.timeOfDay(e.cutOff, 0)%calendar.Day, e.form.number(e.margin)
	}
	if e.form.ok() {
		e.session.Change(func(s *settings.Settings) {
			s.Calendar, s.Horizon.Calendars, s.CutOff, s.Margin = e.draft.Calendar, e.draft.Horizon.Calendars, e.draft.CutOff, e.draft.Margin
		})
	}
	return e.form.ok()
}

// editCapacity is the calendar of a book in plain numbers.
func (w *window) editCapacity() {
	form, s := newForm(w), w.session.Settings
	capacity, margin := numberEntry(s.Read.Capacity, ""), numberEntry(s.Margin, "0")
	w.dialogs.New(words.T("Capacity"), 420,
		ui.Evenly(ui.Field(words.T("Working time in a week"), capacity), ui.Field(words.T("Safety margin"), margin)), form.problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Apply"), func() bool {
		form.reset()
		length, early := form.number(capacity), form.number(margin)
		if length == 0 {
			form.fail(words.T("Give a number above zero."))
		}
		if form.ok() {
			w.session.Change(func(s *settings.Settings) { s.Read.Capacity, s.Margin = length, early })
		}
		return form.ok()
	}).Show()
	w.Canvas().Focus(capacity)
}
