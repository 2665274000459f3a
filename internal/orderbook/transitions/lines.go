package transitions

import (
	"regexp"
	"slices"
	"strings"

	"otif/internal/orderbook/phrase"
)

// lineName matches what can only be a line, such as "L2" or "Line B", even where no order names it.
var lineName = regexp.MustCompile(`(?:^|[^\pL\d])((?i:line|linea|linie|ligne|machine|macchina|maschine)[ _-]?(?:\d+(?:\.\d+)?|[A-Z])|L-?\d{1,2})(?:$|[^\pL\d])`)

func isLineName(text string) bool { return lineName.MatchString(text) }

// linesIn returns the lines that a title, a header or a sheet's name speaks of, as known spells them where it can.
func linesIn(text string, known []string) (lines []string) {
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
		return []string{knownLine(match[1], known)}
	}
	return lines
}

// knownLine returns the known spelling of a line. "Line 1" is "L1" if no other line ends that way.
func knownLine(name string, known []string) string {
	words := phrase.Words(name)
	for _, same := range []func(own []string) bool{
		func(own []string) bool { return slices.Equal(own, words) },
		func(own []string) bool { return slices.Equal(bare(own), bare(words)) },
	} {
		if found := slices.DeleteFunc(slices.Clone(known), func(line string) bool { return !same(phrase.Words(line)) }); len(found) == 1 {
			return found[0]
		}
	}
	return strings.TrimSpace(name)
}

// bare returns a line's name without the word for a line.
func bare(words []string) []string {
	if len(words) > 1 && (lineWords[words[0]] || words[0] == "l") {
		return words[1:]
	}
	return words
}
