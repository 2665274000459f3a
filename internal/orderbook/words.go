package orderbook

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// words cuts text into lower-case words without accents, also where the case
// changes: "poETA_día" gives po, eta, dia. The signs %, # and / are words.
func words(text string) []string {
	var all []string
	var word []rune
	flush := func() {
		if len(word) > 0 {
			all, word = append(all, string(word)), word[:0]
		}
	}
	runes := slices.DeleteFunc([]rune(norm.NFD.String(text)), unicode.IsMark)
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

// compact spells a name so that case, accents and spacing make no difference.
func compact(text string) string { return strings.Join(words(text), "") }

func indexOfName(names []string, name string) int {
	name = compact(name)
	return slices.IndexFunc(names, func(n string) bool { return compact(n) == name })
}

// A wordSet holds phrases in their compact spelling.
type wordSet map[string]bool

// setOf returns the phrases of a list with commas.
func setOf(phrases string) wordSet {
	set := wordSet{}
	for phrase := range strings.SplitSeq(phrases, ",") {
		set[compact(phrase)] = true
	}
	return set
}

func (s wordSet) hasAny(words []string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return s[w] })
}

// list joins the first items for a sentence.
func list[T any](items []T) string {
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

// clip shortens a cell's text for a message.
func clip(text string) string {
	const most = 60
	for i := range text {
		if i > most {
			return text[:i] + "…"
		}
	}
	return text
}
