package edit

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/core/calendar"
	"otif/gui/internal/form"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/settings"
)

// A calendarEditor edits the shifts, and the holidays, downtime and overtime
// that are exceptions to them: of all lines, or of one.
type calendarEditor struct {
	Host
	dialog *ui.Dialog
	form   *form.Form
	lines  []Line
	draft  settings.Settings
	line   string // whose calendar is on screen; empty for the common one

	days           [7]*ui.Entry
	loaded         string // the shifts that the days had before any typing
	note           *ui.Text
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
	from, to form.MomentEntry
}

// Calendar edits the working time. It opens on the first line, unless all work the same shifts.
func Calendar(h Host, lines []Line) {
	e := &calendarEditor{Host: h, form: form.New(h.Near), lines: slices.Clone(lines), draft: h.Settings.Clone(), list: ui.Column(4)}
	e.note = ui.Paragraph("", sketch.Caption)
	if !e.alike() {
		e.line = lines[0].Name
	}
	e.cutOff, e.margin = ui.NewEntry("", words.T("End of the day")), form.NumberEntry(e.draft.Margin, "0")
	if e.draft.CutOff != 0 {
		e.cutOff.SetText(words.Clock(e.draft.CutOff))
	}
	dueRules := ui.Evenly(ui.Field(words.T("A due day ends at"), e.cutOff), ui.Field(words.T("Safety margin (h)"), e.margin))
	columns := ui.Panes(24, ui.AtLeast(330, 0, e.shiftsPane()), ui.Grow(ui.Column(12, e.exceptionsPane(), ui.Space(), dueRules)))
	e.dialog = h.Dialogs.New(words.T("Shifts, holidays and downtime"), 900, e.linePicker(), columns, e.form.Problem)
	e.load()
	e.dialog.Button(words.T("Cancel"), nil).Submit(words.T("Apply"), e.submit).Show()
	h.Dialogs.Canvas.Focus(e.days[0])
}

func (e *calendarEditor) alike() bool {
	return !slices.ContainsFunc(e.lines, func(l Line) bool { return l.Calendar.Shifts.String() != e.lines[0].Calendar.Shifts.String() })
}

func (e *calendarEditor) linePicker() fyne.CanvasObject {
	names := append([]string{""}, Names(e.lines)...)
	var picker ui.Picker
	picker = ui.NewPicker(append([]string{words.T("All lines")}, names[1:]...), slices.Index(names, e.line), func(i int) {
		if e.store() {
			e.line = names[i]
			e.load()
		}
		picker.Choose(slices.Index(names, e.line))
		e.dialog.Fit()
	})
	row := ui.Row(0, picker)
	ui.ShowIf(len(e.lines) > 1, row)
	return row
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
	day := e.form.Near.Midnight()
	adder := func(kind exceptionKind, from, to calendar.Moment) fyne.CanvasObject {
		return ui.NewButton(exceptionLabel(kind), theme.ContentAddIcon(), func() {
			added := e.add(kind, calendar.Span{From: day + from, To: day + to})
			e.dialog.Fit()
			e.Dialogs.Canvas.Focus(added.from.Date)
		})
	}
	return ui.Column(4, ui.Label(words.T("Exceptions"), sketch.Strong), e.note, e.list, ui.Row(6,
		adder(holiday, 0, calendar.Day), adder(downtime, 10*calendar.Hour, 12*calendar.Hour), adder(overtime, 16*calendar.Hour, 18*calendar.Hour)))
}

func (e *calendarEditor) add(kind exceptionKind, span calendar.Span) *exception {
	x := &exception{kind, form.NewMomentEntry(span.From), form.NewMomentEntry(span.To)}
	if kind == holiday {
		x.to.Date.SetText(words.Date(span.To - 1))
		for _, time := range []*ui.Entry{x.from.Time, x.to.Time} {
			time.SetText("")
			time.Hide()
		}
	}
	row := ui.Row(4, ui.AtLeast(84, 0, ui.Label(exceptionLabel(kind), sketch.Body)), x.from.Row(), ui.Label("–", sketch.Quiet), x.to.Row())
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
	c, blank, line := CalendarOf(e.draft, e.line), words.T("No work"), e.lines[max(0, slices.Index(Names(e.lines), e.line))]
	shifts := line.Calendar.Shifts
	if e.line == "" && !e.alike() {
		shifts, blank = calendar.Shifts{}, words.T("Each line has its own")
	}
	for day, entry := range e.days {
		_, hours, _ := strings.Cut(calendar.Shifts{shifts[day]}.String(), " ")
		entry.SetPlaceHolder(blank)
		entry.SetText(strings.ReplaceAll(hours, ",", ", "))
	}
	e.loaded = shifts.String()
	e.note.SetText(words.T("Besides those that the workbook gives."))
	if e.line != "" {
		e.note.SetText(words.T("For %s alone, besides those of all lines and of the workbook.", e.line))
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
	e.form.Reset()
	c, shifts := settings.Calendar{Shifts: CalendarOf(e.draft, e.line).Shifts}, e.shifts()
	for _, x := range e.exceptions {
		switch span := e.form.Span(x.from, x.to); {
		case x.kind == downtime:
			c.Downtime = append(c.Downtime, span)
		case x.kind == overtime:
			c.Overtime = append(c.Overtime, span)
		case span.To-span.From > longestHoliday:
			e.form.Fail(words.T("The holiday from %v lasts more than a year. Check its last day.", span.From))
		default:
			for day := span.From; day < span.To; day += calendar.Day {
				c.Holidays = append(c.Holidays, day)
			}
		}
	}
	retyped := shifts.String() != e.loaded
	if retyped && shifts.String() == "" {
		e.form.Fail(words.T("Give at least one day a shift."))
	}
	if !e.form.OK() {
		return false
	}
	setCalendar(&e.draft, e.line, c)
	if retyped {
		e.setShifts(shifts)
	}
	return true
}

// setShifts gives the line on screen, or every line, new shifts. Common shifts
// yield to a line's own, so a line that has any gets the new ones by name.
func (e *calendarEditor) setShifts(shifts calendar.Shifts) {
	set := func(line string) {
		c := CalendarOf(e.draft, line)
		c.Shifts = shifts.String()
		setCalendar(&e.draft, line, c)
	}
	set(e.line)
	for i, line := range e.lines {
		if e.line == "" || e.line == line.Name {
			e.lines[i].Calendar.Shifts = shifts
			if line.OwnShifts || CalendarOf(e.draft, line.Name).Shifts != "" {
				set(line.Name)
			}
		}
	}
}

func (e *calendarEditor) shifts() calendar.Shifts {
	var week calendar.Shifts
	for day, entry := range e.days {
		if form.IsBlank(entry) {
			continue
		}
		monday, err := calendar.ParseShifts("Mon " + entry.Text)
		if err != nil {
			e.form.Fail(words.T("%s: %q is not a list of shifts. Write it like 06:00-14:00, 14:30-22:00.", words.Weekday(day), entry.Text))
		}
		week[day] = monday[0]
	}
	return week
}

func (e *calendarEditor) submit() bool {
	if e.store() {
		e.draft.CutOff, e.draft.Margin = e.form.TimeOfDay(e.cutOff, 0)%calendar.Day, e.form.Number(e.margin)
	}
	if e.form.OK() {
		e.Change(func(s *settings.Settings) {
			s.Calendar, s.Horizon.Calendars, s.CutOff, s.Margin = e.draft.Calendar, e.draft.Horizon.Calendars, e.draft.CutOff, e.draft.Margin
		})
	}
	return e.form.OK()
}
