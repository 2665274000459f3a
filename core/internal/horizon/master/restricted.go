package master

import (
	"cmp"
	"slices"

	"otif/core/internal/horizon/model"
)

// restricted is the master problem over the columns generated so far, with its
// rows moved into the objective as quadratic penalties. Each slot has a mix of
// columns whose weights add up to 1, and the prices follow from the mixes: a
// row's price is its centre, moved in proportion to the row's violation.
type restricted struct {
	plant         *model.Plant
	pools         [][]entry // by slot
	rows          []rows    // by order
	reducedProfit []float64 // at the current prices, by key

	// penalty, the penalty parameter, is the share of its scale by which a violation of 1 moves a price.
	penalty float64

	change  []model.Price // by order; zero between exchanges
	touched []int32
}

const (
	// The restricted master is solved only roughly, since pricing will change it:
	// in a few passes over the slots, each of a few pairs of columns.
	passes, pairs = 3, 4
	// mostIdle is how many pricings a column without weight stays in its pool.
	mostIdle = 5

	firstPenalty, leastPenalty, mostPenalty = 0.15, 0.02, 50
	penaltyGrowth, penaltyCut               = 1.05, 0.75
)

// An entry is a column in a slot's pool.
type entry struct {
	column model.Column
	keys   []key // of its runs
	weight float64
	value  float64 // when last looked at
	idle   int     // pricings since it last had weight
}

// A key is a part of an order. All options with one key are worth the same.
type key int32

func keyOf(order int32, part model.Part) key { return key(order<<2) | key(part) }
func (k key) order() int32                   { return int32(k >> 2) }
func (k key) part() model.Part               { return model.Part(k & 3) }

// rows is the state of an order's two rows.
type rows struct {
	centre, violation model.Price
	scale             model.Price // the scale of its prices; 0 fixes one
	floor             float64     // of the price for running once
}

// usage is what one run of each part adds to its order's rows.
var usage = [...]model.Price{model.Full: {Once: 1}, model.First: {Once: 1, Link: 1}, model.Remainder: {Link: -1}}

func (r *restricted) price(order int32) model.Price {
	row, ceiling := &r.rows[order], float64(r.plant.Total)
	return model.Price{
		Once: clamp(row.centre.Once+r.penalty*row.scale.Once*row.violation.Once, row.floor, ceiling),
		Link: clamp(row.centre.Link+r.penalty*row.scale.Link*row.violation.Link, 0, ceiling),
	}
}

func (r *restricted) prices() []model.Price {
	prices := make([]model.Price, len(r.rows))
	for j := range prices {
		prices[j] = r.price(int32(j))
	}
	return prices
}

// recentre moves the centres. Prices get freer while that pays, and are held
// closer after a move that did not.
func (r *restricted) recentre(prices []model.Price, improved bool) {
	change := penaltyCut
	if improved {
		change = penaltyGrowth
	}
	r.penalty = clamp(r.penalty*change, leastPenalty, mostPenalty)
	for j, price := range prices {
		r.rows[j].centre = price
	}
}

// solve improves the mixes.
func (r *restricted) solve() {
	r.refresh()
	for range passes {
		for s := range r.pools {
			r.balance(s)
		}
	}
}

func clamp(x, low, high float64) float64 { return min(max(x, low), high) }

func (r *restricted) reprice(order int32) {
	price, prize := r.price(order), &r.plant.Orders[order].Prize
	r.reducedProfit[keyOf(order, model.Full)] = float64(prize[model.Full]) - price.Once
	r.reducedProfit[keyOf(order, model.First)] = float64(prize[model.First]) - price.Once - price.Link
	r.reducedProfit[keyOf(order, model.Remainder)] = price.Link
}

// refresh works out the violations and prices from the mixes.
func (r *restricted) refresh() {
	for j := range r.rows {
		r.rows[j].violation = model.Price{Once: -1}
	}
	for _, pool := range r.pools {
		for _, e := range pool {
			for _, k := range e.keys {
				r.rows[k.order()].violation.Add(usage[k.part()], e.weight)
			}
		}
	}
	for j := range r.rows {
		r.reprice(int32(j))
	}
}

func (r *restricted) newEntry(column model.Column, weight float64) entry {
	keys := make([]key, len(column))
	for i, id := range column {
		keys[i] = keyOf(r.plant.Options[id].Order, r.plant.Options[id].Part)
	}
	return entry{column: column, keys: keys, weight: weight}
}

// add puts new columns in a slot's pool, and drops those long unused.
func (r *restricted) add(s int, columns []model.Column) {
	pool := r.pools[s]
	for i := range pool {
		pool[i].idle++
		if pool[i].weight > 0 {
			pool[i].idle = 0
		}
	}
	pool = slices.DeleteFunc(pool, func(e entry) bool { return e.idle > mostIdle })
	for _, column := range columns {
		if len(pool) == 0 {
			pool = append(pool, r.newEntry(column, 1))
		} else if !slices.ContainsFunc(pool, func(e entry) bool { return slices.Equal(e.column, column) }) {
			pool = append(pool, r.newEntry(column, 0))
		}
	}
	r.pools[s] = pool
}

func (r *restricted) valueOf(e *entry) (value float64) {
	for _, k := range e.keys {
		value += r.reducedProfit[k]
	}
	return value
}

// balance improves one slot's mix by pairwise Frank-Wolfe steps: it moves weight
// from its worst columns to its best, in pairs.
func (r *restricted) balance(s int) {
	pool := r.pools[s]
	for i := range pool {
		pool[i].value = r.valueOf(&pool[i])
	}
	slices.SortFunc(pool, func(a, b entry) int { return cmp.Compare(b.value, a.value) })
	for best, worst := 0, len(pool)-1; best < worst && best < pairs; worst-- {
		if pool[worst].weight > 0 {
			r.exchange(&pool[worst], &pool[best])
			best++
		}
	}
}

// exchange moves weight between two columns until, as the prices follow, they
// are worth the same or the first has none left.
func (r *restricted) exchange(from, to *entry) {
	advantage := r.valueOf(to) - r.valueOf(from)
	if advantage <= 0 {
		return
	}
	r.touched = r.touched[:0]
	r.note(to, +1)
	r.note(from, -1)
	var curvature float64
	for _, j := range r.touched {
		change, scale := r.change[j], r.rows[j].scale
		curvature += scale.Once*change.Once*change.Once + scale.Link*change.Link*change.Link
	}
	curvature *= r.penalty
	moved := from.weight
	if advantage < moved*curvature {
		moved = advantage / curvature
	}
	from.weight -= moved
	to.weight += moved
	for _, j := range r.touched {
		if r.change[j] != (model.Price{}) {
			r.rows[j].violation.Add(r.change[j], moved)
			r.change[j] = model.Price{}
			r.reprice(j)
		}
	}
}

func (r *restricted) note(e *entry, sign float64) {
	for _, k := range e.keys {
		j := k.order()
		if r.change[j] == (model.Price{}) {
			r.touched = append(r.touched, j)
		}
		r.change[j].Add(usage[k.part()], sign)
	}
}
