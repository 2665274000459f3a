package scan

import (
	"regexp"
	"slices"
	"strings"

	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// lineName matches what can only be a line, such as "L2" or "Line B", even where no order names it.
var lineName = regexp.MustCompile(`(?:^|[^\pL\d])((?i:line|linea|linie|ligne|machine|macchina|maschine)[ _-]?(?:\d+(?:\.\d+)?|[A-Z])|L-?\d{1,2})(?:$|[^\pL\d])`)

var lineWords = phrase.SetOf("line, lines, machine, resource, work centre, work center, equipment, linea, macchina, risorsa, linie, maschine, anlage, arbeitsplatz, ligne, maquina")

// HeadsLines reports whether a header is that of a column of lines, and not the name of one.
func HeadsLines(header string) bool {
	if len(phrase.Words(header)) > 3 || lineName.MatchString(header) {
		return false
	}
	return Mentions(header, lineWords) || !strings.ContainsAny(header, "0123456789") && vocab.MeaningOf(header).Match(vocab.LineName).Score >= vocab.ScoreSure
}

// LinesIn returns the lines that a title, a header or a sheet's name speaks of, as known spells them where it can.
func LinesIn(text string, known []string) (lines []string) {
	words := phrase.Words(text)
	for at := 0; at < len(words); at++ {
		best, length := "", 0
		for _, line := range known {
			own := phrase.Words(line)
			// A name such as "A" or "2" is a line's only where a line is expected.
			expected := len(line) > 2 || len(own) > 1 || at > 0 && lineWords[words[at-1]] || len(words) == 1
			if len(own) > length && expected && slices.Equal(own, words[at:min(len(words), at+len(own))]) {
				best, length = line, len(own)
			}
		}
		if length > 0 {
			lines, at = append(lines, best), at+length-1
		}
	}
	if match := lineName.FindStringSubmatch(text); len(lines) == 0 && match != nil {
		return []string{KnownLine(match[1], known)}
	}
	return lines
}

// KnownLine returns the known spelling of a line, or else its own.
func KnownLine(name string, known []string) string {
	key := phrase.LineKey(name)
	if at := slices.IndexFunc(known, func(line string) bool { return phrase.LineKey(line) == key }); at >= 0 {
		return known[at]
	}
	return strings.TrimSpace(name)
}

var everyLine = phrase.SetOf("all, any, all lines, every line, plant, site, factory, default, tutte, tutti, alle, toutes, tous, todas, todos")

// LinesOf returns the lines that a cell lists, as known spells them, or none if it stands for all.
func LinesOf(text string, known []string) (lines []string) {
	if whole := KnownLine(text, known); slices.Contains(known, whole) {
		return []string{whole}
	}
	if compact := phrase.Compact(text); compact == "" || everyLine[compact] {
		return nil
	}
	for _, name := range phrase.Split(text) {
		name = KnownLine(name, known)
		if name != "" {
			lines = append(lines, name)
		}
	}
	return lines
}

var nowWords = phrase.SetOf(`current, currently, now, last, running, start, starting, starts, initial, opening, previous, loaded, mounted, on line, on the line, set up for,
		setup for, set for, in progress, state, attuale, corrente, ultimo, ultima, in corso, iniziale, aktuell, aktuelle, aktuelles, aktueller, letzte, letztes, letzter, gerustet,
		rustzustand, actuel, actuelle, dernier, derniere, en cours, actual, inicial`)

// SaysNow reports whether a header, such as "Current product", speaks of what is on a line now.
func SaysNow(header string) bool { return Mentions(header, nowWords) }
