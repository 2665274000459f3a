package planner

import (
	"otif/core"
	"otif/internal/message"
	ordr "otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/settings"
	"slices"
)

func (b *basis) addTrials(trials []settings.Trial) error {
	for _, trial := range trials {
		source, err := b.trialOrder(trial)
		if err != nil {
			return err
		}
		o := b.newOrder(source)
		o.trial, o.listed = true, b.amount(source)
		b.orders = append(b.orders, o)
		b.derived = new(derived) // a warning may have asked for the keys already
	}
	return nil
}

func (b *basis) trialOrder(t settings.Trial) (*ordr.Order, error) {
	if !(t.Duration > 0) || t.Duration*b.ticksPerUnit() > float64(core.MaxTime) || !(t.First >= 0 && t.First < t.Duration) {
		return nil, message.New("The trial order %q needs a run time above 0, and a first fragment, if any, below that.", t.Number)
	}
	o := &ordr.Order{
		Number:   t.Number,
		Release:  ordr.Date{At: b.moment(t.Release), Given: t.Release != 0},
		Due:      ordr.Date{At: b.moment(t.Due), Given: t.Due != 0, WholeDay: t.WholeDay && b.clock.Dated()},
		Duration: max(b.length(t.Duration), 1),
		Quantity: t.Quantity,
	}
	o.Release.WholeDay = b.clock.Dated() && o.Release.At == o.Release.At.Midnight()
	if first := b.length(t.First); first < o.Duration {
		o.First, o.FirstQuantity = first, share(t.Quantity, first, o.Duration)
	}
	// The book's mean prize makes a trial order neither a favourite nor an outcast.
	for _, other := range b.book.Orders {
		o.Prize += other.Prize / float64(len(b.book.Orders))
	}
	o.SplitPrize = o.Prize / 2
	return o, nil
}

// dropBookedTrials keeps an order that was tried, and then entered in the file, from being planned twice.
func (b *basis) dropBookedTrials() {
	if len(b.settings.Trials) == 0 {
		return
	}
	listed, closed := b.byNumber(), b.leftOutNumbers(orderbook.Closed, orderbook.NothingLeft)
	b.settings.Trials = slices.DeleteFunc(b.settings.Trials, func(t settings.Trial) bool {
		booked := listed[t.Number] != nil || closed[t.Number]
		if booked {
			b.warn(message.New("The file has an order %s, which takes the place of the trial order with that number.", t.Number))
		}
		return booked
	})
}

// asBooked measures a saved trial order as the row that has taken its place does.
func asBooked(trial settings.SavedOrder, listed float64) *settings.SavedOrder {
	trial.Runs = slices.Clone(trial.Runs)
	for i := range trial.Runs {
		trial.Runs[i].Amount *= listed / trial.Left
	}
	trial.Listed, trial.Left = listed, listed
	return &trial
}
