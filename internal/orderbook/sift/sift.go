// Package sift tells the rows that stand for open orders from totals, remarks, and orders that are not to be planned.
package sift

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A filter is a column and the values that it lets through.
type filter struct {
	on     *mapping.Column
	values []string
}

// Rows are the outcome of sifting. They count from 0, unless said.
type Rows struct {
	// Open are those that stand for orders still to be made.
	Open []int
	// Running marks those whose status says that they are on a line now.
	Running map[int]bool
	// Filled are all that hold anything, as Excel counts.
	Filled []int
	// WhyEmpty names a filter that nothing matches.
	WhyEmpty message.Text
}

type sifter struct {
	table   *mapping.Table
	options option.Options
	log     *finding.Log
	states  map[string]vocab.State // by the text of a status
}

func filtersOn(t *mapping.Table, wheres []option.Filter) (filters []filter, err error) {
	for _, where := range wheres {
		c := cmp.Or(t.Of(t.FindOrLetter(where.Header)), t.Role[vocab.Field(where.Header)])
		if c == nil {
			return nil, message.New("Sheet %q has no column %q. Its headers are: %s.", t.Sheet.Name, where.Header, phrase.List(t.Headers()))
		}
		i := slices.IndexFunc(filters, func(f filter) bool { return f.on == c })
		if i < 0 {
			i, filters = len(filters), append(filters, filter{on: c})
		}
		filters[i].values = append(filters[i].values, phrase.Key(where.Value))
	}
	return filters, nil
}

// Orders returns the rows that stand for orders still to be made, and logs the others.
func Orders(t *mapping.Table, o option.Options, log *finding.Log) (Rows, error) {
	filters, err := filtersOn(t, o.Where)
	if err != nil {
		return Rows{}, err
	}
	s := &sifter{t, o, log, map[string]vocab.State{}}
	rows := Rows{Running: map[int]bool{}}
	var all []int
	sums := map[*mapping.Column]float64{}
	for row := s.table.Area.Top + 1; row <= s.table.Area.Bottom; row++ {
		if grid.IsBlankRow(s.table.Sheet.Rows[row], s.table.Area) {
			continue
		}
		rows.Filled = append(rows.Filled, row+1)
		if s.isRemark(row) || s.isHeaderAgain(row) || s.isTotal(row, sums) {
			s.leaveOut(row, finding.NotAnOrder)
			continue
		}
		all = append(all, row)
		switch {
		case slices.ContainsFunc(filters, func(f filter) bool { return !slices.Contains(f.values, f.on.Key(row)) }):
			s.leaveOut(row, finding.FilteredOut)
		case s.table.Sheet.Rows[row].Hidden && !s.options.IncludeHidden:
			s.leaveOut(row, finding.HiddenRow)
		case s.statusOf(row) == vocab.Closed && !s.options.IncludeClosed:
			s.leaveOut(row, finding.Closed)
		case s.isHeld(row) && !s.options.IncludeHeld:
			s.leaveOut(row, finding.Held)
		default:
			rows.Open = append(rows.Open, row)
			if s.statusOf(row) == vocab.Running {
				rows.Running[row] = true
			}
		}
	}
	for _, f := range filters {
		if !slices.ContainsFunc(all, func(row int) bool { return slices.Contains(f.values, f.on.Key(row)) }) {
			rows.WhyEmpty = message.New("No row matches the filter on %q. Its values are: %s.", f.on.Header, phrase.List(f.on.Distinct(all)))
		}
	}
	s.warnOfUnknownStatuses(rows.Open)
	s.warnOfOtherMarks(rows.Open)
	return rows, nil
}

func (s *sifter) leaveOut(row int, reason finding.Reason) {
	s.log.LeaveOut(row, s.table.Numbers().Cell(row).Shown(), reason)
}

// isRemark knows a row with nothing in any column that has a role, with one
// lone text, or that only continues the merged cells above it.
func (s *sifter) isRemark(row int) bool {
	var own []*mapping.Column
	for _, c := range s.table.Columns {
		if cell := c.Cell(row); !cells.IsBlank(cell) && !cell.Merged {
			own = append(own, c)
			if len(own) > 1 && (c.Field != "" || c.Line != "") && !isRule(cell) {
				return false
			}
		}
	}
	if len(own) == 0 || len(s.table.Role) == 0 {
		return len(own) == 0
	}
	c, cell := own[0], own[0].Cell(row)
	if c.Field == "" && c.Line == "" || isRule(cell) {
		return true
	}
	// An order's number alone is an order with cells missing.
	isCode := c == s.table.Numbers() && !strings.Contains(cell.Text, " ") && strings.ContainsAny(cell.Shown(), "0123456789")
	return cell.Kind == table.Text && !isCode && !cells.IsMeasure(cell) && !cells.IsDate(cell) && (c.Field != vocab.Duration || len(s.table.Columns) > 1)
}

// isRule knows the line that a report draws under its header.
func isRule(cell table.Cell) bool { return len(cell.Text) > 2 && strings.Trim(cell.Text, "-=_") == "" }

func (s *sifter) isHeaderAgain(row int) bool {
	same := 0
	for _, c := range s.table.Columns {
		if c.Leaf != "" && strings.EqualFold(c.Cell(row).Text, c.Leaf) {
			same++
		}
	}
	return same >= 2 && 2*same > len(s.table.Columns)
}

// isTotal knows a total by its label, or else by its sum. It adds the other rows to sums.
func (s *sifter) isTotal(row int, sums map[*mapping.Column]float64) bool {
	number := s.table.Numbers().Cell(row)
	dated := cells.MayBeDate(s.table.Role[vocab.Due].Cell(row)) || s.options.Plain() && !cells.IsBlank(s.table.Role[vocab.Due].Cell(row))
	// A spreadsheet's totals row may sum the dates too, but then it says so where the order's number would be.
	if number.Kind == table.Text && !strings.ContainsAny(number.Text, "0123456789") && vocab.TotalWords[phrase.Compact(number.Text)] {
		return true
	}
	if !dated && number.Text != "" && strings.Trim(number.Text, "* ") == "" { // SAP's mark for a total
		return true
	}
	if !dated && slices.ContainsFunc(s.table.Columns, func(c *mapping.Column) bool {
		text := c.Cell(row).Text
		return (cells.IsBlank(number) || text == number.Text) && isTotalLabel(text)
	}) {
		return true
	}
	for _, c := range []*mapping.Column{s.table.Role[vocab.Duration], s.table.Role[vocab.Quantity]} {
		if n, ok := cells.Roughly(c.Cell(row)); ok {
			if !dated && s.table.Role[vocab.Due] != nil && cells.IsBlank(number) && n > 0 && math.Abs(n-sums[c]) < 1e-6*n {
				return true
			}
			sums[c] += n
		}
	}
	return false
}

func isTotalLabel(text string) bool {
	if !strings.ContainsAny(text, "tTsSgGeEaA") {
		return false
	}
	all := phrase.Words(text)
	return len(all) > 0 && (vocab.TotalWords[all[0]] || vocab.TotalWords[all[len(all)-1]])
}
