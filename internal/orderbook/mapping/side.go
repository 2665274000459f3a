package mapping

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
)

// Side gives roles to the columns of a table of products, or of lines if it is given the column with their names.
func Side(side *grid.Grid, names *grid.Column, orders *Table, lines vocab.LineNames, o option.Options) *Table {
	t, known := Over(side), Context{Lines: lines}
	t.TimeUnit = orders.TimeUnit
	fields := []vocab.Field{vocab.Setup, vocab.Pack, vocab.MinBatch, vocab.BatchTime, vocab.BatchSize, vocab.Cooling, vocab.ShelfLife, vocab.Efficiency}
	texts := []vocab.Field{vocab.LineName, vocab.Alternative, vocab.Family, vocab.MaySplit}
	if names != nil {
		t.give(t.Of(names), vocab.LineName, Guessed, vocab.Sure)
		fields, texts = []vocab.Field{vocab.Setup, vocab.Efficiency, vocab.Machines}, []vocab.Field{vocab.Shifts, vocab.Holidays, vocab.Downtime, vocab.Barred, vocab.Allowed}
	} else {
		takeLineColumns(t, known)
	}
	take := func(field vocab.Field, suits func(*Column) bool) {
		if c := t.Of(t.Best(field, vocab.ScoreLikely)); c != nil && c.IsFree() && suits(c) && !isRefused(o, field) {
			t.give(c, field, Guessed, vocab.Sure)
		}
	}
	for _, field := range fields {
		take(field, func(c *Column) bool { return c.Share(cells.IsMeasure) >= 0.5 })
	}
	for _, field := range texts {
		take(field, func(c *Column) bool {
			if c.LineAmong(nil) != "" && c.HoldsMarks() { // it is headed with a line, and names none
				return false
			}
			return field == vocab.MaySplit && c.HoldsFlags() || field != vocab.MaySplit && (names == nil || c.Share(cells.IsMeasure) < 1 || field == vocab.Barred || field == vocab.Allowed)
		})
	}
	if c := t.Of(t.Best(vocab.Product, vocab.ScoreLikely)); names != nil && c != nil && c.IsFree() && t.Role[vocab.Allowed] == nil && !scan.SaysNow(c.Header) {
		t.give(c, vocab.Allowed, Guessed, vocab.Likely)
	}
	if t.Role[vocab.BatchTime] == nil && orders.Role[vocab.BatchTime] == nil {
		t.drop(vocab.BatchSize)
	}
	takeRate(t, orders.Names(vocab.ScoreLikely, vocab.Duration), o)
	if names == nil {
		guessLinesOfRates(t, orders, o)
	} else {
		takeCount(t)
		takeProductColumns(t, orders, o)
	}
	settleSideUnits(t, o)
	return t
}

// isRefused reports whether the planner has said that no column has a role that a side table would only guess at.
func isRefused(o option.Options, field vocab.Field) bool {
	header, chosen := o.Columns[field]
	return chosen && header == "" && !slices.Contains([]vocab.Field{vocab.Setup, vocab.Pack, vocab.MinBatch, vocab.LineName}, field)
}

func takeRate(t *Table, ordersHaveTimes bool, o option.Options) {
	c := cmp.Or(t.Find(o.RateHeader()), t.Best(vocab.Rate, vocab.ScoreLikely), t.Best(vocab.PieceTime, vocab.ScoreLikely))
	if c == nil && !ordersHaveTimes {
		c = cmp.Or(t.Best(vocab.Rate, vocab.ScoreMention), t.Best(vocab.Duration, vocab.ScoreSure))
	}
	if c != nil && t.Of(c).IsFree() && !c.Meaning.Money && c.Share(cells.IsMoney) <= 0.5 && c.Share(cells.IsMeasure) > 0 {
		t.give(t.Of(c), vocab.Rate, Guessed, "")
	}
}

// guessLinesOfRates takes the other headers of a table called "Rates" or "Units per hour" for lines, where nothing else gives a run time.
func guessLinesOfRates(t *Table, orders *Table, o option.Options) {
	var name vocab.Meaning
	for _, text := range append(scan.Titles(t.Sheet, t.Area), strings.TrimSuffix(t.Sheet.Name, filepath.Ext(t.Sheet.Name))) {
		name = vocab.MeaningOf(text)
		if name.Match(vocab.Rate).Score > 0 {
			break
		}
	}
	hasWork := cmp.Or(t.Role[vocab.Rate], orders.Role[vocab.Rate], orders.Role[vocab.Duration]) != nil || len(t.ByLine)+len(orders.ByLine) > 0 || o.Rate > 0
	if hasWork || len(t.Columns) < 3 || name.Match(vocab.Rate).Score == 0 {
		return
	}
	var columns []*Column
	var names []string
	for _, c := range t.Columns[1:] {
		if c.IsFree() && c.HoldsNumbers() && len(c.Meaning.Matches) == 0 && c.Meaning.Unit == "" {
			columns, names = append(columns, c), append(names, c.Header)
		}
	}
	if len(columns) > 1 {
		giveToLines(t, columns, names)
		for _, c := range columns {
			c.Meaning.Unit, c.Meaning.Factor = name.Unit, name.Factor
		}
	}
}

var (
	countWords    = phrase.SetOf("count, quantity, qty, units, number, no, nr, #, of, anzahl, quantita, nombre, cantidad")
	serialHeaders = phrase.SetOf("no, nr, #, of")
)

// takeCount guesses that a bare count in a table of lines is that of their machines.
func takeCount(t *Table) {
	for _, c := range t.Columns {
		if t.Role[vocab.Machines] == nil && c.IsFree() && len(phrase.Without(phrase.Words(c.Header), countWords)) == 0 && !serialHeaders[phrase.Compact(c.Header)] && c.HoldsCounts() {
			t.give(c, vocab.Machines, Guessed, vocab.Doubtful)
			c.Doubt = message.New("Its header could mean something else.")
		}
	}
}

// takeProductColumns finds, in a table of lines, the columns headed with a product's name, which hold its rates.
func takeProductColumns(t *Table, orders *Table, o option.Options) {
	products := orders.Products()
	if products == nil {
		return
	}
	named := phrase.Set{}
	for _, row := range orders.RowsWith(products.Column) {
		named[products.Key(row)] = true
	}
	for _, c := range t.Columns {
		if key := phrase.Key(c.Header); named[key] && c.IsFree() && !c.HoldsNames() && !c.HoldsDates() {
			c.Helps, c.Meaning, c.Unit = true, vocab.Meaning{}, cmp.Or(o.Units[vocab.Rate], cells.PerHour)
			t.ByProduct[key] = c
		}
	}
}

func settleSideUnits(t *Table, o option.Options) {
	for _, c := range t.Columns {
		switch {
		case c.Field == vocab.Rate || c.Field == "" && c.Line != "":
			c.Unit = rateUnit(c, o)
		case c.Field == vocab.Setup || c.Field == vocab.BatchTime:
			c.Unit = cmp.Or(statedUnit(c, c.Field, o), t.TimeUnit)
		}
	}
	settleOtherUnits(t, o)
}

// Complete pairs the times of a side table that is in use with their companions, and doubts their units.
func (t *Table) Complete(orders *Table, o option.Options, log *finding.Log) {
	for _, field := range []vocab.Field{vocab.Setup, vocab.Rate} {
		if c := t.Role[field]; c != nil {
			findCompanions(c, o, log)
			doubtUnit(c, orders, o)
		}
	}
}
