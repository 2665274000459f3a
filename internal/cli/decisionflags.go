package cli

import (
	"slices"
	"strconv"
	"strings"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/settings"
)

var decisionFlags = []settingFlag{
	{name: "pin", usage: "a decision as `ORDER=WHAT`: full, serve, no-split, leave-out, none, or a start to fix it at, which first: or remainder: may precede; @LINE after it, or alone, names its line; repeatable", apply: addPin},
	{name: "customer", usage: "a decision on all orders of a customer, as `NAME=WHAT`: full, no-split, important or none; repeatable", apply: addCustomer},
	{name: "trial", usage: "an order that the file lacks, as `TEXT` such as order=RUSH,duration=6,due=2027-03-03; repeatable", apply: addTrial},
	{name: "reserve-overdue", usage: "reserve time for overdue orders ahead of all that are counted", isSwitch: true, apply: func(e *edit, value string) (err error) {
		e.ReserveOverdue, err = parseSwitch(value)
		return err
	}},
}

var pinWords = map[string]order.PinKind{
	none: order.NoPin, "full": order.MustBeFull, "serve": order.MustServe, "served": order.MustServe,
	"no-split": order.NeverSplit, "never-split": order.NeverSplit, "leave-out": order.LeaveOut,
}

// addPin reads ORDER=WORD or ORDER=[PIECE:]START, with @LINE after either or in place of it.
func addPin(e *edit, value string) error {
	if value == none {
		e.Decisions = nil
		return nil
	}
	cut := strings.LastIndexByte(value, '=') // an order's number may hold one too
	if cut <= 0 {
		return message.New("%q is not ORDER=WHAT, as in 1043=full.", value)
	}
	name, what := strings.TrimSpace(value[:cut]), strings.TrimSpace(value[cut+1:])
	decision, err := e.decision(what)
	if err != nil {
		return err
	}
	// An order's first fragment and its remainder are fixed one after the other, and by one decision.
	var earlier settings.Decision
	if at := slices.IndexFunc(e.Decisions, func(d settings.Decision) bool { return d.Order == name }); at >= 0 {
		earlier = e.Decisions[at]
	}
	decision.Order = name
	switch {
	case decision.Rest.Given && earlier.Kind == order.Fixed && earlier.Piece != settings.WholePiece:
		earlier.Rest = decision.Rest
		decision = earlier
	case decision.Piece == settings.FirstPiece && earlier.Rest.Given:
		decision.Rest = earlier.Rest
	case slices.Contains(e.named, mention{e.flag, name, anOrder}) && earlier != decision:
		return message.New("Order %s has two decisions that differ. Give it one.", name)
	}
	*e.Settings = e.Decide(decision)
	e.mention(anOrder, name)
	return nil
}

func (e *edit) decision(text string) (d settings.Decision, err error) {
	what, line, _ := strings.Cut(text, "@")
	what, d.Line = strings.TrimSpace(what), strings.TrimSpace(line)
	if kind, isWord := pinWords[strings.ReplaceAll(strings.ToLower(what), " ", "-")]; isWord || what == "" && d.Line != "" {
		d.Kind = kind
		if d.Line != "" {
			e.mention(aLine, d.Line)
		}
		return d, nil
	}
	piece, start, _ := strings.Cut(what, ":")
	if piece != string(settings.WholePiece) && piece != string(settings.FirstPiece) && piece != "remainder" {
		piece, start = "", what
	}
	at, _, err := e.moment(start)
	switch {
	case err != nil:
		return d, message.New("%q is not a decision. Use full, serve, no-split, leave-out, none, @LINE, or the start to fix the order at.", text)
	case piece == "remainder":
		return settings.Decision{Rest: settings.Place{Given: true, Start: at, Line: d.Line}}, nil
	}
	d.Kind, d.Start, d.Piece = order.Fixed, at, settings.Piece(piece)
	return d, nil
}

func addCustomer(e *edit, value string) error {
	if value == none {
		e.Customers = nil
		return nil
	}
	cut := strings.LastIndexByte(value, '=')
	if cut <= 0 {
		return message.New("%q is not NAME=WHAT, as in Alba=full.", value)
	}
	decision := e.OnCustomer(strings.TrimSpace(value[:cut]))
	switch what := strings.ToLower(strings.TrimSpace(value[cut+1:])); {
	case what == none:
		decision = settings.CustomerDecision{Customer: decision.Customer}
	case what == "important":
		decision.Important = true
	case pinWords[what] == order.MustBeFull || pinWords[what] == order.NeverSplit:
		decision.Kind = pinWords[what]
	default:
		return message.New("%q is not one of: full, no-split, important, none.", what)
	}
	*e.Settings = e.DecideOnCustomer(decision)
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
		value = strings.TrimSpace(value)
		switch strings.TrimSpace(field) {
		case "order":
			trial.Number = value
		case "duration":
			trial.Duration, err = e.length(value)
		case "first_fragment":
			trial.First, err = e.length(value)
		case "quantity":
			trial.Quantity, err = parseNumber(value)
		case "line":
			trial.Line = value
		case "product":
			trial.Product = value
		case "family":
			trial.Family = value
		case "customer":
			trial.Customer = value
		case "release":
			trial.Release, _, err = e.moment(value)
		case "due":
			trial.Due, trial.WholeDay, err = e.moment(value)
		default:
			err = message.New("%q is not FIELD=VALUE with one of the fields order, duration, due, release, first_fragment, quantity, line, product, family and customer.", pair)
		}
		if err != nil {
			return trial, err
		}
	}
	return trial, nil
}
