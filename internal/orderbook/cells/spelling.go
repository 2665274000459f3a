package cells

import (
	"errors"
	"strings"
)

// A DateOrder is the order of day, month and year in dates such as 04/03/27.
type DateOrder string

// The orders of a date's parts.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
)

// A Decimal is the mark before the decimals of numbers written as text.
type Decimal string

// The decimal marks.
const (
	DecimalPoint Decimal = "point"
	DecimalComma Decimal = "comma"
)

// A Spelling is how a column writes its dates and numbers as text. Each part
// is empty while nothing decides it.
type Spelling struct {
	Order   DateOrder
	Decimal Decimal
}

// OrderShown returns the order of day and month that a text proves, if it is a date at all.
func OrderShown(text string) (sequence DateOrder, dated bool) {
	d, ok := cutDate(text)
	if !ok {
		return "", false
	}
	return d.orderShown(), true
}

// MarkInDoubt reports whether a text's number, such as 1,375, depends on the decimal mark, and whether it has a comma.
func MarkInDoubt(text string) (inDoubt, comma bool) {
	_, digits, _ := cutNumber(text)
	_, err := parseDigits(digits, "")
	return errors.Is(err, ErrAmbiguous), strings.Contains(digits, ",")
}
