// Package stock reads the finished goods that a sheet lists by product, and shares them out among the orders.
package stock

import (
	"cmp"
	"slices"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/rows"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/vocab"
)

var (
	stockWords = phrase.SetOf("stock, stocks, inventory, on hand, warehouse, finished goods, giacenza, giacenze, scorte, magazzino, bestand, bestande, lager, lagerbestand, existencias, inventario")
	freeWords  = phrase.SetOf("available, free, unrestricted, usable, disponibile, verfugbar, frei, disponible")
	// otherWords mark a figure that is not what can be shipped today, and stock that is not of finished goods.
	otherWords = phrase.SetOf(`safety, min, minimum, max, maximum, target, reorder, value, cost, days, weeks, cover, projected, forecast, transit, reserved, allocated, raw,
		component, components, packaging, ingredient, ingredients, wip, sicurezza, minima, valore, materie, sicherheitsbestand, mindestbestand, rohstoffe, securite, seguridad`)
	blockedWords = phrase.SetOf(`blocked, quarantine, quarantined, hold, held, inspection, qc, qa, rejected, expired, damaged, scrap, bloccato, quarantena, gesperrt, bloque,
		quarantaine, bloqueado, cuarentena`)
)

// A store is the stock of each product.
type store struct {
	in       plant.Input
	products *plant.Products
	pieces   *mapping.Column
	// left holds the pieces not yet given away, by a product's first row.
	left map[int]float64
}

// Find returns the function that shares out the stock of the first table that has some for the orders' products, or nil.
func Find(in plant.Input, site *plant.Plant) (allot func([]rows.Demand) map[int]float64) {
	if header, chosen := in.Options.Columns[vocab.Stock]; chosen && header == "" || in.Options.IncludeMade {
		return nil
	}
	for _, t := range in.Survey.With(option.StockRole, option.ProductsRole, option.UnknownRole) {
		pieces := piecesIn(t)
		if pieces == nil {
			continue
		}
		products := site.Joined(t.Grid, in)
		switch {
		case products == nil || !namesProducts(products.OrderKey, in):
		case in.Orders.Role[vocab.Quantity] == nil:
			in.Log.Warn(message.New("Sheet %q gives stock, and the orders have no quantities to take it off. It is not used.", t.Sheet.Name))
		case products.Of(pieces).CountsOtherThan(in.Orders.Role[vocab.Quantity]):
			in.Log.Warn(message.New("The stock on sheet %q is not used, because it seems to count other things than column %q does.", t.Sheet.Name, in.Orders.Role[vocab.Quantity].Header))
		case allot != nil || in.Orders.Role[vocab.Stock] != nil:
			in.Log.Warn(message.New("The stock on sheet %q is not used, because another column gives stock already.", t.Sheet.Name))
		default:
			s := &store{in, products, products.Of(pieces), map[int]float64{}}
			allot = s.allot
			s.pieces.Helps, products.OrderKey.Helps, t.Used = true, true, true
			if !slices.Contains(site.Products, products) {
				t.Role, t.Sureness = option.StockRole, cmp.Or(t.Sureness, vocab.Likely)
			}
			in.Log.Note(message.New("Column %q of sheet %q is stock. It goes to the orders that are due first.", pieces.Header, t.Sheet.Name))
		}
	}
	return allot
}

// piecesIn returns a table's column of stock: what is free rather than what is there.
func piecesIn(t *survey.Table) (best *grid.Column) {
	captions := append(scan.Titles(t.Sheet, t.Area), t.Sheet.Name)
	chosen := t.Role == option.StockRole && t.Sureness == vocab.Chosen
	if !chosen && scan.AnyMentions(captions, otherWords) {
		return nil
	}
	titled, top := chosen || scan.AnyMentions(captions, stockWords), 0
	for _, c := range t.Columns {
		if !c.HoldsNumbers() || scan.Mentions(c.Header, otherWords) || scan.Mentions(c.Header, blockedWords) || c.Share(cells.IsMoney) > 0.5 {
			continue
		}
		isStock, rank := c.Meaning.Match(vocab.Stock).Score >= vocab.ScoreLikely, 0
		switch {
		case scan.Mentions(c.Header, freeWords) && (isStock || titled || t.Names(vocab.ScoreLikely, vocab.Stock) || t.Any(countsBlocked)):
			rank = 4
		case isStock:
			rank = 3
		case titled && (c.Meaning.Match(vocab.Quantity).Score >= vocab.ScoreWeak || c.Meaning.Unit == cells.Pieces):
			rank = 2
		case titled && len(t.Columns) == 2 && c == t.Columns[1]:
			rank = 1
		}
		if rank > top {
			best, top = c, rank
		}
	}
	return best
}

func countsBlocked(c *grid.Column) bool {
	return scan.Mentions(c.Header, blockedWords) && c.HoldsNumbers()
}

// namesProducts tells the orders' products, by code or by name, from a material that several of them are made of.
func namesProducts(key *mapping.Column, in plant.Input) bool {
	product := in.Orders.Products()
	return product == nil || key.Column == product.Column || !grid.Varies(key.Column, product.Column, in.Rows)
}

// allot returns the pieces that stock covers of each of some demands, which it serves in their order.
func (s *store) allot(demands []rows.Demand) map[int]float64 {
	covered := map[int]float64{}
	for _, demand := range demands {
		own := s.products.RowsOf(demand.Row)
		if len(own) == 0 {
			continue
		}
		if _, counted := s.left[own[0]]; !counted {
			s.left[own[0]] = s.count(own)
		}
		covered[demand.Row] = min(demand.Quantity, s.left[own[0]])
		s.left[own[0]] -= covered[demand.Row]
	}
	return covered
}

var countDateHeaders = phrase.SetOf("date, as of, as at, as of date, count date, stock date, snapshot, snapshot date, data, datum, stichtag, fecha")

// latest keeps the rows of a product's last count, in a table that has a count for each date and no lots.
func (s *store) latest(own []int) []int {
	at := slices.IndexFunc(s.products.Columns, func(c *mapping.Column) bool { return countDateHeaders[phrase.Compact(c.Header)] && c.HoldsDates() })
	if at < 0 || len(own) < 2 || s.products.Names(vocab.ScoreWeak, vocab.OrderNumber) {
		return own
	}
	c, dates := s.products.Columns[at], map[int]calendar.Moment{}
	var last calendar.Moment
	for _, row := range own {
		dates[row] = s.in.Values.Moment(c, row).At
		last = max(last, dates[row])
	}
	return slices.DeleteFunc(slices.Clone(own), func(row int) bool { return dates[row] < last })
}

// count adds up a product's lots or places, without those that are blocked. A table
// with a row for each line repeats the product's one figure instead.
func (s *store) count(own []int) (sum float64) {
	if s.products.Role[vocab.LineName] != nil {
		own = own[:1]
	}
	for _, row := range s.latest(own) {
		isBlocked := slices.ContainsFunc(s.products.Columns, func(c *mapping.Column) bool {
			const longestStatus = 3
			text := c.Cell(row).Text
			yes, _ := phrase.Flag(text)
			isStatus := c != s.products.Key && c.Meaning.Match(vocab.Product).Score == 0 && len(phrase.Words(text)) <= longestStatus
			return isStatus && scan.Mentions(text, blockedWords) || yes && c.HoldsFlags() && scan.Mentions(c.Header, blockedWords)
		})
		if m, ok := s.in.Values.Measure(s.pieces, row, cells.Pieces); ok && !isBlocked {
			sum += m.Amount
		}
	}
	return max(0, sum)
}
