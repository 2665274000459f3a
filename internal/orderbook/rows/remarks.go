package rows

import (
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// remarkOnOrders states the rules that the orders have called on. Each has its draft at the same place.
func remarkOnOrders(orders []order.Order, drafts []draft, in Input) {
	role, log := in.Orders.Role, in.Log
	rowsWhere := func(test func(order.Order) bool) (rows []int) {
		for _, o := range orders {
			if test(o) {
				rows = append(rows, o.Row)
			}
		}
		return rows
	}
	if rows := rowsWhere(func(o order.Order) bool { return !o.Due.Given && role[vocab.Due] != nil }); len(rows) > 0 {
		log.Warn(message.Count(len(rows), "%d order has no due date, and may end at any time (row %s).", "%d orders have no due date, and may end at any time (rows %s).", phrase.List(rows)))
	}
	for _, left := range log.LeftOut {
		if left.Reason == finding.OtherLine && len(in.Options.NamedLines()) == 0 {
			log.Warn(message.Count(len(left.Rows), "%d order can run on no line, and is left out (%s).", "%d orders can run on no line, and are left out (%s).", phrase.List(left.Numbers)))
		}
	}
	if rows := rowsWhere(isReleasedLate); len(rows) > 0 {
		log.Warn(message.Count(len(rows), "%d order is released after its due date, and will be late (row %s).", "%d orders are released after their due dates, and will be late (rows %s).", phrase.List(rows)))
	}
	if rows := rowsWhere(func(o order.Order) bool { return !o.Unsplit.IsZero() && o.Rule.First.Amount > 0 && o.Quantity > 0 }); len(rows) > 0 {
		log.Note(message.Count(len(rows), "%d order cannot be split into two parts that the plant can make (row %s).", "%d orders cannot be split into two parts that the plant can make (rows %s).", phrase.List(rows)))
	}
	if c := role[vocab.MaySplit]; c != nil && role[vocab.FirstFragment] == nil && in.Options.FirstShare == 0 {
		log.Note(message.New("Column %q says which orders may be split, but none is until first fragments have a size or a share.", c.Header))
	}
	if role[vocab.Release] == nil && !in.Options.Plain() {
		log.Note(message.New("No column gives a release date, so every order is available now."))
	}
	if slices.ContainsFunc(orders, func(o order.Order) bool { return o.Due.Given && !o.Due.WholeDay }) {
		due := role[vocab.Due]
		if rows := rowsWhere(func(o order.Order) bool {
			return o.Due.WholeDay && (cells.ShowsTime(due.Cell(o.Row-1)) || !cells.IsBlank(due.TimeOfDay.Cell(o.Row-1)))
		}); len(rows) > 0 {
			log.Note(message.New("A due time of 00:00 counts as no time, so that whole day counts (rows: %s). For midnight, write 24:00 or 23:59 on the day before.", phrase.List(rows)))
		}
	}
	for _, c := range in.Orders.Columns {
		if factor := c.Meaning.Scaled(1); factor != 1 && c.Field != "" && !c.Meaning.PerShift {
			log.Note(message.New("The numbers under %q are multiplied by %v, as the header says.", c.Header, factor))
		}
	}
	if slices.ContainsFunc(drafts, func(d draft) bool { return d.times.Shortened }) {
		log.Note(message.New("Run times are for the whole order, and were shortened by the share already made."))
	}
	if (in.Options.Pack > 0 || in.Options.MinBatch > 0 || role[vocab.Pack] != nil || role[vocab.MinBatch] != nil) && role[vocab.Quantity] == nil {
		log.Warn(message.New("Pack size and minimum batch have no effect, because no column gives a quantity."))
	}
}

func isReleasedLate(o order.Order) bool {
	if o.Due.WholeDay {
		return o.Release.Given && o.Due.At < o.Release.At.Midnight()
	}
	return o.Release.Given && o.Due.Given && o.Due.At < o.Release.At
}
