package rows

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// A Demand is what an open order still needs.
type Demand struct {
	Row      int // from 0
	Quantity float64
}

// takeOffStock serves orders from stock, the earliest due first, and returns those with something left to make.
// The orders' own column of stock outranks a sheet of it.
func (r *reader) takeOffStock(drafts []draft, fromSheets func([]Demand) map[int]float64) []draft {
	allot := fromSheets
	if r.table.Role[vocab.Stock] != nil {
		allot = r.allotColumn
	}
	if allot == nil || r.options.IncludeMade {
		return drafts
	}
	covered := allot(demandsOf(drafts))
	var served []int
	drafts = keep(drafts, func(d *draft) bool {
		pieces := covered[d.Row-1]
		if pieces < 0 {
			d.spoiled = true
		} else if pieces > 0 {
			d.Quantity, served = order.Tidy(d.Quantity-pieces), append(served, d.Row)
			d.left = d.Quantity / d.ordered
			if d.Quantity <= 0 {
				r.leaveOut(d, finding.NothingLeft)
				return false
			}
		}
		return true
	})
	if n := len(served); n > 0 {
		r.log.Note(message.Count(n, "%d order is served from stock, wholly or in part (row %s).", "%d orders are served from stock, wholly or in part (rows %s).", phrase.List(served)))
	}
	return drafts
}

// demandsOf returns those of some drafts, the earliest due first.
func demandsOf(drafts []draft) []Demand {
	due := map[int]float64{}
	var demands []Demand
	for _, d := range drafts {
		if d.spoiled || d.Quantity <= 0 {
			continue
		}
		demands, due[d.Row-1] = append(demands, Demand{d.Row - 1, d.Quantity}), math.Inf(1)
		if d.due.Given {
			due[d.Row-1] = float64(d.due.At) + d.due.Number
		}
	}
	slices.SortStableFunc(demands, func(a, b Demand) int { return cmp.Compare(due[a.Row], due[b.Row]) })
	return demands
}

var ownStockStems = phrase.StemsOf("from allocat reserv")

// allotColumn takes a figure that every order of a product repeats for the product's stock, which they
// share. Figures that differ are each order's own. It returns -1 for a bad cell.
func (r *reader) allotColumn(demands []Demand) map[int]float64 {
	c, products := r.table.Role[vocab.Stock], r.table.Products()
	var rows []int
	for _, demand := range demands {
		if !cells.IsBlank(c.Cell(demand.Row)) {
			rows = append(rows, demand.Row)
		}
	}
	shared := products != nil && !grid.Varies(products.Column, c.Column, rows) && !ownStockStems.In(c.Meaning.Words...)
	covered, taken := map[int]float64{}, map[string]float64{}
	for _, demand := range demands {
		stock, ok := r.values.Measure(c, demand.Row, cells.Pieces)
		if !ok && !cells.IsBlank(c.Cell(demand.Row)) {
			covered[demand.Row] = -1
			continue
		}
		owner := strconv.Itoa(demand.Row)
		if shared && !cells.IsBlank(products.Cell(demand.Row)) {
			owner = "product " + products.Key(demand.Row)
		}
		covered[demand.Row] = max(0, min(demand.Quantity, stock.Amount-taken[owner]))
		taken[owner] += covered[demand.Row]
	}
	return covered
}
