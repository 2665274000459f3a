package ask

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/core/calendar"
	"otif/gui/internal/edit"
	"otif/gui/internal/form"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
	"otif/internal/settings"
)

// WhatIf tries more or less time, one more order, or a higher OTIF. keep leads to the scenarios.
func WhatIf(h Host, keep func()) {
	d := h.Dialogs.New(words.T("What if…"), 720)
	pages := []fyne.CanvasObject{otherHours(h, d), trialOrder(h, d)}
	labels := []string{words.T("…the hours were different?"), words.T("…another order came in?")}
	if otif, due := h.Plan.Summary.OTIF(); due && otif < 1 && h.Plan.Clock.Dated() {
		pages, labels = append(pages, routeToTarget(h, d)), append(labels, words.T("…OTIF had to be higher?"))
	}
	turn := func(to int) {
		for i, page := range pages {
			ui.ShowIf(i == to, page)
		}
		d.Fit()
	}
	tabs := ui.NewSegments(turn, labels...)
	const pageHeight = 215 // of the tallest, so that the tabs stay under the pointer
	d.Append(tabs, ui.AtLeast(0, pageHeight, ui.Column(0, pages...))).Append(additions(h, d)...)
	turn(0)
	d.Button(words.T("Keep this plan as a scenario…"), keep).Button(words.T("Close"), nil).Show()
	h.Dialogs.Canvas.Focus(tabs)
}

// apply closes the dialog, so that the new front shows over the ghost of the old.
func apply(h Host, d *ui.Dialog, change func(*settings.Settings)) {
	d.Close()
	h.Change(change)
}

func withOvertime(line string, span calendar.Span) func(*settings.Settings) {
	return edit.OnCalendar(line, func(c *settings.Calendar) { c.Overtime = append(c.Overtime, span) })
}

func withAll(overtime []report.Overtime) func(*settings.Settings) {
	return func(s *settings.Settings) {
		for _, extra := range overtime {
			withOvertime(extra.Line, extra.Span)(s)
		}
	}
}

func otherHours(h Host, d *ui.Dialog) fyne.CanvasObject {
	page := ui.Column(10)
	if h.Plan.Clock.Dated() {
		page.Add(changeHours(h, d))
		page.Add(ui.Pad(0, 2, ui.Rule()))
	}
	least := newAnswer(h, d, "")
	least.find(words.T("Finding the least extra time that gets every order out in full…"), func(ctx context.Context) (func() []fyne.CanvasObject, error) {
		extra, err := h.Plant.LeastExtraTime(ctx, h.Search)
		return func() []fyne.CanvasObject {
			possible := extra.Possible && extra.Length > 0 && h.Plan.Clock.Dated()
			return []fyne.CanvasObject{least.option(words.Say(extra.Text), possible, words.T("Add this time"), func() { h.Change(withAll(extra.Overtime)) })}
		}, err
	})
	page.Add(least.Container)
	return page
}

// firstDay returns a line's first shift, and when that day's work ends.
func firstDay(line report.Line, slot calendar.Span) (shift calendar.Span, end calendar.Moment) {
	shift = calendar.Span{From: slot.From.Midnight() + 8*calendar.Hour, To: slot.From.Midnight() + 16*calendar.Hour}
	if len(line.Working) > 0 {
		shift = line.Working[0].Shift
	}
	end = shift.To
	for _, period := range line.Working {
		if period.Shift.From.Midnight() == shift.From.Midnight() {
			end = period.Shift.To
		}
	}
	return shift, end
}

// changeHours offers two hours after a line's first day, to be changed, and a Saturday like that day's first shift.
func changeHours(h Host, d *ui.Dialog) fyne.CanvasObject {
	f, slot := form.New(h.Near), h.Plan.Slot
	names, labels := edit.LineChoices(h.Lines)
	from, until := form.NewMomentEntry(slot.From), ui.NewEntry("", "")
	var name string
	saturday := ui.NewButton(words.T("Add a Saturday shift"), nil, nil)
	choose := func(i int) {
		name = names[i]
		line := h.Plan.Lines[i%len(h.Plan.Lines)]
		shift, end := firstDay(line, slot)
		from.Date.SetText(words.Date(end))
		from.Time.SetText(words.Clock(end))
		until.SetText(words.Clock(end + 2*calendar.Hour))
		day := slot.From.Monday() + 5*calendar.Day
		extra := calendar.Span{From: shift.From + day - shift.From.Midnight(), To: shift.To + day - shift.From.Midnight()}
		worked := slices.ContainsFunc(line.Working, func(p calendar.Period) bool { return p.Shift.From.Midnight() == day })
		saturday.OnTapped = func() { apply(h, d, withOvertime(name, extra)) }
		saturday.EnableIf(!worked && slot.From <= extra.From && extra.From < slot.To)
	}
	choose(0)
	lines := ui.Row(8, ui.Label(words.T("On"), sketch.Quiet), ui.NewPicker(labels, 0, choose))
	ui.ShowIf(len(names) > 1, lines)

	adder := func(label string, change func(calendar.Span) func(*settings.Settings)) fyne.CanvasObject {
		return ui.NewButton(label, nil, func() {
			f.Reset()
			if span := f.Until(from, until); f.OK() {
				apply(h, d, change(span))
			}
			d.Fit()
		})
	}
	overtime := adder(words.T("Add overtime"), func(span calendar.Span) func(*settings.Settings) { return withOvertime(name, span) })
	downtime := adder(words.T("Add downtime"), func(span calendar.Span) func(*settings.Settings) {
		return edit.OnCalendar(name, func(c *settings.Calendar) { c.Downtime = append(c.Downtime, span) })
	})
	return ui.Column(8, lines,
		ui.Row(6, from.Row(), ui.Label("–", sketch.Quiet), ui.AtLeast(60, 0, until), overtime, downtime, ui.Space(), saturday), f.Problem)
}

// additions lists the slot's overtime and downtime and the trial orders, each with a button that takes it out.
func additions(h Host, d *ui.Dialog) []fyne.CanvasObject {
	rows := ui.Column(0)
	add := func(text string, remove func(*settings.Settings)) {
		rows.Add(ui.Row(6, ui.Grow(ui.Paragraph(text, sketch.Body)),
			ui.NewButton(words.T("Remove"), theme.DeleteIcon(), func() { apply(h, d, remove) }).Flat()))
	}
	names, _ := edit.LineChoices(h.Lines)
	for _, line := range names {
		c := edit.CalendarOf(h.Settings, line)
		for i, span := range c.Overtime {
			if !span.Within(h.Plan.Slot).Empty() {
				add(words.Dotted(line, words.T("Overtime"), words.Stretch(span)),
					edit.OnCalendar(line, func(c *settings.Calendar) { c.Overtime = slices.Delete(c.Overtime, i, i+1) }))
			}
		}
		for i, span := range c.Downtime {
			if !span.Within(h.Plan.Slot).Empty() {
				add(words.Dotted(line, words.T("Downtime"), words.Stretch(span)),
					edit.OnCalendar(line, func(c *settings.Calendar) { c.Downtime = slices.Delete(c.Downtime, i, i+1) }))
			}
		}
	}
	for i, trial := range h.Settings.Trials {
		add(words.T("Trial order %s", trial.Number), func(s *settings.Settings) { s.Trials = slices.Delete(s.Trials, i, i+1) })
	}
	if len(rows.Objects) == 0 {
		return nil
	}
	return []fyne.CanvasObject{ui.Pad(0, 2, ui.Rule()), ui.Label(words.T("Added so far"), sketch.Strong), rows}
}
