package plant

import "slices"

// Keeping returns the plant with no gains, dates to keep or previous plan, and
// with the decisions of some orders only, given ascending. It is what a search
// for a small conflict asks about.
func (p *Plant) Keeping(decided []int) *Plant {
	q := &Plant{Lines: slices.Clone(p.Lines), Orders: make([]Order, len(p.Orders)), Horizon: p.Horizon, Day: p.Day, Goal: Amounts, Unit: 1}
	for i := range q.Lines {
		q.Lines[i].Previous, q.Lines[i].Frozen = nil, 0
	}
	for i := range p.Orders {
		spec := p.Orders[i].OrderSpec
		spec.Promised, spec.LastDate = 0, 0
		if _, kept := slices.BinarySearch(decided, i); !kept && p.Orders[i].Required {
			spec.Need, spec.DoneBy, spec.Fixes, spec.Routes = Optional, 0, nil, slices.Clone(spec.Routes)
			for r := range spec.Routes {
				spec.Routes[r].Running = false
			}
		}
		// A promised first fragment is one reason for which an uncounted order may be split.
		spec.Uncounted, spec.PromisedFirst = spec.Uncounted && !spec.PromisedFirst, false
		q.Orders[i] = q.newOrder(i, spec)
	}
	return q
}
