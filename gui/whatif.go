package gui

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/core/calendar"
	"otif/gui/internal/jobs"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// whatIf tries more time, or one more order, on the front that is shown.
type whatIf struct {
	*window
	dialog *ui.Dialog
	front  *planner.Front
	point  int

	timing, promising jobs.Latest

	form                                  *form
	number, duration, first, release, due *ui.Entry
	promise                               *ui.Text
}

func (w *window) showWhatIf() {
	q := &whatIf{window: w, front: w.session.Front, point: w.session.Picked, form: newForm(w)}
	q.timing.Runner, q.promising.Runner = &w.jobs, &w.jobs
	body := ui.Column(10, ui.Label(words.T("…there were more time?"), sketch.Strong), q.leastExtraTime())
	if w.dated() {
		body.Add(q.overtime())
	}
	body.Add(ui.Pad(0, 4, ui.Rule()))
	body.Add(ui.Label(words.T("…another order came in?"), sketch.Strong))
	body.Add(q.trialOrder())
	for _, added := range q.additions() {
		body.Add(added)
	}
	q.dialog = w.dialogs.New(words.T("What if…"), 640, body).Button(words.T("Close"), nil)
	q.dialog.OnClosed = func() {
		q.timing.Abandon()
		q.promising.Abandon()
	}
	q.dialog.Show()
	w.Canvas().Focus(q.duration)
}

// apply closes the dialog, so that the new front shows over the ghost of the old.
func (q *whatIf) apply(edit func(*settings.Settings)) {
	q.dialog.Close()
	q.session.Change(edit)
}

func (q *whatIf) addOvertime(span calendar.Span) {
	q.apply(func(s *settings.Settings) { s.Calendar.Overtime = append(s.Calendar.Overtime, span) })
}

func (q *whatIf) leastExtraTime() fyne.CanvasObject {
	text, add := ui.Paragraph(words.T("Finding the least extra time that gets every order out in full…"), sketch.Body), ui.NewButton(words.T("Add this time"), nil, nil)
	add.Hide()
	q.timing.Go(func(ctx context.Context, show func(func())) {
		extra, err := q.front.Week.LeastExtraTime(ctx, planner.Search{})
		show(func() {
			if text.SetText(words.Say(extra.Text)); err != nil {
				text.SetText(q.explain(err))
			}
			add.OnTapped = func() { q.addOvertime(extra.Overtime) }
			ui.ShowIf(err == nil && extra.Possible && extra.Length > 0 && q.dated(), add)
			q.dialog.Fit()
		})
	})
	return ui.Notice(look.Full, ui.Row(12, ui.Grow(text), add))
}

// overtime offers two hours after the first day's work, to be changed, and a Saturday like that day's first shift.
func (q *whatIf) overtime() fyne.CanvasObject {
	slot, working := q.front.Week.Slot(), q.session.Plan.Lines[0].Working
	shift := calendar.Span{From: slot.From + 8*calendar.Hour, To: slot.From + 16*calendar.Hour}
	if len(working) > 0 {
		shift = working[0].Shift
	}
	end := shift.To
	for _, period := range working {
		if period.Shift.From.Midnight() == shift.From.Midnight() {
			end = period.Shift.To
		}
	}
	form, from, until := newForm(q.window), newMomentEntry(end), ui.NewEntry(words.Clock(end+2*calendar.Hour), "")
	add := ui.NewButton(words.T("Add overtime"), nil, func() {
		form.reset()
		span := calendar.Span{From: form.moment(from), To: form.date(from.date) + form.timeOfDay(until, calendar.Day)}
		if span.Empty() {
			span.To += calendar.Day
		}
		if form.ok() {
			q.addOvertime(span)
		}
		q.dialog.Fit()
	})
	toSaturday := slot.From.Monday() + 5*calendar.Day - shift.From.Midnight()
	saturday := ui.NewButton(words.T("Add a Saturday shift"), nil, func() {
		q.addOvertime(calendar.Span{From: shift.From + toSaturday, To: shift.To + toSaturday})
	})
	onSaturday := func(p calendar.Period) bool { return p.Shift.From.Midnight() == shift.From.Midnight()+toSaturday }
	saturday.EnableIf(!slices.ContainsFunc(working, onSaturday) && slot.From <= shift.From+toSaturday && shift.From+toSaturday < slot.To)
	return ui.Column(6, ui.Row(6, from.row(), ui.Label("–", sketch.Quiet), ui.AtLeast(60, 0, until), add, ui.Space(), saturday), form.problem)
}

func (q *whatIf) trialOrder() fyne.CanvasObject {
	q.number = ui.NewEntry(words.T("Trial %d", len(q.session.Settings.Trials)+1), "")
	q.duration, q.first = ui.NewEntry("", ""), ui.NewEntry("", words.T("None"))
	q.release, q.due = ui.NewEntry("", words.T("Now")), ui.NewEntry("", words.T("Any time"))
	duration, first := words.T("Run time"), words.T("First fragment")
	if working := q.session.Plan.Lines[0].Working; q.dated() {
		duration, first = words.T("Run time (h)"), words.T("First fragment (h)")
		if len(working) > 0 {
			q.due.SetText(words.Date(working[len(working)-1].From))
		}
	}
	for _, e := range []*ui.Entry{q.number, q.duration, q.first, q.release, q.due} {
		e.OnSubmitted = func(string) { q.askPromise() }
	}
	q.promise = ui.Paragraph(words.T("See whether it can be promised, and by when, before you add it."), sketch.Quiet)
	add := ui.NewButton(words.T("Add to the plan"), nil, func() {
		if trial, ok := q.trial(); ok {
			q.apply(func(s *settings.Settings) { s.Trials = append(s.Trials, trial) })
		}
	})
	return ui.Column(8,
		ui.Evenly(ui.Field(words.T("Order"), q.number), ui.Field(duration, q.duration), ui.Field(first, q.first),
			ui.Field(words.T("Release"), q.release), ui.Field(words.T("Due"), q.due)),
		ui.Row(8, ui.NewButton(words.T("Can it be promised?"), nil, q.askPromise).Primary(), add), q.form.problem, q.promise)
}

func (q *whatIf) trial() (settings.Trial, bool) {
	defer q.dialog.Fit()
	form := q.form
	form.reset()
	when := func(e *ui.Entry) float64 {
		if q.dated() && !isBlank(e) {
			return float64(form.date(e))
		}
		return form.number(e)
	}
	trial := settings.Trial{
		Number: strings.TrimSpace(q.number.Text), Duration: form.number(q.duration), First: form.number(q.first),
		Release: when(q.release), Due: when(q.due), WholeDay: q.dated(),
	}
	if trial.Number == "" || trial.Duration == 0 {
		form.fail(words.T("Give the order a number and a run time."))
	}
	return trial, form.ok()
}

func (q *whatIf) askPromise() {
	trial, ok := q.trial()
	if !ok {
		return
	}
	q.promise.SetText(words.T("Solving again with this order forced in…"))
	q.promising.Go(func(ctx context.Context, show func(func())) {
		promise, err := q.front.Promise(ctx, planner.Search{}, q.point, trial)
		show(func() {
			q.promise.Style = sketch.Body
			if q.promise.SetText(promiseInWords(promise)); err != nil {
				q.form.fail(q.explain(err))
			}
			q.dialog.Fit()
		})
	})
}

func promiseInWords(promise report.Promise) string {
	if promise.Forced == nil {
		return words.Say(promise.Text)
	}
	return words.Say(promise.Text) + "\n" + words.Say(promise.Forced.Text)
}

// additions lists the trial orders and this slot's overtime, each with a button that takes it out.
func (q *whatIf) additions() (rows []fyne.CanvasObject) {
	add := func(text string, remove func(*settings.Settings)) {
		rows = append(rows, ui.Row(6, ui.Grow(ui.Paragraph(text, sketch.Body)),
			ui.NewButton(words.T("Remove"), theme.DeleteIcon(), func() { q.apply(remove) }).Flat()))
	}
	for i, span := range q.session.Settings.Calendar.Overtime {
		if !span.Within(q.front.Week.Slot()).Empty() {
			add(words.T("Overtime from %v to %v", span.From, span.To), func(s *settings.Settings) { s.Calendar.Overtime = slices.Delete(s.Calendar.Overtime, i, i+1) })
		}
	}
	for i, trial := range q.session.Settings.Trials {
		add(words.T("Trial order %s", trial.Number), func(s *settings.Settings) { s.Trials = slices.Delete(s.Trials, i, i+1) })
	}
	if len(rows) == 0 {
		return nil
	}
	return []fyne.CanvasObject{ui.Pad(0, 4, ui.Rule()), ui.Label(words.T("Added so far"), sketch.Strong), ui.Column(0, rows...)}
}
