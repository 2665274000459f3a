package cli

import "otif/internal/message"

var keepFlags = []settingFlag{
	{name: "keep", usage: "`WHAT` a replan holds on to: promises (the default), with the frozen runs and the sequence, or nothing", apply: setKeep, choices: []string{"promises", "nothing"}},
	{name: "frozen", usage: "the saved plan's runs in the next working `HOURS` stay as they are (default 8)", apply: func(e *edit, value string) error {
		hours, err := e.length(value)
		e.Keep.Frozen = &hours
		return err
	}},
	{name: "firm", usage: "what a plan says of the orders due in its first `WEEKS` is a promise (default 2)", apply: func(e *edit, value string) error {
		weeks, err := parseCount(value, 0)
		e.Keep.Firm = &weeks
		return err
	}},
	{name: "let-go", usage: "free an `ORDER` of its promise, or all; repeatable", apply: letGo},
}

func setKeep(e *edit, value string) error {
	if value != "promises" && value != "nothing" {
		return message.New("%q is not one of: promises, nothing.", value)
	}
	e.Keep.Nothing = value == "nothing"
	return nil
}

func letGo(e *edit, value string) error {
	switch value {
	case "all":
		e.Keep.LetGoAll = true
	case none:
		e.Keep.LetGo, e.Keep.LetGoAll = nil, false
	default:
		e.Keep.LetGo = added(e.Keep.LetGo, value)
		e.mention(anOrder, value)
	}
	return nil
}
