package negotiate

import "otif/core/internal/horizon/model"

// An augmented is the augmented Lagrangian at one moment of a negotiation.
type augmented struct {
	*model.Draft
	prices                []model.Price
	scales                []float64
	parameter, resolution float64
}

// value is what an option is worth to a slot, while the draft holds the other slots.
func (a *augmented) value(id int32) int64 {
	option := &a.Plant.Options[id]
	order, count, price := &a.Plant.Orders[option.Order], a.Counts[option.Order], a.prices[option.Order]
	penalty := a.parameter * a.scales[option.Order]
	unmatched := count[model.First] - count[model.Remainder]

	if option.Part == model.Remainder {
		if unmatched > 0 {
			return int64(a.resolution * (price.Link + penalty))
		}
		return int64(a.resolution * (price.Link - penalty))
	}
	value := float64(order.Prize[option.Part])
	if others := count.OnTime(); others > 0 {
		value -= price.Once + penalty*float64(2*others-1)
	} else {
		value -= max(price.Once-penalty, a.Plant.Floor(order.Required))
	}
	if option.Part == model.First && !order.Carry {
		if unmatched < 0 {
			value -= max(price.Link-penalty, 0)
		} else {
			value -= price.Link + penalty
		}
	}
	return int64(a.resolution * value)
}

// movePrices moves each price against its row's violation, and returns the
// number of rows that are broken, or slack although they have a price.
func (a *augmented) movePrices() (violations int) {
	for j, count := range a.Counts {
		order, price, penalty := &a.Plant.Orders[j], &a.prices[j], a.parameter*a.scales[j]
		extra := count.OnTime() - 1
		if extra > 0 || extra < 0 && (order.Required || price.Once > penalty) {
			violations++
		}
		price.Once = max(price.Once+priceStep*penalty*float64(extra), a.Plant.Floor(order.Required))
		if unmatched := count[model.First] - count[model.Remainder]; unmatched != 0 && !order.Carry {
			violations++
			price.Link = max(price.Link+priceStep*penalty*float64(unmatched), 0)
		}
	}
	return violations
}
