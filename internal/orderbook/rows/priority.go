package rows

import (
	"math"
	"slices"
	"strings"

	"otif/internal/order"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// urgencyOf returns a row's priority as a number that grows with it, or NaN. Among words, a blank is a normal one.
func (p *prizes) urgencyOf(row int) float64 {
	const normal = 3
	c := p.Orders.Role[vocab.Priority]
	if c == nil {
		return math.NaN()
	}
	if n, ok := p.quietly(vocab.Priority, row); ok {
		if p.Options.PrizeDirection == option.HigherFirst && p.from == vocab.Priority {
			return n
		}
		return -n
	}
	// "1 - High" has its rank in front.
	text := c.Cell(row).Text
	if rank, ok := vocab.RankOf(text); ok {
		return -rank
	} else if all := phrase.Words(text); len(all) > 1 && len(all[0]) == 1 && phrase.IsDigitAt(all[0], 0) {
		return -float64(all[0][0] - '0')
	}
	if p.amongWords() {
		return -normal
	}
	return math.NaN()
}

func (p *prizes) amongWords() bool {
	return slices.ContainsFunc(p.Orders.Role[vocab.Priority].Sample(), func(cell table.Cell) bool {
		_, isWord := vocab.RankOf(cell.Text)
		return isWord && !strings.ContainsAny(cell.Text, "0123456789")
	})
}

// settleImportance ranks the urgencies from 1 up, with an order that has none below all others.
func (p *prizes) settleImportance(orders []order.Order) {
	var levels []float64
	for i := range orders {
		if math.IsNaN(orders[i].Importance) {
			orders[i].Importance = math.Inf(-1)
		}
		levels = append(levels, orders[i].Importance)
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	for i := range orders {
		rank, _ := slices.BinarySearch(levels, orders[i].Importance)
		orders[i].Importance = float64(rank + 1)
		if len(levels) == 1 {
			orders[i].Importance = 0
		}
	}
}
