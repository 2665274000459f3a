// Package meter tells the parts of one search when to stop, and counts their labels.
package meter

import (
	"context"
	"sync/atomic"
)

// A Meter is shared by all the goroutines of a search.
type Meter struct {
	ctx                     context.Context
	limit                   int64
	held                    atomic.Int64
	overflowed              atomic.Bool
	made, dominated, pruned atomic.Int64
}

// New returns a meter that stops when ctx ends or more than limit bytes are held.
func New(ctx context.Context, limit int64) *Meter { return &Meter{ctx: ctx, limit: limit} }

// Stopped reports whether the search has to end. Once true it stays true.
func (m *Meter) Stopped() bool { return m.overflowed.Load() || m.ctx.Err() != nil }

// Limit returns the most bytes that may be held.
func (m *Meter) Limit() int64 { return m.limit }

// Hold records that bytes more are in use, or fewer if it is negative.
func (m *Meter) Hold(bytes int64) {
	if m.held.Add(bytes) > m.limit {
		m.overflowed.Store(true)
	}
}

// A Lease is memory of changing size that one goroutine holds on a Meter.
type Lease struct {
	Meter *Meter
	Peak  int64 // the most that was held
	bytes int64
}

// Resize sets the size of the lease. Its holder ends it with Resize(0).
func (l *Lease) Resize(bytes int64) {
	if bytes != l.bytes {
		l.Meter.Hold(bytes - l.bytes)
		l.bytes, l.Peak = bytes, max(l.Peak, bytes)
	}
}

// Labels counts what became of a dynamic program's labels.
type Labels struct {
	Made, Dominated, Pruned int64
}

// Count adds labels to the search's totals.
func (m *Meter) Count(labels Labels) {
	m.made.Add(labels.Made)
	m.dominated.Add(labels.Dominated)
	m.pruned.Add(labels.Pruned)
}

// Labels returns the search's totals so far.
func (m *Meter) Labels() Labels {
	return Labels{m.made.Load(), m.dominated.Load(), m.pruned.Load()}
}
