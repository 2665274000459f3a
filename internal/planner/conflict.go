package planner

import (
	"otif/core"
	"otif/internal/message"
	ordr "otif/internal/order"
)

// A Conflict says that no plan keeps the decisions on these orders together.
// It wraps a message.Text that names them.
type Conflict struct {
	// Keys name the orders whose decisions can be taken back, as a settings.Decision
	// does. The conflict may also hold running work and open remainders.
	Keys []string
	text message.Text
}

func (c *Conflict) Error() string { return c.text.String() }
func (c *Conflict) Unwrap() error { return c.text }

// unfinished is core.ErrNoPlanYet in the planner's words.
type unfinished struct{ text message.Text }

func (u *unfinished) Error() string   { return u.text.String() }
func (u *unfinished) Unwrap() []error { return []error{u.text, core.ErrNoPlanYet} }

func (b *basis) conflict(orders []int, smallest bool) error {
	c := new(Conflict)
	demands := make([]message.Text, len(orders))
	for i, index := range orders {
		if o := &b.orders[index]; !o.running && !o.byRule {
			c.Keys = append(c.Keys, b.keys()[index])
		}
		demands[i] = b.demand(index)
	}
	switch {
	case len(orders) == 1:
		c.text = message.New("No plan can keep this decision: %s. %s", demands[0], b.whyImpossible(&b.orders[orders[0]]))
	case smallest:
		c.text = message.New("These %d demands cannot all be met: %s. No smaller set is in conflict. Take one of them back, or add working time.", len(orders), joined(demands))
	default:
		c.text = message.New("These %d demands cannot all be met: %s. Take one of them back, or add working time.", len(orders), joined(demands))
	}
	return c
}

func (b *basis) demand(index int) message.Text {
	switch o, key := &b.orders[index], b.keys()[index]; {
	case o.running:
		return message.New("%s is already running", key)
	case o.role == reserved && o.remainder:
		return message.New("the remainder of %s must run", key)
	case o.pin.Kind == ordr.Fixed:
		return message.New("%s is fixed at %v", key, b.clock.When(o.pin.Start))
	case o.need == core.MustServe:
		return message.New("%s must be served", key)
	default:
		return message.New("%s must run in full", key)
	}
}

func (b *basis) whyImpossible(o *order) message.Text {
	switch {
	case o.pin.Kind == ordr.Fixed && o.pin.Start < o.release:
		return message.New("Its material is not there until %v.", b.releaseOf(o))
	case o.pin.Kind == ordr.Fixed && b.byPrizes:
		return message.New("From then on, no line that may run it has enough working time left in that week.")
	case o.pin.Kind == ordr.Fixed:
		return message.New("It needs %s, and the slot has less working time left then.", b.clock.Length(o.Duration))
	}
	least := o // of what would keep the decision
	if fragment := o.fragment(); fragment != nil && o.need == core.MustServe {
		least = fragment
	}
	if why := b.whyItCannotFit(least); !why.IsZero() {
		if least != o {
			why = message.New("Not even its first fragment fits. %s", why)
		}
		return b.withMarginHint(o, why)
	}
	return message.New("Its remainder has no room in the grace period.")
}

// joined lists texts with semicolons, each still open to translation.
func joined(texts []message.Text) message.Text {
	if len(texts) == 1 {
		return texts[0]
	}
	return message.New("%s; %s", joined(texts[:len(texts)/2]), joined(texts[len(texts)/2:]))
}
