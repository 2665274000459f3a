package mapping

import (
	"math"
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

var (
	revisedWords = phrase.SetOf("new, revised, updated, rescheduled, nuova, nuovo, neu, neuer, neue, nouveau, nouvelle, nueva, nuevo")
	workedWords  = phrase.SetOf("done, worked, spent, completed, fatte, lavorate, geleistet, geleistete, erledigt, faites, realisees, trabajadas")
	periodWords  = phrase.SetOf("shift, shifts, week, weeks, month, turno, turni, settimana, schicht, schichten, woche, equipe, semaine, semana")
	netWords     = phrase.SetOf("real, net, effective, reelle")
	cavityWords  = phrase.SetOf("cavities, cavity, cav, impronte, kavitaten, empreintes, cavidades")
)

// doubtByNeighbours marks a guess that a column without a role may change.
// What such a column means differs from plant to plant, so it is never applied.
func doubtByNeighbours(t *Table) {
	duration := t.Role[vocab.Duration]
	for _, c := range t.Columns {
		if !c.IsFree() || len(c.Sample()) == 0 {
			continue
		}
		for _, field := range []vocab.Field{vocab.Release, vocab.Due, vocab.Duration, vocab.Quantity} {
			if taken := t.Role[field]; taken != nil && revisedWords.HasAny(c.Meaning.Words) && c.Meaning.Match(field).Score > 0 {
				taken.distrust(message.New("Column %q could be meant instead.", c.Header))
			}
		}
		if duration != nil && !duration.SaysRemaining() && c.Meaning.Unit.IsTime() && workedWords.HasAny(c.Meaning.Words) {
			duration.distrust(message.New("The time under %q is not taken off it.", c.Header))
		}
		if duration != nil && c.isBaseQuantity() {
			duration.distrust(message.New("It is taken as it stands, without column %q.", c.Header))
		}
	}
	if setup := t.Role[vocab.Setup]; setup != nil && duration != nil && vocab.TotalWords.HasAny(duration.Meaning.Words) {
		duration.distrust(message.New("The setup under %q is added to it, and a total may hold that already.", setup.Header))
	}
}

// doubtUnit spots times and rates that are unlikely to be in the unit assumed for them.
func doubtUnit(c *Column, orders *Table, o option.Options) {
	if c == nil || o.Plain() {
		return
	}
	long := map[vocab.Field]float64{vocab.Duration: 48, vocab.Setup: 8}[c.Field] // hours
	isLong := func(cell table.Cell) bool {
		m, err := cells.MeasureOf(cell, cells.DecimalPoint)
		return err == nil && m.Unit == "" && m.Amount > long
	}
	if c.Field == vocab.Rate && orders.Role[vocab.Duration] == nil {
		doubtPieces(c, orders.Role[vocab.Quantity])
	}
	switch {
	case c.RowUnits != nil:
	case c.Meaning.PerShift:
		c.distrust(message.New("It is for a shift, which is taken as 8 hours."))
	case c.Unit == cells.Hours && c.isHoursAndMinutes():
		c.distrust(message.New("Its numbers are read as decimals, so 1.30 is 78 minutes. For an hour and a half, write 1:30."))
	case statedUnit(c, c.Field, o) != "":
	case periodWords.HasAny(c.Meaning.Words):
		c.distrust(message.New("Shifts and weeks are not known as units, and its numbers were read as %s.", c.Unit.Label()))
	case c.Unit == cells.Hours && o.Unit == "" && c.Share(isLong) > 0.5:
		c.distrust(message.New("Its header gives no unit, and its numbers are large for hours. If they are minutes, set that unit."))
	}
}

// doubtPieces spots a rate that may not be that of the pieces ordered.
func doubtPieces(rate, quantity *Column) {
	for _, c := range rate.Table.Columns {
		if c.IsFree() && !rate.IsNet() && cavityWords.HasAny(c.Meaning.Words) && len(c.Sample()) > 0 {
			rate.distrust(message.New("It is taken as it stands, without column %q.", c.Header))
		}
	}
	if quantity != nil {
		if ordered, made := quantity.counts(), rate.counts(); ordered+made == 2*firstWeight+1 && min(ordered, made) == firstWeight && !rate.isPieceTime() {
			const kilosInTonne = 1000
			rate.Meaning.Factor = rate.Meaning.Scaled(math.Pow(kilosInTonne, float64(made-ordered)))
		} else if rate.CountsOtherThan(quantity) {
			rate.distrust(countsOtherThings(quantity))
		}
		if units := unitsOfQuantity(quantity.Table); units != nil && rate.counts() >= 0 && units.Share(func(cell table.Cell) bool {
			return thingIn(cell.Text) >= 0 && thingIn(cell.Text) != rate.counts()
		}) > 0 {
			rate.distrust(countsOtherThings(units))
		}
	}
}

func countsOtherThings(c *Column) message.Text {
	return message.New("It seems to count other things than column %q does. Give both in the same unit.", c.Header)
}

// unitsOfQuantity returns the column that says row by row what a quantity counts, if there is one.
func unitsOfQuantity(t *Table) *Column {
	for _, c := range t.Columns {
		if c.IsFree() && headsUnits(c) && c.HoldsNames() {
			return c
		}
	}
	return nil
}

// IsNet knows a rate from which losses are taken off already.
func (c *Column) IsNet() bool { return c != nil && netWords.HasAny(c.Meaning.Words) }

// CountsPieces reports whether the header says that whole things are counted.
func (c *Column) CountsPieces() bool { return c.counts() >= 0 && !c.Weighs() }

// CountsOtherThan reports whether two headers name different things to count.
func (c *Column) CountsOtherThan(other *Column) bool {
	return c.counts() >= 0 && other.counts() >= 0 && c.counts() != other.counts()
}

// Weighs reports whether the header gives a weight or a volume.
func (c *Column) Weighs() bool { return c.counts() >= firstWeight }

const firstWeight = 3 // of thingsCounted: kilos, with tonnes after them

// thingsCounted are the units of quantities, a set for each.
var thingsCounted = []phrase.Set{
	phrase.SetOf("pc, pcs, piece, pieces, pz, pezzi, stk, stuck, ea, bottles, bpm, bph"), phrase.SetOf("cases, cs, ctn, cartons, boxes, cartoni, kartons"), phrase.SetOf("pallets, paletten"),
	phrase.SetOf("kg"), phrase.SetOf("t, ton, tons, tonnes"), phrase.SetOf("litres, liters, litri, liter"),
}

// counts returns the place in thingsCounted of the unit in a header, or -1.
func (c *Column) counts() int { return thingIn(c.Header) }

func thingIn(text string) int {
	all := phrase.Words(text)
	return slices.IndexFunc(thingsCounted, func(set phrase.Set) bool { return set.HasAny(all) })
}

// isHoursAndMinutes knows quarters of an hour written as 1.15, 1.30 and 1.45.
func (c *Column) isHoursAndMinutes() bool {
	endsIn := func(hundredths ...float64) float64 {
		return c.Share(func(cell table.Cell) bool {
			m, err := cells.MeasureOf(cell, cells.DecimalPoint)
			return err == nil && m.Unit == "" && slices.Contains(hundredths, order.Tidy(math.Mod(m.Amount, 1)*100))
		})
	}
	return len(c.Sample()) > 2 && endsIn(0, 15, 30, 45) == 1 && endsIn(15, 45) > 0
}
