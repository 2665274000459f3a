package orderbook

import (
	"cmp"
	"math"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// doubtLookAlikes marks the guesses that other software has been known to get wrong.
func (r *reader) doubtLookAlikes(candidates []candidate) {
	for _, rival := range candidates {
		field := rival.field
		if field == remaining {
			field = Quantity
		}
		c := r.role[field]
		if c == nil || !r.isFree(rival.column) || !slices.Contains([]Field{Release, Due, Duration, Quantity, Rate}, field) {
			continue
		}
		own := c.meaning.match(rival.field).score
		if field == Quantity && rival.field == Quantity && c.isRemaining() {
			continue
		}
		// Which date frees an order for the line differs from plant to plant.
		near := own < scoreName && (own-rival.score <= 10 || field == Release && rival.score >= scoreWeak-5)
		if own > 0 && (near || own == rival.score) && c.Doubt.IsZero() {
			c.doubt(message.New("Column %q could be meant instead.", rival.column.Header))
		}
	}
	r.doubtRate()
	r.doubtRunTime()
}

// doubtRate tells pieces an hour from a price.
func (r *reader) doubtRate() {
	c := r.role[Rate]
	if c == nil || c.source != guessed {
		return
	}
	bare := c.meaning.unit == "" && keyOf(c.meaning.words) == string(Rate)
	hasCents := func(cell table.Cell) bool {
		n, _ := cells.Roughly(cell)
		return n < 100 && n != math.Trunc(n)
	}
	switch {
	case c.meaning.money || c.share(cells.IsMoney) > 0.5 || bare && r.multipliesToValue(c):
		r.drop(Rate)
		if r.isOpen(UnitPrice) && c.meaning.unit == "" {
			r.give(c, UnitPrice, guessed, Doubtful)
			c.Doubt = message.New("It holds money, so it is not read as a production rate.")
		}
	case bare && c.share(hasCents) > 0.3:
		c.doubt(message.New("It could be a price."))
	case c.isPieceTime() && c.meaning.unit == "" && r.options.Units[Rate] == "" && c.share(cells.ShowsClock) == 0:
		c.doubt(message.New("Its header gives no unit."))
	}
}

func (r *reader) multipliesToValue(rate *column) bool {
	quantity := cmp.Or(r.role[Ordered], r.role[Quantity])
	rows := r.pairs(rate, quantity)
	matching := 0
	for _, p := range rows {
		if value, ok := cells.Roughly(r.role[Value].cell(p.row)); ok && math.Abs(p.a*p.b-value) <= 0.01*value {
			matching++
		}
	}
	return 2*matching > len(rows)
}

// doubtRunTime spots a time for one piece, which does not grow with the quantity.
func (r *reader) doubtRunTime() {
	c := r.role[Duration]
	if c == nil || c.meaning.match(Duration).score == scoreName || r.book.Plain {
		return
	}
	rows := r.pairs(c, cmp.Or(r.role[Ordered], r.role[Quantity]))
	var agree, differ, tiny int
	for i, p := range rows {
		if p.a < 0.2 && !cells.ShowsClock(c.cell(p.row)) && c.meaning.unit != Days {
			tiny++
		}
		for _, q := range rows[:i] {
			if (p.a-q.a)*(p.b-q.b) > 0 {
				agree++
			} else if p.b != q.b {
				differ++
			}
		}
	}
	bare := c.meaning.unit == "" && c.share(cells.ShowsClock) == 0
	if 2*tiny > len(rows) || bare && differ > 0 && 2*agree <= 3*differ {
		c.doubt(message.New("It could be the time for one piece. If so, give it the role of the rate, with a unit such as minutes a piece."))
	}
}

// A pair is the numbers of two columns in one row.
type pair struct {
	row  int
	a, b float64
}

func (r *reader) pairs(first, second *column) []pair {
	const rowsSearched = 60
	var all []pair
	for row := r.grid.area.Top + 1; row <= min(r.grid.area.Bottom, r.grid.area.Top+rowsSearched); row++ {
		a, okA := cells.Roughly(first.cell(row))
		b, okB := cells.Roughly(second.cell(row))
		if okA && okB {
			all = append(all, pair{row, a, b})
		}
	}
	return all
}

// settleRunTime keeps the better founded of a run time and a rate.
func (r *reader) settleRunTime() {
	duration, rate, quantity := r.role[Duration], r.role[Rate], r.role[Quantity]
	if rate != nil && rate.Sureness == Doubtful && r.options.Rate > 0 {
		r.drop(Rate)
		rate = nil
	}
	if duration == nil {
		return
	}
	rateGiven := r.options.Rate > 0 || r.options.RatesFile+r.options.RatesSheet != "" || rate != nil && rate.Sureness != Doubtful
	unlikely := duration.source == guessed && duration.meaning.match(Duration).score < scoreLikely
	if quantity != nil && (unlikely && rateGiven || rate != nil && rate.source > duration.source) {
		r.drop(Duration)
		return
	}
	if rate != nil && rate.source == guessed && (rate.Sureness == Doubtful || quantity == nil) {
		r.drop(Rate)
	}
	// A weight or a volume beside a run time is seldom what is counted.
	if quantity != nil && quantity.Sureness == Doubtful && quantity.meaning.match(Quantity).score < scoreLikely && !quantity.isRemaining() && !unlikely {
		r.drop(Quantity)
		r.drop(Done)
	}
}

// warnOfDoubts says which guesses the planner should look at.
func (r *reader) warnOfDoubts() {
	columns := r.grid.columns
	if r.products != nil && r.options.Remembered.Sheet == "" { // saving accepts these guesses too
		columns = slices.Concat(columns, r.products.columns)
	}
	for _, c := range columns {
		if c.Sureness == Doubtful && (c.Field != UnitPrice || r.role[Duration] == nil) {
			r.warn(message.New("Column %q (%s) was taken for: %s. %s", c.Header, phrase.List(c.shownSamples()), c.Field.Label(), c.Doubt))
		}
	}
	if _, chosen := r.options.Columns[Due]; r.role[Due] == nil && !chosen {
		unused := slices.ContainsFunc(r.grid.columns, func(c *column) bool { return r.isFree(c) && c.share(cells.IsMeasure) > 0.5 })
		if !r.book.Plain || unused {
			r.warn(message.New("No column gives a due date, so every order may end at any time."))
		}
	}
}
