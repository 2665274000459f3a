package mapping

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// A Context is what the other tables tell of the orders' columns.
type Context struct {
	// Lines are those that the planner or a table of lines names.
	Lines vocab.LineNames
	// RateElsewhere says that another table has the header chosen for the rates, and FamilyElsewhere that for the families.
	RateElsewhere, FamilyElsewhere bool
	// BatchSizeElsewhere says that another table gives the sizes of batches, and BatchTimeElsewhere their times.
	BatchSizeElsewhere, BatchTimeElsewhere bool
}

// A guesser gives roles to the columns of one table.
type guesser struct {
	*Table
	Context
	options option.Options
	log     *finding.Log
}

// Orders gives the columns of the orders their roles: those named, those remembered, then the guesses.
func Orders(orders *grid.Grid, known Context, o option.Options, log *finding.Log) (*Table, error) {
	g := &guesser{Over(orders), known, o, log}
	for _, header := range o.Ignore {
		if c := g.Of(g.Find(header)); c != nil {
			c.ignored = true
		}
	}
	if err := g.takeNamed(); err != nil {
		return nil, err
	}
	g.takeRemembered()
	g.takeLineColumns()
	candidates := g.candidates()
	g.guess(candidates)
	g.settleLines()
	g.settleBatches()
	g.guessByValues()
	g.settleQuantities()
	g.settleDates()
	g.doubtLookAlikes(candidates)
	g.settleRunTime()
	g.settleWaits()
	g.settleUnits()
	g.doubtByNeighbours()
	for _, field := range []vocab.Field{vocab.Duration, vocab.Setup, vocab.Rate} {
		g.doubtUnit(g.Role[field], g.Table)
	}
	g.drop(vocab.Operation)
	g.checkCalendar()
	return g.Table, nil
}

func (g *guesser) give(c *Column, field vocab.Field, from Source, sureness vocab.Sureness) {
	c.Field, c.Source, c.Sureness = field, from, sureness
	g.Role[field] = c
}

// drop takes a role away from whichever column has it.
func (g *guesser) drop(field vocab.Field) {
	if c := g.Role[field]; c != nil {
		c.Field, c.Sureness, c.Doubt = "", "", message.Text{}
		delete(g.Role, field)
	}
}

func (g *guesser) move(from, to vocab.Field) {
	if c := g.Role[from]; c != nil {
		g.drop(to)
		delete(g.Role, from)
		g.give(c, to, c.Source, c.Sureness)
	}
}

// isOpen reports whether a role still waits for a column.
func (g *guesser) isOpen(field vocab.Field) bool {
	_, chosen := g.options.Columns[field]
	return !chosen && g.Role[field] == nil
}

func (g *guesser) takeNamed() error {
	for _, field := range vocab.Fields() {
		header := g.options.Columns[field]
		if header == "" {
			continue
		}
		c := g.Of(g.FindOrLetter(header))
		switch {
		case c == nil && g.isElsewhere(field):
		case c == nil:
			return message.New("Sheet %q has no column %q. Its headers are: %s.", g.Sheet.Name, header, phrase.List(g.Headers()))
		case c.Field != "":
			// One column may serve twice, as the order's number and its product.
			twin := *c
			g.give(&twin, field, Named, vocab.Chosen)
		default:
			g.give(c, field, Named, vocab.Chosen)
		}
	}
	return nil
}

func (c Context) isElsewhere(field vocab.Field) bool {
	return field == vocab.Rate && c.RateElsewhere || field == vocab.Family && c.FamilyElsewhere
}

func (g *guesser) takeRemembered() {
	var missing []string
	for _, field := range vocab.Fields() {
		header := g.options.Remembered.Columns[field]
		if header == "" || !g.isOpen(field) {
			continue
		}
		if c := g.Of(g.Find(header)); c != nil && c.IsFree() {
			g.give(c, field, Remembered, vocab.Chosen)
		} else if c == nil && !g.isElsewhere(field) {
			missing = append(missing, header)
		}
	}
	// A family may have been saved as the product, and is both.
	if c := g.Role[vocab.Product]; c != nil && g.isOpen(vocab.Family) && c.Meaning.Match(vocab.Family).Score > 0 {
		twin := *c
		g.Role[vocab.Family] = &twin
	}
	if len(missing) > 0 {
		g.log.Warn(message.New("The saved settings name columns that this file lacks: %s. Their roles were guessed afresh.", phrase.List(missing)))
	}
}

func (g *guesser) guess(candidates []candidate) {
	for _, c := range candidates {
		if !c.column.IsFree() || !g.isOpen(g.guessedAs(c.Field)) {
			continue
		}
		g.give(c.column, g.guessedAs(c.Field), Guessed, vocab.Sure)
		switch {
		case c.Score >= vocab.ScoreSure:
		case c.Score >= vocab.ScoreLikely || !changesPlan(c.Field):
			c.column.Sureness = vocab.Likely
		default:
			c.column.distrust(message.New("Its header could mean something else."))
		}
	}
	if g.Role[vocab.Status] == nil && g.isOpen(vocab.Status) {
		g.move(vocab.DoneFlag, vocab.Status)
	}
	g.drop(vocab.DoneFlag)
}

// guessedAs lets the second quantity of a book be the ordered one.
func (g *guesser) guessedAs(field vocab.Field) vocab.Field {
	quantity := g.Role[vocab.Quantity]
	switch {
	case field == vocab.PieceTime:
		return vocab.Rate
	case field == vocab.Progress:
		return vocab.Done
	case field == vocab.Quantity && quantity != nil && quantity.Source != Guessed && quantity.IsRemaining():
		return vocab.Ordered
	}
	return field
}

func changesPlan(field vocab.Field) bool {
	return !slices.Contains([]vocab.Field{vocab.OrderNumber, vocab.Customer, vocab.Product, vocab.Family, vocab.Value, vocab.UnitPrice, vocab.LineName, vocab.Operation}, field)
}

// guessByValues finds the names and the amounts of a book whose headers say neither.
func (g *guesser) guessByValues() {
	free := func(test func(*Column) bool) []*Column {
		return slices.DeleteFunc(slices.Clone(g.Columns), func(c *Column) bool { return !c.IsFree() || !test(c) })
	}
	// Saved plans know their orders by the names that they had then.
	if g.isOpen(vocab.OrderNumber) && g.Products() == nil && g.options.Remembered.Sheet == "" {
		if names := free(func(c *Column) bool { return c == g.Columns[0] && c.HoldsNames() && c.HoldsCodes() }); len(names) > 0 {
			g.give(names[0], vocab.OrderNumber, Guessed, vocab.Likely)
		}
	}
	hasWork := cmp.Or(g.Role[vocab.Duration], g.Role[vocab.Remaining], g.Role[vocab.Ordered], g.Role[vocab.Batches]) != nil || len(g.ByLine) > 0
	amounts := free(func(c *Column) bool { return c.HoldsNumbers() && c.Share(cells.IsMoney) == 0 })
	if !hasWork && g.isOpen(vocab.Quantity) && len(amounts) == 1 && amounts[0].HoldsAmounts() && amounts[0].Meaning.Unit == "" {
		g.give(amounts[0], vocab.Quantity, Guessed, vocab.Doubtful)
		amounts[0].Doubt = message.New("No header names the quantity, and this is the only column of amounts.")
	}
}
