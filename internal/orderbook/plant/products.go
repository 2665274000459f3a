package plant

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/vocab"
)

// Products is a table that gives rates, setups, packs and the like by product.
type Products struct {
	*mapping.Table
	// Key and OrderKey are the matching columns here and among the orders.
	Key, OrderKey *mapping.Column

	rows map[string][]int
	// rowsByLine holds them by product and line, where a column names the lines.
	rowsByLine map[[2]string][]int
	lines      phrase.Set
	orderKeys  map[int]string
	// isThroughAnother says that Key holds something that another table gives for OrderKey.
	isThroughAnother bool
}

// findProducts takes every table that has something to give and shares a column with the orders.
func (p *Plant) findProducts(in Input) error {
	tables := in.Survey.With(option.ProductsRole, option.UnknownRole)
	if name := in.Options.RatesSheet; name != "" {
		isOther := func(t *survey.Table) bool { return phrase.Compact(t.Sheet.Name) != phrase.Compact(name) }
		tables = slices.DeleteFunc(tables, isOther)
		if len(tables) == 0 && len(slices.DeleteFunc(in.Survey.With(option.LinesRole), isOther)) == 0 {
			return message.New("There is no sheet %q with rates.", name)
		}
	}
	for _, t := range tables {
		side := mapping.Side(t.Grid, nil, in.Orders, vocab.NamesOfLines(in.Options.NamedLines(), p.Found), in.Options)
		if !givesAnything(side, t.Role) || p.Rates() != nil && hasRates(side) {
			continue
		}
		products := join(side, keysOfOrders(in), in.Rows)
		if products == nil {
			products = joinThroughAnother(side, in)
		}
		if products == nil {
			p.Unmatched = append(p.Unmatched, side)
			continue
		}
		products.Key.Helps, products.OrderKey.Helps = true, true
		for _, c := range slices.Concat(side.ByLine, side.SetupByLine) {
			p.found(c.Line)
		}
		p.found(products.indexLines(vocab.NamesOfLines(in.Options.NamedLines(), p.Found))...)
		p.Products = append(p.Products, products)
		products.describe(in)
	}
	if len(p.Products) == 0 && !p.hasSpeeds() && len(in.Rows) > 0 && (in.Options.RatesSheet != "" || in.HasRatesFile && !slices.ContainsFunc(in.Survey.Tables, givesOtherThanRates)) {
		return message.New("No rates were found for these orders. Their table needs a column such as \"Rate\", and one whose values match a column of the orders, such as the product.")
	}
	return nil
}

// givesOtherThanRates reports whether a table is in a second file, and shows that this was not given for its rates.
func givesOtherThanRates(t *survey.Table) bool {
	switch t.Role {
	case option.ProductsRole, option.UnknownRole:
		return t.File != "" && t.Names(vocab.ScoreLikely, vocab.Stock)
	case option.NotesRole:
		return t.File != "" && t.Sureness == vocab.Chosen
	}
	return t.File != "" && t.Role != option.OrdersRole
}

// givesAnything counts a product's lines only in a list of products, and not in a log of what ran where.
func givesAnything(t *mapping.Table, role option.Role) bool {
	isList := role == option.ProductsRole && !t.Names(vocab.ScoreLikely, vocab.Quantity, vocab.Operation, vocab.OrderNumber) && !t.Any((*grid.Column).HoldsDates)
	for field := range t.Role {
		if field != vocab.LineName && field != vocab.Family || isList {
			return true
		}
	}
	return len(t.ByLine)+len(t.SetupByLine) > 0
}

func hasRates(t *mapping.Table) bool { return t.Role[vocab.Rate] != nil || len(t.ByLine) > 0 }

// Rates returns the table that gives rates, if any does.
func (p *Plant) Rates() *Products {
	if i := slices.IndexFunc(p.Products, func(products *Products) bool { return hasRates(products.Table) }); i >= 0 {
		return p.Products[i]
	}
	return nil
}

// Joined returns a table as it joins to the orders, whether or not it is among the Products, or nil if it does not.
func (p *Plant) Joined(g *grid.Grid, in Input) *Products {
	if at := slices.IndexFunc(p.Products, func(products *Products) bool { return products.Grid == g }); at >= 0 {
		return p.Products[at]
	}
	return join(mapping.Over(g), keysOfOrders(in), in.Rows)
}

// RowsOf returns the rows for an order's product.
func (p *Products) RowsOf(orderRow int) []int { return p.rowsOn(orderRow, "") }

// indexLines sorts the rows by the lines that they name, and returns those.
func (p *Products) indexLines(known vocab.LineNames) (names []string) {
	if p.Role[vocab.LineName] == nil {
		return nil
	}
	for _, row := range p.RowsWith(p.Key.Column) {
		var own []string
		for _, c := range lineColumns(p.Table) {
			if !cells.IsBlank(c.Cell(row)) {
				own = append(own, known.Listed(c.Cell(row).Shown())...)
			}
		}
		if len(own) == 0 {
			own = []string{""} // it holds on any line
		}
		for _, name := range own {
			at := [2]string{p.Key.Key(row), phrase.LineKey(name)}
			p.rowsByLine[at] = append(p.rowsByLine[at], row)
			if name != "" && !p.lines[at[1]] {
				p.lines[at[1]], names = true, append(names, name)
			}
		}
	}
	return names
}

func (p *Products) describe(in Input) {
	var headers []string
	for _, c := range p.Columns {
		if c != p.Key && c.IsUsed() {
			headers = append(headers, c.Header)
		}
	}
	if len(headers) > 0 {
		in.Log.Note(message.New("Sheet %q gives %s, by matching its column %q to %q.", p.Sheet.Name, phrase.List(headers), p.Key.Header, p.OrderKey.Header))
	}
	p.Complete(in.Orders, in.Options, in.Log)
	c := p.Role[vocab.Rate]
	if c == nil || in.Orders.Role[vocab.Duration] != nil || in.Orders.Role[vocab.Rate] != nil || c.RowUnits != nil {
		return
	}
	text := message.New("Column %q (%s) of sheet %q is read as %s.", c.Header, phrase.List(c.ShownSamples()), p.Sheet.Name, c.Unit.Label())
	unsure := c.Meaning.Match(vocab.Rate).Score < vocab.ScoreLikely && c.Meaning.Unit == "" || c.Meaning.Match(vocab.Duration).Score > 0 && !c.Meaning.Each
	if unsure && p.Find(in.Options.RateHeader()) != c.Column {
		in.Log.Warn(text)
	} else {
		in.Log.Note(text)
	}
}

func (p *Products) variesByLine() bool {
	return p != nil && (len(p.lines) > 0 && p.Role[vocab.Rate] != nil || len(p.ByLine) > 0 && p.Role[vocab.Rate] == nil)
}

// limitsLines reports whether the table names a product's lines, and knows some of those planned.
func (p *Products) limitsLines(planned []Line) bool {
	return slices.ContainsFunc(planned, func(l Line) bool { return p.lines[l.Key] }) && (p.Role[vocab.Rate] == nil || p.Role[vocab.Alternative] != nil)
}

// rowsOn returns the rows for an order's product on a line, or on any if line is "".
func (p *Products) rowsOn(orderRow int, line string) []int {
	product := p.orderKeys[orderRow]
	if rows := p.rowsByLine[[2]string{product, line}]; line != "" && len(rows) > 0 {
		return rows
	}
	return p.rows[product]
}

// RatesOn returns the cells with a product's rate on a line, or on none in particular if line is "".
// If the table knows both, but has no rate for the two together, there are none: the product is barred.
func (p *Products) RatesOn(orderRow int, line string) (c *mapping.Column, rows []int, known bool) {
	if p == nil {
		return nil, nil, false
	}
	product := p.orderKeys[orderRow]
	rows = p.rows[product]
	switch {
	case len(rows) == 0:
		return nil, nil, false
	case p.WorkOn(line) != nil:
		return p.WorkOn(line), rows, true
	case len(p.lines) > 0 && p.Role[vocab.Rate] != nil:
		rows = p.rowsByLine[[2]string{product, line}]
		return p.Role[vocab.Rate], rows, len(rows) > 0 || p.lines[line] && len(p.rowsByLine[[2]string{product, ""}]) == 0
	}
	return p.Role[vocab.Rate], rows, line == "" && p.Role[vocab.Rate] != nil
}
