package edit

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/form"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/settings"
)

// ToSlot returns the edit that plans another stretch, from its start.
func ToSlot(slot calendar.Span) func(*settings.Settings) {
	return func(s *settings.Settings) { s.Slot, s.Now, s.DueBy = slot, 0, 0 }
}

// wholeSlot returns the time that the settings plan, with the part that is past.
func wholeSlot(s settings.Settings) calendar.Span {
	slot := s.Slot
	if s.Horizon.Weeks > 0 && !slot.Empty() {
		slot.To = slot.From.Monday() + calendar.Moment(s.Horizon.Weeks)*calendar.Week
	}
	return slot
}

// SlotName returns the time that is planned in words, or nothing before it is known.
func SlotName(s settings.Settings, dated bool) string {
	slot := wholeSlot(s)
	_, first := slot.From.Time().ISOWeek()
	_, last := (slot.To - 1).Time().ISOWeek()
	weeks := words.T("Week %d", first)
	if last != first {
		weeks = words.T("Weeks %d–%d", first, last)
	}
	switch {
	case !dated:
		return words.N(max(1, s.Horizon.Weeks), "%d week", "%d weeks")
	case slot.Empty():
		return ""
	case s.Now != 0:
		return words.Dotted(weeks, words.T("from %v", s.Now))
	case slot.From == slot.From.Monday() && slot.To == slot.To.Monday():
		return words.Dotted(weeks, words.Days(slot))
	}
	return words.Days(slot)
}

// WeekItems choose how many weeks are planned.
func WeekItems(h Host) (items []*fyne.MenuItem) {
	offered := []int{1, 2, 3, 4, 6, 8, 13, max(1, h.Settings.Horizon.Weeks)}
	for _, weeks := range slices.Compact(slices.Sorted(slices.Values(offered))) {
		chosen := h.Settings.Horizon.Weeks == weeks || weeks == 1 && wholeSlot(h.Settings) == calendar.WeekOf(h.Settings.Slot.From)
		items = append(items, h.item(words.N(weeks, "Plan %d week", "Plan %d weeks"), chosen, func(s *settings.Settings) { s.Horizon.Weeks = weeks }))
	}
	return items
}

// Dates asks for any stretch to plan.
func Dates(h Host) {
	s, f := h.Settings, form.New(h.Near)
	first, weeks := ui.NewEntry(words.Date(h.Near), ""), ui.NewEntry(strconv.Itoa(max(1, s.Horizon.Weeks)), "1")
	last, dueBy := ui.NewEntry("", words.T("The last Sunday")), ui.NewEntry("", words.T("The last day"))
	if s.Horizon.Weeks == 0 && !s.Slot.Empty() && s.Slot != calendar.WeekOf(s.Slot.From) {
		last.SetText(words.Date(s.Slot.To - 1))
	}
	if s.DueBy != 0 {
		dueBy.SetText(words.Date(calendar.Moment(s.DueBy) - 1))
	}
	h.Dialogs.New(words.T("Choose the dates"), 500,
		ui.Paragraph(words.T("Give a day and the weeks to plan from its Monday, or a first and a last day for any other stretch."), sketch.Quiet),
		ui.Evenly(ui.Field(words.T("First day"), first), ui.Field(words.T("Weeks to plan"), weeks), ui.Field(words.T("Last day"), last)),
		ui.Field(words.T("Count the orders due by"), dueBy), f.Problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Apply"), h.submit(f, func() func(*settings.Settings) {
		slot, count, by := calendar.WeekOf(f.Date(first)), f.Count(weeks), calendar.Moment(0)
		if !form.IsBlank(last) {
			slot, count = calendar.Span{From: f.Date(first), To: f.Date(last) + calendar.Day}, 0
		}
		if slot.Empty() {
			f.Fail(words.T("The last day comes before the first."))
		}
		if !form.IsBlank(dueBy) {
			by = f.Date(dueBy) + calendar.Day
		}
		return func(s *settings.Settings) { s.Slot, s.Horizon.Weeks, s.Now, s.DueBy = slot, count, 0, float64(by) }
	})).Show()
	h.Dialogs.Canvas.Focus(first)
}

// FromNow asks for the moment to replan from, and for a line that is down then.
func FromNow(h Host, clock calendar.Moment, lines []Line) {
	s, f, slot := h.Settings, form.New(h.Near), wholeSlot(h.Settings)
	when := form.NewMomentEntry(max(clock, s.Now, slot.From))
	sources := []settings.Progress{settings.Automatic, settings.ByPlan, settings.ByFile}
	source := ui.NewSelect([]string{
		words.T("The file if it shows progress, or else the saved plan"), words.T("The saved plan: all went as planned"), words.T("The file alone"),
	}, max(0, slices.Index(sources, s.Progress)), nil)
	names, labels := LineChoices(lines)
	down, hours := ui.NewSelect(labels, 0, nil), ui.NewEntry("", words.T("No breakdown"))
	downField := ui.Field(words.T("On"), down)
	ui.ShowIf(len(lines) > 1, downField)

	ask := h.Dialogs.New(words.T("Replan from now"), 500,
		ui.Paragraph(words.T("Finished work is left out, and running work goes on first. The saved plan moves only where it must."), sketch.Quiet),
		ui.Field(words.T("Now"), when.Row()), ui.Field(words.T("What has been made so far is known from"), source),
		ui.Evenly(ui.Field(words.T("A breakdown from now, in hours"), hours), downField), f.Problem)
	if s.Now != 0 {
		ask.Button(words.T("Plan from the start"), func() { h.Change(ToSlot(s.Slot)) })
	}
	ask.Button(words.T("Cancel"), nil).Submit(words.T("Replan"), h.submit(f, func() func(*settings.Settings) {
		const year = 366 * 24
		now, lost := f.Moment(when), calendar.Moment(min(f.Number(hours), year)*float64(calendar.Hour))
		return func(s *settings.Settings) {
			s.Now, s.Progress = now, sources[source.SelectedIndex()]
			if now < slot.From || now >= slot.To {
				s.Slot = calendar.WeekOf(now)
			}
			if lost > 0 {
				OnCalendar(names[down.SelectedIndex()], func(c *settings.Calendar) {
					c.Downtime = append(c.Downtime, calendar.Span{From: now, To: now + lost})
				})(s)
			}
		}
	})).Show()
	h.Dialogs.Canvas.Focus(when.Date)
}

// LineChoices returns each of several lines and then all of them, whose name is empty, with their labels.
func LineChoices(lines []Line) (names, labels []string) {
	if len(lines) > 1 {
		names, labels = Names(lines), Names(lines)
	}
	return append(names, ""), append(labels, words.T("All lines"))
}
