package rows

import (
	"cmp"
	"math"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/vocab"
)

// prizes reads what orders are worth: their values, fines, priorities and prizes.
type prizes struct {
	plant.Input
	from                      vocab.Field
	rankedByWords             bool
	unreadValues, unreadFines []int
}

// newPrizes decides which column the prizes come from.
func newPrizes(in plant.Input) (*prizes, error) {
	p := &prizes{Input: in}
	has := func(field vocab.Field) bool {
		c := p.Orders.Role[field]
		return c != nil && len(c.Sample()) > 0 || field == vocab.Value && p.Orders.Role[vocab.UnitPrice] != nil && p.Orders.Role[vocab.Quantity] != nil
	}
	p.from = p.Options.PrizeFrom
	if p.from != "" && p.from != option.EqualPrizes && !has(p.from) {
		if p.Options.UsePrizes {
			return nil, message.New("The prizes are to come from this column, which the book lacks: %s.", p.from.Label())
		}
		p.from = option.EqualPrizes
	}
	for _, field := range []vocab.Field{vocab.Prize, vocab.Penalty, vocab.Priority, vocab.Value} {
		if p.from == "" && has(field) {
			p.from = field
		}
	}
	p.from = cmp.Or(p.from, option.EqualPrizes)
	return p, nil
}

// readPrizes leaves NaN where the row gives none.
func (p *prizes) readPrizes(d *draft, row int) {
	d.Prize, d.SplitPrize = math.NaN(), math.NaN()
	if split, ok := p.lenient(vocab.SplitPrize, row); ok && (p.from == vocab.Prize || p.Options.PrizeFrom == "" && p.from == option.EqualPrizes) {
		d.SplitPrize = split
	}
	if p.from == vocab.Value {
		if d.Value > 0 {
			d.Prize = d.Value
		}
		return
	}
	if text := p.Orders.Role[p.from].Cell(row).Text; p.ranksPriorities() && text != "" && !phrase.IsDigitAt(text, 0) {
		if rank, ok := vocab.RankOf(text); ok {
			d.Prize, p.rankedByWords = rank, true
			return
		}
	}
	if prize, ok := p.lenient(p.from, row); ok {
		d.Prize = prize
	}
}

func (p *prizes) ranksPriorities() bool {
	c := p.Orders.Role[p.from]
	return p.from == vocab.Priority || c != nil && c.Meaning.Match(vocab.Priority).Score > 0
}

// settle turns the numbers read into prizes and importance, and returns the rule for the prizes.
func (p *prizes) settle(orders []order.Order) message.Text {
	if n := len(p.unreadValues); n > 0 {
		p.Log.Warn(message.Count(n, "%d order's value cannot be read, and counts as 0 (row %s).", "%d orders' values cannot be read, and count as 0 (rows %s).", phrase.List(p.unreadValues)))
	}
	if n := len(p.unreadFines); n > 0 {
		p.Log.Warn(message.Count(n, "%d order's fine cannot be read, and counts as none (row %s).", "%d orders' fines cannot be read, and count as none (rows %s).", phrase.List(p.unreadFines)))
	}
	p.settleImportance(orders)
	lowerFirst := p.Options.PrizeDirection == option.LowerFirst || p.Options.PrizeDirection == "" && p.ranksPriorities() || p.rankedByWords
	least, most := math.Inf(1), math.Inf(-1)
	for _, o := range orders {
		if !math.IsNaN(o.Prize) {
			least, most = min(least, o.Prize), max(most, o.Prize)
		}
	}
	for i := range orders {
		o := &orders[i]
		switch blank := math.IsNaN(o.Prize); {
		case blank && (lowerFirst || p.from == vocab.Prize || least > most):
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
	switch c := cmp.Or(p.Orders.Role[p.from], p.Orders.Role[vocab.UnitPrice]); {
	case p.from == option.EqualPrizes || least > most:
		return message.New("Every order is worth 1.")
	case p.rankedByWords:
		return message.New("Prizes come from column %q. The more urgent word counts for more: the least urgent is worth 1, and each step up 1 more.", c.Header)
	case lowerFirst:
		return message.New("Prizes come from column %q. A lower number counts for more: the highest is worth 1, and each step down 1 more.", c.Header)
	case c.Field == vocab.UnitPrice:
		return message.New("Prizes come from column %q times the quantity. A higher number counts for more.", c.Header)
	default:
		return message.New("Prizes come from column %q. A higher number counts for more.", c.Header)
	}
}

// read passes over a cell that it cannot read, unless the plan goes by it.
func (p *prizes) read(d *draft, row int) {
	if value, ok := p.lenient(vocab.Value, row); ok {
		d.Value = value * d.left
	} else if price, ok := p.lenient(vocab.UnitPrice, row); ok {
		d.Value = price * d.Quantity
	}
	d.Importance = p.urgencyOf(row)
	if fine, isShare := p.fineAsShare(d, row); isShare {
		d.Fine = fine
		if p.from == vocab.Penalty {
			d.Prize, d.SplitPrize = fine, math.NaN()
			return
		}
	} else if fine, ok := p.quietly(vocab.Penalty, row); ok {
		d.Fine = fine
	} else if cell := p.Orders.Role[vocab.Penalty].Cell(row); !cells.IsBlank(cell) && !phrase.No[phrase.Compact(cell.Text)] {
		p.unreadFines = append(p.unreadFines, row+1)
	}
	p.readPrizes(d, row)
}

// fineAsShare reads a fine that is a percentage of the order's value.
func (p *prizes) fineAsShare(d *draft, row int) (float64, bool) {
	c := p.Orders.Role[vocab.Penalty]
	if d.Value == 0 || cells.IsBlank(c.Cell(row)) {
		return 0, false
	}
	m, err := cells.MeasureOf(c.Cell(row), p.Values.SpellingOf(c).Decimal)
	return order.Tidy(d.Value * m.Amount / 100), err == nil && cmp.Or(m.Unit, c.Meaning.Unit) == cells.Percent && 0 <= m.Amount && m.Amount <= 100
}

func (p *prizes) lenient(field vocab.Field, row int) (float64, bool) {
	c := p.Orders.Role[field]
	if cells.IsBlank(c.Cell(row)) {
		return 0, false
	}
	matters := field == p.from || field == vocab.UnitPrice && p.from == vocab.Value || field == vocab.SplitPrize && p.from == vocab.Prize
	if matters && p.Options.UsePrizes {
		m, ok := p.Values.Size(c, row)
		return m.Amount, ok
	}
	amount, ok := p.quietly(field, row)
	if !ok && (field == vocab.Value || field == vocab.UnitPrice) {
		p.unreadValues = append(p.unreadValues, row+1)
	}
	return amount, ok
}

// quietly reads an amount without a word of a cell that holds none.
func (p *prizes) quietly(field vocab.Field, row int) (float64, bool) {
	c := p.Orders.Role[field]
	if cells.IsBlank(c.Cell(row)) {
		return 0, false
	}
	m, err := cells.MeasureOf(c.Cell(row), p.Values.SpellingOf(c).Decimal)
	if err != nil || m.Unit != "" || m.Amount < 0 || m.Amount > cells.MaxNumber {
		return 0, false
	}
	return c.Meaning.Scaled(m.Amount), true
}
