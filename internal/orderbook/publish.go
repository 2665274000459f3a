package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// publish fills in what the book tells of the reading itself.
func (r *reader) publish() {
	b := r.book
	r.drop(operation)
	b.settled = r.settledOptions()
	for _, c := range r.grid.columns {
		if c.Samples = c.shownSamples(); c.Field == "" && c.Line == "" || b.Plain && (c.Unit == r.timeUnit || c.Unit == PerHour) {
			c.Unit = ""
		}
		b.Columns = append(b.Columns, c.Column)
	}
	slices.SortStableFunc(b.Problems, func(p, q Problem) int {
		return cmp.Or(cmp.Compare(p.Sheet, q.Sheet), p.Row-q.Row, p.Column-q.Column)
	})
	if len(b.Questions) > 0 { // rows that wait for an answer are not bad
		b.LeftOut = slices.DeleteFunc(b.LeftOut, func(l LeftOut) bool { return l.Reason == BadCells })
	}
	for _, left := range b.LeftOut {
		r.note(left.Text())
	}
	if b.skipBad {
		for _, p := range b.Problems {
			r.warn(message.New("Skipped: %s", p.Text()))
		}
	}
}

// settledOptions turns every choice of sheet and column into a remembered one,
// so that an export which lacks one is guessed at, rather than refused.
func (r *reader) settledOptions() Options {
	o := r.options.Clone()
	mapping := Mapping{
		Sheet:     r.book.Sheet,
		Columns:   map[Field]string{},
		DateOrder: cmp.Or(r.spelled.Order, o.Remembered.DateOrder),
		Decimal:   cmp.Or(r.spelled.Decimal, o.Remembered.Decimal),
	}
	if r.products != nil && r.products.role[Rate] != nil {
		mapping.Columns[Rate] = r.products.role[Rate].Header
	}
	for field, header := range o.Columns {
		// "No column" and a column's second role cannot be remembered, and stay as given.
		if c := r.role[field]; header != "" && (c == nil || slices.Contains(r.grid.columns, c)) {
			mapping.Columns[field] = header
			delete(o.Columns, field)
		}
	}
	for field, c := range r.role {
		mapping.Columns[field] = c.Header
	}
	if c := r.role[FirstFragment]; c != nil && r.firstUnitGuessed {
		mapping.Units = map[Field]Unit{FirstFragment: c.Unit}
	} else if unit := o.Remembered.Units[FirstFragment]; c != nil && c.Unit == unit {
		mapping.Units = o.Remembered.Units
	}
	o.Sheet, o.Remembered, o.Ignore = "", mapping, r.settledIgnore()
	return o
}

// settledIgnore adds the remaining quantities that were passed over, to tell
// them from one that is new in a later export.
func (r *reader) settledIgnore() []string {
	ignore := slices.Clone(r.options.Ignore)
	quantity := r.role[Quantity]
	for _, c := range r.grid.columns {
		switch {
		case c.Field != "":
			ignore = slices.DeleteFunc(ignore, func(header string) bool { return header == c.Header })
		case r.isFree(c) && c.isRemaining() && c.share(cells.IsMeasure) > 0 && quantity != nil && !quantity.isRemaining():
			ignore = append(ignore, c.Header)
		}
	}
	return ignore
}

// noteRules states the rules that this book has called on.
func (r *reader) noteRules() {
	var undated, unsplit []int
	for _, o := range r.book.Orders {
		if !o.Due.Given && r.role[Due] != nil {
			undated = append(undated, o.Row)
		}
		if !o.Unsplit.IsZero() && o.Rule.First.Amount > 0 && o.Quantity > 0 {
			unsplit = append(unsplit, o.Row)
		}
	}
	if n := len(undated); n > 0 {
		r.warn(message.Count(n, "%d order has no due date, and may end at any time (row %s).", "%d orders have no due date, and may end at any time (rows %s).", phrase.List(undated)))
	}
	if n := len(unsplit); n > 0 {
		r.note(message.Count(n, "%d order cannot be split into two parts that the plant can make (row %s).", "%d orders cannot be split into two parts that the plant can make (rows %s).", phrase.List(unsplit)))
	}
	if n := len(r.unreadValues); n > 0 {
		r.warn(message.Count(n, "%d order's value cannot be read, and counts as 0 (row %s).", "%d orders' values cannot be read, and count as 0 (rows %s).", phrase.List(r.unreadValues)))
	}
	if r.role[Release] == nil && !r.book.Plain {
		r.note(message.New("No column gives a release date, so every order is available now."))
	}
	if n := len(r.dueAtMidnight); n > 0 && slices.ContainsFunc(r.book.Orders, func(o order.Order) bool { return o.Due.Given && !o.Due.WholeDay }) {
		r.note(message.New("A due time of 00:00 counts as no time, so that whole day counts (rows: %s). For midnight, write 24:00 or 23:59 on the day before.", phrase.List(r.dueAtMidnight)))
	}
	for _, c := range r.grid.columns {
		if factor := c.meaning.scaled(1); factor != 1 && c.Field != "" {
			r.note(message.New("The numbers under %q are multiplied by %v, as the header says.", c.Header, factor))
		}
	}
	if r.shortened {
		r.note(message.New("Run times are for the whole order, and were shortened by the share already made."))
	}
	if (r.options.Pack > 0 || r.options.MinBatch > 0 || r.role[Pack] != nil || r.role[MinBatch] != nil) && r.role[Quantity] == nil {
		r.warn(message.New("Pack size and minimum batch have no effect, because no column gives a quantity."))
	}
}
