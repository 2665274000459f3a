package mapping

import (
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// CarryDown completes an outline, as reports and pivot tables print one: an order's number and
// due date stand beside its first item alone. Some open rows are given, in their order.
func (t *Table) CarryDown(rows []int, log *finding.Log) {
	number, due := t.Role[vocab.OrderNumber], t.Role[vocab.Due]
	if number == nil || due == nil || t.Products() == nil {
		return
	}
	heads := map[int]int{}
	var further []int
	for i, row := range rows {
		if !cells.IsBlank(number.Cell(row)) {
			continue
		}
		if i == 0 || rows[i-1] != row-1 || !cells.IsBlank(due.Cell(row)) || !cells.IsBlank(t.Role[vocab.Customer].Cell(row)) {
			return
		}
		heads[row] = row - 1
		if cells.IsBlank(number.Cell(row - 1)) {
			heads[row] = heads[row-1]
		}
		further = append(further, row+1)
	}
	if len(further) == 0 {
		return
	}
	for _, c := range []*Column{number, due, t.Role[vocab.Customer]} {
		if c != nil {
			c.carried = heads
		}
	}
	log.Warn(message.New("Rows without an order's number and due date are taken for further items of the order above them (rows: %s).", phrase.List(further)))
}
