package cli

import (
	"slices"
	"strconv"
	"strings"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/settings"
)

var decisionFlags = []settingFlag{
	{name: "pin", usage: "a decision as `ORDER=WHAT`: full, serve, no-split, leave-out, none, or a start to fix it at; repeatable", apply: addPin},
	{name: "trial", usage: "an order that the file lacks, as `TEXT` such as order=RUSH,duration=6,due=2027-03-03; repeatable", apply: addTrial},
	{name: "reserve-overdue", usage: "reserve time for overdue orders ahead of all that are counted", isSwitch: true, apply: func(e *edit, value string) (err error) {
		if e.ReserveOverdue, err = strconv.ParseBool(value); err != nil {
			return message.New("%q is neither true nor false.", value)
		}
		return nil
	}},
}

var countingFlags = []settingFlag{
	{name: "count", usage: "`WHICH` orders the front counts: all (the default) or due", apply: setCount, choices: []string{"all", "due"}},
	{name: "due-by", usage: "count only the orders due by `DATE` (default, with --count due: the slot's end)", apply: setDueBy},
}

var weeksFlags = []settingFlag{
	{name: "weeks", usage: "plan `N` weeks (default 1)", apply: func(e *edit, value string) (err error) {
		e.Horizon.Weeks, err = parseCount(value, 1)
		return err
	}},
}

var prizeFlags = []settingFlag{
	{name: "grace", usage: "`WEEKS` after its due date in which a remainder has to run (default 2)", apply: func(e *edit, value string) error {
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

func setDueBy(e *edit, value string) error {
	if e.given("count") && !e.CountDue {
		return message.New("A date to count by goes with --count due, not with --count all.")
	}
	at, wholeDay, err := e.moment(value)
	if e.CountDue, e.DueBy = true, at; wholeDay {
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

var pinWords = map[string]order.PinKind{
	none: order.NoPin, "full": order.MustBeFull, "serve": order.MustServe, "served": order.MustServe,
	"no-split": order.NeverSplit, "never-split": order.NeverSplit, "leave-out": order.LeaveOut,
}

// addPin reads ORDER=WORD, ORDER=START or ORDER=START@LINE.
func addPin(e *edit, value string) error {
	if value == none {
		e.Decisions = nil
		return nil
	}
	cut := strings.LastIndexByte(value, '=') // an order's number may hold one too
	if cut <= 0 {
		return message.New("%q is not ORDER=WHAT, as in 1043=full.", value)
	}
	decision, what := settings.Decision{Order: strings.TrimSpace(value[:cut])}, strings.TrimSpace(value[cut+1:])
	kind, isWord := pinWords[strings.ReplaceAll(strings.ToLower(what), " ", "-")]
	if decision.Kind = kind; !isWord {
		start, line, _ := strings.Cut(what, "@")
		at, _, err := e.moment(start)
		if err != nil {
			return message.New("%q is not a decision. Use full, serve, no-split, leave-out, none, or the start to fix the order at.", what)
		}
		decision.Kind, decision.Start, decision.Line = order.Fixed, at, line
	}
	if slices.Contains(e.named, decision.Order) && !slices.Contains(e.Decisions, decision) {
		return message.New("Order %s has two decisions that differ. Give it one.", decision.Order)
	}
	*e.Settings, e.named = e.Decide(decision), append(e.named, decision.Order)
	return nil
}

func addTrial(e *edit, value string) error {
	if value == none {
		e.Trials = nil
		return nil
	}
	trial, err := e.trial(value)
	e.Trials = append(slices.DeleteFunc(e.Trials, func(old settings.Trial) bool { return old.Number == trial.Number }), trial)
	return err
}

// trial reads FIELD=VALUE pairs with commas between them.
func (e *edit) trial(text string) (trial settings.Trial, err error) {
	trial.Number = "Trial " + strconv.Itoa(len(e.Trials)+1)
	for pair := range strings.SplitSeq(text, ",") {
		field, value, _ := strings.Cut(pair, "=")
		switch value = strings.TrimSpace(value); strings.TrimSpace(field) {
		case "order":
			trial.Number = value
		case "duration":
			trial.Duration, err = e.length(value)
		case "first_fragment":
			trial.First, err = e.length(value)
		case "quantity":
			trial.Quantity, err = parseNumber(value)
		case "release":
			trial.Release, _, err = e.moment(value)
		case "due":
			trial.Due, trial.WholeDay, err = e.moment(value)
		default:
			err = message.New("%q is not FIELD=VALUE with one of the fields order, duration, due, release, first_fragment and quantity.", pair)
		}
		if err != nil {
			return trial, err
		}
	}
	return trial, nil
}
