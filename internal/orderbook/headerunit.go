package orderbook

import (
	"cmp"
	"regexp"
	"strings"
)

var (
	perBatch  = regexp.MustCompile(`(^| )(/|per|pro|je|par|por|ogni) (10|100|1 ?000)( |$)`)
	thousands = regexp.MustCompile(`(^| )((x )?(1 ?)?000( s)?|thousands?|tsd|tausend|migliaia|milliers|k ?(pcs|pz|units))( |$)`)
	perSecond = regexp.MustCompile(`(^| )(/|per|pro) (s|sec|second|sek|sekunde)$`)
	metres    = regexp.MustCompile(`(^| )m( / (?:min|h))$|^(qty|quantity|length|qta|quantita|menge|qte|cantidad) m$`)
	shortRate = regexp.MustCompile(`(^| )(?:[pub]p|p / )(h|m|min)$`) // such as bph, for bottles an hour
)

// cutFactor spells a header's unit so that cutUnit knows it, and returns what
// its numbers must be multiplied by for that: "min/100 pcs" is "min each" and 0.01.
func cutFactor(words []string) (rest []string, factor float64) {
	text := shortRate.ReplaceAllString(strings.Join(words, " "), " / $2")
	text, factor = metres.ReplaceAllString(text, "$3 pcs$2"), 1
	if m := perBatch.FindStringSubmatch(text); m != nil {
		text, factor = strings.Replace(text, m[0], " each ", 1), 1/float64(atoi(strings.ReplaceAll(m[3], " ", "")))
	} else if m := thousands.FindString(text); m != "" && !lineWords.hasAny(words) {
		text, factor = strings.Replace(text, m, " ", 1), 1000
	}
	if m := perSecond.FindString(text); m != "" {
		text, factor = strings.TrimSuffix(text, m)+" / min", factor*60
	}
	return strings.Fields(text), factor
}

// scaled applies the header's factor to a number that has no unit of its own.
func (m meaning) scaled(n float64) float64 { return n * cmp.Or(m.factor, 1) }

// minimumOfWords make a minimum of the "min" before them.
var minimumOfWords = setOf("order, ordine, qty, quantity, stock, lot, batch, level")

// cutUnit takes a unit such as "min", "pcs/h" or "s per piece" out of some words.
func cutUnit(words []string) (rest []string, unit Unit, each bool) {
	var time, perTime Unit
	var pieces, percent bool
	for i := 0; i < len(words); i++ {
		word, next := words[i], ""
		if i+1 < len(words) {
			next = words[i+1]
		}
		switch own := timeUnit(word, next == "" || perWords[next]); {
		case perWords[word] && timeUnit(next, true) != "":
			perTime, i = timeUnit(next, true), i+1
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
		unit = eachOf(time)
	case time != "":
		unit = time
	case percent:
		unit = Percent
	case pieces:
		unit = Pieces
	}
	return rest, unit, each
}

// timeUnit takes a single letter for a unit only where a unit is expected.
func timeUnit(word string, expected bool) Unit {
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

func eachOf(time Unit) Unit {
	return map[Unit]Unit{Hours: HoursEach, Minutes: MinutesEach, Seconds: SecondsEach}[time]
}
