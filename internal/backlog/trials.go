package backlog

import (
	"cmp"
	"slices"
	"strings"

	"otif/core"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/settings"
)

// Unbooked returns the trial orders that have not been entered in the file since, lest one be planned twice.
func Unbooked(trials []settings.Trial, book *orderbook.Book) (left []settings.Trial, remarks message.Remarks) {
	if len(trials) == 0 {
		return nil, remarks
	}
	closed := ClosedNumbers(book)
	for _, t := range trials {
		if closed[t.Number] || slices.ContainsFunc(book.Orders, func(o order.Order) bool { return o.Number == t.Number }) {
			remarks.Warn(message.New("The file has an order %s, which takes the place of the trial order with that number.", t.Number))
		} else {
			left = append(left, t)
		}
	}
	return left, remarks
}

// WithTrials returns some orders with trial orders after them.
func (r Rules) WithTrials(orders []Order, trials []settings.Trial, book *orderbook.Book) ([]Order, error) {
	for _, trial := range trials {
		source, err := r.trialOrder(trial, book)
		if err != nil {
			return nil, err
		}
		o := r.New(source)
		o.Trial, o.Listed = true, r.Amount(source)
		orders = append(slices.Clip(orders), o)
	}
	return orders, nil
}

func (r Rules) trialOrder(t settings.Trial, book *orderbook.Book) (*order.Order, error) {
	if !(t.Duration > 0) || r.Clock.Ticks(t.Duration) > core.MaxTime || !(t.First >= 0 && t.First < t.Duration) {
		return nil, message.New("The trial order %q needs a run time above 0, and a first fragment, if any, below that.", t.Number)
	}
	o := &order.Order{
		Number: t.Number, Customer: t.Customer, Product: t.Product, Quantity: t.Quantity,
		Release:  order.Date{At: r.Clock.Moment(t.Release), Given: t.Release != 0},
		Due:      order.Date{At: r.Clock.Moment(t.Due), Given: t.Due != 0, WholeDay: t.WholeDay && r.Clock.Dated()},
		Duration: max(r.Clock.Ticks(t.Duration), 1),
	}
	o.Release.WholeDay = r.Clock.Dated() && o.Release.At == o.Release.At.Midnight()
	if first := r.Clock.Ticks(t.First); first < o.Duration {
		o.First, o.FirstQuantity = first, Share(t.Quantity, first, o.Duration)
	}
	// The book's mean prize makes a trial order neither a favourite nor an outcast.
	for i := range book.Orders {
		o.Prize += book.Orders[i].Prize / float64(len(book.Orders))
	}
	o.SplitPrize = o.Prize / 2

	alike := new(order.Order)
	if i := slices.IndexFunc(book.Orders, func(o order.Order) bool { return t.Product != "" && strings.EqualFold(o.Product, t.Product) }); i >= 0 {
		alike = &book.Orders[i]
		o.Product, o.Description, o.Cooling = alike.Product, alike.Description, alike.Cooling
	}
	o.Family = alike.Family
	if t.Family != "" || o.Family == "" {
		o.Family, _ = book.Changeovers.Family(cmp.Or(t.Family, t.Product))
	}
	return o, setLines(o, t, alike, book.Lines)
}

func setLines(o *order.Order, t settings.Trial, alike *order.Order, lines []orderbook.Line) error {
	for i, line := range lines {
		o.OnLine = append(o.OnLine, 0)
		if strings.EqualFold(line.Name, t.Line) || t.Line == "" && (len(alike.OnLine) == 0 || alike.OnLine[i] > 0) {
			o.OnLine[i] = o.Duration
		}
	}
	if t.Line != "" && !slices.Contains(o.OnLine, o.Duration) {
		return message.New("The trial order %q is for line %s, which is not among the lines planned.", t.Number, t.Line)
	}
	return nil
}

// Share returns part/whole of an amount, in whole pieces if the amount is.
func Share(amount float64, part, whole core.Time) float64 {
	result := amount * float64(part) / float64(max(whole, 1))
	if amount == float64(int64(amount)) {
		return float64(int64(result + 1e-9))
	}
	return result
}
