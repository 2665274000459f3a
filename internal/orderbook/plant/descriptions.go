package plant

import (
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// Describe gives each order the description in its row, or else in its product's.
func (p *Plant) Describe(orders []order.Order, in Input) {
	in.Orders.TakeDescription()
	list := p.findDescriptions(in)
	for i := range orders {
		row := orders[i].Row - 1
		cell := in.Orders.Role[vocab.Description].Cell(row)
		if cells.IsBlank(cell) && list != nil && len(list.RowsOf(row)) > 0 {
			cell = list.Role[vocab.Description].Cell(list.RowsOf(row)[0])
		}
		if !cells.IsBlank(cell) && cell.Kind != table.Error && phrase.Key(cell.Shown()) != phrase.Key(orders[i].Product) {
			orders[i].Description = cell.Shown()
		}
	}
}

// findDescriptions returns the first table that has descriptions by the orders' product, if any has.
func (p *Plant) findDescriptions(in Input) *Products {
	if header, chosen := in.Options.Columns[vocab.Description]; chosen && header == "" {
		return nil
	}
	for _, t := range in.Survey.With(option.ProductsRole, option.UnknownRole, option.StockRole) {
		list := p.Joined(t.Grid, in)
		if list == nil || list.OrderKey != in.Orders.Products() || list.isThroughAnother {
			continue
		}
		if c := list.FindDescription(list.Key, !t.Names(vocab.ScoreLikely, vocab.Customer, vocab.Quantity)); c != nil {
			c.Field, list.Role[vocab.Description], t.Used = vocab.Description, c, true
			return list
		}
	}
	return nil
}
