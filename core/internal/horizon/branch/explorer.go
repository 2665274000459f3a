package branch

import (
	"cmp"
	"context"
	"slices"

	"otif/core/internal/horizon/jobs"
	"otif/core/internal/horizon/master"
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/pricing"
	"otif/core/internal/meter"
	"otif/core/internal/sequence"
)

// An explorer looks into one node at a time, on one goroutine.
type explorer struct {
	*Tree
	pricer     *pricing.Pricer
	sequencers []*sequence.Sequencer // by slot
}

func (t *Tree) newExplorer(m *meter.Meter, pricer *pricing.Pricer) explorer {
	e := explorer{Tree: t, pricer: pricer}
	for _, view := range t.views {
		e.sequencers = append(e.sequencers, sequence.New(m, view.Slot))
	}
	return e
}

// A finding is what became of a node.
type finding struct {
	plan     model.Plan
	children []*node
}

// nodeEffort is enough for a node, which starts from its parent's columns.
var nodeEffort = master.Effort{Steps: 20, Width: 32, ProofWidth: 4096}

// explore looks in a node for a plan worth more than the cutoff. If the context
// ends meanwhile, the finding means nothing.
func (e explorer) explore(ctx context.Context, n *node, cutoff int64) finding {
	p, scope := e.plant, n.decision.Scope(e.plant)
	forced, ok := e.propagate(scope)
	if !ok {
		return finding{plan: model.Plan{Value: model.NoPlan}}
	}
	m := n.parent.Narrowed(scope)
	effort := nodeEffort
	effort.Cutoff, effort.Pricers = cutoff, []*pricing.Pricer{e.pricer}
	m.Improve(ctx, effort)
	if m.Bound <= cutoff {
		return finding{plan: model.Plan{Value: model.NoPlan}}
	}
	shares := m.Shares()
	sides, open := split(p, scope, shares, e.sizes)
	if !open {
		return finding{plan: model.NewDraft(p, forced).Plan()}
	}
	f := finding{plan: e.table.Chain(e.pricer, uint64(n.number)).Repair(ctx, e.round(forced, shares))}
	for _, side := range sides {
		side.Before = n.decision
		f.children = append(f.children, &node{decision: &side, bound: m.Bound, parent: m})
	}
	return f
}

// propagate returns, for each slot, a column of the options that all plans of the
// scope hold, or false if the scope has no plan.
func (e explorer) propagate(scope model.Scope) ([]model.Column, bool) {
	forced, ok := forcedOptions(e.plant, scope)
	for s := 0; ok && s < len(forced); s++ {
		forced[s], ok = e.sequenced(s, forced[s])
	}
	return forced, ok
}

// forcedOptions bans stranded halves and returns the forced options by slot, or
// false if a required order has no options.
func forcedOptions(p *model.Plant, scope model.Scope) ([]model.Column, bool) {
	forced := make([]model.Column, len(p.Slots))
	for j := range p.Orders {
		for _, id := range choicesOf(p, scope, j).stranded(&p.Orders[j]) {
			scope.Banned[id] = true
		}
		if !scope.Required[j] {
			continue
		}
		c := choicesOf(p, scope, j)
		if len(c.onTime()) == 0 {
			return nil, false
		}
		for _, id := range c.forced() {
			forced[p.Options[id].Slot] = append(forced[p.Options[id].Slot], id)
		}
	}
	return forced, true
}

// sequenced returns a column of exactly these options, if there is one.
func (e explorer) sequenced(s int, options []int32) (model.Column, bool) {
	if len(options) < 2 {
		return options, true
	}
	steps, verdict := e.sequencers[s].Decide(e.views[s].Pick(options))
	if verdict != sequence.Fits {
		return nil, false
	}
	return e.views[s].Column(steps), true
}

// round adds to the forced columns the options with the largest shares.
func (e explorer) round(columns []model.Column, shares []float64) []model.Column {
	const leastShare = 0.2
	var likely []int32
	for id, share := range shares {
		if share >= leastShare {
			likely = append(likely, int32(id))
		}
	}
	slices.SortStableFunc(likely, func(a, b int32) int { return cmp.Compare(shares[b], shares[a]) })
	d := model.NewDraft(e.plant, columns)
	for _, id := range likely {
		option := e.plant.Options[id]
		s, count := int(option.Slot), d.Counts[option.Order]
		if count[option.Part] > 0 || option.Part != model.Remainder && count.OnTime() > 0 {
			continue
		}
		if steps, ok := e.sequencers[s].Quick(e.views[s].Pick(append(slices.Clip(d.Columns[s]), id))); ok {
			d.Set(s, e.views[s].Column(steps))
		}
	}
	return d.Columns
}

func viewsOf(p *model.Plant) []*jobs.View {
	views := make([]*jobs.View, len(p.Slots))
	for s := range views {
		views[s] = jobs.Of(p, &p.Slots[s])
	}
	return views
}
