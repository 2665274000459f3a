// Package mapping gives the columns of a table their roles and units, by their
// headers, their values and their rivals.
package mapping

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Column is a grid's column with what it was taken for. A nil one is empty.
type Column struct {
	*grid.Column
	Table *Table
	// Meaning is the header's, without the name of its Line.
	Meaning vocab.Meaning
	Field   vocab.Field
	// Line is the line whose run times, rates or setups the column holds.
	Line     string
	Unit     cells.Unit
	Source   Source
	Sureness vocab.Sureness
	Doubt    message.Text

	// TimeOfDay completes this column's dates, and After holds the dates from which it counts days.
	TimeOfDay, After *Column
	// RowUnits gives the unit of its times, and BaseQuantity the number of pieces that they are for.
	RowUnits, BaseQuantity *Column
	// More are the further columns in its role: other alternative lines, or times that add to it.
	More []*Column
	// Helps says that the column has no role, but completes or matches another.
	Helps bool

	ignored, saysRemaining bool
	carried                map[int]int // see CarryDown
}

// A Source says who gave a column its role. Later sources outrank earlier ones.
type Source int

// The sources of a role.
const (
	Guessed Source = iota
	Remembered
	Named
)

// Cell returns the column's cell in a row.
func (c *Column) Cell(row int) table.Cell {
	if c == nil {
		return table.Cell{}
	}
	if from, carried := c.carried[row]; carried {
		row = from
	}
	return c.Column.Cell(row)
}

// All returns the column and its More.
func (c *Column) All() []*Column {
	if c == nil {
		return nil
	}
	return append([]*Column{c}, c.More...)
}

// IsFree reports whether the column may still get a role.
func (c *Column) IsFree() bool { return !c.IsUsed() && !c.ignored }

// IsIgnored reports whether the planner has said that the column has no role.
func (c *Column) IsIgnored() bool { return c.ignored }

// IsUsed reports whether the plan reads the column.
func (c *Column) IsUsed() bool { return c.Field != "" || c.Line != "" || c.Helps }

// IsRemaining knows a header such as "Open qty".
func (c *Column) IsRemaining() bool { return c.Meaning.Match(vocab.Remaining).Score > 0 }

// SaysRemaining knows a header such as "Remaining hours".
func (c *Column) SaysRemaining() bool { return c.saysRemaining }

// MayBeKey reports whether the column may name what another table is by.
func (c *Column) MayBeKey() bool {
	return c.Line == "" && (c.Field == "" || c.Field == vocab.Product || c.Field == vocab.Description || c.Field == vocab.Family || c.Field == vocab.OrderNumber)
}

// IsPercent reports whether the header or the values show percentages.
func (c *Column) IsPercent() bool {
	return c.Meaning.Unit == cells.Percent || c.Share(func(cell table.Cell) bool {
		return cell.Style() == table.Percent || strings.HasSuffix(cell.Text, "%")
	}) > 0.5
}

// distrust marks a guess as doubtful. What the planner chose stays.
func (c *Column) distrust(why message.Text) {
	if c.Source == Guessed {
		c.Sureness, c.Doubt = vocab.Doubtful, why
	}
}

// A Table is a grid with the roles of its columns.
type Table struct {
	*grid.Grid
	Columns []*Column
	Role    map[vocab.Field]*Column
	// ByLine are the columns with a line's run times or rates, and SetupByLine those with its setups.
	ByLine, SetupByLine []*Column
	// ByProduct are those with a product's rates in a table of lines, by phrase.Key.
	ByProduct map[string]*Column
	// Crew holds the number of people who share the work on an order, where its time is that of one person.
	Crew *Column
	// LinesAreTicked says that ByLine hold only 1 and 0, which stand for yes and no beside a run time.
	LinesAreTicked bool
	// TimeUnit is that of the book's times that do not say.
	TimeUnit cells.Unit

	chosen          map[vocab.Field]string // by the planner, if only that no column has the role
	workOn, setupOn map[string]*Column     // by phrase.LineKey
}

// Over returns a grid's table with no role given yet.
func Over(g *grid.Grid) *Table {
	t := &Table{Grid: g, Role: map[vocab.Field]*Column{}, ByProduct: map[string]*Column{}, workOn: map[string]*Column{}, setupOn: map[string]*Column{}}
	for _, c := range g.Columns {
		t.Columns = append(t.Columns, &Column{Column: c, Table: t, Meaning: c.Meaning, saysRemaining: c.Meaning.SaysRemaining()})
	}
	return t
}

// Of returns the table's column for one of its grid's, which may be nil.
func (t *Table) Of(c *grid.Column) *Column {
	if i := slices.Index(t.Grid.Columns, c); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// Numbers returns the column that names the orders, if there is one.
func (t *Table) Numbers() *Column {
	return cmp.Or(t.Role[vocab.OrderNumber], t.Products())
}

// Products returns the column that says what is made, if there is one.
func (t *Table) Products() *Column { return cmp.Or(t.Role[vocab.Product], t.Role[vocab.Family]) }

// WorkOn returns the column with the run times or rates of a line, by its phrase.LineKey.
func (t *Table) WorkOn(line string) *Column { return t.workOn[line] }

// SetupOn returns the column with its setups.
func (t *Table) SetupOn(line string) *Column { return t.setupOn[line] }

// HasTimesByLine reports whether a column headed with a line's name holds run times.
func (t *Table) HasTimesByLine() bool {
	return slices.ContainsFunc(t.ByLine, func(c *Column) bool { return c.Unit.IsTime() })
}

// Unused returns the headers of the columns that hold something, and that the plan does not read.
func (t *Table) Unused() (headers []string) {
	for _, c := range t.Columns {
		if !c.IsUsed() && len(c.Sample()) > 0 {
			headers = append(headers, c.Header)
		}
	}
	return headers
}

// WarnOfDoubts says which guesses the planner should look at.
func (t *Table) WarnOfDoubts(log *finding.Log) {
	for _, c := range t.Columns {
		if c.Sureness == vocab.Doubtful && (c.Field != vocab.UnitPrice || t.Role[vocab.Duration] == nil) {
			log.Warn(message.New("Column %q (%s) was taken for: %s. %s", c.Header, phrase.List(c.ShownSamples()), c.Field.Label(), c.Doubt))
		}
	}
}
