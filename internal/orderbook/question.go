package orderbook

import (
	"strings"

	"otif/internal/message"
)

// A Topic is what a Question is about.
type Topic string

// The facts that a file may lack.
const (
	AskDateOrder  Topic = "date-order" // has Choices
	AskDecimal    Topic = "decimal"    // has Choices
	AskLine       Topic = "line"       // has Choices; or set Options.Lines to several
	AskSheet      Topic = "sheet"      // has Choices, if some sheet may hold orders
	AskMerge      Topic = "merge"      // an offer, with Choices: every line by itself, or all as one
	AskEfficiency Topic = "efficiency" // an offer, with Choices
	AskRate       Topic = "rate"       // set Options.Rate or RatesFile, or give a column the role
	AskRunTime    Topic = "run-time"   // give a column the role of Duration or Quantity
	AskCapacity   Topic = "capacity"   // the dates are plain numbers: set Options.Capacity
	AskCalendar   Topic = "calendar"   // the dates are real: clear Options.Capacity
)

// A Question is a fact that the file does not give, and that no plan can do without.
type Question struct {
	Topic   Topic
	Text    message.Text
	Choices []Choice
	// Flags says how to answer on the command line.
	Flags string
}

// argument quotes a flag's value if a shell would cut it up.
func argument(value string) string {
	if strings.ContainsAny(value, " &|;<>()'*#") {
		return `"` + value + `"`
	}
	return value
}

// A Choice is one answer to a Question.
type Choice struct {
	Value string
	Label message.Text
}

// Answer returns the options with one of a question's choices taken.
func (o Options) Answer(question Question, choice Choice) Options {
	o = o.Clone()
	switch question.Topic {
	case AskDateOrder:
		o.DateOrder = DateOrder(choice.Value)
	case AskDecimal:
		o.Decimal = Decimal(choice.Value)
	case AskLine:
		o.Lines = []string{choice.Value}
	case AskSheet:
		o = o.WithRole(choice.Value, OrdersRole)
	case AskMerge:
		if o.MergeLines = choice.Value != AllLines; !o.MergeLines {
			o.Lines = []string{AllLines}
		}
	case AskEfficiency:
		o.Efficiency = Use(choice.Value)
	}
	return o
}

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
			lines = append(lines, "  "+left.hint())
		}
	}
	return strings.Join(lines, "\n")
}
