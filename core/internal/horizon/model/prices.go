package model

import (
	"cmp"
	"math"
	"slices"
)

// A Price holds the duals of one order's two rows in the master problem, in
// units of prize.
type Price struct {
	// Once is paid by each on-time run. It is negative only for a required
	// order, whose row is an equation.
	Once float64
	// Link is paid by a first fragment to a remainder, and never negative.
	Link float64
}

// Add adds a multiple of another price.
func (p *Price) Add(other Price, times float64) {
	p.Once += times * other.Once
	p.Link += times * other.Link
}

// Floor is the least price for running an order once. That of a required order
// outweighs all prizes together.
func (p *Plant) Floor(required bool) float64 {
	if required {
		return -float64(p.Total)
	}
	return 0
}

// Sizes returns each order's shortest run in full, or failing that its shortest
// part: the scale of its prices. It is 0 for an order that has no options.
func (p *Plant) Sizes() []float64 {
	sizes := make([]float64, len(p.Orders))
	for j := range sizes {
		shortest := p.shortest(j)
		sizes[j] = cmp.Or(shortest[Full], shortest[First]+shortest[Remainder])
	}
	return sizes
}

func (p *Plant) shortest(order int) (lengths [Remainder + 1]float64) {
	for _, id := range p.OptionsOf[order] {
		option := p.Options[id]
		if length := &lengths[option.Part]; *length == 0 || float64(option.Length) < *length {
			*length = float64(option.Length)
		}
	}
	return lengths
}

// Rate estimates what a unit of time is worth: the prize per unit of the order
// at which the best-paying orders fill the plant. It is positive.
func (p *Plant) Rate() float64 {
	const usable = 0.9  // windows waste some of the time
	const served = 0.85 // even where there is time to spare overall, some weeks are short of it
	var room, asked float64
	for _, slot := range p.Slots {
		room += usable * float64(slot.To-slot.From)
	}
	type item struct{ rate, size float64 }
	var items []item
	for j, size := range p.Sizes() {
		order := p.Orders[j]
		if prize := max(order.Prize[Full], order.Prize[First]); size > 0 && prize > 0 {
			items = append(items, item{float64(prize) / size, size})
			asked += size
		} else {
			room -= size
		}
	}
	room = min(room, served*asked)
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(b.rate, a.rate) })
	rate := 1 / max(1, math.Abs(room))
	for _, b := range items {
		rate = b.rate
		room -= b.size
		if room < 0 {
			break
		}
	}
	return rate
}

// PriceScales returns, for each order, the size of a large change in its prices: what
// its time is worth, evened out between long and short orders.
func (p *Plant) PriceScales() []float64 {
	scales, rate := p.Sizes(), p.Rate()
	var total, orders float64
	for _, size := range scales {
		total, orders = total+size, orders+min(size, 1)
	}
	for j, size := range scales {
		scales[j] = min(rate*math.Sqrt(size*total/max(orders, 1)), float64(p.Total))
	}
	return scales
}

// FirstPrices are those at which each run pays a slot just the Rate.
func (p *Plant) FirstPrices() []Price {
	rate := p.Rate()
	prices := make([]Price, len(p.Orders))
	for j, size := range p.Sizes() {
		order := p.Orders[j]
		if size == 0 {
			continue
		}
		prices[j].Once = max(float64(order.Prize[Full])-rate*size, p.Floor(order.Required))
		prices[j].Link = min(rate*p.shortest(j)[Remainder], float64(p.Total))
	}
	return prices
}
