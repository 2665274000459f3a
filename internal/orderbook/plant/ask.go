package plant

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// VariesByLine reports whether some table gives an order another run time on each line.
func (p *Plant) VariesByLine() bool {
	return len(p.orders.ByLine) > 0 || p.Rates().variesByLine() || p.hasSpeeds() && !p.SpeedsAreFactors ||
		slices.ContainsFunc(p.LineLists, func(list *LineList) bool { return len(list.ByProduct) > 0 })
}

// hasUsualWork reports whether orders have a run time on a line of which nothing is known.
func (p *Plant) hasUsualWork(o option.Options) bool {
	role := p.orders.Role
	hasRate := role[vocab.Rate] != nil || o.Rate > 0 || p.Rates() != nil && !p.Rates().variesByLine()
	batched := p.Gives(vocab.BatchTime) && (role[vocab.Batches] != nil || role[vocab.Quantity] != nil && p.Gives(vocab.BatchSize))
	return role[vocab.Duration] != nil || role[vocab.Quantity] != nil && hasRate || batched
}

// askForWork names what the file lacks before any order can have a run time.
func (p *Plant) askForWork(in Input) error {
	orders, usual := p.orders, p.hasUsualWork(in.Options)
	switch {
	case len(in.Rows) == 0 && len(in.Log.LeftOut) > 0 && orders.Role[vocab.Quantity] != nil: // no answer would give an order
	case usual || slices.ContainsFunc(in.Log.Questions, func(q finding.Question) bool { return q.Topic == finding.AskSheet }):
	case orders.Role[vocab.Quantity] == nil && !orders.HasTimesByLine():
		in.Log.Ask(finding.Question{Topic: finding.AskRunTime, Flags: "--column duration=HEADER, or --column quantity=HEADER with --rate N",
			Text: message.New("Sheet %q has no column that is known as a run time or a quantity. Its headers, in row %d, are: %s.",
				orders.Sheet.Name, orders.Area.Top+1, phrase.List(orders.Headers()))})
	case !p.VariesByLine():
		in.Log.Ask(finding.Question{Topic: finding.AskRate, Flags: "--rate N for pieces an hour, --column rate=HEADER, or --rates FILE for rates by product",
			Text: message.New("Sheet %q has quantities under %q, but no run time and no rate. How many pieces does the line make in an hour?",
				orders.Sheet.Name, orders.Role[vocab.Quantity].Header)})
	}
	found := vocab.NamesOfLines(p.Found)
	for _, line := range in.Options.NamedLines() {
		if len(found) == 0 || found.Find(line) != "" {
			continue
		}
		if !usual && p.VariesByLine() {
			return message.New("The file has no line %q. Its lines are: %s.", line, phrase.List(p.Found))
		}
		in.Log.Warn(message.New("The file has no line %q, so it gets the usual run times. Its lines are: %s.", line, phrase.List(p.Found)))
	}
	return nil
}

// needsLines reports whether orders have a run time only on lines with names, and do not say on which.
func (p *Plant) needsLines(o option.Options) bool {
	return len(p.Found) > 1 && p.orders.Role[vocab.LineName] == nil && !p.hasUsualWork(o) && p.VariesByLine()
}

// offerLines says so when a whole plant's orders are about to be planned on one line.
func (p *Plant) offerLines(in Input) {
	if len(p.Lines) > 0 || len(p.Found) < 2 || in.Options.MergeLines {
		return
	}
	q := finding.Question{Topic: finding.AskMerge, Flags: "--lines all to plan every line, or --merge-lines if one is meant", Choices: []finding.Choice{
		{Value: option.AllLines, Label: message.New("Plan every line")},
		{Value: "merge", Label: message.New("Plan all orders on one line")},
	}}
	q.Text = message.New("The file names several lines (%s), and all orders are planned on one.", phrase.List(p.Found))
	if c := p.orders.Role[vocab.LineName]; c != nil {
		named := phrase.Set{}
		for _, row := range in.Rows {
			choice := Choice{plant: p, first: map[string]bool{}}
			choice.add(p.orders, row)
			for key := range choice.first {
				named[key] = true
			}
		}
		if len(named) == 1 {
			return
		}
		if len(named) > 1 {
			names := slices.DeleteFunc(slices.Clone(p.Found), func(name string) bool { return !named[phrase.LineKey(name)] })
			q.Text = message.New("Column %q names several lines (%s), and all their orders are planned on one.", c.Header, phrase.List(names))
		}
	}
	in.Log.Offer(q)
}

// offerEfficiency asks before a column such as OEE slows the runs, since many plants' rates allow for it already.
func (p *Plant) offerEfficiency(in Input) {
	c := p.columnFor(vocab.Efficiency)
	if c == nil || in.Options.Efficiency == option.Ignore {
		return
	}
	if in.Options.AppliesEfficiency() {
		in.Log.Note(message.New("Run times are divided by the efficiency under %q.", c.Header))
		return
	}
	if rate := c.Table.Role[vocab.Rate]; rate.IsNet() {
		in.Log.Note(message.New("The efficiency under %q is not applied, because %q allows for it already.", c.Header, rate.Header))
		return
	}
	in.Log.Offer(finding.Question{Topic: finding.AskEfficiency, Flags: "--efficiency apply or --efficiency ignore",
		Text: message.New("Column %q (%s) of sheet %q gives an efficiency, and the plan does not apply it. Do the rates and run times allow for it already?",
			c.Header, phrase.List(c.ShownSamples()), c.Table.Sheet.Name),
		Choices: []finding.Choice{
			{Value: string(option.Apply), Label: message.New("No: at 80%%, a run of 8 hours takes 10")},
			{Value: string(option.Ignore), Label: message.New("Yes: take them as they stand")},
		}})
}

// warnOfLabour says so when a whole line is taken to work like one person.
func (p *Plant) warnOfLabour(in Input) {
	c := p.columnFor(vocab.Rate)
	hasCrew := p.orders.Crew != nil || slices.ContainsFunc(p.LineLists, func(list *LineList) bool { return list.Crew != nil })
	if c != nil && c.Meaning.SaysLabour() && !hasCrew {
		in.Log.Warn(message.New("Column %q gives the minutes of one person's work on a piece, and nothing says how many people share it. Add a column \"Operators\" to the orders or the lines.", c.Header))
	}
}
