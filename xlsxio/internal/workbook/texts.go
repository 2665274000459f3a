package workbook

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"otif/internal/table"
)

// A visitor is called at the start of every element of a part, but not of those that it consumes itself.
type visitor func(*xml.Decoder, xml.StartElement) error

func (a *archive) stream(name string, visit visitor) error {
	part, err := a.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return eachElement(name, newSieve(part), visit)
}

func eachElement(name string, part io.Reader, visit visitor) error {
	d := xml.NewDecoder(part)
	var root xml.Name
	for closed := false; ; {
		token, err := d.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			root = cmp.Or(root, t.Name)
			err = visit(d, t)
		case xml.EndElement:
			closed = t.Name == root
		}
		switch {
		case errors.Is(err, io.EOF) && closed:
			return nil
		case errors.Is(err, io.EOF):
			return fmt.Errorf("%s is cut off", name)
		case err != nil:
			return fmt.Errorf("%s: %w", name, err)
		}
	}
}

func (b *book) readTexts(name string) error {
	if !b.has(name) {
		return nil
	}
	return b.stream(name, func(d *xml.Decoder, element xml.StartElement) error {
		if element.Name.Local != "si" {
			return nil
		}
		content, err := readContent(d)
		if err != nil {
			return err
		}
		if len(b.texts) == table.MaxCells {
			return errTooMuchText
		}
		text, err := b.keep(content.text)
		b.texts = append(b.texts, text)
		return err
	})
}

// keep returns a cell's text as the planner typed it, and counts it against the limit.
func (b *book) keep(text string) (string, error) {
	b.textLeft -= len(text)
	if b.textLeft < 0 {
		return "", errTooMuchText
	}
	if strings.Contains(text, "_x") {
		text = escapes.ReplaceAllStringFunc(text, unescape)
	}
	return text, nil
}

// escapes matches a run of them, since an emoji takes two.
var escapes = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

func unescape(run string) string {
	var units []uint16
	for ; run != ""; run = run[len("_x0000_"):] {
		unit, _ := strconv.ParseUint(run[2:6], 16, 16)
		units = append(units, uint16(unit))
	}
	return string(utf16.Decode(units))
}

// The content of a cell, or of a shared string.
type content struct {
	value, text, formula string
	hasValue, hasFormula bool
	// formulaKind is "shared", "array" or the like, and formulaRange the cells that it fills.
	formulaKind, formulaRange, sharedAs string
}

// readContent reads to the end of the element that has just started.
func readContent(d *xml.Decoder) (content, error) {
	const maxBytes = 1 << 20 // Excel allows 32,767 characters
	var c content
	var text strings.Builder
	var inside string
	phonetic := false
	for depth := 1; depth > 0; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return c, io.ErrUnexpectedEOF
		} else if err != nil {
			return c, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			depth, inside = depth+1, t.Name.Local
			c.hasValue = c.hasValue || inside == "v"
			if inside == "f" {
				c.hasFormula, c.formulaKind, c.formulaRange, c.sharedAs = true, attribute(t, "t"), attribute(t, "ref"), attribute(t, "si")
			}
			phonetic = phonetic || inside == "rPh"
		case xml.EndElement:
			depth, inside = depth-1, ""
			phonetic = phonetic && t.Name.Local != "rPh"
		case xml.CharData:
			switch {
			case len(t)+text.Len() > maxBytes:
				return c, errors.New("a cell is longer than Excel allows")
			case inside == "v":
				c.value = string(t)
			case inside == "f":
				c.formula = string(t)
			case inside == "t" && !phonetic:
				text.Write(t)
			}
		}
	}
	c.text = text.String()
	return c, nil
}
