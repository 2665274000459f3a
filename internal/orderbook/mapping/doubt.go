package mapping

import (
	"cmp"
	"math"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// doubtLookAlikes marks the guesses that other software has been known to get wrong.
func doubtLookAlikes(t *Table, candidates []candidate, o option.Options) {
	for _, rival := range candidates {
		field := rival.Field
		if field == vocab.Remaining {
			field = vocab.Quantity
		}
		c := t.Role[field]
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
	doubtRate(t, o)
	doubtRunTime(t, o)
}

// doubtRate tells pieces an hour from a price.
func doubtRate(t *Table, o option.Options) {
	c := t.Role[vocab.Rate]
	if c == nil || c.Source != Guessed {
		return
	}
	bare := c.Meaning.Unit == "" && vocab.KeyOf(c.Meaning.Words) == string(vocab.Rate)
	hasCents := func(cell table.Cell) bool {
		n, _ := cells.Roughly(cell)
		return n < 100 && n != math.Trunc(n)
	}
	switch {
	case c.Meaning.Money || c.Share(cells.IsMoney) > 0.5 || bare && multipliesToValue(t, c):
		t.drop(vocab.Rate)
		if t.isOpen(vocab.UnitPrice) && c.Meaning.Unit == "" {
			t.give(c, vocab.UnitPrice, Guessed, vocab.Doubtful)
			c.Doubt = message.New("It holds money, so it is not read as a production rate.")
		}
	case bare && c.Share(hasCents) > 0.3:
		c.distrust(message.New("It could be a price."))
	case c.isPieceTime() && c.Meaning.Unit == "" && o.Units[vocab.Rate] == "" && c.Share(cells.ShowsClock) == 0:
		c.distrust(message.New("Its header gives no unit."))
	}
}

func multipliesToValue(t *Table, rate *Column) bool {
	quantity := cmp.Or(t.Role[vocab.Ordered], t.Role[vocab.Quantity])
	rows := t.pairs(rate, quantity)
	matching := 0
	for _, p := range rows {
		if value, ok := cells.Roughly(t.Role[vocab.Value].Cell(p.row)); ok && math.Abs(p.a*p.b-value) <= 0.01*value {
			matching++
		}
	}
	return 2*matching > len(rows)
}

// takeTimeOfOnePiece gives the role of the rate to a run time in which no line could make the order's quantity.
func takeTimeOfOnePiece(t *Table, o option.Options) {
	const shortestRun, fewestPieces = 5, 20 // minutes
	c := t.Role[vocab.Duration]
	if c == nil || c.Source != Guessed || o.Plain() || !t.isOpen(vocab.Rate) || o.Units[vocab.Duration] != "" || c.Meaning.Match(vocab.Duration).Score == vocab.ScoreName {
		return
	}
	rows := t.pairs(c, t.Role[vocab.Quantity])
	couldBeWhole := func(p pair) bool { return p.a*cells.MinutesIn[c.Meaning.Unit] >= shortestRun || p.b < fewestPieces }
	if (c.Meaning.Unit == cells.Minutes || c.Meaning.Unit == cells.Seconds) && len(rows) > 0 && !slices.ContainsFunc(rows, couldBeWhole) && c.Share(cells.ShowsClock) == 0 {
		t.move(vocab.Duration, vocab.Rate)
		c.distrust(message.New("Its times are too short for whole orders, so each is read as that of one piece."))
	}
}

var standardWords = phrase.SetOf("std, standard")

// doubtRunTime spots a time for one piece, which does not grow with the quantity.
func doubtRunTime(t *Table, o option.Options) {
	c := t.Role[vocab.Duration]
	if c == nil || c.Meaning.Match(vocab.Duration).Score == vocab.ScoreName || o.Plain() {
		return
	}
	rows := t.pairs(c, cmp.Or(t.Role[vocab.Ordered], t.Role[vocab.Quantity]))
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
	isStandard := standardWords.HasAny(c.Meaning.Words)
	if 2*tiny > len(rows) || (bare || isStandard) && differ > 0 && 2*agree <= 3*differ {
		c.distrust(message.New("It could be the time for one piece. If so, give it the role of the rate, with a unit such as minutes a piece."))
	}
}

// A pair is the numbers of two columns in one row.
type pair struct {
	row  int
	a, b float64
}

func (t *Table) pairs(first, second *Column) []pair {
	const rowsSearched = 60
	var all []pair
	for row := t.Area.Top + 1; row <= min(t.Area.Bottom, t.Area.Top+rowsSearched); row++ {
		a, okA := cells.Roughly(first.Cell(row))
		b, okB := cells.Roughly(second.Cell(row))
		if okA && okB {
			all = append(all, pair{row, a, b})
		}
	}
	return all
}

// settleRunTime keeps the better founded of a run time and a rate.
func settleRunTime(t *Table, o option.Options) {
	duration, rate, quantity := t.Role[vocab.Duration], t.Role[vocab.Rate], t.Role[vocab.Quantity]
	if rate != nil && rate.Sureness == vocab.Doubtful && o.Rate > 0 {
		t.drop(vocab.Rate)
		rate = nil
	}
	if duration == nil {
		return
	}
	if duration.Source == Guessed && duration.Sureness == vocab.Doubtful && t.Role[vocab.BatchTime] != nil {
		t.drop(vocab.Duration)
		return
	}
	rateGiven := o.Rate > 0 || o.RatesFile+o.RatesSheet != "" || rate != nil && rate.Sureness != vocab.Doubtful
	unlikely := duration.Source == Guessed && duration.Meaning.Match(vocab.Duration).Score < vocab.ScoreLikely
	if quantity != nil && (unlikely && rateGiven || rate != nil && rate.Source > duration.Source) {
		t.drop(vocab.Duration)
		return
	}
	if rate != nil && rate.Source == Guessed && (rate.Sureness == vocab.Doubtful || quantity == nil) {
		t.drop(vocab.Rate)
	}
	// A weight or a volume beside a run time is seldom what is counted.
	if quantity != nil && quantity.Sureness == vocab.Doubtful && quantity.Meaning.Match(vocab.Quantity).Score < vocab.ScoreLikely && !quantity.IsRemaining() && !unlikely {
		t.drop(vocab.Quantity)
		t.drop(vocab.Done)
	}
}
