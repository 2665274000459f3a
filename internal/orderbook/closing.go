package orderbook

import (
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

var (
	cancelledStems = phrase.StemsOf("cancel void deleted rejected annull annul anulad storn abgebroch dlfl dlt lovm")
	finishedWords  = phrase.SetOf("finished, completed, done, produced, actual, fatto, completato, terminato, finito, effettiva, erledigt, abgeschlossen, termine, terminado")
	plannedStems   = phrase.StemsOf("plan expect estimat schedul requir start begin releas previst pianific inizio geplant soll prevu")
)

// Closing returns what a closed row, as Excel counts, says of its order's end:
// whether it was cancelled and, if some column gives that, when it was finished.
func (b *Book) Closing(row int) (cancelled bool, finished order.Date) {
	for _, c := range b.Columns {
		cell, header := b.Cell(row, c.Index), phrase.Words(c.Header)
		if cells.IsBlank(cell) || c.Field != Status && c.Field != "" {
			continue
		}
		if c.Field == Status && (cancelledStems.In(header...) || cancelledStems.In(phrase.Words(cell.Shown())...)) {
			return true, order.Date{}
		}
		if cells.IsDate(cell) && (c.Field == Status || finishedWords.HasAny(header) && !plannedStems.In(header...)) {
			if date, err := cells.DateOf(cell, cells.Spelling{Order: b.settled.DateOrder}, b.source.Date1904); err == nil {
				finished = date
			}
		}
	}
	return false, finished
}
