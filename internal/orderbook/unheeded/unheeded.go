// Package unheeded names what a book holds that could change the plan, and that the plan does not respect.
package unheeded

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/calendars"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// InOrders warns of the orders' columns that look as if they would change the plan, and that it does not read.
func InOrders(in plant.Input, p *plant.Plant) {
	orders, rows, o, log := in.Orders, in.Rows, in.Options, in.Log
	for _, c := range orders.Columns {
		if c.IsFree() && len(c.Sample()) > 0 {
			if text := whatIsLost(c, o); !text.IsZero() {
				log.Warn(text)
			}
		}
	}
	warnOfOperations(orders, rows, log)
	warnByValues(orders, rows, vocab.NamesOfLines(p.Found), log)
	warnOfHeadings(orders, log)
	if _, chosen := o.Columns[vocab.Due]; orders.Role[vocab.Due] == nil && !chosen {
		if !o.Plain() || slices.ContainsFunc(orders.Columns, func(c *mapping.Column) bool { return c.IsFree() && c.HoldsNumbers() }) {
			log.Warn(message.New("No column gives a due date, so every order may end at any time."))
		}
	}
}

func whatIsLost(c *mapping.Column, o option.Options) message.Text {
	if text := byRule(c); !text.IsZero() {
		return text
	}
	if namesOtherOrders(c) {
		return waitsForAnother(c.Header)
	}
	for _, field := range []vocab.Field{vocab.Stock, vocab.Alternative, vocab.Setup, vocab.MaySplit} {
		_, chosen := o.Columns[field]
		if !chosen && c.Meaning.Match(field).Score >= vocab.ScoreLikely && (field == vocab.Alternative || field == vocab.MaySplit || c.HoldsNumbers()) {
			return message.New("Column %q (%s) is not used, and could change the plan. It looks like: %s.", c.Header, phrase.List(c.ShownSamples()), field.Label())
		}
	}
	return message.Text{}
}

// namesOtherOrders knows a predecessor by its values, whatever its header.
func namesOtherOrders(c *mapping.Column) bool {
	const rowsSearched = 5000
	number := c.Table.Role[vocab.OrderNumber]
	if number == nil || !c.HoldsNames() {
		return false
	}
	numbers, other := phrase.Set{}, false
	for row := c.Grid.Area.Top + 1; row <= min(c.Grid.Area.Bottom, c.Grid.Area.Top+rowsSearched); row++ {
		numbers[number.Key(row)] = true
		other = other || !cells.IsBlank(c.Cell(row)) && c.Key(row) != number.Key(row)
	}
	return other && c.Share(func(cell table.Cell) bool { return numbers[phrase.Key(cell.Text)] }) > 0.8
}

var stepStems = phrase.StemsOf("task step stage activity process operation attivita tatigkeit tache")

// stepsOf returns the column that may tell an order's operations apart.
func stepsOf(g *grid.Grid, owner *grid.Column) *grid.Column {
	if c := g.Best(vocab.Operation, vocab.ScoreSure); c != nil {
		return c
	}
	for _, c := range g.Columns {
		if c != owner && len(c.Meaning.Words) <= 2 && c.Meaning.Unit == "" && c.Meaning.Match(vocab.Duration).Score == 0 && stepStems.In(c.Meaning.Words...) {
			return c
		}
	}
	return nil
}

func warnOfOperations(orders *mapping.Table, rows []int, log *finding.Log) {
	number := orders.Numbers()
	if number != nil && stepStems.In(number.Meaning.Words...) { // each task was taken for an order
		number = orders.Products()
	}
	if number != nil {
		if steps := stepsOf(orders.Grid, number.Column); steps != nil && !orders.Of(steps).IsIgnored() && grid.Varies(number.Column, steps, rows) {
			log.Warn(message.New("Column %q gives several operations for an order. These are out of scope: each row is planned as an order of its own. Filter by that column to plan one operation.", steps.Header))
		}
	}
	var numbered []string
	for _, c := range orders.Columns {
		if all := phrase.Words(c.Header); len(all) > 1 && phrase.IsDigitAt(all[1], 0) && (vocab.MeaningOf(all[0]).Match(vocab.Operation).Score > 0 || stepStems.In(all[0])) {
			numbered = append(numbered, c.Header)
		}
	}
	if len(numbered) > 1 {
		log.Warn(message.New("The columns %s give several operations for an order. These are out of scope: each order is planned as one run on one line.", phrase.List(numbered)))
	}
}

// InTables warns of the other tables that look as if they would change the plan, and that it does not follow.
func InTables(in plant.Input, p *plant.Plant) {
	s, log := in.Survey, in.Log
	for _, t := range s.With(option.ProductsRole, option.LinesRole, option.UnknownRole) {
		if owner := cmp.Or(t.Best(vocab.OrderNumber, vocab.ScoreLikely), t.Best(vocab.Product, vocab.ScoreLikely)); owner != nil {
			if steps := stepsOf(t.Grid, owner); steps != nil && grid.Varies(owner, steps, t.RowsWith(steps)) {
				log.Warn(message.New("Sheet %q gives several operations for an order. These are out of scope: each order is planned as one run on one line.", t.Sheet.Name))
			}
		}
	}
	for _, t := range s.With(option.ChangeoversRole, option.ShiftsRole, option.HolidaysRole, option.StockRole) {
		// The reader of changeovers gives its own reasons for passing over a table that it found.
		if !t.Used && (t.Role != option.ChangeoversRole || t.Sureness == vocab.Chosen) {
			log.Warn(isNotUsed(t.Sheet, t.Role))
		}
	}
	for _, products := range p.Products {
		for _, c := range products.Columns {
			if text := byRule(c); !text.IsZero() && !c.IsUsed() {
				log.Warn(message.New("Sheet %q: %s", products.Sheet.Name, text))
			}
		}
	}
	for _, t := range p.Unmatched {
		if t.Role[vocab.Rate] != nil || t.Role[vocab.Setup] != nil || t.Role[vocab.BatchTime] != nil || len(t.ByLine) > 0 {
			log.Warn(message.New("Sheet %q seems to give rates or times by product, but none of its columns matches one of the orders, so it is not used.", t.Sheet.Name))
		}
	}
	for _, list := range p.LineLists {
		if c := list.Role[vocab.Machines]; c != nil && len(p.Lines) == 0 && len(p.Found) == 1 {
			log.Warn(message.New("Column %q of sheet %q is not used, because the line is not planned by its name, %s.", c.Header, list.Sheet.Name, p.Found[0]))
		}
		if !list.Any(func(c *grid.Column) bool { return calendars.SpeaksOfOthers(c.Header) }) { // it is no report
			warnOfColumns(list.Table, limitsLine, in)
		}
	}
	for _, products := range p.Products {
		warnOfColumns(products.Table, bearsOnOrders, in)
	}
	warnOfUnusedTables(in, p)
}
