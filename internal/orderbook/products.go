package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// products is a table, on another sheet or in a second file, that gives rates,
// setups, packs or minimum batches by product. A nil one gives nothing.
type products struct {
	*grid
	key, orderKey *column // matching columns here and among the orders
	role          map[Field]*column
	byLine        []*column // rates, in a column for each line
	rows          map[string][]int
	lineKeys      map[int]string // by row, where a column names the line
}

func (r *reader) rateHeader() string {
	return cmp.Or(r.options.Columns[Rate], r.options.Remembered.Columns[Rate])
}

func (r *reader) rateHeaderElsewhere(header string) bool {
	return slices.ContainsFunc(r.sideGrids(), func(g *grid) bool { return g.find(header) != nil })
}

// rateColumnOf returns a side table's column of rates, with its unit.
func (r *reader) rateColumnOf(g *grid) *column {
	c := cmp.Or(g.find(r.rateHeader()), g.best(Rate, scoreLikely), g.best(pieceTime, scoreLikely))
	if c == nil && r.grid.best(Duration, scoreLikely) == nil {
		c = cmp.Or(g.best(Rate, scoreMention), g.best(Duration, scoreSure))
	}
	if c == nil || c.meaning.money || c.share(cells.IsMoney) > 0.5 || c.share(cells.IsMeasure) == 0 {
		return nil
	}
	c.Field = Rate
	c.Unit = r.rateUnit(c)
	return c
}

// findProducts takes the first side table that has something to give and shares a column with the orders.
func (r *reader) findProducts(rows []int) error {
	grids := r.sideGrids()
	if r.options.RatesSheet != "" {
		if grids = slices.DeleteFunc(grids, func(g *grid) bool { return !r.isRatesSheet(g) }); len(grids) == 0 {
			return message.New("There is no sheet %q with rates.", r.options.RatesSheet)
		}
	}
	for _, g := range grids {
		if p := r.productsOn(g, rows); p != nil && (r.products == nil || p.hasRates() && !r.products.hasRates()) {
			r.products = p
		}
	}
	if r.products == nil {
		if (r.options.RatesSheet != "" || len(r.ratesFile) > 0) && len(r.speeds) == 0 && len(rows) > 0 {
			return message.New("No rates were found for these orders. Their table needs a column such as \"Rate\", and one whose values match a column of the orders, such as the product.")
		}
		return nil
	}
	r.describeProducts()
	return nil
}

func (r *reader) productsOn(g *grid, orders []int) *products {
	if g.isLineList() {
		return nil
	}
	p := &products{grid: g, role: map[Field]*column{}, rows: map[string][]int{}, lineKeys: map[int]string{}}
	found := slices.Clone(r.book.FoundLines)
	p.byLine = r.lineColumnsOf(g)
	for _, c := range p.byLine {
		c.Unit = r.rateUnit(c)
	}
	if c := r.rateColumnOf(g); c != nil && c.Line == "" {
		p.role[Rate] = c
	}
	for _, field := range []Field{Setup, Pack, MinBatch} {
		if c := g.best(field, scoreSure); c != nil && c.share(cells.IsMeasure) >= 0.5 {
			c.Field, p.role[field] = field, c
			if field == Setup {
				c.Unit = cmp.Or(r.statedUnit(c, Setup), r.timeUnit)
			}
		}
	}
	line := g.best(LineName, scoreLikely)
	if len(p.role)+len(p.byLine) == 0 || !p.matchKeys(r.grid, orders, line) {
		r.book.FoundLines = found
		return nil
	}
	for _, row := range g.rowsWith(p.key) {
		p.rows[p.key.key(row)] = append(p.rows[p.key.key(row)], row)
		if name := line.cell(row).Shown(); name != "" && p.role[Rate] != nil {
			p.lineKeys[row] = r.lineKey(name)
			r.foundLine(name)
		}
	}
	return p
}

// matchKeys finds the two columns that share the most values, whatever their headers.
func (p *products) matchKeys(orders *grid, rows []int, line *column) bool {
	const columnsSearched, rowsSearched = 12, 200
	rows = rows[:min(len(rows), rowsSearched)]
	best := 0.0
	for _, own := range p.columns[:min(len(p.columns), columnsSearched)] {
		if own == line || own.Field != "" || own.Line != "" {
			continue
		}
		keys := phrase.Set{}
		for _, row := range p.rowsWith(own) {
			keys[own.key(row)] = true
		}
		for _, other := range orders.columns {
			if !other.mayBeKey() {
				continue
			}
			shared := 0
			for _, row := range rows {
				if keys[other.key(row)] {
					shared++
				}
			}
			// The more values a key tells apart, the likelier it is the one that the table is by.
			score := float64(shared) / float64(max(1, len(rows))) * (1 + float64(len(keys))/float64(p.area.Bottom-p.area.Top+1))
			related := phrase.Compact(own.Header) == phrase.Compact(other.Header) || other.Field == Product && own.meaning.match(Product).score > 0
			if related {
				score += 0.1
			}
			if score > best && (related || 2*shared > len(rows)) {
				best, p.key, p.orderKey = score, own, other
			}
		}
	}
	return p.key != nil
}

func (r *reader) describeProducts() {
	p := r.products
	var headers []string
	for _, c := range p.columns {
		if c.Field != "" || c.Line != "" {
			headers = append(headers, c.Header)
		}
	}
	r.note(message.New("Sheet %q gives %s, by matching its column %q to %q.", p.sheet.Name, phrase.List(headers), p.key.Header, p.orderKey.Header))
	for _, c := range p.columns {
		if c.Field == Rate || c.Field == Setup {
			r.findCompanions(c)
			r.doubtUnit(c)
		}
	}
	c := p.role[Rate]
	if c == nil || r.role[Duration] != nil || r.role[Rate] != nil || c.rowUnits != nil {
		return
	}
	text := message.New("Column %q (%s) of sheet %q is read as %s.", c.Header, phrase.List(c.shownSamples()), p.sheet.Name, c.Unit.Label())
	unsure := c.meaning.match(Rate).score < scoreLikely && c.meaning.unit == "" || c.meaning.match(Duration).score > 0 && !c.meaning.each
	if unsure && p.find(r.rateHeader()) != c {
		r.warn(text)
	} else {
		r.note(text)
	}
}

func (p *products) hasRates() bool { return p != nil && (p.role[Rate] != nil || len(p.byLine) > 0) }

func (p *products) variesByLine() bool {
	if p == nil {
		return false
	}
	return len(p.lineKeys) > 0 || len(p.byLine) > 0 && p.role[Rate] == nil
}

// rowsFor returns the rows for an order's product on a line, or on none in particular.
func (p *products) rowsFor(orderRow int, line string) []int {
	rows := p.rows[p.orderKey.key(orderRow)]
	if len(p.lineKeys) == 0 {
		return rows
	}
	return slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return p.lineKeys[row] != line })
}

// cellFor returns the cell that gives a field for an order's product, if one does.
func (p *products) cellFor(field Field, orderRow int) (*column, int) {
	if p == nil {
		return nil, 0
	}
	rows := p.rows[p.orderKey.key(orderRow)]
	if field == Rate {
		rows = p.rowsFor(orderRow, "")
	}
	for _, row := range rows {
		if c := p.role[field]; !cells.IsBlank(c.cell(row)) {
			return c, row
		}
	}
	return nil, 0
}

// rateOn returns the cell with a product's rate on a line. If the table knows
// both but has no rate for the two together, the column is nil: barred.
func (p *products) rateOn(line string, orderRow int) (c *column, row int, known bool) {
	if p == nil || len(p.rows[p.orderKey.key(orderRow)]) == 0 {
		return nil, 0, false
	}
	rows := p.rowsFor(orderRow, line)
	if i := slices.IndexFunc(p.byLine, func(c *column) bool { return phrase.Compact(c.Line) == line }); i >= 0 && len(rows) > 0 {
		return p.byLine[i], rows[0], true
	}
	if len(p.lineKeys) > 0 && len(rows) > 0 {
		return p.role[Rate], rows[0], true
	}
	for _, key := range p.lineKeys {
		if key == line {
			return nil, 0, true
		}
	}
	return nil, 0, false
}
