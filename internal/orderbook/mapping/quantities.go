package mapping

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// settleQuantities plans the remaining quantity if there is one, and otherwise takes off what is done.
func settleQuantities(t *Table, o option.Options, log *finding.Log) {
	left, quantity, done := t.Role[vocab.Remaining], t.Role[vocab.Quantity], t.Role[vocab.Done]
	_, chosen := o.Columns[vocab.Quantity]
	switch {
	case left == nil:
	case chosen || quantity != nil && quantity.Source != Guessed && (quantity.IsRemaining() || t.Role[vocab.Ordered] != nil || left.Sureness == vocab.Doubtful),
		done != nil && quantity != nil && (done.Source != Guessed || left.Sureness == vocab.Doubtful && done.Sureness != vocab.Doubtful):
		t.drop(vocab.Remaining)
	default:
		if t.isOpen(vocab.Ordered) && quantity != nil && quantity.Sureness != vocab.Doubtful {
			t.move(vocab.Quantity, vocab.Ordered)
		}
		t.move(vocab.Remaining, vocab.Quantity)
	}
	if t.Role[vocab.Quantity] == nil {
		t.move(vocab.Ordered, vocab.Quantity)
	}
	quantity = t.Role[vocab.Quantity]
	if done != nil && done.Source == Guessed && (quantity == nil && !done.showsProgress() || quantity != nil && quantity.IsRemaining() || t.Role[vocab.Ordered] != nil) {
		t.drop(vocab.Done)
	}
	settleDelivered(t, log)
	if quantity == nil && t.Role[vocab.Stock] != nil && t.Role[vocab.Stock].Source == Guessed {
		t.drop(vocab.Stock)
	}
}

// settleDelivered takes what has left the plant too, where another column says what was made.
func settleDelivered(t *Table, log *finding.Log) {
	done := t.Role[vocab.Done]
	if done == nil || t.Role[vocab.Quantity] == nil || !t.isOpen(vocab.Delivered) || done.Meaning.Match(vocab.Done).Score == vocab.ScoreWeak {
		return
	}
	for _, c := range t.Columns {
		if c.IsFree() && c.HoldsNumbers() && deliveredStems.In(c.Meaning.Words...) && c.Meaning.Match(vocab.Done).Score > 0 {
			t.give(c, vocab.Delivered, Guessed, vocab.Likely)
			log.Note(message.New("The greater of %q and %q is taken off the quantity.", done.Header, c.Header))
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
func settleBatches(t *Table, known Context) {
	each := t.Role[vocab.BatchTime]
	if each == nil && !known.BatchTimeElsewhere {
		dropBatches(t)
	}
	if each == nil || each.Source != Guessed {
		return
	}
	// The size of a batch may stand in the table of products.
	if t.Role[vocab.Batches] != nil || cmp.Or(t.Role[vocab.Quantity], t.Role[vocab.Remaining]) != nil && (t.Role[vocab.BatchSize] != nil || known.BatchSizeElsewhere) {
		return
	}
	if !t.isOpen(vocab.Duration) {
		t.drop(vocab.BatchTime)
		return
	}
	t.move(vocab.BatchTime, vocab.Duration)
	if cmp.Or(t.Role[vocab.Quantity], t.Role[vocab.Remaining]) != nil {
		each.distrust(message.New("No column gives the size of a batch, so each order counts as one batch."))
	}
}

// dropBatches passes over the size and number of batches that have no time, unless that is what the run time is.
func dropBatches(t *Table) {
	for _, field := range []vocab.Field{vocab.BatchSize, vocab.Batches} {
		c := t.Role[field]
		if c == nil || c.Source != Guessed {
			continue
		}
		several := slices.ContainsFunc(t.pairs(c, t.Role[vocab.Quantity]), func(p pair) bool { return field == vocab.Batches && p.a > 1 || field == vocab.BatchSize && p.a < p.b })
		t.drop(field)
		if several && t.Role[vocab.Duration] != nil {
			t.Role[vocab.Duration].distrust(message.New("It could be the time for one batch, with column %q. If so, give it that role.", c.Header))
		}
	}
}
