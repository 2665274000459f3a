package orderbook

import (
	"math"
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

var (
	revisedWords = phrase.SetOf("new, revised, updated, rescheduled, nuova, nuovo, neu, neuer, neue, nouveau, nouvelle, nueva, nuevo")
	workedWords  = phrase.SetOf("done, worked, spent, completed, fatte, lavorate, geleistet, geleistete, erledigt, faites, realisees, trabajadas")
	periodWords  = phrase.SetOf("shift, shifts, week, weeks, month, turno, turni, settimana, schicht, schichten, woche, equipe, semaine, semana")
	netWords     = phrase.SetOf("real, net, effective, reelle")
	yieldWords   = phrase.SetOf("oee, trs, efficiency, efficienza, wirkungsgrad, cavities, cavity, impronte, kavitaten, empreintes, cavidades")
)

// doubtByNeighbours marks a guess that a column without a role may change.
// What such a column means differs from plant to plant, so it is never applied.
func (r *reader) doubtByNeighbours() {
	duration := r.role[Duration]
	for _, c := range r.grid.columns {
		if !r.isFree(c) || len(c.sample()) == 0 {
			continue
		}
		for _, field := range []Field{Release, Due, Duration, Quantity} {
			if taken := r.role[field]; taken != nil && revisedWords.HasAny(c.meaning.words) && c.meaning.match(field).score > 0 {
				taken.doubt(message.New("Column %q could be meant instead.", c.Header))
			}
		}
		if duration != nil && !duration.saysRemaining() && c.meaning.unit.IsTime() && workedWords.HasAny(c.meaning.words) {
			duration.doubt(message.New("The time under %q is not taken off it.", c.Header))
		}
		if duration != nil && c.isBaseQuantity() {
			duration.doubt(message.New("It is taken as it stands, without column %q.", c.Header))
		}
	}
	if setup := r.role[Setup]; setup != nil && duration != nil && totalWords.HasAny(duration.meaning.words) {
		duration.doubt(message.New("The setup under %q is added to it, and a total may hold that already.", setup.Header))
	}
}

// doubtUnit spots times and rates that are unlikely to be in the unit assumed for them.
func (r *reader) doubtUnit(c *column) {
	if c == nil || r.book.Plain {
		return
	}
	long := map[Field]float64{Duration: 48, Setup: 8}[c.Field] // hours
	isLong := func(cell table.Cell) bool {
		m, err := cells.MeasureOf(cell, DecimalPoint)
		return err == nil && m.Unit == "" && m.Amount > long
	}
	if c.Field == Rate && r.role[Duration] == nil {
		r.doubtPieces(c)
	}
	switch {
	case c.rowUnits != nil:
	case c.Unit == Hours && c.isHoursAndMinutes():
		c.doubt(message.New("Its numbers are read as decimals, so 1.30 is 78 minutes. For an hour and a half, write 1:30."))
	case r.statedUnit(c, c.Field) != "":
	case periodWords.HasAny(c.meaning.words):
		c.doubt(message.New("Shifts and weeks are not known as units, and its numbers were read as %s.", c.Unit.Label()))
	case c.Unit == Hours && r.options.Unit == "" && c.share(isLong) > 0.5:
		c.doubt(message.New("Its header gives no unit, and its numbers are large for hours. If they are minutes, set that unit."))
	}
}

// doubtPieces spots a rate that may not be that of the pieces ordered.
func (r *reader) doubtPieces(rate *column) {
	isNet := netWords.HasAny(rate.meaning.words)
	for _, c := range rate.grid.columns {
		if r.isFree(c) && !isNet && yieldWords.HasAny(c.meaning.words) && len(c.sample()) > 0 {
			rate.doubt(message.New("It is taken as it stands, without column %q.", c.Header))
		}
	}
	if quantity := r.role[Quantity]; quantity != nil {
		if ordered, made := quantity.counts(), rate.counts(); ordered >= 0 && made >= 0 && ordered != made {
			rate.doubt(message.New("It seems to count other things than column %q does. Give both in the same unit.", quantity.Header))
		}
	}
}

// thingsCounted are the units of quantities, a set for each.
var thingsCounted = []phrase.Set{
	phrase.SetOf("pc, pcs, piece, pieces, pz, pezzi, stk, stuck, bottles"), phrase.SetOf("cases, cartons, boxes, cartoni, kartons"), phrase.SetOf("pallets, paletten"),
	phrase.SetOf("kg"), phrase.SetOf("t, ton, tons, tonnes"), phrase.SetOf("litres, liters, litri, liter"),
}

// counts returns the place in thingsCounted of the unit in a header, or -1.
func (c *column) counts() int {
	all := phrase.Words(c.Header)
	return slices.IndexFunc(thingsCounted, func(set phrase.Set) bool { return set.HasAny(all) })
}

// isHoursAndMinutes knows quarters of an hour written as 1.15, 1.30 and 1.45.
func (c *column) isHoursAndMinutes() bool {
	endsIn := func(hundredths ...float64) float64 {
		return c.share(func(cell table.Cell) bool {
			m, err := cells.MeasureOf(cell, DecimalPoint)
			return err == nil && m.Unit == "" && slices.Contains(hundredths, order.Tidy(math.Mod(m.Amount, 1)*100))
		})
	}
	return len(c.sample()) > 2 && endsIn(0, 15, 30, 45) == 1 && endsIn(15, 45) > 0
}
