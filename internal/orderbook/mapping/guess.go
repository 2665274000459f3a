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
	// LabourElsewhere says that another table gives the minutes of one person's work on a piece.
	LabourElsewhere bool
	// Sides are the tables that may speak of products.
	Sides []*grid.Grid
}

// Orders gives the columns of the orders their roles: those named, those remembered, then the guesses.
func Orders(orders *grid.Grid, known Context, o option.Options, log *finding.Log) (*Table, error) {
	t := Over(orders)
	t.chosen = o.Columns
	for _, header := range o.Ignore {
		if c := t.Of(t.Find(header)); c != nil {
			c.ignored = true
		}
	}
	if err := takeNamed(t, known, o); err != nil {
		return nil, err
	}
	takeRemembered(t, known, o, log)
	takeLineColumns(t, known)
	candidates := candidatesOf(t, known, o)
	guess(t, candidates)
	preferCode(t, known, o)
	settleLines(t, known)
	settleBatches(t, known)
	guessByValues(t, o)
	settleQuantities(t, o, log)
	settleDates(t, o, log)
	takeTimeOfOnePiece(t, o)
	doubtLookAlikes(t, candidates, o)
	settleRunTime(t, o)
	settleWaits(t)
	settleUnits(t, o, log)
	t.FindCrew(known.LabourElsewhere, log)
	doubtByNeighbours(t)
	for _, field := range []vocab.Field{vocab.Duration, vocab.Setup, vocab.Rate} {
		doubtUnit(t.Role[field], t, o)
	}
	t.drop(vocab.Operation)
	checkCalendar(t, o, log)
	return t, nil
}

func (t *Table) give(c *Column, field vocab.Field, from Source, sureness vocab.Sureness) {
	c.Field, c.Source, c.Sureness = field, from, sureness
	t.Role[field] = c
}

// drop takes a role away from whichever column has it.
func (t *Table) drop(field vocab.Field) {
	if c := t.Role[field]; c != nil {
		c.Field, c.Sureness, c.Doubt = "", "", message.Text{}
		delete(t.Role, field)
	}
}

func (t *Table) move(from, to vocab.Field) {
	if c := t.Role[from]; c != nil {
		t.drop(to)
		delete(t.Role, from)
		t.give(c, to, c.Source, c.Sureness)
	}
}

// isOpen reports whether a role still waits for a column.
func (t *Table) isOpen(field vocab.Field) bool {
	_, chosen := t.chosen[field]
	return !chosen && t.Role[field] == nil
}

func takeNamed(t *Table, known Context, o option.Options) error {
	for _, field := range vocab.Fields() {
		header := o.Columns[field]
		if header == "" {
			continue
		}
		c := t.Of(t.FindOrLetter(header))
		switch {
		case c == nil && known.isElsewhere(field):
		case c == nil:
			return message.New("Sheet %q has no column %q. Its headers are: %s.", t.Sheet.Name, header, phrase.List(t.Headers()))
		case c.Field != "":
			// One column may serve twice, as the order's number and its product.
			twin := *c
			t.give(&twin, field, Named, vocab.Chosen)
		default:
			t.give(c, field, Named, vocab.Chosen)
		}
	}
	return nil
}

func (c Context) isElsewhere(field vocab.Field) bool {
	return field == vocab.Rate && c.RateElsewhere || field == vocab.Family && c.FamilyElsewhere
}

func takeRemembered(t *Table, known Context, o option.Options, log *finding.Log) {
	var missing []string
	for _, field := range vocab.Fields() {
		header := o.Remembered.Columns[field]
		if header == "" || !t.isOpen(field) {
			continue
		}
		if c := t.Of(t.Find(header)); c != nil && c.IsFree() {
			t.give(c, field, Remembered, vocab.Chosen)
		} else if c == nil && !known.isElsewhere(field) {
			missing = append(missing, header)
		}
	}
	// A family may have been saved as the product, and is both.
	if c := t.Role[vocab.Product]; c != nil && t.isOpen(vocab.Family) && c.Meaning.Match(vocab.Family).Score > 0 {
		twin := *c
		t.Role[vocab.Family] = &twin
	}
	if len(missing) > 0 {
		log.Warn(message.New("The saved settings name columns that this file lacks: %s. Their roles were guessed afresh.", phrase.List(missing)))
	}
}

func guess(t *Table, candidates []candidate) {
	for _, c := range candidates {
		if !c.column.IsFree() || !t.isOpen(guessedAs(t, c.Field)) {
			continue
		}
		t.give(c.column, guessedAs(t, c.Field), Guessed, vocab.Sure)
		switch {
		case c.Score >= vocab.ScoreSure:
		case c.Score >= vocab.ScoreLikely || !changesPlan(c.Field):
			c.column.Sureness = vocab.Likely
		default:
			c.column.distrust(message.New("Its header could mean something else."))
		}
	}
	if t.isOpen(vocab.Status) {
		t.move(vocab.DoneFlag, vocab.Status)
	}
	t.drop(vocab.DoneFlag)
}

// guessedAs lets the second quantity of a book be the ordered one.
func guessedAs(t *Table, field vocab.Field) vocab.Field {
	quantity := t.Role[vocab.Quantity]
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
func guessByValues(t *Table, o option.Options) {
	free := func(test func(*Column) bool) []*Column {
		return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return !c.IsFree() || !test(c) })
	}
	// Saved plans know their orders by the names that they had then.
	if t.isOpen(vocab.OrderNumber) && t.Products() == nil && o.Remembered.Sheet == "" {
		if names := free(func(c *Column) bool { return c == t.Columns[0] && c.HoldsNames() && c.HoldsCodes() }); len(names) > 0 {
			t.give(names[0], vocab.OrderNumber, Guessed, vocab.Likely)
		}
	}
	hasWork := cmp.Or(t.Role[vocab.Duration], t.Role[vocab.Remaining], t.Role[vocab.Ordered], t.Role[vocab.Batches]) != nil || len(t.ByLine) > 0
	amounts := free(func(c *Column) bool { return c.HoldsNumbers() && c.Share(cells.IsMoney) == 0 })
	if !hasWork && t.isOpen(vocab.Quantity) && len(amounts) == 1 && amounts[0].HoldsAmounts() && amounts[0].Meaning.Unit == "" {
		t.give(amounts[0], vocab.Quantity, Guessed, vocab.Doubtful)
		amounts[0].Doubt = message.New("No header names the quantity, and this is the only column of amounts.")
	}
}
