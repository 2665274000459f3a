// Package phrase compares the words of headers and cells, whatever their case, accents or spacing.
package phrase

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Words cuts text into lower-case words without accents, also where the case
// changes: "poETA_día" gives po, eta, dia. The signs %, # and / are words.
func Words(text string) []string {
	var all []string
	var word []rune
	flush := func() {
		if len(word) > 0 {
			all, word = append(all, string(word)), word[:0]
		}
	}
	runes := slices.DeleteFunc([]rune(norm.NFD.String(width.Fold.String(text))), unicode.IsMark)
	for i, r := range runes {
		switch {
		case r == '%' || r == '#' || r == '/':
			flush()
			all = append(all, string(r))
		case r == 'ß':
			word = append(word, 's', 's')
		case r == 'º' || !unicode.IsLetter(r) && !unicode.IsDigit(r):
			flush()
		default:
			if i > 0 && startsWord(runes, i) {
				flush()
			}
			word = append(word, unicode.ToLower(r))
		}
	}
	flush()
	return all
}

func startsWord(runes []rune, i int) bool {
	before, r := runes[i-1], runes[i]
	if unicode.IsDigit(before) != unicode.IsDigit(r) {
		return true
	}
	lowerNext := i+1 < len(runes) && unicode.IsLower(runes[i+1])
	return unicode.IsUpper(r) && (unicode.IsLower(before) || lowerNext)
}

// Compact spells a name so that case, accents and spacing make no difference.
func Compact(text string) string { return strings.Join(Words(text), "") }

// Index returns the place of a name among some, in any case or spacing, or -1.
func Index(names []string, name string) int {
	name = Compact(name)
	return slices.IndexFunc(names, func(n string) bool { return Compact(n) == name })
}

// A Set holds phrases in their compact spelling.
type Set map[string]bool

// SetOf returns the phrases of a list with commas.
func SetOf(phrases string) Set {
	set := Set{}
	for phrase := range strings.SplitSeq(phrases, ",") {
		set[Compact(phrase)] = true
	}
	return set
}

// HasAny reports whether one of some words is in the set.
func (s Set) HasAny(words []string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return s[w] })
}

// List joins the first items for a sentence.
func List[T any](items []T) string {
	most := 40
	if _, rows := any(items).([]int); rows {
		most = 12
	}
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, fmt.Sprint(item))
	}
	if len(items) > most {
		texts = append(texts, "…")
	}
	return strings.Join(texts, ", ")
}

// Clip shortens a cell's text for a message.
func Clip(text string) string {
	const most = 60
	for i := range text {
		if i > most {
			return text[:i] + "…"
		}
	}
	return text
}

// Key spells a value so that case, spacing and a code's leading zeros make no difference.
func Key(text string) string {
	text = strings.ToLower(strings.Join(strings.Fields(text), " "))
	if text != "" && strings.Trim(text, "0123456789") == "" {
		return "0" + strings.TrimLeft(text, "0")
	}
	return text
}

// Without returns the words that are not in a set.
func Without(words []string, set Set) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return set[w] })
}

// Split cuts a list such as "A, B; C" into its items, which keep their spaces.
func Split(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;|\n", r) })
}

// IsDigitAt reports whether a byte of text, which may lie past its end, is a digit.
func IsDigitAt(text string, i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }

// The words for yes, for no, and for every one of a kind.
var (
	Yes   = SetOf("yes, y, true, ok, si, s, vero, ja, j, wahr, oui, vrai, verdadero")
	No    = SetOf("no, n, false, none, never, n/a, na, falso, nein, falsch, non, faux")
	Every = SetOf("all, any, none, tutti, alle, tous, todos")
)

var lineWords = SetOf("l, line, linea, linie, ligne")

// LineKey spells a line's name so that "Line 1", "L1" and "1" are one line, and "Line 1.1" and "Line 11" two.
func LineKey(name string) string {
	all := Words(name)
	if len(all) > 1 && lineWords[all[0]] && (len(all[0]) > 1 || IsDigitAt(all[1], 0)) {
		all = all[1:]
	}
	var key strings.Builder
	for i, word := range all {
		if i > 0 && IsDigitAt(word, 0) && IsDigitAt(all[i-1], 0) {
			key.WriteByte('.')
		}
		key.WriteString(word)
	}
	return key.String()
}

// Stems are the beginnings of words. One of up to three letters, or with a full stop after
// it, must be the whole word. One of five or more may stand anywhere in it, as in a German compound.
type Stems []string

// StemsOf returns the stems of a list with spaces.
func StemsOf(stems string) Stems { return strings.Fields(stems) }

// In reports whether one of some words has one of the stems.
func (s Stems) In(words ...string) bool {
	for _, word := range words {
		for _, stem := range s {
			if word == strings.TrimSuffix(stem, ".") || len(stem) > 3 && strings.HasPrefix(word, stem) || len(stem) > 4 && strings.Contains(word, stem) {
				return true
			}
		}
	}
	return false
}

// Flag reads a yes or a no, a tick, a 1 or a 0.
func Flag(text string) (yes, known bool) {
	key := Compact(text)
	yes = Yes[key] || key == "x" || key == "1" || strings.ContainsAny(text, "✓✔☑√")
	return yes, yes || No[key] || key == "0" || text == "☐"
}
