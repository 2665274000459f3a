// Package formula works out the formulas whose results a workbook does not
// store, as in a file that a script wrote.
//
// It stands in for excelize's calculation, which gives wrong numbers for
// arithmetic on ranges, lets IFERROR hide what it does not know, and cannot be
// bounded in time or memory. This package knows fewer functions, and gives up
// wherever its answer might differ from Excel's: on any other function, a
// circular reference, another workbook, or a result that depends on the region.
package formula

import (
	"errors"
	"math"
	"strings"

	"otif/internal/table"
)

// The bounds on the work for one workbook.
const (
	maxSteps      = 40_000_000 // each is an operation, a cell looked at, or a byte of text made
	maxDepth      = 20_000     // of operations that wait for one another
	maxArray      = 250_000    // values in the result of one operation
	maxTextLength = 32_767     // as in Excel
)

// errUnknown means that the result cannot be known here. Unlike an error of
// Excel's, such as #N/A, no function can catch it.
var errUnknown = errors.New("the result is not known")

// A Place is a cell's row and column, from 0.
type Place struct{ Row, Column int }

// A Formula is what a cell without a stored result holds.
type Formula struct {
	Text string // without its equals sign
	// Origin is the cell for which Text is written: another one if the formula is shared.
	Origin Place
	Array  bool // entered with Ctrl+Shift+Enter
}

// A Sheet is a worksheet with what its cells do not tell.
type Sheet struct {
	*table.Sheet
	Formulas map[Place]Formula
	// Exact holds the texts that the cells have trimmed or cleaned.
	Exact map[Place]string
	Names map[string]string // the formulas of its own defined names, by name in lower case
}

// A Book works out the formulas of one workbook, each at most once.
type Book struct {
	sheets   map[string]*Sheet // by name in lower case
	ends     map[*Sheet]Place  // past the last row and column that hold anything
	names    map[string]string
	date1904 bool

	parsed       map[string]node
	results      map[site]outcome
	indexes      map[area]index
	steps, depth int
}

// A site is a cell of some sheet.
type site struct {
	sheet *Sheet
	Place
}

type outcome struct {
	value
	err error
}

// NewBook takes the sheets that formulas may refer to, and the workbook's defined names as in [Sheet].
func NewBook(sheets []*Sheet, names map[string]string, date1904 bool) *Book {
	b := &Book{
		sheets: map[string]*Sheet{}, ends: map[*Sheet]Place{}, names: names, date1904: date1904,
		parsed: map[string]node{}, results: map[site]outcome{}, indexes: map[area]index{},
	}
	for _, sheet := range sheets {
		b.sheets[strings.ToLower(sheet.Name)] = sheet
		b.ends[sheet] = sheet.end()
	}
	return b
}

func (s *Sheet) end() Place {
	end := Place{Row: len(s.Rows)}
	for _, row := range s.Rows {
		end.Column = max(end.Column, len(row.Cells))
	}
	for at := range s.Exact {
		end = Place{max(end.Row, at.Row+1), max(end.Column, at.Column+1)}
	}
	return end
}

// Result returns what Excel would have in a formula's cell, if that is known.
func (b *Book) Result(sheet *Sheet, at Place) (table.Cell, bool) {
	v, err := b.valueAt(site{sheet, at})
	return v.cell(), err == nil
}

func (b *Book) spend(steps int) error {
	b.steps += steps
	if b.steps > maxSteps {
		return errUnknown
	}
	return nil
}

func (b *Book) valueAt(s site) (value, error) {
	const stepsPerFormula = 8 // finding its result takes that much longer than looking at a cell
	cell := s.sheet.Cell(s.Row, s.Column)
	if cell.Kind == table.Error {
		if err := b.spend(stepsPerFormula); err != nil {
			return value{}, err
		} else if known, ok := b.results[s]; ok {
			return known.value, known.err
		} else if f, unsolved := s.sheet.Formulas[s.Place]; unsolved {
			return b.solve(s, f)
		}
	}
	if cell.Kind == table.Text || cell.Kind == table.Empty {
		if exact, differs := s.sheet.Exact[s.Place]; differs {
			return textOf(exact), nil
		}
	}
	return valueOf(cell), nil
}

func (b *Book) solve(s site, f Formula) (value, error) {
	b.results[s] = outcome{err: errUnknown} // which is what a circular reference finds
	c := scope{Book: b, site: s, shift: Place{s.Row - f.Origin.Row, s.Column - f.Origin.Column}, arrays: f.Array}
	v, err := c.scalar(b.parse(f.Text))
	if v.kind == blank {
		v = numberOf(0)
	}
	b.results[s] = outcome{v, err}
	return v, err
}

func (b *Book) parse(text string) node {
	const stepsPerByte = 4 // parsing is slow, and its result is kept
	tree, known := b.parsed[text]
	if !known && b.spend(len(text)*stepsPerByte) == nil {
		tree = parse(text)
		b.parsed[text] = tree
	}
	return tree
}

// A scope is where a formula is worked out.
type scope struct {
	*Book
	site
	shift  Place // from the cell for which the formula is written
	arrays bool  // an operator takes each value of a range in turn
}

// evaluate returns a value, which may be a grid of them.
func (c scope) evaluate(n node) (value, error) {
	c.depth++
	defer func() { c.depth-- }()
	if c.depth > maxDepth || c.spend(1) != nil {
		return value{}, errUnknown
	}
	switch n := n.(type) {
	case value:
		return n, nil
	case reference:
		return c.resolve(n)
	case name:
		return c.named(string(n))
	case operation:
		return c.operate(n)
	case call:
		v, err := n.function.apply(c, n.args)
		return settle(v, err)
	}
	return value{}, errUnknown
}

// settle turns an error of Excel's into a value.
func settle(v value, err error) (value, error) {
	if code, ok := errors.AsType[excelError](err); ok {
		return value{kind: failure, text: string(code)}, nil
	}
	if err == nil && v.kind == number && (math.IsInf(v.number, 0) || math.IsNaN(v.number)) {
		return value{}, errUnknown
	}
	return v, err
}

// scalar evaluates to a single value. Excel would pick one of a range by the
// formula's own row, or spill them all, depending on its version.
func (c scope) scalar(n node) (value, error) {
	v, err := c.evaluate(n)
	if err != nil || v.kind != many {
		return v, err
	}
	if rows, columns := v.grid.size(); rows*columns != 1 {
		return value{}, errUnknown
	}
	return v.grid.at(0, 0)
}

// named evaluates a defined name. Its relative references count from A1.
func (c scope) named(name string) (value, error) {
	text, ok := c.sheet.Names[name]
	if !ok {
		text = c.names[name]
	}
	c.shift = c.Place
	return c.evaluate(c.parse(text))
}

func (c scope) resolve(r reference) (value, error) {
	sheet := c.sheet
	if r.sheet != "" {
		sheet = c.sheets[r.sheet]
	}
	top, bottom, left, right := r.top.moved(c.shift.Row), r.bottom.moved(c.shift.Row), r.left.moved(c.shift.Column), r.right.moved(c.shift.Column)
	cells := table.Range{Top: min(top, bottom), Left: min(left, right), Bottom: max(top, bottom), Right: max(left, right)}
	if sheet == nil || min(cells.Top, cells.Left) < 0 || cells.Bottom >= table.LastRow || cells.Right >= table.MaxColumns {
		return value{}, errUnknown
	}
	return value{kind: many, grid: area{c.Book, sheet, cells}}, nil
}
