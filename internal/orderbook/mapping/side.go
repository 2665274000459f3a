package mapping

import (
	"cmp"
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
)

// Side gives roles to the columns of a table of products, or of lines if it is given the column with their names.
func Side(side *grid.Grid, names *grid.Column, orders *Table, lines vocab.LineNames, o option.Options) *Table {
	g := &guesser{Table: Over(side), Context: Context{Lines: lines}, options: o}
	g.TimeUnit = orders.TimeUnit
	fields := []vocab.Field{vocab.Setup, vocab.Pack, vocab.MinBatch, vocab.BatchTime, vocab.BatchSize, vocab.Cooling, vocab.ShelfLife, vocab.Efficiency}
	texts := []vocab.Field{vocab.LineName, vocab.Alternative, vocab.Family, vocab.MaySplit}
	if names != nil {
		g.give(g.Of(names), vocab.LineName, Guessed, vocab.Sure)
		fields, texts = []vocab.Field{vocab.Setup, vocab.Efficiency, vocab.Machines}, []vocab.Field{vocab.Shifts, vocab.Holidays, vocab.Downtime, vocab.Barred, vocab.Allowed}
	} else {
		g.takeLineColumns()
	}
	take := func(field vocab.Field, suits func(*Column) bool) {
		if c := g.Of(g.Best(field, vocab.ScoreLikely)); c != nil && c.IsFree() && suits(c) && !isRefused(o, field) {
			g.give(c, field, Guessed, vocab.Sure)
		}
	}
	for _, field := range fields {
		take(field, func(c *Column) bool { return c.Share(cells.IsMeasure) >= 0.5 })
	}
	for _, field := range texts {
		take(field, func(c *Column) bool {
			return field == vocab.MaySplit && c.HoldsFlags() || field != vocab.MaySplit && (names == nil || c.Share(cells.IsMeasure) < 1 || field == vocab.Barred || field == vocab.Allowed)
		})
	}
	if c := g.Of(g.Best(vocab.Product, vocab.ScoreLikely)); names != nil && c != nil && c.IsFree() && g.Role[vocab.Allowed] == nil && !scan.SaysNow(c.Header) {
		g.give(c, vocab.Allowed, Guessed, vocab.Likely)
	}
	if g.Role[vocab.BatchTime] == nil && orders.Role[vocab.BatchTime] == nil {
		g.drop(vocab.BatchSize)
	}
	g.takeRate(orders.Names(vocab.ScoreLikely, vocab.Duration))
	g.settleSideUnits()
	return g.Table
}

// isRefused reports whether the planner has said that no column has a role that a side table would only guess at.
func isRefused(o option.Options, field vocab.Field) bool {
	header, chosen := o.Columns[field]
	return chosen && header == "" && !slices.Contains([]vocab.Field{vocab.Setup, vocab.Pack, vocab.MinBatch, vocab.LineName}, field)
}

func (g *guesser) takeRate(ordersHaveTimes bool) {
	c := cmp.Or(g.Find(g.options.RateHeader()), g.Best(vocab.Rate, vocab.ScoreLikely), g.Best(vocab.PieceTime, vocab.ScoreLikely))
	if c == nil && !ordersHaveTimes {
		c = cmp.Or(g.Best(vocab.Rate, vocab.ScoreMention), g.Best(vocab.Duration, vocab.ScoreSure))
	}
	if c != nil && g.Of(c).IsFree() && !c.Meaning.Money && c.Share(cells.IsMoney) <= 0.5 && c.Share(cells.IsMeasure) > 0 {
		g.give(g.Of(c), vocab.Rate, Guessed, "")
	}
}

func (g *guesser) settleSideUnits() {
	for _, c := range g.Columns {
		switch {
		case c.Field == vocab.Rate || c.Field == "" && c.Line != "":
			c.Unit = g.rateUnit(c)
		case c.Field == vocab.Setup || c.Field == vocab.BatchTime:
			c.Unit = cmp.Or(g.statedUnit(c, c.Field), g.TimeUnit)
		}
	}
	g.settleOtherUnits()
}

// Complete pairs the times of a side table that is in use with their companions, and doubts their units.
func (t *Table) Complete(orders *Table, o option.Options, log *finding.Log) {
	g := &guesser{Table: t, options: o, log: log}
	for _, field := range []vocab.Field{vocab.Setup, vocab.Rate} {
		if c := t.Role[field]; c != nil {
			g.findCompanions(c)
			g.doubtUnit(c, orders)
		}
	}
}
