package transitions

import (
	"slices"
	"strings"

	"otif/internal/changeover"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
)

var (
	changeoverWords = phrase.SetOf(`changeover, changeovers, change, changes, c/o, setup, setups, wash, washes, washing, washout, washouts, washdown,
		clean, cleaning, cleanout, cleandown, cip, purge, flush, sanitation, switch, switching, switchover, transition, transitions, sequence, sequences, sequencing,
		cambio, cambi, attrezzaggio, attrezzaggi, lavaggio, lavaggi, pulizia, pulizie, sequenze, rustzeit, rustzeiten, rustmatrix, rusten, umrustung, umrustzeit,
		umrustzeiten, wechsel, wechselzeit, farbwechsel, reinigung, reinigungszeit, reinigungsmatrix, changement, changements, reglage, reglages, nettoyage,
		lavage, cambios, limpieza, lavado, preparacion`)
	// otherWords name what a table of pairs may hold besides time on a line.
	otherWords = phrase.SetOf(`cost, costs, price, prices, eur, euro, usd, gbp, scrap, waste, loss, kg, litres, liters, km, miles, distance, distances,
		operators, crew, people, count, qty, quantity, id, rank, priority, costo, costi, scarto, distanza, kosten,
		ausschuss, entfernung, cout, couts, rebut, coste, costes, merma`)
	timeWords    = phrase.SetOf("time, times, duration, tempo, tempi, durata, zeit, dauer, temps, duree, tiempo, duracion")
	journeyWords = phrase.SetOf("transit, travel, transport, shipping, freight, driving, trasporto, fahrzeit, trajet, transporte")

	fromWords = phrase.SetOf(`from, previous, prev, before, preceding, predecessor, current, outgoing, old, source, origin, last, da, dal, precedente, prima, von,
		vorher, vorganger, vorprodukt, de, depuis, precedent, avant, desde, anterior, origen`)
	toWords = phrase.SetOf(`to, next, after, following, followed, successor, incoming, new, target, destination, a, al, successivo, successiva, dopo, nach, zu, auf, nachher,
		nachfolger, folgeprodukt, vers, suivant, apres, hasta, hacia, siguiente, destino`)
	rowWords    = phrase.SetOf("row, rows, down, riga, righe, zeile, zeilen, fila, filas")
	columnWords = phrase.SetOf("column, columns, col, cols, across, colonna, colonne, colonnes, spalte, spalten, columna, columnas")

	attributeWords = phrase.SetOf("attribute, characteristic, property, dimension, matrix, attributo, caratteristica, merkmal, attribut, atributo")
	unitWords      = phrase.SetOf("unit, units, uom, um, time unit, unita, einheit, unite, unidad")
	validWords     = phrase.SetOf("valid, effective, updated, revised, changed, valido, gultig, valable")
	totalWords     = phrase.SetOf("total, totals, sum, average, avg, max, totale, summe, gesamt")

	anyWords = phrase.SetOf(`any, all, other, others, any other, all other, all others, anything, anything else, everything else, else, rest, default, otherwise, different,
		qualsiasi, tutti, tutte, altro, altri, altre, alle, andere, sonstige, beliebig, tous, toutes, autre, autres, defaut, todos, otro, otros, cualquiera`)
	sameWords = phrase.SetOf("same, itself, same family, same product, same colour, same color, stesso, stessa, uguale, gleich, gleiche, meme, identique, mismo, misma")

	forbidWords = phrase.SetOf(`forbidden, prohibited, banned, barred, blocked, impossible, incompatible, disallowed, not allowed, not permitted, not possible, never,
		vietato, vietata, vietati, vietate, non consentito, non ammesso, verboten, verbotene, gesperrt, nicht erlaubt, interdit, interdits, interdite, prohibido, prohibidos, no permitido`)
	allowWords = phrase.SetOf(`allowed, permitted, possible, compatible, compatibility, feasible, may follow, can follow, consentito, consentiti, ammesso, ammessi, erlaubt,
		erlaubte, zulassig, autorise, autorises, permitido, permitidos`)
	neededWords = phrase.SetOf("needed, required, necessary, necessario, richiesto, erforderlich, notig, requis, necessaire, necesario")
	blankWords  = phrase.SetOf("blank, blanks, empty, vuoto, vuota, vuote, leer, leere, vide, vides, vacio, vacia")
	zeroWords   = phrase.SetOf("0, zero, none, nil, no change, no changeover, no wash, no clean, no cleaning, no setup, not needed, not required, nessuno, nessun, keine, kein, aucun, ninguno")
	mirrorWords = phrase.SetOf("symmetric, symmetrical, both ways, both directions, either way, either direction, vice versa, simmetrica, symmetrisch, symetrique, simetrica")
)

// A side is that of a change: where it comes from, or where it goes.
type side int8

const (
	neither side = iota
	from
	to
)

func sideOfWord(word string) side {
	switch {
	case fromWords[word]:
		return from
	case toWords[word]:
		return to
	}
	return neither
}

// sideOf reads a header such as "From colour" or "Product (next)". A word of one or
// two letters counts only at the start: "Colour A" leads nowhere.
func sideOf(header string) side {
	const longest = 5
	words := phrase.Words(header)
	if len(words) == 0 || len(words) > longest {
		return neither
	}
	if s := sideOfWord(words[0]); s != neither {
		return s
	}
	for _, word := range slices.Backward(words) {
		if s := sideOfWord(word); s != neither && (len(word) > 2 || word == "to") {
			return s
		}
	}
	return neither
}

// wildcard returns changeover.Any or Same for a name that may stand for them, and otherwise the name.
func wildcard(name string) string {
	switch compact := phrase.Compact(name); {
	case name == "" || name == "%" || anyWords[compact]:
		return changeover.Any
	case sameWords[compact]:
		return changeover.Same
	}
	return name
}

func isWild(name string) bool {
	name = wildcard(name)
	return name == changeover.Same || strings.Contains(name, changeover.Any)
}

// unitIn returns the unit of time that a header or a title names. Days and seconds
// count only at its end, since "Day cream" and "second shift" name none.
func unitIn(text string) cells.Unit {
	words := phrase.Words(text)
	for i, word := range words {
		last := i == len(words)-1
		unit := cells.TimeUnit(word, last && strings.HasSuffix(text, ")"))
		isName := len(word) == 1 && !last && phrase.IsDigitAt(words[i+1], 0)
		if (unit == cells.Hours || unit == cells.Minutes) && !isName || unit != "" && last {
			return unit
		}
	}
	return ""
}

// holdsOther reports whether a header or a title speaks of money, scrap or distance, and not of time.
func holdsOther(text string) bool {
	other := otherWords.HasAny(phrase.Words(text)) || strings.ContainsFunc(text, cells.IsCurrency)
	return other && unitIn(text) == "" && !scan.Mentions(text, timeWords) || scan.Mentions(text, journeyWords)
}

// SpeaksOfChangeovers reports whether a title or a header has a word for them that means little else.
func SpeaksOfChangeovers(text string) bool {
	return scan.Mentions(strings.Join(phrase.Without(phrase.Words(text), everydayWords), " "), changeoverWords)
}

var everydayWords = phrase.SetOf("change, changes, sequence, clean, setup, switch")
