package price

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// TimePrices change in steps. Reading them moves a
// cursor, so each goroutine reads a copy.
type TimePrices struct {
	pieces []piece
	at     int
}

type piece struct {
	from, to          int64
	price, costBefore float64
}

func timePricesOf(s *slot.Slot, zones []zone) TimePrices {
	borders := append(make([]int64, 0, 2*len(zones)+2), 0, s.End)
	for _, z := range zones {
		borders = append(borders, z.From, z.To)
	}
	slices.Sort(borders)
	borders = slices.Compact(borders)

	pieces, cost, priced := make([]piece, 0, len(borders)), 0.0, tangent{zones: zones}
	for i, to := range borders[1:] {
		from := borders[i]
		price := priced.priceAround(from, to)
		pieces, cost = append(pieces, piece{from, to, price, cost}), cost+price*float64(to-from)
	}
	return TimePrices{pieces: append(pieces, piece{s.End, math.MaxInt64, 0, cost})}
}

// CostUntil returns the cost of all the time before t. It is fastest when t is near the last one.
func (f *TimePrices) CostUntil(t int64) float64 {
	for t < f.pieces[f.at].from {
		f.at--
	}
	for t > f.pieces[f.at].to {
		f.at++
	}
	p := &f.pieces[f.at]
	return p.costBefore + p.price*float64(t-p.from)
}
