package orderbook

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/table"
)

func (c *column) isPieceTime() bool {
	return c.meaning.each || c.meaning.match(pieceTime).score > 0 || c.meaning.match(Duration).score > c.meaning.match(Rate).score
}

// settleUnits gives each column of times or rates the unit of its bare numbers.
// That of a first fragment may have to wait for the run times.
func (r *reader) settleUnits() {
	usual := cmp.Or(r.options.Unit, Hours)
	for _, field := range []Field{Duration, Setup, FirstFragment, Rate} {
		c := r.role[field]
		if c == nil {
			continue
		}
		switch c.Unit = r.statedUnit(c, field); {
		case field == Rate:
			c.Unit = r.rateUnit(c)
		case c.Unit == "" && field != FirstFragment:
			c.Unit = usual
		}
		if field != FirstFragment && r.statedUnit(c, field) == "" && (field != Rate || c.isPieceTime() && c.meaning.unit == "") {
			r.findRowUnits(c)
		}
		if field == Duration {
			usual = c.Unit
		}
	}
	for _, c := range r.lineColumns {
		if c.Unit = c.meaning.unit; c.Unit == "" && c.meaning.match(Rate).score > 0 {
			c.Unit = PerHour
		} else if c.Unit == "" || c.Unit == Pieces || c.Unit == Percent {
			c.Unit = cmp.Or(r.options.Units[Duration], usual)
		}
	}
	if c := r.role[Done]; c != nil && c.meaning.unit == Percent {
		c.Unit = Percent
	}
	r.timeUnit = usual
}

func (r *reader) statedUnit(c *column, field Field) Unit {
	unit := cmp.Or(r.options.Units[field], c.meaning.unit)
	if unit == "" && c.source == remembered {
		unit = r.options.Remembered.Units[field]
	}
	if unit == "" && field == FirstFragment && quantityWords.hasAny(c.meaning.words) {
		unit = Pieces
	}
	if slices.Contains(field.Units(), unit) {
		return unit
	}
	return ""
}

var quantityWords = setOf("qty, quantity, quantita, qta, menge, teilmenge, quantite, qte, cantidad")

func (r *reader) rateUnit(c *column) Unit {
	usual := PerHour
	if c.meaning.match(pieceTime).score > 0 && c.meaning.match(Duration).score == 0 && !c.meaning.each {
		usual = SecondsEach
	} else if c.isPieceTime() {
		usual = cmp.Or(eachOf(r.options.Unit), HoursEach)
	}
	return cmp.Or(r.statedUnit(c, Rate), eachOf(c.meaning.unit), usual)
}

var timeUnitHeaders = setOf("time unit, time uom, duration unit, unita di tempo, um tempo, zeiteinheit, ze, unite de temps, unidad de tiempo")

// findRowUnits pairs a column of times with one that gives their unit row by
// row: the next after the times, or else one whose header says so.
func (r *reader) findRowUnits(times *column) {
	holdsUnits := func(c *column) bool {
		return r.isFree(c) && c.share(func(cell table.Cell) bool { return unitIn(cell) != "" }) > 0.5
	}
	after := r.grid.columns[slices.IndexFunc(r.grid.columns, func(c *column) bool { return c.Index == times.Index })+1:]
	next := slices.IndexFunc(after, func(c *column) bool { return c.Field != Duration && c.Field != Setup })
	headed := slices.IndexFunc(r.grid.columns, func(c *column) bool { return timeUnitHeaders[compact(c.Header)] && holdsUnits(c) })
	switch {
	case next >= 0 && holdsUnits(after[next]) && saysUnit(after[next]):
		times.rowUnits = after[next]
	case headed >= 0:
		times.rowUnits = r.grid.columns[headed]
	default:
		return
	}
	r.note(message.New("Column %q gives the unit for %q.", times.rowUnits.Header, times.Header))
}

var unitWords = setOf("unit, units, un, uom, um, u, unita, einheit, eh, me, unite, unidad")

// saysUnit tells a column of units from one of sizes or classes such as S, M and H.
func saysUnit(c *column) bool {
	return unitWords.hasAny(words(c.Header)) || c.share(func(cell table.Cell) bool { return len(cell.Text) > 1 }) > 0
}

func unitIn(cell table.Cell) Unit {
	return timeUnit(strings.TrimSuffix(strings.ToLower(cell.Text), "."), true)
}

// withUnit completes a cell's number by what its row and its header say.
func (r *reader) withUnit(m measure, c *column, row int) (measure, bool) {
	if text := c.cell(row).Text; c.meaning.minSec && strings.Count(text, ":") == 1 {
		m.amount /= 60
	}
	if m.unit == "" || c.meaning.each && m.unit.isTime() {
		m.amount = c.meaning.scaled(m.amount)
	}
	if cell := c.rowUnits.cell(row); m.unit == "" && !isBlank(cell) {
		if m.unit = unitIn(cell); m.unit == "" {
			r.unreadable(c.rowUnits, row, message.New("%q is not a unit of time. Write h, min, s or d.", c.rowUnits.quote(row)))
			return measure{}, false
		}
	}
	m.unit = cmp.Or(m.unit, c.Unit)
	return m, true
}
