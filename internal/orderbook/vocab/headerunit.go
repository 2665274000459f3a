package vocab

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"otif/internal/orderbook/cells"
)

var (
	perPieces = regexp.MustCompile(`(^| )(/|per|pro|je|par|por|ogni) (10|100|1 ?000)( |$)`)
	thousands = regexp.MustCompile(`(^| )((x )?(1 ?)?000( s)?|thousands?|tsd|tausend|migliaia|milliers|k ?(pcs|pz|units))( |$)`)
	perSecond = regexp.MustCompile(`(^| )(/|per|pro) (s|sec|second|sek|sekunde)$`)
	metres    = regexp.MustCompile(`(^| )m( / (?:min|h))$|^(qty|quantity|length|qta|quantita|menge|qte|cantidad) m$`)
	shortRate = regexp.MustCompile(`(^| )(?:[pubc]p|p / )(h|m|min)$`) // such as bph, for bottles an hour
)

// cutFactor spells a header's unit so that cutUnit knows it, and returns what
// its numbers must be multiplied by for that: "min/100 pcs" is "min each" and 0.01.
func cutFactor(words []string) (rest []string, factor float64) {
	text := shortRate.ReplaceAllString(strings.Join(words, " "), " / $2")
	text, factor = metres.ReplaceAllString(text, "$3 pcs$2"), 1
	if m := perPieces.FindStringSubmatch(text); m != nil {
		pieces, _ := strconv.ParseFloat(strings.ReplaceAll(m[3], " ", ""), 64)
		text, factor = strings.Replace(text, m[0], " each ", 1), 1/pieces
	} else if m := thousands.FindString(text); m != "" && !lineWords.HasAny(words) {
		text, factor = strings.Replace(text, m, " ", 1), 1000
	}
	if m := perSecond.FindString(text); m != "" {
		text, factor = strings.TrimSuffix(text, m)+" / min", factor*60
	}
	return strings.Fields(text), factor
}

// Scaled applies the header's factor to a number that has no unit of its own.
func (m Meaning) Scaled(n float64) float64 { return n * cmp.Or(m.Factor, 1) }

var perBatch = regexp.MustCompile(`(^| )(/|per|pro|je|par|por) (batch|lot|lotto|charge|los|ansatz|lote|mix)( |$)`)

// cutPerBatch takes "per batch" out of some words.
func cutPerBatch(words []string) (rest []string, found bool) {
	text := strings.Join(words, " ")
	return strings.Fields(perBatch.ReplaceAllString(text, " ")), perBatch.MatchString(text)
}

// HoursInShift is the length taken for a shift of which none is given.
const HoursInShift = 8

var perShift = regexp.MustCompile(` (/|per|a|pro|je|par|por) (shift|turno|schicht|equipe|poste)$`)

// cutPerShift spells "pieces per shift" as pieces an hour. It leaves "hours per shift" alone.
func cutPerShift(words []string) (rest []string, found bool) {
	text := strings.Join(words, " ")
	if _, unit, _ := cells.CutUnit(words); unit.IsTime() || !perShift.MatchString(text) {
		return words, false
	}
	return strings.Fields(perShift.ReplaceAllString(text, " / h")), true
}
