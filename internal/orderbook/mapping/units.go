package mapping

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

func (c *Column) isPieceTime() bool {
	return c.Meaning.Each || c.Meaning.Match(vocab.PieceTime).Score > 0 || c.Meaning.Match(vocab.Duration).Score > c.Meaning.Match(vocab.Rate).Score
}

// settleUnits gives each column of times or rates the unit of its bare numbers.
// That of a first fragment may have to wait for the run times.
func settleUnits(t *Table, o option.Options, log *finding.Log) {
	usual := cmp.Or(o.Unit, cells.Hours)
	for _, field := range []vocab.Field{vocab.Duration, vocab.Setup, vocab.FirstFragment, vocab.Rate, vocab.BatchTime} {
		c := t.Role[field]
		if c == nil {
			continue
		}
		c.Unit = statedUnit(c, field, o)
		switch {
		case field == vocab.Rate:
			c.Unit = rateUnit(c, o)
		case c.Unit == "" && field != vocab.FirstFragment:
			c.Unit = usual
		}
		findCompanions(c, o, log)
		if field == vocab.Duration {
			usual = c.Unit
		}
	}
	for _, c := range t.ByLine {
		c.Unit = c.Meaning.Unit
		if c.Unit == "" && c.Meaning.Match(vocab.Rate).Score > 0 {
			c.Unit = cells.PerHour
		} else if c.Unit == "" || c.Unit == cells.Pieces || c.Unit == cells.Percent {
			c.Unit = cmp.Or(o.Units[vocab.Duration], usual)
		}
	}
	if c := t.Role[vocab.Done]; c != nil && (c.showsProgress() || t.Role[vocab.Quantity] == nil) {
		c.Unit = cells.Percent
		if !c.IsPercent() && t.Role[vocab.Quantity] != nil {
			c.distrust(message.New("Its header gives no unit, and its numbers were read as %s.", c.Unit.Label()))
		}
	}
	t.TimeUnit = usual
	settleOtherUnits(t, o)
}

// settleOtherUnits does so for what a table of products may give as well as the orders.
func settleOtherUnits(t *Table, o option.Options) {
	for _, c := range t.SetupByLine {
		c.Unit = cmp.Or(statedUnit(c, vocab.Setup, o), t.TimeUnit)
	}
	if c := t.Role[vocab.Efficiency]; c != nil {
		c.Unit = cells.Percent
	}
	for field, usual := range map[vocab.Field]cells.Unit{vocab.Cooling: cells.Hours, vocab.ShelfLife: cells.Days} {
		for _, c := range t.Role[field].All() {
			c.Unit = statedUnit(c, field, o)
			for word, days := range daysIn {
				if c.Unit == "" && slices.ContainsFunc(c.Meaning.Words, func(w string) bool { return strings.HasPrefix(w, word) }) {
					c.Unit, c.Meaning.Factor = cells.Days, days
				}
			}
			if c.Unit == "" && o.Plain() {
				c.Unit = t.TimeUnit
			} else if c.Unit == "" {
				c.Unit = usual
				t.Role[field].distrust(message.New("Its header gives no unit, and its numbers were read as %s.", usual.Label()))
			}
		}
	}
}

// daysIn holds the days in longer units, by the start of their names.
var daysIn = map[string]float64{"week": 7, "settiman": 7, "woche": 7, "sema": 7, "month": 30, "mes": 30, "monat": 30, "mois": 30, "year": 365}

// settleWaits adds up the times between a run and its due date. The road counts only towards a date of arrival.
func settleWaits(t *Table) {
	first, due := t.Role[vocab.Cooling], t.Role[vocab.Due]
	if first == nil {
		return
	}
	if first.Source == Guessed && first.Meaning.Match(vocab.Duration).Score > 0 && t.isOpen(vocab.Duration) && t.Role[vocab.Quantity] == nil && len(t.ByLine) == 0 {
		t.move(vocab.Cooling, vocab.Duration) // drying, say, is this line's work
		first.distrust(message.New("Its header could mean something else."))
		return
	}
	counts := func(c *Column) bool { return !c.Meaning.SaysTransit() || due != nil && !due.Meaning.SaysLeaving() }
	if first.Source == Guessed && !counts(first) {
		t.drop(vocab.Cooling)
	}
	for _, c := range t.Columns {
		if !c.IsFree() || c.Meaning.Match(vocab.Cooling).Score == 0 || !c.HoldsNumbers() || !counts(c) {
			continue
		}
		first = t.Role[vocab.Cooling]
		if first == nil {
			t.give(c, vocab.Cooling, Guessed, vocab.Likely)
		} else {
			first.More, c.Helps = append(first.More, c), true
		}
	}
}

func statedUnit(c *Column, field vocab.Field, o option.Options) cells.Unit {
	unit := cmp.Or(o.Units[field], c.Meaning.Unit)
	if unit == "" && c.Source == Remembered {
		unit = o.Remembered.Units[field]
	}
	if unit == "" && field == vocab.FirstFragment && quantityWords.HasAny(c.Meaning.Words) {
		unit = cells.Pieces
	}
	if slices.Contains(field.Units(), unit) {
		return unit
	}
	return ""
}

var quantityWords = phrase.SetOf("qty, quantity, quantita, qta, menge, teilmenge, quantite, qte, cantidad")

func rateUnit(c *Column, o option.Options) cells.Unit {
	if c.Meaning.PerShift && o.Units[vocab.Rate] != "" { // the planner's unit takes the place of the shift
		c.Meaning.PerShift, c.Meaning.Factor = false, c.Meaning.Scaled(vocab.HoursInShift)
	}
	usual := cells.PerHour
	if c.Meaning.Match(vocab.PieceTime).Score > 0 && c.Meaning.Match(vocab.Duration).Score == 0 && !c.Meaning.Each {
		usual = cells.SecondsEach
	} else if c.isPieceTime() {
		usual = cmp.Or(cells.EachOf(o.Unit), cells.HoursEach)
	}
	return cmp.Or(statedUnit(c, vocab.Rate, o), cells.EachOf(c.Meaning.Unit), usual)
}
