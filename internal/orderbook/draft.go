package orderbook

import (
	"cmp"
	"fmt"
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/table"
)

// A draft is an order before rounding. Its times are minutes, or the unit of a plain book.
type draft struct {
	order.Order
	release, due moment
	start        float64 // of a fixed order in a plain book
	// whole is the time for all that was ordered, to which a first fragment
	// refers; work is the time for what is left, on the one line if there is one.
	whole, work, setup float64
	onLine             []float64
	ordered            float64
	left               float64 // the share of ordered
	first              cells.Measure
	derived            bool // work does not stand in the file, but comes from a division
}

// numberColumn returns the column that names the orders, if there is one.
func (r *reader) numberColumn() *column { return cmp.Or(r.role[OrderNumber], r.role[Product]) }

// draft reads a row. It is false if the row gives no order.
func (r *reader) draft(row int) (draft, bool) {
	r.spoiled = false
	d := draft{left: 1, Order: order.Order{
		Row:      row + 1,
		Number:   r.numberColumn().cell(row).Shown(),
		Customer: r.role[Customer].cell(row).Shown(),
		Product:  r.role[Product].cell(row).Shown(),
		Running:  r.statusOf(row) == running,
	}}
	if d.Number == "" {
		d.Number = fmt.Sprintf("row %d", d.Row)
	}
	r.checkWidth(row)
	if !r.readQuantity(&d, row) && !r.spoiled {
		r.leaveOut(row, NothingLeft)
		return d, false
	}
	r.readDates(&d, row)
	runs := r.readWork(&d, row)
	r.readFragmentRules(&d, row)
	r.readPin(&d, row)
	r.readValue(&d, row)
	if !runs && !r.spoiled {
		r.leaveOut(row, OtherLine)
		return d, false
	}
	if r.spoiled {
		r.leaveOut(row, BadCells)
	}
	return d, !r.spoiled
}

// checkWidth catches a separator inside a value, which moves every field after it.
func (r *reader) checkWidth(row int) {
	sheet := r.grid.sheet
	width, fields := len(sheet.Rows[r.grid.area.Top].Cells), sheet.Rows[row].Cells
	if sheet.Separator == 0 || len(fields) <= width || len(fields) <= r.grid.area.Right+1 {
		return
	}
	filled := slices.IndexFunc(fields[width:], func(c table.Cell) bool { return c.Kind != table.Empty })
	if r.someRowFitsHeader = r.someRowFitsHeader || r.anyRowOfWidth(width); filled >= 0 || r.someRowFitsHeader {
		extra := &column{grid: r.grid, Column: Column{Index: width + max(filled, 0)}}
		r.bad(extra, row, message.New("The row has %d fields and the header %d. Put quotes around any value that holds %q.", len(fields), width, string(sheet.Separator)))
	}
}

func (r *reader) anyRowOfWidth(width int) bool {
	const rowsSearched = 50
	rows := r.grid.sheet.Rows[r.grid.area.Top+1:]
	return slices.ContainsFunc(rows[:min(len(rows), rowsSearched)], func(row table.Row) bool { return len(row.Cells) == width })
}

// readQuantity is false if nothing is left to make.
func (r *reader) readQuantity(d *draft, row int) bool {
	c := r.role[Quantity]
	if hours := r.role[Duration]; hours != nil && hours.saysRemaining() {
		if m, ok := r.measure(hours, row, Duration.Units()...); ok && m.Amount <= 0 && m.Days <= 0 {
			return false
		}
	}
	if c == nil {
		if done, _ := r.size(r.role[Done], row, Pieces, Percent); done.Unit == Percent && !r.options.IncludeMade {
			d.left = order.Tidy(1 - r.percentOf(r.role[Done], done)/100)
		}
		return d.left > 0
	}
	isRest := c.isRemaining() || r.role[Ordered] != nil
	read := r.size
	if isRest {
		read = r.measure // more may have been made than was ordered
	}
	quantity, given := read(c, row, Pieces)
	if !given {
		if cells.IsBlank(c.cell(row)) && (isRest || cells.IsBlank(r.role[Duration].cell(row)) && !r.hasTimesByLine()) {
			r.bad(c, row, message.New("The quantity is missing."))
		}
		return true
	}
	ordered, _ := r.size(r.role[Ordered], row, Pieces)
	done, _ := r.size(r.role[Done], row, Pieces, Percent)
	if done.Unit == Percent {
		done.Amount = quantity.Amount * r.percentOf(r.role[Done], done) / 100
	}
	d.ordered, d.Quantity = max(ordered.Amount, quantity.Amount), order.Tidy(quantity.Amount-done.Amount)
	if r.options.IncludeMade {
		d.Quantity = d.ordered
	}
	if d.Quantity <= 0 {
		return false
	}
	d.left = d.Quantity / d.ordered
	return true
}

// saysRemaining knows a header such as "Remaining hours".
func (c *column) saysRemaining() bool {
	if c.left == nil {
		is := slices.ContainsFunc(matchWords(c.meaning.words), func(m match) bool { return m.field == remaining })
		c.left = &is
	}
	return *c.left
}

func (r *reader) readDates(d *draft, row int) {
	d.release, d.due = r.moment(r.role[Release], row), r.moment(r.role[Due], row)
	if !d.release.Given || !d.due.Given {
		return
	}
	early := d.due.number < d.release.number || d.due.At < d.release.At
	if d.due.WholeDay {
		early = d.due.At < d.release.At.Midnight()
	}
	if early {
		r.bad(r.role[Due], row, message.New("The due date %q is before the release %q.", r.role[Due].quote(row), r.role[Release].quote(row)))
	}
}

// readFragmentRules takes each from the row, or else from the products' sheet, or else from the options.
func (r *reader) readFragmentRules(d *draft, row int) {
	lookUp := func(field Field, units ...Unit) (cells.Measure, bool) {
		if c := r.role[field]; !cells.IsBlank(c.cell(row)) {
			return r.size(c, row, units...)
		}
		if c, at := r.products.cellFor(field, row); c != nil {
			return r.size(c, at, units...)
		}
		return cells.Measure{}, false
	}
	d.setup, d.Rule.Pack, d.Rule.MinBatch = r.usualSetup, r.options.Pack, r.options.MinBatch
	if m, ok := lookUp(Setup, Setup.Units()...); ok {
		d.setup = r.length(m)
	}
	if m, ok := lookUp(Pack, Pieces); ok {
		d.Rule.Pack = m.Amount
	}
	if m, ok := lookUp(MinBatch, Pieces); ok {
		d.Rule.MinBatch = m.Amount
	}
	if longest := max(d.work, slices.Max(append(d.onLine, 0))); longest+d.setup > r.longestRun() {
		c := cmp.Or(r.role[Duration], r.role[Quantity], r.grid.columns[0])
		if d.setup > longest {
			c = cmp.Or(r.role[Setup], c)
		}
		r.bad(c, row, message.New("With %q the run is longer than the limit of 100 years, or %d in plain numbers.", c.quote(row), int64(cells.MaxNumber)))
	}
	r.readFirst(d, row)
}

func (r *reader) longestRun() float64 {
	if r.book.Plain {
		return cells.MaxNumber
	}
	return 100 * 365 * 24 * 60
}

// readValue passes over a cell that it cannot read, unless the plan goes by it.
func (r *reader) readValue(d *draft, row int) {
	if value, ok := r.lenient(Value, row); ok {
		d.Value = value * d.left
	} else if price, ok := r.lenient(UnitPrice, row); ok {
		d.Value = price * d.Quantity
	}
	r.readPrizes(d, row)
}

func (r *reader) lenient(field Field, row int) (float64, bool) {
	c := r.role[field]
	if cells.IsBlank(c.cell(row)) {
		return 0, false
	}
	matters := field == r.prizeFrom || field == UnitPrice && r.prizeFrom == Value || field == SplitPrize && r.prizeFrom == Prize
	if matters && r.options.UsePrizes {
		m, ok := r.size(c, row)
		return m.Amount, ok
	}
	m, err := cells.MeasureOf(c.cell(row), r.spellingOf(c).Decimal)
	ok := err == nil && m.Unit == "" && m.Amount >= 0 && m.Amount <= cells.MaxNumber
	if !ok && (field == Value || field == UnitPrice) {
		r.unreadValues = append(r.unreadValues, row+1)
	}
	return c.meaning.scaled(m.Amount), ok
}
