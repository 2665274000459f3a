package explain

import (
	"errors"

	"otif/core"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/scenario"
)

// A Conflict says that no plan keeps the decisions on these orders together.
// It wraps a message.Text that names them.
type Conflict struct {
	// Keys name the orders whose decisions can be taken back, as a settings.Decision
	// does, and Customers those whose decisions can. The conflict may also hold running work.
	Keys, Customers []string
	Text            message.Text
}

func (c *Conflict) Error() string { return c.Text.String() }
func (c *Conflict) Unwrap() error { return c.Text }

// unfinished is core.ErrNoPlanYet in the planner's words.
type unfinished struct{ text message.Text }

func (u *unfinished) Error() string   { return u.text.String() }
func (u *unfinished) Unwrap() []error { return []error{u.text, core.ErrNoPlanYet} }

// Failure returns one of core's errors in the planner's words. Others, and nil, pass through.
func Failure(c *scenario.Scenario, err error) error {
	if errors.Is(err, core.ErrNoPlanYet) {
		return &unfinished{message.New("The search stopped before it found a plan that keeps every decision. Search longer, or take a decision back.")}
	}
	found, ok := errors.AsType[*core.ConflictError](err)
	if !ok {
		return err
	}
	conflict, demands := new(Conflict), make([]message.Text, len(found.Orders))
	for n, i := range found.Orders {
		switch o := &c.Orders[i]; {
		case o.Decided.ByCustomer && !o.UnderWay:
			conflict.Customers = append(conflict.Customers, o.Customer)
		case !o.UnderWay || o.Decided.Rest != nil:
			conflict.Keys = append(conflict.Keys, c.Keys()[i])
		}
		demands[n] = demand(c, i)
	}
	switch n := len(demands); {
	case n == 1:
		conflict.Text = message.New("No plan can keep this decision: %s. %s", demands[0], whyImpossible(c, found.Orders[0]))
	case found.Smallest:
		conflict.Text = message.New("These %d demands cannot all be met: %s. No smaller set is in conflict. Take one of them back, or add working time.", n, message.Joined(demands))
	default:
		conflict.Text = message.New("These %d demands cannot all be met: %s. Take one of them back, or add working time.", n, message.Joined(demands))
	}
	return conflict
}

func demand(c *scenario.Scenario, i int) message.Text {
	o, key := &c.Orders[i], c.Keys()[i]
	switch d := o.Decided; {
	case d.Rest != nil && (d.Kind != order.Fixed || o.UnderWay || o.Remainder):
		return message.New("the remainder of %s is fixed at %v", key, c.Clock.When(d.Rest.Start))
	case o.UnderWay:
		return message.New("%s is already running", key)
	case d.Kind == order.Fixed:
		return message.New("%s is fixed at %v", key, c.Clock.When(d.Start))
	case c.BarredLine(i) != core.AnyLine:
		return message.New("%s is tied to %s", key, c.Lines[c.BarredLine(i)].Name)
	case o.Remainder:
		return message.New("the remainder of %s must run", key)
	case c.Factory.Orders[i].Need == core.MustServe:
		return message.New("%s must be served", key)
	case d.ByCustomer:
		return message.New("%s must run in full, like all orders of %s", key, o.Customer)
	}
	return message.New("%s must run in full", key)
}

func whyImpossible(c *scenario.Scenario, i int) message.Text {
	o, mapped := &c.Orders[i], &c.Factory.Orders[i]
	switch line := c.BarredLine(i); {
	case line != core.AnyLine:
		return message.New("It may not run on %s.", c.Lines[line].Name)
	case o.Decided.Kind == order.Fixed && o.Decided.Start < o.From && o.HeldByShelfLife():
		return message.New("Its shelf life does not let it be made before %v.", c.ReleaseInWords(o))
	case o.Decided.Kind == order.Fixed && o.Decided.Start < o.From:
		return message.New("Its material is not there until %v.", c.ReleaseInWords(o))
	case len(mapped.Fixes) > 0 && c.Factory.Lines[max(mapped.Fixes[0].Line, 0)].Changeovers != nil && c.CrossesWeeks():
		return message.New("The line cannot be changed over to it by then.")
	case len(mapped.Fixes) > 0:
		return message.New("From then on, no line that may run it has enough working time left in that week.")
	}
	part := core.Full // the least that would keep the decision
	if mapped.Need == core.MustServe && o.Splits() {
		part = core.First
	}
	switch why := whyItCannotFit(c, i, part); {
	case !why.IsZero() && part == core.First:
		return message.New("Not even its first fragment fits. %s", why).Then(whyEarlier(c, i))
	case !why.IsZero():
		return why.Then(whyEarlier(c, i))
	case part == core.First && mapped.Grace.To > 0 && c.Book.Changeovers.Empty():
		return message.New("Its remainder has no room in the grace period.")
	}
	return message.New("There is no time for it together with the changeover that it needs.")
}
