package cli

import (
	"slices"
	"strings"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/settings"
)

var countingFlags = []settingFlag{
	{name: "count", usage: "`WHICH` orders the front counts: all (the default) or due", apply: setCount, choices: []string{"all", "due"}},
	{name: "due-by", usage: "count only the orders due by `DATE` (default, with --count due: the slot's end)", apply: setDueBy},
	{name: "measure", usage: "`WHAT` the front's axes add up: orders (the default), quantity, value or prize", apply: setMeasure, choices: []string{"orders", "quantity", "value", "prize"}},
	{name: "longest-wait", usage: "no order waits more than these `WEEKS` past its due date, or none (the default)", apply: func(e *edit, value string) error {
		if value == none {
			e.LongestWait = nil
			return nil
		}
		weeks, err := parseNumber(value)
		e.LongestWait = &weeks
		return err
	}},
}

var sequenceFlags = []settingFlag{
	{name: "start-family", usage: "what a line is set up for at the start, as `[LINE=]FAMILY`; repeatable", apply: setStartFamily},
	{name: "shared-setup", usage: "a run needs no setup after one of the same product", isSwitch: true, apply: func(e *edit, value string) (err error) {
		e.SharedSetup, err = parseSwitch(value)
		return err
	}},
	{name: "sheet-column", usage: "a column of the orders for the saved run lists to carry, by its `HEADER`; repeatable", apply: func(e *edit, value string) error {
		e.SheetColumns = added(e.SheetColumns, value)
		return nil
	}},
}

// added returns a list with a value in it once, or for "none" an empty one.
func added(list []string, value string) []string {
	if value == none {
		return nil
	}
	return append(slices.DeleteFunc(list, func(old string) bool { return strings.EqualFold(old, value) }), value)
}

func setStartFamily(e *edit, value string) error {
	if value == none {
		e.StartFamilies = nil
		return nil
	}
	line, family, forLine := strings.Cut(value, "=")
	if forLine {
		line = lineKey(e, e.StartFamilies, line)
	} else {
		line, family = "", value
	}
	if e.StartFamilies == nil {
		e.StartFamilies = map[string]settings.StartFamily{}
	}
	e.StartFamilies[line] = settings.StartFamily{Family: strings.TrimSpace(family)}
	return nil
}

var weeksFlags = []settingFlag{
	{name: "cross-weeks", usage: "let a run go on into the next week (default: true with a calendar, false with --capacity)", isSwitch: true, apply: func(e *edit, value string) error {
		on, err := parseSwitch(value)
		e.Horizon.CrossWeeks = &on
		return err
	}},
	{name: "weeks", usage: "plan `N` weeks (default 1)", apply: func(e *edit, value string) (err error) {
		e.Horizon.Weeks, err = parseCount(value, 1)
		return err
	}},
}

var prizeFlags = []settingFlag{
	{name: "grace", usage: "`WEEKS` after its due date in which a remainder has to run, or none (default: 2 for plan, and otherwise no limit)", apply: func(e *edit, value string) error {
		if value == none {
			e.Horizon.Grace = nil
			return nil
		}
		weeks, err := parseCount(value, 0)
		e.Horizon.Grace = &weeks
		return err
	}},
	{name: "split-worth", usage: "a split earns this `PERCENT` of its order's prize, whatever the file says", apply: setSplitWorth},
}

func setCount(e *edit, value string) error {
	if value != "all" && value != "due" {
		return message.New("%q is not one of: all, due.", value)
	}
	e.CountDue, e.DueBy = value == "due", 0
	return nil
}

func setMeasure(e *edit, value string) error {
	for _, measure := range []report.Measure{report.ByOrders, report.ByQuantity, report.ByValue, report.ByPrize} {
		if measure.Label().String() == value {
			e.Measure = measure
			return nil
		}
	}
	return message.New("%q is not one of: orders, quantity, value, prize.", value)
}

func setDueBy(e *edit, value string) error {
	if e.given("count") && !e.CountDue {
		return message.New("A date to count by goes with --count due, not with --count all.")
	}
	at, wholeDay, err := e.moment(value)
	e.CountDue, e.DueBy = true, at
	if wholeDay {
		e.DueBy += float64(calendar.Day)
	}
	if err == nil && at <= 0 {
		return message.New("No order that can be on time is due by %s.", value)
	}
	return err
}

func setSplitWorth(e *edit, value string) error {
	if value == none {
		e.Horizon.SplitWorth = nil
		return nil
	}
	percent, err := parseNumber(strings.TrimSuffix(value, "%"))
	e.Horizon.SplitWorth = new(percent / 100)
	return err
}
