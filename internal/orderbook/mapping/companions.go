package mapping

import (
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// findCompanions pairs a column of times with those that complete it row by row, as ERP systems export them.
func findCompanions(c *Column, o option.Options, log *finding.Log) {
	if c.Field == vocab.FirstFragment || c.Field == vocab.Rate && !c.isPieceTime() {
		return
	}
	if statedUnit(c, c.Field, o) == "" && c.Meaning.Unit == "" {
		findRowUnits(c, log)
	}
	if i := slices.IndexFunc(c.Table.Columns, (*Column).isBaseQuantity); i >= 0 && c.Field == vocab.Rate && !c.Meaning.Each {
		c.BaseQuantity, c.Table.Columns[i].Helps = c.Table.Columns[i], true
		log.Note(message.New("The times under %q are for the number of pieces under %q.", c.Header, c.BaseQuantity.Header))
	}
}

var baseQuantityHeaders = phrase.SetOf("base quantity, base qty, basismenge, quantita base, qta base, quantite de base, cantidad base")

func (c *Column) isBaseQuantity() bool {
	return c.Field == "" && baseQuantityHeaders[phrase.Compact(c.Header)]
}

var timeUnitHeaders = phrase.SetOf("time unit, time uom, duration unit, unita di tempo, um tempo, zeiteinheit, ze, unite de temps, unidad de tiempo")

// findRowUnits pairs a column of times with one that gives their unit row by
// row: the next after the times, or else one whose header says so.
func findRowUnits(times *Column, log *finding.Log) {
	columns := times.Table.Columns
	holdsUnits := func(c *Column) bool {
		return c.Field == "" && c.Line == "" && !c.ignored && c.Share(func(cell table.Cell) bool { return UnitIn(cell) != "" }) > 0.5
	}
	after := columns[slices.IndexFunc(columns, func(c *Column) bool { return c.Index == times.Index })+1:]
	next := slices.IndexFunc(after, func(c *Column) bool {
		return c.Field != vocab.Duration && c.Field != vocab.Setup && c.Field != vocab.Rate
	})
	headed := slices.IndexFunc(columns, func(c *Column) bool { return timeUnitHeaders[phrase.Compact(c.Header)] && holdsUnits(c) })
	switch {
	case next >= 0 && holdsUnits(after[next]) && saysUnit(after[next]):
		times.RowUnits = after[next]
	case headed >= 0:
		times.RowUnits = columns[headed]
	default:
		return
	}
	times.RowUnits.Helps = true
	log.Note(message.New("Column %q gives the unit for %q.", times.RowUnits.Header, times.Header))
}

var unitWords = phrase.SetOf("unit, units, un, uom, um, u, unita, einheit, eh, me, unite, unidad")

func headsUnits(c *Column) bool {
	return unitWords.HasAny(phrase.Words(strings.ToLower(c.Header))) || unitWords.HasAny(phrase.Words(c.Header))
}

// saysUnit tells a column of units from one of sizes or classes such as S, M and H.
func saysUnit(c *Column) bool {
	return headsUnits(c) || c.Share(func(cell table.Cell) bool { return len(cell.Text) > 1 }) > 0
}

// UnitIn returns the unit of time that a cell names, if any.
func UnitIn(cell table.Cell) cells.Unit {
	return cells.TimeUnit(strings.TrimSuffix(strings.ToLower(cell.Text), "."), true)
}

// FindCrew looks for the people who share a piece's standard minutes, if this table or another gives any.
func (t *Table) FindCrew(labourElsewhere bool, log *finding.Log) {
	rate := t.Role[vocab.Rate]
	if !labourElsewhere && (rate == nil || !rate.Meaning.SaysLabour()) {
		return
	}
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.IsFree() && c.Meaning.SaysCrew() && c.HoldsNumbers() }); i >= 0 {
		t.Crew, t.Columns[i].Helps = t.Columns[i], true
		log.Note(message.New("Standard minutes are shared among the people under %q.", t.Crew.Header))
	}
}
