// Package rows turns the open rows of a book into orders.
package rows

import (
	"cmp"
	"fmt"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/timing"
	"otif/internal/orderbook/values"
	"otif/internal/orderbook/vocab"
)

// Input is what the orders are read from.
type Input struct {
	plant.Input
	Plant   *plant.Plant
	Running map[int]bool
	// Stock, if not nil, returns the pieces that stock covers, by Demand.Row.
	Stock func([]Demand) map[int]float64
	// Decimals are those that other times of a plain book need.
	Decimals int
}

// Orders are the outcome of reading the rows.
type Orders struct {
	List []order.Order
	// Scale is the ticks to a plain book's unit, and Capacity its slot in ticks.
	Scale     int64
	Capacity  core.Time
	PrizeRule message.Text
	// FirstUnitGuessed says that nothing but their size gave the first fragments their unit.
	FirstUnitGuessed bool
}

// A draft is an order before rounding. Its times are minutes, or the unit of a plain book.
type draft struct {
	order.Order
	times              timing.Times
	release, due       values.Moment
	start              float64 // of a fixed order in a plain book
	cooling, shelfLife float64
	ordered            float64
	left               float64 // the share of ordered
	first              cells.Measure
	spoiled            bool // it has a bad cell, or waits for an answer
}

// A reader turns the rows of one book into drafts.
type reader struct {
	table   *mapping.Table
	plant   *plant.Plant
	values  *values.Reader
	timer   *timing.Timer
	options option.Options
	log     *finding.Log
	prizes  *prizes
}

// Read turns the open rows into orders. It reads none while a question is open.
func Read(in Input) (Orders, error) {
	timer, err := timing.New(in.Plant, in.Input)
	if err != nil {
		return Orders{}, err
	}
	prizes, err := newPrizes(in.Input)
	if err != nil || len(in.Log.Questions) > 0 {
		return Orders{Scale: 1}, err
	}
	r := &reader{in.Orders, in.Plant, in.Values, timer, in.Options, in.Log, prizes}
	drafts := make([]draft, 0, len(in.Rows))
	for _, row := range in.Rows {
		if d, open := r.begin(row, in.Running[row]); open {
			drafts = append(drafts, d)
		}
	}
	drafts = r.takeOffStock(drafts, in.Stock)
	drafts = keep(drafts, r.complete)
	drafts, guessed := r.settleFirstUnit(drafts)
	scale := scaleOf(drafts, in, r.values)
	out := Orders{List: make([]order.Order, len(drafts)), Scale: scale.ticks, Capacity: core.Time(scale.down(in.Options.Capacity)), FirstUnitGuessed: guessed}
	for i, d := range drafts {
		out.List[i] = scale.finish(d, r.firstRule(d, float64(scale.ticks)))
	}
	out.PrizeRule = prizes.settle(out.List)
	remarkOnOrders(out.List, drafts, in)
	return out, nil
}

// keep returns the drafts that a step, which may change them, is true of.
func keep(drafts []draft, step func(*draft) bool) []draft {
	kept := drafts[:0]
	for i := range drafts {
		if step(&drafts[i]) {
			kept = append(kept, drafts[i])
		}
	}
	return kept
}

func (r *reader) leaveOut(d *draft, reason finding.Reason) {
	r.log.LeaveOut(d.Row-1, r.table.Numbers().Cell(d.Row-1).Shown(), reason)
}

// begin reads what is left of a row's order, and its dates. It is false if nothing is left.
func (r *reader) begin(row int, running bool) (draft, bool) {
	faults := r.log.Faults()
	family := r.plant.LookUp(vocab.Family, row, "")
	d := draft{left: 1, Order: order.Order{
		Row:      row + 1,
		Number:   cmp.Or(r.table.Numbers().Cell(row).Shown(), fmt.Sprintf("row %d", row+1)),
		Customer: r.table.Role[vocab.Customer].Cell(row).Shown(),
		Product:  r.table.Products().Cell(row).Shown(),
		Family:   family.Column.Cell(family.Row).Shown(),
		Running:  running,
	}}
	checkWidth(r.table.Grid, row, r.log)
	if !r.readQuantity(&d, row) && r.log.Faults() == faults {
		r.leaveOut(&d, finding.NothingLeft)
		return d, false
	}
	d.release, d.due = r.values.Moment(r.table.Role[vocab.Release], row), r.values.Moment(r.table.Role[vocab.Due], row)
	d.spoiled = r.log.Faults() > faults
	return d, true
}

// complete reads the rest of a row. It is false if the row gives no order.
func (r *reader) complete(d *draft) bool {
	faults, row := r.log.Faults(), d.Row-1
	if !d.spoiled || d.Quantity > 0 || r.table.Role[vocab.Duration] != nil || r.table.HasTimesByLine() {
		d.times = r.timer.Of(timing.Job{Row: row, Quantity: max(0, d.Quantity), Left: d.left})
	}
	d.Rule.Pack, d.Rule.MinBatch = r.pieces(vocab.Pack, row, r.options.Pack), r.pieces(vocab.MinBatch, row, r.options.MinBatch)
	d.cooling, d.shelfLife = r.wait(vocab.Cooling, row), r.wait(vocab.ShelfLife, row)
	r.readFirst(d, row)
	r.readPin(d, row)
	r.prizes.read(d, row)
	switch {
	case d.spoiled || r.log.Faults() > faults:
		r.leaveOut(d, finding.BadCells)
	case d.times.Work == 0:
		r.leaveOut(d, finding.OtherLine)
	default:
		return true
	}
	return false
}

// pieces takes a number from the row, or else from the table of products, or else the usual one.
func (r *reader) pieces(field vocab.Field, row int, usual float64) float64 {
	cell := r.plant.LookUp(field, row, "")
	if m, ok := r.values.Size(cell.Column, cell.Row, cells.Pieces); ok {
		return m.Amount
	}
	return usual
}

// wait adds up the times on the clock that the row, or else the table of products, gives.
func (r *reader) wait(field vocab.Field, row int) (sum float64) {
	const longest = 100 * 365 * float64(calendar.Day)
	cell := r.plant.LookUp(field, row, "")
	if cell.Blank() {
		cell = plant.Cell{Column: r.table.Role[field], Row: row}
	}
	for _, c := range cell.Column.All() {
		sum += r.values.OnTheClock(c, cell.Row)
	}
	return min(sum, longest)
}
