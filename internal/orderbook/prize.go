package orderbook

import (
	"cmp"
	"math"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/phrase"
)

// priorityWords rank from 1, the most urgent.
var priorityWords = []phrase.Set{
	phrase.SetOf("urgent, rush, critical, top, very high, highest, urgente, dringend, eilig, critique"),
	phrase.SetOf("high, a, alta, alto, hoch, haute, elevee"),
	phrase.SetOf("medium, normal, standard, b, media, medio, normale, mittel, moyenne"),
	phrase.SetOf("low, c, bassa, basso, niedrig, basse, baja, bajo"),
	phrase.SetOf("very low, lowest, d"),
}

// choosePrizes decides which column the prizes come from.
func (r *reader) choosePrizes() error {
	has := func(field Field) bool {
		c := r.role[field]
		return c != nil && len(c.sample()) > 0 || field == Value && r.role[UnitPrice] != nil && r.role[Quantity] != nil
	}
	if r.prizeFrom = r.options.PrizeFrom; r.prizeFrom != "" && r.prizeFrom != EqualPrizes && !has(r.prizeFrom) {
		if r.options.UsePrizes {
			return message.New("The prizes are to come from this column, which the book lacks: %s.", r.prizeFrom.Label())
		}
		r.prizeFrom = EqualPrizes
	}
	for _, field := range []Field{Prize, Penalty, Priority, Value} {
		if r.prizeFrom == "" && has(field) {
			r.prizeFrom = field
		}
	}
	r.prizeFrom = cmp.Or(r.prizeFrom, EqualPrizes)
	return nil
}

// readPrizes leaves NaN where the row gives none.
func (r *reader) readPrizes(d *draft, row int) {
	d.Prize, d.SplitPrize = math.NaN(), math.NaN()
	if split, ok := r.lenient(SplitPrize, row); ok && (r.prizeFrom == Prize || r.options.PrizeFrom == "" && r.prizeFrom == EqualPrizes) {
		d.SplitPrize = split
	}
	if r.prizeFrom == Value {
		if d.Value > 0 {
			d.Prize = d.Value
		}
		return
	}
	if text := r.role[r.prizeFrom].cell(row).Text; r.ranksPriorities() && text != "" && !phrase.IsDigitAt(text, 0) {
		if rank, ok := rankOf(text); ok {
			d.Prize, r.rankedByWords = rank, true
			return
		}
	}
	if prize, ok := r.lenient(r.prizeFrom, row); ok {
		d.Prize = prize
	}
}

// rankOf reads "High" or "P2".
func rankOf(text string) (float64, bool) {
	key := phrase.Compact(text)
	for i, set := range priorityWords {
		if set[key] {
			return float64(i + 1), true
		}
	}
	if len(key) == 2 && key[0] == 'p' && phrase.IsDigitAt(key, 1) {
		return float64(key[1] - '0'), true
	}
	return 0, false
}

func (r *reader) ranksPriorities() bool {
	c := r.role[r.prizeFrom]
	return r.prizeFrom == Priority || c != nil && c.meaning.match(Priority).score > 0
}

// settlePrizes turns the numbers read into prizes, and states the rule.
func (r *reader) settlePrizes(orders []order.Order) {
	lowerFirst := r.options.PrizeDirection == LowerFirst || r.options.PrizeDirection == "" && r.ranksPriorities() || r.rankedByWords
	least, most := math.Inf(1), math.Inf(-1)
	for _, o := range orders {
		if !math.IsNaN(o.Prize) {
			least, most = min(least, o.Prize), max(most, o.Prize)
		}
	}
	for i := range orders {
		o := &orders[i]
		switch blank := math.IsNaN(o.Prize); {
		case blank && (lowerFirst || r.prizeFrom == Prize || least > most):
			o.Prize = 1
		case blank:
			o.Prize = least
		case lowerFirst:
			o.Prize = most + 1 - o.Prize
		}
		if math.IsNaN(o.SplitPrize) {
			o.SplitPrize = o.Prize / 2
		}
	}
	switch c := cmp.Or(r.role[r.prizeFrom], r.role[UnitPrice]); {
	case r.prizeFrom == EqualPrizes || least > most:
		r.book.PrizeRule = message.New("Every order is worth 1.")
	case r.rankedByWords:
		r.book.PrizeRule = message.New("Prizes come from column %q. The more urgent word counts for more: the least urgent is worth 1, and each step up 1 more.", c.Header)
	case lowerFirst:
		r.book.PrizeRule = message.New("Prizes come from column %q. A lower number counts for more: the highest is worth 1, and each step down 1 more.", c.Header)
	case c.Field == UnitPrice:
		r.book.PrizeRule = message.New("Prizes come from column %q times the quantity. A higher number counts for more.", c.Header)
	default:
		r.book.PrizeRule = message.New("Prizes come from column %q. A higher number counts for more.", c.Header)
	}
}
