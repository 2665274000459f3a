package formula

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"otif/internal/table"
)

type kind uint8

// Excel sorts numbers before texts, and texts before truths.
const (
	blank kind = iota
	number
	text
	truth   // 1 or 0 in number
	failure // its code in text
	many    // in grid
)

type value struct {
	kind   kind
	number float64
	text   string
	grid   grid
}

// An excelError is a result such as #N/A.
type excelError string

func (e excelError) Error() string { return string(e) }

const (
	errDivision     excelError = "#DIV/0!"
	errNotAvailable excelError = "#N/A"
	errValue        excelError = "#VALUE!"
)

func numberOf(n float64) value { return value{kind: number, number: n} }
func textOf(s string) value    { return value{kind: text, text: s} }

func truthOf(is bool) value {
	if is {
		return value{kind: truth, number: 1}
	}
	return value{kind: truth}
}

func valueOf(cell table.Cell) value {
	switch cell.Kind {
	case table.Number:
		return numberOf(cell.Number)
	case table.Text:
		return textOf(cell.Text)
	case table.Bool:
		return truthOf(cell.Text == "TRUE")
	case table.Error:
		return value{kind: failure, text: cell.Text}
	}
	return value{}
}

func (v value) cell() table.Cell {
	switch v.kind {
	case number:
		return table.Cell{Kind: table.Number, Number: v.number}
	case truth:
		return table.Cell{Kind: table.Bool, Text: strings.ToUpper(strconv.FormatBool(v.number != 0))}
	case failure:
		return table.Cell{Kind: table.Error, Text: v.text}
	}
	return table.TextCell(v.text)
}

// err returns the error that a value is, or nil.
func (v value) err() error {
	if v.kind == failure {
		return excelError(v.text)
	}
	return nil
}

var wholeNumber = regexp.MustCompile(`^ *-?\d{1,15} *$`)

// asNumber reads a text only if it is a whole number: "1,5" and "3/4" depend on the region.
func (v value) asNumber() (float64, error) {
	switch {
	case v.kind != text:
		return v.number, v.err()
	case wholeNumber.MatchString(v.text):
		return strconv.ParseFloat(strings.TrimSpace(v.text), 64)
	case hasDigit(v.text):
		return 0, errUnknown
	}
	return 0, errValue
}

func hasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }

// asText spells only a whole number, for the same reason.
func (v value) asText() (string, error) {
	switch n := significant(v.number); {
	case v.kind == number && n == math.Trunc(n) && math.Abs(n) < 1e15:
		return strconv.FormatInt(int64(n), 10), nil
	case v.kind == number || v.kind == truth:
		return "", errUnknown
	}
	return v.text, v.err()
}

func (v value) asTruth() (bool, error) {
	if v.kind == text {
		return false, errUnknown
	}
	return v.number != 0, v.err()
}

// significant keeps the 15 digits by which Excel compares and rounds.
func significant(n float64) float64 {
	if n != math.Trunc(n) {
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	}
	return n
}

// compare applies an operator such as "<=". The order of two texts depends on the language.
func compare(operator string, a, b value) (bool, error) {
	if err := cmp.Or(a.err(), b.err()); err != nil {
		return false, err
	}
	// A blank cell is 0, "" or FALSE, as the other side needs.
	order := cmp.Compare(cmp.Or(a.kind, b.kind), cmp.Or(b.kind, a.kind))
	if order == 0 && (math.Abs(a.number-b.number) > 1e-13*math.Abs(a.number) || significant(a.number) != significant(b.number)) {
		order = cmp.Compare(a.number, b.number)
	}
	if order == 0 && !strings.EqualFold(a.text, b.text) {
		order = cmp.Compare(a.text, b.text)
		if a.text != "" && b.text != "" && operator != "=" && operator != "<>" {
			return false, errUnknown
		}
	}
	return strings.Contains(operator, [...]string{"<", "=", ">"}[order+1]), nil
}
