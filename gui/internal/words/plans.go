package words

import (
	"strings"

	"otif/internal/order"
	"otif/internal/report"
)

// Swaps names the first few orders whose outcome changes.
func Swaps(swaps []report.Swap, named int) string {
	var numbers []string
	for _, swap := range swaps[:min(len(swaps), named)] {
		numbers = append(numbers, swap.Number)
	}
	if len(swaps) == 0 {
		return "–"
	}
	if len(swaps) > named {
		return T("%s and %d more", strings.Join(numbers, ", "), len(swaps)-named)
	}
	return strings.Join(numbers, ", ")
}

// Pin returns the name of a decision, and nothing for none.
func Pin(kind order.PinKind) string {
	switch kind {
	case order.MustBeFull:
		return T("Must be full")
	case order.MustServe:
		return T("Must be served")
	case order.NeverSplit:
		return T("Never split")
	case order.LeaveOut:
		return T("Leave out")
	case order.Fixed:
		return T("Fixed start")
	}
	return ""
}

// Dotted joins the parts that say something, with a dot between them.
func Dotted(parts ...string) string {
	var said []string
	for _, part := range parts {
		if part != "" {
			said = append(said, part)
		}
	}
	return strings.Join(said, " · ")
}
