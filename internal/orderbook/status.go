package orderbook

import (
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A state is what a status says.
type state int

const (
	unknown state = iota
	open
	running
	closed
)

var (
	closedWords = phrase.SetOf(`done, closed, finished, complete, completed, shipped, delivered, dispatched, invoiced, fulfilled, produced, cancelled,
		canceled, void, voided, deleted, rejected, ended, reported as finished, to close, fully billed,
		 fatto, chiuso, chiusa, finito, completato, completata, terminato, concluso, evaso, evasa,
		spedito, consegnato, fatturato, annullato, annullata, cancellato, erledigt, fertig, abgeschlossen, geschlossen, beendet, geliefert,
		versendet, storniert, abgebrochen, fait, termine, terminee, fini, clos, close, cloture, cloturee, solde, soldee, livre, livree,
		expedie, expediee, annule, annulee, hecho, cerrado, cerrada, terminado, terminada, finalizado, finalizada, completado, entregado,
		enviado, cancelado, cancelada, anulado, anulada`)
	runningWords = phrase.SetOf(`running, in progress, started, in production, in process, wip, on line, in corso, in lavorazione, in produzione, avviato,
		in arbeit, lauft, laufend, in bearbeitung, begonnen, gestartet, en cours, demarre, en curso, en proceso, en produccion, iniciado`)
	openWords = phrase.SetOf(`open, new, planned, released, confirmed, firm, pending, waiting, not started, unfinished, to do, scheduled, active, ready,
		draft, created, estimated, firm planned, backlog, late, overdue, partial, aperto, aperta, nuovo, pianificato, rilasciato, confermato, da fare, offen, neu, geplant, freigegeben,
		bestatigt, ouvert, ouverte, nouveau, planifie, lance, confirme, a faire, abierto, abierta, nuevo, pendiente, planificado, confirmado`)
	// notYetWords turn a finished status into an open one, as in "Partly shipped".
	notYetWords = phrase.SetOf(`not, partly, partial, partially, part, non, da, parzialmente, parziale, parz, nicht, teilweise, partiellement,
		no, sin, parcialmente`)
	// An order in SAP has several status codes at once, in English or in German.
	closedCodes = phrase.SetOf("TECO, CLSD, DLV, CNF, DLFL, DLT, TABG, ABGS, GLFT, RÜCK, LÖVM")
	openCodes   = phrase.SetOf("CRTD, REL, PREL, EROF, FREI, TFRE")
)

func (r *reader) statusOf(row int) state {
	c := r.role[Status]
	cell := c.cell(row)
	if cells.IsBlank(cell) {
		return open
	}
	text := cell.Shown()
	s, known := r.states[text]
	if !known {
		s = r.stateOf(text, c.meaning.match(doneFlag).score > 0)
		r.states[text] = s
	}
	return s
}

// stateOf reads a status, or the tick in a column such as "Done".
func (r *reader) stateOf(text string, isTick bool) state {
	all := phrase.Words(text)
	if len(all) > 1 && phrase.IsDigitAt(all[0], 0) && !isTick { // as in "90 - Closed"
		all = all[1:]
	}
	switch key := strings.Join(all, ""); {
	case closedWords[key] || slices.ContainsFunc(r.options.ClosedStatuses, func(s string) bool { return phrase.Key(s) == phrase.Key(text) }):
		return closed
	case runningWords[key]:
		return running
	case openWords[key] || isTick && (phrase.No[key] || key == "0" || text == "☐"):
		return open
	case isTick && (phrase.Yes[key] || key == "x" || key == "1" || strings.ContainsAny(text, "✓✔☑√") || cells.IsDate(table.Cell{Kind: table.Text, Text: text})):
		return closed
	case closedCodes.HasAny(all) && text == strings.ToUpper(text):
		return closed
	case openCodes.HasAny(all), notYetWords.HasAny(all) && closedWords.HasAny(all):
		return open
	}
	return unknown
}

func (r *reader) warnOfUnknownStatuses(rows []int) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return r.statusOf(row) != unknown })
	if c := r.role[Status]; len(rows) > 0 {
		text := message.New("These values under %q are not known, and their orders count as open: %s.", c.Header, phrase.List(c.distinct(rows)))
		if c.source == remembered {
			r.note(text)
		} else {
			r.warn(text)
		}
	}
}

// warnOfOtherMarks names the open orders that are marked as finished in some
// other way than by their status. Only the planner knows which of the two holds.
func (r *reader) warnOfOtherMarks(rows []int) {
	if r.options.IncludeClosed {
		return
	}
	if struck := rowsWhere(rows, func(row int) bool { return r.numberColumn().cell(row).Struck }); len(struck) > 0 {
		r.warn(message.Count(len(struck), "%d order is struck through, but is planned (row %s). Hide its row to leave it out.",
			"%d orders are struck through, but are planned (rows %s). Hide their rows to leave them out.", phrase.List(struck)))
	}
	for _, c := range r.grid.columns {
		m := c.meaning.match(doneFlag)
		if r.role[Status] == nil || !r.isFree(c) || m.score < scoreLikely || r.weighTicks(c, m) == 0 {
			continue
		}
		ticked := rowsWhere(rows, func(row int) bool {
			return !cells.IsBlank(c.cell(row)) && r.stateOf(c.cell(row).Shown(), true) == closed
		})
		if len(ticked) > 0 {
			r.warn(message.New("Column %q marks as finished what %q does not (rows: %s). Those orders are planned.", c.Header, r.role[Status].Header, phrase.List(ticked)))
		}
	}
}

// rowsWhere returns the rows that pass a test, numbered as Excel does.
func rowsWhere(rows []int, test func(row int) bool) (numbers []int) {
	for _, row := range rows {
		if test(row) {
			numbers = append(numbers, row+1)
		}
	}
	return numbers
}
