package mapping

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// settleQuantities plans the remaining quantity if there is one, and otherwise takes off what is done.
func (g *guesser) settleQuantities() {
	left, quantity, done := g.Role[vocab.Remaining], g.Role[vocab.Quantity], g.Role[vocab.Done]
	_, chosen := g.options.Columns[vocab.Quantity]
	switch {
	case left == nil:
	case chosen || quantity != nil && quantity.Source != Guessed && (quantity.IsRemaining() || g.Role[vocab.Ordered] != nil || left.Sureness == vocab.Doubtful),
		done != nil && quantity != nil && (done.Source != Guessed || left.Sureness == vocab.Doubtful && done.Sureness != vocab.Doubtful):
		g.drop(vocab.Remaining)
	default:
		if g.isOpen(vocab.Ordered) && quantity != nil && quantity.Sureness != vocab.Doubtful {
			g.move(vocab.Quantity, vocab.Ordered)
		}
		g.move(vocab.Remaining, vocab.Quantity)
	}
	if g.Role[vocab.Quantity] == nil {
		g.move(vocab.Ordered, vocab.Quantity)
	}
	quantity = g.Role[vocab.Quantity]
	if done != nil && done.Source == Guessed && (quantity == nil && !done.showsProgress() || quantity != nil && quantity.IsRemaining() || g.Role[vocab.Ordered] != nil) {
		g.drop(vocab.Done)
	}
	g.settleDelivered()
	if quantity == nil && g.Role[vocab.Stock] != nil && g.Role[vocab.Stock].Source == Guessed {
		g.drop(vocab.Stock)
	}
}

// settleDelivered takes what has left the plant too, where another column says what was made.
func (g *guesser) settleDelivered() {
	done := g.Role[vocab.Done]
	if done == nil || g.Role[vocab.Quantity] == nil || !g.isOpen(vocab.Delivered) || done.Meaning.Match(vocab.Done).Score == vocab.ScoreWeak {
		return
	}
	for _, c := range g.Columns {
		if c.IsFree() && c.HoldsNumbers() && deliveredStems.In(c.Meaning.Words...) && c.Meaning.Match(vocab.Done).Score > 0 {
			g.give(c, vocab.Delivered, Guessed, vocab.Likely)
			g.log.Note(message.New("The greater of %q and %q is taken off the quantity.", done.Header, c.Header))
			return
		}
	}
}

var deliveredStems = phrase.StemsOf("delivered shipped consegnat evas geliefert livre entregad")

// showsProgress reports whether a column of work done is in percent, if only for want of a sign.
func (c *Column) showsProgress() bool {
	overAll := func(cell table.Cell) bool {
		n, _ := cells.Roughly(cell)
		return n > 100
	}
	return c.IsPercent() || c.Meaning.Match(vocab.Progress).Score > 0 && c.Meaning.Match(vocab.Done).Score == 0 && c.HoldsNumbers() && c.Share(overAll) == 0
}

// settleBatches keeps a time for a batch only with a way to count the batches. Otherwise a row is one batch.
func (g *guesser) settleBatches() {
	each := g.Role[vocab.BatchTime]
	if each == nil && !g.BatchTimeElsewhere {
		g.dropBatches()
	}
	if each == nil || each.Source != Guessed {
		return
	}
	// The size of a batch may stand in the table of products.
	if g.Role[vocab.Batches] != nil || cmp.Or(g.Role[vocab.Quantity], g.Role[vocab.Remaining]) != nil && (g.Role[vocab.BatchSize] != nil || g.BatchSizeElsewhere) {
		return
	}
	if !g.isOpen(vocab.Duration) {
		g.drop(vocab.BatchTime)
		return
	}
	if g.move(vocab.BatchTime, vocab.Duration); cmp.Or(g.Role[vocab.Quantity], g.Role[vocab.Remaining]) != nil {
		each.distrust(message.New("No column gives the size of a batch, so each order counts as one batch."))
	}
}

// dropBatches passes over the size and number of batches that have no time, unless that is what the run time is.
func (g *guesser) dropBatches() {
	for _, field := range []vocab.Field{vocab.BatchSize, vocab.Batches} {
		c := g.Role[field]
		if c == nil || c.Source != Guessed {
			continue
		}
		several := slices.ContainsFunc(g.pairs(c, g.Role[vocab.Quantity]), func(p pair) bool { return field == vocab.Batches && p.a > 1 || field == vocab.BatchSize && p.a < p.b })
		if g.drop(field); several && g.Role[vocab.Duration] != nil {
			g.Role[vocab.Duration].distrust(message.New("It could be the time for one batch, with column %q. If so, give it that role.", c.Header))
		}
	}
}
