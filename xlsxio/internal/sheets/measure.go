package sheets

import (
	"math"
	"strings"
	"unicode"
)

// indentWidth is what an indent takes of a column's width.
const indentWidth = 1.3

// heightFor returns the height of a row that holds a wrapped text in a width.
func (l look) heightFor(text string, width float64) float64 {
	if l.indented {
		width -= indentWidth
	}
	scale := l.points() / bodySize
	return rowHeight + lineHeight*scale*(lines(text, width/scale)-1)
}

// lines estimates, on the safe side, how many lines a text takes when wrapped.
// Spreadsheets fit no merged cell by themselves.
func lines(text string, width float64) (count float64) {
	const padding, space = 0.7, 0.45
	width = max(width-padding, 1)
	for paragraph := range strings.SplitSeq(text, "\n") {
		used := 0.0
		for word := range strings.FieldsSeq(paragraph) {
			length := textWidth(word)
			if used > 0 && used+length > width {
				count, used = count+1, 0
			}
			whole := math.Ceil(length/width) - 1 // of a word that is longer than a line
			count, used = count+whole, used+length-whole*width+space
		}
		count++
	}
	return count
}

// textWidth is about how much of a column's width a text takes in the body's font.
func textWidth(text string) (width float64) {
	for _, r := range text {
		switch {
		case r >= 0x2E80: // Chinese, Japanese, Korean and emoji
			width += 2
		case unicode.IsUpper(r):
			width += 1.15
		case unicode.IsDigit(r):
			width++
		case r == ' ':
			width += 0.45
		default:
			width += 0.9
		}
	}
	return width
}

// shortened cuts a text that is longer than a width.
func shortened(text string, width float64) string {
	if textWidth(text) <= width {
		return text
	}
	width -= textWidth("…")
	for i, r := range text {
		width -= textWidth(string(r))
		if width < 0 {
			text = text[:i]
			break
		}
	}
	return strings.TrimSpace(text) + "…"
}
