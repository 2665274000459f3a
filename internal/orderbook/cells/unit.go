package cells

import (
	"otif/internal/message"
	"otif/internal/orderbook/phrase"
)

// A Unit is that of the numbers in a column, spelled as it is stored.
type Unit string

// The units of run times, fragments and rates.
const (
	Hours       Unit = "hours"
	Minutes     Unit = "minutes"
	Seconds     Unit = "seconds"
	Days        Unit = "days"
	Pieces      Unit = "pieces"
	Percent     Unit = "percent"
	PerHour     Unit = "per-hour"
	PerMinute   Unit = "per-minute"
	PerDay      Unit = "per-day"
	SecondsEach Unit = "seconds-each"
	MinutesEach Unit = "minutes-each"
	HoursEach   Unit = "hours-each"
)

var unitLabels = map[Unit]message.Text{
	Hours:       message.New("hours"),
	Minutes:     message.New("minutes"),
	Seconds:     message.New("seconds"),
	Days:        message.New("days"),
	Pieces:      message.New("pieces"),
	Percent:     message.New("percent"),
	PerHour:     message.New("pieces an hour"),
	PerMinute:   message.New("pieces a minute"),
	PerDay:      message.New("pieces a day"),
	SecondsEach: message.New("seconds a piece"),
	MinutesEach: message.New("minutes a piece"),
	HoursEach:   message.New("hours a piece"),
}

// Label returns the unit's name for the planner.
func (u Unit) Label() message.Text { return unitLabels[u] }

// IsTime reports whether the unit is one of time.
func (u Unit) IsTime() bool { return u == Hours || u == Minutes || u == Seconds || u == Days }

var (
	hourWords   = phrase.SetOf("h, hr, hrs, hur, hour, hours, ora, ore, std, stunde, stunden, heure, heures, hora, horas")
	minuteWords = phrase.SetOf("min, mins, mn, minute, minutes, minuto, minuti, minutos, minuten")
	secondWords = phrase.SetOf("sec, secs, second, seconds, secondi, sek, sekunde, sekunden, seconde, secondes, seg, segundos")
	dayWords    = phrase.SetOf("day, days, giorno, giorni, gg, tag, tage, tagen, jour, jours, dia, dias")
	pieceWords  = phrase.SetOf(`pc, pcs, piece, pieces, unit, units, ea, each, pz, pezzo, pezzi, unita, st, stk, stuck, unite, unites, pce,
		ud, uds, unidad, unidades, pieza, piezas, bottles, cases, kg, litres, liters, cartons, boxes, tons, tonnes, lbs`)
	rateWords    = phrase.SetOf("rate, speed, output, capacity, throughput, cadence, velocita, leistung, vitesse, velocidad")
	percentWords = phrase.SetOf("%, percent, pct, percentage, share, percentuale, prozent, anteil, pourcentage, porcentaje")
	perWords     = phrase.SetOf("/, per, pro, je, par, por, a, an, al, all")
)

// minimumOfWords make a minimum of the "min" before them.
var minimumOfWords = phrase.SetOf("order, ordine, qty, quantity, stock, lot, batch, level, split, partial")

// CutUnit takes a unit such as "min", "pcs/h" or "s per piece" out of some words.
func CutUnit(words []string) (rest []string, unit Unit, each bool) {
	var time, perTime Unit
	var pieces, percent bool
	for i := 0; i < len(words); i++ {
		word, next := words[i], ""
		if i+1 < len(words) {
			next = words[i+1]
		}
		switch own := TimeUnit(word, next == "" || perWords[next]); {
		case word == "std" && next != "" && !perWords[next]: // standard, and not Stunden
			rest = append(rest, word)
		case word == "u" && perWords[next]:
			pieces = true
		case pieceWords[word] && i+2 == len(words) && i > 0 && rateWords[words[i-1]] && TimeUnit(next, false) != "": // as in rate_kg_hr
			perTime, i = TimeUnit(next, false), i+1
		case perWords[word] && TimeUnit(next, true) != "":
			perTime, i = TimeUnit(next, true), i+1
		case perWords[word] && (pieceWords[next] || next == "item" || next == "part"):
			each, i = true, i+1
		case word == "each":
			each = true
		case own != "" && time == "" && (word != "min" || i > 0 || !minimumOfWords[next]):
			time = own
		case pieceWords[word]:
			pieces = true
		case percentWords[word]:
			percent = true
		case word != "/":
			rest = append(rest, word)
		}
	}
	switch {
	case perTime != "" && time != "": // such as hours a day
		return words, "", false
	case perTime != "":
		unit = map[Unit]Unit{Hours: PerHour, Minutes: PerMinute, Days: PerDay}[perTime]
	case each:
		unit = EachOf(time)
	case time != "":
		unit = time
	case percent:
		unit = Percent
	case pieces:
		unit = Pieces
	}
	return rest, unit, each
}

// TimeUnit takes a single letter for a unit only where a unit is expected.
func TimeUnit(word string, expected bool) Unit {
	switch {
	case hourWords[word]:
		return Hours
	case minuteWords[word] || expected && word == "m":
		return Minutes
	case secondWords[word] || expected && word == "s":
		return Seconds
	case dayWords[word] || expected && (word == "d" || word == "j"):
		return Days
	}
	return ""
}

// EachOf returns the unit of a time for one piece.
func EachOf(time Unit) Unit {
	return map[Unit]Unit{Hours: HoursEach, Minutes: MinutesEach, Seconds: SecondsEach}[time]
}
