package cells

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"otif/internal/orderbook/phrase"
)

// MaxNumber is the largest size of any number in a book.
const MaxNumber = 1_000_000_000_000

// The reasons for which a cell gives no value. An ambiguous one needs a Spelling.
var (
	ErrUnreadable = errors.New("unreadable")
	ErrAmbiguous  = errors.New("ambiguous")
)

// cutNumber cuts text around its first number: the digits with their marks and exponent.
func cutNumber(text string) (before, digits, after string) {
	start := strings.IndexFunc(text, func(r rune) bool { return '0' <= r && r <= '9' })
	if start < 0 {
		return text, "", ""
	}
	if start > 0 && (text[start-1] == '.' || text[start-1] == ',') {
		start--
	}
	end := start
	for end < len(text) {
		r, size := utf8.DecodeRuneInString(text[end:])
		if (r == 'e' || r == 'E') && (strings.HasPrefix(text[end+1:], "+") || strings.HasPrefix(text[end+1:], "-")) {
			size++
		}
		joins := r == '.' || r == ',' || r == 'e' || r == 'E' || isGroupMark(r)
		if !phrase.IsDigitAt(text, end) && (!joins || !phrase.IsDigitAt(text, end+size)) {
			break
		}
		end += size
	}
	return text[:start], text[start:end], text[end:]
}

// isGroupMark reports whether r stands between thousands in some region, and nowhere before decimals.
func isGroupMark(r rune) bool { return r == '\'' || r == '’' || unicode.Is(unicode.Zs, r) }

// readDigits reads a number in one region's spelling.
func readDigits(digits string, decimal Decimal) (float64, bool) {
	mark, group := ".", ','
	if decimal == DecimalComma {
		mark, group = ",", '.'
	}
	exponent := ""
	if i := strings.IndexAny(digits, "eE"); i >= 0 {
		digits, exponent = digits[:i], digits[i:]
	}
	whole, decimals, _ := strings.Cut(digits, mark)
	groups := strings.FieldsFunc(whole, func(r rune) bool { return r == group || isGroupMark(r) })
	if !wellGrouped(groups) || whole != "" && !phrase.IsDigitAt(whole, 0) || len(groups) > 1 && exponent != "" {
		return 0, false
	}
	n, err := strconv.ParseFloat(strings.Join(groups, "")+"."+decimals+exponent, 64)
	return n, err == nil
}

// wellGrouped accepts thousands, and India's hundreds of thousands.
func wellGrouped(groups []string) bool {
	if len(groups) < 2 {
		return true
	}
	first, last := groups[0], groups[len(groups)-1]
	for _, g := range groups[1 : len(groups)-1] {
		if len(g) != len(groups[1]) || len(g) != 3 && (len(g) != 2 || len(first) > 2) {
			return false
		}
	}
	return len(first) <= 3 && first[0] != '0' && len(last) == 3
}

// parseDigits reads a number in whichever spelling it allows, and in the given one if it allows both.
func parseDigits(digits string, decimal Decimal) (float64, error) {
	if n, err := strconv.ParseUint(digits, 10, 53); err == nil {
		return float64(n), nil
	}
	if isPlainDecimal(digits) {
		return strconv.ParseFloat(digits, 64)
	}
	point, isPoint := readDigits(digits, DecimalPoint)
	comma, isComma := readDigits(digits, DecimalComma)
	switch {
	case !isPoint && !isComma:
		return 0, ErrUnreadable
	case !isComma || isPoint && (point == comma || decimal == DecimalPoint):
		return point, nil
	case !isPoint || decimal == DecimalComma:
		return comma, nil
	}
	return 0, ErrAmbiguous
}

// isPlainDecimal knows the commonest number in a text, such as 2.5, whose point cannot stand between thousands.
func isPlainDecimal(digits string) bool {
	whole, decimals, found := strings.Cut(digits, ".")
	isDigits := func(text string) bool {
		return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	}
	return found && len(decimals) != 3 && isDigits(whole) && isDigits(decimals)
}

// DecimalShown returns the decimal mark that a text proves, if it proves one.
func DecimalShown(text string) Decimal {
	_, digits, _ := cutNumber(text)
	if !strings.ContainsAny(digits, ".,") {
		return ""
	}
	if isPlainDecimal(digits) {
		return DecimalPoint
	}
	_, isPoint := readDigits(digits, DecimalPoint)
	_, isComma := readDigits(digits, DecimalComma)
	switch {
	case isPoint == isComma:
		return ""
	case isPoint:
		return DecimalPoint
	}
	return DecimalComma
}

// A Measure is a number with the unit that its own cell gives it, if any.
type Measure struct {
	Amount float64
	Unit   Unit
	// Days are part of a time such as "1d 4h". They stand apart from the
	// amount because a day's length is a setting.
	Days float64
}

// ParseMeasure reads "13,75", "€ 1.200,50", "40%", "500 pcs", "1200/h", "2h 30m" or "1:30".
func ParseMeasure(text string, decimal Decimal) (Measure, error) {
	const longest = 64
	text = narrow(text)
	if len(text) > longest {
		return Measure{}, ErrUnreadable
	}
	text, negative := cutSign(text)
	m, err := parseUnsigned(text, decimal)
	if err != nil {
		return Measure{}, err
	}
	if negative {
		m.Amount, m.Days = -m.Amount, -m.Days
	}
	if math.IsInf(m.Amount, 0) || math.IsInf(m.Days, 0) {
		return Measure{}, ErrUnreadable
	}
	return m, nil
}

// cutSign takes off the sign, in any of the places where accounts put it, and the currency.
func cutSign(text string) (rest string, negative bool) {
	if phrase.IsDigitAt(text, 0) && phrase.IsDigitAt(text, len(text)-1) {
		return text, false
	}
	text = trimCurrency(text)
	for _, sign := range [][2]string{{"-", ""}, {"−", ""}, {"–", ""}, {"", "-"}, {"(", ")"}} {
		if len(text) > len(sign[0]+sign[1]) && strings.HasPrefix(text, sign[0]) && strings.HasSuffix(text, sign[1]) {
			return trimCurrency(text[len(sign[0]) : len(text)-len(sign[1])]), true
		}
	}
	return strings.TrimPrefix(text, "+"), false
}

func trimCurrency(text string) string {
	for _, code := range []string{"EUR", "USD", "GBP", "CHF"} {
		text = strings.TrimSuffix(strings.TrimPrefix(text, code), code)
	}
	return strings.TrimFunc(text, func(r rune) bool { return IsCurrency(r) || unicode.IsSpace(r) || r == '\'' })
}

var (
	mixedNumber = regexp.MustCompile(`^(\d*) ?([¼½¾])|^(\d+) (1/[24]|3/4)\b`)
	decimalsOf  = map[string]string{"¼": ".25", "1/4": ".25", "½": ".5", "1/2": ".5", "¾": ".75", "3/4": ".75"}
)

// withoutFraction spells "2½ h" and "2 1/2 h" as "2.5 h".
func withoutFraction(text string) string {
	if !strings.ContainsAny(text, "/¼½¾") {
		return text
	}
	if m := mixedNumber.FindStringSubmatch(text); m != nil {
		return m[1] + m[3] + decimalsOf[m[2]+m[4]] + text[len(m[0]):]
	}
	return text
}

func parseUnsigned(text string, decimal Decimal) (Measure, error) {
	before, digits, after := cutNumber(withoutFraction(text))
	if before != "" || digits == "" || strings.ContainsAny(after, "0123456789") {
		return parseDuration(text, decimal)
	}
	var m Measure
	if after != "" && after != "." {
		var rest []string
		rest, m.Unit, _ = CutUnit(phrase.Words(after))
		if len(rest) > 0 || m.Unit == "" {
			return Measure{}, ErrUnreadable
		}
	}
	var err error
	m.Amount, err = parseDigits(digits, decimal)
	return m, err
}

// narrow spells the full-width digits and signs of East Asian keyboards in ASCII.
func narrow(text string) string {
	if !strings.ContainsAny(text, "０１２３４５６７８９") {
		return text
	}
	return width.Fold.String(text)
}
