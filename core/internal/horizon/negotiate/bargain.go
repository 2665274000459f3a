package negotiate

import "otif/core/internal/horizon/model"

// A bargain is the state of a negotiation.
type bargain struct {
	*model.Draft
	prices               []model.Price
	stakes               []float64
	pressure, resolution float64
}

// value is what an option is worth to a slot, while the draft holds the other slots.
func (b *bargain) value(id int32) int64 {
	option := &b.Plant.Options[id]
	order, count, price := &b.Plant.Orders[option.Order], b.Counts[option.Order], b.prices[option.Order]
	penalty := b.pressure * b.stakes[option.Order]
	unmatched := count[model.First] - count[model.Remainder]

	if option.Part == model.Remainder {
		if unmatched > 0 {
			return int64(b.resolution * (price.Link + penalty))
		}
		return int64(b.resolution * (price.Link - penalty))
	}
	value := float64(order.Prize[option.Part])
	if others := count.OnTime(); others > 0 {
		value -= price.Once + penalty*float64(2*others-1)
	} else {
		value -= max(price.Once-penalty, b.Plant.Floor(order.Required))
	}
	if option.Part == model.First && !order.Carry {
		if unmatched < 0 {
			value -= max(price.Link-penalty, 0)
		} else {
			value -= price.Link + penalty
		}
	}
	return int64(b.resolution * value)
}

// movePrices moves each price against its row's violation, and returns the
// number of rows that are broken, or slack although they have a price.
func (b *bargain) movePrices() (disputes int) {
	for j, count := range b.Counts {
		order, price, penalty := &b.Plant.Orders[j], &b.prices[j], b.pressure*b.stakes[j]
		extra := count.OnTime() - 1
		if extra > 0 || extra < 0 && (order.Required || price.Once > penalty) {
			disputes++
		}
		price.Once = max(price.Once+priceStep*penalty*float64(extra), b.Plant.Floor(order.Required))
		if unmatched := count[model.First] - count[model.Remainder]; unmatched != 0 && !order.Carry {
			disputes++
			price.Link = max(price.Link+priceStep*penalty*float64(unmatched), 0)
		}
	}
	return disputes
}
