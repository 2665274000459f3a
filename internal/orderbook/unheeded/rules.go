package unheeded

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A rule knows a kind of column by its header, and says what the plan does not respect.
type rule struct {
	stems phrase.Stems
	// holds, if not nil, tests the values.
	holds func(*mapping.Column) bool
	text  func(header string) message.Text
}

var rules = []rule{
	{phrase.StemsOf("predecessor successor preced depend prerequisit vorganger nachfolger"), nil, waitsForAnother},
	{phrase.StemsOf("interrupt preempt nonstop continuous unterbrech interromp pausable"), (*mapping.Column).HoldsFlags, func(header string) message.Text {
		return message.New("Column %q says which runs may be interrupted, and the plan does not respect that: any run may pause overnight and go on.", header)
	}},
	{phrase.StemsOf("scrap waste yield overrun overage ausschuss scarto rebut merma"), (*mapping.Column).IsPercent, func(header string) message.Text {
		return message.New("Column %q gives a loss or a yield, and the plan does not allow for it: only the quantity ordered is made.", header)
	}},
	{phrase.StemsOf("tool tooling mould mold. molds. die fixture werkzeug stampo outillage"), isShared, func(header string) message.Text {
		return message.New("Column %q names tools, and the plan does not respect them: two lines may be given orders that need the same one at once.", header)
	}},
	{vocab.CrewStems, needsPeople, func(header string) message.Text {
		return message.New("Column %q gives the people that an order needs, and the plan does not limit how many work at once.", header)
	}},
	{phrase.StemsOf("wait hold lag buffer attesa wartezeit liegezeit attente espera"), func(c *mapping.Column) bool { return c.Meaning.Unit.IsTime() && c.HoldsNumbers() }, givesWait},
	{phrase.StemsOf("ups up passes coats nutzen. durchgange durchlaufe passaggi passate pasadas poses."), multipliesRun, func(header string) message.Text {
		return message.New("Column %q gives the pieces made at once or the passes that each needs, and run times do not allow for it. Give a rate in finished pieces, or the run time.", header)
	}},
	{phrase.StemsOf("fixed frozen locked firmed latest fixiert congelato"), func(c *mapping.Column) bool {
		return c.HoldsFlags() && len(c.Meaning.Words) == 1 || c.HoldsDates() && slices.Contains(c.Meaning.Words, "start")
	}, func(header string) message.Text {
		return message.New("Column %q holds orders to a start, and the plan does not respect that. For a fixed run, give its start as a decision.", header)
	}},
	{phrase.StemsOf("rush urgent expedite hot eilig"), (*mapping.Column).HoldsFlags, func(header string) message.Text {
		return message.New("Column %q marks urgent orders, and the plan does not put them first. For that, give a column of priorities.", header)
	}},
}

// byRule returns what the plan does not respect of a column, if some rule knows it.
func byRule(c *mapping.Column) message.Text {
	for _, r := range rules {
		if len(c.Sample()) > 0 && r.stems.In(c.Meaning.Words...) && (r.holds == nil || r.holds(c)) {
			return r.text(c.Header)
		}
	}
	return message.Text{}
}

func waitsForAnother(header string) message.Text {
	return message.New("Column %q makes orders wait for each other, and the plan does not respect that: each order is planned by its own dates.", header)
}

func givesWait(header string) message.Text {
	return message.New("Column %q gives a waiting time, and the plan does not allow for it. If it passes between the run and shipping, give it that role.", header)
}

var countWords = phrase.SetOf("no, n, nr, number, of, #, print, press, machine, per, /, sheet, anzahl, numero, di, de")

// multipliesRun knows counts above one under a header such as "No. up", where no run time is given that would include them.
func multipliesRun(c *mapping.Column) bool {
	return c.Table.Role[vocab.Duration] == nil && !c.Table.HasTimesByLine() && len(phrase.Without(c.Meaning.Words, countWords)) == 1 && c.Share(func(cell table.Cell) bool {
		n, _ := cells.Roughly(cell)
		return n > 1
	}) > 0
}

func needsPeople(c *mapping.Column) bool {
	return c.HoldsNumbers() && c.Meaning.Unit == "" && mayShare(c.Table)
}

// mayShare reports whether a table tells of several lines, which could need one thing at once.
func mayShare(t *mapping.Table) bool { return len(t.ByLine) > 0 || t.Role[vocab.LineName] != nil }

func isShared(c *mapping.Column) bool {
	return len(c.Meaning.Words) <= 2 && !c.HoldsNumbers() && c.Variety() < 1 && mayShare(c.Table)
}
