package branch

import (
	"math"
	"slices"

	"otif/core/internal/horizon/model"
)

// choices are the options that a scope leaves to one order, by part.
type choices [model.Remainder + 1][]int32

func choicesOf(p *model.Plant, scope model.Scope, order int) (c choices) {
	for _, id := range p.OptionsOf[order] {
		if part := p.Options[id].Part; !scope.Banned[id] {
			c[part] = append(c[part], id)
		}
	}
	return c
}

func (c choices) onTime() []int32 { return slices.Concat(c[model.Full], c[model.First]) }

// stranded returns the halves of a split whose other half is banned.
func (c choices) stranded(order *model.Order) []int32 {
	if !order.Carry && (len(c[model.First]) == 0 || len(c[model.Remainder]) == 0) {
		return slices.Concat(c[model.First], c[model.Remainder])
	}
	return nil
}

// forced returns the options that a required order cannot do without.
func (c choices) forced() (options []int32) {
	if onTime := c.onTime(); len(onTime) == 1 {
		options = onTime
	}
	if len(c[model.Full]) == 0 && len(c[model.Remainder]) == 1 {
		options = append(options, c[model.Remainder]...)
	}
	return options
}

// split returns two decisions that between them leave out no plan of the scope,
// or false if it decides every order. It branches on the order
// that is most fractional in the master's solution.
func split(p *model.Plant, scope model.Scope, shares, sizes []float64) (best [2]model.Decision, found bool) {
	most := -1.0
	for j := range p.Orders {
		c := choicesOf(p, scope, j)
		if sides, open := c.branches(int32(j), scope.Required[j], shares); open {
			if score := c.fractionality(shares) * sizes[j]; score > most {
				best, found, most = sides, true, score
			}
		}
	}
	return best, found
}

// branches returns the two answers to the first open question about an order:
// is it served, is it full, where does it run, where does its remainder.
func (c choices) branches(order int32, required bool, shares []float64) (sides [2]model.Decision, open bool) {
	banning := func(a, b []int32) [2]model.Decision {
		return [2]model.Decision{{Order: order, Ban: a}, {Order: order, Ban: b}}
	}
	onTime := c.onTime()
	switch {
	case len(onTime) == 0:
		return sides, false
	case !required:
		return [2]model.Decision{{Order: order, Require: true}, {Order: order, Ban: onTime}}, true
	case len(c[model.Full]) > 0 && len(c[model.First]) > 0:
		return banning(c[model.First], c[model.Full]), true
	}
	places := onTime
	if len(onTime) == 1 || len(c[model.Remainder]) > 1 && largest(c[model.Remainder], shares) < largest(onTime, shares) {
		places = slices.Clone(c[model.Remainder])
	}
	if len(places) < 2 {
		return sides, false
	}
	top := largest(places, shares)
	favourite := slices.IndexFunc(places, func(id int32) bool { return shares[id] == top })
	places[0], places[favourite] = places[favourite], places[0]
	return banning(places[1:], places[:1]), true
}

// fractionality measures how far an order's shares are from 0 or 1. Whether and how it is
// served moves the bound more than where. A settled share still counts a little:
// its runs may fit only the relaxation.
func (c choices) fractionality(shares []float64) float64 {
	const placeWeight, settledWeight = 0.1, 0.001
	divided := func(share float64) float64 { return math.Abs(share - math.Round(share)) }
	full, first := sum(c[model.Full], shares), sum(c[model.First], shares)
	place := divided(largest(c.onTime(), shares)) + divided(largest(c[model.Remainder], shares))
	return max(divided(full+first), divided(full)) + placeWeight*place + settledWeight*(full+first)
}

func sum(options []int32, shares []float64) (total float64) {
	for _, id := range options {
		total += shares[id]
	}
	return total
}

func largest(options []int32, shares []float64) (share float64) {
	for _, id := range options {
		share = max(share, shares[id])
	}
	return share
}
