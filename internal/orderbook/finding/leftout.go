package finding

import (
	"otif/internal/message"
	"otif/internal/orderbook/phrase"
)

// A Reason says why a row is not among the orders.
type Reason string

// The reasons, in the order in which they are tried.
const (
	NotAnOrder  Reason = "not-an-order" // a total, a remark or a repeated header
	FilteredOut Reason = "filtered"     // Options.Where
	HiddenRow   Reason = "hidden"       // Options.IncludeHidden
	Closed      Reason = "closed"       // Options.IncludeClosed
	Held        Reason = "held"         // Options.IncludeHeld
	NothingLeft Reason = "nothing-left" // Options.IncludeMade
	OtherLine   Reason = "other-line"   // Options.Lines
	BadCells    Reason = "bad-cells"
)

// LeftOut are the rows that were left out for one reason.
type LeftOut struct {
	Reason Reason
	Rows   []int // as Excel counts
	// Numbers are the rows' order numbers, empty where there is none.
	Numbers []string
}

// Text returns the count and the reason as a sentence.
func (l LeftOut) Text() message.Text {
	n, rows := len(l.Rows), phrase.List(l.Rows)
	switch l.Reason {
	case NotAnOrder:
		return message.Count(n, "%d row is a total, a heading or a remark (row %s).", "%d rows are totals, headings or remarks (rows %s).", rows)
	case FilteredOut:
		return message.Count(n, "%d row does not match the filter.", "%d rows do not match the filter.")
	case HiddenRow:
		return message.Count(n, "%d hidden or filtered row is left out (row %s).", "%d hidden or filtered rows are left out (rows %s).", rows)
	case Closed:
		return message.Count(n, "%d finished or cancelled order is left out (row %s).", "%d finished or cancelled orders are left out (rows %s).", rows)
	case Held:
		return message.Count(n, "%d order is on hold, and is left out (%s).", "%d orders are on hold, and are left out (%s).", phrase.List(l.Numbers))
	case NothingLeft:
		return message.Count(n, "%d order has nothing left to make (row %s).", "%d orders have nothing left to make (rows %s).", rows)
	case OtherLine:
		return message.Count(n, "%d order cannot run on the lines planned (row %s).", "%d orders cannot run on the lines planned (rows %s).", rows)
	}
	return message.Count(n, "%d row with bad cells is left out (row %s).", "%d rows with bad cells are left out (rows %s).", rows)
}

// Hint returns Text for the command line, with the flag that brings the rows back.
func (l LeftOut) Hint() string {
	flags := map[Reason]string{HiddenRow: "--include-hidden", Closed: "--include-closed", Held: "--include-held", NothingLeft: "--include-made"}
	if flag, ok := flags[l.Reason]; ok {
		return l.Text().String() + " To plan such rows, use " + flag + "."
	}
	return l.Text().String()
}
