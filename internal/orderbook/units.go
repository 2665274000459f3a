package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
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
		r.findCompanions(c)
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
	if unit == "" && field == FirstFragment && quantityWords.HasAny(c.meaning.words) {
		unit = Pieces
	}
	if slices.Contains(field.Units(), unit) {
		return unit
	}
	return ""
}

var quantityWords = phrase.SetOf("qty, quantity, quantita, qta, menge, teilmenge, quantite, qte, cantidad")

func (r *reader) rateUnit(c *column) Unit {
	usual := PerHour
	if c.meaning.match(pieceTime).score > 0 && c.meaning.match(Duration).score == 0 && !c.meaning.each {
		usual = SecondsEach
	} else if c.isPieceTime() {
		usual = cmp.Or(cells.EachOf(r.options.Unit), HoursEach)
	}
	return cmp.Or(r.statedUnit(c, Rate), cells.EachOf(c.meaning.unit), usual)
}
