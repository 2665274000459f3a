package orderbook

import (
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// readFirst reads the first fragment as the file gives it. Its unit may still be open.
func (r *reader) readFirst(d *draft, row int) {
	c := r.role[FirstFragment]
	if cell := c.cell(row); cell.Text != "" && !phrase.IsDigitAt(cell.Text, 0) && cell.Text[0] != '#' && phrase.No[phrase.Compact(cell.Text)] {
		d.Unsplit = message.New("Its row says that it cannot be split.")
		return
	}
	d.first, _ = r.size(c, row, FirstFragment.Units()...)
	if d.first.Amount == 0 && d.first.Days == 0 {
		d.first = cells.Measure{}
	}
	if d.first.Unit != "" && !r.spoiled {
		r.checkFirst(d)
	}
}

// settleFirstUnit decides what the bare numbers of a first fragment are, where
// nothing says. It returns the drafts whose fragments then make sense.
func (r *reader) settleFirstUnit(drafts []draft) []draft {
	c := r.role[FirstFragment]
	if c == nil || c.Unit != "" {
		return drafts
	}
	var bare, asTime, asPieces int
	for _, d := range drafts {
		if d.first.Amount > 0 && d.first.Unit == "" {
			bare++
			if r.length(cells.Measure{Amount: d.first.Amount, Unit: r.timeUnit}) < d.whole {
				asTime++
			}
			if d.first.Amount < d.ordered && d.first.Amount >= 1 {
				asPieces++
			}
		}
	}
	if c.Unit = r.timeUnit; 2*asTime < bare && asPieces > asTime {
		c.Unit = Pieces
	}
	// Beside a run time a time is expected; beside a quantity and a rate, either may be.
	r.firstUnitGuessed = bare > 0 && (c.Unit == Pieces || r.role[Duration] == nil && !r.hasTimesByLine())
	if r.firstUnitGuessed {
		c.Sureness, c.Doubt = Doubtful, message.New("Its header gives no unit, and its numbers were read as %s.", c.Unit.Label())
	}
	kept := drafts[:0]
	for _, d := range drafts {
		if r.spoiled = false; d.first.Amount > 0 && d.first.Unit == "" {
			d.first.Unit = c.Unit
			r.checkFirst(&d)
		}
		if r.spoiled {
			r.leaveOut(d.Row-1, BadCells)
		} else {
			kept = append(kept, d)
		}
	}
	return kept
}

// checkFirst holds a fragment against the whole order. One that is no longer
// below what is left of the order is no fault of the file's.
func (r *reader) checkFirst(d *draft) {
	c, row := r.role[FirstFragment], d.Row-1
	switch first := d.first; {
	case first.Unit == Percent && first.Amount >= 100:
		r.bad(c, row, message.New("The first fragment %q is not below the whole order. Leave it blank if the order cannot be split.", c.quote(row)))
	case first.Unit == Pieces && d.ordered == 0:
		r.bad(c, row, message.New("The first fragment %q is in pieces, but the order has no quantity.", c.quote(row)))
	case first.Unit == Pieces && first.Amount >= d.ordered:
		r.bad(c, row, message.New("The first fragment %q is not below the quantity. Leave it blank if the order cannot be split.", c.quote(row)))
	case first.Unit.IsTime() && d.whole > 0 && order.Tidy(r.length(first)) >= order.Tidy(d.whole):
		r.bad(c, row, message.New("The first fragment %q is not below the run time. Leave it blank if the order cannot be split.", c.quote(row)))
	}
}

// firstRule returns the fragment of a draft, with any time in ticks on the line that it is planned on.
func (r *reader) firstRule(d draft, ticksInUnit float64) order.Fragment {
	switch {
	case !d.Unsplit.IsZero():
		return order.Fragment{}
	case d.first.Unit.IsTime():
		onItsLine := d.work / (d.whole * d.left)
		return order.Fragment{Amount: r.length(d.first) * onItsLine * ticksInUnit}
	case d.first.Unit == Percent:
		return order.Fragment{Amount: r.percentOf(r.role[FirstFragment], d.first), In: order.Percent}
	case d.first.Unit == Pieces:
		return order.Fragment{Amount: d.first.Amount, In: order.Pieces}
	case d.first != cells.Measure{}:
		return order.Fragment{Amount: d.first.Amount}
	}
	return order.Fragment{Amount: r.options.FirstShare, In: order.Percent}
}
