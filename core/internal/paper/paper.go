// Package paper is the dynamic program of M. Casazza, A. Ceselli and
// G. Righini, "A single machine on-time-in-full scheduling problem".
//
// Jobs released at the slot's start (R) and those due at its end (D) are taken
// in one fixed ranking; the inner jobs (S) may be taken at any point. A label
// (i, Q, t) holds the position i in that ranking, the bitset Q of the inner
// jobs taken, and the end time t. Layer (m, n) holds the labels with m whole
// and n split runs, and the layers of a phase, m + n, are built side by side.
//
// It departs from the paper in that R is ranked by due date and D by release,
// and a run waits for its release and must end by its due date. The paper's
// claim that the result is always the front fails once S is not empty: the
// gap before an inner job may need other jobs than the next in the ranking.
package paper

import (
	"cmp"
	"math"
	"slices"

	"otif/core/internal/bitset"
	"otif/core/internal/meter"
	"otif/core/internal/parallel"
	"otif/core/internal/slot"
)

// A Grid limits the layers by upper bounds on the counts.
type Grid struct{ MostFull, MostServed int }

type label struct {
	next          int32 // i: the first of the ranking that may still be taken
	mandatoryLeft int32
	taken         bitset.Set // Q; shared with the parent where it is the same
	end           int64      // t
	parent        *label
	step          slot.Step
}

const labelBytes = 64

type program struct {
	meter         *meter.Meter
	slot          *slot.Slot
	ranked, inner []int
}

// Search passes found the best plan of each phase. It reports whether it ran to
// the end; then, if the slot has no inner job, the plans include the front.
func Search(m *meter.Meter, s *slot.Slot, grid Grid, workers int, found func(slot.Plan)) bool {
	p := program{meter: m, slot: s}
	root := &label{}
	for j := range s.Jobs {
		job := &s.Jobs[j]
		if s.IsInner(job) {
			p.inner = append(p.inner, j)
		} else if job.Release == 0 {
			p.ranked = append(p.ranked, j)
		}
		if job.Mandatory {
			root.mandatoryLeft++
		}
	}
	for _, j := range s.ByRelease {
		if job := &s.Jobs[j]; job.Release > 0 && !s.IsInner(job) {
			p.ranked = append(p.ranked, int(j))
		}
	}
	root.taken = bitset.New(len(p.inner))

	lease := meter.Lease{Meter: m}
	defer lease.Resize(0)
	phase := [][]*label{{root}} // by whole runs
	for runs, held := 1, 0; runs <= grid.MostServed && !m.Stopped(); runs++ {
		next := make([][]*label, min(runs, grid.MostFull)+1)
		parallel.For(workers, len(next), func(_, whole int) { next[whole] = p.layer(phase, whole) })
		if plan := bestPlan(next, runs); plan != nil {
			found(plan)
		}
		before := held
		phase, held = next, 0
		for _, layer := range phase {
			held += len(layer)
		}
		// Older labels live on only as ancestors, of which there are few.
		lease.Resize(p.bytes(before + held))
	}
	return !m.Stopped()
}

func (p *program) bytes(labels int) int64 {
	return int64(labels) * int64(labelBytes+8*bitset.Words(len(p.inner)))
}

// layer extends the two layers before one, and keeps the undominated labels.
func (p *program) layer(before [][]*label, whole int) []*label {
	lease := meter.Lease{Meter: p.meter}
	defer lease.Resize(0)
	var made []label
	for mode := slot.Split; mode <= slot.Whole; mode++ {
		if from := whole - mode.Full(); from >= 0 && from < len(before) {
			for i, parent := range before[from] {
				made = p.extend(made, parent, mode)
				if i%64 == 0 {
					lease.Resize(p.bytes(cap(made)))
					if p.meter.Stopped() {
						return nil
					}
				}
			}
		}
	}
	// In this order a label comes after all that dominate it: a subset's words are never greater.
	slices.SortStableFunc(made, func(a, b label) int {
		return cmp.Or(cmp.Compare(a.end, b.end), cmp.Compare(a.next, b.next), slices.Compare(a.taken, b.taken))
	})
	var kept []*label
	for i := 0; i < len(made) && (i%64 != 0 || !p.meter.Stopped()); i++ {
		if !dominated(&made[i], kept) {
			kept = append(kept, new(made[i]))
		}
	}
	p.meter.Count(meter.Labels{Made: int64(len(made)), Dominated: int64(len(made) - len(kept))})
	return kept
}

// dominated reports whether one of the labels, which all end no later, dominates l.
func dominated(l *label, earlier []*label) bool {
	for _, rival := range slices.Backward(earlier) {
		if rival.next <= l.next && rival.mandatoryLeft == l.mandatoryLeft && rival.taken.SubsetOf(l.taken) {
			return true
		}
	}
	return false
}

func (p *program) extend(made []label, parent *label, mode slot.Mode) []label {
	run := func(j int) (child label, fits bool) {
		job := &p.slot.Jobs[j]
		child = label{parent.next, parent.mandatoryLeft, parent.taken, max(parent.end, job.Release) + job.Length[mode], parent, slot.StepOf(j, mode)}
		if job.Mandatory {
			child.mandatoryLeft--
		}
		return child, job.Allows(mode) && child.end <= job.Due
	}
	soonest := int64(math.MaxInt64)
	for i := int(parent.next); i < len(p.ranked); i++ {
		child, fits := run(p.ranked[i])
		mandatory := child.mandatoryLeft < parent.mandatoryLeft
		// A job further down the ranking is worth taking only if it ends sooner.
		if fits && (child.end < soonest || mandatory) {
			child.next, soonest = int32(i+1), child.end
			made = append(made, child)
		}
		if mandatory {
			break
		}
	}
	for bit, j := range p.inner {
		if child, fits := run(j); fits && !parent.taken.Has(bit) {
			child.taken = slices.Clone(parent.taken)
			child.taken.Add(bit)
			made = append(made, child)
		}
	}
	return made
}

// bestPlan returns a plan from the phase's fullest layer that has one.
func bestPlan(phase [][]*label, runs int) slot.Plan {
	for _, layer := range slices.Backward(phase) {
		if i := slices.IndexFunc(layer, func(l *label) bool { return l.mandatoryLeft == 0 }); i >= 0 {
			plan := make(slot.Plan, runs)
			for l := layer[i]; l.parent != nil; l = l.parent {
				runs--
				plan[runs] = l.step
			}
			return plan
		}
	}
	return nil
}
