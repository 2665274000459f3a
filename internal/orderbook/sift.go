package orderbook

import (
	"math"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A filter is a column and the values that it lets through.
type filter struct {
	column *column
	values []string
}

func (r *reader) takeFilters() error {
	for _, where := range r.options.Where {
		c := r.grid.findOrLetter(where.Header)
		if c == nil {
			c = r.role[Field(where.Header)]
		}
		if c == nil {
			return message.New("Sheet %q has no column %q. Its headers are: %s.", r.book.Sheet, where.Header, phrase.List(r.grid.headers()))
		}
		i := slices.IndexFunc(r.filters, func(f filter) bool { return f.column == c })
		if i < 0 {
			i, r.filters = len(r.filters), append(r.filters, filter{column: c})
		}
		r.filters[i].values = append(r.filters[i].values, phrase.Key(where.Value))
	}
	return nil
}

func (c *column) key(row int) string { return phrase.Key(c.cell(row).Shown()) }

// distinct returns a column's different values in some rows, which count from 0.
func (c *column) distinct(rows []int) []string {
	var values []string
	seen := map[string]bool{"": true}
	for _, row := range rows {
		if key := c.key(row); !seen[key] {
			seen[key], values = true, append(values, c.quote(row))
		}
	}
	return values
}

// sift returns the rows that stand for orders still to be made, and counts the others.
func (r *reader) sift() []int {
	var kept, all []int
	sums := map[*column]float64{}
	for row := r.grid.area.Top + 1; row <= r.grid.area.Bottom; row++ {
		if isBlankRow(r.grid.sheet.Rows[row], r.grid.area) {
			continue
		}
		r.book.Rows = append(r.book.Rows, row+1)
		if r.isRemark(row) || r.isHeaderAgain(row) || r.isTotal(row, sums) {
			r.leaveOut(row, NotAnOrder)
			continue
		}
		all = append(all, row)
		switch {
		case slices.ContainsFunc(r.filters, func(f filter) bool { return !slices.Contains(f.values, f.column.key(row)) }):
			r.leaveOut(row, FilteredOut)
		case r.grid.sheet.Rows[row].Hidden && !r.options.IncludeHidden:
			r.leaveOut(row, HiddenRow)
		case r.statusOf(row) == closed && !r.options.IncludeClosed:
			r.leaveOut(row, Closed)
		default:
			kept = append(kept, row)
		}
	}
	for _, f := range r.filters {
		if !slices.ContainsFunc(all, func(row int) bool { return slices.Contains(f.values, f.column.key(row)) }) {
			r.book.whyEmpty = message.New("No row matches the filter on %q. Its values are: %s.", f.column.Header, phrase.List(f.column.distinct(all)))
		}
	}
	r.warnOfUnknownStatuses(kept)
	r.warnOfOtherMarks(kept)
	return kept
}

func (r *reader) leaveOut(row int, reason Reason) {
	i := slices.IndexFunc(r.book.LeftOut, func(l LeftOut) bool { return l.Reason == reason })
	if i < 0 {
		i, r.book.LeftOut = len(r.book.LeftOut), append(r.book.LeftOut, LeftOut{Reason: reason})
	}
	left := &r.book.LeftOut[i]
	at, _ := slices.BinarySearch(left.Rows, row+1)
	left.Rows, left.Numbers = slices.Insert(left.Rows, at, row+1), slices.Insert(left.Numbers, at, r.numberColumn().cell(row).Shown())
}

// isRemark knows a row with nothing in any column that has a role, with one
// lone text, or that only continues the merged cells above it.
func (r *reader) isRemark(row int) bool {
	var own []*column
	for _, c := range r.grid.columns {
		if cell := c.cell(row); !cells.IsBlank(cell) && !cell.Merged {
			if own = append(own, c); len(own) > 1 && (c.Field != "" || c.Line != "") && !isRule(cell) {
				return false
			}
		}
	}
	if len(own) == 0 || len(r.role) == 0 {
		return len(own) == 0
	}
	c, cell := own[0], own[0].cell(row)
	if c.Field == "" && c.Line == "" || isRule(cell) {
		return true
	}
	// An order's number alone is an order with cells missing.
	isCode := c == r.numberColumn() && !strings.Contains(cell.Text, " ") && strings.ContainsAny(cell.Shown(), "0123456789")
	return cell.Kind == table.Text && !isCode && !cells.IsMeasure(cell) && !cells.IsDate(cell) && (c.Field != Duration || len(r.grid.columns) > 1)
}

// isRule knows the line that a report draws under its header.
func isRule(cell table.Cell) bool { return len(cell.Text) > 2 && strings.Trim(cell.Text, "-=_") == "" }

func (r *reader) isHeaderAgain(row int) bool {
	same := 0
	for _, c := range r.grid.columns {
		if c.leaf != "" && strings.EqualFold(c.cell(row).Text, c.leaf) {
			same++
		}
	}
	return same >= 2 && 2*same > len(r.grid.columns)
}

// isTotal knows a total by its label, or else by its sum. It adds the other rows to sums.
func (r *reader) isTotal(row int, sums map[*column]float64) bool {
	number := r.numberColumn().cell(row)
	dated := cells.MayBeDate(r.role[Due].cell(row)) || r.book.Plain && !cells.IsBlank(r.role[Due].cell(row))
	// A spreadsheet's totals row may sum the dates too, but then it says so where the order's number would be.
	if number.Kind == table.Text && !strings.ContainsAny(number.Text, "0123456789") && totalWords[phrase.Compact(number.Text)] {
		return true
	}
	if !dated && number.Text != "" && strings.Trim(number.Text, "* ") == "" { // SAP's mark for a total
		return true
	}
	if !dated && slices.ContainsFunc(r.grid.columns, func(c *column) bool {
		text := c.cell(row).Text
		return (cells.IsBlank(number) || text == number.Text) && isTotalLabel(text)
	}) {
		return true
	}
	for _, c := range []*column{r.role[Duration], r.role[Quantity]} {
		if n, ok := cells.Roughly(c.cell(row)); ok {
			if !dated && r.role[Due] != nil && cells.IsBlank(number) && n > 0 && math.Abs(n-sums[c]) < 1e-6*n {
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
	return len(all) > 0 && (totalWords[all[0]] || totalWords[all[len(all)-1]])
}
