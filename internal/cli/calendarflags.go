package cli

import (
	"maps"
	"slices"
	"strings"
	"time"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/settings"
)

var slotFlags = []settingFlag{
	{name: "week", usage: "plan the Monday-to-Sunday week that holds `DATE`, or one such as 2027-W09", dated: true, apply: setWeek},
	{name: "from", usage: "start the slot at `DATE`, with or without a time; it lasts a week unless --to is given", dated: true, apply: setFrom},
	{name: "to", usage: "end the slot with `DATE`, or at its time", dated: true, apply: setTo},
	{name: "now", usage: "plan what is left of the slot from `TIME`, such as 2027-03-03T10:00; \"now\" is the clock's", dated: true, apply: setNow, choices: []string{"now", none}},
	{name: "progress", usage: "the `SOURCE` of what is made since the saved plan: auto (the default), plan or file", apply: setProgress, choices: []string{"auto", "plan", "file"}},
}

var calendarFlags = []settingFlag{
	{name: "shifts", usage: "working hours as `TEXT`, such as \"Mon-Fri 06:00-14:00,14:30-22:00; Sat 08:00-12:00\" (default \"" + settings.DefaultShifts + "\")", dated: true, apply: onCalendar(setShifts)},
	{name: "holiday", usage: "a `DATE` off, or DATE..DATE; repeatable", dated: true, apply: onCalendar(addHoliday)},
	{name: "downtime", usage: "a `SPAN` in which the line stands, such as \"2027-03-04 10:00-14:00\"; repeatable", dated: true,
		apply: onCalendar(func(c *settings.Calendar, value string) error { return addSpan(&c.Downtime, value) })},
	{name: "overtime", usage: "a `SPAN` worked besides the shifts, such as \"2027-03-06 08:00-12:00\"; repeatable", dated: true,
		apply: onCalendar(func(c *settings.Calendar, value string) error { return addSpan(&c.Overtime, value) })},
	{name: "cut-off", usage: "the `TIME` of day at which a due date without one ends (default 24:00)", dated: true, apply: setCutOff},
	{name: "margin", usage: "finish this many `HOURS` before each due date; also 90m or 1d", apply: func(e *edit, value string) (err error) {
		e.Margin, err = e.length(value)
		return err
	}},
}

// moveSlot forgets what was stored about another slot.
func (e *edit) moveSlot(slot calendar.Span) {
	e.Slot, e.Now, e.DueBy, e.Progress = slot, 0, 0, settings.Automatic
}

func setWeek(e *edit, value string) error {
	if e.given("from") || e.given("to") {
		return message.New("Give either a week, or --from and --to.")
	}
	week, err := settings.ParseWeek(value)
	e.moveSlot(week)
	return err
}

func setFrom(e *edit, value string) error {
	from, _, err := settings.ParseMoment(value)
	e.moveSlot(calendar.Span{From: from, To: from.Midnight() + calendar.Week})
	return err
}

func setTo(e *edit, value string) (err error) {
	switch {
	case e.given("weeks"):
		return message.New("Give either an end, or a number of weeks.")
	case e.Slot == calendar.Span{} && !e.given("now"):
		return message.New("An end needs a start: give --from too.")
	}
	e.Slot.To, err = settings.ParseEnd(value)
	e.Horizon.Weeks = 0
	return err
}

func setNow(e *edit, value string) (err error) {
	switch value {
	case none:
		e.Now = 0
		return nil
	case "now":
		e.Now = calendar.At(time.Now())
	default:
		e.Now, _, err = settings.ParseMoment(value)
		if err != nil {
			return err
		}
	}
	switch outside := e.Now < e.Slot.From || e.Now >= e.Slot.To; {
	case e.given("week") || e.given("from"):
	case e.given("to") && e.Slot.From == 0:
		e.Slot.From = e.Now.Midnight()
	case outside && !e.given("to"):
		e.Slot, e.DueBy = calendar.WeekOf(e.Now), 0
	}
	return nil
}

func setProgress(e *edit, value string) error {
	progress, ok := map[string]settings.Progress{"auto": settings.Automatic, "plan": settings.ByPlan, "file": settings.ByFile}[value]
	if !ok {
		return message.New("%q is not one of: auto, plan, file.", value)
	}
	e.Progress = progress
	return nil
}

func setCutOff(e *edit, value string) (err error) {
	e.CutOff, err = calendar.ParseTimeOfDay(value)
	if err == nil && e.CutOff == 0 {
		return message.New("A cut-off at 00:00 would leave nothing of the due day. For the day's end use 24:00; for the day before, use --margin 1d.")
	}
	return err
}

// onCalendar applies a change to the common calendar or, for a value that
// starts with "LINE=", to that line's.
func onCalendar(change func(*settings.Calendar, string) error) func(*edit, string) error {
	return func(e *edit, value string) error {
		cut := strings.LastIndexByte(value, '=')
		if cut < 0 {
			return change(&e.Calendar, value)
		}
		if e.Horizon.Calendars == nil {
			e.Horizon.Calendars = map[string]settings.Calendar{}
		}
		line := lineKey(e, e.Horizon.Calendars, value[:cut])
		own := e.Horizon.Calendars[line]
		err := change(&own, strings.TrimSpace(value[cut+1:]))
		e.Horizon.Calendars[line] = own
		return err
	}
}

// lineKey returns the name under which a setting for a line is stored, however it is spelled.
func lineKey[T any](e *edit, byLine map[string]T, name string) string {
	name = strings.TrimSpace(name)
	e.mention(aLine, name)
	for _, known := range slices.Concat(slices.Sorted(maps.Keys(byLine)), e.Read.Lines) {
		if strings.EqualFold(known, name) {
			return known
		}
	}
	return name
}

func setShifts(c *settings.Calendar, value string) error {
	if value == none {
		c.Shifts = ""
		return nil
	}
	shifts, err := calendar.ParseShifts(value)
	c.Shifts = shifts.String()
	return err
}

func addHoliday(c *settings.Calendar, value string) error {
	if value == none {
		c.Holidays = nil
		return nil
	}
	days, err := settings.ParseDays(value)
	c.Holidays = slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.Holidays, days))))
	return err
}

func addSpan(spans *[]calendar.Span, value string) error {
	if value == none {
		*spans = nil
		return nil
	}
	span, err := settings.ParseSpan(value)
	if !slices.Contains(*spans, span) {
		*spans = append(*spans, span)
	}
	return err
}
