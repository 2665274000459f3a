package mapping

import (
	"cmp"
	"math"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// doubtLookAlikes marks the guesses that other software has been known to get wrong.
func (g *guesser) doubtLookAlikes(candidates []candidate) {
	for _, rival := range candidates {
		field := rival.Field
		if field == vocab.Remaining {
			field = vocab.Quantity
		}
		c := g.Role[field]
		if c == nil || !rival.column.IsFree() || !slices.Contains([]vocab.Field{vocab.Release, vocab.Due, vocab.Duration, vocab.Quantity, vocab.Rate}, field) {
			continue
		}
		own := c.Meaning.Match(rival.Field).Score
		if field == vocab.Quantity && rival.Field == vocab.Quantity && c.IsRemaining() {
			continue
		}
		// Which date frees an order for the line differs from plant to plant.
		near := own < vocab.ScoreName && (own-rival.Score <= 10 || field == vocab.Release && rival.Score >= vocab.ScoreWeak-5)
		if own > 0 && (near || own == rival.Score) && c.Doubt.IsZero() {
			c.distrust(message.New("Column %q could be meant instead.", rival.column.Header))
		}
	}
	g.doubtRate()
	g.doubtRunTime()
}

// doubtRate tells pieces an hour from a price.
func (g *guesser) doubtRate() {
	c := g.Role[vocab.Rate]
	if c == nil || c.Source != Guessed {
		return
	}
	bare := c.Meaning.Unit == "" && vocab.KeyOf(c.Meaning.Words) == string(vocab.Rate)
	hasCents := func(cell table.Cell) bool {
		n, _ := cells.Roughly(cell)
		return n < 100 && n != math.Trunc(n)
	}
	switch {
	case c.Meaning.Money || c.Share(cells.IsMoney) > 0.5 || bare && g.multipliesToValue(c):
		g.drop(vocab.Rate)
		if g.isOpen(vocab.UnitPrice) && c.Meaning.Unit == "" {
			g.give(c, vocab.UnitPrice, Guessed, vocab.Doubtful)
			c.Doubt = message.New("It holds money, so it is not read as a production rate.")
		}
	case bare && c.Share(hasCents) > 0.3:
		c.distrust(message.New("It could be a price."))
	case c.isPieceTime() && c.Meaning.Unit == "" && g.options.Units[vocab.Rate] == "" && c.Share(cells.ShowsClock) == 0:
		c.distrust(message.New("Its header gives no unit."))
	}
}

func (g *guesser) multipliesToValue(rate *Column) bool {
	quantity := cmp.Or(g.Role[vocab.Ordered], g.Role[vocab.Quantity])
	rows := g.pairs(rate, quantity)
	matching := 0
	for _, p := range rows {
		if value, ok := cells.Roughly(g.Role[vocab.Value].Cell(p.row)); ok && math.Abs(p.a*p.b-value) <= 0.01*value {
			matching++
		}
	}
	return 2*matching > len(rows)
}

// doubtRunTime spots a time for one piece, which does not grow with the quantity.
func (g *guesser) doubtRunTime() {
	c := g.Role[vocab.Duration]
	if c == nil || c.Meaning.Match(vocab.Duration).Score == vocab.ScoreName || g.options.Plain() {
		return
	}
	rows := g.pairs(c, cmp.Or(g.Role[vocab.Ordered], g.Role[vocab.Quantity]))
	var agree, differ, tiny int
	for i, p := range rows {
		if p.a < 0.2 && !cells.ShowsClock(c.Cell(p.row)) && c.Meaning.Unit != cells.Days {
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
	bare := c.Meaning.Unit == "" && c.Share(cells.ShowsClock) == 0
	if 2*tiny > len(rows) || bare && differ > 0 && 2*agree <= 3*differ {
		c.distrust(message.New("It could be the time for one piece. If so, give it the role of the rate, with a unit such as minutes a piece."))
	}
}

// A pair is the numbers of two columns in one row.
type pair struct {
	row  int
	a, b float64
}

func (g *guesser) pairs(first, second *Column) []pair {
	const rowsSearched = 60
	var all []pair
	for row := g.Area.Top + 1; row <= min(g.Area.Bottom, g.Area.Top+rowsSearched); row++ {
		a, okA := cells.Roughly(first.Cell(row))
		b, okB := cells.Roughly(second.Cell(row))
		if okA && okB {
			all = append(all, pair{row, a, b})
		}
	}
	return all
}

// settleRunTime keeps the better founded of a run time and a rate.
func (g *guesser) settleRunTime() {
	duration, rate, quantity := g.Role[vocab.Duration], g.Role[vocab.Rate], g.Role[vocab.Quantity]
	if rate != nil && rate.Sureness == vocab.Doubtful && g.options.Rate > 0 {
		g.drop(vocab.Rate)
		rate = nil
	}
	if duration == nil {
		return
	}
	if duration.Source == Guessed && duration.Sureness == vocab.Doubtful && g.Role[vocab.BatchTime] != nil {
		g.drop(vocab.Duration)
		return
	}
	rateGiven := g.options.Rate > 0 || g.options.RatesFile+g.options.RatesSheet != "" || rate != nil && rate.Sureness != vocab.Doubtful
	unlikely := duration.Source == Guessed && duration.Meaning.Match(vocab.Duration).Score < vocab.ScoreLikely
	if quantity != nil && (unlikely && rateGiven || rate != nil && rate.Source > duration.Source) {
		g.drop(vocab.Duration)
		return
	}
	if rate != nil && rate.Source == Guessed && (rate.Sureness == vocab.Doubtful || quantity == nil) {
		g.drop(vocab.Rate)
	}
	// A weight or a volume beside a run time is seldom what is counted.
	if quantity != nil && quantity.Sureness == vocab.Doubtful && quantity.Meaning.Match(vocab.Quantity).Score < vocab.ScoreLikely && !quantity.IsRemaining() && !unlikely {
		g.drop(vocab.Quantity)
		g.drop(vocab.Done)
	}
}
