package orderbook

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// findCompanions pairs a column of times with those that complete it row by row, as ERP systems export them.
func (r *reader) findCompanions(c *column) {
	if c.Field == FirstFragment || c.Field == Rate && !c.isPieceTime() {
		return
	}
	if r.statedUnit(c, c.Field) == "" && c.meaning.unit == "" {
		r.findRowUnits(c)
	}
	if i := slices.IndexFunc(c.grid.columns, (*column).isBaseQuantity); i >= 0 && c.Field == Rate && !c.meaning.each {
		c.baseQuantity = c.grid.columns[i]
		r.note(message.New("The times under %q are for the number of pieces under %q.", c.Header, c.baseQuantity.Header))
	}
}

var baseQuantityHeaders = phrase.SetOf("base quantity, base qty, basismenge, quantita base, qta base, quantite de base, cantidad base")

func (c *column) isBaseQuantity() bool {
	return c.Field == "" && baseQuantityHeaders[phrase.Compact(c.Header)]
}

var timeUnitHeaders = phrase.SetOf("time unit, time uom, duration unit, unita di tempo, um tempo, zeiteinheit, ze, unite de temps, unidad de tiempo")

// findRowUnits pairs a column of times with one that gives their unit row by
// row: the next after the times, or else one whose header says so.
func (r *reader) findRowUnits(times *column) {
	columns := times.grid.columns
	holdsUnits := func(c *column) bool {
		return r.isFree(c) && c.share(func(cell table.Cell) bool { return unitIn(cell) != "" }) > 0.5
	}
	after := columns[slices.IndexFunc(columns, func(c *column) bool { return c.Index == times.Index })+1:]
	next := slices.IndexFunc(after, func(c *column) bool { return c.Field != Duration && c.Field != Setup && c.Field != Rate })
	headed := slices.IndexFunc(columns, func(c *column) bool { return timeUnitHeaders[phrase.Compact(c.Header)] && holdsUnits(c) })
	switch {
	case next >= 0 && holdsUnits(after[next]) && saysUnit(after[next]):
		times.rowUnits = after[next]
	case headed >= 0:
		times.rowUnits = columns[headed]
	default:
		return
	}
	r.note(message.New("Column %q gives the unit for %q.", times.rowUnits.Header, times.Header))
}

var unitWords = phrase.SetOf("unit, units, un, uom, um, u, unita, einheit, eh, me, unite, unidad")

// saysUnit tells a column of units from one of sizes or classes such as S, M and H.
func saysUnit(c *column) bool {
	return unitWords.HasAny(phrase.Words(c.Header)) || c.share(func(cell table.Cell) bool { return len(cell.Text) > 1 }) > 0
}

func unitIn(cell table.Cell) Unit {
	return cells.TimeUnit(strings.TrimSuffix(strings.ToLower(cell.Text), "."), true)
}

// withUnit completes a cell's number by what its row and its header say.
func (r *reader) withUnit(m cells.Measure, c *column, row int) (cells.Measure, bool) {
	if text := c.cell(row).Text; c.meaning.minSec && strings.Count(text, ":") == 1 {
		m.Amount /= 60
	}
	if m.Unit == "" || c.meaning.each && m.Unit.IsTime() {
		m.Amount = c.meaning.scaled(m.Amount)
	}
	if cell := c.rowUnits.cell(row); m.Unit == "" && !cells.IsBlank(cell) {
		if m.Unit = unitIn(cell); m.Unit == "" {
			r.unreadable(c.rowUnits, row, message.New("%q is not a unit of time. Write h, min, s or d.", c.rowUnits.quote(row)))
			return cells.Measure{}, false
		}
	}
	if base, ok := r.size(c.baseQuantity, row, Pieces); ok && base.Amount > 0 {
		m.Amount /= base.Amount
	}
	m.Unit = cmp.Or(m.Unit, c.Unit)
	return m, true
}
