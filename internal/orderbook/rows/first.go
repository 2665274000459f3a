package rows

import (
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// readFirst reads the first fragment as the file gives it. Its unit may still be open.
func (r *reader) readFirst(d *draft, row int) {
	faults, c := r.log.Faults(), r.table.Role[vocab.FirstFragment]
	if cell := c.Cell(row); r.mustBeWhole(row) || cell.Text != "" && !phrase.IsDigitAt(cell.Text, 0) && cell.Text[0] != '#' && phrase.No[phrase.Compact(cell.Text)] {
		d.Unsplit = message.New("Its row says that it cannot be split.")
		return
	}
	d.first, _ = r.values.Size(c, row, vocab.FirstFragment.Units()...)
	if d.first.Amount == 0 && d.first.Days == 0 {
		d.first = cells.Measure{}
	}
	if d.first.Unit != "" && !d.spoiled && r.log.Faults() == faults {
		r.checkFirst(d)
	}
}

// mustBeWhole reads a column such as "Part ship OK", or "Ship complete".
func (r *reader) mustBeWhole(row int) bool {
	cell := r.plant.LookUp(vocab.MaySplit, row, "")
	yes, given := r.values.Flag(cell.Column, cell.Row)
	return given && yes == cell.Column.Meaning.SaysWhole()
}

// settleFirstUnit decides what the bare numbers of a first fragment are, where
// nothing says. It returns the drafts whose fragments then make sense, and whether the unit is a guess.
func (r *reader) settleFirstUnit(drafts []draft) (kept []draft, guessed bool) {
	c := r.table.Role[vocab.FirstFragment]
	if c == nil || c.Unit != "" {
		return drafts, false
	}
	var bare, asTime, asPieces int
	for _, d := range drafts {
		if d.first.Amount > 0 && d.first.Unit == "" {
			bare++
			if r.values.Length(cells.Measure{Amount: d.first.Amount, Unit: r.table.TimeUnit}) < d.times.Whole {
				asTime++
			}
			if d.first.Amount < d.ordered && d.first.Amount >= 1 {
				asPieces++
			}
		}
	}
	c.Unit = r.table.TimeUnit
	if 2*asTime < bare && asPieces > asTime {
		c.Unit = cells.Pieces
	}
	// Beside a run time a time is expected; beside a quantity and a rate, either may be.
	guessed = bare > 0 && (c.Unit == cells.Pieces || r.table.Role[vocab.Duration] == nil && !r.table.HasTimesByLine())
	if guessed {
		c.Sureness, c.Doubt = vocab.Doubtful, message.New("Its header gives no unit, and its numbers were read as %s.", c.Unit.Label())
	}
	return keep(drafts, func(d *draft) bool {
		faults := r.log.Faults()
		if d.first.Amount > 0 && d.first.Unit == "" {
			d.first.Unit = c.Unit
			r.checkFirst(d)
		}
		if r.log.Faults() > faults {
			r.leaveOut(d, finding.BadCells)
		}
		return r.log.Faults() == faults
	}), guessed
}

// checkFirst holds a fragment against the whole order. One that is no longer
// below what is left of the order is no fault of the file's.
func (r *reader) checkFirst(d *draft) {
	c, row := r.table.Role[vocab.FirstFragment], d.Row-1
	switch first := d.first; {
	case first.Unit == cells.Percent && first.Amount >= 100:
		r.values.Bad(c, row, message.New("The first fragment %q is not below the whole order. Leave it blank if the order cannot be split.", c.Quote(row)))
	case first.Unit == cells.Pieces && d.ordered == 0:
		r.values.Bad(c, row, message.New("The first fragment %q is in pieces, but the order has no quantity.", c.Quote(row)))
	case first.Unit == cells.Pieces && first.Amount >= d.ordered:
		r.values.Bad(c, row, message.New("The first fragment %q is not below the quantity. Leave it blank if the order cannot be split.", c.Quote(row)))
	case first.Unit.IsTime() && d.times.Whole > 0 && order.Tidy(r.values.Length(first)) >= order.Tidy(d.times.Whole):
		r.values.Bad(c, row, message.New("The first fragment %q is not below the run time. Leave it blank if the order cannot be split.", c.Quote(row)))
	}
}

// firstRule returns the fragment of a draft, with any time in ticks on the line that it is planned on.
func (r *reader) firstRule(d draft, ticksInUnit float64) order.Fragment {
	switch {
	case !d.Unsplit.IsZero():
		return order.Fragment{}
	case d.first.Unit.IsTime():
		onItsLine := d.times.Work / (d.times.Whole * d.left)
		return order.Fragment{Amount: r.values.Length(d.first) * onItsLine * ticksInUnit}
	case d.first.Unit == cells.Percent:
		return order.Fragment{Amount: r.values.PercentOf(r.table.Role[vocab.FirstFragment], d.first), In: order.Percent}
	case d.first.Unit == cells.Pieces:
		return order.Fragment{Amount: d.first.Amount, In: order.Pieces}
	case d.first != cells.Measure{}:
		return order.Fragment{Amount: d.first.Amount}
	}
	return order.Fragment{Amount: r.options.FirstShare, In: order.Percent}
}
