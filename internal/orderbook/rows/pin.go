package rows

import (
	"errors"
	"strings"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

var (
	pinWords = map[order.PinKind]phrase.Set{
		order.MustBeFull: phrase.SetOf(`full, in full, must full, must be full, must run in full, intero, completo, per intero, voll, komplett,
			vollstandig, complet, entier, entero`),
		order.MustServe: phrase.SetOf("serve, served, must, must serve, must be served, must run, servire, da servire, muss, bedienen, servir"),
		order.NeverSplit: phrase.SetOf(`no split, never split, do not split, don't split, unsplit, non dividere, mai dividere, non frazionare,
			nicht teilen, nie teilen, ne pas fractionner, ne pas diviser, no dividir`),
		order.LeaveOut: phrase.SetOf(`leave out, left out, out, skip, exclude, excluded, omit, hold, escludi, escluso, escludere, auslassen,
			weglassen, exclure, exclu, excluir, omitir`),
	}
	fixedWords = phrase.SetOf("fixed, fix, fixed at, fix at, at, start, start at, fisso, fissato, fest, fixe, fijo")
)

// cutPin reads a decision, and returns the text of a fixed order's start.
func cutPin(text string) (kind order.PinKind, start string) {
	key := phrase.Compact(text)
	for kind, set := range pinWords {
		if set[key] {
			return kind, ""
		}
	}
	for end := len(text) - 1; end > 0; end-- {
		if strings.IndexByte(" :=@", text[end]) >= 0 && end < 12 && fixedWords[phrase.Compact(text[:end])] {
			return order.Fixed, strings.TrimLeft(text[end:], " :=@")
		}
	}
	return order.Fixed, strings.TrimLeft(text, "@ ")
}

func (r *reader) readPin(d *draft, row int) {
	c := r.table.Role[vocab.Decision]
	cell := c.Cell(row)
	if cells.IsBlank(cell) || phrase.No[phrase.Compact(cell.Text)] && cell.Kind != table.Error {
		return
	}
	d.Pin.Kind = order.Fixed
	if cell.Kind == table.Text {
		d.Pin.Kind, cell.Text = cutPin(cell.Text)
		if d.Pin.Kind != order.Fixed {
			return
		}
	}
	var err error
	if r.options.Plain() {
		var m cells.Measure
		m, err = cells.MeasureOf(cell, r.values.SpellingOf(c).Decimal)
		if m.Unit != "" || m.Amount < 0 || m.Amount > cells.MaxNumber {
			err = cells.ErrUnreadable
		}
		d.start = m.Amount
	} else {
		var date order.Date
		date, err = cells.DateOf(cell, r.values.SpellingOf(c), c.Grid.Sheet.Date1904)
		d.Pin.Start = date.At
	}
	switch {
	case errors.Is(err, cells.ErrAmbiguous) && r.options.Plain():
		r.values.AskDecimal(c, row)
	case errors.Is(err, cells.ErrAmbiguous):
		r.log.AskDateOrder(c.Grid.Sheet, row, c.Index, c.Header)
	case err != nil:
		r.values.Unreadable(c, row, notAPin(c.Quote(row)))
	}
}

func notAPin(text string) message.Text {
	return message.New("%q is not a decision. Write full, serve, no-split, leave-out, or the start of a fixed run.", text)
}
