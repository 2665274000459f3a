// Package cells reads one cell: as a number with its unit, as a length of time, or as a date.
package cells

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"otif/internal/order"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// IsBlank also knows the dashes and words that people and databases write for nothing.
func IsBlank(cell table.Cell) bool {
	switch cell.Text {
	case "-", "--", "–", "—", "NULL", "null":
		return true
	}
	return cell.Kind == table.Empty
}

// Roughly reads a number well enough to guess at its column.
func Roughly(cell table.Cell) (float64, bool) {
	switch cell.Kind {
	case table.Number:
		return cell.Number, cell.Style() != table.Date
	case table.Text:
		m, err := ParseMeasure(cell.Text, DecimalPoint)
		return m.Amount, err == nil
	}
	return 0, false
}

// IsMeasure reports whether a cell holds a number, with a unit or without.
func IsMeasure(cell table.Cell) bool {
	_, ok := Roughly(cell)
	return ok
}

// IsDate reports whether a cell says of itself that it is a date.
func IsDate(cell table.Cell) bool {
	if cell.Kind == table.Text {
		d, ok := cutDate(cell.Text)
		_, dayFirst := d.in(DayFirst)
		return ok && (dayFirst || d.orderShown() != "")
	}
	return cell.Style() == table.Date
}

// MayBeDate also takes day numbers without a format, and numbers such as 20270304.
func MayBeDate(cell table.Cell) bool {
	n, ok := Roughly(cell)
	return IsDate(cell) || LacksYear(cell.Text) || ok && (isLikelyDay(n) || 1990_01_01 <= n && n <= 2100_12_31)
}

// ShowsClock reports whether a cell shows hours and minutes.
func ShowsClock(cell table.Cell) bool {
	return cell.Style() == table.Clock || clockText.MatchString(cell.Text)
}

// IsMoney reports whether a cell shows a currency.
func IsMoney(cell table.Cell) bool {
	return cell.Style() == table.Money || strings.ContainsFunc(cell.Text, IsCurrency)
}

// IsCurrency reports whether a character is the sign of a currency.
func IsCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }

var quotedInFormat = regexp.MustCompile(`"[^"]*"|(?:\\.)+`)

// MeasureOf reads a number with the unit that its text or its format gives it.
func MeasureOf(cell table.Cell, decimal Decimal) (Measure, error) {
	const minutesInDay = 24 * 60
	const longestClock = 366 // days; a date format on a smaller number shows a time that passed 24:00
	switch style := cell.Style(); {
	case cell.Kind == table.Text:
		return ParseMeasure(cell.Text, decimal)
	case cell.Kind != table.Number || style == table.Date && cell.Number > longestClock:
		return Measure{}, ErrUnreadable
	case style == table.Clock || style == table.Date:
		return Measure{Amount: cell.Number * minutesInDay, Unit: Minutes}, nil
	case style == table.Percent:
		return Measure{Amount: cell.Number * 100, Unit: Percent}, nil
	case style == table.Plain && cell.Format != nil && strings.ContainsAny(cell.Format.Code, `"\`):
		// A format such as 0 "min" shows the unit.
		shown := strings.ReplaceAll(strings.Join(quotedInFormat.FindAllString(cell.Format.Code, -1), ""), `\`, "")
		if rest, unit, _ := CutUnit(phrase.Words(shown)); len(rest) == 0 && phrase.Compact(shown) != "m" {
			return Measure{Amount: cell.Number, Unit: unit}, nil
		}
	}
	return Measure{Amount: cell.Number}, nil
}

// DateOf reads a date from a text or a day number.
func DateOf(cell table.Cell, s Spelling, date1904 bool) (order.Date, error) {
	days := cell.Number
	switch {
	case cell.Kind == table.Text:
		date, err := ParseDate(cell.Text, s.Order)
		if !errors.Is(err, ErrUnreadable) {
			return date, err
		}
		// A day number has five digits, so its mark can only be the decimal one.
		days, err = strconv.ParseFloat(strings.Replace(cell.Text, ",", ".", 1), 64)
		if err != nil || !phrase.IsDigitAt(cell.Text, 0) {
			return order.Date{}, ErrUnreadable
		}
	case cell.Kind != table.Number || cell.Style() == table.Clock && !isLikelyDay(days):
		return order.Date{}, ErrUnreadable
	case days > 1e7:
		return ParseDate(strconv.FormatFloat(days, 'f', -1, 64), "")
	}
	if date, ok := serialDate(days, date1904); ok && (cell.Style() == table.Date || isLikelyDay(days)) {
		return date, nil
	}
	return order.Date{}, ErrUnreadable
}
