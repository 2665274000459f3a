package mapping

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

func (c *Column) isPieceTime() bool {
	return c.Meaning.Each || c.Meaning.Match(vocab.PieceTime).Score > 0 || c.Meaning.Match(vocab.Duration).Score > c.Meaning.Match(vocab.Rate).Score
}

// settleUnits gives each column of times or rates the unit of its bare numbers.
// That of a first fragment may have to wait for the run times.
func (g *guesser) settleUnits() {
	usual := cmp.Or(g.options.Unit, cells.Hours)
	for _, field := range []vocab.Field{vocab.Duration, vocab.Setup, vocab.FirstFragment, vocab.Rate, vocab.BatchTime} {
		c := g.Role[field]
		if c == nil {
			continue
		}
		switch c.Unit = g.statedUnit(c, field); {
		case field == vocab.Rate:
			c.Unit = g.rateUnit(c)
		case c.Unit == "" && field != vocab.FirstFragment:
			c.Unit = usual
		}
		g.findCompanions(c)
		if field == vocab.Duration {
			usual = c.Unit
		}
	}
	for _, c := range g.ByLine {
		if c.Unit = c.Meaning.Unit; c.Unit == "" && c.Meaning.Match(vocab.Rate).Score > 0 {
			c.Unit = cells.PerHour
		} else if c.Unit == "" || c.Unit == cells.Pieces || c.Unit == cells.Percent {
			c.Unit = cmp.Or(g.options.Units[vocab.Duration], usual)
		}
	}
	if c := g.Role[vocab.Done]; c != nil && (c.showsProgress() || g.Role[vocab.Quantity] == nil) {
		if c.Unit = cells.Percent; !c.IsPercent() && g.Role[vocab.Quantity] != nil {
			c.distrust(message.New("Its header gives no unit, and its numbers were read as %s.", c.Unit.Label()))
		}
	}
	g.TimeUnit = usual
	g.settleOtherUnits()
}

// settleOtherUnits does so for what a table of products may give as well as the orders.
func (g *guesser) settleOtherUnits() {
	for _, c := range g.SetupByLine {
		c.Unit = cmp.Or(g.statedUnit(c, vocab.Setup), g.TimeUnit)
	}
	if c := g.Role[vocab.Efficiency]; c != nil {
		c.Unit = cells.Percent
	}
	for field, usual := range map[vocab.Field]cells.Unit{vocab.Cooling: cells.Hours, vocab.ShelfLife: cells.Days} {
		for _, c := range g.Role[field].All() {
			c.Unit = g.statedUnit(c, field)
			for word, days := range daysIn {
				if c.Unit == "" && slices.ContainsFunc(c.Meaning.Words, func(w string) bool { return strings.HasPrefix(w, word) }) {
					c.Unit, c.Meaning.Factor = cells.Days, days
				}
			}
			if c.Unit == "" && g.options.Plain() {
				c.Unit = g.TimeUnit
			} else if c.Unit == "" {
				c.Unit = usual
				g.Role[field].distrust(message.New("Its header gives no unit, and its numbers were read as %s.", usual.Label()))
			}
		}
	}
}

// daysIn holds the days in longer units, by the start of their names.
var daysIn = map[string]float64{"week": 7, "settiman": 7, "woche": 7, "sema": 7, "month": 30, "mes": 30, "monat": 30, "mois": 30, "year": 365}

// settleWaits adds up the times between a run and its due date. The road counts only towards a date of arrival.
func (g *guesser) settleWaits() {
	first, due := g.Role[vocab.Cooling], g.Role[vocab.Due]
	if first == nil {
		return
	}
	if first.Source == Guessed && first.Meaning.Match(vocab.Duration).Score > 0 && g.isOpen(vocab.Duration) && g.Role[vocab.Quantity] == nil && len(g.ByLine) == 0 {
		g.move(vocab.Cooling, vocab.Duration) // drying, say, is this line's work
		first.distrust(message.New("Its header could mean something else."))
		return
	}
	counts := func(c *Column) bool { return !c.Meaning.SaysTransit() || due != nil && !due.Meaning.SaysLeaving() }
	if first.Source == Guessed && !counts(first) {
		g.drop(vocab.Cooling)
	}
	for _, c := range g.Columns {
		if !c.IsFree() || c.Meaning.Match(vocab.Cooling).Score == 0 || !c.HoldsNumbers() || !counts(c) {
			continue
		}
		if first = g.Role[vocab.Cooling]; first == nil {
			g.give(c, vocab.Cooling, Guessed, vocab.Likely)
		} else {
			first.More, c.Helps = append(first.More, c), true
		}
	}
}

func (g *guesser) statedUnit(c *Column, field vocab.Field) cells.Unit {
	unit := cmp.Or(g.options.Units[field], c.Meaning.Unit)
	if unit == "" && c.Source == Remembered {
		unit = g.options.Remembered.Units[field]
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

func (g *guesser) rateUnit(c *Column) cells.Unit {
	usual := cells.PerHour
	if c.Meaning.Match(vocab.PieceTime).Score > 0 && c.Meaning.Match(vocab.Duration).Score == 0 && !c.Meaning.Each {
		usual = cells.SecondsEach
	} else if c.isPieceTime() {
		usual = cmp.Or(cells.EachOf(g.options.Unit), cells.HoursEach)
	}
	return cmp.Or(g.statedUnit(c, vocab.Rate), cells.EachOf(c.Meaning.Unit), usual)
}
