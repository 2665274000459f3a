package importer

import (
	"slices"

	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
)

// roleList offers the meanings that a column can have.
func (p *preview) roleList(column orderbook.Column) *ui.Select {
	fields, labels, groups := []orderbook.Field{""}, []string{words.T("Not used")}, []string{""}
	if column.Used && column.Field == "" && column.Line == "" {
		labels[0] = words.T("Links to a table")
	}
	if column.Line != "" {
		fields, labels, groups = append(fields, column.Field), append(labels, words.T("On %s", column.Line)), append(groups, "")
	}
	for _, common := range []bool{true, false} {
		for _, field := range orderbook.Fields() {
			if group := groupOf(field); (group == "") == common {
				fields, labels, groups = append(fields, field), append(labels, words.Say(field.Label())), append(groups, group)
			}
		}
	}
	chosen := slices.Index(fields, column.Field)
	if column.Line != "" {
		chosen = 1
	}
	list := ui.NewSelect(labels, chosen, func(i int) {
		if i != chosen || isDoubtful(column) {
			p.correct(column, p.options().WithColumn(column.Header, fields[i]))
		}
	})
	list.Groups = groups
	return list
}

// groupOf names the submenu of a meaning that few books need, so that the list fits a small screen.
func groupOf(field orderbook.Field) string {
	switch field {
	case orderbook.OrderNumber, orderbook.Customer, orderbook.Product, orderbook.Description, orderbook.Family, orderbook.Release, orderbook.Due,
		orderbook.Duration, orderbook.Quantity, orderbook.Rate, orderbook.FirstFragment, orderbook.LineName:
		return ""
	case orderbook.Ordered, orderbook.Done, orderbook.Delivered, orderbook.Stock, orderbook.Pack, orderbook.MinBatch, orderbook.BatchSize, orderbook.Batches:
		return words.T("Other quantities")
	case orderbook.Setup, orderbook.BatchTime, orderbook.Efficiency, orderbook.Cooling, orderbook.ShelfLife:
		return words.T("Other times")
	case orderbook.Value, orderbook.UnitPrice, orderbook.Priority, orderbook.Penalty, orderbook.Prize, orderbook.SplitPrize:
		return words.T("Money and priority")
	}
	return words.T("Status and rules")
}
