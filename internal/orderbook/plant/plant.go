// Package plant reads what a book says of its lines and its products, and joins that to the orders.
package plant

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/values"
	"otif/internal/orderbook/vocab"
)

// Input is what the plant is read from.
type Input struct {
	Survey survey.Survey
	Orders *mapping.Table
	// Rows are the open orders'.
	Rows []int
	// HasRatesFile says that a second file was given for the rates.
	HasRatesFile bool
	Values       *values.Reader
	Options      option.Options
	Log          *finding.Log
}

// A Plant is what a book says of its lines and products.
type Plant struct {
	// Found are all the lines that the book names, and Lines those to plan.
	Found []string
	Lines []Line
	// LineLists and Products are the tables in use.
	LineLists []*LineList
	Products  []*Products
	// Unmatched are the tables of products that have something to give, and share no column with the orders.
	Unmatched []*mapping.Table
	// SpeedsAreFactors says that the lines' speeds, such as 1.2 or 80%, scale a run time.
	SpeedsAreFactors bool

	orders *mapping.Table
	known  vocab.LineNames
	listed map[string][]string // the keys of the lines in a cell's text
	// ordersNameLines says that the orders' column of lines names some that is planned.
	ordersNameLines bool
}

// A Cell is a place in a table. The zero Cell is blank.
type Cell struct {
	Column *mapping.Column
	Row    int
}

// Blank reports whether the cell gives nothing.
func (c Cell) Blank() bool { return cells.IsBlank(c.Column.Cell(c.Row)) }

// Read finds the lines and the tables of products, and asks for what the orders' run times still need.
func Read(in Input) (*Plant, error) {
	p := &Plant{orders: in.Orders, known: vocab.LineNames{}, listed: map[string][]string{}}
	rate := in.Orders.Role[vocab.Rate]
	hasLabour := rate != nil && rate.Meaning.SaysLabour() || Context(in.Survey, in.Options).LabourElsewhere
	for _, t := range in.Survey.With(option.LinesRole) {
		list := readLineList(t, in)
		list.FindCrew(hasLabour, in.Log)
		p.LineLists = append(p.LineLists, list)
		p.found(list.names...)
	}
	for _, c := range slices.Concat(in.Orders.ByLine, in.Orders.SetupByLine) {
		p.found(c.Line)
	}
	if err := p.findProducts(in); err != nil {
		return nil, err
	}
	own := p.findOwnLines(in.Options)
	p.settleSpeeds(in)
	p.chooseLines(in)
	p.ordersNameLines = slices.ContainsFunc(p.Lines, func(l Line) bool { return own[l.Key] })
	p.offerLines(in)
	p.offerEfficiency(in)
	p.warnOfLabour(in)
	return p, p.askForWork(in)
}

func (p *Plant) found(names ...string) {
	const most = 500
	for _, name := range names {
		if key := phrase.LineKey(name); key != "" && p.known[key] == "" && len(p.Found) < most {
			p.known[key], p.Found = name, append(p.Found, name)
		}
	}
}

// Tables returns the tables of lines and of products that are in use.
func (p *Plant) Tables() (tables []*mapping.Table) {
	for _, list := range p.LineLists {
		tables = append(tables, list.Table)
	}
	for _, products := range p.Products {
		tables = append(tables, products.Table)
	}
	return tables
}

// LookUp returns the cell that gives a field for an order on a line, or on any if line is "":
// the order's own, or else its product's, or else the line's. Lines go by phrase.LineKey.
func (p *Plant) LookUp(field vocab.Field, row int, line string) Cell {
	if own := ownCell(p.orders, field, row, line); !own.Blank() {
		return own
	}
	for _, products := range p.Products {
		for _, at := range products.rowsOn(row, line) {
			if cell := ownCell(products.Table, field, at, line); !cell.Blank() {
				return cell
			}
		}
	}
	return p.OfLine(field, line)
}

func ownCell(t *mapping.Table, field vocab.Field, row int, line string) Cell {
	if field == vocab.Setup {
		if cell := (Cell{t.SetupOn(line), row}); !cell.Blank() {
			return cell
		}
	}
	return Cell{t.Role[field], row}
}

// OfLine returns the cell that gives a field for a line.
func (p *Plant) OfLine(field vocab.Field, line string) Cell {
	for _, list := range p.LineLists {
		if row, listed := list.Rows[line]; listed && !(Cell{list.Role[field], row}).Blank() {
			return Cell{list.Role[field], row}
		}
	}
	return Cell{}
}

// CrewOn returns the cell with the number of people who share an order's standard minutes on a line.
func (p *Plant) CrewOn(row int, line string) Cell {
	if own := (Cell{p.orders.Crew, row}); !own.Blank() {
		return own
	}
	for _, list := range p.LineLists {
		if at, listed := list.Rows[line]; listed && list.Crew != nil {
			return Cell{list.Crew, at}
		}
	}
	return Cell{}
}

// RateAcross returns the cell for an order's product in a line's row. Its Column is nil if there is no such cell.
func (p *Plant) RateAcross(row int, line string) Cell {
	for _, list := range p.LineLists {
		if at, listed := list.Rows[line]; listed && len(list.ByProduct) > 0 {
			return Cell{list.ByProduct[p.orders.Products().Key(row)], at}
		}
	}
	return Cell{}
}

// Gives reports whether the orders or any table in use has a column in a role.
func (p *Plant) Gives(field vocab.Field) bool { return p.columnFor(field) != nil }

func (p *Plant) columnFor(field vocab.Field) *mapping.Column {
	for _, t := range append(p.Tables(), p.orders) {
		if c := t.Role[field]; c != nil {
			return c
		}
	}
	return nil
}
