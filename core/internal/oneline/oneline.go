// Package oneline runs the exact front of one line without changeovers, from its
// jobs to its standing, and can take it up again.
package oneline

import (
	"context"
	"slices"
	"sync/atomic"

	"otif/core/internal/front"
	"otif/core/internal/meter"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
)

// MostNarrow is the most jobs with both dates inside the slot for which the exact
// front has good plans early. Beyond that it needs a search at its side.
const MostNarrow = 2000

// A Front is the plans and bounds found so far. Only one goroutine may Run it at
// a time, while others read it.
type Front struct {
	Slot    *slot.Slot
	Archive *front.Archive

	sequencer *sequence.Sequencer // for the next Run
	meter     atomic.Pointer[meter.Meter]
}

// A Conflict is a set of mandatory jobs, by their Order, that no plan runs together.
type Conflict struct {
	Orders   []int // ascending
	Smallest bool  // no conflict has fewer
}

// New returns a front that has the plan of the mandatory jobs alone, or their
// conflict, or neither if the context ends first. The first Run is under the same limits.
func New(ctx context.Context, capacity int64, jobs []slot.Job, memory int64, anyConflict bool) (*Front, *Conflict) {
	s, unfit := slot.New(capacity, jobs)
	if len(unfit) > 0 {
		return nil, &Conflict{unfit[:1], true}
	}
	m, least := meter.New(ctx, memory), s.Least()
	f := &Front{Slot: s, sequencer: sequence.New(m, s)}
	steps, verdict := f.sequencer.Decide(least)
	switch verdict {
	case sequence.Fits:
		f.Archive = front.NewArchive(m, s, steps)
		f.meter.Store(m)
		return f, nil
	case sequence.Unknown:
		return nil, nil
	}
	conflict := &Conflict{}
	if !anyConflict {
		steps, conflict.Smallest = f.sequencer.SmallestConflict(least, steps)
	}
	for _, step := range steps {
		conflict.Orders = append(conflict.Orders, int(s.Jobs[step.Job()].Order))
	}
	slices.Sort(conflict.Orders)
	return nil, conflict
}

// Renew sets the limits of a further Run.
func (f *Front) Renew(ctx context.Context, memory int64) {
	m := meter.New(ctx, memory)
	m.Count(f.Labels())
	f.meter.Store(m)
	f.Archive.Charge(m)
	f.sequencer = sequence.New(m, f.Slot)
}

// Run searches until the front is complete or a limit is reached. With the
// paper's program, it reports whether that came to its end.
func (f *Front) Run(workers int, paper bool) (finished bool) {
	search := front.Search{Meter: f.meter.Load(), Slot: f.Slot, Sequencer: f.sequencer, Archive: f.Archive, Workers: workers}
	f.sequencer = nil
	if paper {
		return search.Paper()
	}
	search.Exact()
	return false
}

// Labels counts the labels of all Runs.
func (f *Front) Labels() meter.Labels { return f.meter.Load().Labels() }
