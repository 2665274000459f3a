package calendars

import (
	"strings"

	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
)

// A Kind is what a table says of working time.
type Kind int8

// The kinds of table.
const (
	Unknown  Kind = iota
	Shifts        // of every week
	Hours         // of single days
	Holidays      // days off
	Downtime
	Overtime
)

var (
	holidayWords = phrase.SetOf(`holiday, holidays, closed, closure, closures, shutdown, shutdowns, non working, nonworking, day off, days off, christmas, easter, new year,
		festivita, festivi, festivo, festivos, ferie, chiusura, chiusure, chiuso, natale, feiertag, feiertage, betriebsferien, betriebsurlaub, schliesstage, geschlossen,
		feries, fermeture, fermetures, conges, feriados, cierre, vacaciones`)
	downtimeWords = phrase.SetOf(`downtime, downtimes, down, maintenance, stop, stops, stoppage, stoppages, outage, outages, unavailable, unavailability, repair, overhaul,
		fermo, fermi, fermate, manutenzione, manutenzioni, wartung, wartungen, wartungsplan, stillstand, stillstande, arret, arrets, parada, paradas, mantenimiento`)
	overtimeWords = phrase.SetOf("overtime, extra, additional, straordinario, straordinari, uberstunden, sonderschicht, sonderschichten, zusatzschicht, supplementaires, extras")
	workingWords  = phrase.SetOf(`shift, shifts, working, work hours, work time, workday, available, availability, capacity, calendar, opening, open, operating, roster, rota,
		turno, turni, orario, orari, calendario, lavorative, lavorativo, disponibili, capacita, schicht, schichten, schichtplan, schichtmodell, arbeitszeit, arbeitszeiten,
		arbeitstag, kalender, kapazitat, equipe, equipes, horaire, horaires, calendrier, ouvre, capacite, turnos, horario, horarios, capacidad`)
	// strangerWords mark the calendar of someone else, or a record of the past.
	strangerWords = phrase.SetOf(`employee, employees, operator, staff, person, worker, supplier, vendor, carrier, dock, office, actual, actuals, log, history, timesheet, worked,
		used, load, loaded, planned hours, required, demand, dipendente, operatore, fornitore, consuntivo, mitarbeiter, lieferant, salarie, fournisseur, empleado, proveedor`)

	shiftWords = phrase.SetOf("shift, shifts, pattern, working hours, working time, calendar, turno, turni, orario, schicht, schichten, schichtmodell, arbeitszeit, equipe, equipes, horaire, horaires, turnos, horario")
	startWords = phrase.SetOf("start, starts, from, begin, begins, open, opens, in, inizio, dalle, da, dal, beginn, von, anfang, debut, de, du, inicio, desde")
	endWords   = phrase.SetOf("end, ends, to, until, till, finish, stop, close, closes, out, fine, alle, a, al, ende, bis, fin, au, hasta")
	breakWords = phrase.SetOf("break, breaks, lunch, pause, pausa, pausen, mittagspause, descanso")
	dayWords   = phrase.SetOf("day, days, weekday, weekdays, dow, giorno, giorni, tag, tage, wochentag, jour, jours, dia, dias")
	dateWords  = phrase.SetOf("date, day, data, giorno, datum, tag, jour, fecha, dia")
	weekWords  = phrase.SetOf("week, weekly, wk, month, year, settimana, woche, semaine, semana")
	offWords   = phrase.SetOf("off, closed, rest, free, idle, holiday, down, maintenance, chiuso, riposo, festivo, frei, geschlossen, feiertag, ferme, repos, cerrado, libre")
	halfWords  = phrase.SetOf("half, halfday, morning, afternoon, mezza, mezza giornata, halber, halbtag, halbtags, demi, medio dia")
	typeWords  = phrase.SetOf("type, kind, category, status, tipo, art, typ")
)

// kindIn returns the kind that the first of some texts to name one names.
func kindIn(texts ...string) Kind {
	for _, text := range texts {
		switch {
		case scan.Mentions(text, overtimeWords) && !scan.Mentions(text, holidayWords):
			return Overtime
		case scan.Mentions(text, downtimeWords):
			return Downtime
		case scan.Mentions(text, holidayWords):
			return Holidays
		}
	}
	return Unknown
}

// SpeaksOfWorkingTime reports whether a title or a header does, and not of people's or of a record of the past.
func SpeaksOfWorkingTime(text string) bool {
	words := phrase.Words(text)
	perDay := unitOf(text) != "" && (dayWords.HasAny(words) || oneWeekWords.HasAny(words))
	named := scan.Mentions(strings.Join(phrase.Without(words, everydayWords), " "), workingWords)
	return (named || perDay || dayWords.HasAny(words) && oneWeekWords.HasAny(words)) && !SpeaksOfOthers(text)
}

// SpeaksOfOthers reports whether a text is about people's time, or is a record or a report.
func SpeaksOfOthers(text string) bool { return scan.Mentions(text, strangerWords) }

var everydayWords = phrase.SetOf("open, opening")
