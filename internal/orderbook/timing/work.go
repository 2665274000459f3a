package timing

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

var rateCellUnits = append(vocab.Rate.Units(), cells.Hours, cells.Minutes, cells.Seconds)

func (r *run) usualWork() float64 {
	if c := r.orders.Role[vocab.Duration]; !cells.IsBlank(c.Cell(r.Row)) {
		m, ok := r.values.Size(c, r.Row, vocab.Duration.Units()...)
		if ok && m.Amount == 0 && m.Days == 0 {
			r.values.Bad(c, r.Row, message.New("The run time %q is zero. Give the time, or mark the order as done.", c.Quote(r.Row)))
		}
		return r.leftOf(c, r.values.Length(m))
	}
	if work := r.workInBatches(""); work > 0 || r.Quantity == 0 {
		return work
	}
	cell := plant.Cell{Column: r.orders.Role[vocab.Rate], Row: r.Row}
	if cell.Blank() {
		cell, _ = r.productRate("")
	}
	if cell.Blank() {
		r.Derived = r.Derived || r.options.Rate > 0
		return r.values.Work(r.Quantity, cells.Measure{Amount: r.options.Rate, Unit: cells.PerHour})
	}
	rate, ok := r.values.Size(cell.Column, cell.Row, rateCellUnits...)
	if ok && rate.Amount == 0 {
		r.values.Bad(cell.Column, cell.Row, message.New("The rate %q is zero.", cell.Column.Quote(cell.Row)))
	}
	r.Derived, r.byOne = true, cell.Column.Meaning.SaysLabour()
	return r.values.Work(r.Quantity, rate)
}

// workInBatches returns the time for whole batches, or 0. One that is not full takes as long as any.
func (r *run) workInBatches(line string) float64 {
	const noise = 1e-9
	cell := r.plant.LookUp(vocab.BatchTime, r.Row, line)
	if cell.Blank() {
		return 0
	}
	each, _ := r.values.Size(cell.Column, cell.Row, vocab.BatchTime.Units()...)
	cell = r.plant.LookUp(vocab.BatchSize, r.Row, line)
	size, _ := r.values.Size(cell.Column, cell.Row, cells.Pieces)
	batches, _ := r.values.Size(r.orders.Role[vocab.Batches], r.Row, cells.Pieces)
	count := batches.Amount * r.Left
	if size.Amount > 0 && r.Quantity > 0 {
		count, r.Batch = r.Quantity/size.Amount, size.Amount
	} else if count > 0 {
		r.Batch = r.Quantity / count
	}
	return max(0, order.RoundUp(count, noise)) * r.values.Length(each)
}

// leftOf shortens a run time, which is for the whole order, by what has been made.
func (r *run) leftOf(c *mapping.Column, time float64) float64 {
	if r.Left == 1 || c.SaysRemaining() {
		return time
	}
	r.Derived, r.Shortened = true, true
	return time * r.Left
}

// productRate returns the cell with the product's rate on a line, and reports a second that differs.
func (r *run) productRate(line string) (cell plant.Cell, known bool) {
	rates := r.plant.Rates()
	c, rows, known := rates.RatesOn(r.Row, line)
	if c == nil || len(rows) == 0 || !known {
		return cell, known
	}
	for _, other := range rows[1:] {
		if a, b := c.Cell(rows[0]), c.Cell(other); a.Number != b.Number || a.Text != b.Text {
			r.values.Bad(c, other, message.New("%q is a second rate for %q, after the one in row %d.", c.Quote(other), rates.Key.Quote(other), rows[0]+1))
		}
	}
	return plant.Cell{Column: c, Row: rows[0]}, true
}

// workOn returns the time on one line, 0 where barred. It is listed if the
// file says something of this order on this line, if only by a blank.
func (r *run) workOn(line string) (work float64, listed bool) {
	if c := r.orders.WorkOn(line); c != nil {
		return r.workIn(plant.Cell{Column: c, Row: r.Row}), r.usual > 0 || r.hasSomeTime()
	}
	if line == "" {
		return r.usual, r.usual > 0
	}
	if cell, known := r.productRate(line); known {
		return r.workIn(cell), true
	}
	if cell := r.plant.RateAcross(r.Row, line); cell.Column != nil {
		return r.workIn(cell), true
	}
	if r.Batch > 0 {
		return r.workInBatches(line), true
	}
	speed := r.plant.OfLine(vocab.Rate, line)
	switch {
	case speed.Blank() || r.Quantity == 0 && !r.plant.SpeedsAreFactors:
		return r.usual, r.usual > 0
	case r.plant.SpeedsAreFactors:
		factor, _ := r.values.Size(speed.Column, speed.Row, cells.Percent)
		if factor.Unit == cells.Percent {
			factor.Amount /= 100
		}
		r.Derived = true
		if factor.Amount == 0 {
			return 0, true
		}
		return r.usual / factor.Amount, r.usual > 0
	}
	return r.workIn(speed), true
}

// hasSomeTime also counts a column without a role, which may be that of a line that nobody has named.
func (r *run) hasSomeTime() bool {
	if r.someTime == nil {
		some := slices.ContainsFunc(r.orders.Columns, func(c *mapping.Column) bool {
			return c.Line != "" && c.Field == "" && !cells.IsBlank(c.Cell(r.Row)) || c.IsFree() && cells.IsMeasure(c.Cell(r.Row))
		})
		r.someTime = &some
	}
	return *r.someTime
}

// workIn reads a cell that holds a line's run time or rate, or only a yes or a no.
func (r *run) workIn(at plant.Cell) float64 {
	if at.Blank() {
		return 0
	}
	c, cell := at.Column, at.Column.Cell(at.Row)
	if cell.Kind != table.Error && cell.Text != "" && !phrase.IsDigitAt(cell.Text, 0) {
		if key := phrase.Compact(cell.Text); phrase.No[key] || key == string(vocab.Barred) {
			return 0
		} else if r.usual > 0 && (phrase.Yes[key] || key == "x" && c.Share(cells.IsMeasure) == 0) {
			return r.usual
		}
	}
	if c.Line != "" && c.Table.LinesAreTicked && r.usual > 0 && cell.Shown() == "1" {
		return r.usual
	}
	if c.Unit.IsTime() {
		m, _ := r.values.Size(c, at.Row, vocab.Duration.Units()...)
		return r.leftOf(c, r.values.Length(m))
	}
	rate, _ := r.values.Size(c, at.Row, rateCellUnits...)
	r.Derived = true
	return r.values.Work(r.Quantity, rate)
}

// fastestTime is the shortest of an order's run times on all lines, planned or
// not, so that a first fragment's share does not depend on which are planned.
func (r *run) fastestTime() (fastest float64) {
	for _, c := range r.orders.ByLine {
		m, err := cells.MeasureOf(c.Cell(r.Row), r.values.SpellingOf(c).Decimal)
		m.Unit = cmp.Or(m.Unit, c.Unit)
		if err == nil && m.Unit.IsTime() && m.Amount <= cells.MaxNumber {
			if time := r.leftOf(c, r.values.Length(m)); time > 0 && (fastest == 0 || time < fastest) {
				fastest = time
			}
		}
	}
	return fastest
}

func (r *run) reportNoWork() {
	role := r.orders.Role
	switch rates := r.plant.Rates(); {
	case role[vocab.Duration] != nil:
		r.values.Bad(role[vocab.Duration], r.Row, message.New("The run time is missing."))
	case len(r.orders.ByLine) > 0:
		r.values.Bad(r.orders.ByLine[0], r.Row, message.New("No line has a run time for this order."))
	case rates != nil && cells.IsBlank(rates.OrderKey.Cell(r.Row)):
		r.values.Bad(rates.OrderKey, r.Row, message.New("The cell is blank, so the order has no rate on sheet %q.", rates.Sheet.Name))
	case rates != nil:
		r.values.Bad(rates.OrderKey, r.Row, message.New("%q has no rate on sheet %q. Add it there, or give a rate for all such orders.", rates.OrderKey.Quote(r.Row), rates.Sheet.Name))
	case r.plant.Gives(vocab.BatchTime):
		r.values.Bad(cmp.Or(role[vocab.BatchTime], role[vocab.Batches], r.orders.Products(), r.orders.Columns[0]), r.Row, message.New("The time for a batch, or the size or number of the batches, is missing."))
	default:
		r.values.Bad(cmp.Or(role[vocab.Rate], role[vocab.LineName], role[vocab.Quantity], r.orders.Columns[0]), r.Row, message.New("The rate is missing."))
	}
}
