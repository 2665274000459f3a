package table

import (
	"strings"
	"unicode"
)

// TextCell returns the cell for a text, which is empty if nothing of the text
// can be seen. It drops the spaces around it, and the invisible codes that
// databases and web pages leave in it.
func TextCell(text string) Cell {
	text = strings.TrimSpace(strings.Map(visible, text))
	if text == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: text}
}

func visible(r rune) rune {
	switch r {
	case '\t', '\n', '\r':
		return r
	case '\v', '\f', '\u0085', '\x1c', '\x1d', '\x1e', '\x1f': // they part lines and fields
		return ' '
	case '\u200b', '\u200e', '\u200f', '\u202a', '\u202c', '\u2060', '\ufeff':
		return -1
	}
	if unicode.IsControl(r) {
		return -1
	}
	return r
}
