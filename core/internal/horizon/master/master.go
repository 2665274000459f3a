// Package master bounds what a plant can earn, by column generation.
//
// The master problem picks one column for each slot, under two rows for each
// order: it runs on time at most once, and it has no first fragment without a
// remainder. With any prices on those rows, the prices of the first kind plus
// each slot's best priced column are a bound (Lagrange), so nothing that is
// proven depends on how well the prices were chosen.
//
// They are chosen by the method of multipliers, which needs no simplex: solve
// the master over the columns so far with prices held near a centre, price every
// slot at the result, add its best columns, and move the centre there.
package master

import (
	"context"
	"math"
	"slices"

	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/pricing"
	"otif/core/internal/parallel"
)

// A Master is a search for prices, which can be taken up again.
type Master struct {
	// Bound is a value that no plan in the scope passes.
	Bound int64
	// Prices are the best so far. The slice is replaced, never changed.
	Prices []model.Price

	relaxation *Relaxation
	scope      model.Scope
	restricted restricted
}

// columnsPerCall is the most columns that a slot adds each time it is priced.
const columnsPerCall = 8

// New starts a search from the given prices.
func New(r *Relaxation, scope model.Scope, prices []model.Price) *Master {
	p := r.plant
	m := &Master{Bound: p.Total - 1, relaxation: r, scope: scope, restricted: restricted{
		penalty: firstPenalty, plant: p, pools: make([][]entry, len(p.Slots)), rows: make([]rows, len(p.Orders)),
		reducedProfit: make([]float64, keyOf(int32(len(p.Orders)), 0)), change: make([]model.Price, len(p.Orders)),
	}}
	for j, order := range p.Orders {
		row := rows{centre: prices[j], scale: model.Price{Once: r.scales[j], Link: r.scales[j]}, floor: p.Floor(scope.Required[j])}
		if r.mostRuns(scope, j) <= 1 {
			row.centre.Once, row.scale.Once = row.floor, 0 // it cannot run twice anyway
		}
		if order.Carry {
			row.centre.Link, row.scale.Link = 0, 0
		}
		m.restricted.rows[j] = row
	}
	m.Prices = m.restricted.prices()
	return m
}

// Narrowed returns a search of a smaller scope, which starts from this one's
// prices and columns.
func (m *Master) Narrowed(scope model.Scope) *Master {
	child := New(m.relaxation, scope, m.Prices)
	child.Bound, child.restricted.penalty = m.Bound, m.restricted.penalty
	banned := func(id int32) bool { return scope.Banned[id] }
	for s, pool := range m.restricted.pools {
		for _, e := range pool {
			if slices.ContainsFunc(e.column, banned) {
				e = child.restricted.newEntry(e.column.Without(banned), e.weight)
			}
			child.restricted.pools[s] = append(child.restricted.pools[s], e)
		}
	}
	return child
}

// Shares gives, by option, how much of it the mixes of columns hold.
func (m *Master) Shares() []float64 {
	shares := make([]float64, len(m.relaxation.plant.Options))
	for _, pool := range m.restricted.pools {
		for _, e := range pool {
			for _, id := range e.column {
				shares[id] += e.weight
			}
		}
	}
	return shares
}

// An Effort says how hard to search.
type Effort struct {
	// Steps is the number of times that every slot is priced.
	Steps int
	// Width is the beam while prices are sought, and ProofWidth the beam that
	// then makes the bound tight at the best of them.
	Width, ProofWidth int
	// Cutoff is a value at or below which the bound need not be improved.
	Cutoff int64
	// Pricers has one pricer for each worker.
	Pricers []*pricing.Pricer
}

// Improve lowers the bound.
func (m *Master) Improve(ctx context.Context, e Effort) {
	if len(m.restricted.pools[0]) == 0 {
		m.evaluate(ctx, m.Prices, e.Width, e.Pricers)
	}
	open := func() bool { return m.Bound > e.Cutoff && ctx.Err() == nil }
	least, last := math.Inf(1), math.Inf(1) // values by the columns found
	for step := 0; step < e.Steps && open(); step++ {
		m.restricted.solve()
		prices := m.restricted.prices()
		value := m.evaluate(ctx, prices, e.Width, e.Pricers)
		if value < float64(e.Cutoff+1) && open() {
			value = m.evaluate(ctx, prices, e.ProofWidth, e.Pricers) // only the beam may stand in the way
		}
		if value < least {
			m.Prices, least = prices, value
		}
		m.restricted.recentre(prices, value < last)
		last = value
	}
	if open() {
		m.evaluate(ctx, m.Prices, e.ProofWidth, e.Pricers)
	}
}

// evaluate prices every slot, keeps the columns, lowers the bound if it can, and
// returns the master's value by those columns. The prices are made whole
// numbers first, so the bound is exact arithmetic.
func (m *Master) evaluate(ctx context.Context, prices []model.Price, width int, pricers []*pricing.Pricer) float64 {
	reducedProfit, paid := m.wholeProfits(prices)
	options := m.relaxation.plant.Options
	values := func(id int32) int64 {
		if m.scope.Banned[id] {
			return 0
		}
		return reducedProfit[keyOf(options[id].Order, options[id].Part)]
	}
	offers := make([]pricing.Offer, len(m.relaxation.rankings))
	parallel.For(len(pricers), len(offers), func(worker, s int) {
		request := pricing.Request{Value: values, Known: bestOf(m.restricted.pools[s], reducedProfit), Width: width, Columns: columnsPerCall}
		offers[s] = pricers[worker].Price(ctx, m.relaxation.rankings[s], request)
		m.restricted.add(s, offers[s].Columns)
	})
	value, bound := paid, paid
	for _, offer := range offers {
		value += offer.Value
		bound += offer.Bound
	}
	resolution := m.relaxation.plant.Resolution()
	if bound < 0 {
		m.Bound = model.NoPlan
	} else {
		m.Bound = min(m.Bound, bound/resolution)
	}
	return float64(value) / float64(resolution)
}

// wholeProfits returns the reduced profit of each key at some prices, and what the master
// is paid for its rows, both in steps of the plant's resolution.
func (m *Master) wholeProfits(prices []model.Price) (reducedProfit []int64, paid int64) {
	p := m.relaxation.plant
	resolution := p.Resolution()
	reducedProfit = make([]int64, len(m.restricted.reducedProfit))
	for j, price := range prices {
		once, link := int64(price.Once*float64(resolution)), int64(price.Link*float64(resolution))
		prize := p.Orders[j].Prize
		reducedProfit[keyOf(int32(j), model.Full)] = prize[model.Full]*resolution - once
		reducedProfit[keyOf(int32(j), model.First)] = prize[model.First]*resolution - once - link
		reducedProfit[keyOf(int32(j), model.Remainder)] = link
		paid += once
	}
	return reducedProfit, paid
}

// bestOf returns the column of a pool whose profitable runs are worth most.
func bestOf(pool []entry, reducedProfit []int64) (best model.Column) {
	var most int64
	for _, e := range pool {
		var sum int64
		for _, k := range e.keys {
			sum += max(reducedProfit[k], 0)
		}
		if sum > most {
			best, most = e.column, sum
		}
	}
	return best
}
