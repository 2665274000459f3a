package model

// A Scope narrows a plant to some of its plans.
type Scope struct {
	Banned   []bool // by option
	Required []bool // by order
}

// A Decision narrows the choices of one order, after the decisions before it.
// A nil Decision decides nothing.
type Decision struct {
	Before  *Decision
	Order   int32
	Require bool
	Ban     []int32 // options of the order
}

// Whole returns the scope of all plans.
func (p *Plant) Whole() Scope {
	scope := Scope{make([]bool, len(p.Options)), make([]bool, len(p.Orders))}
	for j, order := range p.Orders {
		scope.Required[j] = order.Required
	}
	return scope
}

// Scope returns the plans that follow a decision and all before it.
func (d *Decision) Scope(p *Plant) Scope {
	scope := p.Whole()
	for ; d != nil; d = d.Before {
		scope.Required[d.Order] = scope.Required[d.Order] || d.Require
		for _, id := range d.Ban {
			scope.Banned[id] = true
		}
	}
	return scope
}
