package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"otif/core"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/replan"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// changeovers are what the lines need between runs. Without any, all is nil but tables.
type changeovers struct {
	tables   []*core.Changeovers // by line
	families []string            // by order
	// starts is each line's family in its table, and startNames that as the planner knows it.
	starts, startNames []string
	// holdSetup says, by order, that the tables have its setup.
	holdSetup []bool
	message.Remarks
}

// startsOf prefers what the planner states, then what a fresh export does, then the saved plan's last run.
func startsOf(book *orderbook.Book, s settings.Settings, frame worktime.Frame, lines worktime.Lines, state replan.State) []replan.Setup {
	if book.Changeovers.Empty() {
		return nil
	}
	starts := make([]replan.Setup, len(lines))
	copy(starts, state.Setups)
	for i, line := range lines {
		if len(book.Lines) > 0 && book.Lines[i].StartFamily != "" && (state.ByFile || starts[i].Family == "") {
			starts[i] = replan.Setup{Family: book.Lines[i].StartFamily}
		}
		stated := cmp.Or(worktime.Own(s.StartFamilies, line), s.StartFamilies[""])
		if stated.Family != "" && (stated.At == 0 || stated.At == frame.Slot.From) {
			starts[i] = replan.Setup{Family: stated.Family}
		}
	}
	for i := range state.Orders {
		for _, route := range state.Orders[i].Routes {
			if route.Running {
				starts[route.Line] = replan.Setup{Family: state.Orders[i].Family}
			}
		}
	}
	return starts
}

func changeoversOf(book *orderbook.Book, s settings.Settings, lines worktime.Lines, orders []backlog.Order, starts []replan.Setup) changeovers {
	set := book.Changeovers
	if set.Empty() && s.SharedSetup {
		return sharedSetups(len(lines), orders)
	}
	c := changeovers{tables: make([]*core.Changeovers, len(lines))}
	if set.Empty() {
		if len(s.StartFamilies) > 0 {
			c.Warn(message.New("You said which family a line is set up for, but there is no table of changeovers, so it changes nothing."))
		}
		return c
	}
	var all []string
	spelled := map[string]string{}
	spell := func(name string) string {
		family, seen := spelled[name]
		if !seen {
			family, _ = set.Family(name)
			spelled[name] = family
			if !slices.Contains(all, family) {
				all = append(all, family)
			}
		}
		return family
	}
	c.families, c.starts = make([]string, len(orders)), make([]string, len(lines))
	for i := range orders {
		if !orders[i].Finished && !orders[i].LeftOut() {
			c.families[i] = spell(orders[i].Family)
		}
	}
	for i, start := range starts {
		if start.Family != "" {
			c.starts[i] = spell(start.Family)
		}
		if start.Next != "" {
			spell(start.Next)
		}
	}
	c.startNames = slices.Clone(c.starts)
	for i, line := range lines {
		table, warnings := set.Between(line.Of, all)
		for _, warning := range warnings {
			if !slices.ContainsFunc(c.Warnings, func(said message.Text) bool { return said.String() == warning.String() }) {
				c.Warn(warning)
			}
		}
		c.tables[i] = table
		switch {
		case table == nil:
			c.starts[i] = ""
		case starts[i].Next != "":
			c.startNames[i] = spell(starts[i].Next)
			c.tables[i], c.starts[i] = withChangeBegun(table, c.starts[i], c.startNames[i], starts[i].Left)
		}
	}
	return c
}

// Names that no cell can hold, for the families that the model makes up.
const (
	changing    = "\x00changing"
	anyProduct  = "\x00any product"
	maxProducts = 1500 // keeps a table of setups within some megabytes
)

// withChangeBegun adds to a table the state of a line in the middle of a
// changeover. Going on takes what is left; turning to a third family is no
// quicker than from either end.
func withChangeBegun(table *core.Changeovers, from, to string, left core.Time) (*core.Changeovers, string) {
	if left == 0 && from == "" {
		return table, ""
	}
	target := slices.Index(table.Families, to)
	row := append(slices.Clone(table.Times[target]), 0)
	if origin := slices.Index(table.Families, from); origin >= 0 && left > 0 {
		for i, direct := range table.Times[origin] {
			row[i] = max(row[i], direct)
			if direct == core.Forbidden || table.Times[target][i] == core.Forbidden {
				row[i] = core.Forbidden
			}
		}
	}
	row[target] = left
	wider := &core.Changeovers{Families: append(slices.Clip(table.Families), changing)}
	for _, times := range table.Times {
		wider.Times = append(wider.Times, append(slices.Clip(times), 0))
	}
	wider.Times = append(wider.Times, row)
	return wider, changing
}

// sharedSetups states setups as changeovers, so that a run needs none after one
// of its own product. An order that is alone with its product keeps its setup.
func sharedSetups(lines int, orders []backlog.Order) changeovers {
	c := changeovers{
		tables: make([]*core.Changeovers, lines), families: slices.Repeat([]string{anyProduct}, len(orders)),
		starts: slices.Repeat([]string{anyProduct}, lines), holdSetup: make([]bool, len(orders)),
	}
	runs := map[string]int{}
	for i := range orders {
		runs[orders[i].Product]++
	}
	families, examples, index := []string{anyProduct}, []*backlog.Order{nil}, map[string]bool{}
	for i := range orders {
		o := &orders[i]
		family := fmt.Sprint(o.Product, "\x00", o.Setup, o.SetupOnLine)
		if o.Product == "" || runs[o.Product] < 2 || !index[family] && len(families) > maxProducts {
			continue
		}
		c.families[i], c.holdSetup[i] = family, true
		if !index[family] {
			families, examples, index[family] = append(families, family), append(examples, o), true
		}
	}
	if len(families) > maxProducts {
		c.Warn(message.New("More than %d products have several orders. The products further down the file keep a setup for every run.", maxProducts))
	}
	for line := range lines {
		if line > 0 && !slices.ContainsFunc(examples[1:], func(o *backlog.Order) bool { return o.SetupOn(line) != o.SetupOn(0) }) {
			c.tables[line] = c.tables[0]
			continue
		}
		c.tables[line] = &core.Changeovers{Families: families}
		for _, from := range examples {
			times := make([]core.Time, len(families))
			for to, o := range examples {
				if o != nil && (from == nil || from.Product != o.Product) {
					times[to] = o.SetupOn(line)
				}
			}
			c.tables[line].Times = append(c.tables[line].Times, times)
		}
	}
	return c
}

// demandsOf counts every order on each of its lines, in two runs with the longest changeover before each.
func demandsOf(orders []backlog.Order, c changeovers) []worktime.Demand {
	demands, longest := make([]worktime.Demand, len(c.tables)), make([]core.Time, len(c.tables))
	for line, table := range c.tables {
		if shared := slices.Index(c.tables[:line], table); shared >= 0 {
			longest[line] = longest[shared]
		} else if table != nil {
			for _, times := range table.Times {
				longest[line] = max(longest[line], slices.Max(times))
			}
		}
	}
	for i := range orders {
		o := &orders[i]
		from := max(o.From, o.Decided.Start)
		if o.Decided.Rest != nil {
			from = max(from, o.Decided.Rest.Start)
		}
		for _, route := range o.Routes {
			d := &demands[route.Line]
			d.From, d.Work = max(d.From, from), min(d.Work+2*(route.Run+route.Setup+longest[route.Line]), core.Never/4)
		}
	}
	return demands
}
