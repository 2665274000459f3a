package scenario

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// ImportantBy is how many times as much an important customer's orders weigh, and earn.
const ImportantBy = 3

// Measures returns those in which a book's front can be measured.
func Measures(book *orderbook.Book) []report.Measure {
	measures := append(make([]report.Measure, 0, 4), report.ByOrders)
	if slices.ContainsFunc(book.Orders, func(o order.Order) bool { return o.Quantity > 0 }) {
		measures = append(measures, report.ByQuantity)
	}
	if slices.ContainsFunc(book.Orders, func(o order.Order) bool { return o.Value > 0 }) {
		measures = append(measures, report.ByValue)
	}
	return append(measures, report.ByPrize)
}

// MeasureOf returns what the settings add up.
func MeasureOf(s settings.Settings) report.Measure {
	if s.Horizon.ByPrizes {
		return report.ByPrize
	}
	return s.Measure
}

func goalOf(s settings.Settings) core.Goal {
	switch {
	case s.Horizon.ByPrizes:
		return core.Prizes
	case s.Measure == report.ByOrders:
		return core.Counts
	}
	return core.Amounts
}

// amountsOf returns what an order adds in full, and when split.
func amountsOf(o *backlog.Order, s *settings.Settings) (full, first float64) {
	switch MeasureOf(*s) {
	case report.ByQuantity:
		return o.Quantity, o.FirstQuantity
	case report.ByValue:
		return o.Value, o.FirstValue()
	case report.ByPrize:
		full, first = o.Prize, o.SplitPrize
		if s.Horizon.SplitWorth != nil {
			first = full * *s.Horizon.SplitWorth
		}
		first = min(first, full)
		if o.Decided.Important {
			return full * ImportantBy, first * ImportantBy
		}
	}
	return full, first
}

// warnOfSplitPrizes speaks of the orders whose split prize amountsOf has to lower.
func (c *Scenario) warnOfSplitPrizes() {
	var lowered []int
	for i := range c.Orders {
		if c.Orders[i].SplitPrize > c.Orders[i].Prize && MeasureOf(c.Settings) == report.ByPrize && c.Settings.Horizon.SplitWorth == nil {
			lowered = append(lowered, i)
		}
	}
	if n := len(lowered); n > 0 {
		c.Warn(message.Count(n, "%d order has a higher prize when split than in full, so the prize in full counts for both: %s.",
			"%d orders have a higher prize when split than in full, so the prize in full counts for both: %s.", c.Names(lowered)))
	}
}

func importanceOf(o *backlog.Order) float64 {
	if o.Decided.Important {
		return cmp.Or(o.Importance, 1) * ImportantBy
	}
	return o.Importance
}
