package orderbook

import (
	"strings"

	"otif/internal/message"
)

// Err returns nil if the book can be planned, and otherwise a *NotReadyError.
func (b *Book) Err() error {
	switch {
	case len(b.Questions) > 0:
		return &NotReadyError{b, b.Questions[0].Text}
	case len(b.Problems) > 0 && !b.skipBad:
		return &NotReadyError{b, message.Count(len(b.Problems), "%d cell cannot be read.", "%d cells cannot be read.")}
	case len(b.Orders) == 0 && !b.whyEmpty.IsZero():
		return &NotReadyError{b, b.whyEmpty}
	case len(b.Orders) == 0:
		return &NotReadyError{b, message.New("No order is left to plan on sheet %q.", b.Sheet)}
	}
	return nil
}

// A NotReadyError says that a book has open questions, bad cells or no orders.
// It wraps its Summary; Error gives everything, with the flags that help.
type NotReadyError struct {
	Book    *Book
	Summary message.Text
}

func (e *NotReadyError) Unwrap() error { return e.Summary }

func (e *NotReadyError) Error() string {
	var lines []string
	for _, q := range e.Book.Questions {
		lines = append(lines, q.Text.String()+" Use "+q.Flags+".")
	}
	if len(lines) == 0 {
		lines = append(lines, e.Summary.String())
	}
	for _, p := range e.Book.Problems {
		lines = append(lines, "  "+p.Text().String())
	}
	switch {
	case len(e.Book.Problems) > 0 && !e.Book.skipBad:
		lines = append(lines, "Correct the cells, or use --skip-bad to go on without their rows.")
	case len(e.Book.Questions) == 0:
		for _, left := range e.Book.LeftOut {
			lines = append(lines, "  "+left.Hint())
		}
	}
	return strings.Join(lines, "\n")
}
