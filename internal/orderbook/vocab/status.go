package vocab

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A State is what a status says.
type State int

// The states of an order.
const (
	UnknownState State = iota
	Open
	Running
	Held
	Closed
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
	// finalWords close an order whatever follows them, as in "Cancelled by customer".
	finalWords  = phrase.SetOf("closed, cancelled, canceled, chiuso, chiusa, annullato, annullata, storniert, annule, annulee, cerrado, cancelado, anulado")
	heldStems   = phrase.StemsOf("hold held block suspend paused frozen quarant sospes blocc gesperrt angehalten ruht bloqu retenid")
	liftedWords = phrase.SetOf("not, no, off, non, nicht, released, removed, lifted, cleared")
	// notYetWords turn a finished status into an open one, as in "Partly shipped".
	notYetWords = phrase.SetOf(`not, partly, partial, partially, part, non, da, parzialmente, parziale, parz, nicht, teilweise, partiellement,
		no, sin, parcialmente`)
	// An order in SAP has several status codes at once, in English or in German.
	closedCodes = phrase.SetOf("TECO, CLSD, DLV, CNF, DLFL, DLT, TABG, ABGS, GLFT, RÜCK, LÖVM")
	openCodes   = phrase.SetOf("CRTD, REL, PREL, EROF, FREI, TFRE")
)

// StateOf reads a status, or the tick in a column such as "Done".
func StateOf(text string, isTick bool, ownClosed []string) State {
	all := phrase.Words(text)
	if len(all) > 1 && phrase.IsDigitAt(all[0], 0) && !isTick { // as in "90 - Closed"
		all = all[1:]
	}
	ticked, isFlag := phrase.Flag(text)
	switch key := strings.Join(all, ""); {
	case closedWords[key] || slices.ContainsFunc(ownClosed, func(s string) bool { return phrase.Key(s) == phrase.Key(text) }):
		return Closed
	case runningWords[key]:
		return Running
	case openWords[key] || isTick && isFlag && !ticked:
		return Open
	case isTick && (ticked || cells.IsDate(table.Cell{Kind: table.Text, Text: text})):
		return Closed
	case len(all) > 1 && !notYetWords.HasAny(all) && (finalWords[all[0]] || len(phrase.Without(all, closedWords)) == 0):
		return Closed
	case heldStems.In(all...) && !liftedWords.HasAny(all) && !isTick:
		return Held
	case closedCodes.HasAny(all) && text == strings.ToUpper(text):
		return Closed
	case openCodes.HasAny(all), notYetWords.HasAny(all) && closedWords.HasAny(all):
		return Open
	}
	return UnknownState
}

var stopPhrases = phrase.SetOf(`on hold, hold, do not run, do not make, cancelled, canceled, sospeso, annullato, gesperrt, storniert, annule, cancelado, anulado`)

// SaysStop knows a remark that starts like "On hold" or "Cancelled", and does not take that back.
func SaysStop(remark string) bool {
	all := phrase.Words(remark)
	for end := 1; end <= min(3, len(all)); end++ {
		if stopPhrases[strings.Join(all[:end], "")] {
			return !liftedWords.HasAny(all[end:])
		}
	}
	return false
}
