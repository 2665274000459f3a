package option

import (
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/vocab"
)

// Answer returns the options with one of a question's choices taken.
func (o Options) Answer(question finding.Question, choice finding.Choice) Options {
	o = o.Clone()
	switch question.Topic {
	case finding.AskDateOrder:
		o.DateOrder = cells.DateOrder(choice.Value)
	case finding.AskDecimal:
		o.Decimal = cells.Decimal(choice.Value)
	case finding.AskSheet:
		o = o.WithRole(choice.Value, OrdersRole)
	case finding.AskMerge:
		o.MergeLines = choice.Value != AllLines
		if !o.MergeLines {
			o.Lines = []string{AllLines}
		}
	case finding.AskFamily:
		o = o.WithColumn(choice.Value, vocab.Family)
	case finding.AskEfficiency:
		o.Efficiency = Use(choice.Value)
	}
	return o
}
