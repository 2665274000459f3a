package replan

import "otif/core"

// A Setup is the state in which a saved plan leaves a line.
type Setup struct {
	// Family is that of its last run; it may be empty.
	Family string
	// Next, if not empty, is the family to which it has begun to change over, with Left of that to go.
	Next string
	Left core.Time
}

func (h *handover) setups(steps map[string][]step) []Setup {
	setups := make([]Setup, len(h.in.Lines))
	for i, line := range h.in.Lines {
		setup := Setup{Family: h.plan.StartFamilies[line.Name]}
		if changing, begun := h.plan.Changing[line.Name]; begun {
			setup = Setup{Family: changing.From, Next: setup.Family, Left: changing.Left}
		}
		for _, s := range steps[line.Name] {
			if h.wasBegun(s) {
				setup = Setup{Family: s.order.Family}
			} else if s.changed > 0 && s.elapsed == 0 && !h.Behind {
				setup.Next, setup.Left = s.order.Family, s.run.Changeover-s.changed
			}
		}
		setups[i] = setup
	}
	return setups
}

// wasBegun reports whether some of a saved run has been made, by all that is known now.
func (h *handover) wasBegun(s step) bool {
	p := s.order
	if p.index < 0 {
		return s.elapsed > 0 // an order that left the file before its time was cancelled, for all we know
	}
	o, before := &h.Orders[p.index], p.Left
	if s.run != &p.Runs[0] {
		before = s.run.Amount
	}
	return o.Finished || less(h.in.Rules.Amount(o.Order), before) && (s.elapsed > 0 || h.ByFile)
}
